#include "oracles/charity/diagnose.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "optimized/charity/analysis.hpp"
#include "reference/charity/example.hpp"
#include "syntax/charity/printer.hpp"

namespace matchsmith::charity::oracles {
namespace {

Diagnostic missing(const optimized::Decision& decision, const Program& program,
                   const reference::Typing& typing, const optimized::Code& code) {
  const Span span = decision.source.span;
  if (decision.backtracks)
    return {Severity::Undecided, "limit", span,
            "this match is too large to tell whether it is complete"};
  const optimized::Gap gap = gap_in(decision, code);
  const std::optional<std::string> witness =
      reference::closed_example(gap.example, typing.domain_of(decision.source), program);
  const std::string example = witness.value_or(print(gap.example, program));
  return {Severity::Error, "missing", span,
          gap.needs_failing_guard
              ? fmt::format("the patterns are incomplete: each phrase for `{}` has a case that may "
                            "fall through",
                            example)
              : fmt::format("the patterns are incomplete: no phrase matches `{}`", example),
          witness};
}

}  // namespace

std::map<const Term*, const optimized::Decision*> decisions_in(const optimized::Code& code) {
  std::map<const Term*, const optimized::Decision*> all;
  for (const optimized::Decision& it : code.decisions) all[it.source.key()] = &it;
  return all;
}

Diagnostics diagnose(const Program& program, const reference::Typing& typing,
                     const optimized::Code& code) {
  const auto decisions = decisions_in(code);
  Diagnostics found;
  // The threads of an unfold's state share its pattern, and it is enough that one is reached.
  struct Use {
    Span span;
    bool is_reached = false;
  };
  std::map<const Pattern*, Use> uses;
  for_each_abstraction(program, [&](const Abstraction& it, Duty duty) {
    const optimized::Decision& decision = *decisions.at(it.key());
    if (duty == Duty::Complete && decision.may_fail)
      found.push_back(missing(decision, program, typing, code));
    const std::vector<std::size_t> unreachable = unreachable_rows(decision, code);
    for (std::size_t i = 0; i < it.rows.size(); ++i) {
      Use& use = uses.try_emplace(it.rows[i].pattern, Use{it.rows[i].span}).first->second;
      use.is_reached = use.is_reached || !std::ranges::binary_search(unreachable, i);
    }
  });
  for (const auto& [pattern, use] : uses) {
    if (!use.is_reached)
      found.push_back({Severity::Warning, "unreachable", use.span, "no input reaches this phrase"});
  }
  std::ranges::stable_sort(found, {}, [](const Diagnostic& it) { return it.span.begin; });
  return found;
}

}  // namespace matchsmith::charity::oracles
