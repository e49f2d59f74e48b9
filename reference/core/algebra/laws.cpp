#include "reference/core/algebra/laws.hpp"

#include <array>

#include "reference/core/algebra/build.hpp"

namespace matchsmith::core::reference::algebra {
namespace {

using Parts = const std::vector<PatternPtr>&;

PatternPtr pair(const PatternPtr& first, const PatternPtr& second) {
  return make_pattern(Destruct{ConName("P"), {first, second}});
}
PatternPtr single(const PatternPtr& field) { return make_pattern(Destruct{ConName("S"), {field}}); }

PatternPtr not_a_pair() { return ~pair(wildcard(), wildcard()); }

Sides or_in_field(Parts p) {
  return {pair(p[0] | p[1], p[2]), pair(p[0], p[2]) | pair(p[1], p[2])};
}

constexpr auto always = SideCondition::None;
constexpr auto linear = SideCondition::BothSidesLinear;
constexpr auto holds = Standing::Holds;
constexpr auto refuted = Standing::Refuted;

// clang-format off
constexpr std::array all_laws{
  Law{8, "and-commutes", always, holds, 2,
      [](Parts p) { return Sides{p[0] & p[1], p[1] & p[0]}; }},
  Law{8, "or-commutes", always, holds, 2,
      [](Parts p) { return Sides{p[0] | p[1], p[1] | p[0]}; }},
  Law{8, "and-associates", always, holds, 3,
      [](Parts p) { return Sides{p[0] & (p[1] & p[2]), (p[0] & p[1]) & p[2]}; }},
  Law{8, "or-associates", always, holds, 3,
      [](Parts p) { return Sides{p[0] | (p[1] | p[2]), (p[0] | p[1]) | p[2]}; }},
  Law{8, "and-neutral", always, holds, 1,
      [](Parts p) { return Sides{p[0] & wildcard(), p[0]}; }},
  Law{8, "or-neutral", always, holds, 1,
      [](Parts p) { return Sides{p[0] | absurd(), p[0]}; }},
  Law{8, "not-wildcard", always, holds, 0,
      [](Parts) { return Sides{~wildcard(), absurd()}; }},
  Law{8, "not-absurd", always, holds, 0,
      [](Parts) { return Sides{~absurd(), wildcard()}; }},
  Law{8, "de-morgan-or", always, holds, 2,
      [](Parts p) { return Sides{~(p[0] | p[1]), ~p[0] & ~p[1]}; }},
  Law{8, "de-morgan-and", always, holds, 2,
      [](Parts p) { return Sides{~(p[0] & p[1]), ~p[0] | ~p[1]}; }},
  Law{8, "double-negation", always, holds, 1,
      [](Parts p) { return Sides{~~p[0], p[0]}; }},

  Law{9, "and-of-constructors", always, holds, 4,
      [](Parts p) {
        return Sides{pair(p[0], p[1]) & pair(p[2], p[3]), pair(p[0] & p[2], p[1] & p[3])};
      }},
  Law{9, "or-in-field", always, refuted, 3, or_in_field},
  Law{9, "or-in-field-linear", linear, holds, 3, or_in_field},

  Law{12, "and-distributes", linear, holds, 3,
      [](Parts p) { return Sides{p[0] & (p[1] | p[2]), (p[0] & p[1]) | (p[0] & p[2])}; }},
  Law{12, "or-distributes", linear, holds, 3,
      [](Parts p) { return Sides{p[0] | (p[1] & p[2]), (p[0] | p[1]) & (p[0] | p[2])}; }},
  // NOLINTBEGIN(misc-redundant-expression): that both sides are the same is the law.
  Law{12, "and-idempotent", linear, holds, 1,
      [](Parts p) { return Sides{p[0] & p[0], p[0]}; }},
  Law{12, "or-idempotent", linear, holds, 1,
      [](Parts p) { return Sides{p[0] | p[0], p[0]}; }},
  // NOLINTEND(misc-redundant-expression)
  Law{12, "and-zero", linear, holds, 1,
      [](Parts p) { return Sides{p[0] & absurd(), absurd()}; }},
  Law{12, "or-zero", linear, holds, 1,
      [](Parts p) { return Sides{p[0] | wildcard(), wildcard()}; }},

  Law{13, "absurd-field", linear, holds, 1,
      [](Parts p) { return Sides{pair(p[0], absurd()), absurd()}; }},
  Law{13, "and-of-different-constructors", linear, holds, 3,
      [](Parts p) { return Sides{pair(p[0], p[1]) & single(p[2]), absurd()}; }},
  Law{13, "and-not-another-constructor", linear, holds, 3,
      [](Parts p) { return Sides{pair(p[0], p[1]) & ~single(p[2]), pair(p[0], p[1])}; }},
  // The theorem keeps the other fields beside the negated one. §3.2 and §5.1 have `_` there.
  Law{13, "not-constructor-keeping-fields", linear, refuted, 2,
      [](Parts p) {
        return Sides{~pair(p[0], p[1]), not_a_pair() | pair(~p[0], p[1]) | pair(p[0], ~p[1])};
      }},
  Law{13, "not-constructor", linear, holds, 2,
      [](Parts p) {
        return Sides{~pair(p[0], p[1]),
                     not_a_pair() | pair(~p[0], wildcard()) | pair(wildcard(), ~p[1])};
      }},
};
// clang-format on

}  // namespace

std::span<const Law> laws() { return all_laws; }

}  // namespace matchsmith::core::reference::algebra
