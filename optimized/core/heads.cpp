#include "optimized/core/heads.hpp"

#include <limits>

#include "syntax/unicode.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized {
namespace {

Interval everything(RangeKind kind) {
  using Limits = std::numeric_limits<std::int64_t>;
  if (kind == RangeKind::Characters) return {kind, 0, max_code_point};
  return {kind, Limits::min(), Limits::max()};
}

Constant lowest(const Interval& interval) {
  if (interval.kind == RangeKind::Integers) return {interval.low};
  return {Character{static_cast<char32_t>(interval.low)}};
}

}  // namespace

Head head_of(const Literal& literal) {
  return visit_cases(
      literal,
      [](std::int64_t value) -> Head {
        return Interval{RangeKind::Integers, value, value};
      },
      [](Character it) -> Head {
        return Interval{RangeKind::Characters, it.code, it.code};
      },
      [](const std::string& text) -> Head { return text; });
}

Head head_of(const Range& range) {
  const Interval all = everything(range.kind);
  return Interval{range.kind, range.low.value_or(all.low), range.high.value_or(all.high)};
}

Head head_of(const Arm::Head& head) {
  return visit_cases(
      head,
      [](const ArmConstructor& it) -> Head {
        return Constructor{it.constructor, it.fields.size()};
      },
      [](const Constant& constant) { return head_of(constant.value); },
      [](const Range& range) { return head_of(range); });
}

Arm::Head spelling_of(const Interval& interval) {
  const bool is_value =
      interval.kind == RangeKind::Integers || !is_surrogate(static_cast<char32_t>(interval.low));
  if (interval.low == interval.high && is_value) return lowest(interval);
  const Interval all = everything(interval.kind);
  if (interval.high == all.high) return Range{interval.kind, interval.low, std::nullopt};
  if (interval.low == all.low) return Range{interval.kind, std::nullopt, interval.high};
  return Range{interval.kind, interval.low, interval.high};
}

Heads::Heads() { intern(Constructor{ConName("true"), 0}); }

HeadId Heads::intern(Head head) {
  const Hash hash = visit_cases(
      head, [](const Constructor& it) { return Hash(it.name.hash(), it.arity); },
      [](const Interval& it) { return Hash(it.kind, it.low, it.high); },
      [](const std::string& text) { return Hash(std::hash<std::string>{}(text)); });
  return heads_.intern(std::move(head), hash).id;
}

std::size_t Heads::arity(HeadId id) const {
  const auto* constructor = std::get_if<Constructor>(&heads_[id]);
  return constructor != nullptr ? constructor->arity : 0;
}

bool Heads::covers(HeadId whole, HeadId part) const {
  if (whole == part) return true;
  const Interval* outer = interval(whole);
  const Interval* inner = outer != nullptr ? interval(part) : nullptr;
  return inner != nullptr && outer->kind == inner->kind && outer->low <= inner->low &&
         inner->high <= outer->high;
}

Expr::Form Heads::value(HeadId id, std::vector<ExprPtr> fields) const {
  return visit_cases(
      heads_[id],
      [&](const Constructor& it) -> Expr::Form {
        return Construct{it.name, std::move(fields)};
      },
      [](const Interval& it) -> Expr::Form { return lowest(it); },
      [](const std::string& text) -> Expr::Form { return Constant{text}; });
}

}  // namespace matchsmith::core::optimized
