// Declarations, types and patterns.
#include "syntax/diagnostic.hpp"
#include "syntax/lazy/grammar.hpp"
#include "syntax/lazy/literals.hpp"
#include "syntax/lazy/names.hpp"

namespace matchsmith::lazy {
namespace {

using Kind = Token::Kind;

bool is_sign(const Token& token, std::string_view text) {
  return token.kind == Kind::Operator && token.text == text;
}

bool starts_type(const Token& token) {
  return token.kind == Kind::Variable || token.kind == Kind::Constructor ||
         is_among(token, {"(", "["});
}

bool starts_pattern(const Token& token) {
  return starts_type(token) || token.kind == Kind::Literal || is_among(token, {"_", "~"}) ||
         is_sign(token, "!");
}

std::string binder(const Token& token) {
  if (token.text != unqualified(token.text))
    refuse("syntax", token.span, "a qualified name cannot be defined");
  return std::string(token.text);
}

}  // namespace

ast::Declarations Grammar::whole_module() {
  ast::Declarations all;
  if (const Span start = peek().span; peek().is("module")) {
    ast::Header text = header("where");
    all.push_back({std::move(text), since(start)});
  }
  block([&] { add_declaration(Level::Top, all); });
  if (peek().kind != Kind::End) expected("a declaration, aligned with the others");
  return all;
}

ast::Declarations Grammar::declarations(Level level) {
  const Nesting nesting(*this);
  ast::Declarations all;
  block([&] { add_declaration(level, all); });
  return all;
}

// Up to `last`, or else to the end of the item.
ast::Header Grammar::header(std::string_view last) {
  std::string text;
  std::uint32_t end = peek().span.begin;
  for (bool is_done = false; !is_done;) {
    if (peek().kind == Kind::End && !last.empty()) expect(last);
    const Token token = take();
    text.append(token.span.begin > end ? " " : "").append(token.text);
    end = token.span.end;
    is_done =
        last.empty() ? peek().kind == Kind::End || is_among(peek(), {";", "}"}) : token.is(last);
  }
  return {text};
}

void Grammar::add_declaration(Level level, ast::Declarations& all) {
  const Span start = peek().span;
  const auto add = [&](auto form) { all.push_back({std::move(form), since(start)}); };
  if (level == Level::Top) {
    if (peek().is("import")) return add(header(""));
    if (accept("data")) return add(data());
    if (accept("type")) {
      Type declared = declared_type();
      expect("=");
      return add(ast::Synonym{std::move(declared), type()});
    }
  }
  if (is_among(peek(at_operator_name() ? 3 : 1), {"::", ","})) return add(signature());
  ast::Declaration defined = definition(level);
  if (!std::holds_alternative<ast::Function>(defined.form)) return add(std::move(defined.form));
  auto& function = std::get<ast::Function>(defined.form);
  auto* previous = all.empty() ? nullptr : std::get_if<ast::Function>(&all.back().form);
  if (previous == nullptr || previous->name != function.name ||
      (previous->clauses.front().patterns.empty() && function.clauses.front().patterns.empty())) {
    return add(std::move(function));
  }
  previous->clauses.push_back(std::move(function.clauses.front()));
  all.back().span = since(all.back().span);
}

ast::Data Grammar::data() {
  ast::Data data{declared_type()};
  for (bool more = accept("="); more; more = accept("|")) {
    if (peek().kind != Kind::Constructor) expected("a constructor");
    Type constructor{binder(take())};
    while (starts_type(peek())) constructor.arguments.push_back(atomic_type());
    if (is_sign(peek(), "!")) refuse("syntax", peek().span, "strict fields are not supported");
    if (peek().kind == Kind::Operator)
      refuse("syntax", peek().span, "infix constructors are not supported");
    data.constructors.push_back(std::move(constructor));
  }
  if (!accept("deriving")) return data;
  const bool has_parentheses = accept("(");
  for (bool more = !peek().is(")"); more; more = has_parentheses && accept(",")) {
    if (peek().kind != Kind::Constructor) expected("a class");
    data.deriving.emplace_back(take().text);
  }
  if (has_parentheses) expect(")");
  return data;
}

bool Grammar::at_operator_name() const {
  return peek().is("(") && peek(1).kind == Kind::Operator && peek(2).is(")");
}

std::string Grammar::defined_name() {
  if (peek().kind == Kind::Variable) return binder(take());
  if (!peek().is("(") || peek(1).kind != Kind::Operator || is_constructor(peek(1).text))
    expected("a name to define");
  take();
  std::string name = binder(take());
  expect(")");
  return name;
}

ast::Signature Grammar::signature() {
  ast::Signature signature;
  do {
    signature.names.push_back(defined_name());
  } while (accept(","));
  expect("::");
  signature.type = type();
  return signature;
}

ast::Declaration Grammar::definition(Level level) {
  const Span start = peek().span;
  const Token first_sign = first_outside_brackets([](const Token& it) {
    return is_among(it, {"=", "|", "`", ";"}) || (it.kind == Kind::Operator && it.text != "!");
  });
  if (first_sign.is("`") ||
      (first_sign.kind == Kind::Operator && !is_constructor(first_sign.text))) {
    std::vector<ast::Pattern> sides;
    sides.push_back(applied_pattern());
    const ast::Name name = take_operator();
    if (is_constructor(name.text) || name.text != unqualified(name.text))
      refuse("syntax", name.span, "an equation cannot define this name");
    sides.push_back(applied_pattern());
    return {ast::Function{name.text, {clause(std::move(sides), "=", start)}}};
  }
  const bool is_named = peek().kind == Kind::Variable ? !peek(1).is("@") : at_operator_name();
  if (!starts_pattern(peek()) || (is_named && first_sign.kind != Kind::Operator)) {
    ast::Function function{defined_name()};
    function.clauses.push_back(clause(atomic_patterns(), "=", start));
    return {std::move(function)};
  }
  ast::Pattern left = pattern();
  if (level == Level::Top && std::holds_alternative<ast::pattern::Strict>(left.form))
    refuse("syntax", start, "a binding at the top level cannot be strict");
  if (const auto* plain = std::get_if<ast::pattern::Variable>(&left.form))
    return {ast::Function{plain->name, {clause({}, "=", start)}}};
  return {ast::PatternBinding{std::move(left), clause({}, "=", start)}};
}

ast::Clause Grammar::clause(std::vector<ast::Pattern> patterns, std::string_view arrow,
                            Span start) {
  ast::Clause clause{std::move(patterns)};
  do {
    const Span from = peek().span;
    std::vector<ast::Guard> guards;
    for (bool more = accept("|"); more; more = accept(",")) guards.push_back(guard());
    expect(arrow);
    clause.bodies.push_back({std::move(guards), expression(), since(from)});
  } while (!clause.bodies.back().guards.empty() && peek().is("|"));
  if (accept("where")) clause.where = declarations(Level::Local);
  clause.span = since(start);
  return clause;
}

ast::Guard Grammar::guard() {
  if (const Span start = peek().span; accept("let")) {
    ast::Declarations local = declarations(Level::Local);
    if (!accept("in")) return local;
    return ast::Expr{ast::Let{std::move(local), expression()}, since(start)};
  }
  const auto ends_pattern = [](const Token& it) {
    return is_among(it, {"<-", ",", "=", "->", "|", "]", "case", "let", "if", "\\"});
  };
  if (!first_outside_brackets(ends_pattern).is("<-")) return operators(0);
  ast::Pattern left = pattern();
  expect("<-");
  return ast::PatternGuard{std::move(left), operators(0)};
}

Type Grammar::declared_type() {
  if (peek().kind != Kind::Constructor) expected("the name of a type");
  Type declared{binder(take())};
  while (peek().kind == Kind::Variable) declared.arguments.push_back({binder(take())});
  return declared;
}

Type Grammar::type() {
  const Nesting nesting(*this);
  Type left = applied_type();
  if (!is_among(peek(), {"->", "=>"})) return left;
  Type whole{std::string(take().text)};
  whole.arguments.push_back(std::move(left));
  whole.arguments.push_back(type());
  return whole;
}

Type Grammar::applied_type() {
  if (is_among(peek(), {"(", "["})) return atomic_type();
  Type applied = atomic_type();
  while (starts_type(peek())) applied.arguments.push_back(atomic_type());
  return applied;
}

Type Grammar::atomic_type() {
  if (!starts_type(peek())) expected("a type");
  const Token first = take();
  if (first.kind != Kind::Reserved) return {std::string(first.text)};
  std::vector<Type> parts;
  if (first.is("[")) {
    parts.push_back(type());
    expect("]");
    return {"[]", std::move(parts)};
  }
  for (bool more = !peek().is(")"); more; more = accept(",")) parts.push_back(type());
  expect(")");
  if (parts.size() == 1) return std::move(parts.front());
  return {tuple_name(parts.size()), std::move(parts)};
}

ast::Pattern Grammar::pattern() {
  const Nesting nesting(*this);
  const Span start = peek().span;
  ast::Pattern head = applied_pattern();
  if (!is_sign(peek(), ":")) return head;
  take();
  ast::pattern::Constructor cell{":"};
  cell.fields.push_back(std::move(head));
  cell.fields.push_back(pattern());
  return {std::move(cell), since(start)};
}

ast::Pattern Grammar::applied_pattern() {
  const Token first = peek();
  if (is_sign(first, "-")) {
    take();
    if (peek().kind == Kind::Literal) {
      const ast::Literal literal = read_literal(peek().text, peek().span);
      if (const auto* number = std::get_if<std::int64_t>(&literal)) {
        take();
        return {ast::Literal(-*number), since(first.span)};
      }
    }
    expected("a number");
  }
  if (first.kind != Kind::Constructor) return atomic_pattern();
  take();
  return {ast::pattern::Constructor{std::string(first.text), atomic_patterns()}, since(first.span)};
}

std::vector<ast::Pattern> Grammar::atomic_patterns() {
  std::vector<ast::Pattern> all;
  while (starts_pattern(peek())) all.push_back(atomic_pattern());
  return all;
}

std::vector<ast::Pattern> Grammar::patterns_up_to(std::string_view closer) {
  const auto ends_item = [](const Token& it) { return is_among(it, {"->", ",", ")", "]"}); };
  const std::function<ast::Pattern()> item = [&]() -> ast::Pattern {
    if (!first_outside_brackets(ends_item).is("->")) return pattern();
    const Nesting nesting(*this);
    const Span start = peek().span;
    ast::Expr function = operators(0);
    expect("->");
    return {ast::pattern::View{std::move(function), item()}, since(start)};
  };
  std::vector<ast::Pattern> all;
  for (bool more = !peek().is(closer); more; more = accept(",")) all.push_back(item());
  expect(closer);
  return all;
}

ast::Pattern Grammar::atomic_pattern() {
  namespace form = ast::pattern;
  if (!starts_pattern(peek())) expected("a pattern");
  const Nesting nesting(*this);
  const Token first = take();
  const auto done = [&](auto it) { return ast::Pattern{std::move(it), since(first.span)}; };
  if (first.is("_")) return done(form::Wildcard{});
  if (first.is("[")) return done(form::List{patterns_up_to("]")});
  if (first.is("~")) return done(form::Lazy{atomic_pattern()});
  if (first.kind == Kind::Literal) return done(read_literal(first.text, first.span));
  if (first.kind == Kind::Constructor) return done(form::Constructor{std::string(first.text)});
  if (first.kind == Kind::Operator) return done(form::Strict{atomic_pattern()});
  if (first.kind == Kind::Variable) {
    return accept("@") ? done(form::As{binder(first), atomic_pattern()})
                       : done(form::Variable{binder(first)});
  }
  std::vector<ast::Pattern> parts = patterns_up_to(")");
  if (parts.size() == 1) return std::move(parts.front());
  return done(form::Constructor{tuple_name(parts.size()), std::move(parts)});
}

}  // namespace matchsmith::lazy
