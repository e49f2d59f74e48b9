#include "reference/core/evaluator.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "reference/core/check.hpp"
#include "reference/core/to_vminus.hpp"
#include "syntax/core/parser.hpp"
#include "syntax/core/printer.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::reference {
namespace {

struct Listener : Observer {
  void printed(std::string_view line, PrintedIn place) override {
    text.append(place == PrintedIn::Guard ? "guard:" : "body:").append(line).append(" ");
  }
  std::string text;
};

std::string run(const Program& program, const Options& options) {
  EXPECT_TRUE(check(program).empty()) << check(program).front().message;
  Listener listener;
  Evaluator evaluator(program, options, listener);
  const std::optional<Halt> halt = evaluator.run_definitions();
  const Outcome outcome = halt ? halt->outcome : evaluator.run_input(*program.inputs.at(0));
  return listener.text + describe(outcome);
}

// Worked out from the rules. An empty `retry` means the same as under commit.
struct Example {
  std::string input;
  std::string commit;
  std::string retry;
};

void expect_all(const std::vector<Example>& examples) {
  for (const auto& [input, commit, retry] : examples) {
    const Program program = program_of("val id = \\x. x", {input});
    for (const Program& version : {program, to_vminus(program)}) {
      EXPECT_EQ(run(version, {ChoiceReading::Commit}), commit) << print(*version.inputs[0]);
      EXPECT_EQ(run(version, {ChoiceReading::Retry}), retry.empty() ? commit : retry)
          << print(*version.inputs[0]);
    }
  }
}

TEST(Evaluator, Expressions) {
  expect_all({
      {"Cons (Some -3) (Cons \"a\" (K 'c' id))", "Cons (Some -3) (Cons \"a\" (K 'c' <function>))"},
      {"K (print 1) fail (print 2)", "body:1 fail"},
      {"(A) fail", "fail"},
      {"(A) B", "error: `A` is applied, but is not a function"},
      {"(\\x. (\\f. (\\x. f x) 2) (\\y. x)) 1", "1"},
      {"P (div -7 2) (mod -7 2) (div 7 -2) (mod 7 -2)", "P -4 1 -4 -1"},
      {"div 1 0", "error: division by zero"},
      {"div -9223372036854775808 -1", "error: `div -9223372036854775808 -1` overflows 64 bits"},
      {"mod -9223372036854775808 -1", "0"},
      {"P (< 1 2) (>= 'b' 'b') (+ (A))", "P true true <function>"},
      {"> 1 2", "fail"},
      {"< 1 'a'", "error: `<` needs two integers or two characters, but got `1` and `'a'`"},
  });
}

TEST(Evaluator, VMinus) {
  expect_all({
      {"if fi", "fail"},
      {"if false -> A [] -> B fi", "A"},
      {"if A -> fail [] -> B fi", "fail"},
      {"if K = K A -> Same [] -> Different fi", "Different"},
      {"if E x y. y = id x; print y; x = 1 -> y fi", "guard:1 1"},
      {"if E x. P 1 1 = P (id x) x -> x fi", "1"},
      {"if E x. P 1 2 = P x x -> Same [] -> Different fi", "Different"},
      {"if E x. (x = A | x = B); x = B -> Yes [] -> No fi", "No", "Yes"},
      {"if E x y. (x = 1 | x = 2); (y = 1 | y = 2); print (P x y); fail -> A [] -> B fi",
       "guard:P 1 1 B", "guard:P 1 1 guard:P 1 2 guard:P 2 1 guard:P 2 2 B"},
      {"if E x. (x = A | ); x = B -> x fi", "B"},
      {"if 'a' in 97..97 -> Number [] 'a' in ..'a' -> Letter fi", "Letter"},
      {"if id = A -> Same [] -> Different fi", "Different"},
      {"if E x. x = K id; x = x -> A fi", "error: two functions cannot be compared"},
  });
}

TEST(Evaluator, Patterns) {
  expect_all({
      {"case print 1 of absurd -> A", "body:1 fail"},
      {"case fail of _ -> A", "fail"},
      {"case K A of K -> 0 | K _ -> 1", "1"},
      {"case 1 of when false -> A | when False -> B | when fail -> C | when 0 -> D", "D"},
      {"case P 1 2 of P x (y & when (< x y)) -> Up | _ -> Down", "Up"},
      {"case P 1 2 of (P x _ | P _ x), 2 <- x -> Second | _ -> No", "No", "Second"},
      {"case P 1 2 of not (not (P x _) & not (P _ x)), 2 <- x -> Second | _ -> No", "No", "Second"},
      {"case P 1 2 of not ((P x _ | P _ x), 2 <- x) -> No | _ -> Second", "No", "Second"},
      {"case 1 of not (not x) -> x", "1"},
      {"(\\x. case K 2 of not (J x) -> x) 1", "1"},
      {"(\\x. case P 1 2 of P (when (> x 4)) x, 2 <- x -> x) 5", "2"},
      {"(\\x. case x of K x -> x) (K 1)", "1"},
      {"match P 1 2 of not (P x x) -> A | default -> B", "B"},
      {"match 5 of ..4 -> Low | 6.. -> High", "fail"},
  });
}

TEST(Evaluator, Trees) {
  expect_all({
      {"let x = P 1 2 in test x P a => a | P a b => b else C", "2"},
      {"let x = 5 in test x 1..4 => A | 'a' => B", "fail"},
      {"let x = fail in A unless fail => B", "B"},
      {"let x = A in fail unless fail => B", "fail"},
      {"let x = 1 in if x = fail then A else B unless fail => C", "C"},
      {"if fail = A then A else B unless fail => C", "fail"},
      {"let x = 1 in join j y = P x y in let x = 2 in case id x of z -> jump j z", "P 1 2"},
      {"join j = A in join j = jump j in jump j", "A"},
  });
}

TEST(Evaluator, AFreeNameIsTheNearestEarlierValElseALaterOne) {
  EXPECT_EQ(
      run(program_of("val a = 1 val f = \\x. P a b val a = 2 val b = 3 val b = 4", {"f 0"}), {}),
      "P 1 3");
  EXPECT_EQ(run(program_of("val f = \\x. g val a = f 0 val g = 1", {"a"}), {}),
            "error: `g` is used before it has a value");
}

TEST(Evaluator, StopsAtItsLimits) {
  const std::string count = "val count = \\n. if n = 0 -> 0 [] -> + 1 (count (- n 1)) fi";
  EXPECT_EQ(run(program_of(count, {"count 100000"}), {}), "100000");
  EXPECT_EQ(run(program_of(count, {"count 100"}), {.fuel = 500}),
            "undecided: evaluation took more than 500 steps");
  // 2^60 leaves, all shared.
  EXPECT_EQ(run(program_of("val d = \\x. P x x", {repeated("d (", 60) + "A" + repeated(")", 60)}),
                {.fuel = 5000}),
            "undecided: evaluation took more than 5000 steps");
}

TEST(Evaluator, WritesTheDerivation) {
  Source source("f.pp", "");
  Parsed parsed;
  parse_input(source, source.append("-e", "case K A of not (K B) -> C"), parsed);
  struct Tracer : Observer {
    void derived(const Derivation& derivation) override { write(derivation, *source, out); }
    const Source* source = nullptr;
    std::ostringstream out;
  } tracer;
  tracer.source = &source;
  Evaluator(parsed.program, {.keep_derivations = true}, tracer)
      .run_input(*parsed.program.inputs[0]);
  EXPECT_EQ(tracer.out.str(),
            "CASE-MATCH  case K A of not (K B) -> C  ⇓  C\n"
            "  EVAL-VCON  K A  ⇓  K A\n"
            "    EVAL-VCON  A  ⇓  A\n"
            "  Neg1  not (K B)  matches  K A  with {}\n"
            "    Ctor1  K B  does not match  K A  with {}\n"
            "      Ctor2  B  does not match  A  with {}\n"
            "  EVAL-VCON  C  ⇓  C\n");
}

}  // namespace
}  // namespace matchsmith::core::reference
