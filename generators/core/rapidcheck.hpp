// The generators, for RapidCheck. They shrink the stream of choices and generate again, so a shrunk
// program is as valid, and a shrunk pattern as linear, as the one it came from.
#pragma once

#include <rapidcheck.h>

#include <iosfwd>

#include "generators/core/generate.hpp"

namespace matchsmith::core {

// RapidCheck finds these by their name, and shows counterexamples as source text.
void showValue(const TestCase& test_case, std::ostream& out);
void showValue(const PatternPtr& pattern, std::ostream& out);
void showValue(const ExprPtr& expr, std::ostream& out);

namespace generators {

rc::Gen<TestCase> test_cases(const Profile& profile = {});
rc::Gen<PatternPtr> patterns(Linearity linearity = Linearity::Any, std::size_t depth = 3);
rc::Gen<ExprPtr> values(std::size_t depth = 3);

}  // namespace generators
}  // namespace matchsmith::core
