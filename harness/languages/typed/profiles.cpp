#include "harness/languages/typed/profiles.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>

#include "oracles/external/catalog.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/files.hpp"

namespace matchsmith::typed {
namespace {

constexpr std::string_view spelled_out = "adapter/";

// The inverse of `name_of`.
std::optional<Profile> spelled_profile(std::string text) {
  std::ranges::replace(text, '/', ' ');
  std::istringstream words(text.substr(spelled_out.size()));
  unsigned bits = 0;
  std::uint32_t last = 0;
  words >> bits >> last;
  if (bits < 16 || bits > 64 || last < 0x7F || last > max_code_point || is_surrogate(last))
    return std::nullopt;
  Profile profile{{}, {Choice::Commit, bits, last}};
  for (std::string word; words >> word;) profile.features.insert(feature_named(word));
  return profile;
}

// Every generated case is valid, so `valid` is `full`.
Profile base_profile(const std::string& name, KnownTargets& targets) {
  if (name == "full" || name == "valid") return {all_features()};
  const std::vector<std::string> bundled = adapters::bundled_names();
  if (std::ranges::count(bundled, name) > 0) return targets.facts_of(name, {}).profile;
  if (const auto own = name.starts_with(spelled_out) ? spelled_profile(name) : std::nullopt)
    return *own;
  throw BadInput(fmt::format("unknown profile `{}`; a typed match has full, {}", excerpt(name),
                             fmt::join(bundled, ", ")));
}

}  // namespace

oracles::TargetFacts KnownTargets::facts_of(const std::string& target,
                                            const ExternalConfig& outside) {
  if (target == oracles::users_adapter) return oracles::facts_of(target, outside);
  if (!bundled_.contains(target)) bundled_.emplace(target, oracles::facts_of(target, outside));
  return bundled_.at(target);
}

std::string name_of(const Profile& profile) {
  return fmt::format("{}{}/{}/{}", spelled_out, profile.dialect.int_bits,
                     static_cast<std::uint32_t>(profile.dialect.last_character),
                     fmt::join(feature_names(profile.features), "/"));
}

Profile profile_named(std::string_view words, KnownTargets& targets) {
  std::size_t comma = words.find(',');
  const Profile base = base_profile(std::string(words.substr(0, comma)), targets);
  Profile profile = base;
  while (comma != std::string_view::npos) {
    words.remove_prefix(comma + 1);
    comma = words.find(',');
    const std::string_view word = words.substr(0, comma);
    if (!word.starts_with('+') && !word.starts_with('-'))
      throw BadInput(fmt::format("`{}` should be +FEATURE or -FEATURE", excerpt(word)));
    Features named = features_named(word.substr(1));
    std::erase_if(named, [&](Feature it) { return !base.features.contains(it); });
    if (word.front() == '-') {
      for (const Feature feature : named) profile.features.erase(feature);
    } else if (named.empty()) {
      throw BadInput(fmt::format("this target has no `{}`", word.substr(1)));
    } else {
      profile.features.merge(named);
    }
  }
  return profile;
}

}  // namespace matchsmith::typed
