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
  EXPECT_EQ(refusal_of("1 == 2"), "2 syntax: unknown operator `==`");
  EXPECT_EQ(refusal_of("match 1 as eq | _ -> 2"), "14 syntax: expected `with`, but found `|`");
  EXPECT_EQ(refusal_of("f \"ab"), "2 syntax: this string is never closed");
  EXPECT_EQ(refusal_of("(1,"), "3 syntax: expected an expression, but found the end of the text");
}

TEST(EgisonSyntax, Chapter5IsNotSupported) {
  for (const char* text :
       {"[| 1, 2 |]", "withSymbols [i] x", "x~i", "def R_i := 1", "∂/∂ f x", "a . b", "'(x + 1)"})
    EXPECT_NE(refusal_of(text).find("is not supported: it belongs to computer algebra"),
              std::string::npos)
        << text;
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
