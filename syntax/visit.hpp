// Exhaustive case analysis on a std::variant.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>
#include <variant>

namespace matchsmith {

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

// Lets one case serve several alternatives: `[](const OneOf<A, B> auto& either) { … }`.
template <class Form, class... Wanted>
concept OneOf = (std::same_as<std::remove_cvref_t<Form>, Wanted> || ...);

// Calls the case that takes the alternative held by `variant`. A missing case does not compile.
template <class Variant, class... Cases>
decltype(auto) visit_cases(Variant&& variant, Cases&&... cases) {
  return std::visit(Overloaded{std::forward<Cases>(cases)...}, std::forward<Variant>(variant));
}

}  // namespace matchsmith
