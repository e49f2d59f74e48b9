// Adapters as a user meets them. Faults are planted in a copy of an adapter, or round a compiler.
#include "tests/commands/command.hpp"

namespace matchsmith {
namespace {

class Adapters : public Command {
 protected:
  // Writes a.py, whose class is the starter's with these members more.
  void starter_with(const std::string& members) const {
    derive("from matchsmith_adapter.starter import MyLanguage as Base", members);
  }
  void ocaml_with(const std::string& members) const {
    ASSERT_EQ(shell("cp $ROOT/docs/example/ocaml_adapter.py .").status, 0);
    derive("from ocaml_adapter import OCaml as Base", members);
  }
  void derive(const std::string& import, const std::string& members) const {
    write("a.py", import +
                      "\nimport os, time\nfrom matchsmith_adapter import *\nclass A(Base):\n " +
                      members + "\nserve(A())\n");
  }
  void script(const std::string& name, const std::string& lines) const {
    write(name, "#!/bin/sh\n" + lines + "\n");
    ASSERT_EQ(shell("chmod +x " + name).status, 0);
  }
  // As `targets` lists it. The path is empty if it is not installed.
  struct Installed {
    std::string line;
    std::string path;
  };
  [[nodiscard]] Installed installed(const std::string& target) const {
    const std::string line = shell("matchsmith targets | grep '^" + target + " .*)$'").out;
    const std::size_t start = line.rfind('(') + 1;
    return {line, line.substr(start, line.rfind(')') - start)};
  }
  // Writes `broken`, which is that compiler except on or.match.
  void plant_crash(const Installed& compiler, const std::string& message) const {
    script("broken", "grep -qs '0 | 1' program.* && echo '" + message + "' >&2 && exit 2\nexec '" +
                         compiler.path + "' \"$@\"");
  }
  [[nodiscard]] bool lacks_ocaml() const { return shell("command -v ocamlc").status != 0; }

