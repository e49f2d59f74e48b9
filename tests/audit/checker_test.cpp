// The checker accepts the reference's derivations, and refuses every damaged step of every rule.
#include <gtest/gtest.h>

#include <set>

#include "syntax/visit.hpp"
#include "tests/audit/derived.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::oracles::audit {
namespace {

using namespace reference;

// Between them, these use every rule.
const std::vector<std::string> samples{
    R"((\x. P x "s") 'c')",
    "P A fail",
    "fail A",
    "print fail",
    "print (P (+ 1 2) (- 1 2) (* 2 3) (div -7 2) (mod -7 2) (div 7 -2) (mod 7 -2))",
    "P (< 1 2) (<= 'a' 'a') (>= 2 2) (> 1 2)",
    "if fail -> A [] 1 in 2.. -> B [] fail in 2.. -> C [] 1 = fail -> D [] 1 = 2 -> F fi",
    "if E x y z. y = x; x = z; A; z = 1; z in 0..1; 1 = y -> P x y fi",
    "if E x y. P 1 (S A) = P x (S y); y = B -> A [] E x y. y = 1; y = x -> x fi",
    "if E x. (x = A | x = B); x = B -> Yes [] (fail | A); (fail | fail) -> B [] -> No fi",
    "if E x y. (x = A; y = A | x = B); (x = A | A); y = A -> y fi",
    "if E x x. x = A -> x fi",
    "case fail of _ -> A",
    "match fail of _ -> A",
    "case 1 of absurd -> A | 2 -> B | 2..3 -> C | K x -> x",
    "case P 1 2 of P x 1 -> A | P (x & 1) (y & 0..2) & _ -> P x y",
    "case A of B & x -> x | x & B -> x | not A -> A | (B | C) -> B | (not B | A) & (B | A) -> C",
    "case A of when fail -> A | when false -> B | when False -> C | x, when x -> x",
    "case A of x <- fail -> x | B <- A -> B | x <- S A -> x",
    "case S A of (S x | x), S _ <- x -> x",
    "case S A of not (S A) -> A | not (S B) & not (_ & B) & not (_ & when false) -> B",
    "case A of not (not x | not y) & not (B <- A) -> P x y",
    "match P 1 2 of P 2 _ | K -> A | P (x & 1) (3 | 2) -> x",
    "match 1 of 2 -> A | not not x & 1 -> x",
    "match 1 of 2 -> A | default -> B",
    "match 1 of 2 -> A",
    "let x = P 1 2 in test x K => A | 1 => B | 1..2 => C | P _ y => y",
    "let x = 1 in test x 2 => A else test x 0..1 => test x 1 => test x K => A",
    "P (let x = fail in A unless fail => B) (let x = fail in A)",
    "let x = 1 in if x = 1 then (if x = 2 then A else E y. B) else C",
    "let x = 1 in if x = fail then A else B unless fail => if x = fail then A else B",
    "let x = 1 in join j y = y in join k = A in jump j x",
    "test fail A => A",
    "if fail = A then A else B",
    "join j y = y in jump j fail",
};

constexpr std::array readings{ChoiceReading::Commit, ChoiceReading::Retry};

std::string verdict(const std::optional<Flaw>& flaw) { return flaw ? describe(*flaw) : "sound"; }

class Audited : public Derived {
 public:
  using Derived::Derived;
  Budget budget{100'000'000, "checking"};
  Checker checker{program, choice, budget};

