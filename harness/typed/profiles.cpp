#include "harness/typed/profiles.hpp"

#include <fmt/format.h>

#include "syntax/diagnostic.hpp"
#include "syntax/files.hpp"

namespace matchsmith::typed {
namespace {

// Every generated case is valid, so `valid` is `full`.
Profile base_profile(std::string_view name) {
  if (name == "full" || name == "valid") return {all_features()};
  throw BadInput(fmt::format("unknown profile `{}`; a typed match has full", excerpt(name)));
}

}  // namespace

Profile profile_named(std::string_view words) {
  std::size_t comma = words.find(',');
  const Profile base = base_profile(words.substr(0, comma));
  Profile profile = base;
  while (comma != std::string_view::npos) {
    words.remove_prefix(comma + 1);
    comma = words.find(',');
    const std::string_view word = words.substr(0, comma);
    if (!word.starts_with('+') && !word.starts_with('-'))
      throw BadInput(fmt::format("`{}` should be +FEATURE or -FEATURE", excerpt(word)));
    for (const Feature feature : features_named(word.substr(1))) {
      if (word.front() == '-') {
        profile.features.erase(feature);
      } else if (base.features.contains(feature)) {
        profile.features.insert(feature);
      } else {
        throw BadInput(fmt::format("this target has no `{}`", feature_name(feature)));
      }
    }
  }
  return profile;
}

}  // namespace matchsmith::typed
