// The commands on Egison programs, as a user runs them.
#include "tests/commands/command.hpp"

namespace matchsmith {
namespace {

using EgisonCommand = Command;

TEST_F(EgisonCommand, RunPrintsEachValueAndGoesOnAfterAnError) {
  write("p.egi", "def f x := 1 + last x\nf [1]\nf []\nexecute print \"hi\"\n(f [2], \"s\")\n");
  for (const std::string engine : {"optimized", "reference", "both"}) {
    const Ran ran = shell("matchsmith run p.egi -e 'f [9]' --engine " + engine);
    EXPECT_EQ(ran.status, 1);
    EXPECT_EQ(ran.out, "2\nhi\n(3, \"s\")\n10\n");
    EXPECT_TRUE(ran.err.starts_with("p.egi:1:16: error: the value does not fit")) << ran.err;
  }
  write("q.egi", "matchAll [1] as list eq with $x :: _ -> x\n");
  expect("matchsmith run q.egi --trace", 0, "MA-SOMETHING-PATVAR  $x");
  expect("matchsmith run q.egi -e nats --fuel 1000", 3, "-e:1:1: error: a limit was reached");
  expect("matchsmith run q.egi -e '[| 1'", 2, "-e:1:5: error: expected `|]`");
  expect("matchsmith run q.egi -e 'S.first 1'", 1, "-e:1:1: error: `S.first` is not defined");
  expect("matchsmith run q.egi -e 'head xs'", 1, "found the symbol `xs`, which is not defined");
  expect("matchsmith run - --lang egison -e 'head []' --json <q.egi", 1,
         "\"kind\": \"runtime-error\"");
}

TEST_F(EgisonCommand, MainRunsUnlessTheProgramOrTheUserCallsSomething) {
  write("p.egi", "def main args := print \"hi\"\n");
  EXPECT_EQ(shell("matchsmith run p.egi").out, "hi\n");
  EXPECT_EQ(shell("matchsmith run p.egi -e 1").out, "1\n");
  write("q.egi", "def main n := n + 1\nmain 2\n");
  expect("matchsmith run q.egi", 0, "3\n");
}

TEST_F(EgisonCommand, BothEnginesGetTheSameInputAndWriteOnce) {
  write("p.egi", R"(def main args := do
  let first := readChar ()
  let port := openOutputFile "out"
  eachLine (\line -> printToPort port (show (read line + 1)))
  closeOutputPort port
  let text := readFile "out"
  write (S.cons first text)
  rand 1 1000000
)");
  for (const std::string engine : {"optimized", "both"}) {
    const Ran ran = shell("matchsmith run p.egi --engine " + engine, "é1\n2");
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_EQ(ran.out, "é2\n3\n");
  }
  expect("matchsmith run p.egi </dev/null", 1, "the input has ended");
  expect("matchsmith run p.egi -e 'io (readFile \"none\")'", 1, "cannot open none: No such file");
}

TEST_F(EgisonCommand, APatternTooManyIsAWarning) {
  write("p.egi", "def one := \\p => ~p :: _\nmatchAll [1, 2] as set eq with one $x #0 -> x\n");
  for (const std::string engine : {"optimized", "reference"}) {
    const Ran ran = shell("matchsmith run p.egi --engine " + engine);
    EXPECT_EQ(ran.status, 0);
    EXPECT_EQ(ran.out, "[1, 2]\n");
    EXPECT_TRUE(ran.err.starts_with("p.egi:2:32: warning: the pattern function takes fewer"))
        << ran.err;
    expect("matchsmith run p.egi -e 'match [1] as set eq with one -> 0' --engine " + engine, 1,
           "was given no pattern for `~p`");
  }
  expect("matchsmith check p.egi", 1, "p.egi:2:32: warning: the pattern function takes fewer");
}

TEST_F(EgisonCommand, SymPyAgreesAndIsNotTakenOnTrust) {
  if (shell("/usr/bin/python3 -c 'import sympy'").status != 0) GTEST_SKIP() << "SymPy is missing";
  expect("matchsmith fuzz --lang egison --target sympy --cases 10 --seed 1 --jobs 1", 0,
         "No disagreement found");
  write("p.egi", "[x]\n");
  expect("matchsmith replay p.egi --target sympy", 3, "SymPy is asked only about scalars");
}

TEST_F(EgisonCommand, LoadFileTakesTheDefinitionsOfAnother) {
  write("a.egi", "load \"lib/core/base.egi\"\nloadFile \"b.egi\"\ndef two := 2\n(one, two)\nbad\n");
  write("b.egi", "loadFile \"a.egi\"\ndef one := 1\ndef two := 0\ndef bad := 1 / 0\n9\n");
  const Ran ran = shell("matchsmith run a.egi");
  EXPECT_EQ(ran.out, "(1, 2)\n");
  EXPECT_TRUE(ran.err.starts_with("b.egi:4:12: error: division by zero")) << ran.err;
  expect("rm b.egi; matchsmith check a.egi", 2, "a.egi:2:1: error: there is no such file");
  expect("matchsmith replay a.egi", 2, "a test case must be one file");
}

TEST_F(EgisonCommand, CompileCheckAndFormat) {
  write("p.egi",
        "def m := algebraicDataMatcher | box string\nmatchAll [Box \"<&\"]   as list m with _ ++ "
        "box #\"<&\" :: _ -> 7\n");
  expect("matchsmith compile p.egi -o q.egi && matchsmith run q.egi && cat q.egi", 0,
         "[7]\ndef m :=\n  let self' :=");
  expect("matchsmith compile p.egi --to svg", 0, "#&quot;&lt;&amp;&quot;");
  expect("matchsmith fmt p.egi", 0, "] as list m with\n  | _ ++ box");
  expect("matchsmith check p.egi", 0, "");
  write("w.egi", "match 1 as integer with _ :: _ -> 0\n");
  expect("matchsmith check w.egi", 1, "w.egi:1:25: warning: the matcher has no clause for");
  expect("matchsmith prove p.egi", 2, "is for the core language");
}

TEST_F(EgisonCommand, FuzzReportAndReplay) {
  expect("matchsmith fuzz --lang egison --cases 60 --seed 1 --jobs 1 --out out --json", 0,
         "\"findings\": []");
  expect("matchsmith report out && cat out/report.html", 0, "MA-PP-FAIL");
  write("p.egi", "1 + 1\n-- => 3\n");
  expect("matchsmith replay p.egi", 1, "expectations");
}

TEST_F(EgisonCommand, LibFuzzerRuns) {
  if (getenv("MATCHSMITH_FUZZERS") == nullptr) GTEST_SKIP() << "the fuzzers are not built";
  expect("matchsmith fuzz --lang egison --engine libfuzzer --cases 12 --seed 1 --jobs 1", 0,
         "No disagreement found");
}

}  // namespace
}  // namespace matchsmith
