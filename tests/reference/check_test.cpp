#include "reference/core/check.hpp"

#include <gtest/gtest.h>

#include "tests/support/programs.hpp"

namespace matchsmith::core::reference {
namespace {

// "kind: message [witness]" for each error of a function of `v`.
std::string errors_of(const std::string& body, FreeNames free_names = FreeNames::Refuse) {
  std::string text;
  for (const Diagnostic& error : check(program_of("val f = \\v. " + body), free_names)) {
    text += error.kind + ": " + error.message + (error.witness ? " [" + *error.witness + "]" : "");
  }
  return text;
}

void expect_errors(const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& [body, error] : cases) EXPECT_EQ(errors_of(body), error) << body;
}

TEST(Check, Scope) {
  EXPECT_EQ(errors_of("f y"), "unbound-name: unbound name `y`");
  EXPECT_EQ(errors_of("f y", FreeNames::TakeAsInputs), "");
  const Diagnostics errors = check(program_of("val a = b val b = b"));
  ASSERT_EQ(errors.size(), 2);
  EXPECT_NE(errors[0].message.find("only under a lambda"), std::string::npos);
}

TEST(Check, Guards) {
  const std::string stuck = "unsolvable: this guard cannot be solved: no guard can first bind ";
  expect_errors({
      {"if E x y. y = f x; v = K x -> y fi", ""},
      {"if E x y. x = y -> A fi", stuck + "`x`, `y`"},
      {"if E x. v = K (f x) -> A fi", stuck + "`x`"},
      {"if E x. (if x = v -> A fi) -> A fi", stuck + "`x`"},
      {"if E x. (if E x. x = v -> A fi) -> A fi", ""},
      {"if E x. (case v of not (K x) -> x) -> A fi", stuck + "`x`"},
      {"if E x. (v = K x | f x) -> A fi", stuck + "`x`"},
      {"if E x. (v = K x | v = A) -> A fi", ""},
      {"if E x. (v = K x | v = A) -> x fi",
       "unsolvable: this choice cannot be solved: only one side binds `x`, which is used outside"},
      {"if E x. v -> x fi", "never-bound: `x` is introduced by `E`, but never bound"},
  });
}

TEST(Check, PatternsOfCase) {
  const std::string one_sided =
      "one-sided-name: `x` is bound by only some of the ways in which the pattern can match";
  expect_errors({
      {"case v of K x | J x -> x", ""},
      {"case v of K x | A -> A", ""},
      {"case v of K x | A -> x", one_sided},
      {"case v of not (K (not x)) -> x", one_sided},
      {"case v of not (not x & (not x & when v)) -> x", one_sided},
      {"case v of not (not x | when x) -> A", one_sided},
      {"case v of K x | when x -> A", "unbound-name: unbound name `x`"},
      {"case v of x <- x -> A", "unbound-name: unbound name `x`"},
      {"case v of P x x -> A", "bound-twice: `x` is bound twice"},
      {"case v of not (not x | not x) -> A", "bound-twice: `x` is bound twice"},
  });
}

TEST(Check, PatternsOfMatch) {
  const std::string linear = "nonlinear: the patterns of a `match` must be linear, but `x` is ";
  const std::string overlap = "overlap: this clause overlaps the one for ";
  expect_errors({
      {"match v of K x | J x -> x | not (K _ | J _) -> A", ""},
      {"match v of x, when x -> A",
       "guard-in-match: a `match` allows no `when` or `<-`; use `case`"},
      {"match v of P x x -> A", linear + "bound twice"},
      {"match v of K x | A -> A", linear + "bound on only one side of `|`"},
      {"match v of not (K (not x)) -> A", linear + "not bound if the constructor differs"},
      {"match v of P x A | P B x -> x",
       "ambiguous: both sides of this `|` match `P B A`, so a `match` cannot tell which one binds "
       "its names [P B A]"},
      {"match v of P A _ -> A | P _ B -> B", overlap + "`P A _`: both match `P A B` [P A B]"},
      {"match v of not Other -> A | not B -> B",
       overlap + "`not Other`: both match `Other'` [Other']"},
      {"match v of 1..3 & not 1 -> A | not 3 & ..5 -> B",
       overlap + "`1..3 & not 1`: both match `2` [2]"},
      {"match v of 1..2 & not 1 & not 2 -> A | _ -> B", ""},
      {"match v of '\uD7FF'..'\uE000' -> A | not '\uD7FF' & not '\uE000' -> B", ""},
  });
}

TEST(Check, Trees) {
  const std::string jump = "bad-jump: this jump to `j` ";
  expect_errors({
      {"join j x = x in if v = A -> jump j v fi", ""},
      {"join j = jump j in A", jump + "is inside no join of that label"},
      {"join j = A in K (jump j)", jump + "is not in tail position of its join"},
      {"join j = A in \\x. jump j", jump + "is not in tail position of its join"},
      {"join j x = x in jump j", jump + "passes 0, but the join takes 1"},
      {"test v P _ _ => A | P x x => x", "bound-twice: `x` is bound twice"},
      {"E v. test v else A", "never-bound: `v` is introduced by `E`, but never bound"},
  });
}

}  // namespace
}  // namespace matchsmith::core::reference
