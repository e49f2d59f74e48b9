#include "oracles/egison/oracle_set.hpp"

#include "oracles/egison/laws.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/egison/parser.hpp"
#include "syntax/egison/printer.hpp"
#include "syntax/egison/walk.hpp"
#include "syntax/limits.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::egison::oracles {
namespace {

void check_round_trip(CaseContext& context) {
  const ast::Module again = parse_module(print(context.module));
  const std::vector<const ast::item::Input*> inputs = inputs_of(again);
  for (std::size_t i = 0; i < context.inputs.size(); ++i) {
    const Run run =
        optimized::run(definitions_of(again), inputs.at(i)->value, {context.actual(i).steps * 2});
    if (context.is_decided(context.actual(i)) && context.is_decided(run))
      context.compare(i, verdict_of(context.actual(i)), verdict_of(run), failure_kinds::round_trip);
  }
}

CaseReport check_reader(std::string_view bytes) {
  const std::optional<std::string> text = decode_text(bytes);
  if (!text) return {};
  CaseReport report;
  std::optional<std::string> formatted;
  const auto require_same = [&](const std::string& expected, const std::string& actual) {
    runner::differ(report, failure_kinds::round_trip, expected, actual);
  };
  try {
    formatted = print(parse_module(*text));
    require_same(*formatted, print(parse_module(*formatted)));
    ++report.coverage.evaluations;
  } catch (const Refusal& refusal) {
    if (formatted && refusal.diagnostic().severity == Severity::Undecided)
      throw LimitReached(refusal.what());
    if (formatted)
      require_same("a program that parses", refusal.what());
    else if (refusal.diagnostic().span.end > text->size())
      require_same("an error inside the text", refusal.what());
  }
  return report;
}

}  // namespace

OracleSet::OracleSet(const std::vector<Oracle>& of_algebra) {
  using namespace runner;
  add({
      {ours("optimized",
            "the fast engine gives the reference's results in its order, or errs as it does"),
       check_optimized},
      {ours("orders", "breadth-first and depth-first give the same multiset of results"),
       check_orders},
      {ours("permutation", "permuting a multiset's target permutes the results"),
       check_permutation},
      {ours("brute-force", "trying every element, cut and subset gives the same results"),
       check_brute_force},
      {ours("warnings", "`check` warns of just the patterns that the reference cannot handle", 2),
       check_warnings},
      {ours("round-trip", "what `fmt` prints gives the same results", 4), check_round_trip},
      {ours("expectations", "the reference does what the case's comments say", 1, {reads_comments}),
       check_expectations},
  });
  add(of_algebra);
  add({{reader(), check_reader}});
}

}  // namespace matchsmith::egison::oracles
