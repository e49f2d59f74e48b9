// Groups of declarations, pattern bindings and lazy patterns.
//
// As in the Haskell report, `p = e` becomes one match that gives a tuple of the variables of p, and
// a binding for each variable that selects from the tuple. `~p` is a variable v, and then `p = v`.
#include <fmt/format.h>

#include "syntax/lazy/binders.hpp"
#include "syntax/lazy/trusted/translator.hpp"

namespace matchsmith::lazy {
namespace {

std::vector<ast::Name> names_defined_by(const ast::Declaration& declaration) {
  if (const auto* function = std::get_if<ast::Function>(&declaration.form))
    return {{function->name, declaration.span}};
  const auto* binding = std::get_if<ast::PatternBinding>(&declaration.form);
  return binding != nullptr ? binders_of(binding->pattern) : std::vector<ast::Name>();
}

bool is_strict(const ast::PatternBinding& it) {
  return std::holds_alternative<ast::pattern::Strict>(it.pattern.form);
}

std::map<std::string_view, const Type*> signatures_in(const ast::Declarations& declarations) {
  std::map<std::string_view, const Type*> types;
  for (const ast::Declaration& it : declarations) {
    if (const auto* signature = std::get_if<ast::Signature>(&it.form)) {
      for (const std::string& name : signature->names) types[name] = &signature->type;
    }
  }
  return types;
}

// A tuple has at least two parts.
std::size_t width_for(std::size_t variables) { return variables == 1 ? 2 : variables; }

}  // namespace

// As in GHC, the view of a local pattern binding sees no name of its own group.
Translator::Group Translator::group(const ast::Declarations& declarations, bool is_global) {
  std::vector<Deferred> parts(declarations.size());
  std::map<std::string, Var> variables;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const bool is_function = std::holds_alternative<ast::Function>(declarations[i].form);
    for (const ast::Name& it : names_defined_by(declarations[i])) {
      const Var variable = is_global ? scope_.bind_global(it.text) : scope_.reserve(it.text);
      parts[i].variables.push_back({variable});
      if (variables.emplace(it.text, variable).second) continue;
      scope_.error(kinds::duplicate, it.span,
                   fmt::format("`{}` is defined twice{}", it.text,
                               is_function ? "; the equations of a function stand together" : ""));
    }
  }
  const auto for_each_binding = [&](const auto& visit) {
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (const auto* it = std::get_if<ast::PatternBinding>(&declarations[i].form))
        visit(*it, parts[i]);
    }
  };
  for_each_binding([&](const ast::PatternBinding& it, Deferred& part) {
    if (part.variables.size() != 1 || is_strict(it)) part.tuple = scope_.fresh();
  });
  for_each_binding([&](const ast::PatternBinding& it, Deferred& part) { defer(it.pattern, part); });
  for (const auto& [name, variable] : variables) scope_.reveal(name, variable);

  Group made;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Span span = declarations[i].span;
    if (const auto* defined = std::get_if<ast::Function>(&declarations[i].form))
      made.bindings.push_back({parts[i].variables.front().name, function(*defined, span)});
    const auto* binding = std::get_if<ast::PatternBinding>(&declarations[i].form);
    if (binding == nullptr) continue;
    if (is_strict(*binding)) made.strict.push_back(term(*parts[i].tuple, parts[i].span));
    add_deferred(std::move(parts[i]), value_of(binding->value, span), made.bindings);
  }
  std::map<Var, const Type*> types;
  for (const auto& [name, type] : signatures_in(declarations)) {
    if (const auto found = variables.find(std::string(name)); found != variables.end())
      types[found->second] = type;
  }
  for (const Binding& it : made.bindings) {
    if (types.contains(it.name)) result_.program.signatures[it.value] = *types[it.name];
  }
  return made;
}

void Translator::add_group(const ast::Declarations& declarations, Prefix& prefix) {
  Group made = group(declarations);
  prefix.emplace_back(std::move(made.bindings));
  for (const TermPtr& it : made.strict) add_forcing(it, it->span, prefix);
}

TermPtr Translator::let(const ast::Declarations& declarations, const ast::Expr& body, Span span) {
  const Scope::Level level(scope_);
  Group made = group(declarations);
  TermPtr rest = expression(body);
  for (auto it = made.strict.rbegin(); it != made.strict.rend(); ++it)
    rest = primitive(Operation::Seq, {*it, rest}, (*it)->span);
  return term(Let{std::move(made.bindings), std::move(rest)}, span);
}

void Translator::defer(const ast::Pattern& pattern, Deferred& deferred) {
  const std::size_t width = width_for(deferred.variables.size());
  selectors_.spend(width * width + pattern.span.end - pattern.span.begin);
  const Scope::Level level(scope_);
  Prefix prefix;
  add_patterns({&pattern, 1}, prefix);
  deferred.span = pattern.span;
  Arguments parts;
  for (const ast::Name& it : binders_of(pattern)) {
    parts.push_back(term(scope_.find(it.text).value(), it.span));
    deferred.places.push_back(it.span);
  }
  if (deferred.tuple && parts.size() < width)
    parts.push_back(term(Construct{Con::Unit}, pattern.span));
  const TermPtr result =
      deferred.tuple ? applied({tuple_name(width), pattern.span}, std::move(parts), pattern.span)
                     : parts.front();
  deferred.match = after(std::move(prefix), matching(Return{result}));
}

void Translator::add_deferred(Deferred deferred, TermPtr subject, Bindings& bindings) {
  const TermPtr match =
      abstraction(matching(Supply{std::move(subject), deferred.match}), deferred.span);
  if (!deferred.tuple) return bindings.push_back({deferred.variables.front().name, match});
  bindings.push_back({*deferred.tuple, match});
  const std::size_t width = width_for(deferred.variables.size());
  for (std::size_t i = 0; i < deferred.variables.size(); ++i) {
    const Span place = deferred.places[i];
    const Scope::Level level(scope_);
    const Var part = scope_.fresh();
    ConstructorPattern tuple{scope_.constructor(tuple_name(width), place).value()};
    for (std::size_t j = 0; j < width; ++j)
      tuple.fields.push_back({j == i ? part : scope_.wildcard()});
    const MatchingPtr selector = after({term(*deferred.tuple, place), Pattern{std::move(tuple)}},
                                       matching(Return{term(part, place)}));
    bindings.push_back({deferred.variables[i].name, abstraction(selector, place)});
  }
}

Pattern Translator::lazy_pattern(const ast::Pattern& inner, Span span, Row& row) {
  const Var whole = scope_.fresh();
  const std::vector<ast::Name> names = binders_of(inner);
  Deferred deferred;
  for (const ast::Name& it : names) {
    claim(it, row);
    deferred.variables.push_back({scope_.reserve(it.text)});
  }
  if (names.size() != 1) deferred.tuple = scope_.fresh();
  const std::size_t first_inside = result_.program.variables.size();
  defer(inner, deferred);
  for (std::size_t i = 0; i < names.size(); ++i)
    scope_.reveal(names[i].text, deferred.variables[i].name);
  Bindings bindings;
  add_deferred(std::move(deferred), term(whole, span), bindings);
  // The variables further right in the pattern will be bound around these.
  scope_.reserve_spellings_from(first_inside);
  row.prefix.emplace_back(std::move(bindings));
  return {whole};
}

}  // namespace matchsmith::lazy
