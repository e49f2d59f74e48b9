#include "harness/cause.hpp"

#include <algorithm>

namespace matchsmith {

Cause cause_of(const Disagreement& disagreement, Traits traits) {
  std::string site;
  if (disagreement.kind == failure_kinds::crash) {
    site = disagreement.actual.substr(0, disagreement.actual.find('\n'));
    std::erase_if(site, [](char c) { return c >= '0' && c <= '9'; });
  }
  return {{disagreement.oracle, disagreement.kind}, {}, site, std::move(traits)};
}

bool shares_symptom(const Cause& earlier, const Cause& later) {
  return earlier.symptom == later.symptom ? earlier.site == later.site
                                          : earlier.also.contains(later.symptom);
}

bool explains(const Cause& earlier, const Cause& later) {
  return shares_symptom(earlier, later) && std::ranges::includes(later.traits, earlier.traits);
}

}  // namespace matchsmith
