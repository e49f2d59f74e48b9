#include "reference/charity/value.hpp"

#include <algorithm>

#include "syntax/visit.hpp"

namespace matchsmith::charity::reference {
namespace {

Arrows flipped(const Arrows& it) { return {it.backward, it.forward}; }

std::vector<Arrows> flipped(std::vector<Arrows> all) {
  for (Arrows& it : all) it = flipped(it);
  return all;
}

bool has_state(const Type& type) {
  return std::holds_alternative<type::State>(type.head) ||
         std::ranges::any_of(type.arguments, has_state);
}

}  // namespace

Value destruct(Structor destructor, const Value& record, const Value& argument) {
  ensure_stack();
  const auto& it = std::get<value::Record>(record->form);
  if (argument) return it.compute(destructor, argument);
  const auto found = std::ranges::find(it.known, destructor, &std::pair<Structor, Value>::first);
  if (found != it.known.end()) return found->second;
  Value field = it.compute(destructor, nullptr);
  it.known.emplace_back(destructor, field);
  return field;
}

Value Functor::map(TypeId type, const std::vector<Arrows>& parameters, const Value& value) const {
  budget.spend();
  const Functor self = *this;
  // The state variable is covariant, but may stand inside two contravariant places.
  const Morphism again = [=](const Value& it) { return self.map(type, parameters, it); };
  switch (program[type].sort) {
    case TypeInfo::Sort::Primitive: return value;
    case TypeInfo::Sort::Alias: return map(program[type].meaning, parameters, {}, value);
    case TypeInfo::Sort::Inductive: {
      const auto& it = std::get<value::Constructed>(value->form);
      return make(value::Constructed{
          it.constructor, map(program[it.constructor].type, parameters, {again}, it.argument)});
    }
    case TypeInfo::Sort::Coinductive: break;
  }
  return make(value::Record{
      type, [=](Structor destructor, const Value& argument) {
        const StructorInfo& info = self.program[destructor];
        const Value input =
            argument ? self.map(*info.input, flipped(parameters), {}, argument) : nullptr;
        return self.map(info.type, parameters, {again}, destruct(destructor, value, input));
      }});
}

Value Functor::map(const Type& type, const std::vector<Arrows>& parameters, const Arrows& state,
                   const Value& value) const {
  ensure_stack();
  // With no arrows for them, the parameters stay as they are.
  if (parameters.empty() && !has_state(type)) return value;
  return visit_cases(
      type.head, [&](type::Unit) { return value; },
      [&](type::Parameter it) { return parameters[it.index].forward(value); },
      [&](type::State) { return state.forward(value); },
      [&](type::Product) {
        const auto& it = std::get<value::Pair>(value->form);
        return make(value::Pair{map(type.arguments[0], parameters, state, it.left),
                                map(type.arguments[1], parameters, state, it.right)});
      },
      [&](TypeId id) {
        std::vector<Arrows> inner;
        inner.reserve(type.arguments.size());
        for (const Type& argument : type.arguments) {
          inner.push_back({[=, self = *this, &argument](const Value& it) {
                             return self.map(argument, parameters, state, it);
                           },
                           [=, self = *this, &argument](const Value& it) {
                             return self.map(argument, flipped(parameters), flipped(state), it);
                           }});
        }
        return inner.empty() ? value : map(id, inner, value);
      });
}

Value Functor::map_state(Structor structor, const Morphism& g, const Value& value) const {
  return map(program[structor].type, {}, {g}, value);
}

}  // namespace matchsmith::charity::reference
