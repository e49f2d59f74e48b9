#include "syntax/core/profiles/profile.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "syntax/files.hpp"

namespace matchsmith::core {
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

constexpr Features bare_features = Features().with({Feature::Untyped, Feature::Case});

constexpr Features thesis_features(Dialect dialect) {
  const Features shared = Features().with({Feature::Untyped, Feature::Calls, Feature::Lambdas,
                                           Feature::Recursion, Feature::Print, Feature::Failure,
                                           Feature::Nesting, Feature::Shadowing, Feature::Arities});
  return dialect == Dialect::ThesisPatterns
             ? shared.with({Feature::Case, Feature::Or, Feature::And, Feature::When,
                            Feature::PatternGuards, Feature::InnerGuards})
             : shared.with(
                   {Feature::IfFi, Feature::Choice, Feature::GuardOrder, Feature::KnownEquations});
}

constexpr Profile thesis_profile(Dialect dialect) {
  return {
      .features = thesis_features(dialect), .invalid_percent = 0, .size = 8, .dialect = dialect};
}

constexpr Profile hosted(portable::Host host, std::initializer_list<Feature> own) {
  using enum Feature;
  const Features shared = Features().with({Typed, Case, Integers, BoundaryIntegers, Characters,
                                           Strings, And, Recursion, Arithmetic, WideSwitches});
  return {.features = shared.with(own), .invalid_percent = 0, .size = 10, .host = host};
}

using enum portable::Width;
constexpr portable::Widths usual_widths{I8, I16, I32, U8, U16, U32, U64};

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
    {"runnable", {.invalid_percent = 0, .dense_percent = 25}},
    {"bare", {.features = bare_features, .invalid_percent = 0, .size = 8}},
    {"thesis-pp", thesis_profile(Dialect::ThesisPatterns)},
    {"thesis-vm", thesis_profile(Dialect::ThesisVMinus)},
    {"ocaml", hosted({63, {I32, I64}, 255}, {Feature::Or, Feature::When, Feature::Ranges})},
    {"rust", hosted({.widths = usual_widths, .integer_ranges = true, .slices = true},
                    {Feature::Or, Feature::When, Feature::Ranges})},
    {"ghc", hosted({.widths = usual_widths}, {Feature::When})},
    {"polyml", hosted({63, {I32, U8, U32, U64}, 255}, {})},
    {"smlnj", hosted({31, {I32, I64, U8, U32, U64}, 255}, {Feature::Or})},
    {"python", hosted({.slices = true}, {Feature::Or, Feature::When})},
});

void apply_switch(std::string_view word, const NamedProfile& base, Profile& profile) {
  const bool on = word.starts_with('+');
  const bool has_sign = on || word.starts_with('-');
  const std::string_view name = word.substr(has_sign ? 1 : 0);
  const std::optional<Feature> feature = feature_named(name);
  if (!feature) {
    throw BadInput(
        fmt::format("unknown feature `{}`; there are: {}", name, fmt::join(feature_names, ", ")));
  }
  if (!has_sign) throw BadInput(fmt::format("write `+{0}` or `-{0}` after a profile", name));
  if (on && profile.dialect != Dialect::Core &&
      !thesis_features(profile.dialect)
           .with({Feature::WideSwitches, Feature::OneSidedNames})
           .has(*feature)) {
    throw BadInput(fmt::format("the thesis' {} files cannot have the feature `{}`",
                               extension_of(profile.dialect), name));
  }
  if (on && profile.host && !base.profile.features.has(*feature))
    throw BadInput(fmt::format("the profile `{}` cannot have the feature `{}`", base.name, name));
  profile.features = on ? profile.features.with({*feature}) : profile.features.without({*feature});
}

void require_one_of(std::initializer_list<Feature> needed, Features features) {
  if (features.without(needed) != features) return;
  std::vector<std::string_view> names;
  for (const Feature feature : needed) names.push_back(feature_name(feature));
  throw BadInput(fmt::format("a profile needs one of the features {}", fmt::join(names, ", ")));
}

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

std::string_view extension_of(Dialect dialect) {
  return dialect == Dialect::ThesisVMinus ? ".vm" : ".pp";
}

std::optional<Profile> profile_named(std::string_view words) {
  std::size_t comma = words.find(',');
  const auto* row = std::ranges::find(profiles, words.substr(0, comma), &NamedProfile::name);
  if (row == profiles.end()) return std::nullopt;
  Profile profile = row->profile;
  while (comma != std::string_view::npos) {
    words.remove_prefix(comma + 1);
    comma = words.find(',');
    apply_switch(words.substr(0, comma), *row, profile);
  }
  require_one_of({Feature::Typed, Feature::Untyped}, profile.features);
  require_one_of({Feature::Case, Feature::Match, Feature::IfFi, Feature::Trees}, profile.features);
  return profile;
}

std::vector<std::string_view> profile_names() {
  std::vector<std::string_view> names;
  names.reserve(profiles.size());
  for (const NamedProfile& row : profiles) names.push_back(row.name);
  return names;
}

}  // namespace matchsmith::core
