#include "syntax/egison/parser.hpp"

#include <fmt/format.h>

#include "syntax/egison/grammar.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::egison {

const Token& Grammar::peek(std::size_t ahead) const {
  return input_.tokens[std::min(at_ + ahead, input_.tokens.size() - 1)];
}

bool Grammar::sees(std::string_view text, std::size_t ahead) const {
  return peek(ahead).text == text;
}

Span Grammar::since(const Token& first) const {
  return {first.span.begin, input_.tokens[at_ - 1].span.end};
}

const Token& Grammar::next() {
  if (peek().kind == TokenKind::End) unexpected("more");
  return input_.tokens[at_++];
}

bool Grammar::accept(std::string_view text) {
  if (!sees(text)) return false;
  ++at_;
  return true;
}

bool Grammar::accept_glued(std::string_view text) { return peek().is_glued && accept(text); }

void Grammar::expect(std::string_view text) {
  if (!accept(text)) unexpected(fmt::format("`{}`", text));
}

void Grammar::unexpected(std::string_view wanted) const {
  const bool is_end = peek().kind == TokenKind::End;
  refuse(
      "syntax", peek().span,
      fmt::format("expected {}, but found {}", wanted,
                  is_end ? "the end of the text" : "`" + excerpt(repair_utf8(peek().text)) + "`"));
}

ast::Name Grammar::name() {
  if (peek().kind != TokenKind::Name || peek().text.starts_with('%')) unexpected("a name");
  return repair_utf8(next().text);
}

std::size_t Grammar::small_number(std::size_t most) {
  const auto* number = std::get_if<ast::literal::Integer>(&peek().literal);
  if (number == nullptr || number->digits.size() > 3 || std::stoul(number->digits) > most)
    unexpected(fmt::format("a number up to {}", most));
  next();
  return std::stoul(number->digits);
}

ast::Name Grammar::unused(ast::Name wanted) {
  if (words_.empty()) {
    for (const Token& token : input_.tokens) words_.insert(token.text);
  }
  while (words_.contains(wanted)) wanted += '\'';
  return wanted;
}

std::string Grammar::text_since(std::size_t first) const {
  std::string text;
  for (std::size_t i = first; i < at_; ++i) {
    if (i > first && !input_.tokens[i].is_glued) text += ' ';
    text += input_.tokens[i].text;
  }
  return repair_utf8(text);
}

std::optional<Grammar::Operator> Grammar::longest_operator(std::size_t ahead) const {
  constexpr std::size_t most_tokens = 8;
  const auto may_start = [&](std::size_t at) {
    return peek(at).kind == TokenKind::Operator || sees("@", at) || sees("?", at);
  };
  if (!may_start(ahead)) return std::nullopt;
  Operator found{peek(ahead).text, 1};
  for (std::size_t at = ahead + 1; found.tokens < most_tokens && peek(at).is_glued &&
                                   (may_start(at) || sees("#", at) || sees("\\", at));
       ++at)
    found = {{found.name.data(), found.name.size() + peek(at).text.size()}, found.tokens + 1};
  return found;
}

// `@`, `?` and `#` start patterns, so they join an operator only if the program has declared it.
std::optional<Grammar::Operator> Grammar::operator_ahead(ast::Sort sort) const {
  const bool is_expression = sort == ast::Sort::Expression;
  if (is_expression && sees("`") && peek(1).kind == TokenKind::Name && sees("`", 2))
    return Operator{peek(1).text, 3};
  const std::size_t marks = is_expression && sees("!") && peek(1).is_glued ? 1 : 0;
  std::optional<Operator> found = longest_operator(marks);
  if (!found || sees_numbered_argument()) return std::nullopt;
  const bool stands_alone = is_expression && sees(")", marks + found->tokens);
  while (!stands_alone && !fixities_.is_declared(sort, found->name)) {
    if (found->tokens == 1 && peek(marks).kind != TokenKind::Operator) return std::nullopt;
    if (found->tokens == 1) break;
    found->name.remove_suffix(peek(marks + --found->tokens).text.size());
  }
  return Operator{found->name, marks + found->tokens, marks > 0};
}

ast::Name Grammar::take_operator(ast::Sort sort) {
  const Operator found = operator_ahead(sort).value();
  at_ += found.tokens;
  return repair_utf8(found.name);
}

ast::Name Grammar::new_operator() {
  const std::optional<Operator> found = longest_operator();
  if (!found) unexpected("an operator");
  at_ += found->tokens;
  return ast::Name(found->name);
}

