#include "syntax/core/parser.hpp"

#include <gtest/gtest.h>

#include "syntax/core/printer.hpp"
#include "syntax/core/test_case.hpp"
#include "syntax/limits.hpp"
#include "syntax/unicode.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core {
namespace {

Program expression(const std::string& text) { return program_of("", {text}); }

std::string refusal_of(const std::string& text) {
  const Source source("f.pp", text);
  try {
    parse_test_case(source);
  } catch (const Refusal& refusal) {
    return render(refusal.diagnostic(), source);
  }
  return "accepted";
}

TEST(Parser, ReadsEachSpellingAsItsPlainForm) {
  const std::vector<std::pair<std::string, std::string>> spellings{
      {"λx. x", "\\x. x"},
      {"if ∃ x. x = a → x □ → b fi", "if E x. x = a -> x [] -> b fi"},
      {"case a of ¬ A -> b", "case a of | not A -> b"},
      {"[f {a}]", "f a"},
      {"f a b", "(f a) b"},
      {"f K a", "f (K a)"},
      {"f \\x. x y", "f (\\x. (x y))"},
      {"if a; (b; c); -> d fi", "if a; b; c -> d fi"},
      {"if a; b | c -> d fi", "if ((a; b) | c) -> d fi"},
      {"case a of p | q, r -> b", "case a of p | (q, r) -> b"},
      {"case a of p & q | r -> b", "case a of (p & q) | r -> b"},
      {"case a of A -> case b of B -> c | C -> d", "case a of A -> (case b of B -> c | C -> d)"},
      {"test x (K, y1,y2) -> y1 else z", "test x K y1 y2 => y1 else z"},
      {"test x | (K a) -> a | L -> b", "test x K a => a | L => b"},
      {"test x (K, a) => f a (L, ) => b else c", "test x K a => f a | L => b else c"},
      {"let x = a in b ; unless fail => c", "let x = a in b unless fail => c"},
      {"let x = a in let y = b in c unless fail => d",
       "let x = a in (let y = b in c unless fail => d)"},
  };
  for (const auto& [written, plain] : spellings) {
    EXPECT_EQ(expression(written), expression(plain)) << written;
  }
  EXPECT_NE(expression("f K a"), expression("(f K) a"));
}

TEST(Parser, TakesItsOwnKeywordsAsNamesWhereDtranWould) {
  const Program program = program_of("val match = \\test. test\nval x = match (E a)");
  EXPECT_EQ(print(program), "val match = \\test. test\n\nval x = match (E a)\n");
}

TEST(Parser, TakesALineThatStartsWithASemicolonForAComment) {
  const std::string plain = "val x = if a; b -> if c = d then e else f fi\nval y = let z = a in b";
  const Source source("f.d",
                      "; if it's \"\nval x = if a\n ; b -> if c = d then e else f fi\n"
                      "  ; input: x\nval y = let z = a\n; unlessened\nin b\n; val w = K");
  EXPECT_EQ(parse_test_case(source).program, program_of(plain));
  const Source formatted("f.d", print_with_comments(parse_program(source), source));
  EXPECT_EQ(parse_test_case(formatted).program, program_of(plain));
  EXPECT_TRUE(formatted.text().ends_with("; val w = K\n"));
  EXPECT_EQ(program_of(plain + "\n  ; unless fail => c"), program_of(plain + " unless fail => c"));
}

TEST(Parser, WarnsOfAConstructorThatTakesTheNextArgument) {
  const Parsed parsed = parse_program(Source("f.pp", "val x = f K a"));
  ASSERT_EQ(parsed.warnings.size(), 1);
  EXPECT_NE(parsed.warnings[0].message.find("`f (K a)`, not as `(f K) a`"), std::string::npos);
}

TEST(Parser, PointsAtTheError) {
  EXPECT_EQ(refusal_of("val x = A\nval λ = B"),
            "f.pp:2:5: error: expected a name, found `λ`\n  val λ = B\n      ^\n");
}

TEST(Parser, SaysWhatIsWrong) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"val x = (A", "expected `)` for the `(` at 1:9"},
      {"val x = if a -> b", "expected `[]` or `fi`"},
      {"val x = 9223372036854775808", "64"},
      {"val x = case a of 1..'z' -> b", "two integers or of two characters"},
      {"val x = match a of default -> b | default -> c", "at most one `default`"},
      {R"(val x = '\u{D800}')", "a surrogate is not a character"},
      {"val f x = x", "a function is written"},
      {"# expect: A", "must follow an `# input:`"},
      {"# input: A\n# expected: A", "write `# expect:`"},
      {"# format: 2", "reads test cases of format 1"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_NE(refusal_of(text).find(message), std::string::npos) << refusal_of(text);
  }
}

TEST(Parser, NestsToTheLimitAndNoFurther) {
  const auto nested = [](std::size_t depth) {
    return "val x = " + repeated("(", depth) + "A" + repeated(")", depth);
  };
  EXPECT_EQ(refusal_of(nested(max_nesting - 1)), "accepted");
  EXPECT_NE(refusal_of(nested(max_nesting)).find("nesting is deeper"), std::string::npos);
}

TEST(Printer, KeepsCommentsAndIsIdempotent) {
  const auto format = [](const std::string& text) {
    const Source source("f.pp", text);
    return print_with_comments(parse_program(source), source);
  };
  const std::string once =
      format("# top\nval f = \\x. case x of A -> B # after A\n # before C\n | C -> D\n# end");
  for (const char* comment : {"# top", "# after A", "# before C", "# end"}) {
    EXPECT_NE(once.find(comment), std::string::npos) << once;
  }
  EXPECT_EQ(format(once), once);
}

TEST(Printer, ReadsBackAwkwardLiteralsAndNames) {
  const Program program = program_of(
      R"(val `test` = K -9223372036854775808 '\'' '\n' "a\"\\#\tλ" ((f K) a) (K (if fi))
         val g = case a of `not` -> join j = A in jump j)");
  EXPECT_EQ(program_of(print(program)), program);
}

TEST(Text, EveryEncodingReadsAsTheCleanFile) {
  using namespace std::string_literals;
  EXPECT_EQ(decode_text("\xEF\xBB\xBF"
                        "a\r\nλ"),
            "a\nλ");
  EXPECT_EQ(decode_text("\xFF\xFE"
                        "a\0\r\0\n\0\xBB\x03"s),
            "a\nλ");
  EXPECT_EQ(decode_text("\xFE\xFF\0a\0\n\x03\xBB"s), "a\nλ");
  EXPECT_EQ(decode_text("\x7F"
                        "ELF\x02\x01\x01\0\0\0\0"s),
            std::nullopt);
  EXPECT_EQ(program_of("val\tx\u00A0= A # caf\xE9"), program_of("val x = A\n"));
}

}  // namespace
}  // namespace matchsmith::core
