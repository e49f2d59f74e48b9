// The predefined names of the core language.
#pragma once

#include <array>
#include <string_view>

namespace matchsmith::core::generators {

enum class Predefined {
  Fail,
  Print,
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Less,
  AtMost,
  Greater,
  AtLeast,
};

// In the order of Predefined.
inline constexpr auto predefined_names = std::to_array<std::string_view>(
    {"fail", "print", "+", "-", "*", "div", "mod", "<", "<=", ">", ">="});

constexpr std::string_view name_of(Predefined which) {
  return predefined_names.at(static_cast<std::size_t>(which));
}

}  // namespace matchsmith::core::generators
