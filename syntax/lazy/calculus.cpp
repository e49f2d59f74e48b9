#include "syntax/lazy/calculus.hpp"

#include <array>

#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy {

std::span<const OperationInfo> operations() {
  static constexpr std::array<OperationInfo, 25> table{{
      {"+", 2, 2},    {"-", 2, 2},        {"*", 2, 2},      {"div", 2, 2},    {"mod", 2, 2},
      {"quot", 2, 2}, {"rem", 2, 2},      {"negate", 1, 1}, {"==", 2, 2},     {"/=", 2, 2},
      {"<", 2, 2},    {"<=", 2, 2},       {">", 2, 2},      {">=", 2, 2},     {"compare", 2, 2},
      {"ord", 1, 1},  {"fromEnum", 1, 1}, {"chr", 1, 1},    {"offset", 2, 2}, {"show", 1, 1},
      {"seq", 2, 1},  {"force", 1, 1},    {"trace", 2, 1},  {"error", 1, 1},  {"undefined", 0, 0},
  }};
  return table;
}

std::optional<Arity> arity_if_any(const Matching& matching) {
  using Result = std::optional<Arity>;
  ensure_stack();
  return visit_cases(
      matching.form, [](const Return&) -> Result { return Arity{}; },
      [](const Fail&) -> Result {
        return Arity{0, true};
      },
      [](const Where& it) { return arity_if_any(*it.rest); },
      [](const Match& it) {
        Result arity = arity_if_any(*it.rest);
        if (arity) ++arity->count;
        return arity;
      },
      [](const Supply& it) {
        Result arity = arity_if_any(*it.rest);
        if (arity && arity->count > 0) --arity->count;
        return arity;
      },
      [](const Alternative& it) -> Result {
        const Result first = arity_if_any(*it.first);
        const Result second = arity_if_any(*it.second);
        if (!first || !second) return std::nullopt;
        const std::size_t count = std::max(first->count, second->count);
        const auto fits = [&](Arity side) { return side.is_open || side.count == count; };
        if (!fits(*first) || !fits(*second)) return std::nullopt;
        return Arity{count, first->is_open && second->is_open};
      });
}

const Match* as_guard(const Supply& supply) {
  const auto* match = std::get_if<Match>(&supply.rest->form);
  const bool is_guard = match != nullptr && !std::holds_alternative<Var>(match->pattern.form) &&
                        !std::holds_alternative<Var>(supply.argument->form);
  return is_guard ? match : nullptr;
}

Var Program::add_variable(VariableInfo info) {
  variables.push_back(std::move(info));
  return static_cast<Var>(variables.size() - 1);
}

}  // namespace matchsmith::lazy
