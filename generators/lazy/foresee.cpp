#include "generators/lazy/foresee.hpp"

#include "syntax/lazy/names.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy::generators {
namespace {

// The outermost constructor of a pattern or a value.
template <class Node>
struct Cell {
  std::variant<std::string, ast::Literal> head;
  std::vector<Node> fields;
};

template <class List, class Node>
Cell<Node> first_cell_of(const std::vector<Node>& items) {
  if (items.empty()) return {std::string("[]")};
  return {std::string(":"), {items.front(), Node{List{{items.begin() + 1, items.end()}}}}};
}

template <class Node>
Cell<Node> first_cell_of(const ast::Literal& literal) {
  const auto* characters = std::get_if<std::u32string>(&literal);
  if (characters == nullptr) return {literal};
  if (characters->empty()) return {std::string("[]")};
  return {std::string(":"),
          {Node{ast::Literal(characters->front())}, Node{ast::Literal(characters->substr(1))}}};
}

// What it applies, or else "".
std::string_view function_of(const ast::Expr& value) {
  const auto* applied = std::get_if<ast::Apply>(&value.form);
  const auto* named =
      std::get_if<ast::Name>(applied != nullptr ? &applied->function->form : &value.form);
  return named != nullptr ? std::string_view(named->text) : "";
}

std::optional<Cell<ast::Expr>> first_cell_of(const ast::Expr& value) {
  if (const auto* it = std::get_if<ast::Literal>(&value.form)) return first_cell_of<ast::Expr>(*it);
  if (const auto* it = std::get_if<ast::List>(&value.form))
    return first_cell_of<ast::List>(it->items);
  if (const auto* it = std::get_if<ast::Tuple>(&value.form))
    return Cell<ast::Expr>{tuple_name(it->items.size()), it->items};
  if (const auto* it = std::get_if<ast::Infix>(&value.form); it != nullptr && it->op.text == ":")
    return Cell<ast::Expr>{it->op.text, {**it->left, **it->right}};
  const std::string head(function_of(value));
  if (head.empty() || !is_constructor(head)) return std::nullopt;
  const auto* applied = std::get_if<ast::Apply>(&value.form);
  return Cell<ast::Expr>{head, applied != nullptr ? applied->arguments : std::vector<ast::Expr>()};
}

Outlook outlook_of(const ast::Pattern& pattern, const ast::Expr& value) {
  namespace form = ast::pattern;
  if (function_of(value) == "trace")
    return outlook_of(pattern, std::get<ast::Apply>(value.form).arguments.back());
  const bool diverges = function_of(value) == "undefined" || function_of(value) == "error";
  const auto against = [&](const Cell<ast::Pattern>& wanted) {
    const std::optional<Cell<ast::Expr>> given = first_cell_of(value);
    if (!given) return diverges ? Outlook::Diverges : Outlook::Unsure;
    return wanted.head == given->head ? foresee(wanted.fields, given->fields) : Outlook::Fails;
  };
  return visit_cases(
      pattern.form,
      [](const OneOf<form::Wildcard, form::Variable, form::Lazy> auto&) {
        return Outlook::Matches;
      },
      [&](const form::As& it) { return outlook_of(*it.inner, value); },
      [&](const form::Strict& it) {
        return diverges ? Outlook::Diverges : outlook_of(*it.inner, value);
      },
      [](const form::View&) { return Outlook::Unsure; },
      [&](const ast::Literal& it) { return against(first_cell_of<ast::Pattern>(it)); },
      [&](const form::List& it) { return against(first_cell_of<form::List>(it.items)); },
      [&](const form::Constructor& it) {
        return against({it.name, it.fields});
      });
}

}  // namespace

Outlook foresee(std::span<const ast::Pattern> row, std::span<const ast::Expr> values) {
  Outlook whole = Outlook::Matches;
  for (std::size_t i = 0; i < row.size(); ++i) {
    const Outlook own = outlook_of(row[i], values[i]);
    if (own == Outlook::Fails || own == Outlook::Diverges) return own;
    if (own == Outlook::Unsure) whole = own;
  }
  return whole;
}

}  // namespace matchsmith::lazy::generators
