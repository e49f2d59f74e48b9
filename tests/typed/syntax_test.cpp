#include <gtest/gtest.h>

#include "reference/typed/check.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/files.hpp"
#include "syntax/typed/printer.hpp"
#include "syntax/typed/trusted/json.hpp"
#include "tests/typed/support.hpp"

namespace matchsmith::typed {
namespace {

std::string error_in(const std::string& text) {
  try {
    reference::check(parsed(text));
    return "none";
  } catch (const Refusal& refusal) {
    return refusal.diagnostic().kind + ": " + refusal.what();
  }
}

TEST(Syntax, EachErrorHasItsKindAndMessage) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "syntax: expected `match`"},
      {"format 2 match int {}", "syntax: this version of matchsmith reads format 1"},
      {"match int {}", "syntax: expected `case`"},
      {"match int { case 1 => 10000 }", "syntax: a clause gives a number from 0 to 9999"},
      {"match char { case 'a => 1 }", "syntax: this quote is not closed"},
      {"match int { case 1 => 1 } input _", "syntax: expected a value"},
      {"match int { case " + std::string(200, '('), "syntax: this is nested over 100 deep"},
      {"match list<int> { case [.., 1, ..] => 1 }", "syntax: expected an element, since"},
      {"match int | u8 { case _ => 1 }", "bad-declaration: the members of a union must differ"},
      {"type T<a> = A(a): int match T<int> { case _ => 1 }", "bad-declaration: `a` cannot stand"},
      {"type V match V { case _ => 1 }", "type-mismatch: the subject's type has no value"},
      {"type K<a> = A: int | B: bool match (K<b>, K<b>) { case (A, B) => 1 }",
       "type-mismatch: these constructors need different types"},
      {"match int { case not a => 1 }", "one-sided-name: a pattern under `not`"},
      {"match (int, int) { case (^a, a) => 1 }", "unbound-name: the pattern does not bind `a`"},
      {"match bits { case bits(8:3) => 1 }", "out-of-range: a segment is a name"},
      {"match float { case a if a == 1.0 => 1 }", "type-mismatch: languages differ"},
      {"context subjects match int { case _ => 1 }", "bad-context: the match does not fit"},
      {"type R = {p: int} match R { case R {p = 1, p = 1} => 1 }",
       "syntax: expected a field of `R`"},
      {"type T = A | A match T { case _ => 1 }", "bad-declaration: `A` is declared already"},
      {"type T = A(T) match T { case _ => 1 }", "bad-declaration: this type has no finite value"},
      {"match T { case _ => 1 }", "unbound-name: no type `T` is declared"},
      {"match int { case 1 => 1(a) }", "unbound-name: the pattern does not bind `a`"},
      {"match int { case true => 1 }", "type-mismatch: `true` is not of the type int"},
      {"match (int, int) { case (1, 2, 3) => 1 }", "type-mismatch: `(1, 2, 3)` is not"},
      {"match int { case _ => 1 } input 'a'", "type-mismatch: `'a'` is not of the type int"},
      {"match int { case a if a => 1 }", "type-mismatch: `a` is not of the type bool"},
      {"match string { case a if a < a => 1 }",
       "type-mismatch: only integers and characters are ordered"},
      {"match u8 { case 256 => 1 }", "out-of-range: 256 is no value of the type u8"},
      {"match i8 { case a if a < 200 => 1 }", "out-of-range: 200 is no value of the type i8"},
      {"match int { case 2..1 => 1 }", "out-of-range: this range is empty"},
      {"match (int, int) { case (a, a) => 1 }", "bound-twice: `a` is bound twice"},
      {"match (int, bool) { case (a, _) | (_, a) => 1 }", "one-sided-name: alternatives must"},
  };
  for (const auto& [text, error] : cases)
    EXPECT_EQ(error_in(text).substr(0, error.size()), error) << text;
}

TEST(Syntax, EachAlternativeOfAPatternGuardHasTheTypeOfItsName) {
  EXPECT_EQ(error_in("match int { case a if a matches 0 | 1 | 2 => 1 }"), "none");
  EXPECT_EQ(error_in("match int { case a if a matches 0 | 1 | true => 1 }"),
            "type-mismatch: `true` is not of the type int");
}

TEST(Syntax, FormattingKeepsComments) {
  const Parsed read =
      parse(Source("test", "# one\nmatch int{case 1=>1 # two\n# three\ncase _=>2}# four"));
  EXPECT_EQ(print(read.test_case, read.comments),
            "# one\nformat 1\n\nmatch int {\n  case 1 => 1  # two\n  # three\n  case _ => 2\n}  # "
            "four\n");
}

TEST(Syntax, TheStoredSampleKeepsItsTextAndItsJson) {
  const Source source = read_source(MATCHSMITH_ROOT "/tests/formats/1/case.match");
  const Parsed read = parse(source);
  EXPECT_EQ(print(read.test_case, read.comments), source.text());
  EXPECT_EQ(to_json(read.test_case),
            read_bytes(MATCHSMITH_ROOT "/tests/formats/1/case.match.json"));
}

}  // namespace
}  // namespace matchsmith::typed
