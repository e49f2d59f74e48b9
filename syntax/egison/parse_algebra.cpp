// The forms of chapter 5: tensors, indices, symbols and quotes.
#include "syntax/egison/grammar.hpp"
#include "syntax/egison/printer.hpp"

namespace matchsmith::egison {
namespace {

// Null unless the expression is `a_m`.
ast::expr::Indexed* end_of_a_run(ast::Expr& expr) {
  auto* indexed = std::get_if<ast::expr::Indexed>(&expr.form);
  const bool fits = indexed != nullptr && !indexed->appends && indexed->subscripts.size() == 1 &&
                    indexed->subscripts[0].kind == ast::IndexKind::Lower &&
                    indexed->subscripts[0].bounds.empty();
  return fits ? indexed : nullptr;
}

}  // namespace

std::optional<ast::Expr> Grammar::algebraic_operand() {
  using namespace ast::derived;
  const Token& first = peek();
  ast::expr::Derived result;
  if (accept("withSymbols")) {
    expect("[");
    result.form = WithSymbols{separated("]", [&] { return name(); })};
    result.parts.push_back(expression());
  } else if (accept("function")) {
    expect("(");
    result.form =
        FunctionSymbol{owner_.name, owner_.kinds, owner_.position, owner_.is_in_components};
    result.parts = separated(")", [&] {
      const Span span = peek().span;
      return ast::Expr{ast::expr::Variable{name()}, span};
    });
    ++function_symbols_;
  } else if (accept("!")) {
    result.form = Wedge{false};
    do result.parts.push_back(atom());
    while (result.parts.size() < 2 || (starts_atom() && peek().column > first.column));
  } else {
    return std::nullopt;
  }
  return ast::Expr{std::move(result), since(first)};
}

std::optional<ast::Expr> Grammar::algebraic_atom() {
  using namespace ast::derived;
  const Nesting nesting(*this);
  const Token& first = peek();
  ast::expr::Derived result;
  if (accept("[|")) {
    result = {Tensor{}, tensor_elements()};
  } else if (accept("#")) {
    result.form = Dummy{};
  } else if (accept("'")) {
    const bool is_wrapped = accept("(");
    result.form = Symbol{is_wrapped && longest_operator() ? new_operator() : name()};
    if (is_wrapped) expect(")");
  } else if (accept("`")) {
    if (peek().kind == TokenKind::Name)
      refuse("syntax", first.span, "a quoted name needs parentheses, as in `(x)");
    result.form = Quote{};
    result.parts.push_back(plain_atom());
  } else {
    return std::nullopt;
  }
  return ast::Expr{std::move(result), since(first)};
}

std::vector<ast::Expr> Grammar::tensor_elements() {
  std::vector<ast::Expr> elements;
  do {
    if (sees("|]")) break;
    owner_.position.push_back(elements.size() + 1);
    elements.push_back(expression());
    owner_.position.pop_back();
  } while (accept(","));
  expect("|]");
  return elements;
}

ast::Expr Grammar::components() {
  if (owner_.is_in_components) return atom();
  const Token& first = peek();
  const std::size_t before = function_symbols_;
  owner_.is_in_components = true;
  ast::expr::Derived result{ast::derived::Components{}, {}};
  result.parts.push_back(atom());
  owner_.is_in_components = false;
  if (function_symbols_ == before) return std::move(result.parts[0]);
  return {std::move(result), since(first)};
}

std::optional<ast::IndexKind> Grammar::index_ahead(std::size_t ahead, Bar bar) const {
  using enum ast::IndexKind;
  const Token& second = peek(ahead + 1);
  if (!peek(ahead).is_glued || !second.is_glued) return std::nullopt;
  if (sees("_", ahead)) return Lower;
  if (sees("~", ahead)) return second.text == "_" ? Both : Upper;
  const bool is_a_mark = second.kind == TokenKind::Name || second.text == "(" ||
                         std::holds_alternative<ast::literal::Integer>(second.literal);
  return bar == Bar::Indexes && sees("|", ahead) && is_a_mark ? std::optional(User) : std::nullopt;
}

ast::Subscript Grammar::subscript(ast::IndexKind kind) {
  const Token& first = peek();
  at_ += ast::mark_of(kind).size();
  ast::Expr value = plain_atom();
  ast::expr::Indexed* from = end_of_a_run(value);
  if (from == nullptr || index_ahead(1, Bar::Separates) != kind || !accept_glued("..."))
    return {kind, std::move(value), {}};
  at_ += ast::mark_of(kind).size();
  ast::Expr last = plain_atom();
  ast::expr::Indexed* to = end_of_a_run(last);
  if (to == nullptr || print(*to->base) != print(*from->base))
    refuse("syntax", since(first), "a run of indices has one name, as in `_(a_1)..._(a_n)`");
  ast::Subscript run{kind, std::move(*from->base), {}};
  run.bounds.push_back(std::move(*from->subscripts[0].value));
  run.bounds.push_back(std::move(*to->subscripts[0].value));
  return run;
}

bool Grammar::starts_index_declaration() const {
  std::size_t ahead = 0;
  while (peek(ahead).is_glued && (sees("{", ahead) || sees("[", ahead) || sees("(", ahead)))
    ++ahead;
  const bool is_named = peek(ahead + 1).kind == TokenKind::Name;
  return index_ahead(ahead, Bar::Separates) && (is_named || sees("(", ahead + 1));
}

std::vector<ast::IndexDeclaration> Grammar::index_declarations() {
  std::vector<ast::IndexDeclaration> indices;
  while (starts_index_declaration()) indices.push_back(index_declaration());
  return indices;
}

ast::IndexDeclaration Grammar::index_declaration() {
  using enum ast::decl::Group::Symmetry;
  const Nesting nesting(*this);
  const std::string_view mark = next().text;
  if (mark != "_" && mark != "~") {
    ast::decl::Group group{mark == "{"   ? Symmetric
                           : mark == "[" ? Antisymmetric
                                         : Joined,
                           index_declarations()};
    expect(mark == "{" ? "}" : mark == "[" ? "]" : ")");
    return {std::move(group)};
  }
  const ast::IndexKind kind = mark == "_" ? ast::IndexKind::Lower : ast::IndexKind::Upper;
  if (!accept("(")) return {ast::decl::Single{kind, name()}};
  const std::string_view hash = peek().text;
  ast::decl::Run run{kind, name(), {}};
  for (const std::string_view text :
       std::initializer_list<std::string_view>{"_", "1", ")", "...", mark, "(", hash, "_"})
    expect(text);
  run.count = name();
  expect(")");
  return {std::move(run)};
}

}  // namespace matchsmith::egison
