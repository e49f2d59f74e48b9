#include <nlohmann/json.hpp>
#include <set>

#include "syntax/core/lexer.hpp"
#include "tests/commands/command.hpp"

namespace matchsmith {
namespace {

using Json = nlohmann::json;

Json summary_of(const Ran& ran) {
  Json summary = Json::parse(ran.out);
  summary.erase("seconds");
  summary.erase("timeline");
  return summary;
}

TEST_F(Command, FuzzFindsNothingInOurCompilerWhateverTheJobs) {
  const std::string fuzz = "matchsmith fuzz --seed 7 --cases 150 --choice both --json --jobs ";
  const Ran ran = shell(fuzz + "1");
  const Json summary = summary_of(ran);
  EXPECT_EQ(ran.status, 0) << ran.out;
  EXPECT_EQ(summary["seed"], 7);
  EXPECT_EQ(summary["cases"], 150);
  EXPECT_GT(summary["evaluations"], 5000);
  EXPECT_LT(summary["inconclusive"], 5);
  EXPECT_EQ(summary["findings"], Json::array());
  EXPECT_EQ(summary, summary_of(shell(fuzz + "3")));
}

TEST_F(Command, ACampaignThatChecksNothingIsUndecided) {
  expect("matchsmith fuzz --cases 0", 3, "no program could be checked");
  expect("matchsmith fuzz --cases 5 --seed 1 --profile valid --fuel 1", 3,
         "no program could be checked");
  expect("matchsmith fuzz --lang lazy --oracle optimized --cases 200 --seed 1 --fuel 100", 3,
         "most programs were inconclusive");
  expect("matchsmith fuzz --exhaustive 7 --time 1ms", 3, "Undecided");
}

TEST_F(Command, FuzzSweepsAllSmallPrograms) {
  expect("matchsmith fuzz --exhaustive 3 --choice both", 0, "No disagreement found");
}

TEST_F(Command, FuzzRefutesTheThesisAndReplayShowsHow) {
  const Ran ran = shell("matchsmith fuzz --target thesis --seed 1 --cases 400 --json --out out");
  EXPECT_EQ(ran.status, 1);
  std::set<std::string> counterexamples;
  const Json summary = summary_of(ran);
  for (const Json& finding : summary["findings"]) {
    const std::string path = finding["path"];
    const Source source("case.pp", read(path + "/case.pp"));
    EXPECT_LE(core::lex(source, source.file()).tokens.size() - 1, 40) << source.text();
    if (finding["kind"] == "wrong-result") counterexamples.emplace(source.text());
    const Json record = Json::parse(read(path + "/finding.json"));
    expect("matchsmith replay " + path, 1, "expected: " + record["expected"].get<std::string>());
    expect("matchsmith replay " + path + "/case.pp", 1,
           "actual:   " + record["actual"].get<std::string>());
  }
  EXPECT_GE(counterexamples.size(), 3);
  expect("matchsmith replay out --target thesis/repaired", 0, "no longer fails");
}

TEST_F(Command, ReduceRedoesAFindingFromItsText) {
  expect("matchsmith fuzz --target thesis/match-any --seed 1 --stop-after 1 --out out && false", 1,
         "1 finding");
  expect(
      "mv out/findings/* found && cp found/case.pp small.pp && cp found/original.pp found/case.pp "
      "&&"
      "matchsmith reduce found && cmp found/case.pp small.pp",
      0, "val f");
  expect("matchsmith reduce small.pp", 2, "this case does not fail");
  expect("matchsmith reduce found/original.pp --target thesis/match-any | cmp - small.pp", 0, "");
}

TEST_F(Command, ReduceKeepsAUsersTestPassingAndTheProgramValid) {
  const std::string reduce = "matchsmith reduce \"$ROOT/corpus/thesis/merge.pp\" --test ";
  const Ran ran =
      shell(reduce + "'grep -q Cons {}' -o small.pp && matchsmith run small.pp && cat small.pp");
  EXPECT_EQ(ran.status, 0) << ran.err;
  EXPECT_NE(ran.out.find("Cons"), std::string::npos);
  EXPECT_LT(ran.out.size(), 40) << ran.out;
  expect(reduce + "'false {}'", 2, "must exit with 0 on the program as it is");
  expect(reduce + "true", 2, "needs {}");
}

TEST_F(Command, ReplayNeverPassesWhatItCouldNotCheck) {
  write("errs.pp", "# input: div 1 0");
  expect("matchsmith replay errs.pp", 3, "undecided: the reference gives error: division by zero");
  expect(": >empty.pp; matchsmith replay empty.pp", 3, "the case is empty");
  expect(
      "cp -r \"$ROOT/tests/formats/1/finding\" cut; sed -i /input/d cut/case.pp; matchsmith replay "
      "cut",
      3, "has lost the `# input:` line");
  expect("mkdir empty; matchsmith replay empty", 2, "holds no finding or test case");
  expect("cp -r \"$ROOT/tests/formats/1/finding\" f; echo '{' >f/finding.json; matchsmith replay f",
         2, "finding.json is damaged");
  expect("echo '{\"format\": 9}' >f/finding.json; matchsmith replay f", 2, "has format 9");
}

TEST_F(Command, GeneratedProgramsAreValidAndRepeatable) {
  expect("matchsmith gen --seed 3 --cases 5 --out cases && matchsmith replay cases", 0,
         "5 cases: 5 pass");
  EXPECT_EQ(shell("matchsmith gen --seed 3").out, read("cases/3-0.pp"));
}

// tests/formats/N holds what was stored in version N of each format. Never change those files.
TEST_F(Command, StoredFormatsStillOpen) {
  const std::string samples = "\"$ROOT/tests/formats/1\"";
  expect("matchsmith replay " + samples + "/finding", 1, "still fails");
  expect("matchsmith replay " + samples + "/campaign", 1, "still fails");
  expect("matchsmith replay " + samples + "/plugin-finding", 2, "'python3 mine.py {}'");
  expect("matchsmith replay " + samples + "/plugin-finding --compiler 'matchsmith compile {}'", 0,
         "no longer fails");
  expect("matchsmith replay " + samples + "/target-finding", 1, "still fails");
  expect("matchsmith replay " + samples + "/program.pp", 0, "passes");
  expect("matchsmith fmt " + samples +
             "/program.pp --to json | matchsmith fmt - >a.pp && matchsmith fmt " + samples +
             "/program.json | cmp - a.pp && cat a.pp",
         0, "join");
}

}  // namespace
}  // namespace matchsmith
