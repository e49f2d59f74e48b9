// Pure patterns and first-order values over a small signature, for the laws of the algebra.
#include <array>

#include "generators/core/generate.hpp"

namespace matchsmith::core::generators {
namespace {

// A subset of `x`, `y` and `z`, one bit for each.
using Names = std::size_t;
constexpr std::array<std::string_view, 3> law_names{"x", "y", "z"};
constexpr Names every_name = 7;

std::int64_t small_integer(Choices& choices) { return static_cast<std::int64_t>(choices.below(3)); }

PatternPtr destruct(std::string_view name, std::vector<PatternPtr> fields = {}) {
  return make_pattern(Destruct{ConName(name), std::move(fields)});
}

PatternPtr binder(std::size_t index) { return make_pattern(Binder{Name(law_names.at(index))}); }

PatternPtr nameless_leaf(Choices& choices) {
  switch (choices.weighted({4, 4, 3, 1, 1, 1})) {
    case 0: return make_pattern(Wildcard{});
    case 1: return destruct("A");
    case 2: return destruct("B");
    case 3: return make_pattern(Absurd{});
    case 4: return make_pattern(Constant{small_integer(choices)});
    default:
      Range range{RangeKind::Integers, small_integer(choices), small_integer(choices)};
      if (choices.one_in(3)) (choices.one_in(2) ? range.low : range.high).reset();
      return make_pattern(range);
  }
}

enum class Form { Leaf, Unary, Binary, Not, And, Or };

Form some_form(Choices& choices, std::size_t depth) {
  return depth == 0 ? Form::Leaf : static_cast<Form>(choices.weighted({2, 2, 2, 3, 3, 3}));
}

PatternPtr joined(Form form, const PatternPtr& left, const PatternPtr& right) {
  if (form == Form::Binary) return destruct("P", {left, right});
  return form == Form::And ? make_pattern(And{left, right}) : make_pattern(Or{left, right});
}

PatternPtr any_pattern(Choices& choices, std::size_t depth) {
  const Form form = some_form(choices, depth);
  if (form == Form::Leaf)
    return choices.one_in(3) ? binder(choices.below(3)) : nameless_leaf(choices);
  const PatternPtr first = any_pattern(choices, depth - 1);
  if (form == Form::Unary) return destruct("S", {first});
  if (form == Form::Not) return make_pattern(Not{first});
  return joined(form, first, any_pattern(choices, depth - 1));
}

PatternPtr binding_leaf(Choices& choices, Linearity linearity, Names names) {
  const bool positive = linearity == Linearity::Positive;
  if (names == 0) {
    // Names of the other parity are free of all rules.
    if (!choices.one_in(5)) return nameless_leaf(choices);
    const PatternPtr idle = binder(choices.below(3));
    return positive ? make_pattern(Not{idle}) : idle;
  }
  std::optional<PatternPtr> all;
  for (std::size_t index = 0; index < law_names.size(); ++index) {
    if (((names >> index) & 1U) == 0) continue;
    all = all ? joined(choices.one_in(2) ? Form::Binary : Form::And, *all, binder(index))
              : binder(index);
  }
  return positive ? all.value() : make_pattern(Not{all.value()});
}

// Binds exactly `names`: as its even names if it is lin+, as its odd ones if it is lin−.
PatternPtr binding(Choices& choices, Linearity linearity, Names names, std::size_t depth) {
  const bool positive = linearity == Linearity::Positive;
  Form form = some_form(choices, depth);
  const bool constructor = form == Form::Unary || form == Form::Binary;
  if (constructor && !positive && names != 0) form = Form::Not;
  if (form == Form::Leaf) return binding_leaf(choices, linearity, names);
  if (form == Form::Not) {
    const Linearity inside = positive ? Linearity::Negative : Linearity::Positive;
    return make_pattern(Not{binding(choices, inside, names, depth - 1)});
  }
  if (form == Form::Unary) return destruct("S", {binding(choices, linearity, names, depth - 1)});
  const bool equal = form == (positive ? Form::Or : Form::And);
  const Names left_names = equal ? names : names & choices.below(every_name + 1);
  const PatternPtr left = binding(choices, linearity, left_names, depth - 1);
  const Names right_names = equal ? names : names & ~left_names;
  return joined(form, left, binding(choices, linearity, right_names, depth - 1));
}

}  // namespace

PatternPtr generate_pattern(Choices& choices, Linearity linearity, std::size_t depth) {
  if (linearity == Linearity::Any) return any_pattern(choices, depth);
  constexpr std::array<Names, 8> likely{0, 0, 1, 1, 1, 2, 3, every_name};
  return binding(choices, linearity, choices.pick(likely), depth);
}

ExprPtr generate_value(Choices& choices, std::size_t depth) {
  const std::size_t compound = depth > 0 ? 5 : 0;
  switch (choices.weighted({3, 3, 1, 2, compound, compound})) {
    case 0: return make_construct("A");
    case 1: return make_construct("B");
    case 2: return make_construct("C");
    case 3: return make_expr(Constant{choices.pick(std::array<std::int64_t, 5>{0, 1, 2, 3, -1})});
    case 4: return make_construct("S", {generate_value(choices, depth - 1)});
    default:
      return make_construct(
          "P", {generate_value(choices, depth - 1), generate_value(choices, depth - 1)});
  }
}

}  // namespace matchsmith::core::generators
