// Sections 3 and 5 of The Algebra of Patterns, and the typing of §4.3.
#include <gtest/gtest.h>

#include <algorithm>

#include "reference/core/algebra/build.hpp"
#include "reference/core/algebra/judgements.hpp"
#include "reference/core/algebra/laws.hpp"
#include "reference/core/algebra/normal_forms.hpp"
#include "reference/core/algebra/typing.hpp"
#include "reference/core/pattern_names.hpp"
#include "syntax/core/walk.hpp"
#include "tests/laws/support.hpp"

namespace matchsmith::core::reference::algebra {
namespace {

Mapping maps(const char* name, const char* value) { return {Name(name), expr(value)}; }

TEST(Algebra, Example_2) {
  const Substitutions empty_substitution(1);
  EXPECT_EQ(matches(*pattern("Cons x xs"), expr("Cons 2 (Cons 3 Nil)")),
            (Substitutions{{maps("x", "2"), maps("xs", "Cons 3 Nil")}}));
  EXPECT_EQ(matches(*pattern("True | False"), expr("True")), empty_substitution);
  EXPECT_EQ(mismatches(*pattern("True"), expr("False")), empty_substitution);
  EXPECT_EQ(mismatches(*pattern("not x"), expr("True")), Substitutions{{maps("x", "True")}});
  EXPECT_EQ(matches(*pattern("not (not x)"), expr("True")), Substitutions{{maps("x", "True")}});
}

TEST(Algebra, Definition_6_TellsAbsurdFromANegatedName) {
  EXPECT_FALSE(equivalent_on(*pattern("absurd"), *pattern("not x"), expr("A")));
  EXPECT_TRUE(equivalent_on(*pattern("x & y"), *pattern("y & x & y"), expr("A")));
}

// Asserts `claim` about how many of the two judgements hold. Telling if each holds of some value.
void check_judgements(const std::function<bool(int)>& claim) {
  check_property([&] {
    const PatternPtr p = draw_pattern();
    std::set<bool> seen;
    for (const ExprPtr& v : draw_values({p})) {
      const bool matched = !matches(*p, v).empty();
      RC_ASSERT(claim((matched ? 1 : 0) + (mismatches(*p, v).empty() ? 0 : 1)));
      seen.insert(matched);
    }
    return seen.size() == 2;
  });
}

TEST(Algebra, Theorem_3_Soundness) {
  check_judgements([](int holding) { return holding <= 1; });
}

TEST(Algebra, Theorem_4_Completeness) {
  check_judgements([](int holding) { return holding >= 1; });
}

// An instance of the law that meets its side condition.
Sides draw_instance(const Law& law) {
  return law.sides(draw_patterns(law.subpatterns, [&](const Patterns& parts) {
    const Sides sides = law.sides(parts);
    return law.condition == SideCondition::None ||
           (is_linear_both_ways(sides.left) && is_linear_both_ways(sides.right));
  }));
}

TEST(Algebra, Theorem_7_Congruence) {
  check_property([] {
    const auto draw_equivalent = [] {
      return draw_instance(
          *rc::gen::suchThat(rc::gen::elementOf(std::vector(laws().begin(), laws().end())),
                             [](const Law& law) { return law.standing == Standing::Holds; }));
    };
    const Sides p = draw_equivalent();
    const Sides q = draw_equivalent();
    assert_equivalent(~p.left, ~p.right);
    assert_equivalent(p.left & q.left, p.right & q.right);
    assert_equivalent(p.left | q.left, p.right | q.right);
    assert_equivalent(make_pattern(Destruct{ConName("P"), {p.left, q.left}}),
                      make_pattern(Destruct{ConName("P"), {p.right, q.right}}));
    return has_names(p.left) && p.left != p.right;
  });
}

class Laws : public testing::TestWithParam<std::size_t> {};

TEST_P(Laws, HasItsStanding) {
  const Law& law = laws()[GetParam()];
  const auto property = [&] {
    const Sides sides = draw_instance(law);
    assert_equivalent(sides.left, sides.right);
    // The side condition of some laws allows no names at all.
    return law.condition != SideCondition::None || law.subpatterns == 0 || has_names(sides.left);
  };
  if (law.standing == Standing::Holds) {
    check_property(property);
  } else {
    EXPECT_TRUE(is_falsified(property));
  }
}

INSTANTIATE_TEST_SUITE_P(Algebra, Laws, testing::Range<std::size_t>(0, laws().size()),
                         [](const testing::TestParamInfo<std::size_t>& test) {
                           const Law& law = laws()[test.param];
                           std::string name(law.name);
                           std::replace(name.begin(), name.end(), '-', '_');
                           return "Theorem_" + std::to_string(law.theorem) + "_" + name;
                         });

TEST(Algebra, Theorem_9_OrInAFieldMixesOddNames) {
  const auto mixes = [](const char* text) {
    const Substitutions all = mismatches(*pattern(text), expr("P A B"));
    return std::count(all.begin(), all.end(), Substitution{maps("x", "A"), maps("y", "B")}) > 0;
  };
  EXPECT_FALSE(mixes("P (not x | absurd) (not y)"));
  EXPECT_TRUE(mixes("P (not x) (not y) | P absurd (not y)"));
}

TEST(Algebra, Theorem_12_NeedsItsSideCondition) {
  EXPECT_TRUE(is_falsified([] { assert_equivalent(draw_pattern() | wildcard(), wildcard()); }));
}

// Asserts `claim` about the substitutions of a lin+ pattern matching and a lin− one not matching.
using Claim = std::function<void(const PatternPtr&, const Binders&, const Substitutions&)>;
void check_linear_patterns(const Claim& claim) {
  for (const Linearity linearity : {Linearity::Positive, Linearity::Negative}) {
    const bool positive = linearity == Linearity::Positive;
    check_property([&] {
      const PatternPtr p = draw_pattern(linearity);
      RC_ASSERT(is_linear(p, linearity));
      const Binders names = positive ? names_of(*p).even : names_of(*p).odd;
      bool derived = false;
      for (const ExprPtr& v : draw_values({p})) {
        const Substitutions all = positive ? matches(*p, v) : mismatches(*p, v);
        claim(p, names, all);
        derived = derived || !all.empty();
      }
      return derived && !names.empty();
    });
  }
}

std::set<Name> domain(const Substitution& substitution) {
  std::set<Name> names;
  for (const Mapping& mapping : substitution) names.insert(mapping.first);
  return names;
}

TEST(Algebra, Theorem_10_CoveringSubstitutions) {
  check_linear_patterns([](const PatternPtr&, const Binders& names, const Substitutions& all) {
    std::set<Name> wanted;
    for (const auto& binder : names) wanted.insert(binder.first);
    for (const Substitution& substitution : all) RC_ASSERT(domain(substitution) == wanted);
  });
}

TEST(Algebra, Theorem_11_ProperSubstitutions) {
  check_linear_patterns([](const PatternPtr&, const Binders&, const Substitutions& all) {
    for (const Substitution& substitution : all) {
      RC_ASSERT(domain(substitution).size() == substitution.size());
    }
  });
}

void assert_all_equivalent(const Substitutions& all) {
  for (const Substitution& substitution : all) RC_ASSERT(equivalent(substitution, all.front()));
}

TEST(Algebra, Theorem_15_Determinism) {
  check_linear_patterns([](const PatternPtr& p, const Binders&, const Substitutions& all) {
    RC_PRE(is_deterministic(p));
    assert_all_equivalent(all);
  });
}

TEST(Algebra, Theorem_15_NeedsDeterminism) {
  const PatternPtr p = pattern("Pair x _ | Pair _ x");
  EXPECT_FALSE(is_deterministic(p));
  EXPECT_EQ(matches(*p, expr("Pair 2 4")), (Substitutions{{maps("x", "2")}, {maps("x", "4")}}));
}

TEST(Algebra, Lemma_22_1_NnfKeepsLinearity) {
  check_property([] {
    const PatternPtr p = draw_pattern(Linearity::Positive);
    RC_ASSERT(is_linear(nnf(p), Linearity::Positive));
    return has_names(p) && nnf(p) != p;
  });
}

SimpleType boolean() { return {Boolean{}}; }
SimpleType product(const SimpleType& first, const SimpleType& second) {
  return {Product{Box(first), Box(second)}};
}

SimpleType draw_type(int depth) {
  const int form = depth == 0 ? 0 : *rc::gen::element(0, 1, 1, 2);
  if (form == 0) return boolean();
  const SimpleType first = draw_type(depth - 1);
  const SimpleType second = draw_type(depth - 1);
  return form == 1 ? product(first, second) : SimpleType{Sum{Box(first), Box(second)}};
}

// The pattern with the type's constructors in place of its own.
PatternPtr fitted(const PatternPtr& p, const SimpleType& type) {
  if (!is<Destruct>(*p) && !is<Constant>(*p) && !is<Range>(*p)) {
    return map_subpatterns(p, [&](const PatternPtr& part) { return fitted(part, type); });
  }
  Patterns fields = is<Destruct>(*p) ? as<Destruct>(*p)->fields : Patterns{};
  fields.resize(2, wildcard());
  const auto form = [](const char* name, const Patterns& parts) {
    return make_pattern(Destruct{ConName(name), parts});
  };
  if (const auto* pair = as<Product>(type)) {
    return form("Pair", {fitted(fields[0], *pair->first), fitted(fields[1], *pair->second)});
  }
  const bool first = *rc::gen::arbitrary<bool>();
  const auto* sum = as<Sum>(type);
  if (sum == nullptr) return form(first ? "True" : "False", {});
  return form(first ? "Inl" : "Inr", {fitted(fields[0], first ? *sum->left : *sum->right)});
}

TEST(Algebra, Lemma_22_2_NnfKeepsTheTypingOfLinearPatterns) {
  check_property([] {
    const SimpleType type = draw_type(2);
    const PatternPtr p = fitted(draw_pattern(Linearity::Positive), type);
    const std::optional<Contexts> contexts = type_pattern(*p, type);
    RC_PRE(contexts.has_value() && is_linear(p, Linearity::Positive));
    RC_ASSERT(type_pattern(*nnf(p), type) == contexts);
    return has_names(p) && nnf(p) != p;
  });
}

TEST(Algebra, Lemma_22_2_NeedsLinearity) {
  const PatternPtr p = pattern("not (Pair (not x) _)");
  const SimpleType type = product(boolean(), boolean());
  EXPECT_EQ(type_pattern(*p, type), (Contexts{{{Name("x"), boolean()}}, {}}));
  EXPECT_EQ(type_pattern(*nnf(p), type), std::nullopt);
}

TEST(Algebra, Section_4_3_Typing) {
  const SimpleType inner = product(boolean(), boolean());
  const SimpleType type = product(boolean(), inner);
  const Name x("x");
  EXPECT_EQ(type_pattern(*pattern("Pair x x"), type), (Contexts{{{x, boolean()}, {x, inner}}, {}}));
  EXPECT_EQ(type_pattern(*pattern("not (Pair _ x)"), type), (Contexts{{}, {{x, inner}}}));
  for (const char* text : {"Pair x _ | Pair _ x", "not x & _", "True", "Inl _", "Pair _", "1"}) {
    EXPECT_EQ(type_pattern(*pattern(text), type), std::nullopt) << text;
  }
}

TEST(Algebra, Lemma_22_3_NnfIsEquivalent) {
  check_property([] {
    const PatternPtr p = draw_patterns(1, [](const Patterns& drawn) {
                           return is_linear_both_ways(drawn.front());
                         }).front();
    assert_equivalent(p, nnf(p));
    assert_equivalent(~p, nnf(~p));
    return has_names(p);
  });
}

PatternPtr embedded(const Conjunct& conjunct) {
  PatternPtr result = absurd();
  if (const auto* positive = as<Positive>(conjunct)) {
    Patterns fields;
    for (const Conjunct& field : positive->fields) fields.push_back(embedded(field));
    result = make_pattern(Destruct{positive->constructor.name, fields});
  } else if (const auto* negative = as<Negative>(conjunct)) {
    result = wildcard();
    for (const Head& head : negative->excluded) result = result & ~pattern_of(head);
    for (const Head& head : negative->required) result = result & pattern_of(head);
  }
  for (const Name& name : conjunct.names) result = make_pattern(Binder{name}) & result;
  return result;
}

TEST(Algebra, Definition_25_NormalizingKeepsTheMatches) {
  check_property([] {
    const PatternPtr p = draw_pattern(Linearity::Positive);
    Budget budget(10'000'000, "normalizing");
    const std::vector<Conjunct> conjuncts = normalize(p, budget);
    PatternPtr normal = absurd();
    for (const Conjunct& conjunct : conjuncts) normal = normal | embedded(conjunct);
    for (const ExprPtr& v : draw_values({p})) {
      RC_ASSERT(equivalent(matches(*p, v), matches(*normal, v)));
    }
    return has_names(p) && conjuncts.size() > 1;
  });
}

}  // namespace
}  // namespace matchsmith::core::reference::algebra
