// What the properties of The Algebra of Patterns share. The `draw` functions run inside a property,
// and RapidCheck shrinks what they draw.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "generators/core/rapidcheck.hpp"

namespace matchsmith::core::reference::algebra {

using generators::Linearity;
using Patterns = std::vector<PatternPtr>;

// Checks a property with RapidCheck. It returns whether its case was a telling one, in which the
// statement was not true for a trivial reason, and the test fails if few were.
void check_property(const std::function<bool()>& property);

// Whether RapidCheck finds a case that breaks the property.
bool is_falsified(const std::function<void()>& property);

ExprPtr expr(const std::string& text);
PatternPtr pattern(const std::string& text);

bool is_linear(const PatternPtr& pattern, Linearity linearity);
bool is_linear_both_ways(const PatternPtr& pattern);
bool is_deterministic(const PatternPtr& pattern);
bool has_names(const PatternPtr& pattern);

PatternPtr draw_pattern(Linearity linearity = Linearity::Any, std::size_t depth = 3);

// Patterns that meet a condition which patterns without names always meet: names are erased at
// random until it holds.
Patterns draw_patterns(std::size_t count, const std::function<bool(const Patterns&)>& condition);

// Values that are random, and values shaped like the patterns.
std::vector<ExprPtr> draw_values(const Patterns& patterns);

// Asserts Definition 6 on such values.
void assert_equivalent(const PatternPtr& left, const PatternPtr& right);

}  // namespace matchsmith::core::reference::algebra
