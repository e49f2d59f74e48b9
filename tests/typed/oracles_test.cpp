// Each oracle passes what is right, and fails on something wrong.
#include <gtest/gtest.h>

#include "oracles/typed/oracle_set.hpp"
#include "oracles/typed/warnings/splitter.hpp"
#include "syntax/typed/printer.hpp"
#include "tests/typed/support.hpp"

namespace matchsmith::typed::oracles {
namespace {

constexpr const char* sample = R"(
  match (int, int) { case (n, 0 | 1 | 0) | (_, n) if n > 0 => 1(n) case (0, _) => 2 }
  input (3, 1) => 1(3)  input (0, 1) => 2  input (0, 5) => 1(5)  input (1, -1) => fail)";

std::string failure_of(const std::string& oracle, const Implementation& implementation,
                       const std::string& text = sample) {
  const CaseReport report = examine(text, {{oracle}, {"commit"}, 100'000}, {}, implementation);
  EXPECT_EQ(report.undecided, "");
  return report.disagreements.empty() ? "" : report.disagreements.front().kind;
}

TEST(Oracles, AgreeOnGeneratedCases) {
  for (std::uint64_t index = 0; index < 60; ++index) {
    const std::string text = print(generated(index));
    const CaseReport report =
        examine(text, {{"round-trip", "core", "compiled", "warnings", "types", "features", "json"},
                       {index % 2 == 0 ? "commit" : "retry"},
                       100'000});
    ASSERT_TRUE(report.disagreements.empty()) << text << report.disagreements.front().actual;
  }
}

TEST(Oracles, AReferenceThatRetriesIsFoundOut) {
  Implementation wrong;
  wrong.select = [](const Case& test_case, const Value& value, const Dialect&) {
    return reference::select(test_case, value, {Choice::Retry});
  };
  for (const char* oracle : {"core", "expectations"}) {
    EXPECT_EQ(failure_of(oracle, {}), "");
    EXPECT_EQ(failure_of(oracle, wrong), "wrong-result");
  }
}

TEST(Oracles, APrinterThatDropsAGuardIsFoundOut) {
  Implementation wrong;
  wrong.print = [](Case test_case) {
    test_case.clauses.front().guard.reset();
    return print(test_case);
  };
  EXPECT_EQ(failure_of("round-trip", {}), "");
  EXPECT_EQ(failure_of("round-trip", wrong), "round-trip");
  EXPECT_EQ(failure_of("core", {}, "match int { case true => 1 }"), "round-trip");
}

TEST(Oracles, ACompilerThatRetriesIsFoundOut) {
  Implementation wrong;
  wrong.compiler.compile = [](const core::Program& program,
                              core::optimized::CompileOptions options) {
    options.choice = core::ChoiceReading::Retry;
    return core::optimized::compile(program, options);
  };
  EXPECT_EQ(failure_of("compiled", {}), "");
  EXPECT_EQ(failure_of("compiled", wrong), "wrong-result");
}

TEST(Oracles, AFeatureTooManyOrTooFewIsFoundOut) {
  EXPECT_EQ(failure_of("features", {}), "");
  for (const Feature feature : all_features()) {
    Implementation wrong;
    wrong.features = [&](const Case& test_case, const Dialect& dialect) {
      Features features = features_of(test_case, dialect);
      if (features.erase(feature) == 0) features.insert(feature);
      return features;
    };
    EXPECT_EQ(failure_of("features", wrong), "wrong-diagnostic") << feature_name(feature);
  }
}

TEST(Oracles, WrongJsonIsFoundOut) {
  EXPECT_EQ(failure_of("json", {}), "");
  const std::vector<std::pair<std::string, std::string>> faults{
      {R"("relation":">")", R"("relation":">=")"},
      {R"("name":"n","type":{"form":"int"})", R"("name":"n","type":{"form":"u8"})"},
      {R"("label":1)", R"("label":"1")"},
      {R"("types":[])", R"("types":[)"}};
  for (const auto& fault : faults) {
    Implementation wrong;
    wrong.json = [&](const Case& test_case) {
      std::string text = to_json(test_case);
      return text.replace(text.find(fault.first), fault.first.size(), fault.second);
    };
    EXPECT_EQ(failure_of("json", wrong), "round-trip") << fault.second;
  }
}

TEST(Oracles, TypingThatAcceptsTooMuchIsFoundOut) {
  Implementation wrong;
  wrong.part_types = [](const Declarations& types, const Type& type, const Pattern& pattern) {
    return part_types(types, is<Literal>(pattern) ? Type{IntType{}} : type, pattern);
  };
  EXPECT_EQ(failure_of("types", {}), "");
  EXPECT_EQ(failure_of("types", wrong), "wrong-diagnostic");
}

TEST(Oracles, EachWrongWarningIsFoundOut) {
  EXPECT_EQ(failure_of("warnings", {}), "");
  const std::vector<std::function<void(Warnings&)>> faults{
      [](Warnings& it) { it.missing.reset(); }, [](Warnings& it) { it.unused.clear(); },
      [](Warnings& it) { it.unused.insert({1}); },
      [](Warnings& it) { it.missing = parsed(sample).inputs.front().value; }};
  for (const auto& fault : faults) {
    for (const auto analysis : {&Implementation::analyze, &Implementation::split}) {
      Implementation wrong;
      wrong.*analysis = [&](const Case& test_case, const Dialect& dialect, GuardReading guards) {
        Warnings warnings = warnings_by_solver(test_case, dialect, guards);
        fault(warnings);
        return warnings;
      };
      EXPECT_EQ(failure_of("warnings", wrong), "wrong-diagnostic");
    }
  }
}

TEST(Warnings, KnowWhereATypeEnds) {
  const Dialect narrow{Choice::Commit, 31, 0xFF};
  const std::vector<std::pair<std::string, std::string>> cases{
      {"match u8 { case 0..254 => 1 }", "255 is missing"},
      {"match u64 { case 1.. => 1 }", "0 is missing"},
      {"match int { case -1073741824..1073741823 => 1 case _ => 2 }",
       "no case is missing; clause 2 is unused"},
      {R"(match char { case ..'\u{FF}' => 1 })", "no case is missing"},
      {"match i8 { case n if n > 127 => 1 case n if n <= 127 => 2 }",
       "no case is missing; clause 1 is unused"},
      {"match (u8, u8) { case (255 as a, b) if a < b => 1 case _ => 2 }",
       "no case is missing; clause 1 is unused"},
      {"match float { case < 0.0 => 1 case >= 0.0 => 2 }", "nan is missing"},
      {"match float { case 0.0 => 1 case -0.0 => 2 case nan => 3 case _ => 4 }",
       "no case is missing; clause 2 is unused; clause 3 is unused"},
      {"match bigint { case < 18446744073709551616 => 1 case > 18446744073709551616 => 2 }",
       "18446744073709551616 is missing"},
      {"match list<bool> { case [] => 1 case [true, ..] => 2 case [.., false] => 3 case [_] => 4 }",
       "[false, true] is missing; clause 4 is unused"},
      {R"(match string { case "a" ++ _ => 1 case "ab" => 2 case _ => 3 })",
       "no case is missing; clause 2 is unused"},
      {"match bits { case bits(0:1, ..) => 1 case bits(-1:1 signed, ..) => 2 case bits(3:8) => 3 }",
       "0b is missing; clause 3 is unused"},
      {"type V match option<V> { case None => 1 case Some(_) => 2 }",
       "no case is missing; clause 2 is unused"},
      {"type T = A | null match T { case A => 1 case _ => 2 }", "no case is missing"},
      {"type T = A | B = A | .. match T { case A => 1 case B => 2 }",
       "Unlisted is missing; clause 2 is unused"},
      {"type K<a> = A: int | B: bool type M<a> = C: int match (K<b>, M<b>) { case (A, C) => 1 }",
       "no case is missing"},
      {"match (bool, bool) { case (a, ^a) => 1 case (true, not true) => 2 }",
       "(false, true) is missing"},
      {"match list<bool> { case [] | [_] | [true] => 1 case [_, _, ..] => 2 }",
       "no case is missing; alternative 3 of clause 1, `[true]`, is unused"},
  };
  for (const auto& [text, due] : cases) {
    const Case test_case = parsed(text);
    EXPECT_EQ(describe(warnings_by_solver(test_case, narrow, GuardReading::Exact), test_case), due);
    EXPECT_EQ(describe(brute_force(test_case, narrow, GuardReading::Exact).warnings, test_case),
              due);
    EXPECT_TRUE(warnings_by_splitting(test_case, narrow, GuardReading::Exact)
                    .agrees_with(warnings_by_solver(test_case, narrow, GuardReading::Exact)))
        << text;
  }
}

// Whether that many unknowns can rise strictly between 0 and `highest`.
smt::Answer rising(int count, std::int64_t highest) {
  smt::TermTable terms;
  std::vector<smt::Term> facts;
  smt::Term rises = smt::yes;
  std::optional<smt::Term> last;
  for (int i = 0; i < count; ++i) {
    const smt::Term next = terms.unknown("v", smt::Sort::Integer);
    facts.push_back(terms.between(next, 0, highest));
    if (last) rises = terms.both(rises, terms.negate(terms.at_most(next, *last)));
    last = next;
  }
  Splitter splitter(terms, facts);
  smt::Answer answer = splitter.check(rises);
  if (std::holds_alternative<smt::Satisfiable>(answer)) {
    EXPECT_TRUE(splitter.model().holds(rises));
  }
  return answer;
}

TEST(Splitter, LeavesRoomForUnknownsThatAreCompared) {
  EXPECT_TRUE(std::holds_alternative<smt::Satisfiable>(rising(4, 3)));
  EXPECT_TRUE(std::holds_alternative<smt::Satisfiable>(rising(6, INT64_MAX)));
  EXPECT_TRUE(std::holds_alternative<smt::Unsatisfiable>(rising(5, 3)));
}

TEST(Splitter, IsUndecidedOnALongSearchAndOnSums) {
  EXPECT_TRUE(std::holds_alternative<smt::Undecided>(rising(30, 28)));
  smt::TermTable terms;
  const smt::Term unknown = terms.unknown("v", smt::Sort::Integer);
  const smt::Term is_half =
      terms.equal(terms.arithmetic(smt::Op::Add, unknown, unknown), terms.number(10));
  EXPECT_TRUE(std::holds_alternative<smt::Undecided>(Splitter(terms, {}).check(is_half)));
}

}  // namespace
}  // namespace matchsmith::typed::oracles
