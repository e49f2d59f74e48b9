// The commands on lazy programs, as a user runs them.
#include "tests/commands/command.hpp"

namespace matchsmith {
namespace {

using LazyCommand = Command;

// Stands in for GHC. It passes the trivial program, and takes any other for one that gives 42.
constexpr const char* wrong_ghc = R"(#!/bin/sh
[ "$1" = --version ] && exec echo "Mock 1"
grep -q 'f True _ = 1' program.hs && printf 'a\n=> 1\n=> error\n' >&2 && exit
grep -h 'Prelude.show' ./*.hs | sed 's/.*/=> 42/' >&2
)";

TEST_F(LazyCommand, RunPrintsValuesAndPlacesErrors) {
  write("p.hs", "f (x : _) = x\nloop = loop + 1\nfirst = 1 + head []\n");
  for (const std::string engine : {"optimized", "reference", "both"}) {
    const std::string run = "matchsmith run p.hs --engine " + engine + " -e ";
    const Ran ran = shell(run + "'trace \"seen\" (f \"ab\")'");
    EXPECT_EQ(ran.out + "|" + ran.err, "'a'\n|seen\n");
    expect(run + "'f []'", 1, "p.hs:1:1: error: the match fails");
    expect(run + "loop", 1, "p.hs:2:8: error: a black hole");
    expect(run + "first", 1, "p.hs:3:13: error: head: empty list");
    expect(run + "'length [1 ..]' --fuel 1000", 3, "a limit was reached");
    expect(run + "g", 2, "-e:1:1: error: `g` is not defined");
  }
  expect("matchsmith run p.hs --trace -e 'f [1]'", 0, "CONS1    M [l3] (x : _) ⇒ ⌈x⌉   ‖ $");
  expect("matchsmith run - --lang lazy -e 'f \"\"' --json <p.hs", 1, "\"kind\": \"fail\"");
}

TEST_F(LazyCommand, CompileCheckAndFormat) {
  write("p.hs", "f \"<\\\"&\"   = 1\n");
  expect("matchsmith compile p.hs -o q.hs && matchsmith run q.hs -e 'f \"<\\\"&\"' && cat q.hs", 0,
         "1\nf = λ(");
  expect("matchsmith compile p.hs --to svg --stats", 0, "&#39;&amp;&#39;");
  expect("matchsmith check p.hs --json", 1, "\"witness\": \"[]\"");
  expect("matchsmith fmt p.hs", 0, "f \"<\\\"&\" = 1\n");
  expect("matchsmith compile p.hs --to json", 2, "compiles to λPMC");
  expect("matchsmith prove p.hs", 2, "is for the core language");
  expect("matchsmith reduce $ROOT/corpus/lazy/programs/queens.hs --test 'grep -q abs {}'", 0,
         "abs");
}

TEST_F(LazyCommand, CheckKnowsPatternBindingsAndHiddenNames) {
  write("p.hs", "Just x = lookup 1 []\nf ~(y : _) = [z | Just z <- y]\n");
  const Ran ran = shell("matchsmith check p.hs 2>&1 | grep warning");
  EXPECT_EQ(ran.out,
            "p.hs:1:1: warning: no alternative matches `Nothing`\n"
            "p.hs:2:5: warning: no alternative matches `[]`\n");
  write("q.hs", "undefined = 0\nf True _ = 1\n");
  expect("matchsmith check q.hs --json", 1, "\"witness\": \"False Prelude.undefined\"");
}

TEST_F(LazyCommand, WalkingALongListKeepsNoneOfIt) {
  write("p.hs", "f n = 1 + last [1 .. n]\n");
  write("peak.py",
        "import os, resource, sys\nos.system(sys.argv[1])\n"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024, file=sys.stderr)\n");
  const auto mebibytes_for = [&](int length) {
    const Ran ran =
        shell("python3 peak.py \"matchsmith run p.hs -e 'f " + std::to_string(length) + "'\"");
    EXPECT_EQ(ran.out, std::to_string(length + 1) + "\n");
    return std::stoi(ran.err);
  };
  EXPECT_LT(mebibytes_for(1'000'000), mebibytes_for(1) + 20);
}

TEST_F(LazyCommand, DeepNestingRunsOrIsRefused) {
  const auto nested = [](std::size_t depth) {
    return "x = " + std::string(depth, '[') + std::string(depth, ']');
  };
  write("deep.hs", nested(10'000));
  expect("matchsmith run deep.hs -e 'length x' --engine both", 0, "1");
  write("deeper.hs", nested(200'000));
  expect("matchsmith check deeper.hs", 3, "nesting is deeper than");
}

TEST_F(LazyCommand, GeneratedCasesReplayAndCampaignsPass) {
  expect("matchsmith gen --lang lazy --seed 1 --cases 5 --out cases && matchsmith replay cases", 0,
         "5 pass");
  expect("matchsmith fuzz --lang lazy --seed 1 --cases 60 --out out", 0, "No disagreement found");
  expect("matchsmith report out && cat out/report.html", 0, "lazy: random");
}

TEST_F(LazyCommand, AFindingIsReducedReplayedReportedAndPromoted) {
  write("ghc", wrong_ghc);
  const std::string mocked = "chmod +x ghc; export PATH=$PWD:$PATH; ";
  expect(mocked + "matchsmith fuzz --lang lazy --target ghc --seed 1 --cases 1 --out out", 1,
         "wrong-result in ghc");
  EXPECT_LT(shell("cat out/findings/*/case.hs").out.size(), 40);
  expect("cat out/findings/*/program.hs", 0, "-- Expected: ");
  expect(mocked + "matchsmith replay out --promote --out kept", 1, "actual:   42");
  expect("matchsmith replay kept && cat kept/*.hs", 0, "-- expect: ");
  expect(mocked + "matchsmith report out", 1, "1 new finding");
  expect(mocked + "matchsmith replay $ROOT/tests/formats/1/lazy-finding --flags=-XStrictData", 1,
         "still fails");
}

TEST_F(LazyCommand, GhcAgrees) {
  if (shell("command -v ghc").status != 0) GTEST_SKIP() << "ghc is not installed";
  expect(
      "matchsmith replay $ROOT/corpus/lazy/haskell/pr*.hs $ROOT/corpus/lazy/haskell/library.hs "
      "--target ghc",
      0, "3 pass");
  expect("matchsmith fuzz --lang lazy --target ghc --seed 1 --cases 6 --jobs 1", 0,
         "Inconclusive  0 programs");
  // With this flag GHC evaluates fields that nothing needs.
  write("lazy.hs", "data B = B Int\nf (B _) = 1\n-- input: f (B (trace \"a\" 2))\n");
  expect("matchsmith replay lazy.hs --target ghc --flags -XStrictData", 1, "wrong-forcing in ghc");
}

TEST_F(LazyCommand, LibFuzzerRuns) {
  if (getenv("MATCHSMITH_FUZZERS") == nullptr) GTEST_SKIP() << "the fuzzers are not built";
  expect("matchsmith fuzz --lang lazy --engine libfuzzer --cases 12 --seed 1 --jobs 1 --out out", 0,
         "No disagreement found");
  expect("matchsmith replay $(ls out/corpus/lazy-differential/* | head -1)", 0, "passes");
}

}  // namespace
}  // namespace matchsmith
