// Campaigns against a made-up language, whose cases say how examining them should go wrong.
#include "harness/campaign.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>
#include <sstream>

#include "harness/files.hpp"

namespace matchsmith {
namespace {

namespace fs = std::filesystem;

class Toy final : public Language {
 public:
  [[nodiscard]] const LanguageInfo& info() const override { return info_; }

  [[nodiscard]] CaseReport examine(const std::string& text, const Examination& /*examination*/,
                                   const StageListener& listener) const override {
    listener("toy", "commit");
    const auto says = [&](char letter) { return text.find(letter) != std::string::npos; };
    if (says('C')) raise(SIGKILL);
    if (says('X')) _exit(0);
    for (volatile bool spinning = says('H'); spinning;) continue;
    if (says('B')) pause();
    CaseReport report{.undecided = says('U') ? "limit: of some kind" : ""};
    if (says('W'))
      report.disagreements.push_back({"wrong-result", "", "right", text, "toy", "commit"});
    return report;
  }

  [[nodiscard]] std::string reduce(const std::string& text, const TextTest& fails) const override {
    if (before_reducing) before_reducing();
    for (const char letter : text) {
      if (fails({letter})) return {letter};
    }
    return text;
  }

  // Campaigns use none of the rest.
  Source as_text(Source file, Console& /*console*/) const override { return file; }
  std::string format(const Source&, const std::string&, Console&) const override { return {}; }
  ExitCode check(const Source&, const std::string&, Console&) const override { return {}; }
  ExitCode run(Source&, const RunRequest&, Console&) const override { return {}; }
  std::string compile(const Source&, const CompileRequest&, Console&) const override { return {}; }
  std::vector<Judgement> prove(const Source&, const Source*, const ProveRequest&,
                               Console&) const override {
    return {};
  }
  [[nodiscard]] Cases generated(std::uint64_t, const std::string&) const override { return {}; }
  [[nodiscard]] Cases enumerated(std::size_t) const override { return {}; }
  [[nodiscard]] Diagnostics validate(const Source&) const override { return {}; }
  void draw(const std::string&, const Disagreement&, const DrawingListener&) const override {}

  std::function<void()> before_reducing;

 private:
  LanguageInfo info_{"toy", {".toy"}, {}, {}, {{"toy", "toy", ""}}};
};

class Campaigns : public testing::Test {
 protected:
  void TearDown() override { fs::remove_all(folder); }

  Plan plan_for(const std::vector<std::string>& texts, std::size_t jobs = 2) {
    return {.language = &toy,
            .cases = {[texts](std::uint64_t index) { return texts.at(index); }, texts.size()},
            .oracles = toy.info().oracles,
            .choices = {"commit"},
            .limits = {1, Duration(60'000)},
            .jobs = jobs,
            .folder = folder};
  }

  static Tally run(const Plan& plan) {
    std::ostringstream silence;
    Console console(silence, silence);
    return run_campaign(plan, console);
  }

  // "kind case-index×count original→reduced", from the files where they have it.
  static std::vector<std::string> digest(const Tally& tally) {
    std::vector<std::string> lines;
    for (const Finding& it : tally.findings) {
      lines.push_back(it.failing.disagreement.kind + " " + std::to_string(it.case_index) + "×" +
                      std::to_string(it.count) + " " +
                      std::string(read_source(it.folder / "original.toy").text()) + "→" +
                      std::string(read_source(it.folder / "case.toy").text()));
    }
    return lines;
  }

  Toy toy;
  fs::path folder = fs::temp_directory_path() / ("matchsmith-test-" + std::to_string(getpid()));
};

using Lines = std::vector<std::string>;

TEST_F(Campaigns, SurviveCrashesAndFindTheSameForAnyNumberOfJobs) {
  for (const std::size_t jobs : {1U, 2U, 5U}) {
    const Tally tally = run(plan_for({"a", "aCb", "U", "aWb", "X", "WW", "a", "C"}, jobs));
    EXPECT_EQ(digest(tally), (Lines{"crash 1×3 aCb→C", "wrong-result 3×2 aWb→W"}));
    EXPECT_EQ(tally.cases, 8);
    EXPECT_EQ(tally.inconclusive, 1);
    EXPECT_TRUE(tally.complete);
  }
}

TEST_F(Campaigns, SurviveACaseThatSpinsOrBlocks) {
  for (const std::string hang : {"H", "B"}) {
    Plan plan = plan_for({hang, "a"}, 1);
    plan.limits.time_limit = Duration(40);
    const Tally tally = run(plan);
    EXPECT_EQ(digest(tally).at(0).substr(0, 9), "timeout 0");
    EXPECT_EQ(tally.cases, 2);
  }
}

TEST_F(Campaigns, SurviveAGeneratorThatCrashes) {
  Plan plan = plan_for({"a", "a"});
  plan.cases.text = [](std::uint64_t index) {
    return std::string(index == 0 && raise(SIGKILL) != 0 ? "" : "a");
  };
  const Tally tally = run(plan);
  ASSERT_EQ(tally.findings.size(), 1);
  EXPECT_EQ(tally.findings[0].failing.disagreement.oracle, "preparation");
  EXPECT_EQ(tally.findings[0].reduction, Reduction::NotReproduced);
  EXPECT_EQ(tally.cases, 2);
}

TEST_F(Campaigns, SaveAFindingBeforeReducingIt) {
  toy.before_reducing = [] { throw std::runtime_error("cut short"); };
  EXPECT_THROW(run(plan_for({"aWb"})), std::runtime_error);
  const fs::path saved = fs::directory_iterator(folder / "findings")->path();
  EXPECT_TRUE(is_finding(saved));
  EXPECT_EQ(read_source(saved / "case.toy").text(), "aWb");
}

TEST_F(Campaigns, ShardsTogetherMakeTheWhole) {
  Plan plan = plan_for({"W0", "W1", "W2", "W3", "W4", "W5", "W6", "W7"});
  plan.max_cases = 7;
  Lines found;
  for (plan.shard = {1, 3}; plan.shard.number <= 3; ++plan.shard.number) {
    found.push_back(digest(run(plan)).at(0));
  }
  EXPECT_EQ(found,
            (Lines{"wrong-result 0×3 W0→W", "wrong-result 1×2 W1→W", "wrong-result 2×2 W2→W"}));
}

TEST_F(Campaigns, StopAfterEnoughFindings) {
  Plan plan = plan_for({"a", "W", "C", "a"});
  plan.max_findings = 1;
  const Tally tally = run(plan);
  EXPECT_EQ(digest(tally), Lines{"wrong-result 1×1 W→W"});
  EXPECT_EQ(tally.cases, 2);
  EXPECT_FALSE(tally.complete);
}

}  // namespace
}  // namespace matchsmith
