// The fuzz targets, less the engine.
#include "harness/libfuzzer/core/targets.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "harness/libfuzzer/large_stack.hpp"
#include "harness/libfuzzer/settings.hpp"
#include "syntax/core/json.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core {
namespace {

using Names = std::vector<std::string>;

FuzzSettings settings_of(const FuzzTarget& target, std::map<std::string, std::string> set = {}) {
  return read_fuzz_settings(target.oracles, [&](const char* name) {
    return set.contains(name) ? set[name].c_str() : nullptr;
  });
}

Breeding breeding_of(std::uint64_t seed, std::size_t max_size) {
  return {Choices::seeded(seed), max_size,
          [](std::string_view input) { return std::string(input.substr(input.size() / 2)); }};
}

TEST(FuzzSettings, EachDefaultOracleOfProgramsHasOneTarget) {
  const oracles::SolverChecks solver{[](oracles::CaseContext&) {}, [](oracles::CaseContext&) {}};
  Names expected;
  for (const OracleInfo& oracle : oracles::OracleSet(solver).table()) {
    if (oracle.target == "matchsmith" && !oracle.reads_comments) expected.push_back(oracle.name);
  }
  Names used = settings_of(solver_target(solver)).config.oracles;
  EXPECT_EQ(used, (Names{"prove", "warnings"}));
  for (const std::string& name : settings_of(differential_target()).config.oracles) {
    used.push_back(name);
  }
  EXPECT_TRUE(std::ranges::is_permutation(used, expected));
  EXPECT_EQ(settings_of(text_target()).config.oracles, Names{"reader"});
}

TEST(FuzzSettings, TheEnvironmentOverridesTheDefaults) {
  const FuzzSettings plain = settings_of(differential_target());
  EXPECT_EQ(plain.config.choices, (Names{"commit", "retry"}));
  EXPECT_EQ(plain.config.fuel, 200'000);
  EXPECT_FALSE(plain.describe || plain.channel);

  const FuzzSettings set = settings_of(
      differential_target(), {{"MATCHSMITH_ORACLES", "prove,reader,thesis/match-any,machine"},
                              {"MATCHSMITH_CHOICES", "retry"},
                              {"MATCHSMITH_FUEL", "5"},
                              {"MATCHSMITH_CHANNEL", "9"},
                              {"MATCHSMITH_DESCRIBE", "1"}});
  EXPECT_EQ(set.config.oracles, (Names{"machine", "thesis/match-any"}));
  EXPECT_EQ(set.config.choices, Names{"retry"});
  EXPECT_EQ(set.config.fuel, 5);
  EXPECT_EQ(set.channel, 9);
  EXPECT_TRUE(set.describe);
}

TEST(FuzzSettings, ASlowOracleSeesItsShareOnlyIfThatIsAskedFor) {
  constexpr std::uint64_t inputs = 3'200;
  const auto turns_of = [](const std::string& oracles, const std::string& shares) {
    const FuzzSettings settings = settings_of(
        differential_target(), {{"MATCHSMITH_ORACLES", oracles}, {"MATCHSMITH_SHARES", shares}});
    std::map<std::string, std::uint64_t> turns;
    for (std::uint64_t hash = 0; hash < inputs; ++hash) {
      const auto [due, if_new] = settings.shares_for(hash);
      for (const std::string& name : due.oracles) ++turns[name];
      for (const std::string& name : if_new.oracles) ++turns[name + " if new"];
    }
    return turns;
  };
  EXPECT_EQ(turns_of("compiled,theorems", "")["theorems"], inputs);
  EXPECT_EQ(turns_of("compiled,theorems", "1")["compiled"], inputs);
  EXPECT_NEAR(static_cast<double>(turns_of("compiled,theorems", "1")["theorems"]), 100, 40);
  auto turns = turns_of("compiled,heuristics,theorems", "1");
  EXPECT_EQ(turns["heuristics"] + turns["heuristics if new"], inputs);
  EXPECT_EQ(turns["theorems if new"], 0);
  // No input goes without an oracle.
  EXPECT_EQ(turns_of("heuristics,theorems", "1")["heuristics"], inputs);
}

TEST(FuzzSettings, ABadValueIsRefusedByName) {
  for (const auto& [name, value] :
       std::map<std::string, std::string>{{"MATCHSMITH_CHOICES", "both"},
                                          {"MATCHSMITH_FUEL", "0"},
                                          {"MATCHSMITH_CHANNEL", "3x"}}) {
    try {
      settings_of(text_target(), {{name, value}});
      ADD_FAILURE() << name;
    } catch (const std::invalid_argument& error) {
      EXPECT_TRUE(std::string(error.what()).starts_with(name)) << error.what();
    }
  }
}

TEST(FuzzTargets, EachTakesItsOwnKindOfInput) {
  const auto examined = [](const FuzzTarget& target, std::string_view input) {
    const std::optional<Answer> answer = target.examine(input, settings_of(target).config);
    return answer ? answer->text : "skipped";
  };
  EXPECT_EQ(examined(differential_target(), "val x = A\r\n"), "val x = A\n");
  EXPECT_EQ(examined(differential_target(), "val = "), "skipped");
  EXPECT_EQ(examined(differential_target(), ""), "skipped");
  EXPECT_EQ(examined(text_target(), "val = \r\n"), "val = \r\n");
  EXPECT_EQ(examined(text_target(), "{"), "skipped");
  EXPECT_EQ(examined(json_target(), "{"), "{");
  EXPECT_TRUE(looks_like_json(examined(json_target(), "val x = A")));
}

TEST(FuzzTargets, ALineOfMutantsStaysSmallAndMostlyConclusive) {
  constexpr std::size_t generations = 600;
  constexpr std::size_t max_size = 1'000;
  const FuzzTarget target = differential_target();
  Names family{""};
  std::size_t conclusive = 0;
  for (std::uint64_t seed = 0; seed < generations; ++seed) {
    Breeding breeding = breeding_of(seed, max_size);
    const std::string made =
        seed % 5 == 4 ? target.cross_over(family.back(), family[family.size() / 2], breeding)
                      : target.mutate(family.back(), breeding);
    ASSERT_LE(made.size(), max_size);
    if (made.empty()) continue;
    const CaseReport report = target.examine(made, settings_of(target).config).value().report;
    ASSERT_TRUE(report.disagreements.empty()) << report.disagreements.front().oracle << "\n"
                                              << made;
    if (report.invalid || !report.undecided.empty()) continue;
    ++conclusive;
    family.push_back(made);
  }
  EXPECT_GT(conclusive, generations * 85 / 100);
}

TEST(FuzzTargets, MutationAloneRefutesAFaultyRule) {
  const FuzzTarget target = differential_target();
  const OracleConfig thesis{{"thesis/choice-expansion"}, {"commit"}, 10'000};
  const std::string seed = "val f = \\x. if E y. x = P y; y = A -> y fi\n# input: f (P A)\n";
  ASSERT_TRUE(target.examine(seed, thesis).value().report.disagreements.empty());
  std::string input = seed;
  for (std::uint64_t turn = 0; turn < 5'000; ++turn) {
    // Too small for most generated programs.
    Breeding breeding = breeding_of(turn, 300);
    input = target.mutate(turn % 8 == 0 || input.empty() ? seed : input, breeding);
    const std::optional<Answer> answer = target.examine(input, thesis);
    if (answer && !answer->report.disagreements.empty()) return;
  }
  FAIL() << "no mutant shows the fault";
}

TEST(LargeStack, RunsJobsOnOneThreadAndPassesOnWhatTheyThrow) {
  LargeStack stack;
  std::thread::id first;
  stack.run([&] { first = std::this_thread::get_id(); });
  EXPECT_NE(first, std::this_thread::get_id());
  EXPECT_THROW(stack.run([] { throw LimitReached("deep"); }), LimitReached);
  stack.run([&] { EXPECT_EQ(std::this_thread::get_id(), first); });
}

}  // namespace
}  // namespace matchsmith::core
