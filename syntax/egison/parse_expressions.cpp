#include "syntax/egison/grammar.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::egison {
namespace {

using Notation = ast::expr::Apply::Notation;
using LambdaKind = ast::expr::Lambda::Kind;

template <class... Arguments>
ast::Expr applied(ast::Expr function, Notation notation, Span span, Arguments... arguments) {
  ast::expr::Apply apply{std::move(function), {}, notation};
  (apply.arguments.push_back(std::move(arguments)), ...);
  return {std::move(apply), span};
}

ast::Expr builtin(const char* name, Span span) { return {ast::expr::Variable{name, true}, span}; }

}  // namespace

ast::Expr Grammar::expression() {
  const Token& first = peek();
  ast::Expr body = operators(0);
  if (!accept("where")) return body;
  return {ast::expr::Let{bindings(), std::move(body), true}, since(first)};
}

ast::Expr Grammar::operators(int level) {
  Nesting nesting(*this);
  const Token& first = peek();
  ast::Expr left = operand();
  while (const std::optional<ast::Fixity> fixity = next_operator(ast::Sort::Expression, level)) {
    nesting.deepen();
    ast::Expr function = operator_function();
    ast::Expr right = operators(right_level(*fixity));
    if (auto* wedge = std::get_if<ast::expr::Derived>(&function.form)) {
      wedge->parts.push_back(std::move(left));
      wedge->parts.push_back(std::move(right));
      left = {std::move(*wedge), since(first)};
    } else {
      left = applied(std::move(function), Notation::Infix, since(first), std::move(left),
                     std::move(right));
    }
  }
  return left;
}

ast::Expr Grammar::operator_function() {
  const Token& first = peek();
  ast::Expr function{ast::expr::Variable{take_operator(ast::Sort::Expression)}, since(first)};
  if (first.text != "!") return function;
  return {ast::expr::Derived{ast::derived::Wedge{true}, {std::move(function)}}, since(first)};
}

ast::Expr Grammar::operand() {
  const Token& first = peek();
  if (accept("-")) {
    ast::Expr negated = operators(negation_level + 1);
    return applied(builtin("neg", first.span), Notation::Negation, since(first),
                   std::move(negated));
  }
  if (accept("if")) {
    ast::Expr condition = expression();
    expect("then");
    ++open_ifs_;
    ast::Expr then = expression();
    --open_ifs_;
    expect("else");
    return {ast::expr::If{std::move(condition), std::move(then), expression()}, since(first)};
  }
  if (accept("let")) {
    std::vector<ast::Binding> group = bindings();
    expect("in");
    return {ast::expr::Let{std::move(group), expression()}, since(first)};
  }
  if (accept("do")) {
    if (!accept("{")) return statements(peek().column);
    if (accept("}"))
      return applied(builtin("return", first.span), Notation::Statement, since(first),
                     ast::Expr{ast::expr::Tuple{}, first.span});
    ast::Expr action = statements(0);
    expect("}");
    return action;
  }
  if (sees("\\")) return lambda();
  if (sees("cambda") || sees("memoizedLambda")) return named_lambda();
  if (sees("matcher")) return matcher();
  if (sees("algebraicDataMatcher")) return algebraic_matcher();
  if (first.kind == TokenKind::Keyword && first.text.starts_with("match")) return match({});
  if (std::optional<ast::Expr> form = algebraic_operand()) return std::move(*form);
  return application();
}

ast::Expr Grammar::lambda() {
  const Token& first = next();
  if (peek().kind == TokenKind::Keyword && peek().text.starts_with("match") && !sees("matcher")) {
    const ast::Name target = unused("target'");
    return {ast::expr::Lambda{{{ast::dp::Variable{target}}},
                              match(ast::Expr{ast::expr::Variable{target}, first.span}),
                              LambdaKind::Matching},
            since(first)};
  }
  Parameters taken = parameters();
  if (accept("=>")) return pattern_function_of(std::move(taken), first);
  if (taken.patterns.empty()) unexpected("a parameter");
  expect("->");
  return function_of(std::move(taken), first);
}

ast::Expr Grammar::named_lambda() {
  const Token& first = next();
  const LambdaKind kind = first.text == "cambda" ? LambdaKind::Variadic : LambdaKind::Memoized;
  const auto variable = [&] { return ast::DataPattern{ast::dp::Variable{name()}}; };
  Parameters taken;
  if (kind == LambdaKind::Memoized && sees_types_before("->")) {
    taken = typed_parameters("->");
  } else if (kind == LambdaKind::Memoized && accept("(")) {
    taken.patterns = separated(")", variable);
  } else {
    do taken.patterns.push_back(variable());
    while (kind == LambdaKind::Memoized && !sees("->"));
  }
  if (taken.patterns.empty()) unexpected("a parameter");
  expect("->");
  return {ast::expr::Lambda{
              std::move(taken.patterns), expression(), kind, {}, {}, std::move(taken.annotation)},
          since(first)};
}

