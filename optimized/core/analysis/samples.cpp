#include "optimized/core/analysis/samples.hpp"

#include <algorithm>

namespace matchsmith::core::optimized::analysis {
namespace {

constexpr Heads surrogates{Sort::Character, 0xD800, 0xDFFF};

}  // namespace

std::optional<Sort> Samples::sort(const Demands& demands) {
  if (demands.required) return demands.required->sort;
  for (const Domain domain : demands.domains) {
    if (const std::optional<Sort> closed = terms_.universe().sort(domain)) return closed;
  }
  return std::nullopt;
}

bool Samples::allowed(const DomainSet& domains, const Heads& heads) {
  terms_.budget().spend(domains.size());
  return std::ranges::all_of(
      domains, [&](Domain domain) { return terms_.universe().allows(domain, heads); });
}

std::vector<Heads> Samples::intervals(const Demands& demands) {
  Heads rest = demands.required.value_or(Heads::every(sort(demands).value_or(Sort::Integer)));
  if (!allowed(demands.domains, rest)) return {};
  std::vector<Heads> holes = demands.excluded;
  holes.push_back(surrogates);
  std::ranges::sort(holes);
  std::vector<Heads> kept;
  for (const Heads& hole : holes) {
    if (!hole.meets(rest)) continue;
    if (hole.low > rest.low) kept.push_back({rest.sort, rest.low, hole.low - 1});
    if (hole.high >= rest.high) return kept;
    rest.low = hole.high + 1;
  }
  kept.push_back(rest);
  return kept;
}

// Upwards from 0 or 'a', then downwards.
std::vector<Term> Samples::ordered_values(const Demands& demands, std::size_t wanted) {
  const std::vector<Heads> parts = intervals(demands);
  const std::int64_t origin = sort(demands) == Sort::Character ? 'a' : 0;
  std::vector<Term> found;
  const auto walk = [&](Sort axis, std::int64_t from, std::int64_t to, std::int64_t step) {
    for (std::int64_t code = from; found.size() < wanted; code += step) {
      found.push_back(terms_.build(Heads::only(axis, code)));
      if (code == to) break;
    }
  };
  for (const Heads& part : parts) {
    if (part.high >= origin) walk(part.sort, std::max(part.low, origin), part.high, 1);
  }
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    if (part->low < origin) walk(part->sort, std::min(part->high, origin - 1), part->low, -1);
  }
  return found;
}

std::vector<Term> Samples::strings(const Demands& demands, std::size_t wanted) {
  if (!allowed(demands.domains, Heads::only(Sort::String, 0))) return {};
  const std::set<Heads> excluded(demands.excluded.begin(), demands.excluded.end());
  if (demands.required) {
    if (excluded.contains(*demands.required)) return {};
    return {terms_.build(*demands.required)};
  }
  std::vector<Term> found;
  for (std::size_t number = 0; found.size() < wanted; ++number) {
    std::string text;  // "", "a", … "z", "aa", …
    for (std::size_t rest = number; rest > 0; rest = (rest - 1) / 26) {
      text.insert(text.begin(), static_cast<char>('a' + (rest - 1) % 26));
    }
    const Heads head = terms_.universe().head(text);
    if (!excluded.contains(head)) found.push_back(terms_.build(head));
  }
  return found;
}

void Samples::add_applications(const DomainSet& domains, const Heads& head, std::size_t wanted,
                               const FieldValues& of_field, std::vector<Term>& found) {
  std::vector<const std::vector<Term>*> choices;
  for (std::size_t i = 0; i < terms_.universe().arity(head); ++i) {
    DomainSet parts;
    for (const Domain domain : domains) parts.insert(terms_.universe().field(domain, head, i));
    terms_.budget().spend(10 * domains.size());
    choices.push_back(&of_field(parts));
  }
  if (std::ranges::any_of(choices, [](const auto* choice) { return choice->empty(); })) return;
  for (std::size_t number = 0; found.size() < wanted; ++number) {
    std::vector<Term> fields;
    std::size_t rest = number;
    for (const std::vector<Term>* choice : choices) {
      fields.push_back((*choice)[rest % choice->size()]);
      rest /= choice->size();
    }
    if (rest > 0) return;
    found.push_back(terms_.build(head, std::move(fields)));
  }
}

std::vector<Term> Samples::values(const Demands& demands, std::size_t wanted,
                                  const FieldValues& of_field) {
  Universe& universe = terms_.universe();
  const std::optional<Sort> closed = sort(demands);
  if (closed == Sort::Integer || closed == Sort::Character) return ordered_values(demands, wanted);
  if (closed == Sort::String) return strings(demands, wanted);
  std::vector<Term> found;
  if (!closed) {
    terms_.budget().spend(wanted * wanted);
    while (found.size() < wanted) found.push_back(terms_.build(universe.fresh_head(found.size())));
    return found;
  }
  const std::set<Heads> excluded(demands.excluded.begin(), demands.excluded.end());
  const Domain declared = *std::ranges::find_if(
      demands.domains, [&](Domain domain) { return universe.sort(domain).has_value(); });
  for (const Heads& head : universe.constructors(declared)) {
    if (found.size() == wanted) break;
    if (!allowed(demands.domains, head) || excluded.contains(head)) continue;
    add_applications(demands.domains, head, wanted, of_field, found);
  }
  return found;
}

std::vector<Term> Samples::values(const Demands& demands, std::size_t wanted) {
  if (!demands.required && (demands.excluded.empty() || !sort(demands))) {
    return settle(demands.domains, wanted);
  }
  return values(demands, wanted, [&](const DomainSet& parts) -> const std::vector<Term>& {
    return settle(parts, wanted);
  });
}

// A least fixed point, because two recursive types may share few values or none. Each round finds
// the values that are one level deeper.
const std::vector<Term>& Samples::settle(const DomainSet& domains, std::size_t wanted) {
  if (const auto known = settled_.find({domains, wanted}); known != settled_.end()) {
    return known->second;
  }
  std::map<DomainSet, std::vector<Term>> known;
  std::map<DomainSet, std::vector<Term>> next{{domains, {}}};
  while (next.at(domains).size() < wanted && next != known) {
    known = next;
    terms_.budget().spend(known.size() * (10 + wanted));
    const FieldValues so_far = [&](const DomainSet& parts) -> const std::vector<Term>& {
      // Only the values of a declared type have to wait for those of their fields.
      if (sort({parts}) != Sort::Constructor) return settle(parts, wanted);
      const auto found = known.find(parts);
      return found != known.end() ? found->second : next[parts];
    };
    for (const auto& [set, found] : known) {
      if (found.size() < wanted) next[set] = values({set}, wanted, so_far);
    }
  }
  return settled_[{domains, wanted}] = std::move(next.at(domains));
}

}  // namespace matchsmith::core::optimized::analysis
