// Patterns as goals. Each part is visited once, either to match or to fail to match.
#include <fmt/format.h>

#include <map>
#include <set>
#include <unordered_set>

#include "optimized/core/overlap.hpp"
#include "optimized/core/resolver.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized {
namespace {

using resolved::Goals;

struct BySpelling {
  bool operator()(const Name* left, const Name* right) const { return *left < *right; }
};
using NameSet = std::set<const Name*, BySpelling>;

struct PatternNames {
  NameSet even;
  NameSet odd;
  std::map<const Name*, VariableId, BySpelling> sure;  // bound whenever the goals are solved
};

// Moving the smaller set keeps a deep pattern from taking quadratic time.
template <class Set>
void unite(Set& into, Set& other) {
  if (into.size() < other.size()) into.swap(other);
  into.merge(other);
}

void unite(PatternNames& into, PatternNames& other) {
  unite(into.even, other.even);
  unite(into.odd, other.odd);
  unite(into.sure, other.sure);
}

const Name* common_name(const NameSet& left, const NameSet& right) {
  if (left.size() > right.size()) return common_name(right, left);
  const auto found = std::ranges::find_if(left, [&](auto* name) { return right.contains(name); });
  return found != left.end() ? *found : nullptr;
}

bool same_names(const NameSet& left, const NameSet& right) {
  return std::ranges::equal(left, right, [](auto* one, auto* other) { return *one == *other; });
}

// Where a part of a pattern stands.
struct Place {
  VariableId subject;
  bool must_match = true;
  bool is_odd = false;  // under an odd number of `not`s
  bool inside_not = false;
  bool is_side = false;  // of a choice, which checks this one's alternatives with its own

  [[nodiscard]] Place matching(VariableId value) const { return {value, true, is_odd, inside_not}; }
};

class PatternResolver {
 public:
  PatternResolver(Resolver& resolver, ClauseKind kind, resolved::Uses& uses)
      : resolver_(resolver), kind_(kind), uses_(uses) {}

  Goals clause(const Pattern& pattern, VariableId subject) {
    find_expressions(pattern);
    Goals goals;
    reveal(resolve(pattern, {subject}, goals));
    return goals;
  }

 private:
  bool find_expressions(const Pattern& pattern) {
    ensure_stack();
    const bool found = visit_cases(
        pattern.form,
        [](const OneOf<Binder, Wildcard, Absurd, Constant, Range> auto&) { return false; },
        [&](const Destruct& destruct) {
          return std::ranges::count_if(destruct.fields, [&](const PatternPtr& field) {
                   return find_expressions(*field);
                 }) > 0;
        },
        [&](const Not& negation) { return find_expressions(*negation.operand); },
        [&](const OneOf<And, Or> auto& pair) {
          const bool on_the_left = find_expressions(*pair.left);
          return find_expressions(*pair.right) || on_the_left;
        },
        [](const When&) { return true; },
        [&](const PatternGuard& guard) {
          find_expressions(*guard.pattern);
          return true;
        });
    if (found && kind_ == ClauseKind::Unordered) {
      refuse(kinds::guard_in_match, pattern.at.span, "a `match` allows no `when` or `<-`");
    }
    if (found) with_expression_.insert(&pattern);
    return found;
  }

  [[nodiscard]] bool has_expression(const Pattern& pattern) const {
    return with_expression_.contains(&pattern);
  }

  void hide(const Name& name) { resolver_.declare(name, Role::OneSided); }

  // Brings into scope the names of a pattern that has matched.
  void reveal(const PatternNames& names) {
    resolver_.context().budget.spend(names.even.size());
    for (const Name* name : names.even) {
      const auto sure = names.sure.find(name);
      sure != names.sure.end() ? resolver_.scope().bind(*name, sure->second) : hide(*name);
    }
  }

  VariableId bound(const Name* name) { return resolver_.variable({name, Role::Local, &uses_}); }

  PatternNames resolve(const Pattern& pattern, Place place, Goals& goals) {
    ensure_stack();
    resolver_.note(pattern.form.index());
    if (place.must_match || fails_by_parts(pattern)) return form(pattern, place, goals);
    resolved::Unless unless;
    PatternNames names = form(pattern, place.matching(place.subject), unless.goals);
    add(goals, std::move(unless));
    names.sure.clear();
    return names;
  }

