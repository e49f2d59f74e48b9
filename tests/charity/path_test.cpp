// The arguments that take a run along a path.
#include "generators/charity/path.hpp"

#include <gtest/gtest.h>

namespace matchsmith::charity::generators {
namespace {

Condition between(std::int64_t low, std::int64_t high) {
  return {{{root_place(0), {low, high}, {INT32_MIN, INT32_MAX}}}};
}

TEST(CharityPaths, FindTheGapBetweenRanges) {
  Path path{{between(0, INT32_MAX)}, {between(0, 4), between(6, INT32_MAX)}};
  for (std::size_t turn = 0; turn < 2; ++turn) {
    const Interval left = solve(path, Rigour::ByItsTests, {}, turn).value().at(root_place(0));
    EXPECT_EQ(std::pair(left.low, left.high), (std::pair<std::int64_t, std::int64_t>(5, 5)));
  }
  path.avoided.push_back(between(5, 5));
  EXPECT_FALSE(solve(path, Rigour::ByItsTests));
}

TEST(CharityPaths, KeepWhatIsKnown) {
  const Path path{{}, {between(INT32_MIN, 3)}};
  EXPECT_TRUE(solve(path, Rigour::ByItsTests, {{root_place(0), {0, 4}}}));
  EXPECT_FALSE(solve(path, Rigour::ByItsTests, {{root_place(0), {0, 3}}}));
}

}  // namespace
}  // namespace matchsmith::charity::generators
