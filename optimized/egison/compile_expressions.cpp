#include <algorithm>

#include "optimized/egison/compiler.hpp"
#include "syntax/egison/trusted/derived.hpp"
#include "syntax/egison/walk.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::optimized {
namespace {

Native native_kind(const ast::expr::Matcher& matcher) {
  constexpr std::pair<std::string_view, Native> natives[] = {{"eq", Native::Eq},
                                                             {"list", Native::List},
                                                             {"multiset", Native::Multiset},
                                                             {"set", Native::Set}};
  for (const auto& [name, native] : natives) {
    const ast::Expr* body = library().at(name);
    if (const auto* lambda = std::get_if<ast::expr::Lambda>(&body->form)) body = &*lambda->body;
    if (std::get_if<ast::expr::Matcher>(&body->form) == &matcher) return native;
  }
  return Native::None;
}

}  // namespace

const Code* Compiler::definition(GlobalId id) {
  const auto index = static_cast<std::size_t>(id);
  if (globals_[index].code == nullptr) {
    scopes_.clear();
    const Code* code = compile(*globals_[index].source);
    globals_[index].code = code;
  }
  return globals_[index].code;
}

const Code* Compiler::adopt(ast::Expr expr) {
  return compile(adopted_.emplace_back(std::move(expr)));
}

Codes Compiler::compile_all(const std::vector<ast::Expr>& exprs) {
  Codes codes;
  for (const ast::Expr& expr : exprs) codes.push_back(compile(expr));
  return codes;
}

const Code* Compiler::compile(const ast::Expr& expr) {
  using namespace ast::expr;
  ensure_stack();
  const Span span = expr.span;
  return visit_cases(
      expr.form,
      [&](const Constant& it) { return constant(constants_.constant(it.literal), span); },
      [&](const Variable& it) {
        return it.is_builtin ? global(it.name, {library_offset, library_offset})
                             : variable(it.name, span);
      },
      [&](const Tuple& it) { return add(code::Tuple{compile_all(it.items)}, span); },
      [&](const List& it) {
        return it.items.empty() ? constant(value::Nil{}, span)
                                : add(code::List{compile_all(it.items)}, span);
      },
      [&](const Hash& it) {
        return add(code::Hash{compile_all(it.keys), compile_all(it.values)}, span);
      },
      [&](const Indexed& it) { return indexed(it, span); },
      [&](const Derived& it) { return adopt(expansion_of(it, span)); },
      [&](const Borrowed& it) { return compile(*it.expr); },
      [&](const Apply& it) { return apply(it, span); },
      [&](const Lambda& it) {
        return it.roles.empty() ? lambda(it, span) : adopt(expansion_of(it, span));
      },
      [&](const PatternFunction& it) {
        Procedure body = open_procedure(it.body, &it.parameters);
        scopes_.pop_back();
        return add(code::PatternFunction{it.parameters.size(), std::move(body)}, span);
      },
      [&](const If& it) {
        return add(code::If{compile(*it.condition), compile(*it.then), compile(*it.otherwise)},
                   span);
      },
      [&](const Let& it) {
        code::Let let{open_group(it.bindings), compile(*it.body)};
        scopes_.pop_back();
        return add(std::move(let), span);
      },
      [&](const Match& it) { return match(it, span); },
      [&](const Matcher& it) { return matcher(it, span); },
      [&](const AlgebraicMatcher& it) { return compile(*it.expansion); });
}

const Code* Compiler::apply(const ast::expr::Apply& apply, Span span) {
  const Code* function = compile(*apply.function);
  Codes arguments = compile_all(apply.arguments);
  if (const auto* global = std::get_if<code::Global>(&function->form)) {
    const ast::Expr& source = *globals_[static_cast<std::size_t>(global->id)].source;
    if (const Code* code = is_in_library(source.span) ? inlined(source, arguments, span) : nullptr)
      return code;
  }
  const auto* known = std::get_if<code::Constant>(&function->form);
  const auto* builtin =
      known != nullptr ? std::get_if<value::Builtin>(&known->cell->value) : nullptr;
  if (builtin == nullptr || builtin->info.arity != arguments.size())
    return add(code::Apply{function, std::move(arguments)}, span);
  if (builtin->info.primitive == Primitive::Cons)
    return add(code::Cons{arguments[0], arguments[1]}, span);
  return add(code::Operate{builtin->info.primitive, arguments[0],
                           arguments.size() > 1 ? arguments[1] : nullptr},
             span);
}

