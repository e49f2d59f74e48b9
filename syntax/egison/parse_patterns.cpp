#include <algorithm>

#include "syntax/egison/grammar.hpp"

namespace matchsmith::egison {
namespace {

// A list in braces would copy the two trees.
template <class Node>
std::vector<Node> both(Node left, Node right) {
  std::vector<Node> nodes;
  nodes.push_back(std::move(left));
  nodes.push_back(std::move(right));
  return nodes;
}

template <class Tuple, class Node>
Node tuple_or_only(std::vector<Node> parts) {
  return parts.size() == 1 ? std::move(parts[0]) : Node{Tuple{std::move(parts)}};
}

ast::Pattern list_of(std::vector<ast::Pattern> items, Span span) {
  ast::Pattern list{ast::pattern::Constructor{ast::Name(ast::nil_name), {}}, span};
  for (; !items.empty(); items.pop_back()) {
    list = {ast::pattern::Constructor{ast::Name(ast::cons_name),
                                      both(std::move(items.back()), std::move(list))},
            span};
  }
  return list;
}

}  // namespace

ast::Pattern Grammar::pattern() {
  const Nesting nesting(*this);
  const Token& first = peek();
  if (accept("let")) {
    std::vector<ast::Binding> group = bindings();
    for (const ast::Binding& it : group) {
      const auto* variable = std::get_if<ast::dp::Variable>(&it.left.form);
      if (variable != nullptr && ast::without_kinds(variable->name) != variable->name)
        refuse("syntax", it.value->span, "a binding in a pattern can have no indices");
    }
    expect("in");
    return {ast::pattern::Let{std::move(group), pattern()}, since(first)};
  }
  if (accept("forall")) return {ast::pattern::Forall{pattern_atom(), pattern_atom()}, since(first)};
  return sees("loop") ? loop() : pattern_operators(0);
}

ast::Pattern Grammar::loop() {
  const Token& first = next();
  const bool is_nameless = accept("_");
  if (!is_nameless) expect("$");
  ast::Name index = is_nameless ? unused("index'") : name();
  expect("(");
  ast::Expr start = expression();
  std::optional<Box<ast::Expr>> ends;
  ast::Pattern count{ast::pattern::Wildcard{}, first.span};
  if (accept(",")) {
    std::size_t ahead = 0;
    while (sees("(", ahead)) ++ahead;
    if (std::string_view("_$#?!~@").find(peek(ahead).text) == std::string_view::npos)
      ends = expression();
    if (!ends || accept(",")) count = pattern();
  }
  expect(")");
  return {ast::pattern::Loop{std::move(index), std::move(start), std::move(ends), std::move(count),
                             pattern_atom(), pattern_atom()},
          since(first)};
}

ast::Pattern Grammar::pattern_operators(int level) {
  Nesting nesting(*this);
  const Token& first = peek();
  ast::Pattern left = pattern_application();
  while (const std::optional<ast::Fixity> fixity = next_operator(ast::Sort::Pattern, level)) {
    nesting.deepen();
    const ast::Name symbol = take_operator(ast::Sort::Pattern);
    ast::Pattern right = pattern_operators(right_level(*fixity));
    if (symbol == "&")
      left = {ast::pattern::And{std::move(left), std::move(right)}, since(first)};
    else if (symbol == "|")
      left = {ast::pattern::Or{std::move(left), std::move(right)}, since(first)};
    else if (is_snoc(symbol))
      left = {ast::pattern::Constructor{"snoc", both(std::move(right), std::move(left))},
              since(first)};
    else
      left = {ast::pattern::Constructor{symbol, both(std::move(left), std::move(right))},
              since(first)};
  }
  return left;
}

bool Grammar::starts_pattern_atom(std::size_t ahead, std::size_t column) const {
  constexpr std::string_view openers[] = {"_", "$", "#", "?", "!", "~", "...", "@", "(", "[", "{"};
  const Token& token = peek(ahead);
  return token.column > column &&
         (token.kind == TokenKind::Name || std::ranges::count(openers, token.text) > 0);
}

ast::Pattern Grammar::pattern_application() {
  const Token& first = peek();
  const auto arguments = [&] {
    Nesting nesting(*this);
    std::vector<ast::Pattern> parts;
    for (; starts_pattern_atom(0, first.column); nesting.deepen()) parts.push_back(pattern_atom());
    return parts;
  };
  // The thesis writes these as last operands without parentheses.
  if (sees("loop") || sees("let") || sees("forall")) return pattern();
  if (first.kind == TokenKind::Name && !is_capitalized(first.text))
    return {ast::pattern::Constructor{name(), arguments()}, since(first)};
  if (first.partner != 0 && starts_pattern_atom(first.partner + 1 - at_, first.column))
    return {ast::pattern::Call{atom(), arguments()}, since(first)};
  ast::Pattern head = pattern_atom();
  if ((first.text != "#" && first.text != "$") || !starts_pattern_atom(0, first.column))
    return head;
  std::vector<ast::Pattern> taken = arguments();
  ast::Pattern parts = list_of(std::move(taken), since(first));
  return {ast::pattern::Constructor{"apply", both(std::move(head), std::move(parts))},
          since(first)};
}

ast::Pattern Grammar::pattern_atom() {
  using namespace ast::pattern;
  const Nesting nesting(*this);
  const Token& first = peek();
  if (accept("_")) return {Wildcard{}, first.span};
  if (accept("...")) return {Ellipsis{}, first.span};
  if (accept("@")) return {Later{}, first.span};
  if (accept("$")) return {Variable{name(), keys()}, since(first)};
  if (accept("~")) return {Parameter{name(), keys()}, since(first)};
  if (accept("#")) return {Value{atom(Bar::Separates)}, since(first)};
  if (accept("?")) return {Predicate{atom(Bar::Separates)}, since(first)};
  if (accept("!")) return {Not{pattern_atom()}, since(first)};
  if (sees("[")) return pattern_list();
  if (accept("{")) {
    if (sees("}")) unexpected("a pattern");
    return {Sequence{separated("}", [&] { return pattern(); })}, since(first)};
  }
  if (accept("(")) {
    ast::Pattern result = tuple_or_only<Tuple>(separated(")", [&] { return pattern(); }));
    if (std::holds_alternative<Tuple>(result.form)) result.span = since(first);
    return result;
  }
  if (first.kind != TokenKind::Name || is_capitalized(first.text)) unexpected("a pattern");
  return {Constructor{name(), {}}, first.span};
}

ast::Pattern Grammar::pattern_list() {
  Nesting nesting(*this);
  const Token& first = next();
  std::vector<ast::Pattern> items = separated("]", [&] { return nesting.deepen(), pattern(); });
  return list_of(std::move(items), since(first));
}

ast::PatternPattern Grammar::pattern_pattern(int level) {
  Nesting nesting(*this);
  const Token& first = peek();
  ast::PatternPattern left = pattern_pattern_atom();
  if (first.kind == TokenKind::Name) {
    while (starts_pattern_atom(0, first.column))
      std::get<ast::pp::Constructor>(left.form).parts.push_back(pattern_pattern_atom());
  }
  while (const std::optional<ast::Fixity> fixity = next_operator(ast::Sort::Pattern, level)) {
    nesting.deepen();
    const ast::Name symbol = take_operator(ast::Sort::Pattern);
    if (is_snoc(symbol))
      refuse("unsupported", since(first),
             "write this clause as `snoc $ $`, with the last element first");
    left = {
        ast::pp::Constructor{symbol, both(std::move(left), pattern_pattern(right_level(*fixity)))}};
  }
  return left;
}

ast::PatternPattern Grammar::pattern_pattern_atom() {
  if (accept("$")) return {ast::pp::Hole{}};
  if (accept("_")) return {ast::pp::Wildcard{}};
  if (accept("#")) return expect("$"), ast::PatternPattern{ast::pp::Value{name()}};
  if (accept("["))
    return expect("]"), ast::PatternPattern{ast::pp::Constructor{ast::Name(ast::nil_name), {}}};
  if (accept("("))
    return tuple_or_only<ast::pp::Tuple>(separated(")", [&] { return pattern_pattern(0); }));
  if (peek().kind != TokenKind::Name || is_capitalized(peek().text))
    unexpected("a primitive-pattern pattern");
  return {ast::pp::Constructor{name(), {}}};
}

bool Grammar::starts_data_atom() const {
  return peek().kind == TokenKind::Name || peek().kind == TokenKind::Literal || sees("(") ||
         sees("[") || sees("_") || sees("$");
}

ast::DataPattern Grammar::data_pattern() {
  Nesting nesting(*this);
  const Token& first = peek();
  ast::DataPattern left = data_atom();
  if (first.text == "snoc" && starts_data_atom()) {
    ast::DataPattern rest = data_atom();
    left = {ast::dp::Snoc{both(std::move(rest), data_atom())}};
  } else if (first.kind == TokenKind::Name && is_capitalized(first.text)) {
    while (starts_data_atom())
      std::get<ast::dp::Constructor>(left.form).parts.push_back(data_atom());
  }
  for (; accept("*:"); nesting.deepen()) left = {ast::dp::Snoc{both(std::move(left), data_atom())}};
  if (!accept("::")) return left;
  return {ast::dp::Cons{both(std::move(left), data_pattern())}};
}

ast::DataPattern Grammar::data_atom() {
  if (accept("_")) return {ast::dp::Wildcard{}};
  if (accept("$")) return {ast::dp::Variable{name()}};
  if (accept("("))
    return tuple_or_only<ast::dp::Tuple>(separated(")", [&] { return data_pattern(); }));
  if (accept("[")) return {ast::dp::List{separated("]", [&] { return data_pattern(); })}};
  if (peek().kind == TokenKind::Literal) return {ast::dp::Constant{next().literal}};
  if (peek().kind != TokenKind::Name) unexpected("a primitive-data pattern");
  if (is_capitalized(peek().text)) return {ast::dp::Constructor{name(), {}}};
  return {ast::dp::Variable{name()}};
}

}  // namespace matchsmith::egison
