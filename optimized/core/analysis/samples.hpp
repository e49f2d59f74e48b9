// Small values that meet what is known of one place by itself.
#pragma once

#include <functional>
#include <set>

#include "optimized/core/analysis/terms.hpp"

namespace matchsmith::core::optimized::analysis {

// Places that are equal lie in the domains of all of them.
using DomainSet = std::set<Domain>;

struct Demands {
  DomainSet domains;
  std::optional<Heads> required;
  std::vector<Heads> excluded;
};

class Samples {
 public:
  explicit Samples(Terms& terms) : terms_(terms) {}

  // The sort that the value must have, if any. The demands may still be impossible.
  std::optional<Sort> sort(const Demands& demands);

  // The integers or characters that are allowed, in order.
  std::vector<Heads> intervals(const Demands& demands);

  // `wanted` distinct values, simplest first, or all that there are. No constructor is required.
  std::vector<Term> values(const Demands& demands, std::size_t wanted);

  Term smallest(Domain domain) { return settle({domain}, 1).front(); }

 private:
  using FieldValues = std::function<const std::vector<Term>&(const DomainSet&)>;

  bool allowed(const DomainSet& domains, const Heads& heads);
  std::vector<Term> values(const Demands& demands, std::size_t wanted, const FieldValues& of_field);
  std::vector<Term> ordered_values(const Demands& demands, std::size_t wanted);
  std::vector<Term> strings(const Demands& demands, std::size_t wanted);
  void add_applications(const DomainSet& domains, const Heads& head, std::size_t wanted,
                        const FieldValues& of_field, std::vector<Term>& found);
  const std::vector<Term>& settle(const DomainSet& domains, std::size_t wanted);

  Terms& terms_;
  std::map<std::pair<DomainSet, std::size_t>, std::vector<Term>> settled_;
};

}  // namespace matchsmith::core::optimized::analysis
