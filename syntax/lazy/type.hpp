// Types as they are written. They decide only how a value is printed.
#pragma once

#include <string>
#include <vector>

namespace matchsmith::lazy {

// The head is a type's name, a variable, "->", "[]", "()", "(,)", "(,,)" and so on, or "=>" for a
// context and a type. It is empty if the type is not known.
struct Type {
  std::string head;
  std::vector<Type> arguments;
};

// "()" for no parts, "(,)" for two.
inline std::string tuple_name(std::size_t parts) {
  return "(" + std::string(parts == 0 ? 0 : parts - 1, ',') + ")";
}

}  // namespace matchsmith::lazy