  // Whether failing to match can bind names. Any other pattern fails when matching it does.
  [[nodiscard]] bool fails_by_parts(const Pattern& pattern) const {
    const auto* both = as<And>(pattern);
    return is<Not>(pattern) || is<Or>(pattern) ||
           (both != nullptr && !has_expression(*both->right));
  }

  PatternNames form(const Pattern& pattern, Place place, Goals& goals) {
    const Span span = pattern.at.span;
    const auto only = [&](auto goal) {
      add(goals, std::move(goal));
      return PatternNames{};
    };
    const auto inspect = [&](Head head) {
      return only(resolved::Inspect{place.subject, resolver_.noted(std::move(head)), {}});
    };
    return visit_cases(
        pattern.form,
        [&](const Binder& binder) {
          const VariableId variable = bound(&binder.name);
          add(goals, resolved::Copy{place.subject, variable});
          return PatternNames{{&binder.name}, {}, {{&binder.name, variable}}};
        },
        [](const Wildcard&) { return PatternNames{}; },
        [&](const Absurd&) { return only(resolved::Unless{}); },
        [&](const Constant& constant) { return inspect(head_of(constant.value)); },
        [&](const Range& range) { return inspect(head_of(range)); },
        [&](const Destruct& it) { return destruct(it, place, span, goals); },
        [&](const Not& negation) {
          const Place inside{place.subject, !place.must_match, !place.is_odd, true};
          PatternNames names = resolve(*negation.operand, inside, goals);
          names.even.swap(names.odd);
          return names;
        },
        [&](const OneOf<And, Or> auto& it) { return pair(it, place, span, goals); },
        [&](const When& it) { return when(it, goals); },
        [&](const PatternGuard& guard) {
          return resolve(*guard.pattern, place.matching(evaluate(*guard.subject, goals)), goals);
        });
  }

  VariableId evaluate(const Expr& expr, Goals& goals) {
    const resolved::Evaluate goal{resolver_.operand(expr), resolver_.variable()};
    add(goals, goal);
    return goal.result;
  }

  PatternNames when(const When& guard, Goals& goals) {
    const VariableId value = evaluate(*guard.condition, goals);
    for (const char* word : {"false", "False"}) {
      const HeadId head = resolver_.context().heads.intern(Constructor{ConName(word), 0});
      add(goals, resolved::Unless{{{resolved::Inspect{value, head, {}}}}});
    }
    return {};
  }

  PatternNames destruct(const Destruct& pattern, Place place, Span span, Goals& goals) {
    const auto& fields = pattern.fields;
    const HeadId head = resolver_.noted(Constructor{pattern.constructor, fields.size()});
    const std::size_t inspection = goals.size();
    add(goals, resolved::Unless{});
    std::size_t last_expression = 0;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (has_expression(*fields[i])) last_expression = i;
    }
    const std::size_t outer = resolver_.scope().mark();
    std::vector<resolved::Extract> extracts;
    PatternNames names;
    for (std::uint32_t i = 0; i < fields.size(); ++i) {
      const auto* binder = as<Binder>(*fields[i]);
      if (!is<Wildcard>(*fields[i])) {
        extracts.push_back({i, resolver_.variable({binder != nullptr ? &binder->name : nullptr})});
      }
      const VariableId value = extracts.empty() ? place.subject : extracts.back().result;
      PatternNames field = resolve(*fields[i], place.matching(value), goals);
      if (kind_ == ClauseKind::Ordered || !place.is_odd) {
        require_disjoint(names.even, field.even, span);
      } else if (!field.odd.empty()) {
        refuse(kinds::nonlinear, span, "a constructor that fails to match cannot bind a name");
      }
      if (i < last_expression) reveal(field);
      unite(names, field);
    }
    resolver_.scope().release(outer);
    goals[inspection] = {resolved::Inspect{place.subject, head, std::move(extracts)}};
    return names;
  }

  void require_disjoint(const NameSet& left, const NameSet& right, Span span) const {
    if (const Name* name = common_name(left, right)) {
      refuse(kind_ == ClauseKind::Ordered ? kinds::bound_twice : kinds::nonlinear, span,
             fmt::format("`{}` is bound twice", name->text()));
    }
  }

