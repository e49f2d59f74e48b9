#include "syntax/core/portable/expressible.hpp"

#include <algorithm>
#include <set>

#include "syntax/limits.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::core::portable {
namespace {

// Compilers have limits of their own, which are no faults.
constexpr std::size_t deepest_term = 64;

void refuse_if(bool condition, const char* what) {
  if (condition) throw Inexpressible(what);
}

// A type that holds itself needs a name, and some value.
void check_types(const Match& match) {
  std::set<TypeId> spelled;
  std::set<TypeId> inhabited;
  for (std::size_t before = SIZE_MAX; before != spelled.size() + inhabited.size();) {
    before = spelled.size() + inhabited.size();
    for (std::size_t i = 0; i < match.types.size(); ++i) {
      const Type& type = match.types[i];
      const auto within = [](const std::set<TypeId>& known) {
        return [&known](const Constructor& it) {
          return std::ranges::all_of(it.fields, [&](TypeId id) { return known.contains(id); });
        };
      };
      if (type.constructors.empty() || std::ranges::any_of(type.constructors, within(inhabited)))
        inhabited.insert(TypeId{i});
      if (type.sort == Sort::List
              ? spelled.contains(type.content())
              : type.is_named() || std::ranges::all_of(type.constructors, within(spelled))) {
        spelled.insert(TypeId{i});
      }
    }
  }
  refuse_if(spelled.size() < match.types.size(), "a tuple, list or option that holds itself");
  refuse_if(inhabited.size() < match.types.size(), "an empty type");
  for (const Type& type : match.types)
    refuse_if(!match.host.widths.has(type.width), "integers of another width");
}

class TermChecker {
 public:
  TermChecker(const Match& match, Features features) : match_(match), features_(features) {}

  // Gives the names that it binds.
  std::set<Slot> check(const Term& term, std::size_t depth = 0, bool under_or = false) const {
    refuse_if(depth > deepest_term, "so deep a pattern or value");
    const Type& type = match_[term.type];
    if (is<Constant>(term) && type.is_ordered()) check_end(ordinal(*as<Constant>(term)), term.type);
    if (const auto* range = as<Range>(term)) check_range(*range, term.type);
    refuse_if(is<Either>(term) && !features_.has(Feature::Or), "an or-pattern");
    if (match_.host.slices && type.sort == Sort::List && is<Tag>(term) && !term.parts.empty()) {
      const Term& tail = term.parts.back();
      refuse_if(is<Either>(tail) || (tail.name && (under_or || !is<Anything>(tail))),
                "such a tail of a list");
    }
    std::set<Slot> names;
    for (const Term& part : term.parts) {
      const std::set<Slot> own = check(part, depth + 1, under_or || is<Either>(term));
      refuse_if(is<Either>(term) && &part != term.parts.data() && own != names,
                "alternatives that bind different names");
      names.insert(own.begin(), own.end());
    }
    if (term.name) names.insert(*term.name);
    return names;
  }

 private:
  void check_end(std::optional<std::int64_t> end, TypeId type) const {
    if (!end) return;
    const Bounds bounds = match_.bounds(type);
    refuse_if(
        *end < bounds.low || *end > bounds.high ||
            (match_[type].sort == Sort::Character && is_surrogate(static_cast<char32_t>(*end))),
        "a literal beyond its type");
  }

  void check_range(const Range& range, TypeId type) const {
    refuse_if(!features_.has(Feature::Ranges) ||
                  (range.kind == RangeKind::Integers && !match_.host.integer_ranges),
              "such a range");
    refuse_if(range.low && range.high && *range.low > *range.high, "an empty range");
    check_end(range.low, type);
    check_end(range.high, type);
  }

  const Match& match_;
  Features features_;
};

}  // namespace

void require_expressible(const Match& match, Features features) {
  check_types(match);
  const TermChecker checker(match, features);
  for (const Row& row : match.rows) {
    checker.check(row.pattern);
    refuse_if(!row.guard.empty() && !features.has(Feature::When), "a guard");
    for (const Check& check : row.guard) {
      refuse_if(!check.relation.empty() && !match[check.operands.front().type].is_ordered(),
                "a comparison of values that have no order");
      for (const Term& operand : check.operands) checker.check(operand);
    }
  }
  for (const Term& input : match.inputs) checker.check(input);
}

}  // namespace matchsmith::core::portable
