// The oracle `domains` objects when the shared reading of a decision is wrong.
#include <gtest/gtest.h>

#include "oracles/core/differential/case_context.hpp"
#include "oracles/core/domains/audit.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::oracles {
namespace {

CaseReport audited(const std::string& text, const TrustedDomains& tested = {}) {
  const TestCase test_case{program_of(text)};
  const Implementation implementation;
  CaseReport report;
  CaseContext context(test_case, implementation, 1'000, report);
  check_domains_with(context, tested);
  return report;
}

// What the oracle expects of `text`, when the domains are those of `mistaken`.
std::string objection(const std::string& text, const std::string& mistaken) {
  EXPECT_TRUE(audited(text).disagreements.empty()) << text;
  EXPECT_TRUE(audited(mistaken).disagreements.empty()) << mistaken;
  const Program other = program_of(mistaken);
  const Signature signature(other);
  const CaseReport report =
      audited(text, {.domains = [&](const Signature&, const Expr&) {
                return std::make_unique<Domains>(signature, *decisions_of(other).front().decision);
              }});
  return report.disagreements.empty() ? "" : report.disagreements.front().expected;
}

TEST(DomainsOracle, SeesAWrongType) {
  EXPECT_EQ(objection("val d = \\x. case x of 1 -> A", "val d = \\x. case x of 'a' -> A"),
            "`x` holds Int");
  EXPECT_EQ(objection("val d = \\x. if * x 2 -> A fi", "val d = \\x. if x -> A fi"),
            "`* …` holds Int");
  EXPECT_EQ(objection("data P a = P a a\nval d = \\x. if x = P x x -> A fi",
                      "data P a = P a a\nval d = \\x. if x = P A A -> A fi"),
            "`x` holds any value");
}

TEST(DomainsOracle, SeesAWrongConstructorAndAWrongField) {
  const std::string decision = "\nval d = \\x. case x of A -> A";
  EXPECT_EQ(objection("data V = V V\ndata T = A | B V" + decision,
                      "data V = V\ndata T = A | B V" + decision),
            "`x` is built by {A/0}");
  EXPECT_EQ(objection("data T = A | B Int" + decision, "data T = A | B Char" + decision),
            "field 1 of B in `x` holds Int");
}

TEST(DomainsOracle, SeesADecisionThatIsLeftOutOrExcused) {
  const std::string text = "val d = \\x. case x of A -> A";
  const auto expected_with = [&](void (*damage)(std::vector<DecisionSite>&)) {
    const auto decisions = [&](const Program& program) {
      std::vector<DecisionSite> sites = decisions_of(program);
      damage(sites);
      return sites;
    };
    return audited(text, {decisions}).disagreements.at(0).expected;
  };
  EXPECT_EQ(expected_with([](std::vector<DecisionSite>& it) { it.clear(); }),
            "the number of decisions is 1");
  EXPECT_TRUE(expected_with([](std::vector<DecisionSite>& it) {
                it[0].meant_to_fail = true;
              }).ends_with("must be exhaustive"));
}

TEST(DomainsOracle, TakesALimitOnASmallDecisionForAFault) {
  const TrustedDomains endless{
      .domains = [](const Signature&, const Expr&) -> std::unique_ptr<Domains> {
        throw LimitReached("too many steps");
      }};
  EXPECT_EQ(audited("val d = \\x. case x of A -> A", endless).disagreements.at(0).kind,
            failure_kinds::timeout);
}

}  // namespace
}  // namespace matchsmith::core::oracles