ast::Expr Grammar::match(std::optional<ast::Expr> target) {
  const Token& first = next();
  if (!target) target = expression();
  expect("as");
  ast::expr::Match result{
      first.text.starts_with("matchAll") ? ast::Results::All : ast::Results::First,
      first.text.ends_with("DFS") ? ast::Order::DepthFirst : ast::Order::BreadthFirst,
      std::move(*target),
      expression(),
      {}};
  expect("with");
  const auto clause = [&] {
    ast::Pattern left = pattern();
    expect("->");
    return ast::Clause{std::move(left), expression()};
  };
  const std::size_t column = peek().column;
  if (sees("|"))
    result.clauses = barred(clause);
  else
    result.clauses.push_back(clause());
  if (const Token& last = peek(); open_ifs_ == 0 && last.column == column && accept("else"))
    result.clauses.push_back({{ast::pattern::Wildcard{}, last.span}, expression()});
  return {std::move(result), since(first)};
}

ast::Expr Grammar::matcher() {
  const Token& first = next();
  const auto data_clause = [&] {
    ast::DataPattern left = data_pattern();
    expect("->");
    return ast::DataClause{std::move(left), expression()};
  };
  const auto clause = [&] {
    ast::PatternPattern left = pattern_pattern(0);
    expect("as");
    ast::Expr next_matchers = expression();
    expect("with");
    return ast::MatcherClause{std::move(left), std::move(next_matchers), barred(data_clause)};
  };
  return {ast::expr::Matcher{barred(clause)}, since(first)};
}

ast::Expr Grammar::algebraic_matcher() {
  const Token& first = next();
  const auto signature = [&] {
    const std::size_t column = peek().column;
    ast::Signature result{name(), {}};
    while (starts_atom() && peek().column > column) result.fields.push_back(atom());
    return result;
  };
  std::vector<ast::Signature> signatures = barred(signature);
  auto expansion =
      std::make_shared<const ast::Expr>(expand(signatures, unused("self'"), since(first)));
  return {ast::expr::AlgebraicMatcher{std::move(signatures), std::move(expansion)}, since(first)};
}

// The statements of a `do`, as calls of `bindIO`. Column 0 stands for braces and semicolons.
ast::Expr Grammar::statements(std::size_t column) {
  const Nesting nesting(*this);
  const Token& first = peek();
  const auto has_more = [&] {
    return column == 0 ? accept(";")
                       : peek().column == column && column > 1 && peek().kind != TokenKind::End &&
                             !sees(")");
  };
  ast::DataPattern result{ast::dp::Wildcard{}};
  std::optional<ast::Expr> action;
  if (accept("let")) {
    ast::Binding bound = binding();
    result = std::move(bound.left);
    action = std::move(*bound.value);
    if (!has_more()) unexpected("another statement");
  } else if (sees("<-", first.partner != 0 ? first.partner + 1 - at_ : 1) &&
             !fixities_.is_declared(ast::Sort::Expression, "<-")) {
    result = data_atom();
    next();
    action = expression();
    if (!has_more()) unexpected("another statement");
  } else {
    action = expression();
    if (!has_more()) return std::move(*action);
  }
  ast::Expr rest{ast::expr::Lambda{{std::move(result)}, statements(column)}, since(first)};
  return applied(builtin("bindIO", first.span), Notation::Statement, since(first),
                 std::move(*action), std::move(rest));
}

bool Grammar::starts_atom() const {
  return peek().kind == TokenKind::Name || peek().kind == TokenKind::Literal || sees("(") ||
         sees("[") || sees("{|") || sees("[|") || sees("#") || sees("'") ||
         (sees("`") && peek(1).kind != TokenKind::Name) || sees_numbered_argument();
}

// Egison 5 writes `$1` for `%1`.
bool Grammar::sees_numbered_argument() const {
  return anonymous_functions_ > 0 && sees("$") && peek(1).is_glued &&
         std::holds_alternative<ast::literal::Integer>(peek(1).literal);
}

ast::Expr Grammar::application() {
  const Token& first = peek();
  ast::Expr function = atom();
  std::vector<ast::Expr> arguments;
  // These two are keywords in Egison, and their lists may start in any column.
  const bool takes_lists = first.text == "tensor" || first.text == "generateTensor";
  while (starts_atom() && (peek().column > first.column ||
                           (takes_lists && arguments.size() < 2 && sees("[") && peek().column > 1)))
    arguments.push_back(arguments.empty() && first.text == "generateTensor" ? components()
                                                                            : atom());
  if (arguments.empty()) return function;
  return {ast::expr::Apply{std::move(function), std::move(arguments)}, since(first)};
}

// The indices of a pattern's variable.
std::vector<ast::Expr> Grammar::keys() {
  Nesting nesting(*this);
  std::vector<ast::Expr> result;
  while (peek(1).is_glued && accept_glued("_")) {
    nesting.deepen();
    result.push_back(plain_atom());
  }
  return result;
}

