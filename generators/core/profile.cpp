#include "generators/core/profile.hpp"

#include <algorithm>
#include <array>

namespace matchsmith::core::generators {
namespace {

// In the order of Feature.
constexpr auto feature_names = std::to_array<std::string_view>({
    "typed",
    "untyped",
    "case",
    "match",
    "if-fi",
    "trees",
    "joins",
    "integers",
    "boundary-integers",
    "characters",
    "strings",
    "ranges",
    "or",
    "and",
    "not",
    "absurd",
    "when",
    "pattern-guards",
    "inner-guards",
    "one-sided-names",
    "choice",
    "guard-order",
    "known-equations",
    "calls",
    "lambdas",
    "recursion",
    "arithmetic",
    "print",
    "failure",
    "errors",
    "nesting",
    "shadowing",
    "unusual-names",
    "arities",
    "empty-types",
    "wide-switches",
});
static_assert(feature_names.size() == feature_count);

struct NamedProfile {
  std::string_view name;
  Profile profile;
};

constexpr Profile valid_without(std::initializer_list<Feature> features) {
  return {.features = Features::all().without(features), .invalid_percent = 0};
}

constexpr auto profiles = std::to_array<NamedProfile>({
    {"full", {.dense_percent = 25}},
    {"valid", valid_without({})},
    {"invalid", {.invalid_percent = 100}},
    {"typed", valid_without({Feature::Untyped})},
    {"untyped", valid_without({Feature::Typed})},
    {"patterns", valid_without({Feature::IfFi, Feature::Trees, Feature::Joins})},
    {"vminus", valid_without({Feature::Case, Feature::Match, Feature::Trees, Feature::Joins})},
    {"small", {.invalid_percent = 0, .size = 4}},
    {"large", {.invalid_percent = 0, .size = 64}},
    {"dense", {.dense_percent = 100}},
});

}  // namespace

std::vector<Feature> all_features() {
  std::vector<Feature> features;
  features.reserve(feature_count);
  for (std::size_t index = 0; index < feature_count; ++index) {
    features.push_back(static_cast<Feature>(index));
  }
  return features;
}

std::string_view feature_name(Feature feature) {
  return feature_names.at(static_cast<std::size_t>(feature));
}

std::optional<Feature> feature_named(std::string_view name) {
  const auto* found = std::find(feature_names.begin(), feature_names.end(), name);
  if (found == feature_names.end()) return std::nullopt;
  return static_cast<Feature>(found - feature_names.begin());
}

std::optional<Profile> profile_named(std::string_view name) {
  for (const NamedProfile& row : profiles) {
    if (row.name == name) return row.profile;
  }
  return std::nullopt;
}

std::vector<std::string_view> profile_names() {
  std::vector<std::string_view> names;
  names.reserve(profiles.size());
  for (const NamedProfile& row : profiles) names.push_back(row.name);
  return names;
}

}  // namespace matchsmith::core::generators
