#include "harness/cause.hpp"

#include <algorithm>

namespace matchsmith {

Cause cause_of(const Disagreement& disagreement, Traits traits) {
  Cause cause{{disagreement.oracle, disagreement.kind}, {}, "", std::move(traits)};
  if (disagreement.kind != failure_kinds::crash) return cause;
  std::string words = disagreement.actual;
  std::erase_if(words, [](char c) { return c >= '0' && c <= '9'; });
  cause.site = words.substr(0, words.find('\n'));
  if (!disagreement.exhibit.file.empty()) cause.message = words.substr(cause.site.size());
  return cause;
}

bool shares_symptom(const Cause& earlier, const Cause& later) {
  return earlier.symptom == later.symptom ? earlier.site == later.site
                                          : earlier.also.contains(later.symptom);
}

bool explains(const Cause& earlier, const Cause& later) {
  const bool same_message = !earlier.message.empty() && earlier.message == later.message;
  return shares_symptom(earlier, later) &&
         (same_message || std::ranges::includes(later.traits, earlier.traits));
}

}  // namespace matchsmith