  std::string check_input() {
    const std::string first = verdict(checker.check_definitions(definitions, Returned{}));
    return first != "sound" ? first
                            : verdict(checker.check_input(inputs, *program.inputs[0], outcome));
  }
};

// Damages

const Name stray_name("stray");
const ValuePtr stray = value_of(Literal("stray"));

void add_stray(Env& env) { env = extended(env, stray_name, stray); }

using Changes = std::vector<Derivation>;

void flip_result(Judgement& judgement) {
  visit_cases(
      judgement,
      [](Evaluates& it) {
        it.result = std::holds_alternative<Failure>(it.result) ? Result(stray) : Failure{};
      },
      [](Solves& it) { it.solution = it.solution ? std::nullopt : std::optional(it.before); },
      [](Refines& it) {
        it.refinement = it.refinement ? std::nullopt : std::optional(Refinement{it.before, {}});
      },
      [](Judges& it) {
        const bool matched = it.judged.verdict == Verdict::Matches;
        it.judged.verdict = matched ? Verdict::DoesNotMatch : Verdict::Matches;
      },
      [](Searches& it) { it.solution = it.solution ? std::nullopt : std::optional(it.env); });
}

void alter_result(Judgement& judgement) {
  visit_cases(
      judgement, [](Evaluates& it) { it.result = stray; },
      [](Solves& it) { add_stray((it.solution = it.solution.value_or(it.before))->env); },
      [](Refines& it) {
        add_stray((it.refinement = it.refinement.value_or(Refinement{it.before, {}}))->after.env);
      },
      [](Judges& it) {
        it.judged.bindings.push_back({&stray_name, stray});
      },
      [](Searches& it) { add_stray(*(it.solution = it.solution.value_or(it.env))); });
}

void alter_environment(Judgement& judgement) {
  visit_cases(
      judgement, [](OneOf<Evaluates, Judges, Searches> auto& it) { add_stray(it.env); },
      [](OneOf<Solves, Refines> auto& it) { add_stray(it.before.env); });
}

void alter_subject(Judgement& judgement) {
  static const ExprPtr other = make_construct("Stray");
  static const PatternPtr wildcard = make_pattern(Wildcard{});
  const FieldEquation equation{stray, other.get()};
  visit_cases(
      judgement, [](Evaluates& it) { it.expr = other.get(); },
      [&](Solves& it) { it.guards.emplace_back(equation); },
      [&](Refines& it) { it.guard = equation; }, [](Judges& it) { it.value = stray; },
      [](Searches& it) {
        it.goals = std::make_shared<Goal>(Goal{wildcard.get(), stray, Verdict::Matches, it.goals});
      });
}

Changes damaged_copies(const Derivation& step) {
  Changes copies;
  const auto copy = [&]() -> Derivation& { return copies.emplace_back(step); };
  flip_result(copy().conclusion);
  alter_result(copy().conclusion);
  copy().premises.push_back(step);
  for (std::size_t i = 0; i < step.premises.size(); ++i) {
    std::vector<Derivation>& fewer = copy().premises;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    alter_environment(copy().premises[i].conclusion);
    alter_subject(copy().premises[i].conclusion);
    flip_result(copy().premises[i].conclusion);
    if (i == 0) continue;
    std::vector<Derivation>& swapped = copy().premises;
    std::swap(swapped[i - 1], swapped[i]);
  }
  return copies;
}

// The flaw must lie in the damaged step itself, and not further down.
void expect_refused(Checker& checker, const Derivation& damaged, Rule original) {
  const std::optional<Flaw> flaw = checker.check_steps(damaged);
  EXPECT_TRUE(flaw && flaw->rule == damaged.rule)
      << name_of(original) << " as " << name_of(damaged.rule) << ": " << verdict(flaw);
}

void for_each_sample_step(const std::function<void(Checker&, Derivation&)>& visit) {
  std::set<Rule> used;
  for (const std::string& sample : samples) {
    for (const ChoiceReading choice : readings) {
      SCOPED_TRACE(sample + " under " + std::string(reading_name(choice)));
      Audited audited(program_of("", {sample}), choice);
      ASSERT_EQ(audited.check_input(), "sound");
      for_each_step(audited.inputs[0], [&](Derivation& step) {
        used.insert(step.rule);
        visit(audited.checker, step);
      });
    }
  }
  for (const RuleInfo& info : all_rules()) EXPECT_TRUE(used.contains(info.rule)) << info.name;
}

TEST(Checker, RefusesEveryDamageToAStepOfEveryRule) {
  for_each_sample_step([](Checker& checker, const Derivation& step) {
    for (const Derivation& copy : damaged_copies(step)) expect_refused(checker, copy, step.rule);
  });
}

TEST(Checker, RefusesEveryOtherRuleForAStepOfEveryRule) {
  for_each_sample_step([](Checker& checker, Derivation& step) {
    const Rule original = step.rule;
    for (const RuleInfo& other : all_rules()) {
      step.rule = other.rule;
      if (other.rule != original) expect_refused(checker, step, original);
    }
    step.rule = original;
  });
}

TEST(Checker, RefusesTheRulesOfTheOtherReading) {
  for (const char* sample : {"if (A | B) -> A fi", "case A of x -> x"}) {
    for (const ChoiceReading choice : readings) {
      Audited audited(program_of("", {sample}), choice);
      Checker other(audited.program, readings[choice == readings[0] ? 1 : 0], audited.budget);
      EXPECT_NE(verdict(other.check_steps(audited.inputs[0])), "sound") << sample;
    }
  }
}

// The two guards read the same, so nothing but the choice between them is at fault.
TEST(Checker, RefusesAGuardThatIsNotTheLeftmostReadyOne) {
  Audited audited(program_of("", {"if E x. x = A; x = A -> x fi"}), ChoiceReading::Commit);
  Derivation& solving = audited.inputs[0].premises[0];
  ASSERT_EQ(verdict(audited.checker.check_steps(solving)), "sound");
  Sequence& guards = std::get<Solves>(solving.conclusion).guards;
  std::swap(guards[0], guards[1]);
  EXPECT_EQ(verdict(audited.checker.check_steps(solving)),
            "SOLVE-GUARD-REFINE: the guard solved is not the leftmost ready one");
}

TEST(Checker, RefusesASideThatForgetsWhatFollowsIt) {
  Audited audited(program_of("", {"if (A | B); C -> A fi"}), ChoiceReading::Commit);
  Derivation& side = audited.inputs[0].premises[0].premises[0].premises[0];
  RemainderPtr& rest = std::get<Solves>(side.conclusion).rest;
  rest = rest->outer;
  EXPECT_EQ(audited.check_input(), "SOLVE-GUARD-REFINE: a side is followed by something else");
}

TEST(Checker, FollowsTheScopeOfDefinitions) {
  Audited audited(program_of(R"(val a = 1 val f = \x. P a b print val a = 2 val b = 3 val print = 4
                                val b = 5)",
                             {"P (f A) (P a b print)"}),
                  ChoiceReading::Commit);
  EXPECT_EQ(audited.outcome, Outcome(Returned{"P (P 1 3 <function>) (P 2 5 4)"}));
  EXPECT_EQ(audited.check_input(), "sound");
}

