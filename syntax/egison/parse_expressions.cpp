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
    ast::Expr function = operator_name();
    ast::Expr right = operators(right_level(*fixity));
    left = applied(std::move(function), Notation::Infix, since(first), std::move(left),
                   std::move(right));
  }
  return left;
}

ast::Expr Grammar::operator_name() {
  const Token& first = peek();
  if (!accept("`")) return {ast::expr::Variable{ast::Name(next().text)}, first.span};
  ast::Name quoted = name();
  if (!accept("`")) refuse_algebra(first.span, "a quoted expression");
  return {ast::expr::Variable{std::move(quoted)}, since(first)};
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
    ast::Expr then = expression();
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
    ast::Expr action = statements(0);
    expect("}");
    return action;
  }
  if (sees("\\")) return lambda();
  if (sees("cambda") || sees("memoizedLambda")) return named_lambda();
  if (sees("matcher")) return matcher();
  if (sees("algebraicDataMatcher")) return algebraic_matcher();
  if (first.kind == TokenKind::Keyword && first.text.starts_with("match")) return match({});
  return application();
}

ast::Expr Grammar::lambda() {
  const Token& first = next();
  if (peek().kind == TokenKind::Keyword && peek().text.starts_with("match") && !sees("matcher")) {
    const ast::Name target = "target'";
    return {ast::expr::Lambda{{{ast::dp::Variable{target}}},
                              match(ast::Expr{ast::expr::Variable{target}, first.span}),
                              LambdaKind::Matching},
            since(first)};
  }
  std::vector<ast::DataPattern> taken = parameters();
  if (accept("=>")) {
    std::vector<ast::Name> names;
    for (const ast::DataPattern& parameter : taken) {
      const auto* variable = std::get_if<ast::dp::Variable>(&parameter.form);
      if (variable == nullptr)
        refuse("syntax", since(first), "a pattern function takes only names");
      names.push_back(variable->name);
    }
    return {ast::expr::PatternFunction{std::move(names), pattern()}, since(first)};
  }
  if (taken.empty()) unexpected("a parameter");
  expect("->");
  return {ast::expr::Lambda{std::move(taken), expression()}, since(first)};
}

ast::Expr Grammar::named_lambda() {
  const Token& first = next();
  const LambdaKind kind = first.text == "cambda" ? LambdaKind::Variadic : LambdaKind::Memoized;
  std::vector<ast::DataPattern> names;
  do names.push_back({ast::dp::Variable{name()}});
  while (kind == LambdaKind::Memoized && !sees("->"));
  expect("->");
  return {ast::expr::Lambda{std::move(names), expression(), kind}, since(first)};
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
  if (sees("|"))
    result.clauses = barred(clause);
  else
    result.clauses.push_back(clause());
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
  auto expansion = std::make_shared<const ast::Expr>(expand(signatures, since(first)));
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
  } else {
    action = expression();
    if (!has_more()) return std::move(*action);
  }
  ast::Expr rest{ast::expr::Lambda{{std::move(result)}, statements(column)}, since(first)};
  return applied(builtin("bindIO", first.span), Notation::Prefix, since(first), std::move(*action),
                 std::move(rest));
}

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
  if (first.kind == TokenKind::Name) return {{ast::dp::Variable{name()}}, function_body(first)};
  ast::DataPattern left = data_atom();
  expect(":=");
  return {std::move(left), expression()};
}

ast::Expr Grammar::function_body(const Token& first) {
  if (peek().is_glued && (sees("_") || sees("~")))
    refuse_algebra(peek().span, "a definition with indices");
  std::vector<ast::DataPattern> taken = parameters();
  expect(":=");
  if (taken.empty()) return expression();
  return {ast::expr::Lambda{std::move(taken), expression()}, since(first)};
}

bool Grammar::starts_atom() const {
  return peek().kind == TokenKind::Name || peek().kind == TokenKind::Literal || sees("(") ||
         sees("[") || sees("{|");
}

ast::Expr Grammar::application() {
  const Token& first = peek();
  ast::Expr function = atom();
  std::vector<ast::Expr> arguments;
  while (starts_atom() && peek().column > first.column) arguments.push_back(atom());
  if (arguments.empty()) return function;
  return {ast::expr::Apply{std::move(function), std::move(arguments)}, since(first)};
}

std::vector<ast::Expr> Grammar::indices() {
  Nesting nesting(*this);
  std::vector<ast::Expr> keys;
  while (peek(1).is_glued && accept_glued("_")) {
    nesting.deepen();
    if (sees("#")) refuse_algebra(peek().span, "a dummy index");
    keys.push_back(plain_atom());
  }
  if (peek().is_glued && sees("~")) refuse_algebra(peek().span, "a superscript");
  return keys;
}

ast::Expr Grammar::atom() {
  const Token& first = peek();
  ast::Expr result = plain_atom();
  for (ast::Expr& key : indices())
    result = {ast::expr::Index{std::move(result), std::move(key)}, since(first)};
  return result;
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
  if (sees("`")) refuse_algebra(first.span, "a quoted expression");
  if (sees("!")) refuse_algebra(first.span, "the wedge application");
  unexpected("an expression");
}

ast::Expr Grammar::anonymous_function() {
  const Nesting nesting(*this);
  const Token& first = peek();
  const bool is_bracketed = accept("(") || accept("[");
  if (sees("0") || (first.text == "(" && sees("1"))) unexpected("a larger number of arguments");
  std::vector<ast::DataPattern> taken;
  for (std::size_t count = small_number(99); taken.size() < count;)
    taken.push_back({ast::dp::Variable{"%" + std::to_string(taken.size() + 1)}});
  if (taken.empty()) unexpected("a larger number of arguments");
  if (is_bracketed) {
    taken = {next().text == ")" ? ast::DataPattern{ast::dp::Tuple{taken}}
                                : ast::DataPattern{ast::dp::List{taken}}};
  }
  expect("#");
  return {ast::expr::Lambda{std::move(taken), atom(), LambdaKind::Anonymous}, since(first)};
}

ast::Expr Grammar::parenthesized() {
  const Token& first = next();
  const auto sees_operator = [&] { return peek().kind == TokenKind::Operator || sees("`"); };
  if (sees_operator() && (!sees("-") || sees(")", 1))) {
    ast::Expr function = operator_name();
    if (accept(")")) return function;
    ast::Expr right = expression();
    expect(")");
    return applied(builtin("flip", first.span), Notation::Section, since(first),
                   std::move(function), std::move(right));
  }
  std::vector<ast::Expr> items;
  if (!sees(")")) {
    do items.push_back(expression());
    while (accept(","));
  }
  if (items.size() == 1 && sees_operator() && !sees("|")) {
    ast::Expr function = operator_name();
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
