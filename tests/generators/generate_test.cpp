// What generated programs are like, taken over many of them, and what each must be.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

#include "generators/core/rapidcheck.hpp"
#include "reference/core/check.hpp"
#include "reference/core/evaluator.hpp"
#include "reference/core/pattern_names.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/core/profiles/type_check.hpp"
#include "syntax/core/walk.hpp"
#include "tests/support/programs.hpp"

#include <rapidcheck/gtest.h>

namespace matchsmith::core::generators {
namespace {

Profile profile(std::string_view name) { return profile_named(name).value(); }

TestCase numbered(const Profile& from, std::uint64_t index) {
  Choices choices = Choices::seeded(1, index);
  return generate(choices, from);
}

// With positions.
TestCase reread(const TestCase& test_case) {
  return parse_test_case(Source("generated", print(test_case)));
}

bool is_refused_as_promised(const TestCase& test_case) {
  return std::ranges::count(reference::check(test_case.program), test_case.error.value().kind,
                            &Diagnostic::kind) > 0;
}

TEST(Choices, SeededStreamsAreFixed) {
  Choices choices = Choices::seeded(1, 2);
  const std::vector<std::size_t> drawn{choices.below(1000), choices.below(1000),
                                       choices.below(1000)};
  EXPECT_EQ(drawn, (std::vector<std::size_t>{824, 898, 342}));
  EXPECT_NE(Choices::seeded(1, 2).word(), Choices::seeded(2, 1).word());
}

TEST(Choices, BuffersGiveTheSimplestChoiceOnceUsedUp) {
  Choices bytes = Choices::from_bytes(std::vector<std::uint8_t>{7, 1, 2});
  EXPECT_EQ(bytes.below(5), 2U);
  EXPECT_EQ(bytes.below(1000), 258U);
  Choices words = Choices::from_words({9});
  EXPECT_EQ(words.between(10, 14), 14U);
  for (Choices* spent : {&bytes, &words}) {
    EXPECT_EQ(spent->below(5), 0U);
    EXPECT_FALSE(spent->percent(99));
    EXPECT_EQ(spent->weighted({0, 3, 4}), 1U);
  }
}

TEST(Generate, RecordedChoicesGiveTheSameCaseAndOtherIndicesAnother) {
  std::set<std::string> texts;
  for (std::uint64_t index = 0; index < 200; ++index) {
    std::vector<std::uint64_t> log;
    Choices choices = Choices::seeded(1, index);
    choices.record(log);
    const TestCase first = generate(choices, {});
    Choices replay = Choices::from_words(log);
    EXPECT_EQ(generate(replay, {}), first);
    EXPECT_EQ(numbered({}, index), first);
    texts.insert(print(first));
  }
  EXPECT_EQ(texts.size(), 200U);
}

RC_GTEST_PROP(Generate, ValidProgramsAreAccepted, ()) {
  RC_ASSERT(reference::check(reread(*test_cases(profile("valid"))).program).empty());
}

RC_GTEST_PROP(Generate, InvalidProgramsAreRefusedWithTheirKind, ()) {
  RC_ASSERT(is_refused_as_promised(reread(*test_cases(profile("invalid")))));
}

RC_GTEST_PROP(Generate, ProgramsAreReadBackAsTheyWerePrinted, ()) {
  const TestCase test_case = *test_cases();
  RC_ASSERT(reread(test_case) == test_case);
}

RC_GTEST_PROP(Generate, AnyBytesGiveAValidProgram, (const std::vector<std::uint8_t>& motif)) {
  // A short motif, repeated, takes the same turn again and again, as a fuzzer's buffers do.
  std::vector<std::uint8_t> bytes;
  while (!motif.empty() && bytes.size() < 20'000)
    bytes.insert(bytes.end(), motif.begin(), motif.end());
  Choices choices = Choices::from_bytes(bytes);
  const Program program = reread(generate(choices, profile("valid"))).program;
  RC_ASSERT(reference::check(program).empty());
  RC_ASSERT(print(program).size() < 300'000U);
}

TEST(Generate, EveryProfileAndEveryFeatureLeftOutKeepsItsPromise) {
  std::vector<Profile> profiles;
  for (const std::string_view name : profile_names()) profiles.push_back(profile(name));
  for (const Feature feature : all_features()) {
    EXPECT_EQ(feature_named(feature_name(feature)), feature);
    profiles.push_back({.features = Features::all().without({feature})});
    profiles.push_back({.features = Features().with({Feature::Case, Feature::IfFi, feature})});
  }
  profiles.push_back({.features = Features(), .invalid_percent = 50, .size = 0});
  std::uint64_t index = 0;
  for (const Profile& each : profiles) {
    for (int count = 0; count < 20; ++count) {
      const TestCase test_case = reread(numbered(each, index++));
      EXPECT_TRUE(test_case.error ? is_refused_as_promised(test_case)
                                  : reference::check(test_case.program).empty())
          << print(test_case);
    }
  }
  EXPECT_EQ(profile_named("no such profile"), std::nullopt);
}

TEST(Generate, InvalidProgramsHaveEveryKindOfError) {
  std::set<std::string> found;
  for (std::uint64_t index = 0; index < 600; ++index) {
    const TestCase test_case = reread(numbered(profile("invalid"), index));
    EXPECT_TRUE(is_refused_as_promised(test_case)) << print(test_case);
    found.insert(test_case.error.value().kind);
  }
  EXPECT_EQ(found,
            (std::set<std::string>{"ambiguous", "bad-declaration", "bad-jump", "bound-twice",
                                   "guard-in-match", "never-bound", "nonlinear", "one-sided-name",
                                   "overlap", "unbound-name", "unsolvable"}));
}

TEST(Generate, TypedProgramsAreWellTyped) {
  for (std::uint64_t index = 0; index < 500; ++index) {
    const TestCase test_case = numbered(profile("typed"), index);
    EXPECT_EQ(type_error(test_case.program), std::nullopt) << print(test_case);
  }
}

TEST(Generate, TheTypeCheckerFindsErrors) {
  const std::string list = "data List a = Nil | Cons a (List a) ";
  EXPECT_EQ(type_error(program_of(list + "val x = Cons 1 (Cons 'a' Nil)")), "Int is not Char");
  EXPECT_EQ(type_error(program_of(list + "val f = \\x. case x of (Cons y _ | y) -> y")),
            "infinite type");
  EXPECT_EQ(type_error(program_of(list + "val f = \\x. if x = Nil -> 1 fi", {"f (Nil 1)"})),
            "Nil is not declared");
}

// The forms that programs hold, by words that the tests below can name.
class Census {
 public:
  Census(const Profile& from, std::uint64_t programs) {
    for (std::uint64_t index = 0; index < programs; ++index) {
      const Program program = numbered(from, index).program;
      if (vals_of(program).size() < program.definitions.size()) found.insert("data");
      for_each_expr(program, [&](const ExprPtr& expr) { add(*expr); });
    }
  }

  std::set<std::string> found;

 private:
  void add(const Constant& constant) {
    found.insert(std::vector{"integer", "character", "string"}[constant.value.index()]);
  }

  void add(const Range& range) {
    found.insert({"range", !range.low || !range.high ? "open range"
                           : range.low > range.high  ? "empty range"
                                                     : "range"});
    if (range.low == INT64_MIN || range.high == INT64_MAX) found.insert("extreme range");
  }

  void add(const PatternPtr& pattern) {
    found.insert(std::vector{"binder", "_", "absurd", "literal", "range", "constructor", "not",
                             "and", "or", "when", "<-"}[pattern->form.index()]);
    if (const auto* constant = as<Constant>(*pattern)) add(*constant);
    if (const auto* range = as<Range>(*pattern)) add(*range);
    if (is<Binder>(*pattern)) found.insert("binds " + as<Binder>(*pattern)->name.text());
    if (is<Or>(*pattern)) {
      const reference::PatternNames names = reference::names_of(*pattern);
      if (names.even.size() > names.sure_if_matches.size()) found.insert("one-sided");
    }
    for_each_subpattern(*pattern, [&](const PatternPtr& part) { add(part); });
  }

  void add(const Guards& guards) {
    for (const Guard& guard : guards) {
      found.insert(std::vector{"condition", "equation", "in", "choice"}[guard.form.index()]);
      if (const auto* membership = as<Membership>(guard)) add(membership->range);
      if (const auto* choice = as<Choice>(guard)) {
        if (choice->left.empty() || choice->right.empty()) found.insert("empty side");
        add(choice->left);
        add(choice->right);
      }
    }
  }

  void add(const Expr& expr) {
    found.insert(std::vector{"name", "literal", "constructor", "lambda", "apply", "if-fi", "case",
                             "match", "test", "let", "compare", "exists", "join",
                             "jump"}[expr.form.index()]);
    if (const auto* variable = as<Variable>(expr)) found.insert("uses " + variable->name.text());
    if (const auto* constant = as<Constant>(expr)) add(*constant);
    if (is<Match>(expr) && as<Match>(expr)->fallback) found.insert("default");
    for (const Clause& clause : clauses_of(expr)) add(clause.pattern);
    if (const auto* if_fi = as<IfFi>(expr)) {
      for (const Branch& branch : if_fi->branches) add(branch.guards);
    }
  }
};

const std::map<Feature, std::vector<std::string>>& marks() {
  static const std::map<Feature, std::vector<std::string>> table{
      {Feature::Typed, {"data"}},
      {Feature::Case, {"case"}},
      {Feature::Match, {"match", "default"}},
      {Feature::IfFi, {"if-fi", "condition", "equation", "in"}},
      {Feature::Trees, {"test", "let", "compare", "exists"}},
      {Feature::Joins, {"join", "jump"}},
      {Feature::Integers, {"integer"}},
      {Feature::BoundaryIntegers, {"extreme range"}},
      {Feature::Characters, {"character"}},
      {Feature::Strings, {"string"}},
      {Feature::Ranges, {"range", "open range", "empty range"}},
      {Feature::Or, {"or"}},
      {Feature::Not, {"not"}},
      {Feature::Absurd, {"absurd"}},
      {Feature::When, {"when"}},
      {Feature::PatternGuards, {"<-"}},
      {Feature::OneSidedNames, {"one-sided"}},
      {Feature::Choice, {"choice", "empty side"}},
      {Feature::Arithmetic,
       {"uses +", "uses -", "uses *", "uses div", "uses mod", "uses <", "uses <=", "uses >",
        "uses >="}},
      {Feature::Print, {"uses print"}},
      {Feature::Failure, {"uses fail"}},
      {Feature::Shadowing, {"binds fail", "binds print"}},
      {Feature::UnusualNames, {"binds .x1", "binds not", "binds match"}},
  };
  return table;
}

TEST(Generate, EveryFormOccurs) {
  const Census census(profile("valid"), 2000);
  for (const auto& [feature, words] : marks()) {
    for (const std::string& word : words) EXPECT_TRUE(census.found.contains(word)) << word;
  }
  for (const std::string word : {"binder", "_", "and", "lambda", "apply"}) {
    EXPECT_TRUE(census.found.contains(word)) << word;
  }
}

TEST(Generate, AFeatureLeftOutDoesNotOccur) {
  for (const auto& [feature, words] : marks()) {
    // With shadowing, a predefined name may be used as an ordinary one.
    const bool by_name = words[0].starts_with("uses");
    const Census census({.features = Features::all().without(
                             {feature, by_name ? Feature::Shadowing : feature, Feature::Errors}),
                         .invalid_percent = 0},
                        150);
    for (const std::string& word : words) EXPECT_FALSE(census.found.contains(word)) << word;
  }
}

struct Coverage : reference::Observer {
  void applied(reference::Rule rule) override { rules.insert(rule); }
  void chose(Span place, const reference::Env& /*env*/) override { taken.insert(place); }

  std::set<reference::Rule> rules;
  std::set<Span> taken;
};

std::size_t rows_of(const Program& program) {
  std::size_t rows = 0;
  for_each_expr(program, [&](const ExprPtr& expr) {
    rows += clauses_of(*expr).size();
    if (const auto* if_fi = as<IfFi>(*expr)) rows += if_fi->branches.size();
    if (is<Match>(*expr) && as<Match>(*expr)->fallback) ++rows;
  });
  return rows;
}

std::vector<Outcome> outcomes_of(const Program& program, ChoiceReading reading,
                                 Coverage& coverage) {
  reference::Evaluator evaluator(program, {reading, 100'000}, coverage);
  if (const auto halt = evaluator.run_definitions()) return {halt->outcome};
  std::vector<Outcome> outcomes;
  for (const ExprPtr& input : program.inputs) outcomes.push_back(evaluator.run_input(*input));
  return outcomes;
}

TEST(Generate, InputsReachMostRowsSeldomErrAndTellTheReadingsApart) {
  constexpr std::size_t programs = 2000;
  std::size_t rows = 0;
  std::size_t reached = 0;
  std::size_t inconclusive = 0;
  std::size_t telling = 0;
  Coverage coverage;
  for (std::uint64_t index = 0; index < programs; ++index) {
    const Program program = reread(numbered(profile("valid"), index)).program;
    coverage.taken.clear();
    const std::vector<Outcome> committed = outcomes_of(program, ChoiceReading::Commit, coverage);
    rows += rows_of(program);
    reached += coverage.taken.size();
    if (committed != outcomes_of(program, ChoiceReading::Retry, coverage)) ++telling;
    const auto undecided = [](const Outcome& it) {
      return std::holds_alternative<Erred>(it) || std::holds_alternative<Exhausted>(it);
    };
    if (std::ranges::any_of(committed, undecided)) ++inconclusive;
  }
  // Rows that no value can reach count here too.
  EXPECT_GE(100 * reached, 80 * rows);
  EXPECT_GT(inconclusive, 0U);
  EXPECT_LT(inconclusive, programs / 100);
  EXPECT_GT(telling, programs / 50);
  for (std::size_t index = 0; index < reference::rule_count; ++index) {
    const auto rule = static_cast<reference::Rule>(index);
    EXPECT_TRUE(coverage.rules.contains(rule)) << reference::name_of(rule);
  }
}

RC_GTEST_PROP(Algebra, PatternsAreAsLinearAsAsked, ()) {
  RC_ASSERT(
      !reference::nonlinearity(**patterns(Linearity::Positive, 4), reference::Polarity::Positive));
  RC_ASSERT(
      !reference::nonlinearity(**patterns(Linearity::Negative, 4), reference::Polarity::Negative));
}

// The first value that `fails`, and what RapidCheck shrinks it to.
template <class Value, class Fails>
std::pair<Value, Value> counterexample(const rc::Gen<Value>& generator, const Fails& fails) {
  for (std::uint64_t seed = 0;; ++seed) {
    const rc::Shrinkable<Value> first = generator(rc::Random(seed));
    if (fails(first.value()))
      return {first.value(), rc::shrinkable::findLocalMin(first, fails).first};
  }
}

TEST(Shrinking, GivesTheSimplestPatternAndValue) {
  const auto is_or = [](const PatternPtr& it) { return is<Or>(*it); };
  EXPECT_EQ(rc::toString(counterexample(patterns(), is_or).second), "_ | _");
  const auto is_pair = [](const ExprPtr& it) { return print(*it).starts_with("P"); };
  EXPECT_EQ(rc::toString(counterexample(values(), is_pair).second), "P A A");
}

TEST(Shrinking, GivesASmallValidProgram) {
  const auto negates = [](const TestCase& it) {
    return print(it.program).find("not (") != std::string::npos;
  };
  const auto [first, last] = counterexample(test_cases(profile("large")), negates);
  const Program shown = parse_test_case(Source("shown", rc::toString(last))).program;
  EXPECT_EQ(shown, last.program);
  EXPECT_TRUE(reference::check(shown).empty());
  EXPECT_GT(print(first.program).size(), 600U);
  EXPECT_LT(print(shown).size(), 150U) << print(shown);
}

}  // namespace
}  // namespace matchsmith::core::generators
