// What the scalar functions give at a point.
#pragma once

#include <optional>

#include "oracles/egison/algebra/table.hpp"

namespace matchsmith::egison::oracles {

// The simplifier takes every atom for positive. So a program's root, logarithm or power has a
// meaning only if the form of its argument gives its sign. In a result, the value gives it.
enum class SignFrom { Form, Value };

bool is_scalar_function(std::string_view name, std::size_t arity);
// The library's function of this name. Throws Unsupported and Singular.
Quantity scalar_function(std::string_view name, const std::vector<Quantity>& arguments,
                         SignFrom source);

// A constant such as `i`, or else a rational between 1/4 and 2 that depends on the name and point.
Quantity symbol_at(const std::string& name, std::uint64_t point);
// A smooth function that depends on the name and point.
Dual unknown_function(const std::string& name, const std::vector<Dual>& arguments,
                      std::uint64_t point);
// Nothing unless it is an integer of moderate size.
std::optional<long> integer_of(const Quantity& quantity);

}  // namespace matchsmith::egison::oracles
