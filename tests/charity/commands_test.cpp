// The commands on Charity programs, as a user runs them.
#include "tests/commands/command.hpp"

namespace matchsmith {
namespace {

using CharityCommand = Command;

TEST_F(CharityCommand, RunPrintsValuesWithTheirTypes) {
  write("p.ch", "def f = 0 => \"\" | n => \"a\".\n(f 0, (f 1, ())).\n");
  for (const std::string engine : {"optimized", "reference", "both"}) {
    const std::string run = "matchsmith run p.ch --engine " + engine;
    EXPECT_EQ(shell(run + " -e '[]'").out,
              "([], (\"a\", ())) : list(char) * (list(char) * 1)\n[] : list(A)\n");
    expect(run + " -e 'mod_int(1, 0)'", 1, "-e:1:1: error: division by zero");
    expect(run + " --fuel 2", 3, "a limit was reached");
    const Ran refused = shell(run + " -e '{true => 1} true'");
    EXPECT_EQ(refused.status, 2);
    EXPECT_EQ(refused.out, "");
  }
  expect("matchsmith run p.ch --trace", 0, "\n    ▷int  0\n");
  expect("matchsmith run p.ch -e 'f true' --json", 2, "\"kind\": \"type\"");
}

TEST_F(CharityCommand, ReadsOtherFiles) {
  expect("mkdir lib sub", 0, "");
  write("lib/far.ch", "def far = () => 1.");
  write("sub/near.ch", "def near = () => 2.\ndef bad = true => 1.");
  write("sub/p.ch",
        ":set appendpath \"lib\". rf \"far.ch\". :r \"near.ch\". (far, near). :q. not read");
  expect("matchsmith run sub/p.ch", 2, "sub/near.ch:2:11: error: the patterns are incomplete");
  write("sub/near.ch", "def near = () => 2.");
  expect("matchsmith fmt sub/p.ch -o sub/q.ch && matchsmith run sub/q.ch && cat sub/q.ch", 0,
         "(1, 2) : int * int");
  write("sub/near.ch", "rf \"near.ch\".");
  expect("matchsmith run sub/p.ch", 2, "this file reads itself");
  write("PRELUDE.ch", "def own = () => 3.");
  expect("echo 'rf \"PRELUDE.ch\". own.' | matchsmith run - --lang charity", 0, "3 : int");
}

TEST_F(CharityCommand, CompileAndCheck) {
  const std::string file = " $ROOT/corpus/charity/original/unfold.ch";
  EXPECT_EQ(shell("matchsmith compile" + file + " -o core.ch && matchsmith run core.ch").out,
            shell("matchsmith run" + file).out);
  expect("matchsmith check" + file, 0, "");
  expect("matchsmith compile $ROOT/corpus/charity/thesis/ranges.ch --to svg --stats", 0,
         "r &lt; 7");
  expect("matchsmith check $ROOT/corpus/charity/original/incomplete_nested.ch --json", 2,
         "\"witness\": \"(false, 1)\"");
  write("p.ch", "def f = _ => 1 | 0 => 2.\ndef f = _ => 3.");
  expect("matchsmith check p.ch", 1, "p.ch:1:18: warning: no input reaches");
  expect("matchsmith check p.ch", 1, "p.ch:2:5: warning: `f` is defined again");
}

TEST_F(CharityCommand, ATypeThatIsDeclaredAgainKeepsItsFirstMeaning) {
  write("p.ch",
        "data bool -> C = true | false: 1 -> C.\ndata list(A) -> C = nil: 1 -> C % empty\n"
        "  | cons: A * C -> C.\ndata truth -> C = unsure | true: 1 -> C.\n[lt_int(1, 2)].\n");
  expect("matchsmith check p.ch", 1,
         "p.ch:1:6: warning: `bool` is declared already, so this declaration of `bool` is ignored");
  expect("matchsmith run p.ch", 0, "p.ch:4:28: warning: `true` is declared already");
  for (const std::string command : {"fmt", "compile"}) {
    expect("matchsmith " + command + " p.ch -o q.ch && cat q.ch", 0,
           "data list(A) -> C = nil: 1 -> C | cons: A * C -> C.");
    EXPECT_EQ(shell("matchsmith run q.ch").out, "[true] : list(bool)\n");
  }
  expect("matchsmith run p.ch -e unsure", 2, "`unsure` is not defined");
}

TEST_F(CharityCommand, PrintedProgramsCaptureNoName) {
  write("p.ch",
        "def f{lt_int} = 0..9 => 1 | _ => 2.\nf{(a, b) => true} 5.\n"
        "def rf{p0, v} = (a, p1) => (a, p0 v p1).\n(rf{code, decode} (3, 4)).\n");
  for (const std::string command : {"fmt", "compile"}) {
    EXPECT_EQ(shell("matchsmith " + command + " p.ch -o q.ch && matchsmith run q.ch").out,
              "1 : int\n(3, 4) : int * int\n");
  }
}

TEST_F(CharityCommand, ThousandsOfLiteralsCompile) {
  std::string text = "def f = ";
  for (int i = 0; i < 2000; ++i) text += std::to_string(i) + " => " + std::to_string(-i) + " | ";
  write("p.ch", text + "_ => 1.\nf 1234.");
  expect("matchsmith compile p.ch -o q.ch && matchsmith run q.ch", 0, "-1234 : int");
}

TEST_F(CharityCommand, DeepNestingRunsOrIsRefused) {
  const auto nested = [](std::size_t depth) {
    std::string text =
        "data n -> C = z: 1 -> C | s: C -> C. {| z: () => 0 | s: k => add_int(k, 1) |} ";
    for (std::size_t i = 0; i < depth; ++i) text += "s ";
    return text + "z.";
  };
  write("deep.ch", nested(10'000));
  expect("matchsmith run deep.ch --engine both", 0, "10000 : int");
  write("deeper.ch", nested(200'000));
  expect("matchsmith check deeper.ch", 3, "nested more than");
}

TEST_F(CharityCommand, CampaignsPassAndRefuteThePrintedRules) {
  expect("matchsmith gen --lang charity --seed 1 --cases 5 --out cases && matchsmith replay cases",
         0, "5 pass");
  expect("matchsmith fuzz --lang charity --seed 1 --cases 100 --out ours", 0,
         "No disagreement found");
  expect(
      "matchsmith fuzz --lang charity --oracle thesis/discarded-variable --seed 1 --stop-after 1 "
      "--out out",
      1, "is not defined");
  expect("matchsmith replay out --promote --out kept", 1, "still fails");
  expect("matchsmith replay kept && cat kept/*.ch", 0, "% refutes: thesis/discarded-variable");
  expect("matchsmith report out; cat out/report.html", 0, "Our decision DAGs");
  expect("matchsmith replay $ROOT/tests/formats/1/charity-finding", 1, "still fails");
}

TEST_F(CharityCommand, LibFuzzerRuns) {
  if (getenv("MATCHSMITH_FUZZERS") == nullptr) GTEST_SKIP() << "the fuzzers are not built";
  expect("matchsmith fuzz --lang charity --engine libfuzzer --cases 12 --seed 1 --jobs 1", 0,
         "No disagreement found");
}

}  // namespace
}  // namespace matchsmith
