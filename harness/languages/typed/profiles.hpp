// Profiles by name.
#pragma once

#include <map>
#include <string_view>

#include "oracles/typed/targets/targets.hpp"

namespace matchsmith::typed {

// Asks each bundled adapter only once, since that starts Python. A user's own may change.
class KnownTargets {
 public:
  // Throws BadInput.
  oracles::TargetFacts facts_of(const std::string& target, const ExternalConfig& outside);

 private:
  std::map<std::string, oracles::TargetFacts> bundled_;
};

// A name, and then any switches: `full,-or,+guards`. Throws BadInput.
Profile profile_named(std::string_view words, KnownTargets& targets);

// A name that spells the profile out, for that of a user's adapter.
std::string name_of(const Profile& profile);

}  // namespace matchsmith::typed
