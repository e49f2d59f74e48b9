#include <gtest/gtest.h>

#include "syntax/core/dot.hpp"
#include "syntax/core/json.hpp"
#include "syntax/diagnostic.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core {
namespace {

std::string reading_of(const std::string& json) {
  try {
    return text_from_json(Source("f.json", json));
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
}

std::string with_value(const std::string& value) {
  return R"({"format":1,"definitions":[{"form":"val","name":"x","value":)" + value + "}]}";
}

TEST(Json, ReadsAHandWrittenTree) {
  EXPECT_EQ(reading_of(with_value(R"({"form":"test","subject":"y","arms":[
      {"head":{"form":"range","kind":"characters","low":97},
       "body":{"form":"literal","value":{"string":"\"λ"}}}]})")),
            "val x = test y 'a'.. => \"\\\"λ\"\n");
}

TEST(Json, SaysWhatIsWrong) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"{\"format\":1,", "not well-formed JSON"},
      {R"({"format":2,"definitions":[]})", "reads format 1"},
      {with_value("3"), "expected an object, found number"},
      {with_value(R"({"form":"lambda","parameter":"y"})"), "lacks \"body\""},
      {with_value(R"({"form":"wildcard"})"), "\"wildcard\" cannot stand here"},
      {with_value(R"({"form":"name","name":"a val y = b"})"), "is not a name"},
      {with_value(R"({"form":"name","name":"K"})"), "it has no source text"},
      {with_value(R"({"form":"literal","value":{"integer":9223372036854775808}})"), "64-bit"},
      {with_value(R"({"form":"literal","value":{"character":"ab"}})"), "one code point"},
      {with_value(R"({"form":"case","scrutinee":{"form":"name","name":"y"},"clauses":[]})"),
       "expected a pattern"},
  };
  for (const auto& [json, message] : cases) {
    EXPECT_NE(reading_of(json).find(message), std::string::npos) << reading_of(json);
  }
}

TEST(Dot, DrawsASharedSubtreeOnce) {
  const std::string dot =
      to_dot(program_of("val f = \\x. join j = Shared in test x A => jump j | B => jump j"));
  EXPECT_EQ(dot.find("Shared"), dot.rfind("Shared"));
  EXPECT_NE(dot.find("n1 -> n2 [label=\" A \""), std::string::npos) << dot;
  EXPECT_NE(dot.find("n1 -> n2 [label=\" B \""), std::string::npos) << dot;
}

TEST(Dot, KeepsUsersTextAsText) {
  const std::string dot = to_dot(program_of(R"(val x = "\"]; &lt; \\N")"));
  EXPECT_NE(dot.find(R"(label="\"\\\"]; &amp;lt; \\\\N\"")"), std::string::npos) << dot;
}

}  // namespace
}  // namespace matchsmith::core
