// `fuzz --engine libfuzzer` and scripts/nightly, on the real targets and on a stand-in that
// crashes.
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "tests/commands/command.hpp"

namespace matchsmith {
namespace {

class RealFuzzers : public Command {
 protected:
  void SetUp() override {
    Command::SetUp();
    if (std::getenv("MATCHSMITH_FUZZERS") == nullptr &&
        !std::filesystem::exists(MATCHSMITH_BUILD "/../build-libfuzzer/fuzzers")) {
      GTEST_SKIP() << "the fuzzers are not built; scripts/test builds them";
    }
  }
};

const std::string with_libfuzzer = "matchsmith fuzz --engine libfuzzer --seed 1 --out out ";
const std::string nightly =
    "MATCHSMITH_MODEL=absent MATCHSMITH=$(command -v matchsmith) GITHUB_STEP_SUMMARY=step.md "
    "\"$ROOT/scripts/nightly\" ";

TEST_F(RealFuzzers, EachGetsATurnAndKeepsACorpus) {
  const Ran ran = shell(
      "mkdir -p out/corpus/core-text; echo 'val x = A' | tee out/corpus/core-text/mine "
      ">out/corpus/core-text/twin; " +
      with_libfuzzer + "--oracle compiled,prove,reader --cases 120 --jobs 1 --json");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
  EXPECT_EQ(ran.err, "");
  const auto summary = nlohmann::json::parse(ran.out);
  for (const char* oracle : {"compiled", "prove", "reader"})
    EXPECT_GT(summary["oracles"][oracle], 0);
  EXPECT_GT(summary["timeline"].back()["edges"], 0);
  EXPECT_GT(summary["corpus"], 4);
  expect("cat out/corpus/core-text/mine out/corpus/core-text/twin", 0, "val x = A\nval x = A");
}

TEST_F(RealFuzzers, ADisagreementBecomesAnOrdinaryFinding) {
  expect(with_libfuzzer + "--target thesis/match-any --stop-after 1 --jobs 1", 1, "1 finding");
  expect("MATCHSMITH_FUZZERS=none matchsmith replay out", 1, "still fails");
  EXPECT_LT(shell("cat out/findings/*/case.pp").out.size(), 150);
}

TEST_F(RealFuzzers, MergingPrunesWhatAddsNothing) {
  expect(
      "for n in 1 2 3 4 5 6; do mkdir -p $n/corpus/core-text; echo \"val x = A # $n\" "
      ">$n/corpus/core-text/input; done; "
      "echo 'val (' >6/corpus/core-text/other; matchsmith merge 1 2 3 4 5 6 --out all",
      0, "were pruned");
  EXPECT_LT(std::stoi(shell("ls all/corpus/core-text | wc -l").out), 5);
  expect("cat all/corpus/core-text/*", 0, "val (");
  expect("matchsmith replay $(grep -l 'val (' all/corpus/*/*)", 0, ": passes\n");
}

// Dies as ASan would on any input that holds `Bad`, and starts with such an input.
constexpr const char* crashing_fuzzer = R"(#!/bin/sh
[ -z "$MATCHSMITH_DESCRIBE" ] || { echo compiled; exit; }
for flag; do
  case $flag in
    -merge=1) exit 1 ;;
    -artifact_prefix=*) input=${flag#*=}crash-1; printf 'val a = Good\nval b = P Bad 1\n' >"$input" ;;
    -*) ;;
    *) [ -d "$flag" ] || input=$flag ;;
  esac
done
grep -q Bad "$input" || exit 0
echo "==$$==ERROR: AddressSanitizer: heap-use-after-free on address 0x$$" >&2
echo 'SUMMARY: AddressSanitizer: heap-use-after-free /some/where/dag.cpp:3:1 in f()' >&2
exit 1
)";

