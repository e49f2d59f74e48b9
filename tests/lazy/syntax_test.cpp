// The parser, the static errors, `fmt`, and the translation to λPMC.
#include <gtest/gtest.h>

#include "syntax/lazy/printer.hpp"
#include "syntax/lazy/readback.hpp"
#include "syntax/lazy/trusted/prelude.hpp"
#include "tests/lazy/support.hpp"

namespace matchsmith::lazy {
namespace {

std::string refusal_of(const std::string& text) {
  try {
    program_of(text);
    return "accepted";
  } catch (const Refusal& refusal) {
    const Position at = Source("", text).position(refusal.diagnostic().span.begin);
    return std::to_string(at.line) + ":" + std::to_string(at.column) + " " + refusal.what();
  }
}

std::string compiled(const std::string& text) {
  return print(TestCase{Readback(program_of(text)).module()});
}

TEST(LazySyntax, EachRefusalSaysWhereAndWhy) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"f = [x | x <- x]", "1:15 `x` is not defined"},
           {"f = do 1", "1:5 `do` blocks are not supported"},
           {"f x ~(x, y) = 1", "1:7 `x` is bound twice in these patterns"},
           {"a = 1\n(a, b) = (1, 2)", "2:2 `a` is defined twice"},
           {"!(a, b) = (1, 2)", "1:1 a binding at the top level cannot be strict"},
           {"f = y where { g = id; (g -> y) = 1 }", "1:24 `g` is not defined"},
           {"data P = P { x :: Int }", "1:12 records are not supported"},
           {"data P = P !Int", "1:12 strict fields are not supported"},
           {"f = 1.5", "1:5 floating-point numbers are not supported"},
           {"f = 9223372036854775808", "1:5 this number does not fit in 64 bits"},
           {"f = 1 == 2 == 3",
            "1:12 `==` does not associate with the operator before it; add parentheses"},
           {"f = 1 + -2", "1:9 a negation needs parentheses after this operator"},
           {"f = (1\ng = 2",
            "2:1 expected `)`, but found `g`, which is not indented enough to continue the line "
            "before"},
           {"f = \"a", "1:5 this quote is not closed on its line"},
           {"f = '\\q'", "1:5 this literal has a bad escape"},
           {"{- {- -}", "1:1 this comment is never closed"},
           {"f = g", "1:5 `g` is not defined"},
           {"f K = 1", "1:3 the constructor `K` is not declared"},
           {"f (Just x y) = 1", "1:4 `Just` has 1 field, but this pattern gives it 2"},
           {"f x (Just x) = 1", "1:11 `x` is bound twice in these patterns"},
           {"f 1 = 1\ng = 2\nf 2 = 2",
            "3:1 `f` is defined twice; the equations of a function stand together"},
           {"f 1 = 1\nf = 2",
            "2:1 the equations of `f` differ in their number of patterns: the first has 1, and "
            "this one 0"},
           {"data T = A\ndata U = A", "2:1 the constructor `A` is declared twice"},
           {"f = λ(x ⇒ ⌈x⌉ | ⌈1⌉)", "1:5 the alternatives of this matching differ in arity"},
           {"-- format: 2", "1:1 this matchsmith reads test cases of format 1 only"},
       }) {
    EXPECT_EQ(refusal_of(text), message);
  }
  EXPECT_EQ(refusal_of("f = λ(x ⇒ ⌈x⌉ | ↯)"), "accepted");
}

TEST(LazySyntax, EachEquationIsOneAlternative) {
  EXPECT_EQ(compiled("f (x : r@(y : _)) | x == y = r\nf z = z"),
            "f = λ((x : r) ⇒ r ▷ (y : _) ⇒ (x == y) ▷ True ⇒ ⌈r⌉\n    | z ⇒ ⌈z⌉)\n");
  EXPECT_EQ(compiled("f (head -> 1, 2) = 3"), "f = λ((v, v') ⇒ head v ▷ 1 ⇒ v' ▷ 2 ⇒ ⌈3⌉)\n");
  EXPECT_EQ(compiled("f x | y = 1 where y = x"), "f = λ(x ⇒ let y = x in y ▷ True ⇒ ⌈1⌉)\n");
}

