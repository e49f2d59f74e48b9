// Each oracle is shown a faulty implementation, and must object.
#include <gtest/gtest.h>

#include "oracles/core/examine.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::oracles {
namespace {

CaseReport report_of(const TestCase& test_case, const std::string& oracle,
                     const Implementation& implementation = {}) {
  return examine(test_case, {{oracle}, {"commit"}, 10'000}, {}, implementation);
}

TestCase case_of(const std::string& text) { return parse_test_case(Source("f.pp", text)); }

std::string verdict(const std::string& text, const std::string& oracle,
                    const Implementation& implementation = {}) {
  const CaseReport report = report_of(case_of(text), oracle, implementation);
  if (!report.disagreements.empty()) return report.disagreements.front().kind;
  return report.undecided.empty() ? "agrees" : "undecided";
}

// Gives `val f = \x. TREE` for any program whose only decision is the body of such an `f`.
Implementation compiling_to(const std::string& tree) {
  return {.compile = [tree](const Program& source, const optimized::CompileOptions& /*options*/) {
    const Anchor decision = as<Lambda>(*vals_of(source).back()->value)->body->at;
    const ExprMap stamp = [&](const ExprPtr& expr) {
      return make_expr(map_children(expr, stamp)->form, decision);
    };
    Program output = source;
    std::get<Val>(output.definitions.back()).value =
        stamp(program_of("", {"\\x. " + tree}).inputs[0]);
    return optimized::Compiled{output, {}};
  }};
}

const char* const sample = R"(val g = \y. if y = A -> print y fi
  val f = \x. case x of K y, when (g y) -> print Yes | _ -> No
  # input: f (K A)
  # input: f (K B)
  # input: f C)";

TEST(Oracles, OurOwnCompilerSatisfiesThemAll) {
  for (const OracleInfo& oracle : oracle_table()) {
    if (oracle.target == "matchsmith") {
      EXPECT_EQ(verdict(sample, oracle.name), "agrees") << oracle.name;
    }
  }
}

TEST(Oracles, CompiledCodeMustKeepResultsOutputAndCalls) {
  const std::string source = R"(val f = \x. case x of K y, when (print y) -> print Yes | _ -> No
    # input: f (K A)
    # input: f C)";
  const std::vector<std::pair<std::string, std::string>> trees{
      {"test x K y => let z = print y in print Yes else No", "agrees"},
      {"test x K y => print Yes else No", "agrees"},
      {"test x K y => print Yes", "wrong-result"},
      {"test x K y => print y else No", "wrong-result"},
      {"test x K y => let z = print Yes in print y else No", "wrong-result"},
      {"test x K y => print Yes else (A) No", "wrong-result"},
      {"let z = + x in test x K y => print Yes else No", "extra-call"},
      {"(\\w. w w) (\\w. w w)", "timeout"},
      {"test x K y => z", "invalid-output"},
      {"case x of K y -> print Yes | _ -> No", "invalid-output"},
  };
  for (const auto& [tree, kind] : trees) {
    EXPECT_EQ(verdict(source, "compiled", compiling_to(tree)), kind) << tree;
  }
}

TEST(Oracles, AProofSeesWhatNoInputDoes) {
  const std::string source = "val f = \\x. case x of 1..9 -> Small | _ -> Other\n# input: f 5";
  EXPECT_EQ(verdict(source, "prove", compiling_to("test x 1..9 => Small else Other")), "agrees");
  const Implementation off_by_one = compiling_to("test x 1..8 => Small else Other");
  EXPECT_EQ(verdict(source, "compiled", off_by_one), "agrees");
  EXPECT_EQ(verdict(source, "prove", off_by_one), "wrong-result");
}

TEST(Oracles, NoPathMayDoAnythingTwice) {
  const std::vector<std::pair<std::string, bool>> trees{
      {"test x P a b => (test a A => test b A => A) else A", false},
      {"test x A => A else test x B => B", true},
      {"let y = x in test x A => A else test y B => B", true},
      {"join j z = (test z A => A) in test x P a b => test a B => jump j b", false},
      {"join j z = (test z A => A) in test x P a b => test a B => jump j b else jump j a", true},
      {"let a = g x in let b = g (K x) in A", false},
      {"let a = g x in A unless fail => let b = g x in B", true},
      {"let a = g (K x) in let y = K x in let b = g y in A", true},
      {"let a = P (g x) (g x) in A", true},
      {"let a = P (g x) (g A) in A unless fail => let b = g A in B", false},
      {"if x = g then A else if g = x then B else C", true},
  };
  for (const auto& [tree, repeats] : trees) {
    EXPECT_EQ(verdict("val g = \\y. y val f = \\x. if fi", "trees", compiling_to(tree)),
              repeats ? "repeated-test" : "agrees")
        << tree;
  }
}

TEST(Oracles, ANameGetsANumberOnlyToKeepItFromHidingAnother) {
  const std::string source = "val f = \\x. case x of K y -> y | L y -> y";
  EXPECT_EQ(verdict(source, "spellings", compiling_to("test x K y => y | L x1 => x1")), "agrees");
  EXPECT_EQ(verdict(source, "spellings", compiling_to("test x K y => y | L y1 => y1")),
            "invalid-output");
}

TEST(Oracles, TheFastEvaluatorMustKeepEveryLineAndError) {
  const auto damaged = [](const std::function<void(oracles::Run&)>& damage) {
    return Implementation{.run = [damage](const Program& program, std::uint64_t fuel) {
      Transcript transcript = run_on_machine(program, fuel);
      damage(transcript.at(1));
      return transcript;
    }};
  };
  EXPECT_EQ(verdict(sample, "machine", damaged([](auto& run) { run.lines.pop_back(); })),
            "wrong-result");
  EXPECT_EQ(
      verdict("# input: div 1 0", "machine", damaged([](auto& run) { run.outcome = Failed{}; })),
      "wrong-result");
}

TEST(Oracles, BothSidesMustRefuseTheSamePrograms) {
  const Implementation lenient{.compile = [](const Program& program, const auto& /*options*/) {
    return optimized::Compiled{program, {}};
  }};
  const Implementation strict{.compile = [](const auto&...) -> optimized::Compiled {
    refuse(kinds::unsolvable, {}, "no");
  }};
  EXPECT_EQ(verdict("val x = y", "acceptance"), "agrees");
  EXPECT_EQ(verdict("val x = y", "acceptance", lenient), "wrong-diagnostic");
  EXPECT_EQ(verdict("val x = A", "acceptance", strict), "wrong-diagnostic");
  EXPECT_EQ(verdict("val x = y", "acceptance", strict), "wrong-diagnostic");
}

TEST(Oracles, TheFiguresMustBeThoseOfTheTrees) {
  using Trees = std::vector<optimized::Tree>;
  const std::vector<std::function<void(Trees&)>> damages{
      [](Trees& trees) { ++trees.back().tests; },
      [](Trees& trees) { ++trees.back().joins; },
      [](Trees& trees) { trees.back().nodes = 0; },
      [](Trees& trees) { trees.back().nodes *= 9; },
      [](Trees& trees) { trees.back().reachable.pop_back(); },
      [](Trees& trees) { ++trees.back().paths->longest; },
      [](Trees& trees) { ++trees.back().paths->tree_size; },
      [](Trees& trees) { trees.back().paths->mean = 0; },
      [](Trees& trees) { trees.back().paths.reset(); },
      [](Trees& trees) { trees.pop_back(); },
      [](Trees& trees) { trees.push_back(trees.front()); },
  };
  for (const auto& damage : damages) {
    const Implementation faulty{.compile = [&](const Program& program, const auto& options) {
      optimized::Compiled compiled = optimized::compile(program, options);
      damage(compiled.trees);
      return compiled;
    }};
    EXPECT_EQ(verdict(sample, "statistics", faulty), "wrong-diagnostic") << &damage - &damages[0];
  }
}

TEST(Oracles, TheMeanPathOfAPlainMatchIsExact) {
  const std::string source = "val f = \\x. case x of P 1..5 A -> 1 | P 3 _ -> 2 | Q -> 3";
  const Implementation faulty{.compile = [](const Program& program, const auto& options) {
    optimized::Compiled compiled = optimized::compile(program, options);
    compiled.trees.back().paths->mean += 0.01;
    return compiled;
  }};
  EXPECT_EQ(verdict(source, "statistics"), "agrees");
  EXPECT_EQ(verdict(source, "statistics", faulty), "wrong-diagnostic");
}

const char* const one_decision = "val f = \\x. case x of K y -> Yes | _ -> No\n# input: f (K A)";

// Compiles that program wrongly under just the options that `is_faulty` picks.
Implementation faulty_under(
    const std::function<bool(const optimized::CompileOptions&)>& is_faulty) {
  return {.compile = [is_faulty](const Program& program, const auto& options) {
    return is_faulty(options) ? compiling_to("test x K y => No").compile(program, options)
                              : optimized::compile(program, options);
  }};
}

TEST(Oracles, EachHeuristicIsTested) {
  for (const std::string name : {"f", "d", "b", "a", "l", "r", "n", "p", "q", "optimal"}) {
    const Implementation faulty = faulty_under([&](const optimized::CompileOptions& options) {
      const optimized::Heuristic heuristic = optimized::Heuristic::named(name).value();
      return std::ranges::equal(options.heuristic.criteria(), heuristic.criteria());
    });
    EXPECT_EQ(verdict(one_decision, "compiled", faulty), "agrees");
    for (const char* oracle : {"heuristics", "prove-variants"}) {
      const CaseReport report = report_of(case_of(one_decision), oracle, faulty);
      EXPECT_TRUE(report.disagreements.at(0).actual.ends_with(", with --heuristic " + name));
    }
  }
}

TEST(Oracles, BacktrackingCodeMustBeRightAndTheBudgetKept) {
  const Implementation wrong = faulty_under([](const auto& it) { return it.node_budget == 0; });
  EXPECT_EQ(verdict(one_decision, "backtracking", wrong), "wrong-result");
  EXPECT_EQ(verdict(one_decision, "prove-variants", wrong), "wrong-result");
  const Implementation heedless{.compile = [](const Program& program, auto options) {
    options.node_budget.reset();
    return optimized::compile(program, options);
  }};
  EXPECT_EQ(verdict(one_decision, "backtracking", heedless), "invalid-output");
  const Implementation bloated{.compile = [](const Program& program, const auto& options) {
    optimized::Compiled compiled = optimized::compile(program, options);
    if (compiled.trees.back().backtracks) compiled.trees.back().nodes += 1000;
    return compiled;
  }};
  EXPECT_EQ(verdict(one_decision, "backtracking", bloated), "invalid-output");
}

TEST(Oracles, AnExceptionIsACrashAndALimitIsUndecided) {
  const auto throwing = [](auto error) {
    return Implementation{
        .compile = [error](const auto&...) -> optimized::Compiled { throw error; }};
  };
  EXPECT_EQ(verdict(sample, "compiled", throwing(std::out_of_range("index"))), "crash");
  EXPECT_EQ(verdict(sample, "compiled", throwing(LimitReached("steps"))), "undecided");
}

TEST(Oracles, OurCompilerMayNotGiveUpOnAShortProgram) {
  const TestCase test_case = case_of(sample);
  const Implementation ours;
  CaseReport report;
  CaseContext context(test_case, ours, 10'000, report);
  const auto compile = [&] { context.compilation(); };
  EXPECT_TRUE(context.under({}, "its usual steps", compile));
  EXPECT_THROW(context.under({.steps = 1}, "one step", compile), LimitReached);
  ASSERT_EQ(report.disagreements.size(), 1);
  EXPECT_EQ(report.disagreements[0].kind, "timeout");
}

TEST(Oracles, AnErrorOrALoopOfTheReferenceIsNoPass) {
  EXPECT_EQ(verdict("# input: div 1 0", "compiled"), "undecided");
  EXPECT_EQ(verdict("val f = \\x. f x\n# input: f A", "compiled"), "undecided");
}

TEST(Oracles, ACaseMustDoWhatItsCommentsSay) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"# input: print A\n# output: A\n# expect: unit", "agrees"},
      {"# input: div 1 0\n# expect: error", "agrees"},
      {"# input: A\n# expect: B", "wrong-result"},
      {"# input: print A\n# expect: unit", "wrong-result"},
      {"val x = fail\n# input: A\n# expect: fail", "wrong-result"},
      {"val x = y\n# error: unbound-name: `y`", "agrees"},
      {"val x = y\n# error: unbound-name: `z`", "wrong-diagnostic"},
      {"val x = y", "wrong-diagnostic"},
      {"val x = A\n# error: overlap", "wrong-diagnostic"},
      {"# input: if A -> B [] -> C fi\n# refutes: thesis/match-any", "agrees"},
      {"# input: A\n# refutes: thesis/match-any", "wrong-result"},
  };
  for (const auto& [text, kind] : cases) EXPECT_EQ(verdict(text, "expectations"), kind) << text;
}

TEST(Oracles, ATreeThatDoesNotPrintAsItselfBreaksTheRoundTrip) {
  const TestCase name_like_a_constructor{{{}, {make_variable(Name("K"))}}};
  EXPECT_EQ(report_of(name_like_a_constructor, "round-trip").disagreements.at(0).kind,
            "round-trip");
  EXPECT_EQ(examine("val = ", {{"compiled"}, {"commit"}, 1}).disagreements.at(0).kind,
            "round-trip");
}

TEST(Oracles, EachTranslationIsComparedWithItsSource) {
  // The oracles of the translations differ only in what they hand to CaseContext::compare.
  const TestCase test_case = case_of(sample);
  CaseReport report;
  const Implementation ours;
  CaseContext context(test_case, ours, 10'000, report);
  Program damaged = context.as_vminus();
  std::swap(damaged.inputs[0], damaged.inputs[1]);
  context.compare(context.expected(), context.run_translation(damaged), Standard::Output);
  ASSERT_EQ(report.disagreements.size(), 1);
  EXPECT_EQ(report.disagreements[0].input, "f (K A)");
  EXPECT_EQ(report.disagreements[0].expected, "unit, after printing A ⏎ Yes");
  EXPECT_EQ(report.disagreements[0].actual, "No");
  for (const char* oracle : {"vminus", "thesis/repaired", "algebra"}) {
    EXPECT_EQ(report_of(case_of("# input: match A of A -> B"), oracle).coverage.evaluations, 2);
  }
}

TEST(Oracles, CountTheClausesThatInputsReach) {
  const Coverage coverage =
      report_of(case_of("val f = \\x. case x of A -> 1 | B -> 2 | A -> 3\n# input: f A"),
                "compiled")
          .coverage;
  EXPECT_EQ(coverage.reachable_clauses, 2);
  EXPECT_EQ(coverage.reached_clauses, 1);
}

}  // namespace
}  // namespace matchsmith::core::oracles
