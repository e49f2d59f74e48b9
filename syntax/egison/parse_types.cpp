// Egison 5's types. They are kept as text, for `fmt`, and are never checked.
#include "syntax/egison/grammar.hpp"

namespace matchsmith::egison {
namespace {

int depth_change(std::string_view text) {
  if (text == "(" || text == "[" || text == "{") return 1;
  return text == ")" || text == "]" || text == "}" ? -1 : 0;
}

bool ends_an_item(const Token& token) { return token.kind == TokenKind::End || token.column == 1; }

}  // namespace

// In a typed heading the first colon comes before any arrow.
bool Grammar::sees_types_before(std::string_view end) const {
  for (std::size_t ahead = 0; !sees(end, ahead) && peek(ahead).kind != TokenKind::End; ++ahead) {
    if (sees(":", ahead)) return true;
  }
  return false;
}

// Stops at `end`, a comma or a closing bracket that is outside the type's own brackets.
void Grammar::skip_type(std::string_view end) {
  const std::size_t first = at_;
  for (int depth = 0; !ends_an_item(peek()) && !sees(":="); depth += depth_change(next().text)) {
    if (depth == 0 && (sees(end) || sees(",") || depth_change(peek().text) < 0)) break;
  }
  if (at_ == first) unexpected("a type");
}

Grammar::Parameters Grammar::typed_parameters(std::string_view end) {
  const std::size_t first = at_;
  if (accept("{") && !accept("}")) {
    do skip_type("}");
    while (accept(","));
    expect("}");
  }
  Parameters taken;
  while (!sees(":") && !sees(end))
    taken.patterns.push_back(typed_parameter(taken.roles.emplace_back(ast::Role::Tensor)));
  if (accept(":")) skip_type(end);
  taken.annotation = text_since(first);
  return taken;
}

ast::DataPattern Grammar::typed_parameter(ast::Role& role) {
  const Nesting nesting(*this);
  if (accept("!")) role = ast::Role::InvertedScalar;
  if (peek().kind == TokenKind::Name) return {ast::dp::Variable{name()}};
  if (!accept("(")) return data_atom();
  std::vector<ast::DataPattern> parts = separated(")", [&] {
    ast::DataPattern part = typed_parameter(role);
    if (accept(":")) skip_type(")");
    return part;
  });
  return parts.size() == 1 ? std::move(parts[0])
                           : ast::DataPattern{ast::dp::Tuple{std::move(parts)}};
}

// Egison 4 may use these words as names, so each needs what follows it too.
std::optional<ast::Item> Grammar::type_declaration() {
  if (!sees("inductive") && !sees("declare") && !sees("class") && !sees("instance"))
    return std::nullopt;
  std::size_t length = 1;
  bool has_a_body = false;
  for (; !ends_an_item(peek(length)); ++length)
    has_a_body = has_a_body || sees(":=", length) || sees("where", length);
  const bool names_a_type = peek(1).kind == TokenKind::Name && is_capitalized(peek(1).text);
  if ((sees("class") || sees("instance")) && (sees("{", 1) || names_a_type) && has_a_body)
    refuse("unsupported", peek().span, "type classes are not supported, since types are ignored");
  const bool declares_data =
      sees("inductive") && (names_a_type || sees("pattern", 1)) && has_a_body;
  if (!declares_data && !(sees("declare") && sees("symbol", 1))) return std::nullopt;
  at_ += length;
  return ast::item::Comment{text_since(at_ - length)};
}

}  // namespace matchsmith::egison
