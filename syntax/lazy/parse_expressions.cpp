// Expressions, and matchings in λPMC's notation.
#include <fmt/format.h>

#include "syntax/diagnostic.hpp"
#include "syntax/lazy/grammar.hpp"
#include "syntax/lazy/literals.hpp"
#include "syntax/lazy/names.hpp"

namespace matchsmith::lazy {
namespace {

bool starts_atom(const Token& token) {
  using enum Token::Kind;
  return token.kind == Variable || token.kind == Constructor || token.kind == Literal ||
         is_among(token, {"(", "[", "λ"});
}

bool is_minus(const Token& token) {
  return token.kind == Token::Kind::Operator && token.text == "-";
}

}  // namespace

ast::Expr Grammar::whole_expression() {
  ast::Expr whole = expression();
  if (peek().kind != Token::Kind::End) expected("the end of the expression");
  return whole;
}

ast::Expr Grammar::expression() {
  const Span start = peek().span;
  ast::Expr inner = operators(0);
  if (!accept("::")) return inner;
  return {ast::Typed{std::move(inner), type()}, since(start)};
}

std::optional<std::pair<ast::Name, std::size_t>> Grammar::operator_ahead() const {
  using enum Token::Kind;
  const Token first = peek();
  if (first.kind == Operator) return std::pair(ast::Name{std::string(first.text), first.span}, 1);
  if (!first.is("`")) return std::nullopt;
  const Token name = peek(1);
  if ((name.kind != Variable && name.kind != Constructor) || !peek(2).is("`"))
    refuse("syntax", first.span, "backquotes hold one name");
  return std::pair(ast::Name{std::string(name.text), name.span}, 3);
}

ast::Name Grammar::take_operator() {
  const auto ahead = operator_ahead();
  if (!ahead) expected("an operator");
  for (std::size_t i = 0; i < ahead->second; ++i) take();
  return ahead->first;
}

ast::Expr Grammar::operators(int least_precedence) {
  Nesting nesting(*this);
  const Span start = peek().span;
  std::optional<Fixity> previous;
  const auto negation = [&]() -> ast::Expr {
    if (least_precedence > negation_precedence)
      refuse("syntax", start, "a negation needs parentheses after this operator");
    take();
    return {ast::Negate{operators(negation_precedence + 1)}, since(start)};
  };
  ast::Expr left = is_minus(peek()) ? negation() : operand();
  // An operator before a closing parenthesis is that of a section.
  for (auto ahead = operator_ahead(); ahead && !peek(ahead->second).is(")");
       ahead = operator_ahead()) {
    const Fixity fixity = fixity_of(ahead->first.text);
    if (fixity.precedence < least_precedence) break;
    if (previous && previous->precedence == fixity.precedence &&
        (previous->associativity != Associativity::Left ||
         fixity.associativity != Associativity::Left)) {
      refuse("syntax", ahead->first.span,
             fmt::format("`{}` does not associate with the operator before it; add parentheses",
                         ahead->first.text));
    }
    nesting.deepen();
    ast::Name op = take_operator();
    ast::Expr right =
        operators(fixity.precedence + (fixity.associativity == Associativity::Right ? 0 : 1));
    left = {ast::Infix{std::move(op), std::move(left), std::move(right)}, since(start)};
    previous = fixity;
  }
  return left;
}

ast::Expr Grammar::operand() {
  const Span start = peek().span;
  const auto done = [&](auto form) { return ast::Expr{std::move(form), since(start)}; };
  const auto after = [&](std::string_view word) {
    expect(word);
    return expression();
  };
  if (accept("\\")) {
    if (accept("case")) return done(ast::Case{std::nullopt, case_clauses()});
    std::vector<ast::Pattern> patterns = atomic_patterns();
    if (patterns.empty()) expected("a pattern");
    return done(ast::Lambda{std::move(patterns), after("->")});
  }
  if (peek().is("if")) return done(ast::If{after("if"), after("then"), after("else")});
  if (accept("let")) return done(ast::Let{declarations(Level::Local), after("in")});
  if (!accept("case")) return application();
  ast::Expr scrutinee = expression();
  expect("of");
  return done(ast::Case{std::move(scrutinee), case_clauses()});
}

std::vector<ast::Clause> Grammar::case_clauses() {
  std::vector<ast::Clause> all;
  block([&] {
    const Span start = peek().span;
    std::vector<ast::Pattern> one;
    one.push_back(pattern());
    all.push_back(clause(std::move(one), "->", start));
  });
  if (all.empty()) expected("an alternative");
  return all;
}

ast::Expr Grammar::application() {
  const Span start = peek().span;
  ast::Expr function = atom();
  std::vector<ast::Expr> arguments;
  for (Nesting nesting(*this); starts_atom(peek()); nesting.deepen()) arguments.push_back(atom());
  if (arguments.empty()) return function;
  return {ast::Apply{std::move(function), std::move(arguments)}, since(start)};
}

ast::Expr Grammar::atom() {
  if (!starts_atom(peek())) expected("an expression");
  const Token first = take();
  if (first.is("(")) return parenthesized(first.span);
  if (first.is("[")) return bracketed(first.span);
  if (first.kind == Token::Kind::Literal) return {read_literal(first.text, first.span), first.span};
  if (!first.is("λ")) return {ast::Name{std::string(first.text), first.span}, first.span};
  expect("(");
  ast::Matching inner = alternatives();
  expect(")");
  return {ast::Abstraction{std::move(inner)}, since(first.span)};
}

ast::Expr Grammar::parenthesized(Span start) {
  const auto closed = [&](auto form) {
    expect(")");
    return ast::Expr{std::move(form), since(start)};
  };
  if (peek().is(",") || peek().is(")")) {
    std::size_t commas = 0;
    while (accept(",")) ++commas;
    return closed(ast::Name{tuple_name(commas + 1), start});
  }
  if (peek().kind == Token::Kind::Operator && peek(1).is(")")) return closed(take_operator());
  if (operator_ahead() && !is_minus(peek()))
    return closed(ast::Infix{take_operator(), std::nullopt, operators(0)});
  std::vector<ast::Expr> items;
  items.push_back(expression());
  if (operator_ahead())
    return closed(ast::Infix{take_operator(), std::move(items[0]), std::nullopt});
  while (accept(",")) items.push_back(expression());
  if (items.size() > 1) return closed(ast::Tuple{std::move(items)});
  expect(")");
  return std::move(items[0]);
}

ast::Expr Grammar::bracketed(Span start) {
  std::vector<ast::Expr> items;
  for (bool more = !peek().is("]"); more; more = accept(",")) items.push_back(expression());
  if (items.size() == 1 && peek().is("|")) {
    std::vector<ast::Guard> qualifiers;
    for (bool more = accept("|"); more; more = accept(",")) qualifiers.push_back(guard());
    expect("]");
    ast::Guarded item{std::move(qualifiers), std::move(items[0]), since(start)};
    return {ast::Comprehension{std::move(item)}, since(start)};
  }
  if (items.size() > 2 || !accept("..")) {
    expect("]");
    return {ast::List{std::move(items)}, since(start)};
  }
  ast::Range range{std::move(items[0])};
  if (items.size() == 2) range.second = std::move(items[1]);
  if (!peek().is("]")) range.last = expression();
  expect("]");
  return {std::move(range), since(start)};
}

ast::Matching Grammar::alternatives() {
  const Span start = peek().span;
  std::vector<ast::Matching> all;
  do {
    all.push_back(matching());
  } while (accept("|"));
  if (all.size() == 1) return std::move(all[0]);
  return {ast::matching::Alternatives{std::move(all)}, since(start)};
}

ast::Matching Grammar::matching() {
  namespace form = ast::matching;
  const Nesting nesting(*this);
  const Span start = peek().span;
  const auto done = [&](auto it) { return ast::Matching{std::move(it), since(start)}; };
  const auto after = [&](std::string_view sign) {
    expect(sign);
    return matching();
  };
  if (accept("↯")) return done(form::Fail{});
  if (accept("let")) return done(form::Where{declarations(Level::Local), after("in")});
  if (accept("⌈")) {
    ast::Expr value = expression();
    expect("⌉");
    return done(form::Return{std::move(value)});
  }
  if (opens_matching() && accept("(")) {
    ast::Matching inner = alternatives();
    expect(")");
    return inner;
  }
  const auto is_sign_of_matching = [](const Token& it) { return is_among(it, {"⇒", "▷", ")"}); };
  if (first_outside_brackets(is_sign_of_matching).is("⇒"))
    return done(form::Match{pattern(), after("⇒")});
  return done(form::Supply{operators(0), after("▷")});
}

}  // namespace matchsmith::lazy