TEST_F(Command, WhatOnlyTheSanitizersSeeIsReducedAndReplayedUnderThem) {
  write("core-differential", crashing_fuzzer);
  const std::string here = "chmod +x core-differential; export MATCHSMITH_FUZZERS=.; ";
  expect(here + with_libfuzzer + "--cases 3", 2, "or choose with --fuzzer core-differential");
  expect(here + with_libfuzzer + "--cases 3 --jobs 1 --fuzzer core-differential", 1,
         "actual:   AddressSanitizer: heap-use-after-free dag.cpp:3:1 in f()");
  EXPECT_EQ(shell("cat out/findings/*/case.pp").out, "val f = Bad\n");
  expect(here + "matchsmith replay out", 1, "crash in compiled");
  expect("MATCHSMITH_FUZZERS=none matchsmith replay out", 3, "only under the sanitizers");
  expect(here + "cp out/findings/*/original.pp crash-1; matchsmith replay crash-1", 1,
         "heap-use-after-free");
}

// The real fast target, beside a script in the place of the one with sanitizers.
const std::string beside_the_fast_twin =
    "export REAL=${MATCHSMITH_FUZZERS-$ROOT/build-libfuzzer/fuzzers} MATCHSMITH_FUZZERS=.; "
    "ln -s \"$REAL/fast\" fast; chmod +x core-differential; mkdir seeds; "
    "printf 'val a = Good\\nval b = P Bad 1\\n' >seeds/one; ";
const std::string one_seed =
    with_libfuzzer + "--fuzzer core-differential --oracle compiled --corpus seeds --cases 1 ";

TEST_F(RealFuzzers, WhatIsNewToTheFastTwinRunsAgainUnderTheSanitizers) {
  write("core-differential", R"(#!/bin/sh
for input; do :; done
grep -qs Bad "$input" || exec "$REAL/core-differential" "$@"
echo "Running: $input"
echo "==$$==ERROR: AddressSanitizer: heap-use-after-free on address 0x$$"
echo 'SUMMARY: AddressSanitizer: heap-use-after-free /some/where/dag.cpp:3:1 in f()'
exit 1
)");
  expect(beside_the_fast_twin + one_seed, 1, "heap-use-after-free dag.cpp:3:1");
  EXPECT_EQ(shell("cat out/findings/*/case.pp").out, "val f = Bad\n");
}

TEST_F(RealFuzzers, SanitizersThatExamineNothingAreNoPass) {
  write("core-differential", "#!/bin/sh\n[ -z \"$MATCHSMITH_DESCRIBE\" ] || echo compiled\n");
  expect(beside_the_fast_twin + one_seed, 2, "core-differential does not run");
}

TEST_F(RealFuzzers, TheFastTwinCountsEdgesAndTheSanitizersSeeWhatWasNew) {
  const Ran ran = shell(with_libfuzzer + "--fuzzer core-differential --cases 30 --jobs 1 --json");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
  const auto summary = nlohmann::json::parse(ran.out);
  EXPECT_GT(summary["timeline"].back()["edges"], 1000);
  EXPECT_EQ(summary["oracles"]["compiled"], 30);
  EXPECT_LT(summary["oracles"]["theorems"], 30);
  EXPECT_GT(summary["sanitized"], 10);
  EXPECT_EQ(summary["unsanitized"], 0);
}

TEST_F(Command, AFuzzerThatCannotRunIsAnErrorAndNoPass) {
  write("core-differential", "#!/bin/sh\necho compiled\n[ -n \"$MATCHSMITH_DESCRIBE\" ]\n");
  expect("chmod +x core-differential; MATCHSMITH_FUZZERS=. " + with_libfuzzer +
             "--fuzzer core-differential",
         2, "core-differential does not run");
}