  template <class Pair>
  void check_names(const PatternNames& left, const PatternNames& right, Place place,
                   Span span) const {
    constexpr bool is_and = std::same_as<Pair, And>;
    if (kind_ == ClauseKind::Ordered) {
      if (is_and) require_disjoint(left.even, right.even, span);
      if (!is_and && place.inside_not) require_disjoint(left.odd, right.odd, span);
      return;
    }
    const auto binding = place.is_odd ? &PatternNames::odd : &PatternNames::even;
    if (is_and != place.is_odd) return require_disjoint(left.*binding, right.*binding, span);
    if (!same_names(left.*binding, right.*binding)) {
      refuse(kinds::nonlinear, span, "the two sides must bind the same names");
    }
  }

  // `p | q` matches, and `p & q` fails to, if either side does. The other two need both sides.
  template <class Pair>
  PatternNames pair(const Pair& pattern, Place place, Span span, Goals& goals) {
    constexpr bool is_and = std::same_as<Pair, And>;
    const bool needs_both = is_and == place.must_match;
    resolved::Either either;
    const auto side = [&](const Pattern& part, Goals& own) {
      Place inside = place;
      inside.is_side = !needs_both && is<Pair>(part);
      return resolve(part, inside, needs_both ? goals : own);
    };
    const std::size_t begin = goals.size();
    PatternNames left = side(*pattern.left, either.left);
    const std::size_t middle = goals.size();

    const std::size_t outer = resolver_.scope().mark();
    if (has_expression(*pattern.right) && is_and) reveal(left);
    if (has_expression(*pattern.right) && !is_and && place.inside_not) {
      resolver_.context().budget.spend(left.odd.size());
      for (const Name* name : left.odd) hide(*name);
    }
    PatternNames right = side(*pattern.right, either.right);
    resolver_.scope().release(outer);

    check_names<Pair>(left, right, place, span);
    if (!needs_both) either.merges = merge(left, right);
    unite(left, right);
    const bool exclusive =
        kind_ == ClauseKind::Unordered && !(is_and ? left.odd : left.even).empty();
    if (needs_both) {
      const GoalSpan sides = GoalSpan(goals).subspan(begin);
      if (exclusive) {
        require_exclusive({sides.first(middle - begin), sides.subspan(middle - begin)},
                          Wanted::Rejected, span);
      }
      return left;
    }
    either.exclusive = exclusive;
    if (exclusive && !place.is_side) require_exclusive(alternatives(either), Wanted::Solved, span);
    add(goals, std::move(either));
    return left;
  }

  // Leaves sure, in `left`, the names that are sure on both sides.
  std::vector<resolved::Merge> merge(PatternNames& left, PatternNames& right) {
    std::vector<resolved::Merge> merges;
    std::erase_if(left.sure, [&](const auto& entry) { return !right.sure.contains(entry.first); });
    resolver_.note(left.sure.size());
    for (auto& [name, variable] : left.sure) {
      merges.push_back({variable, right.sure.at(name), bound(name)});
      resolver_.note(merges.back().left);
      resolver_.note(merges.back().right);
      variable = merges.back().result;
    }
    right.sure.clear();
    return merges;
  }

  // The alternatives of nested choices, as far as they must exclude one another.
  static std::vector<GoalSpan> alternatives(const resolved::Either& outermost) {
    std::vector<GoalSpan> found;
    std::vector<GoalSpan> sides{outermost.right, outermost.left};
    while (!sides.empty()) {
      const GoalSpan side = sides.back();
      sides.pop_back();
      const auto* inner = side.size() == 1 ? as<resolved::Either>(side[0]) : nullptr;
      if (inner != nullptr && inner->exclusive) {
        sides.insert(sides.end(), {inner->right, inner->left});
      } else {
        found.push_back(side);
      }
    }
    return found;
  }

  void require_exclusive(const std::vector<GoalSpan>& sides, Wanted wanted, Span span) {
    if (find_overlap(resolver_.context(), resolver_.definition(), sides, wanted)) {
      refuse(kinds::ambiguous, span, "for some value, either side could give the bindings");
    }
  }

  Resolver& resolver_;
  ClauseKind kind_;
  resolved::Uses& uses_;
  std::unordered_set<const Pattern*> with_expression_;
};

}  // namespace

Goals resolve_pattern(Resolver& resolver, const Pattern& pattern, VariableId subject,
                      ClauseKind kind, resolved::Uses& uses) {
  return PatternResolver(resolver, kind, uses).clause(pattern, subject);
}

}  // namespace matchsmith::core::optimized
