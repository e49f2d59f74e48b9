// Each oracle objects to a planted fault within a few generated programs, and to none without one.
#include <gtest/gtest.h>

#include "generators/lazy/faults.hpp"
#include "generators/lazy/generate.hpp"
#include "generators/lazy/simplify.hpp"
#include "harness/libfuzzer/kit.hpp"
#include "syntax/lazy/printer.hpp"
#include "tests/lazy/support.hpp"

namespace matchsmith::lazy {
namespace {

using namespace optimized;
using oracles::Implementation;

std::string generated(std::uint64_t index) {
  Choices choices = Choices::seeded(1, index);
  return print(TestCase{generators::generate(choices, generators::Profile::Full)});
}

std::string kind_found(const std::string& text, const std::string& oracle,
                       const Implementation& faulty) {
  const CaseReport report =
      oracles::OracleSet().examine(text, {{oracle}, {}, test_fuel}, {}, faulty);
  return report.disagreements.empty() ? "" : report.disagreements.front().kind;
}

// The first case on which the oracle objects to the faulty part, and not to the real one.
std::string first_catch(const std::string& oracle, std::string_view kind,
                        const Implementation& faulty) {
  for (std::uint64_t index = 0; index < 300; ++index) {
    std::string text = generated(index);
    if (kind_found(text, oracle, faulty) == kind && kind_found(text, oracle, {}).empty())
      return text;
  }
  ADD_FAILURE() << oracle << " finds no " << kind;
  return "";
}

void for_each_branch(Branch& branch, const std::function<void(Branch&)>& change) {
  change(branch);
  for (Branch& it : branch.branches) for_each_branch(it, change);
}

Implementation with_plans(const std::function<void(const Plan&, Branch&)>& change,
                          std::size_t node_budget = SIZE_MAX) {
  return {[=](const Program& program, CompileOptions options) {
    options.node_budget = std::min(options.node_budget, node_budget);
    options.on_plan = [&](Plan& plan) {
      for_each_branch(plan.root, [&](Branch& it) { change(plan, it); });
    };
    return compile(program, options);
  }};
}

const Implementation last_argument_first = with_plans([](const Plan& plan, Branch& branch) {
  std::stable_partition(branch.steps.begin(), branch.steps.end(), [&](const Step& step) {
    const auto* test = std::get_if<optimized::Test>(&step);
    return test != nullptr && plan.subjects.size() > 1 && test->place == plan.subjects.back();
  });
});

TEST(LazyFaults, APlantedErrorStandsWhateverTheProgramHides) {
  for (std::uint64_t index = 0; index < 150; ++index) {
    TestCase test_case = parse_test_case("data T = Just | Nothing Int\nconst = 1\n");
    Choices choices = Choices::seeded(1, index);
    generators::plant_static_error(test_case, choices);
    EXPECT_EQ(kind_found(print(test_case), "expectations", {}), "") << print(test_case);
  }
}

TEST(LazyFaults, TestingTheLastArgumentFirst) {
  first_catch("forcing", failure_kinds::wrong_forcing, last_argument_first);
  first_catch("optimized", failure_kinds::wrong_result, last_argument_first);
  first_catch("backtracking", failure_kinds::wrong_forcing, last_argument_first);
}

TEST(LazyFaults, ForcingAnArgumentThatNoRowNeeds) {
  first_catch("forcing", failure_kinds::wrong_forcing,
              with_plans([](const Plan& plan, Branch& branch) {
                if (&branch != &plan.root || branch.branches.empty() || plan.subjects.size() < 2)
                  return;
                branch.branches.insert(branch.branches.begin(),
                                       {{optimized::Test{plan.subjects.back(), Con::Unit}}});
              }));
}

TEST(LazyFaults, IgnoringAStrictPattern) {
  first_catch("forcing", failure_kinds::wrong_forcing,
              with_plans([](const Plan& plan, Branch& branch) {
                std::erase_if(branch.steps, [&](const Step& step) {
                  const auto* guard = std::get_if<Evaluate>(std::get_if<Action>(&step));
                  if (guard == nullptr) return false;
                  const auto* call = std::get_if<Primitive>(
                      &std::get<place::Computed>(plan.places[guard->place]).term->form);
                  return call != nullptr && call->operation == Operation::Seq &&
                         call->arguments[0]->span == Span();
                });
              }));
}

TEST(LazyFaults, AllocatingAWhereAgainForEachGuard) {
  const auto repeat = [](const Plan&, Branch& branch) {
    if (branch.steps.empty() ||
        std::get_if<Allocate>(std::get_if<Action>(&branch.steps.back())) == nullptr)
      return;
    for (Branch& it : branch.branches) it.steps.insert(it.steps.begin(), branch.steps.back());
  };
  EXPECT_EQ(kind_found("f x | y < 0 = 1 | y > 0 = 2 where y = x + 1\n-- input: f 1", "sharing",
                       with_plans(repeat, 0)),
            failure_kinds::extra_call);
}

TEST(LazyFaults, CallByName) {
  const Implementation by_name{[](const Program& program, const CompileOptions& options) {
    return compile(reference::reduced(program, [](reference::Reduction) { return true; }), options);
  }};
  const std::string text = first_catch("sharing", failure_kinds::extra_call, by_name);
  EXPECT_EQ(kind_found(text, "optimized", by_name), "");
}

TEST(LazyFaults, TestingTwice) {
  first_catch("trees", failure_kinds::repeated_test,
              {[](const Program& program, CompileOptions options) {
                options.on_decision = [own = options.on_decision](const Term& term,
                                                                  const Plan& plan, const Dag&) {
                  Dag dag = backtrack(plan);
                  dag.backtracks = false;
                  own(term, plan, dag);
                };
                return compile(program, options);
              }});
}

TEST(LazyFaults, AMachineThatMixesUpItsArguments) {
  Implementation faulty;
  faulty.step = [](reference::Machine& machine) {
    const reference::Step rule = machine.step();
    if (rule == reference::Step::Alt2)
      std::ranges::reverse(std::get<reference::Matches>(machine.control).arguments);
    return rule;
  };
  first_catch("machine", failure_kinds::wrong_result, faulty);
  first_catch("theorems", failure_kinds::wrong_derivation, faulty);
  faulty.step = [](reference::Machine& machine) {
    const reference::Step rule = machine.step();
    return rule == reference::Step::Return2 ? reference::Step::Bind : rule;
  };
  first_catch("theorems", failure_kinds::wrong_derivation, faulty);
}

TEST(LazyFaults, AReductionThatSwapsAlternatives) {
  Implementation faulty;
  faulty.reduce = [](Program program, const auto&) {
    const auto* function = std::get_if<Abstraction>(&program.globals[0].value->form);
    if (const auto* it =
            function != nullptr ? std::get_if<Alternative>(&function->matching->form) : nullptr)
      program.globals[0].value = term(Abstraction{matching(Alternative{it->second, it->first})});
    return program;
  };
  first_catch("reductions", failure_kinds::wrong_result, faulty);
}

TEST(LazyFaults, IgnoringTheBudgetOfNodes) {
  const Implementation faulty{[](const Program& program, CompileOptions options) {
    options.node_budget = SIZE_MAX;
    return compile(program, options);
  }};
  first_catch("backtracking", failure_kinds::invalid_output, faulty);
}

TEST(LazyFaults, ALimitOnSomethingSmall) {
  const std::string text = "f True = 1\n-- input: f True";
  Implementation faulty;
  faulty.compile = [](const Program&, const CompileOptions&) -> Bytecode {
    throw LimitReached("too deep");
  };
  EXPECT_EQ(kind_found(text, "optimized", faulty), failure_kinds::timeout);
  faulty.compile = [](const Program& program, CompileOptions options) {
    return options.node_budget = 0, compile(program, options);
  };
  EXPECT_EQ(kind_found(text, "trees", faulty), failure_kinds::timeout);
  faulty.warnings = [](const Program&) {
    return Diagnostics{{Severity::Undecided, "limit", {0, 10}, "too large"}};
  };
  EXPECT_EQ(kind_found(text, "witnesses", faulty), failure_kinds::timeout);
}

TEST(LazyFaults, WrongWarnings) {
  const auto with_warnings = [](const std::function<void(Diagnostic&)>& change) {
    Implementation faulty;
    faulty.warnings = [=](const Program& program) {
      Diagnostics all = warnings(program);
      std::ranges::for_each(all, change);
      return all;
    };
    return faulty;
  };
  const std::string text = "f True = 1\n-- input: f True\n-- input: f False";
  EXPECT_EQ(kind_found(text, "witnesses", {}), "");
  for (const Implementation& faulty : {with_warnings([](Diagnostic& it) { it.witness = "True"; }),
                                       with_warnings([](Diagnostic& it) {
                                         it = {Severity::Warning, "missing"};
                                       })})
    EXPECT_EQ(kind_found(text, "witnesses", faulty), failure_kinds::wrong_diagnostic);
  EXPECT_EQ(kind_found("f True = 1\n-- input: f True", "witnesses",
                       with_warnings([](Diagnostic& it) { it.kind = "unreachable"; })),
            failure_kinds::wrong_diagnostic);

  // No run shows these.
  Implementation silent;
  silent.warnings = [](const Program&) { return Diagnostics{}; };
  for (const std::string rows :
       {"f (Just True) = 1", "f Nothing = 0\nf (Just _) = 1\nf _ | True = 2"}) {
    const std::string unseen = rows + "\n-- input: f (Just True)";
    EXPECT_EQ(kind_found(unseen, "witnesses", {}), "");
    EXPECT_EQ(kind_found(unseen, "witnesses", silent), failure_kinds::wrong_diagnostic);
  }
}

TEST(LazyFaults, WrongExpectations) {
  EXPECT_EQ(kind_found("-- input: 1\n-- expect: 2", "expectations", {}),
            failure_kinds::wrong_result);
  EXPECT_EQ(kind_found("-- error: arity\nf = g", "expectations", {}),
            failure_kinds::wrong_diagnostic);
  EXPECT_EQ(kind_found("f = (", "round-trip", {}), failure_kinds::round_trip);
  EXPECT_NE(oracles::OracleSet()
                .examine("f = f\n-- input: length [1 ..]", {{"optimized"}, {}, 1000})
                .undecided,
            "");
}

TEST(LazyGenerator, WritesEveryFormAndReachesMostClauses) {
  std::string all;
  std::uint64_t reachable = 0;
  std::uint64_t reached = 0;
  constexpr std::uint64_t programs = 150;
  for (std::uint64_t index = 0; index < programs; ++index) {
    const std::string text = generated(index);
    const CaseReport report = oracles::OracleSet().examine(text, {{"witnesses"}, {}, test_fuel});
    reachable += report.coverage.reachable_clauses;
    reached += report.coverage.reached_clauses;
    all += text;
  }
  EXPECT_GE(100 * reached, 80 * reachable);
  // The share is not won by programs with few clauses.
  EXPECT_GT(reachable, 12 * programs);
  for (const char* form : {" ~", " <- take", "!_ = ", "Prelude."})
    EXPECT_NE(all.find(form), std::string::npos) << form;
}

TEST(LazyGenerator, WritesWellTypedHaskell) {
  for (std::uint64_t index = 0; index < 200; ++index) {
    Choices choices = Choices::seeded(2, index);
    const ast::Module module = generators::generate(choices, generators::Profile::Haskell);
    const Translated translated = translate(module);
    ASSERT_TRUE(translated.errors.empty() && infer(translated.program).is_well_typed)
        << print(TestCase{module});
  }
}

TEST(LazyReducer, TakesBindingsAndComprehensionsApart) {
  const auto reduced = [](const std::string& text) {
    const auto fails = [](const ast::Module& it) {
      return translate(it).errors.empty() &&
             print(TestCase{it}).find("<- error") != std::string::npos;
    };
    return print(TestCase{generators::reduce(parse_test_case(text).module, fails)});
  };
  EXPECT_EQ(
      reduced("(a, ~(Just b)) = ([it | it <- [1], even it, let y = it, Just z <- error], Nothing)"),
      "a = [0 | _ <- error]\n");
}

TEST(LazyReducer, LeavesAFewLines) {
  const auto fails = [](const ast::Module& it) {
    return kind_found(print(TestCase{it}), "optimized", last_argument_first) ==
           failure_kinds::wrong_result;
  };
  const std::string large =
      first_catch("optimized", failure_kinds::wrong_result, last_argument_first);
  const std::string small =
      print(TestCase{generators::reduce(parse_test_case(large).module, fails)});
  EXPECT_LT(small.size(), 120) << small;
  EXPECT_TRUE(fails(parse_test_case(small).module));
}

TEST(LazyMutants, AreValidAndPassTheOracles) {
  const FuzzTarget target = programs_target_of(fuzz_kit());
  const OracleConfig config{{"optimized", "forcing"}, {}, test_fuel};
  std::string text = generated(0);
  std::set<std::string> seen;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    Breeding breeding{Choices::seeded(seed), 4096,
                      [](std::string_view it) { return std::string(it); }};
    const std::string next = seed % 4 == 0 ? target.cross_over(text, generated(seed), breeding)
                                           : target.mutate(text, breeding);
    if (next.empty()) continue;
    seen.insert(text = next);
    const CaseReport report = target.examine(text, config).value().report;
    EXPECT_FALSE(report.invalid) << text;
    EXPECT_TRUE(report.disagreements.empty()) << text;
  }
  EXPECT_GT(seen.size(), 16);
}

}  // namespace
}  // namespace matchsmith::lazy
