// Bindings, and the parameters of functions.
#include <algorithm>

#include "syntax/egison/grammar.hpp"

namespace matchsmith::egison {
namespace {

bool holds_a_run(const std::vector<ast::IndexDeclaration>& indices) {
  return std::ranges::any_of(indices, [](const ast::IndexDeclaration& it) {
    const auto* group = std::get_if<ast::decl::Group>(&it.form);
    return group != nullptr ? holds_a_run(group->members)
                            : std::holds_alternative<ast::decl::Run>(it.form);
  });
}

bool is_a_group(const ast::IndexDeclaration& index) {
  return std::holds_alternative<ast::decl::Group>(index.form);
}

template <class Form>
ast::Expr around(Form form, ast::Expr part, Span span) {
  ast::expr::Derived derived{std::move(form), {}};
  derived.parts.push_back(std::move(part));
  return {std::move(derived), span};
}

}  // namespace

std::vector<ast::Binding> Grammar::bindings() {
  std::vector<ast::Binding> group;
  if (accept("{")) {
    do group.push_back(binding());
    while (accept(";"));
    expect("}");
    return group;
  }
  const std::size_t column = peek().column;
  do group.push_back(binding());
  while (peek().column == column && column > 1 && starts_data_atom());
  return group;
}

ast::Binding Grammar::binding() {
  const Token& first = peek();
  if (first.kind == TokenKind::Name) {
    ast::Name defined = name();
    ast::Expr value = right_side(defined, first);
    return {{ast::dp::Variable{std::move(defined)}}, std::move(value)};
  }
  ast::DataPattern left = data_atom();
  expect(":=");
  return {std::move(left), expression()};
}

ast::Expr Grammar::right_side(ast::Name& defined, const Token& first) {
  std::vector<ast::IndexDeclaration> indices = index_declarations();
  if (holds_a_run(indices))
    refuse("syntax", since(first), "only a parameter can have a run of indices");
  Owner outer = std::exchange(owner_, {defined});
  for (const ast::decl::Single& index : ast::singles_of(indices)) {
    owner_.kinds.push_back(index.kind);
    defined = ast::with_kind(std::move(defined), index.kind);
  }
  Parameters taken = sees_types_before(":=") ? typed_parameters(":=") : parameters();
  const bool is_function = !taken.patterns.empty();
  if (is_function && std::ranges::any_of(indices, is_a_group))
    refuse("syntax", since(first), "the indices of a function can have no symmetry");
  expect(":=");
  const std::string annotation = is_function ? "" : taken.annotation;
  ast::Expr value = is_function ? function_of(std::move(taken), first) : expression();
  if (auto* lambda = std::get_if<ast::expr::Lambda>(&value.form)) lambda->name = owner_.name;
  owner_ = std::move(outer);
  if (!annotation.empty())
    value = around(ast::derived::Typed{annotation}, std::move(value), since(first));
  if (indices.empty()) return value;
  return around(ast::derived::Declared{std::move(indices), is_function}, std::move(value),
                since(first));
}

// Reads the body.
ast::Expr Grammar::function_of(Parameters taken, const Token& first) {
  Nesting nesting(*this);
  for (std::size_t i = 0; i < taken.index_patterns.size(); ++i) nesting.deepen();
  ast::Expr body = expression();
  for (; !taken.index_patterns.empty(); taken.index_patterns.pop_back())
    body = around(std::move(taken.index_patterns.back()), std::move(body), since(first));
  if (std::ranges::count(taken.roles, ast::Role::Tensor) == std::ssize(taken.roles))
    taken.roles.clear();
  return {ast::expr::Lambda{std::move(taken.patterns),
                            std::move(body),
                            ast::expr::Lambda::Kind::Plain,
                            std::move(taken.roles),
                            {},
                            std::move(taken.annotation)},
          since(first)};
}

// Reads the pattern. `\(a, b) => p` is `\a b => p`.
ast::Expr Grammar::pattern_function_of(Parameters taken, const Token& first) {
  const auto* tuple =
      taken.patterns.size() == 1 ? std::get_if<ast::dp::Tuple>(&taken.patterns[0].form) : nullptr;
  std::vector<ast::Name> names;
  for (const ast::DataPattern& parameter : tuple != nullptr ? tuple->parts : taken.patterns) {
    const auto* variable = std::get_if<ast::dp::Variable>(&parameter.form);
    if (variable == nullptr || !taken.index_patterns.empty())
      refuse("syntax", since(first), "a pattern function takes only names");
    names.push_back(variable->name);
  }
  return {ast::expr::PatternFunction{std::move(names), pattern(), std::move(taken.annotation)},
          since(first)};
}

Grammar::Parameters Grammar::parameters() {
  using enum ast::Role;
  Parameters taken;
  while (sees("%") || sees("*") || starts_data_atom()) {
    const Token& first = peek();
    const bool is_inverted = accept("*");
    const bool is_scalar = !accept("%") && accept("$");
    taken.roles.push_back(is_inverted ? InvertedScalar : is_scalar ? Scalar : Tensor);
    if (peek().kind != TokenKind::Name) {
      taken.patterns.push_back(data_atom());
      continue;
    }
    const ast::Name parameter = name();
    taken.patterns.push_back({ast::dp::Variable{parameter}});
    std::vector<ast::IndexDeclaration> indices = index_declarations();
    if (std::ranges::any_of(indices, is_a_group))
      refuse("syntax", since(first), "the indices of a parameter can have no symmetry");
    if (!indices.empty()) taken.index_patterns.push_back({parameter, std::move(indices)});
  }
  return taken;
}

}  // namespace matchsmith::egison