TEST(LazySyntax, SugarReachesThePreludeWhateverTheProgramHides) {
  const std::string text = "enumFromTo _ _ = []\ndata B = True\nf = if 1 < 2 then [1 .. 2] else []";
  EXPECT_EQ(value_of(text, "f"), "[1,2]");
  EXPECT_EQ(value_of(compiled(text), "(f, enumFromTo 1 2)"), "([1,2],[])");
  EXPECT_EQ(value_of(compiled("x = 1\nf ((+ x) -> y, x) = (y, x)"), "f (1, 5)"), "(2,5)");
}

TEST(LazySyntax, LazyPatternsAndComprehensionsBecomeMatchings) {
  EXPECT_EQ(compiled("f ~(Just x) = x"), "f = λ(v ⇒ let x = λ(v ▷ Just x' ⇒ ⌈x'⌉) in ⌈x⌉)\n");
  const std::string hiding =
      "v = 1\nseq = 2\n(a, b) = (v, seq)\nf l = [(x, y) | ~(x, _) <- l, let !y = b]";
  EXPECT_EQ(value_of(compiled(hiding), "f [(a, v)]"), "[(1,2)]");
  EXPECT_EQ(value_of(compiled("type String = [Int]\ns :: String\ns = []"), "s"), "[]");
}

TEST(LazySyntax, FormattingKeepsMarksApartAndOperatorsAsGhcGroupsThem) {
  const std::string tidy =
      "(!a, -1) = (1, -1)\n\nf x@(~(!y)) = \\ ~z -> [w | Just w <- x, let { k = 1 }, k > 0]\n\n"
      "g = 1 : ([2] \\\\ [3])\n";
  EXPECT_EQ(print_with_comments(parse_module(tidy), tidy), tidy);
}

TEST(LazySyntax, TabsStopAtEveryEighthColumn) {
  EXPECT_EQ(value_of("f = a + b where\n\ta = 1\n        b = 2", "f"), "3");
}

TEST(LazySyntax, FormattingKeepsCommentsInPlace) {
  const std::string tidy =
      "-- One.\n\n-- Two.\nf :: Int -> Int\nf 0 = 1 -- zero\nf n\n  -- Guards.\n  | n > 0 = m\n  | "
      "otherwise = 2\n  where\n    m = n {- why -}\n\n-- Last.\n";
  const std::string untidy =
      "-- One.\n\n-- Two.\nf::Int->Int\nf 0=1    -- zero\nf n\n -- Guards.\n |n>0=m|otherwise=2 "
      "where m=(n) {- why -}\n-- Last.";
  for (const std::string& text : {untidy, tidy})
    EXPECT_EQ(print_with_comments(parse_module(text), text), tidy);
}

TEST(LazySyntax, FormattingMakesNoDirectiveOfAComment) {
  for (const std::string program :
       {"f = [1, -- one\n  2] -- expect: 5\n", "f = {- a\n  b -} 1 -- expect: 5\n",
        "f = (1\n  -- Before.\n  ) -- input: 2\n", "f = ( -- a\n  1 -- error: arity\n  )\n"}) {
    const std::string text = "-- input: 0\n" + program + "-- input: f\n-- expect: 7\n";
    const std::string formatted = print_with_comments(parse_module(text), text);
    EXPECT_EQ(print(parse_test_case(formatted)), print(parse_test_case(text))) << formatted;
    EXPECT_EQ(print_with_comments(parse_module(formatted), formatted), formatted);
  }
}

TEST(LazySyntax, ThePreludeHasTheTypesThatItClaims) {
  std::string text(prelude_text());
  // Its stepped ranges use `ord` on numbers too, as only an overloaded function could.
  text.erase(text.find("enumFromThen !"));
  EXPECT_TRUE(infer(program_of(text)).is_well_typed);
  EXPECT_FALSE(infer(program_of(text + "wrong :: Int\nwrong = head \"a\"")).is_well_typed);
  for (const auto& [name, entry] : prelude().names) {
    EXPECT_NE(entry.type, nullptr) << name;
    EXPECT_NE(entry.definition != nullptr,
              std::ranges::count(operations(), name, &OperationInfo::name) == 1)
        << name;
  }
}

TEST(LazySyntax, InferenceGeneralizesInTheOrderOfUse) {
  EXPECT_EQ(value_of("both = (same [1], same [] ++ \"\")\nsame x = other x\nother x = if True then "
                     "x else same x",
                     "both"),
            "([1],\"\")");
  EXPECT_EQ(value_of("type Loop = [Loop]\nf :: Loop\nf = []", "f"), "[]");
}

}  // namespace
}  // namespace matchsmith::lazy
