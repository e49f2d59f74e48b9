#include "reference/core/derivation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "syntax/diagnostic.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference {
namespace {

std::string describe(const Bindings& bindings) {
  std::string text;
  for (const Binding& binding : bindings) {
    text += fmt::format("{}{} ↦ {}", text.empty() ? "" : ", ", excerpt(binding.name->text()),
                        sketch(*binding.value));
  }
  return "{" + text + "}";
}

// What `after` adds to `before`.
std::string additions(const Env& before, const Env& after) {
  constexpr std::size_t most = 12;
  Bindings added;
  for (auto link = after.locals; link != before.locals && added.size() < most; link = link->outer) {
    added.push_back(link->binding);
  }
  std::ranges::reverse(added);
  return describe(added);
}

std::string describe(const Result& result) {
  return visit_cases(
      result, [](const ValuePtr& value) { return sketch(*value); },
      [](const Failure&) { return std::string("fail"); },
      [](const Jumped& jumped) { return "jump " + excerpt(jumped.label->text()); });
}

std::string_view verb(Verdict verdict) {
  return verdict == Verdict::Matches ? "matches" : "does not match";
}

class Describer {
 public:
  explicit Describer(const Source& source) : source_(source) {}

  std::string operator()(const Evaluates& it) const {
    const std::string from = it.first == 0 ? "" : fmt::format(" (less the first {})", it.first);
    return fmt::format("{}{}  ⇓  {}", quote(it.expr->at), from, describe(it.result));
  }
  std::string operator()(const Solves& it) const {
    std::string guards;
    for (std::size_t i = 0; i < it.guards.size() && guards.size() < 100; ++i) {
      guards += (i == 0 ? "" : "; ") + quote(it.guards[i]);
    }
    return fmt::format("{}  ⇝  {}", guards.empty() ? "(no guards)" : excerpt(guards),
                       it.solution ? additions(it.before.env, it.solution->env) : "reject");
  }
  std::string operator()(const Refines& it) const {
    return fmt::format(
        "{}  ⇝  {}", quote(it.guard),
        it.refinement ? additions(it.before.env, it.refinement->after.env) : "reject");
  }
  std::string operator()(const Judges& it) const {
    return fmt::format("{}  {}  {}  with {}", quote(it.pattern->at), verb(it.judged.verdict),
                       sketch(*it.value), describe(it.judged.bindings));
  }
  std::string operator()(const Searches& it) const {
    const std::string outcome = it.solution ? additions(it.env, *it.solution) : "reject";
    if (!it.goals) return "(no goals)  ⇝  " + outcome;
    return fmt::format("{}  {}  {}{}  ⇝  {}", quote(it.goals->pattern->at), verb(it.goals->wanted),
                       sketch(*it.goals->value), it.goals->next ? "; …" : "", outcome);
  }

 private:
  [[nodiscard]] std::string quote(Anchor at) const { return excerpt(source_.text(at.span)); }
  [[nodiscard]] std::string quote(const Pending& pending) const {
    return visit_cases(
        pending, [&](const Guard* guard) { return quote(guard->at); },
        [&](const FieldEquation& it) { return sketch(*it.value) + " = " + quote(it.field->at); });
  }

  const Source& source_;
};

void write_at(std::size_t depth, const Derivation& derivation, const Describer& describer,
              std::ostream& out) {
  ensure_stack();
  constexpr std::size_t deepest = 40;
  out << std::string(2 * std::min(depth, deepest), ' ')
      << (depth > deepest ? fmt::format("[{}] ", depth) : "") << name_of(derivation.rule) << "  "
      << std::visit(describer, derivation.conclusion) << '\n';
  for (const Derivation& premise : derivation.premises)
    write_at(depth + 1, premise, describer, out);
}

}  // namespace

void write(const Derivation& derivation, const Source& source, std::ostream& out) {
  write_at(0, derivation, Describer(source), out);
}

}  // namespace matchsmith::core::reference
