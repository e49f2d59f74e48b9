// Expressions, and the names in them.
#include <fmt/format.h>

#include <algorithm>

#include "syntax/lazy/names.hpp"
#include "syntax/lazy/trusted/translator.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy {
namespace {

TermPtr applied_to(TermPtr function, std::span<const TermPtr> arguments, Span span) {
  for (const TermPtr& argument : arguments) function = term(Apply{function, argument}, span);
  return function;
}

TermPtr list_of(const std::vector<TermPtr>& items, Span span) {
  TermPtr list = term(Construct{Con::Nil}, span);
  for (auto it = items.rbegin(); it != items.rend(); ++it)
    list = term(Construct{Con::Cons, {*it, list}}, span);
  return list;
}

ast::Name in_prelude(std::string_view name, Span span) {
  return {std::string(prelude_qualifier).append(name), span};
}

}  // namespace

Translated translate(const ast::Module& module) { return Translator().run(module); }

Translated Translator::run(const ast::Module& module) {
  Program& program = result_.program;
  scope_.declare_types(module.declarations, false);
  program.globals = group(module.declarations, true).bindings;
  program.inputs = expressions(module.inputs);
  scope_.leave_program();
  while (!wanted_.empty()) {
    const Wanted next = wanted_.back();
    wanted_.pop_back();
    blamed_ = next.use;
    const ast::Declaration& declaration = *next.entry->definition;
    const TermPtr value = function(std::get<ast::Function>(declaration.form), declaration.span);
    program.signatures[value] = *next.entry->type;
    program.globals.push_back({next.variable, value});
  }
  std::ranges::stable_sort(result_.errors, {}, [](const Diagnostic& it) { return it.span.begin; });
  return std::move(result_);
}

void Translator::limit_length(std::size_t length) {
  constexpr std::size_t longest = 1'000'000;
  if (length > longest) {
    throw LimitReached(
        fmt::format("a list, a string or a function has more than {} parts", longest));
  }
}

Translator::Arguments Translator::expressions(const std::vector<ast::Expr>& all) {
  limit_length(all.size());
  Arguments terms;
  terms.reserve(all.size());
  for (const ast::Expr& it : all) terms.push_back(expression(it));
  return terms;
}

TermPtr Translator::expression(const ast::Expr& expr) {
  ensure_stack();
  const Span span = expr.span;
  const Scope::Level level(scope_);
  return visit_cases(
      expr.form, [&](const ast::Name& it) { return applied(it, {}, span); },
      [&](const ast::Literal& it) { return literal(it, span); },
      [&](const ast::Apply& it) {
        if (const auto* name = std::get_if<ast::Name>(&it.function->form))
          return applied(*name, expressions(it.arguments), span);
        const TermPtr function = expression(*it.function);
        return applied_to(function, expressions(it.arguments), span);
      },
      [&](const ast::Infix& it) { return infix(it, span); },
      [&](const ast::Negate& it) {
        const auto* value = std::get_if<ast::Literal>(&it.operand->form);
        if (const auto* number = std::get_if<std::int64_t>(value)) return literal(-*number, span);
        return primitive(Operation::Negate, {expression(*it.operand)}, span);
      },
      [&](const ast::Lambda& it) {
        Prefix prefix;
        add_patterns(it.patterns, prefix);
        const MatchingPtr body = matching(Return{expression(*it.body), {span, span}});
        return abstraction(after(std::move(prefix), body), span);
      },
      [&](const ast::If& it) {
        const TermPtr condition = expression(*it.condition);
        const auto arm = [&](Con answer, const ast::Expr& body) {
          return matching(Match{{ConstructorPattern{answer}}, matching(Return{expression(body)})});
        };
        const Alternative arms{arm(Con::True, *it.yes), arm(Con::False, *it.no)};
        return abstraction(matching(Supply{condition, matching(arms)}), span);
      },
      [&](const ast::Case& it) {
        if (!it.scrutinee) return abstraction(clauses(it.clauses), span);
        return abstraction(matching(Supply{expression(**it.scrutinee), clauses(it.clauses)}), span);
      },
      [&](const ast::Let& it) { return let(it.declarations, *it.body, span); },
      [&](const ast::Tuple& it) {
        return applied({tuple_name(it.items.size()), span}, expressions(it.items), span);
      },
      [&](const ast::List& it) { return list_of(expressions(it.items), span); },
      [&](const ast::Range& it) { return range(it, span); },
      [&](const ast::Comprehension& it) {
        return comprehension(*it.item, 0, [&] { return list_of({}, span); });
      },
      [&](const ast::Typed& it) {
        TermPtr inner = expression(*it.inner);
        result_.program.signatures[inner] = it.type;
        return inner;
      },
      [&](const ast::Abstraction& it) { return abstraction(written(*it.matching), span); });
}