// Null unless the call is of one of the library's functions that need no frame.
const Code* Compiler::inlined(const ast::Expr& definition, const Codes& arguments, Span span) {
  const auto is = [&](std::string_view name, std::size_t arity) {
    return arguments.size() == arity && library().at(name) == &definition;
  };
  const auto truth = [&](bool value) { return constant(value::Boolean{value}, span); };
  const auto negated = [&](const Code* test) {
    return add(code::If{test, truth(false), truth(true)}, span);
  };
  const auto less = [&](std::size_t left) {
    return add(code::Operate{Primitive::Less, arguments[left], arguments[1 - left]}, span);
  };
  if (is("length", 1)) return add(code::Length{arguments[0]}, span);
  if (is("not", 1)) return negated(arguments[0]);
  if (is("&&", 2)) return add(code::If{arguments[0], arguments[1], truth(false)}, span);
  if (is("||", 2)) return add(code::If{arguments[0], truth(true), arguments[1]}, span);
  if (is(">", 2)) return less(1);
  if (is("<=", 2)) return negated(less(1));
  return is(">=", 2) ? negated(less(0)) : nullptr;
}

// Names the value in `slot`, or gives each of its parts a new slot.
void Compiler::declare(const ast::DataPattern& pattern, std::uint32_t slot, Codes& projections,
                       Span span) {
  Scope& scope = scopes_.back();
  if (const auto* whole = std::get_if<ast::dp::Variable>(&pattern.form))
    return scope.names.push_back({whole->name, slot});
  const std::vector<const ast::Name*> names = variables_of(pattern);
  for (std::size_t i = 0; i < names.size(); ++i) {
    scope.names.push_back({*names[i], ++scope.slots});
    projections.push_back(add(code::Project{&pattern, slot, i, names.size()}, span));
  }
}

Codes Compiler::open_group(const std::vector<ast::Binding>& bindings) {
  scopes_.push_back({{}, static_cast<std::uint32_t>(bindings.size())});
  Codes values(bindings.size());
  for (std::uint32_t i = 0; i < bindings.size(); ++i)
    declare(bindings[i].left, i + 1, values, bindings[i].value->span);
  for (std::size_t i = 0; i < bindings.size(); ++i) values[i] = compile(*bindings[i].value);
  return values;
}

const Code* Compiler::lambda(const ast::expr::Lambda& lambda, Span span) {
  code::Lambda result{.arity = lambda.parameters.size(), .kind = lambda.kind, .name = &lambda.name};
  const auto arity = static_cast<std::uint32_t>(result.arity);
  scopes_.push_back({{}, arity});
  for (std::uint32_t i = 0; i < arity; ++i)
    declare(lambda.parameters[i], i + 1, result.locals, span);
  // The function itself comes after the locals.
  if (lambda.kind == ast::expr::Lambda::Kind::Anonymous)
    scopes_.back().names.push_back({"%0", ++scopes_.back().slots});
  result.body = compile(*lambda.body);
  scopes_.pop_back();
  return add(std::move(result), span);
}

const Code* Compiler::match(const ast::expr::Match& match, Span span) {
  code::Match result{match.results, match.order, compile(*match.target), compile(*match.matcher)};
  for (const ast::Clause& clause : match.clauses) {
    result.clauses.push_back({open_procedure(clause.pattern, nullptr), compile(*clause.body)});
    scopes_.pop_back();
  }
  return add(std::move(result), span);
}

const Code* Compiler::matcher(const ast::expr::Matcher& matcher, Span span) {
  code::Matcher result{is_in_library(span) ? native_kind(matcher) : Native::None};
  for (const ast::MatcherClause& clause : matcher.clauses) {
    code::Matcher::Clause compiled{&clause.pattern, compile(*clause.next_matchers)};
    for (const ast::DataClause& data : clause.clauses) {
      std::vector<const ast::Name*> names = variables_of(clause.pattern);
      std::ranges::copy(variables_of(data.pattern), std::back_inserter(names));
      Scope& scope = scopes_.emplace_back();
      for (const ast::Name* name : names) scope.names.push_back({*name, ++scope.slots});
      compiled.clauses.push_back({&data.pattern, names.size(), compile(*data.body)});
      scopes_.pop_back();
    }
    result.clauses.push_back(std::move(compiled));
  }
  return add(std::move(result), span);
}

}  // namespace matchsmith::egison::optimized
