#include "syntax/egison/indices.hpp"

#include "syntax/limits.hpp"

namespace matchsmith::egison::ast {
namespace {

void add_singles(const std::vector<IndexDeclaration>& indices, std::vector<decl::Single>& singles) {
  ensure_stack();
  for (const IndexDeclaration& index : indices) {
    if (const auto* single = std::get_if<decl::Single>(&index.form)) singles.push_back(*single);
    if (const auto* group = std::get_if<decl::Group>(&index.form))
      add_singles(group->members, singles);
  }
}

}  // namespace

std::string_view mark_of(IndexKind kind) {
  constexpr std::string_view marks[] = {"_", "~", "~_", "|"};
  return marks[static_cast<std::size_t>(kind)];
}

std::vector<decl::Single> singles_of(const std::vector<IndexDeclaration>& indices) {
  std::vector<decl::Single> singles;
  add_singles(indices, singles);
  return singles;
}

// No binding declares the last two kinds, so their letters only have to differ from the others.
Name with_kind(Name name, IndexKind kind) {
  return name += kind == IndexKind::Lower ? "_" : kind == IndexKind::Upper ? "~" : " ";
}

std::string_view without_kinds(std::string_view name) {
  return name.substr(0, name.find_first_of("_~ ", 1));
}

}  // namespace matchsmith::egison::ast