TEST(Checker, RefusesAnotherOutcomeThanTheOneDerived) {
  for (const Outcome& outcome : {Outcome(Returned{"S (S 2)"}), Outcome(Returned{"S S 1"}),
                                 Outcome(Returned{"S (S 1) 1"}), Outcome(Failed{})}) {
    Audited audited(program_of("", {"S (S 1)"}), ChoiceReading::Commit);
    audited.outcome = outcome;
    EXPECT_EQ(audited.check_input(), "another outcome was reported");
  }
}

TEST(Checker, RefusesADerivationForSomethingElse) {
  Audited inputs(program_of("", {"A", "A"}), ChoiceReading::Commit);
  inputs.inputs.erase(inputs.inputs.begin());
  EXPECT_EQ(inputs.check_input(), "the root is about something else");

  Audited environment(program_of("", {"A"}), ChoiceReading::Commit);
  alter_environment(environment.inputs[0].conclusion);
  EXPECT_EQ(environment.check_input(), "the root is about something else");

  Audited definitions(program_of("val a = A val b = B", {"A"}), ChoiceReading::Commit);
  definitions.definitions.pop_back();
  EXPECT_EQ(definitions.check_input(), "a derivation is missing, or there is one too many");
}

TEST(Checker, AcceptsAFailingDefinitionOnlyIfItIsReported) {
  for (const Outcome& outcome : {Outcome(Failed{}), Outcome(Returned{})}) {
    Audited audited(program_of("val a = A val b = fail val c = C"), ChoiceReading::Commit);
    EXPECT_EQ(verdict(audited.checker.check_definitions(audited.definitions, outcome)),
              outcome == audited.outcome ? "sound" : "another outcome was reported");
  }
}

TEST(Checker, TakesDeepNesting) {
  const std::string nested = repeated("if E x. x = A -> ", 10'000) + "x" + repeated(" fi", 10'000);
  EXPECT_EQ(Audited(program_of("", {nested}), ChoiceReading::Commit).check_input(), "sound");
}

}  // namespace
}  // namespace matchsmith::core::oracles::audit
