#include "syntax/lazy/names.hpp"

#include <map>

namespace matchsmith::lazy {

std::string_view unqualified(std::string_view name) {
  return name.starts_with(prelude_qualifier) ? name.substr(prelude_qualifier.size()) : name;
}

bool is_symbol(char c) {
  return std::string_view("!#$%&*+./<=>?@\\^|-~:").find(c) != std::string_view::npos;
}

bool is_operator(std::string_view name) { return is_symbol(unqualified(name).front()); }

bool is_constructor(std::string_view name) {
  const char first = unqualified(name).front();
  return (first >= 'A' && first <= 'Z') || first == ':' || first == '(' || first == '[';
}

Fixity fixity_of(std::string_view name) {
  using enum Associativity;
  static const std::map<std::string_view, Fixity> table{
      {".", {9, Right}},  {"^", {8, Right}},   {"*", {7, Left}},       {"div", {7, Left}},
      {"mod", {7, Left}}, {"rem", {7, Left}},  {"quot", {7, Left}},    {"+", {6, Left}},
      {"-", {6, Left}},   {":", {5, Right}},   {"++", {5, Right}},     {"==", {4, None}},
      {"/=", {4, None}},  {"<", {4, None}},    {"<=", {4, None}},      {">", {4, None}},
      {">=", {4, None}},  {"elem", {4, None}}, {"notElem", {4, None}}, {"&&", {3, Right}},
      {"||", {2, Right}}, {"$", {0, Right}},   {"$!", {0, Right}},     {"seq", {0, Right}},
  };
  const auto found = table.find(unqualified(name));
  return found == table.end() ? Fixity{9, Left} : found->second;
}

bool has_unsure_fixity(std::string_view name) {
  return unqualified(name) == "\\\\" || unqualified(name) == "on";
}

std::string as_prefix(std::string_view name) {
  return is_operator(name) ? "(" + std::string(name) + ")" : std::string(name);
}

std::string as_infix(std::string_view name) {
  return is_operator(name) ? std::string(name) : "`" + std::string(name) + "`";
}

}  // namespace matchsmith::lazy