TermPtr Translator::literal(const ast::Literal& value, Span span) {
  return visit_cases(
      value, [&](OneOf<std::int64_t, char32_t> auto it) { return term(Construct{it}, span); },
      [&](const std::u32string& text) {
        limit_length(text.size());
        Arguments characters;
        for (const char32_t it : text) characters.push_back(term(Construct{it}, span));
        TermPtr list = list_of(characters, span);
        if (text.empty()) result_.program.signatures[list] = {"[]", {{"Char"}}};
        return list;
      });
}

TermPtr Translator::infix(const ast::Infix& it, Span span) {
  if (it.left) {
    Arguments operands{expression(**it.left)};
    if (it.right) operands.push_back(expression(**it.right));
    return applied(it.op, std::move(operands), span);
  }
  // The operand of a right section is shared between its calls.
  const Var right = scope_.fresh();
  const TermPtr operand = expression(**it.right);
  const Var left = scope_.fresh();
  const TermPtr body = applied(it.op, {term(left), term(right)}, span);
  return term(
      Let{{{right, operand}}, abstraction(matching(Match{{left}, matching(Return{body})}), span)},
      span);
}

TermPtr Translator::range(const ast::Range& it, Span span) {
  Arguments bounds{expression(*it.first)};
  if (it.second) bounds.push_back(expression(**it.second));
  if (it.last) bounds.push_back(expression(**it.last));
  const std::string name =
      fmt::format("enumFrom{}{}", it.second ? "Then" : "", it.last ? "To" : "");
  return applied(in_prelude(name, span), std::move(bounds), span);
}

TermPtr Translator::applied(const ast::Name& name, Arguments arguments, Span span) {
  if (is_constructor(name.text)) {
    const Con constructor = scope_.constructor(name.text, name.span).value_or(Con::Unit);
    return saturated(result_.program[constructor].fields.size(), std::move(arguments), span,
                     [&](Arguments all) {
                       return term(Construct{constructor, std::move(all)}, span);
                     });
  }
  if (const std::optional<Var> variable = scope_.find(name.text))
    return applied_to(term(*variable, name.span), arguments, span);
  const auto found = prelude().names.find(unqualified(name.text));
  if (found == prelude().names.end()) {
    scope_.error(kinds::unbound_name, name.span, fmt::format("`{}` is not defined", name.text));
    return term(Construct{Con::Unit}, span);
  }
  if (found->second.definition != nullptr) {
    const Var variable = prelude_variable(found->first, found->second, name.span);
    return applied_to(term(variable, name.span), arguments, span);
  }
  const auto info = std::ranges::find(operations(), found->first, &OperationInfo::name);
  const auto operation = static_cast<Operation>(info - operations().begin());
  return saturated(info->arity, std::move(arguments), span,
                   [&](Arguments all) { return primitive(operation, std::move(all), span); });
}

TermPtr Translator::primitive(Operation operation, Arguments arguments, Span span) {
  if (operation == Operation::Error || operation == Operation::Trace)
    arguments[0] = term(Primitive{Operation::Force, {arguments[0]}}, arguments[0]->span);
  const bool is_blamed = operation == Operation::Error && is_in_source(blamed_);
  return term(Primitive{operation, std::move(arguments)}, is_blamed ? blamed_ : span);
}

// Constructors and primitives take all their arguments at once, so with too few they are wrapped.
TermPtr Translator::saturated(std::size_t arity, Arguments arguments, Span span,
                              const std::function<TermPtr(Arguments)>& make) {
  if (arguments.size() >= arity) {
    const auto rest = arguments.begin() + static_cast<std::ptrdiff_t>(arity);
    return applied_to(make({arguments.begin(), rest}), {rest, arguments.end()}, span);
  }
  const Scope::Level level(scope_);
  Prefix parameters;
  Arguments all;
  for (std::size_t i = 0; i < arity; ++i) {
    const Var parameter = scope_.fresh();
    parameters.emplace_back(Pattern{parameter});
    all.push_back(term(parameter, span));
  }
  const MatchingPtr body = after(std::move(parameters), matching(Return{make(std::move(all))}));
  return applied_to(abstraction(body, span), arguments, span);
}

Var Translator::prelude_variable(const std::string& name, const PreludeEntry& entry, Span use) {
  if (!is_in_source(use)) use = blamed_;
  if (!entry.is_partial) use = {};
  const auto [found, is_new] = from_prelude_.try_emplace({&entry, use});
  if (is_new) {
    found->second = result_.program.add_variable({name, true});
    wanted_.push_back({found->second, &entry, use});
  }
  return found->second;
}

}  // namespace matchsmith::lazy
