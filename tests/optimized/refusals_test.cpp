// The compiler's own static checks.
#include <gtest/gtest.h>

#include "syntax/diagnostic.hpp"
#include "tests/optimized/running.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::optimized {
namespace {

constexpr std::string_view accepted = "accepted";

std::string verdict(const Program& program) {
  try {
    compile(program);
    return std::string(accepted);
  } catch (const Refusal& refusal) {
    return refusal.diagnostic().kind;
  }
}

void expect_verdict(std::string_view kind, const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    EXPECT_EQ(verdict(program_of("val s = 0", {input})), kind) << input;
  }
}

TEST(Refusals, Declarations) {
  EXPECT_EQ(verdict(program_of("data T = K U")), kinds::bad_declaration);
}

TEST(Refusals, UnboundNames) {
  expect_verdict(kinds::unbound_name, {"x", "case s of _ -> 1 | _ -> x", "case s of x <- x -> 1",
                                       "case s of not x -> x", "case s of x | when x -> 1",
                                       "let x = x in x", "let x = 1 in x unless fail => x"});
  EXPECT_EQ(verdict(program_of("val a = b val b = 1")), kinds::unbound_name);
  EXPECT_EQ(verdict(program_of("val a = \\x. b val b = 1")), accepted);
}

TEST(Refusals, NeverBound) {
  expect_verdict(kinds::never_bound, {"if E x. -> x fi", "E s. s", "if E x. -> \\y. x fi"});
  expect_verdict(accepted, {"if E x. -> 1 fi", "E x. let x = 1 in x"});
}

TEST(Refusals, OneSidedNames) {
  expect_verdict(kinds::one_sided_name,
                 {"case s of K s | L -> s", "case s of (K x | L) & when x -> 1",
                  "case s of not (K (not x)) -> x", "case s of not (not s | when s) -> 1",
                  "case s of not (not x & not x & when s) -> x"});
  expect_verdict(accepted, {"case s of not (not x & not x) -> x", "case s of not s | when s -> 1"});
}

TEST(Refusals, BoundTwice) {
  expect_verdict(kinds::bound_twice, {"case s of P x x -> 1", "case s of x, x -> 1",
                                      "case s of not (not x | not x) -> 1", "test s P x x => 1",
                                      "join j x x = 1 in 2"});
  expect_verdict(accepted,
                 {"case s of x & not x -> x", "test s P _ _ => _", "if E x x. x = 1 -> x fi"});
}

TEST(Refusals, Unsolvable) {
  expect_verdict(
      kinds::unsolvable,
      {"if E x y. x = y -> 1 fi", "if E x. + x 1 = s -> 1 fi", "if E x. (x = 1 | s = 1) -> x fi",
       "if E x. if x = 1 -> 1 fi -> 1 fi", "if E x. ((x = 1 | s = 1) | s = 2); > x 1 -> 1 fi"});
  expect_verdict(accepted,
                 {"if E x. (x = 1 | s = 1) -> 1 fi", "if E x. (x = 1 | s = 1); x = 2 -> x fi",
                  "if E x. ((x = 1 | s = 1) | x = 2) -> 1 fi"});
}

TEST(Refusals, GuardInMatch) {
  expect_verdict(kinds::guard_in_match, {"match s of K (when s) -> 1", "match s of x <- s -> 1"});
}

TEST(Refusals, Nonlinear) {
  expect_verdict(kinds::nonlinear,
                 {"match s of P x x -> 1", "match s of K x | L -> 1",
                  "match s of not (K (not x)) -> 1", "match s of not (not (K x) & L) -> 1"});
  expect_verdict(accepted, {"match s of not (P x x) -> 1"});
}

TEST(Refusals, Ambiguous) {
  expect_verdict(
      kinds::ambiguous,
      {"match s of P x A | P A x -> x", "match s of K x | L x | K x -> x",
       "match s of not (P x A | P A x) -> 1", "match s of not (not (P x _) & not (P _ x)) -> x"});
  expect_verdict(accepted,
                 {"match s of P x A | P (x & not A) B -> x", "match s of K _ | K A -> 1"});
}

TEST(Refusals, Overlap) {
  expect_verdict(kinds::overlap,
                 {"match s of 1..5 -> 1 | 5.. -> 2", "match s of not A -> 1 | not B -> 2",
                  "match s of _ -> 1 | absurd -> 2 | K -> 3"});
  expect_verdict(accepted, {"match s of K -> 1 | K _ -> 2", "match s of _ -> 1 | P A (B & C) -> 2",
                            "match s of '\\u{D7FF}'.. & not '\\u{D7FF}' -> 1 | ..'\\u{E000}' & not "
                            "'\\u{E000}' -> 2"});
}

TEST(Refusals, BadJump) {
  expect_verdict(kinds::bad_jump,
                 {"jump j", "join j = jump j in 1", "join j x = 1 in jump j",
                  "join j = 1 in K (jump j)", "join j = 1 in \\x. jump j",
                  "join j = 1 in if jump j -> 1 fi", "join j = 1 in let x = jump j in x"});
  expect_verdict(accepted, {"join j = 1 in join k = jump j in if -> jump k fi"});
}

}  // namespace
}  // namespace matchsmith::core::optimized