ast::Expr Grammar::atom(Bar bar) {
  const Token& first = peek();
  ast::Expr result = plain_atom();
  for (Nesting nesting(*this);; nesting.deepen()) {
    const bool appends = index_ahead(1, Bar::Separates) && accept_glued("...");
    std::vector<ast::Subscript> subscripts;
    while (const std::optional<ast::IndexKind> kind = index_ahead(0, bar))
      subscripts.push_back(subscript(*kind));
    if (subscripts.empty()) return result;
    result = {ast::expr::Indexed{std::move(result), std::move(subscripts), appends}, since(first)};
  }
}

ast::Expr Grammar::plain_atom() {
  const Token& first = peek();
  const auto counts_arguments = [&](std::size_t number, std::size_t mark) {
    return std::holds_alternative<ast::literal::Integer>(peek(number).literal) && sees("#", mark) &&
           peek(mark).is_glued;
  };
  const bool is_bracketed = (sees("(") && sees(")", 2)) || (sees("[") && sees("]", 2));
  if (is_bracketed ? counts_arguments(1, 3) : counts_arguments(0, 1)) return anonymous_function();
  if (first.kind == TokenKind::Literal) return {ast::expr::Constant{next().literal}, first.span};
  if (first.kind == TokenKind::Name)
    return {ast::expr::Variable{repair_utf8(next().text)}, first.span};
  if (sees("(")) return parenthesized();
  if (sees("[")) return bracketed();
  if (sees("{|")) return hash();
  if (sees_numbered_argument())
    return next(), ast::Expr{ast::expr::Variable{"%" + ast::Name(next().text)}, since(first)};
  if (std::optional<ast::Expr> form = algebraic_atom()) return std::move(*form);
  unexpected("an expression");
}

ast::Expr Grammar::anonymous_function() {
  const Nesting nesting(*this);
  const Token& first = peek();
  const bool is_bracketed = accept("(") || accept("[");
  std::vector<ast::DataPattern> taken;
  for (std::size_t count = small_number(99); taken.size() < count;)
    taken.push_back({ast::dp::Variable{"%" + std::to_string(taken.size() + 1)}});
  if (is_bracketed && next().text == "]")
    taken = {{ast::dp::List{taken}}};
  else if (taken.empty() || (is_bracketed && taken.size() > 1))
    taken = {{ast::dp::Tuple{taken}}};
  expect("#");
  ++anonymous_functions_;
  ast::Expr body = atom();
  --anonymous_functions_;
  return {ast::expr::Lambda{std::move(taken), std::move(body), LambdaKind::Anonymous},
          since(first)};
}

ast::Expr Grammar::parenthesized() {
  const Token& first = next();
  if (operator_ahead(ast::Sort::Expression) && (!sees("-") || sees(")", 1))) {
    ast::Expr function = operator_function();
    if (accept(")")) return function;
    ast::Expr right = expression();
    expect(")");
    return applied(builtin("swapped'", first.span), Notation::Section, since(first),
                   std::move(function), std::move(right));
  }
  std::vector<ast::Expr> items;
  if (!sees(")")) {
    do items.push_back(expression());
    while (accept(","));
  }
  if (const std::size_t colon = at_; items.size() == 1 && !sees(")", 1) && accept(":")) {
    skip_type(")");
    ast::expr::Derived typed{ast::derived::Typed{text_since(colon)}, std::move(items)};
    return expect(")"), ast::Expr{std::move(typed), since(first)};
  }
  if (items.size() == 1 && operator_ahead(ast::Sort::Expression) && !sees("|")) {
    ast::Expr function = operator_function();
    items[0] = applied(std::move(function), Notation::Prefix, since(first), std::move(items[0]));
  }
  expect(")");
  if (items.size() == 1) return std::move(items[0]);
  return {ast::expr::Tuple{std::move(items)}, since(first)};
}

ast::Expr Grammar::bracketed() {
  const Token& first = next();
  std::vector<ast::Expr> items;
  if (!sees("]")) {
    do items.push_back(expression());
    while (accept(","));
  }
  const bool is_range = items.size() == 1 && accept("..");
  if (is_range && !sees("]")) items.push_back(expression());
  expect("]");
  if (!is_range) return {ast::expr::List{std::move(items)}, since(first)};
  ast::Expr function = builtin(items.size() == 1 ? "from" : "between", first.span);
  return {ast::expr::Apply{std::move(function), std::move(items), Notation::Range}, since(first)};
}

ast::Expr Grammar::hash() {
  const Token& first = next();
  ast::expr::Hash result;
  while (accept("(")) {
    result.keys.push_back(expression());
    expect(",");
    result.values.push_back(expression());
    expect(")");
    if (!accept(",")) break;
  }
  expect("|}");
  return {std::move(result), since(first)};
}

}  // namespace matchsmith::egison
