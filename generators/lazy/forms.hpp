// Short ways to write syntax.
#pragma once

#include <algorithm>

#include "syntax/lazy/ast.hpp"

namespace matchsmith::lazy::generators {

inline ast::Expr name(std::string text) { return {ast::Name{std::move(text)}}; }
inline ast::Expr number(std::size_t value) {
  return {ast::Literal(static_cast<std::int64_t>(value))};
}
inline ast::Expr text(const std::string& ascii) {
  return {ast::Literal(std::u32string(ascii.begin(), ascii.end()))};
}

inline ast::Expr call(ast::Expr function, std::vector<ast::Expr> arguments) {
  if (arguments.empty()) return function;
  return {ast::Apply{std::move(function), std::move(arguments)}};
}
inline ast::Expr call(std::string function, std::vector<ast::Expr> arguments) {
  return call(name(std::move(function)), std::move(arguments));
}
inline ast::Expr infix(std::string op, std::vector<ast::Expr> operands) {
  return {ast::Infix{{std::move(op)}, std::move(operands[0]), std::move(operands[1])}};
}
inline ast::Expr construct(const std::string& constructor, std::vector<ast::Expr> fields) {
  if (constructor == ":") return infix(":", std::move(fields));
  if (constructor.starts_with('(')) return {ast::Tuple{std::move(fields)}};
  return constructor == "[]" ? ast::Expr{ast::List{}} : call(constructor, std::move(fields));
}

inline ast::Pattern variable(std::string text) { return {ast::pattern::Variable{std::move(text)}}; }

// Without the `x@`, `!` and `~` around it.
inline const ast::Pattern& without_marks(const ast::Pattern& whole) {
  if (const auto* it = std::get_if<ast::pattern::As>(&whole.form)) return without_marks(*it->inner);
  if (const auto* it = std::get_if<ast::pattern::Strict>(&whole.form))
    return without_marks(*it->inner);
  const auto* it = std::get_if<ast::pattern::Lazy>(&whole.form);
  return it != nullptr ? without_marks(*it->inner) : whole;
}

inline ast::Clause plain_clause(std::vector<ast::Pattern> patterns, ast::Expr body) {
  return {std::move(patterns), {{{}, std::move(body)}}};
}
inline ast::Declaration binding(std::string text, ast::Expr value) {
  return {ast::Function{std::move(text), {plain_clause({}, std::move(value))}}};
}

inline bool same(const Type& left, const Type& right) {
  return left.head == right.head && std::ranges::equal(left.arguments, right.arguments, same);
}
inline Type list_of(Type element) { return {"[]", {std::move(element)}}; }

}  // namespace matchsmith::lazy::generators
