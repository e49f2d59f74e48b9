#include "tests/laws/support.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <random>
#include <sstream>

#include "reference/core/algebra/build.hpp"
#include "reference/core/algebra/judgements.hpp"
#include "reference/core/overlap.hpp"
#include "reference/core/pattern_names.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/core/walk.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::reference::algebra {
namespace {

constexpr int least_cases = 300;
constexpr int least_telling_cases = 15;

rc::detail::TestResult run_property(const std::function<void()>& property) {
  rc::detail::TestParams parameters = rc::detail::configuration().testParams;
  parameters.maxSuccess = std::max(parameters.maxSuccess, least_cases);
  const std::string name = testing::UnitTest::GetInstance()->current_test_info()->name();
  // The default listener would announce the failures that some tests expect.
  rc::detail::TestListenerAdapter silent;
  return rc::detail::checkTestable(property, rc::detail::TestMetadata{name, name}, parameters,
                                   silent);
}

PatternPtr without_name(const PatternPtr& part, const Name& name) {
  if (is<Binder>(*part) && as<Binder>(*part)->name == name) return wildcard();
  return map_subpatterns(part, [&](const PatternPtr& inner) { return without_name(inner, name); });
}

// A value with the constructors of the pattern, where `fillers` stand for what it leaves open.
ExprPtr shaped_like(const Pattern& shape, const std::function<std::size_t(std::size_t)>& pick,
                    const std::vector<ExprPtr>& fillers) {
  std::vector<ExprPtr> parts;
  for_each_subpattern(
      shape, [&](const PatternPtr& part) { parts.push_back(shaped_like(*part, pick, fillers)); });
  if (pick(6) != 0) {
    if (const auto* constant = as<Constant>(shape)) return make_expr(*constant);
    if (const auto* destruct = as<Destruct>(shape)) {
      return make_expr(Construct{destruct->constructor, parts});
    }
    if (!parts.empty()) return parts[pick(parts.size())];
  }
  return fillers[pick(fillers.size())];
}

}  // namespace

void check_property(const std::function<bool()>& property) {
  int telling = 0;
  const rc::detail::TestResult result = run_property([&] { telling += property() ? 1 : 0; });
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  ASSERT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
  EXPECT_GE(telling, least_telling_cases) << "the property holds almost vacuously";
}

bool is_falsified(const std::function<void()>& property) {
  return run_property(property).is<rc::detail::FailureResult>();
}

ExprPtr expr(const std::string& text) { return program_of("", {text}).inputs.front(); }

PatternPtr pattern(const std::string& text) {
  return clauses_of(*expr("case v of " + text + " -> A")).front().pattern;
}

bool is_linear(const PatternPtr& pattern, Linearity linearity) {
  if (linearity == Linearity::Any) return true;
  return !nonlinearity(*pattern,
                       linearity == Linearity::Positive ? Polarity::Positive : Polarity::Negative);
}

bool is_linear_both_ways(const PatternPtr& pattern) {
  return is_linear(pattern, Linearity::Positive) && is_linear(pattern, Linearity::Negative);
}

bool is_deterministic(const PatternPtr& pattern) {
  Budget budget(10'000'000, "deciding determinism");
  return !ambiguity(*pattern, budget);
}

bool has_names(const PatternPtr& pattern) {
  const PatternNames names = names_of(*pattern);
  return !names.even.empty() || !names.odd.empty();
}

PatternPtr draw_pattern(Linearity linearity, std::size_t depth) {
  return *rc::gen::resize(rc::kNominalSize, generators::patterns(linearity, depth));
}

Patterns draw_patterns(std::size_t count, const std::function<bool(const Patterns&)>& condition) {
  Patterns parts;
  std::vector<std::pair<std::size_t, Name>> erasable;
  while (parts.size() < count) {
    for (const char* name : {"x", "y", "z"}) erasable.emplace_back(parts.size(), Name(name));
    parts.push_back(draw_pattern(Linearity::Any, count == 1 ? 3 : 2));
  }
  while (!condition(parts)) {
    RC_ASSERT_FALSE(erasable.empty());
    const auto chosen = erasable.begin() +
                        *rc::gen::resize(rc::kNominalSize,
                                         rc::gen::inRange<std::ptrdiff_t>(0, std::ssize(erasable)));
    parts[chosen->first] = without_name(parts[chosen->first], chosen->second);
    erasable.erase(chosen);
  }
  return parts;
}

std::vector<ExprPtr> draw_values(const Patterns& patterns) {
  const auto fillers = *rc::gen::container<std::vector<ExprPtr>>(
      4, rc::gen::resize(rc::kNominalSize, generators::values(2)));
  std::minstd_rand random(*rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint16_t>()));
  const auto pick = [&](std::size_t count) { return random() % count; };
  std::vector<ExprPtr> values = fillers;
  for (const PatternPtr& shape : patterns) {
    for (int i = 0; i < 6; ++i) values.push_back(shaped_like(*shape, pick, fillers));
  }
  return values;
}

void assert_equivalent(const PatternPtr& left, const PatternPtr& right) {
  for (const ExprPtr& value : draw_values({left, right})) {
    if (equivalent_on(*left, *right, value)) continue;
    RC_FAIL(print(*left) + " and " + print(*right) + " differ on " + print(*value));
  }
}

}  // namespace matchsmith::core::reference::algebra
