#include "optimized/core/analysis/universe.hpp"

#include <algorithm>
#include <limits>

#include "syntax/visit.hpp"

namespace matchsmith::core::optimized::analysis {

Heads Heads::every(Sort sort) {
  using Limits = std::numeric_limits<std::int64_t>;
  if (sort == Sort::Character) return {sort, 0, 0x10FFFF};
  return {sort, Limits::min(), Limits::max()};
}

Heads Heads::of(const Range& range) {
  const Heads all = every(range.kind == RangeKind::Integers ? Sort::Integer : Sort::Character);
  return {all.sort, range.low.value_or(all.low), range.high.value_or(all.high)};
}

Heads Heads::within(const Heads& other) const {
  if (sort != other.sort) return {sort, 1, 0};
  return {sort, std::max(low, other.low), std::min(high, other.high)};
}

std::optional<Heads> Heads::without(const Heads& other) const {
  if (low > high || !meets(other)) return *this;
  if (other.includes(*this)) return Heads{sort, 1, 0};
  if (other.low <= low) return Heads{sort, other.high + 1, high};
  if (other.high >= high) return Heads{sort, low, other.low - 1};
  return std::nullopt;
}

Heads Universe::head(const Literal& literal) {
  return visit_cases(
      literal, [](std::int64_t number) { return Heads::only(Sort::Integer, number); },
      [](Character character) { return Heads::only(Sort::Character, character.code); },
      [&](const std::string& text) { return Heads::only(Sort::String, strings_(text)); });
}

Heads Universe::head(const ConName& constructor, std::size_t arity) {
  return Heads::only(Sort::Constructor, shapes_({constructor, arity}));
}

std::size_t Universe::arity(const Heads& head) const {
  return head.sort == Sort::Constructor ? shapes_[head.low].arity : 0;
}

ExprPtr Universe::source_of(const Heads& head, std::vector<ExprPtr> fields) const {
  switch (head.sort) {
    case Sort::Integer: return make_expr(Constant{head.low});
    case Sort::Character: return make_expr(Constant{Character{static_cast<char32_t>(head.low)}});
    case Sort::String: return make_expr(Constant{strings_[head.low]});
    case Sort::Constructor: break;
  }
  return make_expr(Construct{shapes_[head.low].name, std::move(fields)});
}

bool Universe::allows(Domain domain, const Heads& heads) {
  Facts& known = facts(domain);
  if (known.sort && known.sort != heads.sort) return false;
  if (heads.sort != Sort::Constructor || domains_ == nullptr) return true;
  if (known.sort) return known.allowed.contains(heads.low);
  const auto [entry, added] = known.allowed.try_emplace(heads.low, true);
  if (added && signature_.find(shapes_[heads.low]) != nullptr) {
    for (std::size_t i = 0; i < arity(heads); ++i) {
      const Facts& part = facts(field(domain, heads, i));
      if (part.sort == Sort::Constructor && part.constructors.empty()) entry->second = false;
    }
  }
  return entry->second;
}

Domain Universe::field(Domain parent, const Heads& head, std::size_t index) {
  if (domains_ == nullptr) return parent;
  std::vector<std::optional<Domain>>& fields = facts(parent).fields[head.low];
  fields.resize(arity(head));
  if (!fields[index]) fields[index] = domains_->of_field(parent, shapes_[head.low], index);
  return *fields[index];
}

Universe::Facts& Universe::facts(Domain domain) {
  const auto index = static_cast<std::size_t>(domain);
  if (index >= facts_.size()) facts_.resize(index + 1);
  if (facts_[index]) return *facts_[index];
  Facts& known = *(facts_[index] = std::make_unique<Facts>());
  if (domains_ == nullptr) return known;
  switch (domains_->kind(domain)) {
    case DomainKind::Open: break;
    case DomainKind::Integers: known.sort = Sort::Integer; break;
    case DomainKind::Characters: known.sort = Sort::Character; break;
    case DomainKind::Strings: known.sort = Sort::String; break;
    case DomainKind::Declared:
      known.sort = Sort::Constructor;
      for (const Shape& shape : domains_->constructors(domain)) {
        known.constructors.push_back(head(shape.name, shape.arity));
        known.allowed.emplace(known.constructors.back().low, true);
      }
  }
  return known;
}

}  // namespace matchsmith::core::optimized::analysis
