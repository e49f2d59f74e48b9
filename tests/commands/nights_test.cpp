// What a campaign must survive when nobody watches it, and what becomes of its findings.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "tests/commands/command.hpp"

namespace matchsmith {
namespace {

using Json = nlohmann::json;

const std::string faulty = "matchsmith fuzz --oracle thesis/match-any,thesis/let-early --seed 1 ";

// Starts `fuzz` as $fuzz, and waits for its first summary with cases in it.
const std::string in_background =
    " & fuzz=$!; until grep -qs '^  \"cases\": [1-9]' out/campaigns/*; do sleep 0.05; done; ";

TEST_F(Command, FourShardsMakeTheUnshardedRun) {
  const std::string fuzz = "matchsmith fuzz --seed 5 --cases 101 --json --jobs 1 ";
  const Json whole = Json::parse(shell(fuzz + "--out whole").out);
  const auto digest = [](const Json& it) {
    return std::stoull(it["digest"].get<std::string>(), nullptr, 16);
  };
  std::uint64_t digests = 0;
  std::map<std::string, std::uint64_t> sums;
  for (int shard = 1; shard <= 4; ++shard) {
    const Json part = Json::parse(shell(fuzz + fmt::format("--shard {0}/4 --out {0}", shard)).out);
    digests += digest(part);
    for (const char* key : {"cases", "evaluations", "invalid"})
      sums[key] += part[key].get<std::uint64_t>();
  }
  EXPECT_EQ(digests, digest(whole));
  for (const auto& [key, sum] : sums) EXPECT_EQ(sum, whole[key]) << key;
  expect("matchsmith merge 1 2 3 4 --out all", 0, "all holds 4 campaigns and 0 findings");
  expect("matchsmith merge 1 nowhere --out all", 2,
         "nowhere: error: this is not a campaign's folder");
}

TEST_F(Command, ACampaignSurvivesBeingKilledAtAnyMoment) {
  const std::string fuzz = faulty + "--cases 600 --json --out ";
  const Json whole = Json::parse(shell(fuzz + "whole").out);
  for (const char* delay : {"0.02", "0.05", "0.1", "0.15", "0.2", "0.3"}) {
    const Ran ran =
        shell(fmt::format("{}out >/dev/null & sleep {}; kill -9 $!; wait; mkdir -p out/findings; "
                          "matchsmith replay out --json",
                          fuzz, delay));
    EXPECT_LE(ran.status, 1) << ran.err;
    const Json replayed = Json::parse(ran.out);
    for (const Json& result : replayed["results"]) EXPECT_EQ(result["status"], "fails");
  }
  const Json resumed = Json::parse(shell(fuzz + "out").out);
  EXPECT_EQ(resumed["digest"], whole["digest"]);
  EXPECT_EQ(resumed["findings"].size(), whole["findings"].size());
  expect("! grep -r pending out/findings/*/finding.json", 0, "");
}

TEST_F(Command, AKilledCampaignGoesOnWithItsSeed) {
  const Ran ran = shell("matchsmith fuzz --jobs 1 --time 1h --out out" + in_background +
                        "kill -9 $fuzz; wait; cp out/campaigns/* before.json; "
                        "matchsmith fuzz --time 1ms --out out --json");
  const Json before = Json::parse(read("before.json"));
  const Json after = Json::parse(ran.out);
  EXPECT_EQ(before["outcome"], "unfinished");
  EXPECT_EQ(after["seed"], before["seed"]);
  EXPECT_EQ(after["resumed_at"], before["cases"]);
}

TEST_F(Command, AnInterruptedCampaignEndsWithItsSummary) {
  for (const std::string signal : {"INT", "TERM"}) {
    expect("rm -rf out; matchsmith fuzz --jobs 1 --time 1h --out out" + in_background + "kill -" +
               signal + " $fuzz; wait $fuzz",
           3, "Undecided: stopped early, with no disagreement so far.\nThe same command goes on");
  }
}

// A limit on the size of files stands in for a full disk: a write fails part of the way through.
TEST_F(Command, AFullDiskLosesNothing) {
  expect(faulty + "--cases 20 --out out", 1, "finding");
  expect("cp -r out before; (ulimit -f 1; " + faulty +
             "--cases 200 --out out; echo status $?) 2>&1 | cat",
         0, "File too large\nstatus 2");
  expect("diff -r before out && matchsmith replay out", 1, "still fails");
  expect(faulty + "--cases 200 --out out", 1, "resumed after 20 programs");
}

TEST_F(Command, ALostOrDamagedFindingIsNeverAPass) {
  const std::string fuzz = "matchsmith fuzz --target thesis/match-any --seed 1 --out out --cases ";
  expect(fuzz + "10", 1, "1 finding");
  expect("rm out/findings/*/finding.json; matchsmith replay out", 2, "has no finding.json");
  expect("matchsmith merge out --out all", 2, "finding.json");
  expect("matchsmith fuzz --cases 3 --out out", 3, "cannot be read");
  expect("rm -r out/findings/*; matchsmith replay out", 3, "which is gone");
}

TEST_F(Command, ACampaignThatIsRunningIsNotStartedTwice) {
  const std::string fuzz = "matchsmith fuzz --seed 1 --jobs 1 --time 1h --out out";
  expect(fuzz + in_background + fuzz + "; status=$?; kill $fuzz; wait; exit $status", 2,
         "already running");
}

TEST_F(Command, KnownFindingsDoNotFailTheNight) {
  expect("matchsmith fuzz --target thesis/match-any --seed 1 --cases 200 --out known", 1,
         "1 finding");
  const std::string fuzz = "matchsmith fuzz --seed 2 --cases 100 --known known ";
  expect(fuzz + "--target thesis/match-any --out quiet", 0, "No new disagreement found");
  expect(fuzz + "--oracle thesis/match-any,thesis/let-early --out loud", 1, "1 new finding");
  expect("ls quiet/findings loud/findings | grep -c -e thesis-", 0, "1");
  expect(fuzz + "--known nowhere", 2, "--known nowhere is not a folder");
  expect("for f in known/findings/*; do echo >$f/finding.json; done; " + fuzz, 2, "is damaged");
}

TEST_F(Command, APromotedFindingIsATestThatCanFail) {
  const std::string promote = "matchsmith replay --promote \"$ROOT/tests/formats/1/finding\"";
  expect(promote, 1, "Promoted to corpus/regressions/finding.pp");
  const std::string test = read("corpus/regressions/finding.pp");
  EXPECT_NE(test.find("# refutes: thesis/"), std::string::npos) << test;
  expect("matchsmith replay corpus", 0, "passes");
  expect("sed -i 's/expect: .*/expect: Other/' corpus/regressions/*; matchsmith replay corpus", 1,
         "expected: Other");
  expect(promote, 2, "exists and differs");
  expect("matchsmith replay --promote corpus --out elsewhere", 2, "only a finding can be promoted");
}

TEST_F(Command, WithoutItsFuzzersTheLibFuzzerEngineSaysHowToBuildThem) {
  expect("MATCHSMITH_FUZZERS=none matchsmith fuzz --engine libfuzzer", 2,
         "scripts/build libfuzzer");
  expect("matchsmith fuzz --corpus .", 2, "for --engine libfuzzer");
}

}  // namespace
}  // namespace matchsmith
