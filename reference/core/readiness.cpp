#include "reference/core/readiness.hpp"

#include <algorithm>

#include "reference/core/free_names.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference {
namespace {

// Whether a value can be equated with `side`.
bool can_receive(const Expr& side, const Unknowns& unknown) {
  return is<Variable>(side) || is<Construct>(side) || unknown.knows(side);
}

bool occurs_in(const Remainder& rest, const Name& name) {
  const NameTest same = [&](const Name& other) { return other == name; };
  const auto occurs = [&](const Pending& pending) {
    return visit_cases(
        pending, [&](const Guard* guard) { return mentions(*guard, same); },
        [&](const FieldEquation& equation) { return mentions(*equation.field, same); });
  };
  for (const Remainder* part = &rest; part != nullptr; part = part->outer.get()) {
    if (std::ranges::any_of(part->guards, occurs)) return true;
  }
  return mentions(*rest.body, same);
}

using NameList = std::vector<const Name*>;

// The names that a ready choice binds; nothing if it is not ready.
std::optional<NameList> bound_by(const Choice& choice, const Unknowns& unknown,
                                 const RemainderPtr& rest, Budget& budget) {
  const Rehearsal left = rehearse(sequence_of(choice.left), unknown, rest, budget);
  if (!left.unsolved.empty()) return std::nullopt;
  const Rehearsal right = rehearse(sequence_of(choice.right), unknown, rest, budget);
  if (!right.unsolved.empty() || one_sided_name(left, right, *rest) != nullptr) return std::nullopt;
  NameList bound;
  for (const Name* name : unknown.names()) {
    if (!left.unknown.contains(*name) && !right.unknown.contains(*name)) bound.push_back(name);
  }
  return bound;
}

// The side of an equation that a value is equated with; null for other guards.
const Expr* receiver_of(const Pending& pending, const Unknowns& unknown) {
  if (const auto* field = std::get_if<FieldEquation>(&pending)) return field->field;
  const auto* equation = as<Equation>(*std::get<const Guard*>(pending));
  return equation != nullptr ? ready_sides(*equation, unknown).value().other : nullptr;
}

}  // namespace

Unknowns::Unknowns(const std::vector<Name>& names) {
  names_.reserve(names.size());
  for (const Name& name : names) names_.push_back(&name);
}

bool Unknowns::contains(const Name& name) const {
  return std::ranges::any_of(names_, [&](const Name* each) { return *each == name; });
}

void Unknowns::erase(const Name& name) {
  std::erase_if(names_, [&](const Name* each) { return *each == name; });
}

bool Unknowns::knows(const Expr& expr) const {
  return names_.empty() || !mentions(expr, [this](const Name& name) { return contains(name); });
}

Sequence sequence_of(const Guards& guards) {
  Sequence sequence;
  sequence.reserve(guards.size());
  for (const Guard& guard : guards) sequence.emplace_back(&guard);
  return sequence;
}

RemainderPtr only_body(const Expr& body) {
  return std::make_shared<const Remainder>(Remainder{{}, nullptr, &body});
}

RemainderPtr after_choice(Sequence guards, std::size_t index, const RemainderPtr& rest) {
  guards.erase(guards.begin() + static_cast<std::ptrdiff_t>(index));
  return std::make_shared<const Remainder>(Remainder{std::move(guards), rest, rest->body});
}

std::optional<Sides> ready_sides(const Equation& equation, const Unknowns& unknown) {
  const Expr& left = *equation.left;
  const Expr& right = *equation.right;
  if (unknown.knows(left) && can_receive(right, unknown)) return Sides{&left, &right};
  if (unknown.knows(right) && can_receive(left, unknown)) return Sides{&right, &left};
  return std::nullopt;
}

std::optional<Ready> leftmost_ready(const Sequence& guards, const Unknowns& unknown,
                                    const RemainderPtr& rest, Budget& budget) {
  // Once every name is known, every guard is ready.
  if (unknown.names().empty() && !guards.empty()) return Ready{0, {}};
  for (std::size_t index = 0; index < guards.size(); ++index) {
    budget.spend();
    std::optional<NameList> bound = NameList();
    const auto is_ready = [&](const Guard* guard) {
      return visit_cases(
          guard->form,
          [&](const OneOf<Condition, Membership> auto& it) { return unknown.knows(*it.expr); },
          [&](const Equation& equation) { return ready_sides(equation, unknown).has_value(); },
          [&](const Choice& choice) {
            bound = bound_by(choice, unknown, after_choice(guards, index, rest), budget);
            return bound.has_value();
          });
    };
    const auto can_go = [&](const FieldEquation& it) { return can_receive(*it.field, unknown); };
    if (visit_cases(guards[index], is_ready, can_go)) return Ready{index, std::move(*bound)};
  }
  return std::nullopt;
}

Rehearsal rehearse(Sequence guards, Unknowns unknown, const RemainderPtr& rest, Budget& budget) {
  ensure_stack();
  while (const std::optional<Ready> ready = leftmost_ready(guards, unknown, rest, budget)) {
    const Expr* receiver = receiver_of(guards[ready->index], unknown);
    const auto place = guards.erase(guards.begin() + static_cast<std::ptrdiff_t>(ready->index));
    for (const Name* name : ready->bound_by_choice) unknown.erase(*name);
    if (receiver == nullptr) continue;
    if (const auto* variable = as<Variable>(*receiver)) unknown.erase(variable->name);
    if (const auto* construct = as<Construct>(*receiver)) {
      Sequence fields;
      for (const ExprPtr& field : construct->fields) {
        fields.emplace_back(FieldEquation{nullptr, field.get()});
      }
      guards.insert(place, fields.begin(), fields.end());
    }
  }
  return {std::move(unknown), std::move(guards)};
}

const Name* one_sided_name(const Rehearsal& left, const Rehearsal& right, const Remainder& rest) {
  for (const auto& [one, other] : {std::pair(&left, &right), std::pair(&right, &left)}) {
    for (const Name* name : one->unknown.names()) {
      if (!other->unknown.contains(*name) && occurs_in(rest, *name)) return name;
    }
  }
  return nullptr;
}

}  // namespace matchsmith::core::reference
