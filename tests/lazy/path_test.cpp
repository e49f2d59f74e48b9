// The arguments that take a run along a path.
#include "generators/lazy/path.hpp"

#include <gtest/gtest.h>

namespace matchsmith::lazy::generators {
namespace {

Condition booleans(std::initializer_list<std::pair<Place, bool>> wanted) {
  Condition made;
  for (const auto& [place, value] : wanted)
    made.tests.push_back({place, only(value ? 1 : 0), first_heads(2)});
  return made;
}

TEST(LazyPaths, AvoidEveryEarlierRow) {
  Path path{{booleans({{"0", true}, {"1", true}}), false}, {booleans({{"0", false}}), false}};
  for (std::size_t turn = 0; turn < 2; ++turn)
    EXPECT_EQ(solve(path, Rigour::ByItsTests, {}, turn), (Facts{{"0", only(1)}, {"1", only(0)}}));
  path.push_back({booleans({{"1", true}}), true});
  EXPECT_FALSE(solve(path, Rigour::ByItsTests));
}

TEST(LazyPaths, LeaveOpenWhatFollowsTheFailingTest) {
  const Path path{{booleans({{"0", true}, {"1", true}}), false}};
  EXPECT_EQ(solve(path, Rigour::ByItsTests), (Facts{{"0", only(0)}}));
}

TEST(LazyPaths, PassAnUnsteeredTestOnlyByLuck) {
  const Path path{{{{}, false}, false}};
  EXPECT_FALSE(solve(path, Rigour::ByItsTests));
  EXPECT_TRUE(solve(path, Rigour::ByLuck));
}

}  // namespace
}  // namespace matchsmith::lazy::generators