std::optional<ast::Fixity> Grammar::next_operator(ast::Sort sort, int level) const {
  const std::optional<Operator> found = peek().column == 1 ? std::nullopt : operator_ahead(sort);
  if (!found) return std::nullopt;
  if (sort == ast::Sort::Expression && (found->name == "|" || sees(")", found->tokens)))
    return std::nullopt;
  const std::optional<ast::Fixity> fixity = fixities_.find(sort, found->name);
  if (!fixity && sees(":")) return std::nullopt;
  if (!fixity) refuse("syntax", peek().span, fmt::format("unknown operator `{}`", found->name));
  return fixity->level >= level ? fixity : std::nullopt;
}

ast::Module Grammar::module() {
  ast::Module module;
  for (add_comments(module); peek().kind != TokenKind::End; add_comments(module)) {
    if (peek().column != 1) unexpected("a definition or an expression in column 1");
    module.items.push_back(item());
  }
  return module;
}

ast::Expr Grammar::lone_expression(const ast::Module& context) {
  for (const ast::Item& it : context.items) {
    if (const auto* infix = std::get_if<ast::item::Infix>(&it)) fixities_.declare(*infix);
  }
  ast::Expr result = expression();
  if (peek().kind != TokenKind::End) unexpected("the end of the expression");
  return result;
}

// Comments inside an item come after it.
void Grammar::add_comments(ast::Module& module) {
  constexpr std::string_view arrow = "-- => ";
  ast::item::Input* input =
      module.items.empty() ? nullptr : std::get_if<ast::item::Input>(&module.items.back());
  std::vector<ast::item::Comment> others;
  for (; comments_taken_ < input_.comments.size(); ++comments_taken_) {
    const Token& comment = input_.comments[comments_taken_];
    if (comment.span.begin > peek().span.begin) break;
    std::string text = repair_utf8(comment.text);
    for (std::size_t at = 0; (at = text.find("\u00A0", at)) != std::string::npos;)
      text.replace(at, 2, " ");
    text.erase(text.find_last_not_of(" \t\r") + 1);
    if (input != nullptr && !input->expected && text.starts_with(arrow)) {
      input->expected = text.substr(arrow.size());
    } else {
      others.push_back({std::move(text)});
    }
  }
  for (ast::item::Comment& it : others) module.items.emplace_back(std::move(it));
}

ast::Item Grammar::item() {
  if (accept("def")) return definition();
  if (accept("execute")) return ast::item::Execute{expression()};
  if (sees("load") || sees("loadFile")) return load();
  if (sees("infixl") || sees("infixr") || sees("infix")) return infix_declaration();
  if (std::optional<ast::Item> declaration = type_declaration()) return std::move(*declaration);
  return ast::item::Input{expression()};
}

ast::Item Grammar::definition() {
  const Token& first = peek();
  if (sees("pattern") && peek(1).kind == TokenKind::Name && sees_types_before(":=")) {
    next();
    ast::Name defined = name();
    Parameters taken = typed_parameters(":=");
    expect(":=");
    return ast::item::Definition{std::move(defined), pattern_function_of(std::move(taken), first)};
  }
  const bool is_operator = accept("(");
  ast::Name defined = is_operator ? new_operator() : name();
  if (is_operator) expect(")");
  ast::Expr value = right_side(defined, first);
  return ast::item::Definition{std::move(defined), std::move(value)};
}

ast::Item Grammar::infix_declaration() {
  using enum ast::Associativity;
  const ast::Associativity associativity = sees("infixl") ? Left : sees("infixr") ? Right : None;
  next();
  const bool is_pattern = accept("pattern");
  if (!is_pattern) expect("expression");
  const auto level = static_cast<int>(small_number(9));
  ast::item::Infix infix{is_pattern ? ast::Sort::Pattern : ast::Sort::Expression,
                         new_operator(),
                         {associativity, level}};
  fixities_.declare(infix);
  return infix;
}

ast::Item Grammar::load() {
  const Token& first = next();
  const auto* path = std::get_if<ast::literal::String>(&peek().literal);
  if (path == nullptr) unexpected("a path in quotes");
  next();
  return ast::item::Load{path->text, since(first)};
}

ast::Module parse_module(std::string_view text, std::uint32_t offset) {
  return Grammar(text, offset).module();
}

ast::Expr parse_expression(std::string_view text, std::uint32_t offset, const ast::Module& module) {
  return Grammar(text, offset).lone_expression(module);
}

}  // namespace matchsmith::egison