TEST_F(RealFuzzers, ANightKeepsItsCorpusForTheNext) {
  const std::string night = nightly + "--no-build --targets none --corpus kept --time 1h ";
  const std::string flags = " -- --target thesis/repaired --jobs 1 --cases ";
  expect(night + "--seed 1 --out first" + flags + "12", 0, "No disagreement found");
  EXPECT_GT(std::stoi(shell("ls kept/core-differential | wc -l").out), 1);
  // With one input kept, the next night starts from that alone.
  expect("rm kept/*/*; echo 'val x = Kept' >kept/core-differential/mine; " + night +
             "--seed 2 --out second" + flags + "1",
         0, "");
  expect("cat second/corpus/core-differential/*", 0, "Kept");
}

TEST_F(Command, ANightPassesOnlyIfEveryShardRanAndTheCorpusIsSaved) {
  const std::string flags = " --no-build --engines random --targets none --seed 1 --corpus kept ";
  expect(nightly + "shard 1/2" + flags + "--out one -- --cases 20", 0, "No disagreement found");
  expect(nightly + "finish 2" + flags + "--out night one two", 3, "shard 2 of 2 did not finish");
  expect(nightly + "shard 2/2" + flags + "--out two -- --cases 20", 0, "--shard 2/2");
  // As after an upload, which drops empty folders.
  expect("rmdir one/findings two/findings; " + nightly + "finish 2" + flags + "--out night one two",
         0, "holds 10 campaigns");
  expect("ls night", 0, "report.html");
  expect("rmdir kept; touch kept; " + nightly + "finish 2" + flags + "--out night one two", 2,
         "the corpus could not be saved");
  EXPECT_NE(read("step.md").find("**The night failed:**"), std::string::npos);
}

TEST_F(Command, ANightSharesItsTimeAmongItsCampaigns) {
  const std::string plan = "matchsmith nightly --dry-run --seed 3 --time 12s ";
  const std::string start = "matchsmith fuzz --seed 3 --shard 1/1 --out nights/3 --time ";
  EXPECT_EQ(shell(plan + "--languages core --targets python -- --profile bare --jobs=1").out,
            start + "6000ms --lang core --engine random --profile bare '--jobs=1' --choice both\n" +
                start + "2000ms --lang core --engine libfuzzer '--jobs=1' --choice both\n" + start +
                "4000ms --lang typed --target python '--jobs=1'\n");
  EXPECT_EQ(shell(plan + "--adapter mine.py").out, start + "12000ms --adapter mine.py\n");
  expect(plan + "--languages egison --targets python", 2, "leaves out");
  expect(plan + "shard 3/2", 2, "from 1 to 2");
  expect(plan + "finish", 2, "from 1 to");
}

TEST_F(Command, ANightRunsAUsersAdapterInTheirOwnFolder) {
  expect(
      "matchsmith adapter new mine && matchsmith nightly --adapter mine.py --seed 4 -- --cases 6",
      0, "holds 1 campaign");
  expect("cat nights/4/summary.md", 0, "mine.py");
}

TEST_F(Command, AnInterruptedNightIsReportedAndIsNoPass) {
  expect(
      "matchsmith nightly --engines random --targets none --seed 1 -- --jobs 1 & "
      "until grep -qs '^  \"cases\": [1-9]' nights/1/campaigns/*; do sleep 0.05; done; "
      "kill $!; wait $!",
      3, "shard 1 of 1 is undecided");
  expect("cat nights/1/summary.md", 0, "unfinished");
}

TEST_F(Command, ANightFailsForAnEngineThatNeverStartedOrANewFinding) {
  const std::string night = nightly + "--no-build --targets none --seed 1 --corpus kept ";
  expect("export MATCHSMITH_FUZZERS=none; " + night + "--out a -- --cases 5", 2,
         "shard 1 of 1 met an error");
  const std::string faulty_target = " -- --cases 30 --fuzzer ignored --target thesis/match-any";
  expect(night + "--engines random --out b" + faulty_target, 1, "1 finding");
  expect(night + "--engines random --out c --known b" + faulty_target, 0, "No new disagreement");
  expect(night + "--time soon", 2, "expected a time");
}

}  // namespace
}  // namespace matchsmith
