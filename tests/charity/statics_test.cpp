// Syntax errors, type errors, incomplete matches, unreachable phrases, and `fmt`.
#include <gtest/gtest.h>

#include "syntax/charity/printer.hpp"
#include "tests/charity/support.hpp"

namespace matchsmith::charity {
namespace {

const std::string declarations =
    "data C -> stream(A) = now: C -> A | later: C -> C. data C -> fun(A, B) = fn: C -> A => B. "
    "data C -> cell(A, B) = get: C -> A | put: C -> A => C. data wrap -> C = in: bool -> C.\n";

// Each as its column and message, on the line after the declarations.
std::string diagnostics_of(const std::string& line) {
  Diagnostics found;
  try {
    const Program program = program_of(declarations + line);
    found = oracles::diagnose(program, reference::infer(program), optimized::compile(program));
  } catch (const Refusal& refusal) {
    found = {refusal.diagnostic()};
  }
  std::string text;
  for (const Diagnostic& it : found)
    text += std::to_string(it.span.begin - declarations.size() + 1) + " " + it.message;
  return text;
}

using Table = std::vector<std::pair<std::string, std::string>>;

TEST(CharityStatics, SyntaxErrors) {
  for (const auto& [text, message] : Table{
           {"1 + 2.", "3 expected `.`, but found `+`"},
           {"(1, 2, 3).", "6 a tuple has two parts; nest them for more"},
           {"def f = x | true => 1.",
            "22 expected `|`, since guards end in a branch `.. =>`, but found `.`"},
           {"def f = (x, x) => 1.", "13 `x` is a repeated variable"},
           {"def f = now => 1.",
            "9 `now` is a constructor or destructor, so it cannot be a variable"},
           {"def f = 5..3 => 1.", "9 this range is empty"},
           {"def f = x => f x.", "14 `f` is not defined"},
           {"#.", "1 `#` stands only in a fold"},
           {"\\d200.", "1 a character has a code from 0 to 127"},
           {"(now: 1).", "1 `later` is left out"},
           {"{| nil: () => 0 |} [].", "1 `cons` is left out"},
           {"data t -> C = code: 1 -> C.", "15 the name `code` is taken"},
           {"data t -> C = c | c: 1 -> C.", "19 the name `c` is taken"},
           {"data t -> C = c: 1 -> int.", "18 a constructor's type ends in `-> C`"},
           {"data t = int + int.",
            "14 `+` needs the type `coprod(A, B)`, which the prelude declares"},
           {"rf \"other.ch\".", "4 a test case may read only \"PRELUDE.ch\""},
           {"list{p0, p1} [].",
            "1 the number of functions that `list` takes in braces is 1, not 2"},
       }) {
    EXPECT_EQ(diagnostics_of(text), message);
  }
}

TEST(CharityStatics, TypesAndVariances) {
  for (const auto& [text, message] : Table{
           {"add_int(1, true).", "8 expected the type int * int, but this has int * bool"},
           {"def f: A -> A = x => add_int(x, 1).",
            "29 expected the type int * int, but this has A * int; the signature is too general"},
           {"def f: int -> int = x => x. f true.", "31 expected the type int, but this has bool"},
           {"def f{m} = () => (m 1, m true).", "26 expected the type int, but this has bool"},
           {"def f = x => cons(x, x).", "18 expected the type A * list(A), but this has A * A"},
           {"def id = x => x. (id 1, id true).", ""},
           {"def f = c => cell{code, _} c.",
            "14 the parameter `A` of `cell` has both variances, so its map takes `forward & "
            "backward`"},
           {"def f = c => cell{code & decode, code} c.",
            "14 the parameter `B` of `cell` is unused, so its map takes `_`"},
           {"def f: fun(int, int) -> fun(char, char) = g => fun{code, decode} g.", ""},
           {"data bad -> C = c: fun(C, int) -> C.",
            "6 the state variable `C` stands in the input of a function"},
           {"def f = s => (| n => now: @ s | later: n |) s.",
            "27 `@` stands only where a thread of an unfold gives its next state"},
       }) {
    EXPECT_EQ(diagnostics_of(text), message);
  }
}

TEST(CharityStatics, AnIncompleteMatchHasAPlaceAndAnExample) {
  const std::string no_phrase = " the patterns are incomplete: no phrase matches ";
  for (const auto& [text, message] : Table{
           {"def f = [] => 0 | [_] => 1.", "9" + no_phrase + "`cons((), cons((), nil))`"},
           {"def f = ..0 => 0 | 2.. => 1.", "9" + no_phrase + "`1`"},
           {"def f = -2147483648..2147483647 => 0.", "9" + no_phrase + "`..-2147483649`"},
           {"def f = \\d0..\\d126 => 0.", "9" + no_phrase + "`\\d127`"},
           {"def f = \\d0..\\cm => 0 | \\cn.. => 1.", ""},
           {"def f = in true => 0.", "9" + no_phrase + "`in(false)`"},
           {"def f = (now: true) => 0.",
            "9" + no_phrase + "`(now: false, later: (| () => now: false | later: () |) ())`"},
           {"def f = x => ({true => 1} x, 2).", "15" + no_phrase + "`false`"},
           {"def f = true => 0 | x => {true => 1} x.",
            "9 the patterns are incomplete: each phrase for `false` has a case that may fall "
            "through"},
           {"def f = n => {0 => 1} n | m => m.", ""},
           {"(| 0 => now: 1 | _ => later: 0 |) 0.", "9" + no_phrase + "`-1`"},
           {"def f = _ => 1 | true => 2.", "18 no input reaches this phrase"},
       }) {
    EXPECT_EQ(diagnostics_of(text), message);
  }
}

TEST(CharityStatics, FormattingKeepsCommentsAndShorthand) {
  const std::string tidy =
      "% Head.\ndef f\n  = [] => 0 % none\n  (* Some. *)\n  | cons(a, _) | ~ eq_int(a, 0) => a; x "
      "=> x\n               | .. => 1.\n\nlist{ f } [[1]].\n";
  for (const std::string& text :
       {tidy, std::string("% Head.\ndef f=nil()=>0 % none\n(* Some. "
                          "*)\n|cons(a,_)|~eq_int(a,0)=>a;x=>x|..=>1.list{f}[cons(1,[])].")}) {
    Source source("", text);
    EXPECT_EQ(print_with_comments(parse(source, Reach::Prelude), text), tidy);
  }
}

}  // namespace
}  // namespace matchsmith::charity
