#include "generators/core/rapidcheck.hpp"

#include <ostream>

#include "generators/from_choices.hpp"
#include "syntax/core/printer.hpp"

namespace matchsmith::core {

void showValue(const TestCase& test_case, std::ostream& out) { out << '\n' << print(test_case); }
void showValue(const PatternPtr& pattern, std::ostream& out) { out << print(*pattern); }
void showValue(const ExprPtr& expr, std::ostream& out) { out << print(*expr); }

namespace generators {

rc::Gen<TestCase> test_cases(const Profile& profile) {
  return from_choices<TestCase>([=](Choices& choices) { return generate(choices, profile); });
}

rc::Gen<PatternPtr> patterns(Linearity linearity, std::size_t depth) {
  return from_choices<PatternPtr>(
      [=](Choices& choices) { return generate_pattern(choices, linearity, depth); });
}

rc::Gen<ExprPtr> values(std::size_t depth) {
  return from_choices<ExprPtr>([=](Choices& choices) { return generate_value(choices, depth); });
}

}  // namespace generators
}  // namespace matchsmith::core
