// Campaigns against real compilers, and against wrappers that make them go wrong.
#include <nlohmann/json.hpp>

#include "tests/commands/command.hpp"

namespace matchsmith {
namespace {

struct Compiler {
  std::string target;
  std::string program;
};

std::ostream& operator<<(std::ostream& out, const Compiler& it) { return out << it.target; }

class Targets : public Command {
 protected:
  // Gives the start of a shell command in which `program` runs this script, whose `real` is the
  // compiler.
  std::string wrapped(const std::string& program, const std::string& script) {
    expect("mkdir -p bin", 0, "");
    write("bin/" + program,
          "#!/bin/sh\nreal() { PATH=${PATH#*:} " + program + " \"$@\"; }\n" + script + "\n");
    return "chmod +x bin/*; PATH=$PWD/bin:$PATH; ";
  }

  void write_match(const std::string& clauses) {
    write("m.pp", "val f = \\x. case x of " + clauses);
  }

  nlohmann::json summary(const std::string& line, int status) {
    const Ran ran = shell(line + " --json --seed 1 --jobs 1 --out out");
    EXPECT_EQ(ran.status, status) << ran.err << shell("cat out/findings/*/*").out;
    return nlohmann::json::parse(ran.out);
  }
};

class Real : public Targets, public testing::WithParamInterface<Compiler> {
 protected:
  void SetUp() override {
    Targets::SetUp();
    const std::string& target = GetParam().target;
    if (target != "ocaml" && target != "python" &&
        shell("command -v " + GetParam().program).status != 0) {
      GTEST_SKIP() << "`scripts/install " << target << "` installs this compiler";
    }
  }
};

TEST_P(Real, AgreesOnGeneratedMatches) {
  const nlohmann::json run = summary("matchsmith fuzz --cases 12 --target " + GetParam().target, 0);
  EXPECT_GT(run["evaluations"], 150);
  EXPECT_EQ(run["inconclusive"], 0);
}

TEST_P(Real, IsCaughtOnceItMisreadsALiteral) {
  const std::string& target = GetParam().target;
  write_match("77 -> 1 | 78 -> 2 | _ -> 3\n# input: f 78\n");
  const Ran ran = shell(wrapped(GetParam().program, "sed -i s/77/78/ program.*; real \"$@\"") +
                        "matchsmith replay m.pp --json --target " + target);
  const nlohmann::json failures = nlohmann::json::parse(ran.out)["results"][0]["failures"];
  ASSERT_EQ(failures.size(), target == "python" ? 1U : 2U) << ran.out;
  EXPECT_EQ(failures[0]["expected"], "2");
  EXPECT_EQ(failures[0]["actual"], "1");
  EXPECT_EQ(failures.back()["actual"],
            target == "python" ? "1" : "a warning that clause 2 is unused");
}

INSTANTIATE_TEST_SUITE_P(Compilers, Real,
                         testing::Values(Compiler{"ocaml", "ocamlc"}, Compiler{"rust", "rustc"},
                                         Compiler{"ghc", "ghc"}, Compiler{"polyml", "poly"},
                                         Compiler{"smlnj", "sml"}, Compiler{"python", "python3"}));

TEST_F(Targets, AWrongBindingShows) {
  write_match("Pair a b -> R a b\n# input: f (Pair 1 2)\n");
  expect(wrapped("ocamlopt", "sed -i 's/| (x1, x2)/| (x2, x1)/' program.ml; real \"$@\"") +
             "matchsmith replay m.pp --target ocaml",
         1, "expected: true\n    actual:   false\n\n  $ ocamlopt");
}

TEST_F(Targets, ALostWarningShows) {
  write_match("Some true -> 1 | None -> 2\n");
  expect(wrapped("ocamlc", "sed -i 's/Some true/Some _/' program.ml; real \"$@\"") +
             "matchsmith replay m.pp --oracle ocaml-warnings",
         1, "actual:   no warning that a case is missing");
}

TEST_F(Targets, ACrashIsBisectedAndReducedToOneFindingThatStandsAlone) {
  const std::string path = wrapped("ocamlc",
                                   "! grep -q ' as x' program.ml || [ $1 = -version ] || { echo no "
                                   "alias >&2; exit 2; }; real \"$@\"");
  const nlohmann::json run = summary(path + "matchsmith fuzz --target ocaml-bytecode --cases 4", 1);
  ASSERT_EQ(run["findings"].size(), 1U);
  EXPECT_EQ(run["findings"][0]["kind"], "crash");
  expect("cp -r out/findings/* found", 0, "");
  const auto record = nlohmann::json::parse(read("found/finding.json"));
  EXPECT_EQ(record["versions"]["target"].get<std::string>().substr(0, 6), "OCaml ");
  EXPECT_LE(std::stoi(shell("wc -l <found/program.ml").out), 6);
  const std::string command = "cd found; " + record["program"]["command"].get<std::string>();
  expect(path + command, 2, "no alias");
  expect(command, 0, "");
  expect(path + "matchsmith report out; cat out/report.html", 0, "List.iter");
}

TEST_F(Targets, CompiledCodeThatDiesCostsNoOtherCaseItsVerdict) {
  const std::string path =
      wrapped("ocamlc",
              "sed -i 's/if first <= 3 then/if first <= 3 then exit 9; if first <= 3 then/' "
              "program.ml; real \"$@\"");
  const nlohmann::json run = summary(path + "matchsmith fuzz --target ocaml-bytecode --cases 6", 1);
  ASSERT_EQ(run["findings"].size(), 1U);
  EXPECT_EQ(run["findings"][0]["count"], 1);
  expect("cat out/findings/*/finding.json", 0, "\"case\": 3");
  expect("cat out/findings/*/finding.json", 0, "not-reproduced");
}

TEST_F(Targets, ImprecisionAboutGuardsIsExcusedAndTheEndsOfATypeCount) {
  write_match("y, when < y 0 -> 1 | y, when >= y 0 -> 2 | 5 -> 3\n");
  expect("matchsmith replay m.pp --oracle ocaml-warnings", 0, "passes");
  write_match("..'a' -> 1 | 'b'..'\\u{ff}' -> 2 | _ -> 3\n");
  expect("matchsmith replay m.pp --oracle ocaml-warnings", 0, "passes");
}

TEST_F(Targets, RustMayRetryInAnotherOrder) {
  if (shell("command -v rustc").status != 0) GTEST_SKIP() << "`scripts/install rust` installs it";
  // Either of two orders passes the guard first.
  write_match(
      "Pair (Pair a _ | Pair _ a) (Pair b _ | Pair _ b), when < a b -> R a b | _ -> S\n"
      "# input: f (Pair (Pair 5 1) (Pair 3 9))\n");
  const auto replay = [&](const std::string& edit) {
    return wrapped("rustc", "sed -i '" + edit + "' program.rs; real \"$@\"") +
           "matchsmith replay m.pp --oracle rust";
  };
  expect(replay("s/(x1, _) | (_, x1)/(_, x1) | (x1, _)/"), 0, "passes");
  expect(replay("s/x1 < x2/x1 > x2/"), 1, "actual:   false");
}

TEST_F(Targets, AMissingCompilerOrABadFlagIsASetUpError) {
  expect("m=$(command -v matchsmith); PATH=/nowhere $m fuzz --target ghc --cases 1", 2,
         "install the package ghc");
  expect("matchsmith fuzz --target ocaml --cases 1 --flags=-no-such-flag", 2,
         "fails on a trivial program");
  expect("matchsmith fuzz --target ocaml --cases 1 --flags='-w -a'", 2, "no warning");
  expect("matchsmith fuzz --target ghc --with or", 2, "cannot have the feature `or`");
  expect("ls matchsmith-out/findings/*", 2, "");
}

// As rustup does, it goes by the folder in which it is run.
TEST_F(Targets, ACompilerIsTheOneThatTheUsersFolderPins) {
  const std::string path = wrapped(
      "ocamlc",
      "[ -f pin ] || { real \"$@\"; exit; }\n"
      "[ $1 != -version ] || { echo 0.pinned; exit; }\n"
      "for word; do case $word in *.ml) sed -i s/77/78/ \"$word\"; esac; done; real \"$@\"");
  write("pin", "");
  const nlohmann::json tool =
      summary(path + "matchsmith fuzz --target ocaml-bytecode --cases 2", 0)["tools"][0];
  EXPECT_EQ(tool["version"], "OCaml 0.pinned");
  EXPECT_EQ(tool["path"].get<std::string>() + "\n", shell("echo \"$PWD/bin/ocamlc\"").out);
  write_match("77 -> 1 | 78 -> 2 | _ -> 3\n# input: f 78\n");
  expect(path + "matchsmith replay m.pp --oracle ocaml", 1, "OCaml 0.pinned");
  expect(path + "matchsmith replay m.pp --oracle ocaml-warnings", 1, "clause 2 is unused");
  EXPECT_EQ(shell("ls").out, "bin\nm.pp\nout\npin\n");
}

TEST_F(Targets, ACompilerThatGoesMissingEndsTheCampaignWithAnError) {
  const std::string path =
      wrapped("ocamlc", "! grep -qs f_1 program.ml || { echo gone >&2; exit 127; }; real \"$@\"");
  expect(path + "matchsmith fuzz --target ocaml-bytecode --cases 4 --jobs 1", 2, "gone");
}

TEST_F(Targets, OCamlsKnownBugsHideNoOtherOnLargeIntegers) {
  const std::string path =
      wrapped("ocamlc", R"(sed -i -E '/^ *\|/s/([0-9]{9})[1-9]\b/\10/' program.ml; real "$@")");
  const nlohmann::json run =
      summary(path +
                  "matchsmith fuzz --oracle ocaml --known \"$ROOT/tests/known\" --cases 48 "
                  "--stop-after 1",
              1);
  EXPECT_EQ(run["known"].size(), 3U);
  expect("cat out/findings/*/finding.json", 0, "large-integer");
}

TEST_F(Targets, AFailureNamesItsInputAsTheCaseSpellsIt) {
  write_match("K 77 -> 1 | K 78 -> 2 | _ -> 3\n# input: f (K 78)\n");
  expect(wrapped("ocamlc", "sed -i s/77/78/ program.ml; real \"$@\"") +
             "matchsmith replay m.pp --target ocaml-bytecode",
         1, "input:    f (K 78)");
}

TEST_F(Targets, ARegressionTestFailsUntilTheBugIsFixed) {
  const std::string promote =
      "matchsmith replay --promote \"$ROOT/tests/formats/1/target-finding\" --out ";
  expect(promote + "usual", 1, "With --regression");
  expect(promote + "tests --regression", 1, "Promoted to");
  expect("matchsmith replay tests", 1, "wrong-result in ocaml");
  // This stands for a repair: the least integer becomes another.
  const std::string repair = "sed -i s/4611686018427387904/46116860184/g program.ml; real \"$@\"";
  wrapped("ocamlc", repair);
  expect(wrapped("ocamlopt", repair) + "matchsmith replay tests", 0, "passes");
}

TEST_F(Targets, WhatATargetCannotExpressIsUndecided) {
  write_match("not A -> 1\n# input: f A\n");
  expect("matchsmith replay m.pp --target python", 3, "python cannot express it");
}

TEST_F(Targets, AUsersStringStaysText) {
  write_match(R"("\"); exit 1 (* {} \\ é" -> 1 | _ -> 2)"
              "\n"
              R"(# input: f "\"); exit 1 (* {} \\ é")");
  expect("matchsmith replay m.pp --target ocaml && matchsmith replay m.pp --target python", 0, "");
}

TEST_F(Targets, ANightRunsTheTargets) {
  const std::string night =
      "MATCHSMITH=$(command -v matchsmith) \"$ROOT/scripts/nightly\" --no-build --seed 1 "
      "--corpus kept ";
  expect(night + "--out a --languages core --engines random --targets ocaml,python -- --cases 4", 0,
         "holds 3 campaigns");
  expect(night + "--out b -- --cases 4 --evaluator 'matchsmith run {}'", 0, "holds 1 campaign");
  expect(night + "--targets cobol", 2, "--targets takes none, or some of");
}

}  // namespace
}  // namespace matchsmith
