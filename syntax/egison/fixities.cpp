#include "syntax/egison/fixities.hpp"

#include "syntax/egison/lexer.hpp"

namespace matchsmith::egison {

std::optional<ast::Fixity> Fixities::find(ast::Sort sort, std::string_view name) const {
  using enum ast::Associativity;
  using Table = std::map<std::string_view, ast::Fixity>;
  static const Table of_expressions{
      {"^", {Left, 8}},  {"*", {Left, 7}},   {"/", {Left, 7}},   {"%", {Left, 7}},
      {"+", {Left, 6}},  {"-", {Left, 6}},   {"::", {Right, 5}}, {"++", {Right, 5}},
      {"=", {Left, 4}},  {"<", {Left, 4}},   {"<=", {Left, 4}},  {">", {Left, 4}},
      {">=", {Left, 4}}, {"&&", {Right, 3}}, {"||", {Right, 2}}, {"$", {Right, 0}},
      {"^'", {Left, 8}}, {"*'", {Left, 7}},  {"/'", {Left, 7}},  {"+'", {Left, 6}},
      {"-'", {Left, 6}}, {".", {Left, 7}},   {".'", {Left, 7}},  {"∧", {Left, 7}},
      {"==", {Left, 4}}, {"/=", {Left, 4}}};
  static const Table of_patterns{{"^", {None, 8}},  {"/", {None, 7}},   {"*", {Right, 7}},
                                 {"+", {Right, 6}}, {"::", {Right, 5}}, {"++", {Right, 5}},
                                 {"&", {Right, 3}}, {"|", {Right, 2}},  {"*:", {Left, 5}}};
  if (const auto it = declared_.find({sort, ast::Name(name)}); it != declared_.end())
    return it->second;
  const Table& table = sort == ast::Sort::Expression ? of_expressions : of_patterns;
  if (const auto it = table.find(name); it != table.end()) return it->second;
  return is_operator_name(name) ? std::nullopt : std::optional(ast::Fixity{Left, 7});
}

}  // namespace matchsmith::egison
