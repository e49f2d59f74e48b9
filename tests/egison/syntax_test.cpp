// Tokens, the layout rule, refusals and the printer.
#include <gtest/gtest.h>

#include "syntax/diagnostic.hpp"
#include "syntax/egison/parser.hpp"
#include "syntax/egison/printer.hpp"
#include "tests/egison/support.hpp"

namespace matchsmith::egison {
namespace {

std::string refusal_of(const std::string& text) {
  try {
    parse_module(text);
    return "accepted";
  } catch (const Refusal& refusal) {
    return std::to_string(refusal.diagnostic().span.begin) + " " + refusal.diagnostic().kind +
           ": " + refusal.what();
  }
}

TEST(EgisonSyntax, NamesHoldSlashesAndDotsButNoUnderscore) {
  EXPECT_EQ(on_both("def x/2 := 1\ndef b.* := 2\ndef ok? := {| (1, 3) |}\n(x/2, b.*, ok?_1)"),
            "(1, 2, 3)");
  EXPECT_EQ(on_both("def n := 3\n{- a {- nested -} comment -}\n[n..n + 1] -- and another"),
            "[3, 4]");
}

TEST(EgisonSyntax, ABarInAnotherColumnClosesTheInnerMatch) {
  const std::string start =
      "matchAll 1 as eq with\n  | _ -> matchAll 2 as eq with\n      | _ -> 3\n";
  EXPECT_EQ(on_both(start + "      | _ -> 4"), "[[3, 4]]");
  EXPECT_EQ(on_both(start + "  | _ -> 4"), "[[3], 4]");
}

TEST(EgisonSyntax, AnArgumentLiesToTheRightOfItsFunction) {
  EXPECT_EQ(on_both("def x := neg\n          1\nx"), "-1");
  EXPECT_EQ(refusal_of("def x := neg\n  1"),
            "15 syntax: expected a definition or an expression in column 1, but found `1`");
  EXPECT_EQ(on_both("def x := 1\n + 2\nx"), "3");
}

TEST(EgisonSyntax, ErrorsHavePlaces) {
  EXPECT_EQ(refusal_of("1 === 2"), "2 syntax: unknown operator `===`");
  EXPECT_EQ(refusal_of("match 1 as eq | _ -> 2"), "14 syntax: expected `with`, but found `|`");
  EXPECT_EQ(refusal_of("f \"ab"), "2 syntax: this string is never closed");
  EXPECT_EQ(refusal_of("(1,"), "3 syntax: expected an expression, but found the end of the text");
}

TEST(EgisonSyntax, MistakesInIndicesAndTypesAreNamed) {
  EXPECT_EQ(refusal_of("t_(a_1)..._(b_2)"),
            "1 syntax: a run of indices has one name, as in `_(a_1)..._(a_n)`");
  EXPECT_EQ(refusal_of("def t_(a_1)..._(a_n) := 0"),
            "4 syntax: only a parameter can have a run of indices");
  EXPECT_EQ(refusal_of("def f{_p_q} x := 0"),
            "4 syntax: the indices of a function can have no symmetry");
  EXPECT_EQ(refusal_of("1 + `x"), "4 syntax: a quoted name needs parentheses, as in `(x)");
  EXPECT_EQ(refusal_of("def x : := 1"), "8 syntax: expected a type, but found `:=`");
  EXPECT_EQ(refusal_of("class Sized a where\n  size (x: a) : Integer"),
            "0 unsupported: type classes are not supported, since types are ignored");
}

TEST(EgisonSyntax, ThePrinterKeepsIndicesRolesAndTypes) {
  const std::string text =
      R"(def R{[_a_b][~c~d]} := withSymbols [s] (t_a~s)..._b . u~_#_(1, 2) !+ 'f `(x + 1)

def ∇_k $s *$t u_(q_1)..._(q_n) := !(flip ∂/∂) s u_(q_1)..._(q_(n - 1)) [| f|x, 1 +' 2 |]

def g_p_q := generateTensor (\_ -> function (x, y)) [2, 2]

inductive Shape := Dot | Box Integer

def twice {a} (f: a -> a) (x: a) : a := (f (f x) : a)

def pattern any (p: a) : [a] := _ ++ ~p :: #(f|x) :: _
)";
  EXPECT_EQ(print(parse_module(text)), text);
}

TEST(EgisonSyntax, ThePrinterKeepsNotationsAndComments) {
  const std::string text = R"(-- Remark.
def f (a, _) b := (a - (b - 1)) * (-b) :: map (+ 1) [1 .. 2#(%1 + %2) a b]

def g := \match as list eq with
            | loop $i (1, $n) ($x_i :: ...) !(_ :: _ | []) -> x_(n - 1)

g s
  where s := "\1\&2"
-- => error
)";
  EXPECT_EQ(print(parse_module(text)), text);
}

}  // namespace
}  // namespace matchsmith::egison
