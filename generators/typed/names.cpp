#include "generators/typed/names.hpp"

#include <algorithm>

namespace matchsmith::typed::generators {
namespace {

// Puts one name of one type into a pattern.
class NamePlacer {
 public:
  struct Spot {
    Type type;
    bool is_rest = false;
    bool is_under_or = false;
  };

  NamePlacer(Vocabulary& vocabulary, Type wanted)
      : vocabulary_(vocabulary), wanted_(std::move(wanted)) {}

  [[nodiscard]] bool fits(const Pattern& pattern, const Spot& spot) const {
    return fits_here(pattern, spot) || !parts_that_fit(pattern, spot).empty();
  }

  void place(const Name& name, Pattern& pattern, const Spot& spot) const {
    const std::vector<std::pair<std::size_t, Spot>> parts = parts_that_fit(pattern, spot);
    if (parts.empty() || (fits_here(pattern, spot) && vocabulary_.choices().percent(40))) {
      pattern = is<Wildcard>(pattern) ? Pattern{Bind{name}} : Pattern{Bind{name}, {pattern}};
    } else if (is<Or>(pattern)) {
      for (const auto& [index, own] : parts) place(name, pattern.parts[index], own);
    } else {
      const auto& [index, own] = vocabulary_.choices().pick(parts);
      place(name, pattern.parts[index], own);
    }
  }

 private:
  [[nodiscard]] bool fits_here(const Pattern& pattern, const Spot& spot) const {
    if (spot.type != wanted_) return false;
    if (spot.is_rest && spot.is_under_or && !vocabulary_.has(Feature::RestNamesInOr)) return false;
    return is<Wildcard>(pattern) || (vocabulary_.has(Feature::As) && !is<Bind>(pattern) &&
                                     (!spot.is_rest || vocabulary_.has(Feature::RestPatterns)));
  }

  // Of an or-pattern, all or none.
  [[nodiscard]] std::vector<std::pair<std::size_t, Spot>> parts_that_fit(const Pattern& pattern,
                                                                         const Spot& spot) const {
    const std::vector<Type> types = part_types(vocabulary_.types(), spot.type, pattern).value();
    const auto* list = as<List>(pattern);
    std::vector<std::pair<std::size_t, Spot>> parts;
    for (std::size_t i = 0; i < types.size(); ++i) {
      const Spot own{types[i], list != nullptr && list->has_rest && i + 1 == types.size(),
                     spot.is_under_or || is<Or>(pattern)};
      if (fits(pattern.parts[i], own)) parts.emplace_back(i, own);
    }
    if (is<Or>(pattern) && parts.size() < types.size()) parts.clear();
    return parts;
  }

  Vocabulary& vocabulary_;
  Type wanted_;
};

Expr random_comparison(Vocabulary& vocabulary, const Name& name, const Scope& scope) {
  Choices& choices = vocabulary.choices();
  const Type& type = scope.at(name);
  Literal bound = vocabulary.literal(type);
  if (choices.percent(30)) bound = vocabulary.neighbour(bound, type);
  Expr comparison{Compare{static_cast<Relation>(choices.below(4))}, {{Use{name}}, {bound}}};
  for (const auto& [other, own] : scope) {
    if (own == type && choices.percent(other == name ? 5 : 50)) comparison.parts[1] = {Use{other}};
  }
  if (choices.percent(15)) std::swap(comparison.parts[0], comparison.parts[1]);
  return comparison;
}

}  // namespace

Scope add_names(Vocabulary& vocabulary, const Type& type, Pattern& pattern, std::size_t count) {
  std::vector<Type> seen;
  // Scalars count twice, since guards need them.
  walk(vocabulary.types(), type, pattern, [&](const Pattern&, const Type& own) {
    seen.insert(seen.end(), is_ordered(own) || is<BoolType>(own) ? 2 : 1, own);
  });
  Scope scope;
  for (std::size_t tries = 2 * count; tries > 0 && scope.size() < count; --tries) {
    const Type& wanted = vocabulary.choices().pick(seen);
    const NamePlacer placer(vocabulary, wanted);
    if (!placer.fits(pattern, {type})) continue;
    const Name name("n" + std::to_string(scope.size()));
    placer.place(name, pattern, {type});
    scope.emplace(name, wanted);
  }
  return scope;
}

std::optional<Expr> random_guard(Vocabulary& vocabulary, const Scope& scope) {
  std::vector<Expr> conditions;
  for (const auto& [name, type] : scope) {
    if (!conditions.empty() && !vocabulary.choices().percent(30)) break;
    if (is<BoolType>(type)) conditions.push_back({Use{name}});
    if (is_ordered(type)) conditions.push_back(random_comparison(vocabulary, name, scope));
  }
  if (conditions.empty()) return std::nullopt;
  return conditions.size() == 1 ? conditions.front() : Expr{And{}, conditions};
}

}  // namespace matchsmith::typed::generators
