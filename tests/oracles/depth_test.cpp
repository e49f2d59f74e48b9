// The oracle `depth` is shown passes that are careless of the stack or of steps, and must object.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "oracles/core/examine.hpp"
#include "oracles/core/warnings/shapes.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::oracles {
namespace {

// The length of the case's text picks the shapes, so each `padding` gets others.
std::string depth_verdict(const Implementation& implementation, std::size_t padding = 0) {
  const std::string text = "val f = \\x. if x = K -> Yes" + std::string(padding, 's') + " fi";
  const CaseReport report = examine(parse_test_case(Source("f.pp", text)),
                                    {{"depth"}, {"commit"}, 10'000}, {}, implementation);
  if (!report.undecided.empty()) return "undecided";
  return report.disagreements.empty() ? "agrees" : report.disagreements.front().actual;
}

std::size_t guards_in(const Program& source) {
  return as<IfFi>(*vals_of(source).front()->value)->branches.front().guards.size();
}

// Takes a frame of the stack for each level, and checks for room in the last `checked` of them.
std::size_t descend(std::size_t levels, std::size_t checked) {
  if (levels < checked) ensure_stack();
  std::array<volatile char, 512> frame{};
  return levels == 0 ? 0
                     : descend(levels - 1, checked) +
                           static_cast<std::size_t>(frame.at(levels % frame.size()));
}

// Stands for a compiler whose passes take a frame for each guard, and check in each or just once.
Implementation with_passes(const std::vector<bool>& checks) {
  return {.compile = [checks](const Program& source, const auto& /*options*/) {
    for (const bool check : checks) {
      ensure_stack();
      descend(guards_in(source), check ? SIZE_MAX : 0);
    }
    return optimized::Compiled{};
  }};
}

TEST(DepthDeathTest, ACompilerThatDoesNotCheckItsStackOverflows) {
  EXPECT_EQ(depth_verdict(with_passes({true})), "agrees");
  const auto on_several_chains = [] {
    for (std::size_t padding = 0; padding < 3; ++padding) {
      depth_verdict(with_passes({false}), padding);
    }
  };
  EXPECT_DEATH(on_several_chains(), "");
}

TEST(Depth, AnUncheckedPassIsSeenThoughAnotherRefusesFirst) {
  if (!can_watch_stack()) GTEST_SKIP() << "ASan owns the stack";
  EXPECT_TRUE(depth_verdict(with_passes({true, false}))
                  .ends_with("the compiler goes ever further without a check"));
}

TEST(Depth, UncheckedStackThatDoesNotGrowIsNoFault) {
  const Implementation roomy{.compile = [](const Program& /*source*/, const auto& /*options*/) {
    descend(64, 0);
    return optimized::Compiled{};
  }};
  EXPECT_EQ(depth_verdict(roomy), "agrees");
}

TEST(Depth, WhereTreesAreDroppedOnlyTheGapsBetweenChecksCount) {
  if (!can_watch_stack()) GTEST_SKIP() << "ASan owns the stack";
  const auto outruns = [](std::size_t checked, StackUse use) {
    return outruns_checks([&] { descend(100, checked); }, use, 16'384);
  };
  EXPECT_TRUE(outruns(0, StackUse::Writes));
  EXPECT_FALSE(outruns(0, StackUse::Checks));
  EXPECT_TRUE(outruns(1, StackUse::Checks));
  EXPECT_FALSE(outruns(SIZE_MAX, StackUse::Writes));
}

TEST(Depth, UnwindingFromALimitIsNoFault) {
  if (!can_watch_stack()) GTEST_SKIP() << "ASan owns the stack";
  struct DeepTree {
    ~DeepTree() { descend(100, 0); }
  };
  const auto work = [] {
    const DeepTree tree;
    Budget(0, "working").spend();
  };
  EXPECT_FALSE(outruns_checks(work, StackUse::Writes, 16'384));
}

TEST(Depth, StepsMayNotDoubleWithEachChoice) {
  const Implementation doubling{.compile = [](const Program& source, const auto& options) {
    const std::size_t choices = std::ranges::count(print(TestCase{source}), '(') > 20 ? 22 : 2;
    Budget(options.steps, "compiling").spend(std::uint64_t{100} << choices);
    return optimized::Compiled{};
  }};
  EXPECT_EQ(depth_verdict(doubling), "they take more");
}

// Each case takes several shapes in a row, so every other length is enough.
TEST(Depth, OurOwnPassesSatisfyItOnEveryShape) {
  for (std::size_t padding = 0; padding < nested_shapes().size(); padding += 2) {
    EXPECT_EQ(depth_verdict({}, padding), "agrees") << padding;
  }
}

}  // namespace
}  // namespace matchsmith::core::oracles