  void SetUp() override {
    Command::SetUp();
    write("or.match",
          "match (bool, int) { case (_, 0 | 1) => 1 case (a, n) if n > 5 => 2(a, n) case _ => 3 }\n"
          "input (true, 1) input (true, 7) input (false, 2)");
  }
};

constexpr const char* replay_or = "matchsmith replay or.match --adapter a.py";

TEST_F(Adapters, ANewOneWorksAsItStands) {
  expect("matchsmith adapter new mine", 0, "Wrote mine.py");
  expect("matchsmith adapter new mine", 2, "mine.py exists");
  expect("matchsmith fuzz --adapter mine.py --seed 1 --cases 40 --jobs 1", 0,
         "No disagreement found");
}

TEST_F(Adapters, TheExampleOfTheHowToPassesItsCheck) {
  if (lacks_ocaml()) GTEST_SKIP() << "OCaml is not installed";
  expect("matchsmith adapter check $ROOT/docs/example/ocaml_adapter.py", 0,
         "a planted false warning of an unused alternative is noticed\nThe adapter works");
}

TEST_F(Adapters, TheCheckShowsTheFirstFeatureThatFails) {
  if (lacks_ocaml()) GTEST_SKIP() << "OCaml is not installed";
  ocaml_with(
      "features = ['as']\n def pattern(self, n, p): return super().pattern(n, p).replace(' as ', ' "
      "@ ')");
  const Ran ran = shell("matchsmith adapter check a.py");
  EXPECT_EQ(ran.status, 2);
  for (const char* part :
       {"wrote a program that the compiler refuses", "| 1 @ a ->", "Syntax error"})
    EXPECT_NE(ran.err.find(part), std::string::npos) << ran.err;
}

// The compiler here binds 9 in place of what an as-pattern names.
TEST_F(Adapters, TheCheckGoesOnPastADeclaredBugAndNoOther) {
  if (lacks_ocaml()) GTEST_SKIP() << "OCaml is not installed";
  const std::string faulty =
      "features = ['as']\n def clause(self, c, p, g, b): return super().clause(c, p, g, "
      "'let a = 9 in ' + b if c.pattern.holds('as') else b)\n bugs = ";
  ocaml_with(faulty + "{'1(9)': ['as']}");
  expect("matchsmith adapter check a.py", 0, "bug as: 1(9)\n");
  write("as.match", "match int { case 1 as a => 1(a) } input 1");
  expect("matchsmith replay as.match --adapter a.py", 1, "1(9)");
  for (const char* other : {"{'signal 11': ['as']}", "{'1(9)': ['guards']}"}) {
    ocaml_with(faulty + other);
    expect("matchsmith adapter check a.py", 2, "fails on a trivial match, with as");
  }
}

TEST_F(Adapters, ARemarkExplainsAFailedCheckAndHidesNoWarning) {
  if (lacks_ocaml()) GTEST_SKIP() << "OCaml is not installed";
  const std::string failing =
      "def diagnose(self): return [Command(['sh', '-c', '\"$@\"; exit 1', '-', "
      "*super().diagnose()[-1].words])]";
  const std::string replay = replay_or + std::string(" --oracle adapter-warnings");
  ocaml_with(failing);
  expect(replay, 2, "the compiler refuses");
  ocaml_with(failing +
             "\n def read(self, text): return [*super().read(text), Diagnostic('remark', 1)]");
  expect(replay, 0, "passes");
  ocaml_with(failing + "\n def read(self, text): return [Diagnostic('remark', 1)]");
  expect(replay, 2, "no warning that a case is missing");
}

TEST_F(Adapters, AMatchThatHangsItsBatchIsFoundAndCostsNoOtherItsVerdict) {
  starter_with(
      "def build(self): return [Command(['sh', '-c', "
      "'! grep -q \"case .* | \" program.py || while :; do :; done'])]");
  const Ran ran = shell("matchsmith fuzz --adapter a.py --seed 1 --cases 5 --jobs 1 --timeout 1s");
  EXPECT_EQ(ran.status, 1) << ran.err;
  for (const char* part : {"timeout in adapter", "Programs      5,", "Inconclusive  0 programs"})
    EXPECT_NE(ran.out.find(part), std::string::npos) << ran.out;
}

TEST_F(Adapters, OneThatDiesHangsOrTalksNonsenseIsBadInput) {
  starter_with("def print_line(self, text, may_fail): raise KeyError('oops')");
  expect(replay_or, 2, "KeyError: 'oops'\nIt was asked: {\"request\":\"render\"");
  starter_with("def build(self): time.sleep(100)");
  expect(replay_or + std::string(" --timeout 1s"), 2, "gave no answer in 5 s");
  starter_with("features = ['views']");
  expect(replay_or, 2, "gave a bad answer: unknown feature `views`");
  starter_with("file = '../program.py'");
  expect(replay_or, 2, "is not a plain, relative name");
  script("noise", "read request; echo hello");
  expect("matchsmith fuzz --adapter noise", 2,
         "It said: hello\nIt was asked: {\"request\":\"describe\"");
  script("later", R"(read request; echo '{"protocol": 2}')");
  expect("matchsmith fuzz --adapter later", 2, "\"protocol\" must be 1");
  expect("matchsmith fuzz --adapter nowhere.py", 2, "is not a file");
}

TEST_F(Adapters, AnInvalidProgramIsNoFinding) {
  starter_with("def pattern(self, n, p): return super().pattern(n, p).replace(' | ', ' || ')");
  expect("matchsmith fuzz --adapter a.py --seed 1 --cases 20 --jobs 1", 2, "the compiler refuses");
  EXPECT_EQ(shell("ls matchsmith-out/findings/*/case.match").status, 2);
  starter_with(
      "def value(self, n, p): return 'nothing' if n.form == 'tuple' else super().value(n, p)");
  expect(replay_or, 2, "dies even when its match tests nothing");
}

TEST_F(Adapters, WhatCannotBeExpressedIsUndecided) {
  starter_with("features = ['tuples', 'guards']");
  expect(replay_or, 3, "cannot express the feature or");
  starter_with(
      "def pattern(self, n, p):\n  if n.form == 'or': raise Unsupported('this')\n  return "
      "super().pattern(n, p)");
  expect(replay_or, 3, "a.py cannot express this");
}

TEST_F(Adapters, WrongCodeIsReducedReportedAndReplayed) {
  if (lacks_ocaml()) GTEST_SKIP() << "OCaml is not installed";
  ocaml_with("features = ['tuples', 'or']");
  // This compiler reads `| true` as `| _`, except at the start of a clause.
  script("broken",
         "[ -f program.ml ] && sed -i 's/\\([a-z] | \\)true/\\1_/' program.ml; exec ocamlc \"$@\"");
  const std::string flags = " --adapter a.py --tool ocamlc=broken";
  expect("matchsmith fuzz --seed 1 --cases 200 --stop-after 1 --jobs 1 --oracle adapter" + flags, 1,
         "wrong-result");
  expect("cat matchsmith-out/findings/*/report.md", 0,
         "```ml\nlet f (x : bool) = match x with\n  | true | true -> 1");
  expect("matchsmith replay matchsmith-out", 2, "if you trust it, add --adapter a.py");
  expect("matchsmith replay matchsmith-out" + flags, 1, "still fails");
  expect("matchsmith replay matchsmith-out --adapter a.py", 0, "no longer fails");
}

TEST_F(Adapters, ACrashADeathAndARefusalAreFindings) {
  if (lacks_ocaml()) GTEST_SKIP() << "OCaml is not installed";
  ocaml_with("pass");
  const std::string replay = replay_or + std::string(" --oracle adapter --tool ocamlc=broken");
  script("broken", "grep -qs ' when ' program.ml && kill -SEGV $$; exec ocamlc \"$@\"");
  expect(replay, 1, "crash in adapter");
  script("broken",
         "grep -qs ' when ' program.ml && grep -q '0 | 1' program.ml && echo No >&2 && exit 2; "
         "exec ocamlc \"$@\"");
  expect(replay, 1, "exit status 2\n");
  script("broken",
         "[ -f program.ml ] && sed -i 's/ when / when exit 7 || /' program.ml; exec ocamlc \"$@\"");
  expect(replay, 1, "wrong-result in adapter");
  expect(replay_or + std::string(" --tool gcc=broken"), 2, "NAME is one of: ocamlc");
}

TEST_F(Adapters, WarningsAreJudgedAndExcused) {
  if (lacks_ocaml()) GTEST_SKIP() << "OCaml is not installed";
  write("guards.match", "match int { case n if n < 0 => 1 case n if n >= 0 => 2 } input 0");
  ocaml_with("pass");
  expect("matchsmith replay guards.match --adapter a.py", 0, "passes");
  expect("matchsmith replay guards.match --adapter a.py --flags='-w -8'", 2,
         "fails on a trivial match");
  ocaml_with("inexact = {}");
  expect("matchsmith replay guards.match --adapter a.py", 1, "no warning that a case is missing");
}

TEST_F(Adapters, AMatchIsRepairedWhereAWarningIsAnError) {
  if (lacks_ocaml()) GTEST_SKIP() << "OCaml is not installed";
  ocaml_with(
      "fatal = Base.warnings\n def build(self): return [Command('ocamlc -w -a@8@11@12 program.ml "
      "-o program'.split())]");
  // OCaml has a bug of its own at the least integer.
  expect(
      "matchsmith fuzz --adapter a.py --seed 1 --cases 40 --jobs 1 --oracle adapter "
      "--without boundary-integers",
      0, "Inconclusive  0 ");
}

// The compiler notes each program that it is given.
TEST_F(Adapters, ACompactOneWritesTheSamePrograms) {
  if (lacks_ocaml()) GTEST_SKIP() << "OCaml is not installed";
  for (const std::string is_compact : {"True", "False"}) {
    derive("from ocaml import OCaml as Base",
           "compact = " + is_compact + "\n backends = ['ocamlc', 'ocamlc']");
    script("noting", "[ -f program.ml ] && cat program.ml >>\"$NOTES\"; exec ocamlc \"$@\"");
    expect("NOTES=$PWD/" + is_compact + " matchsmith fuzz --adapter a.py --tool ocamlc=noting " +
               "--seed 1 --cases 30 --jobs 1 --without guards,boundary-integers",
           0, "No disagreement found");
  }
  expect("grep -q f_11 True && cmp True False && echo same", 0, "same");
}

// The compiler refuses one match of a batch, and says where.
TEST_F(Adapters, ACompactOneIsAskedForPlacesWhenAWarningStopsABatch) {
  if (lacks_ocaml()) GTEST_SKIP() << "OCaml is not installed";
  ocaml_with(
      "compact = True\n fatal = ['unused-clause']\n def build(self): return [Command('ocamlc -w "
      "-a@11 program.ml -o program'.split())]\n def clause(self, c, p, g, b): return "
      "super().clause(c, p, g, b) + ' | _ -> exit 1' * 2 * (self.current.name == 'f_11')");
  expect(
      "matchsmith fuzz --adapter a.py --seed 1 --cases 12 --jobs 1 --oracle adapter "
      "--without boundary-integers",
      0, "Inconclusive  1 ");
}

TEST_F(Adapters, TheBundledOnesAreListed) {
  expect("matchsmith targets --json | tr -d ' \\n'", 0, R"({"name":"rescript","installed":)");
  expect("matchsmith gen --profile cython --seed 1", 0, "format 1");
  expect("matchsmith fuzz --target cython --with integer-ranges", 2,
         "this target has no `integer-ranges`");
}

TEST_F(Adapters, TheStoredFindingIsRead) {
  const Ran ran =
      shell("matchsmith replay $ROOT/tests/formats/1/adapter-finding --target matchsmith");
  EXPECT_EQ(ran.status, 0) << ran.err;
}

TEST_F(Adapters, TheStoredSessionGetsTheSameAnswers) {
  expect(
      "S=$ROOT/tests/formats/1/adapter-session.jsonl; sed -n 'n;p' $S >answers; sed -n 'p;n' $S | "
      "PYTHONPATH=$ROOT/oracles/adapters python3 -B $ROOT/docs/example/ocaml_adapter.py | "
      "cmp - answers && echo same",
      0, "same");
}

TEST_F(Adapters, ReScriptRunsAMatchAndShowsItsBug) {
  const Installed compiler = installed("rescript");
  if (compiler.path.empty()) GTEST_SKIP() << "ReScript is not installed";
  expect("matchsmith replay or.match --target rescript", 0, "passes");
  plant_crash(compiler, "Fatal error: exception Not_found");
  expect("NODE_PATH=$(dirname '" + compiler.path +
             "')/.. matchsmith replay or.match --oracle rescript --tool bsc=broken",
         1, "crash in rescript");
  if (compiler.line.find("ReScript 12.3.1") == std::string::npos) return;
  expect("matchsmith replay $ROOT/tests/formats/1/adapter-finding --promote --out kept", 1,
         "still fails");
  expect("grep refutes kept/*.match && matchsmith replay kept", 0, "passes");
}

TEST_F(Adapters, CythonRunsAMatchAndItsCrashIsNoticed) {
  const Installed compiler = installed("cython");
  if (compiler.path.empty()) GTEST_SKIP() << "Cython is not installed";
  expect("matchsmith replay or.match --target cython", 0, "passes");
  plant_crash(compiler, "Compiler crash in AnalyseExpressionsTransform");
  expect("matchsmith replay or.match --target cython --tool cython=broken", 1, "crash in cython");
}

}  // namespace
}  // namespace matchsmith
