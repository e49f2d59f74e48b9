// The kinds of index, and indices as a binding or a parameter declares them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace matchsmith::egison::ast {

using Name = std::string;

// `_a`, `~a`, `~_a` and `|a`.
enum class IndexKind : std::uint8_t { Lower, Upper, Both, User };
std::string_view mark_of(IndexKind kind);

struct IndexDeclaration;
namespace decl {
struct Single {
  IndexKind kind;
  Name name;
};
// `_(hash_1)..._(hash_count)`
struct Run {
  IndexKind kind;
  Name hash;
  Name count;
};
struct Group {
  enum class Symmetry { Symmetric, Antisymmetric, Joined };
  Symmetry symmetry;
  std::vector<IndexDeclaration> members;
};
}  // namespace decl
struct IndexDeclaration {
  std::variant<decl::Single, decl::Run, decl::Group> form;
};

// Those outside any run, from left to right.
std::vector<decl::Single> singles_of(const std::vector<IndexDeclaration>& indices);

// A variable is known by its name and the kinds of its indices, so `g_i_j` binds the name "g__".
Name with_kind(Name name, IndexKind kind);
std::string_view without_kinds(std::string_view name);

}  // namespace matchsmith::egison::ast
