// The prover on hand-written pairs of programs.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "optimized/core/compiler.hpp"
#include "reference/core/check.hpp"
#include "tests/solver/support.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::oracles::smt {
namespace {

constexpr ChoiceReading retry = ChoiceReading::Retry;

Program valid(const std::string& text, const std::vector<std::string>& inputs = {}) {
  Program program = program_of(text, inputs);
  for (const Diagnostic& error : reference::check(program, FreeNames::TakeAsInputs)) {
    ADD_FAILURE() << error.message << " in " << text;
  }
  return program;
}

std::string programs(const std::string& source, const std::string& target,
                     const ProveOptions& options = {}) {
  return complaints(prove(valid(source), valid(target), options));
}

// Compares two definitions of `f`, each after `before`.
std::string functions(const std::string& source, const std::string& target,
                      const std::string& before = "", const ProveOptions& options = {}) {
  return programs(before + " val f = " + source, before + " val f = " + target, options);
}

testing::AssertionResult has(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no `" << part << "` in: " << text;
}

TEST(Prove, Refactorings) {
  EXPECT_EQ(functions(R"(\x. case x of Nil -> 0 | Cons a (Cons _ _) -> a)",
                      R"(\l. if E p q r. l = Cons p (Cons q r) -> p [] Nil = l -> 0 fi)"),
            "");
  EXPECT_EQ(functions(R"(\x. match x of not (A | B) -> 1 | default -> 2)",
                      R"(\x. test x B => 2 | A => 2 else 1)"),
            "");
  EXPECT_EQ(functions(R"(\x. case x of n, when (> n 100) -> Tall | _ -> Short)",
                      R"(\x. if x in 101.. -> Tall [] -> Short fi)"),
            "");
  EXPECT_EQ(functions(R"(\p. case p of L a b | R b a -> * a b)",
                      R"(\p. test p L a b => * a b | R a b => * a b)"),
            "");
  EXPECT_EQ(functions(R"(\x. + x x)", R"(\x. * 2 x)"), "");
  EXPECT_EQ(functions(R"(\x. \y. * x y)", R"(\x. \y. * y x)"), "");
  EXPECT_EQ(functions(R"(\x. case mod x -2 of -1 -> A | 0 -> B)",
                      R"(\x. case mod x 2 of 1 -> A | _ -> B)"),
            "");
  EXPECT_EQ(
      functions(R"(\x. case x of 'a'.. -> 1 | ..'a' -> 1)", R"(\x. case x of '\u{0}'.. -> 1)"), "");
}

TEST(Prove, CounterexamplesAreSmall) {
  EXPECT_EQ(functions(R"(\x. case x of 1..9 -> A | _ -> B)", R"(\x. test x 1..10 => A else B)"),
            "f 10: gives B / gives A\n");
  EXPECT_EQ(functions(R"(\x. case x of P a b -> a)", R"(\x. test x P a b => b)"),
            "f (P Other Other2): gives Other / gives Other2\n");
  EXPECT_EQ(
      functions(R"(\x. case x of "a" -> 1 | K -> 2)", R"(\x. test x "a" => 1 | K y => 2 | K => 2)"),
      "f (K Other): fails / gives 2\n");
}

TEST(Prove, NeverReliesOnDeclarations) {
  EXPECT_EQ(functions(R"(\x. case x of A -> 1 | B -> 2)", R"(\x. test x A => 1 else 2)",
                      "data T = A | B"),
            "f Other: fails / gives 2\n");
}

TEST(Prove, FollowsTheReadingOfChoice) {
  const std::string source = R"(\p. case p of (P x _ | P _ x), A <- x -> Yes | _ -> No)";
  const std::string committed = R"(\p. case p of P A _ -> Yes | _ -> No)";
  const std::string retried = R"(\p. case p of P A _ | P _ A -> Yes | _ -> No)";
  EXPECT_EQ(functions(source, committed), "");
  EXPECT_EQ(functions(source, retried, "", {retry}), "");
  EXPECT_EQ(functions(source, retried), "f (P Other A): gives No / gives Yes\n");
  EXPECT_EQ(functions(source, committed, "", {retry}), "f (P Other A): gives Yes / gives No\n");
}

TEST(Prove, RetryTriesEverySideOfAChoice) {
  // Only the last side makes a call that the source does not, and only after the middle one passed.
  const std::string source = R"(\g. \x. if (x = A | 1); x = B -> 1 [] -> 2 fi)";
  const std::string target = R"(\g. \x. if (x = A | 1 | x = C; g 0); x = B -> 1 [] -> 2 fi)";
  EXPECT_EQ(functions(source, target), "");
  EXPECT_TRUE(has(functions(source, target, "", {retry}), "after printing"));
}

TEST(Prove, TheTargetMayErrOnlyWhereTheSourceDoes) {
  const std::string careful = R"(\x. \y. if x = A; x = y -> 1 [] -> 2 fi)";
  const std::string eager = R"(\x. \y. if x = y; x = A -> 1 [] -> 2 fi)";
  EXPECT_EQ(functions(eager, careful), "");
  EXPECT_TRUE(has(functions(careful, eager), "gives 2 / stops with an error"));
  EXPECT_TRUE(
      has(functions(R"(\x. \y. if > 1 0; E1 = x -> 1 fi)", R"(\x. \y. if > y 0; E1 = x -> 1 fi)"),
          " / "));
  EXPECT_TRUE(has(functions(R"(\x. case x of 0.. -> x)", R"(\x. case x of 0.. -> - (+ x 1) 1)"),
                  "f 9223372036854775807: "));
}

TEST(Prove, FindsFunctionsHiddenInUnnamedConstructors) {
  // Comparing `x` with `y` succeeds, and only comparing `x` with itself meets a function.
  EXPECT_TRUE(has(
      functions(R"(\x. \y. if x = y -> 1 [] -> 2 fi)", R"(\x. \y. if x = y -> 1 [] x = x -> 2 fi)"),
      "stops with an error"));
  EXPECT_EQ(functions(R"(\x. \y. if E a b. x = S a; y = S b; x = y -> 1 [] -> 2 fi)",
                      R"(\x. \y. if E a b. x = S a; y = S b; b = a -> 1 [] -> 2 fi)"),
            "");
}

TEST(Prove, CallsInGuardsMayBeDroppedButNotAddedOrReordered) {
  const std::string late = R"(\g. \x. if x = A; g x -> 1 [] -> 2 fi)";
  const std::string early = R"(\g. \x. if g x; x = A -> 1 [] -> 2 fi)";
  EXPECT_EQ(functions(early, late), "");
  EXPECT_TRUE(has(functions(late, early), "gives 2 / gives 2, after printing"));
  EXPECT_TRUE(has(functions(R"(\g. if g A; g B -> 1 fi)", R"(\g. if g B; g A -> 1 fi)"), " / "));
  EXPECT_TRUE(has(functions(R"(\g. if g A -> 1 fi)", R"(\g. if g A; g A -> 1 fi)"), " / "));
  EXPECT_EQ(functions(R"(\g. if g A -> g A fi)", R"(\g. g A)"), "");
  EXPECT_EQ(functions(R"(\x. let y = print x in 1)", R"(\x. 1)"),
            "f Other: gives 1, after printing `Other` / gives 1\n");
}

TEST(Prove, LongSequencesOfCallsAreStillCompared) {
  std::string guards;
  for (int i = 0; i < 60; ++i) guards += fmt::format("g {}; ", i);
  const auto with = [&](const std::string& last) {
    return "\\g. if " + guards + last + " -> 1 fi";
  };
  EXPECT_EQ(functions(with("g A; g B; g C"), with("g A; g B; g C; 0")), "");
  EXPECT_EQ(functions(with("g A; g B; g A"), with("g A; g B")), "");
  EXPECT_NE(functions(with("g A; g B"), with("g B; g A")), "");
  EXPECT_NE(functions(with("g A; g B"), with("g A; g B; g B")), "");
}

TEST(Prove, UsesTheRealDefinitions) {
  const std::string big =
      R"(val big = \n. > n 1000 val len = \l. case l of Nil -> 0 | Cons _ r -> + 1 (len r))";
  EXPECT_EQ(
      functions(R"(\x. if big x -> A [] -> B fi)", R"(\x. if x in 1001.. -> A [] -> B fi)", big),
      "");
  EXPECT_EQ(
      functions(R"(\x. if big x -> A [] -> B fi)", R"(\x. if x in 1000.. -> A [] -> B fi)", big),
      "f 1000: gives B / gives A\n");
  EXPECT_EQ(functions(R"(\x. case len x of 2 -> A | _ -> B)", R"(\x. case len x of _ -> B)", big),
            "f (Cons Other (Cons Other Nil)): gives A / gives B\n");
  EXPECT_EQ(functions(R"(\x. 1)", R"(\x. let y = same x in 1)", R"(val same = \y. y)"),
            "f Other: gives 1, and never calls `same Other` / gives 1, and calls `same Other`\n");
  // True, but only by induction.
  EXPECT_TRUE(has(functions(R"(\x. case len x of 0.. -> A)", R"(\x. case len x of _ -> A)", big),
                  "f is undecided"));
}

TEST(Prove, FreeNamesAreInputs) {
  EXPECT_EQ(functions("case v of A -> 1 | _ -> 2", "test v A => 1 | B => 3 else 2"),
            "f, v = B: gives 2 / gives 3\n");
  EXPECT_EQ(functions("case g 1 of A -> 1 | _ -> 2", "case g 1 of _ -> 2"),
            "f, g = \\x. A: gives 1 / gives 2\n");
}

TEST(Prove, ClosuresAreComparedByWhatTheyDo) {
  const std::string source = R"(\x. case x of S a -> P (\y. case y of A -> a | B -> 2) 0)";
  EXPECT_EQ(functions(source, R"(\x. test x S b => P (\z. test z B => 2 | A => b) 0)"), "");
  EXPECT_TRUE(has(functions(source, R"(\x. test x S b => P (\z. test z B => 3 | A => b) 0)"),
                  " B: gives 2 / gives 3"));
  EXPECT_EQ(functions(R"(\g. g (\y. case y of A -> 1 | B -> 2))",
                      R"(\g. g (\y. test y B => 2 | A => 1))"),
            "");
  EXPECT_NE(functions(R"(\g. g (\y. case y of A -> 1))", R"(\g. g (\y. 1))"), "");
  EXPECT_EQ(functions(R"(apply (\y. case y of A -> 2 | _ -> 1))", R"(apply (\y. 1))",
                      R"(val apply = \g. \x. g x)"),
            "f A: gives 2 / gives 1\n");
  // Anything preserves a closure that always errs, which must not make the other two one.
  EXPECT_NE(functions(R"(P (\y. 1 2) (\y. A) (\y. B))", R"(P (\y. A) (\y. B) (\y. A))"), "");
}

TEST(Prove, DefinitionsMustCorrespond) {
  EXPECT_EQ(programs("val a = 1 val b = 2", "val a = 1"), "b: defines it / does not define it\n");
  EXPECT_EQ(
      programs(R"(val f = \x. case x of A -> 1)", R"(val g = \y. test y A => 1 val f = \x. g x)"),
      "");
  EXPECT_EQ(programs("val a = 1 val b = a val a = 2", "val b = 1 val a = 2"), "");
  EXPECT_EQ(programs("val a = 1 val b = a val a = 2", "val a = 1 val a = 2 val b = a"),
            "b: gives 1 / gives 2\n");
  EXPECT_TRUE(has(programs("val a = 1", "val a = 1 val b = print 2"), "after printing `2`"));
  EXPECT_TRUE(has(programs("val a = print 1 val b = print 2", "val b = print 2 val a = print 1"),
                  "after printing `2`, `1`"));
  EXPECT_TRUE(has(programs("val a = 1", R"(val a = 1 val print = \x. x)"), "predefined"));
  // The target reads `g` before it has a value.
  EXPECT_NE(programs(R"(val f = \x. A val a = f 1 val g = 1)",
                     R"(val f = \x. let y = g in A val a = f 1 val g = 1)"),
            "");
}

// The target must be refuted, by an input on which it never returns.
testing::AssertionResult loops(const std::string& source, const std::string& target) {
  return has(programs(source, target), " / never returns: ");
}

TEST(Prove, APartialApplicationMayNotAssumeItsOwnProof) {
  EXPECT_EQ(functions(R"(\x. \y. A)", R"(\x. let g = f x in \y. A)"),
            "f Other: gives <function> / never returns: in `f`, a call with the argument `Other` "
            "leads to the same call again\n");
  EXPECT_TRUE(loops(R"(val f = \x. \y. A val g = \x. \y. B)",
                    R"(val f = \x. let h = g x in \y. A val g = \x. let h = f x in \y. B)"));
  EXPECT_TRUE(loops(R"(val f = \x. \y. A)", R"(val h = \x. f x val f = \x. let g = h x in \y. A)"));
  // Where neither side does anything, it is no call.
  EXPECT_EQ(functions(R"(\x. \y. A)", R"(\x. \y. let g = f x in A)"), "");
  EXPECT_EQ(functions(R"(\x. \y. case y of S n -> f x n | _ -> x)",
                      R"(\x. let z = x in \y. test y S n => f z n else z)"),
            "");
}

TEST(Prove, AClosureMayNotAssumeItsOwnProof) {
  EXPECT_TRUE(loops(R"(val p = P (\x. A))", R"(val p = P (\x. case p of P g -> g x))"));
  EXPECT_TRUE(
      loops(R"(val f = let k = 1 in \x. let s = f in A)", R"(val f = let k = 1 in \x. f x)"));
  EXPECT_TRUE(loops(R"(val f = \x. let z = 1 in \y. let h = f x in A)",
                    R"(val f = \x. let z = 1 in \y. let h = f x in h y)"));
  EXPECT_TRUE(
      loops(R"(val p = P (\x. A) val q = P (\x. A))",
            R"(val p = P (\x. case q of P g -> g x) val q = P (\x. case p of P g -> g x))"));
  // A closure that does just what the source's does must not lend its code to the looping one.
  EXPECT_TRUE(
      loops(R"(val p = P (\x. A))", R"(val p = P (\x. let same = \y. A in case p of P g -> g x))"));
  EXPECT_EQ(functions(R"(P (\x. case x of S n -> (case f of P g -> g n) | _ -> A))",
                      R"(P (\x. test x S n => (test f P g => g n) else A))"),
            "");
}

TEST(Prove, FactsAboutClosuresAreNeverCircular) {
  // `h` preserves `e`, and preserves `c` just if it stands for `e`. Were it to stand for the first
  // of these that it preserves, `c` and `e` would have to be one, which `\y. B` preserves.
  const std::string source = R"(val f = \x. let e = \y. 1 2 in let c = \y. e in c)";
  const std::string wrong = R"( val f = \x. let b = \y. B in let u = h in b)";
  EXPECT_NE(programs(source, R"(val h = \y. h)" + wrong), "");
  EXPECT_NE(programs(source, R"(val h = \y. k val k = \y. let u = h in h)" + wrong), "");
}

TEST(Prove, OnlyARepeatedCallShowsThatATargetNeverReturns) {
  EXPECT_TRUE(loops(R"(val f = \x. A)", R"(val f = \x. (\w. w w) (\w. w w))"));
  EXPECT_TRUE(loops("val a = 1", R"(val h = \x. h x val b = h 1 val a = 1)"));
  EXPECT_TRUE(has(functions(R"(\x. \y. A)", R"(\x. let g = f (S x) in \y. A)"),
                  "f is undecided: the target may loop"));
  // These end, though later than the replay's fuel does.
  const auto may_loop = [](const std::string& slow, const std::string& call) {
    return has(programs(R"(val f = \x. A)", "val slow = " + slow + R"( val f = \x. )" + call),
               "f is undecided: the target may loop");
  };
  EXPECT_TRUE(may_loop(R"(\n. case n of 0 -> A | _ -> slow (- n 1))", "slow 50000"));
  // Only what the closures capture tells the calls apart.
  EXPECT_TRUE(may_loop(R"(\n. \u. case n of 0 -> A | _ -> slow (- n 1) u)", "slow 50000 U"));
  // A call is repeated, but only after it has returned.
  EXPECT_TRUE(may_loop(R"(\n. case n of 0 -> A | _ -> P (slow 0) (slow 0) (slow (- n 1)))",
                       "let p = slow 50000 in A"));
}

TEST(Prove, TheTargetMayReturnWhereTheSourceDoesNot) {
  const std::string spin = R"(val spin = \x. spin x)";
  const std::string waits = R"(\x. if spin x -> A [] -> A fi)";
  EXPECT_EQ(functions(waits, R"(\x. A)", spin), "");
  EXPECT_TRUE(has(functions(R"(\x. A)", waits, spin), "never returns"));
}

TEST(Prove, CallsMadeByOtherDefinitionsAreNotAssumedToAgree) {
  // Both closures preserve the source's, which always errs. That must not make `a` and `b` equal.
  const std::string before = R"(val a = g (\y. A) val b = g (\y. B))";
  EXPECT_NE(functions(R"(\x. let e = \y. 1 2 in Same)",
                      R"(\x. case P a b of P A (not A) -> Different | _ -> Same)", before),
            "");
}

TEST(Prove, TheTargetMayNotAddAFreeName) {
  const std::string complaint = ": has no free name `z` / uses `z` where nothing defines it\n";
  EXPECT_EQ(functions(R"(\x. A)", R"(\x. let y = z in A)"), "f" + complaint);
  EXPECT_EQ(functions(R"(\x. A)", R"(\x. if 1 = 2 -> z [] -> A fi)"), "f" + complaint);
  EXPECT_EQ(programs("val a = 1", "val h = z val a = 1"), "h" + complaint);
  // Outside a lambda, a later `val` is not in scope.
  EXPECT_EQ(programs("val a = 1 val z = 2", "val a = let y = z in 1 val z = 2"), "a" + complaint);
  EXPECT_EQ(complaints(prove(valid("val a = 1", {"a"}), valid("val a = 1", {"let y = z in a"}))),
            "a" + complaint);
  EXPECT_EQ(complaints(prove(valid("val a = 1", {"z"}), valid("val a = let y = z in 1", {"z"}))),
            "a" + complaint);
  EXPECT_EQ(programs("val a = z val b = 1", "val a = z val b = let y = z in 1"), "");
  EXPECT_EQ(programs(R"(val f = \x. g x)", R"(val f = \x. g x val g = \x. A)"),
            "f Other, g = \\x. Other: gives Other / gives A\n");
}

TEST(Prove, AProofFallsWithWhatItAssumes) {
  const std::string users = R"( val f = \x. g x val e = \x. f x val apart = \x. x)";
  EXPECT_EQ(programs(R"(val g = \x. A)" + users, R"(val g = \x. B)" + users),
            "g Other: gives A / gives B\n"
            "f is undecided: it depends on `g`, which is refuted\n"
            "e is undecided: it depends on `g`, which is refuted\n");
  EXPECT_TRUE(has(programs(R"(val g = \x. A val f = \x. g x)",
                           R"(val g = \x. g (S x) val h = \x. g x val f = \x. h x)"),
                  "f is undecided: it depends on `g`, which is undecided\n"));
}

TEST(Prove, ASharedLambdaMeansWhatItsPlaceSays) {
  const Program source = valid(R"(val k = A val p = P (\x. k) val k = B val q = P (\x. k)
                                  val f = \x. case q of P g -> g x)");
  Program target = valid(R"(val k = A val p = P (\x. k) val k = B val q = P (\x. k)
                            val f = \x. let u = q in case p of P g -> g x)");
  Program sharing = source;
  for (Program* program : {&sharing, &target}) {
    std::get<Val>(program->definitions[1]).value = std::get<Val>(source.definitions[3]).value;
    std::get<Val>(program->definitions[3]).value = std::get<Val>(source.definitions[3]).value;
  }
  EXPECT_EQ(complaints(prove(sharing, target)), "f Other: gives B / gives A\n");
}

TEST(Prove, InputsThatHoldADecisionAreProved) {
  const auto proofs = prove(valid("val a = A", {"a", "case a of A -> 1", "case a of A -> 1"}),
                            valid("val a = A", {"a", "test a A => 1", "test a B => 1"}));
  ASSERT_EQ(proofs.size(), 3U);
  EXPECT_EQ(proofs[1].name, "input 2");
  EXPECT_EQ(complaints(proofs), "case a of A -> 1: gives 1 / fails\n");
}

TEST(Prove, ASpentBudgetIsUndecidedAndLoggingChangesNothing) {
  const std::string source = R"(\x. case x of P A 1..5 -> 1 | P B _ -> 2)";
  const std::string target = R"(\x. case x of P B _ -> 2 | P A (1..3 | 4..5) -> 1)";
  EXPECT_TRUE(has(functions(source, target, "", {.budget = 1}), "undecided: Z3"));
  std::string scripts;
  EXPECT_EQ(functions(source, target, "", {.sink = [&](std::string_view it) { scripts += it; }}),
            "");
  EXPECT_TRUE(has(scripts, "(declare-datatypes"));
  EXPECT_TRUE(has(scripts, "(check-sat)"));
}

TEST(Prove, ChoicesAndJoinsDoNotBlowUp) {
  std::string bound;
  std::string names;
  for (int i = 0; i < 40; ++i) {
    bound += fmt::format(" (L a{0} | R a{0})", i);
    names += fmt::format(" a{}", i);
  }
  for (const std::string& pattern : {"T" + repeated(" (0 | 1)", 60) + ", when (g x)",
                                     "T" + repeated(" (A | _)", 60) + ", when (g x)",
                                     "T" + bound + ", when (g (U" + names + "))",
                                     repeated("S (", 2000) + "Z" + repeated(")", 2000)}) {
    const Program source = valid("val f = \\g. \\x. case x of " + pattern + " -> 1 | _ -> 2");
    for (const ChoiceReading choice : {ChoiceReading::Commit, retry}) {
      EXPECT_EQ(complaints(prove(source, optimized::compile(source, {choice}).program, {choice})),
                "");
    }
  }
}

}  // namespace
}  // namespace matchsmith::core::oracles::smt
