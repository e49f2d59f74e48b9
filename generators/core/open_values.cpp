#include "generators/core/open_values.hpp"

#include <utility>

#include "syntax/visit.hpp"

namespace matchsmith::core::generators {
namespace {

// Below this depth every part is as simple as its type allows, whatever is wished.
constexpr std::uint32_t deepest = 7;

}  // namespace

void OpenValues::set_stray_percent(std::size_t percent) {
  stray_percent_ = features_.has(Feature::Untyped) ? percent : 0;
}

ValueId OpenValues::add(const Value& value) {
  values_.push_back(value);
  return static_cast<ValueId>(values_.size() - 1);
}

ValueId OpenValues::add(const Literal& literal) {
  return add(visit_cases(
      literal,
      [](std::int64_t number) -> Value {
        return Number{RangeKind::Integers, number};
      },
      [](Character character) -> Value {
        return Number{RangeKind::Characters, character.code};
      },
      [](const std::string& text) -> Value { return Text{&text}; }));
}

ValueId OpenValues::add_node(const ConName& name, std::span<const ValueId> fields) {
  const auto first = static_cast<std::uint32_t>(links_.size());
  links_.insert(links_.end(), fields.begin(), fields.end());
  return add(Node{&name, first, static_cast<std::uint32_t>(fields.size())});
}

ValueId OpenValues::field(ValueId node, std::size_t index) const {
  return links_[std::get<Node>((*this)[node]).first + index];
}

void OpenValues::fill(ValueId id, const Value& value) {
  fills_.push_back({id, *open(id)});
  values_[index_of(id)] = value;
}

void OpenValues::undo(const Mark& mark) {
  for (; fills_.size() > mark.fills; fills_.pop_back()) {
    values_[index_of(fills_.back().id)] = fills_.back().was;
  }
  values_.resize(mark.values);
  links_.resize(mark.links);
}

void OpenValues::fill_node(ValueId id, const ConName& name, std::size_t arity) {
  const Open was = *open(id);
  const Variant* variant = types_.variant(was.type, name, arity);
  if (variant == nullptr && features_.has(Feature::Typed)) return fill_freely(id, was.type);
  if (variant == nullptr) variant = types_.any_variant(name, arity);
  if (variant != nullptr && !variant->inhabited) return fill_freely(id, was.type);
  const auto first = static_cast<std::uint32_t>(links_.size());
  for (std::size_t index = 0; index < arity; ++index) {
    const TypeId type = variant != nullptr ? variant->fields[index] : types_.any(choices_);
    links_.push_back(add(Open{type, was.depth + 1}));
  }
  fill(id, Node{&name, first, static_cast<std::uint32_t>(arity)});
}

void OpenValues::fill_freely(ValueId id, TypeId type) {
  if (type == Types::string) return fill(id, Text{&literals_.text(choices_)});
  const Algebraic* data = types_.algebraic(type);
  if (data == nullptr) {
    const RangeKind kind = kind_of(type);
    const std::int64_t number = literals_.number(kind, choices_);
    return fill(id,
                Number{kind, choices_.one_in(4) ? neighbour(kind, number, direction()) : number});
  }
  const std::uint32_t depth = open(id)->depth;
  const Variant* variant = &choices_.pick(data->variants);
  if (!variant->inhabited || (!variant->fields.empty() && choices_.below(4) < depth)) {
    variant = data->variants.data();
  }
  const auto first = static_cast<std::uint32_t>(links_.size());
  for (const TypeId part : variant->fields) links_.push_back(add(Open{part, depth + 1}));
  fill(id, Node{&variant->name, first, static_cast<std::uint32_t>(variant->fields.size())});
}

bool OpenValues::admits(ValueId id, RangeKind kind) const {
  const TypeId type = open(id)->type;
  return features_.has(Feature::Untyped) || (Types::is_ordered(type) && kind_of(type) == kind);
}

void OpenValues::fill_like(ValueId id, const Value& model) {
  const Open was = *open(id);
  const auto* node = std::get_if<Node>(&model);
  if (node != nullptr && was.depth < deepest) return fill_node(id, *node->name, node->arity);
  if (std::holds_alternative<Number>(model) || std::holds_alternative<Text>(model))
    return fill(id, model);
  fill_freely(id, was.type);
}

// The values that a careless test takes for `model`: its name with other fields, its number as
// another kind, or a function.
bool OpenValues::fill_stray(ValueId id, const Value& model) {
  if (open(id)->depth >= deepest || !choices_.percent(stray_percent_)) return false;
  const auto* node = std::get_if<Node>(&model);
  const auto* number = std::get_if<Number>(&model);
  if (node != nullptr && features_.has(Feature::Arities) && choices_.percent(60)) {
    fill_node(id, *node->name,
              node->arity > 0 && choices_.one_in(2) ? node->arity - 1 : node->arity + 1);
  } else if (number != nullptr && number->kind == RangeKind::Characters &&
             features_.has(Feature::Integers)) {
    fill(id, Number{RangeKind::Integers, number->value});
  } else if (features_.has(Feature::Lambdas) && choices_.one_in(5)) {
    fill(id, Closure{nullptr, {}});
  } else {
    fill_freely(id, choices_.one_in(3) ? Types::boolean : types_.any(choices_));
  }
  return true;
}

void OpenValues::fill_unlike(ValueId id, const Value& model) {
  if (fill_stray(id, model)) return;
  const Open was = *open(id);
  const auto* number = std::get_if<Number>(&model);
  if (number != nullptr && admits(id, number->kind) && choices_.percent(60)) {
    return fill(id, Number{number->kind, neighbour(number->kind, number->value, direction())});
  }
  if (was.type == Types::string && choices_.one_in(3))
    return fill(id, Text{&literals_.unused_text()});
  const auto* node = std::get_if<Node>(&model);
  const Algebraic* data = types_.algebraic(was.type);
  if (node != nullptr && data != nullptr && was.depth < deepest) {
    const std::size_t start = choices_.below(data->variants.size());
    for (std::size_t step = 0; step < data->variants.size(); ++step) {
      const Variant& other = data->variants[(start + step) % data->variants.size()];
      const bool same = other.name == *node->name && other.fields.size() == node->arity;
      if (other.inhabited && !same) return fill_node(id, other.name, other.fields.size());
    }
  }
  fill_freely(id, was.type);
}

OpenValues::Value OpenValues::force(ValueId id) {
  if (const Open* part = open(id)) fill_freely(id, part->type);
  return (*this)[id];
}

bool OpenValues::has_form(ValueId id, const ConName& name, std::size_t arity, Wish wish) {
  if (open(id) != nullptr && wish != Wish::None) {
    const Node model{&name, 0, static_cast<std::uint32_t>(arity)};
    // A field may reject in its place, which is the nearer miss.
    const bool alike = wish == Wish::Pass || (arity > 0 && choices_.one_in(4));
    alike ? fill_like(id, model) : fill_unlike(id, model);
  }
  const Value value = force(id);
  const auto* node = std::get_if<Node>(&value);
  return node != nullptr && node->arity == arity && *node->name == name;
}

bool OpenValues::is_within(ValueId id, const Range& range, Wish wish) {
  if (open(id) != nullptr && wish != Wish::None && admits(id, range.kind)) {
    const bool at_high = range.high && (!range.low || choices_.one_in(2));
    const Direction outward = at_high ? Direction::Up : Direction::Down;
    const Direction inward = at_high ? Direction::Down : Direction::Up;
    std::int64_t number = (at_high ? range.high : range.low).value_or(0);
    if (wish == Wish::Reject) number = neighbour(range.kind, number, outward);
    if (choices_.one_in(4))
      number = neighbour(range.kind, number, wish == Wish::Pass ? inward : outward);
    const Number edge{range.kind, number};
    if (!choices_.one_in(5) && (wish == Wish::Pass || !fill_stray(id, edge))) fill(id, edge);
  }
  const Value value = force(id);
  const auto* number = std::get_if<Number>(&value);
  return number != nullptr && number->kind == range.kind &&
         number->value >= range.low.value_or(INT64_MIN) &&
         number->value <= range.high.value_or(INT64_MAX);
}

std::optional<bool> OpenValues::are_equal(ValueId left, ValueId right, Wish wish) {
  if (open(left) != nullptr) std::swap(left, right);
  const Value one = force(left);
  if (open(right) != nullptr && wish != Wish::None) {
    wish == Wish::Pass ? fill_like(right, one) : fill_unlike(right, one);
  }
  const Value other = force(right);
  return visit_cases(
      one,
      [&](const Number& number) -> std::optional<bool> {
        const auto* second = std::get_if<Number>(&other);
        return second != nullptr && second->kind == number.kind && second->value == number.value;
      },
      [&](const Text& text) -> std::optional<bool> {
        const auto* second = std::get_if<Text>(&other);
        return second != nullptr && *second->text == *text.text;
      },
      [&](const Node& node) -> std::optional<bool> {
        if (!has_form(right, *node.name, node.arity, wish)) return false;
        for (std::size_t index = 0; index < node.arity; ++index) {
          const std::optional<bool> equal =
              are_equal(field(left, index), field(right, index), wish);
          if (equal != true) return equal;
        }
        return true;
      },
      [&](const OneOf<Closure, Primitive> auto&) -> std::optional<bool> {
        if (std::holds_alternative<Closure>(other) || std::holds_alternative<Primitive>(other)) {
          return std::nullopt;
        }
        return false;
      },
      [&](const OneOf<Open, Unit> auto&) -> std::optional<bool> {
        return std::holds_alternative<Unit>(other);
      });
}

void OpenValues::bring_close(ValueId left, ValueId right) {
  if (open(left) != nullptr) std::swap(left, right);
  const Value one = force(left);
  const auto* number = std::get_if<Number>(&one);
  if (number == nullptr || open(right) == nullptr || choices_.one_in(5)) return;
  const bool same = choices_.one_in(3);
  fill(right, Number{number->kind,
                     same ? number->value : neighbour(number->kind, number->value, direction())});
}

void OpenValues::disturb(std::size_t count) {
  if (count == 0) return;
  const Fill chosen = fills_[choices_.below(count)];
  const Value before = std::exchange(values_[index_of(chosen.id)], chosen.was);
  fill_unlike(chosen.id, before);
}

void OpenValues::complete(ValueId id) {
  const Value value = force(id);
  if (const auto* node = std::get_if<Node>(&value)) {
    for (std::size_t index = 0; index < node->arity; ++index) complete(field(id, index));
  }
}

ExprPtr OpenValues::spell(ValueId id) {
  return visit_cases(
      force(id),
      [](const Number& it) { return make_expr(Constant{literal_of(it.kind, it.value)}); },
      [](const Text& it) { return make_expr(Constant{*it.text}); },
      [&](const Node& node) {
        Construct made{*node.name, {}};
        made.fields.reserve(node.arity);
        for (std::size_t index = 0; index < node.arity; ++index) {
          made.fields.push_back(spell(field(id, index)));
        }
        return make_expr(std::move(made));
      },
      // The only other value that is filled in stands for any function.
      [](const OneOf<Open, Closure, Primitive, Unit> auto&) {
        return make_expr(Lambda{Name("x"), make_variable(Name("x"))});
      });
}

}  // namespace matchsmith::core::generators
