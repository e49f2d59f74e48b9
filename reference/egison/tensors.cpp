// Indexing (§5.3.1 to §5.3.3), and calls with scalar parameters (§5.3.4).
#include <algorithm>

#include "reference/egison/interpreter.hpp"

namespace matchsmith::egison::reference {
namespace {

const TensorData* tensor_in(const Value& value) {
  const auto* tensor = std::get_if<value::Tensor>(&value);
  return tensor != nullptr ? tensor->data : nullptr;
}

// Any two dummies count as the same.
bool is_alike(const Axis& left, const Axis& right) {
  if (left.size != right.size || left.label.has_value() != right.label.has_value()) return false;
  return !left.label || (left.label->kind == right.label->kind &&
                         (left.label->symbol == right.label->symbol ||
                          (left.label->symbol->is_dummy() && right.label->symbol->is_dummy())));
}

Position part_of(const Position& position, std::size_t first, std::size_t count) {
  const auto begin = position.begin() + static_cast<std::ptrdiff_t>(first);
  return {begin, begin + static_cast<std::ptrdiff_t>(count)};
}

}  // namespace

Value Interpreter::tabulate(const View& view) {
  if (view.axes.empty()) return force(view.at({}));
  const std::size_t count = count_components(view.axes);
  budget.spend(count);
  heap.charge(count * sizeof(void*));
  TensorData tensor{view.axes, {}};
  for (Position position(view.axes.size()); tensor.components.size() < count;) {
    tensor.components.push_back(view.at(position));
    for (std::size_t axis = position.size();
         axis-- > 0 && ++position[axis] == view.axes[axis].size;)
      position[axis] = 0;
  }
  return value::Tensor{heap.make(std::move(tensor))};
}

Value Interpreter::indexed(const ast::expr::Indexed& indexed, Environment environment) {
  Indices indices;
  for (const ast::Subscript& subscript : indexed.subscripts) {
    Cell* value = delay(*subscript.value, environment);
    if (subscript.bounds.empty()) {
      indices.push_back({subscript.kind, value});
      continue;
    }
    const long first = small_integer(evaluate(subscript.bounds[0], environment));
    const long last = small_integer(evaluate(subscript.bounds[1], environment));
    for (long n = first; n <= last; ++n) {
      if (n - first == max_rank) throw LimitReached("a run has over 64 indices");
      const Indices key{{ast::IndexKind::Lower, heap.ready(value::Number{n})}};
      indices.push_back(
          {subscript.kind, heap.ready(index(force(value), key, OldLabels::Replaced))});
    }
  }
  Cell* declared = nullptr;
  if (const auto* variable = std::get_if<ast::expr::Variable>(&indexed.base->form)) {
    ast::Name name = variable->name;
    for (const Index& it : indices) name = ast::with_kind(name, it.kind);
    declared = find(name, indexed.base->span, environment);
  }
  return index(declared != nullptr ? force(declared) : evaluate(*indexed.base, environment),
               indices, indexed.appends ? OldLabels::Kept : OldLabels::Replaced);
}

Value Interpreter::index(Value base, Indices indices, OldLabels old) {
  while (!indices.empty() && classify(base) == Kind::Hash) {
    const auto& entries = as<value::Hash>(base).entries;
    const auto found = entries.find(key_of(force(indices.front().value)));
    base = found == entries.end() ? value::Undefined{} : Value(force(found->second));
    indices.erase(indices.begin());
  }
  if (indices.empty()) return base;
  if (const TensorData* tensor = tensor_in(base)) return index_tensor(*tensor, indices, old);
  Cells pairs;
  for (const Index& it : indices)
    pairs.push_back(
        heap.ready(value::Tuple{{heap.ready(value::Number{static_cast<int>(it.kind)}), it.value}}));
  return call_library("index'", {base, heap.list(pairs)});
}

Value Interpreter::index_tensor(const TensorData& tensor, const Indices& indices, OldLabels old) {
  View view = view_of(tensor);
  std::size_t axis = 0;
  for (Axis& it : view.axes) {
    if (old == OldLabels::Replaced) it.label.reset();
    if (it.label) ++axis;
  }
  if (axis + indices.size() > view.axes.size())
    throw RuntimeError("there are more indices than axes");
  const auto place_of = [&](const Value& number) {
    const long place = small_integer(number);
    if (place < 1 || place > static_cast<long>(view.axes[axis].size))
      throw RuntimeError("the index " + std::to_string(place) + " is out of range");
    return static_cast<std::size_t>(place - 1);
  };
  for (const Index& it : indices) {
    Value given = force(it.value);
    if (const auto* pair = std::get_if<value::Tuple>(&given); pair && pair->items.size() == 2) {
      const std::size_t first = place_of(force(pair->items[0]));
      const std::size_t last = place_of(force(pair->items[1]));
      if (last < first) throw RuntimeError("the slice is empty");
      view = sliced(std::move(view), axis, first, last - first + 1);
      given = call_library("fresh'", {value::String{"#"}});
    }
    const AtomName* symbol = lone_atom(given);
    if (symbol != nullptr && symbol->sort() == AtomSort::Symbol) {
      view.axes[axis++].label = Label{it.kind, symbol};
    } else {
      const std::size_t place = place_of(given);
      view = selected(std::move(view), axis, place);
    }
  }
  return tabulate(reduced(std::move(view)));
}

Value Interpreter::lift(const Value& function, const Cells& arguments) {
  // Step 1: complete the indices.
  std::vector<const AtomName*> temporaries;
  Axes joined;
  for (Cell* argument : arguments) {
    const TensorData* tensor = tensor_in(force(argument));
    std::size_t omitted = 0;
    for (const Axis& axis : tensor != nullptr ? tensor->axes : Axes()) {
      if (!axis.label && omitted == temporaries.size())
        temporaries.push_back(heap.make(AtomName(AtomSort::Symbol, "t")));
      joined.push_back({axis.size, axis.label
                                       ? axis.label
                                       : Label{ast::IndexKind::Lower, temporaries[omitted++]}});
    }
  }
  if (joined.empty()) return apply(function, arguments);

  // Step 2: join the axes.
  const auto call_at = [&, kept = heap.ready(function)](const Position& position) {
    Cells components;
    std::size_t used = 0;
    for (Cell* argument : arguments) {
      const TensorData* tensor = tensor_in(force(argument));
      const std::size_t rank = tensor != nullptr ? tensor->axes.size() : 0;
      components.push_back(rank > 0 ? view_of(*tensor).at(part_of(position, used, rank))
                                    : argument);
      used += rank;
    }
    return heap.suspend([this, kept, components] { return apply(force(kept), components); });
  };
  const TensorData& outer = *tensor_in(tabulate(reduced({joined, call_at})));

  // Step 3: append the axes of the components, which the first one gives.
  const TensorData* first = tensor_in(force(outer.components.front()));
  const Axes* inner = heap.make(first != nullptr ? first->axes : Axes());
  const auto part_at = [&](const Position& position) {
    Cell* whole = view_of(outer).at(part_of(position, 0, outer.axes.size()));
    return heap.suspend(
        [this, whole, inner, rest = part_of(position, outer.axes.size(), inner->size())] {
          const TensorData* own = tensor_in(force(whole));
          if (!std::ranges::equal(*inner, own != nullptr ? own->axes : Axes(), is_alike))
            throw RuntimeError("the results for two components differ in shape or indices");
          return force(own != nullptr ? view_of(*own).at(rest) : whole);
        });
  };
  Axes all = outer.axes;
  all.insert(all.end(), inner->begin(), inner->end());

  // Step 4.
  return tabulate(released(reduced({all, part_at}), temporaries));
}

Value Interpreter::on_tensors(Primitive primitive, const Value& first, const Value& second) {
  using enum Primitive;
  const TensorData* tensor = tensor_in(first);
  Cells items;
  if (primitive == Components)
    return heap.list(tensor != nullptr ? tensor->components : Cells{heap.ready(first)});
  if (primitive == Shape || primitive == Labels) {
    for (const Axis& axis : tensor != nullptr ? tensor->axes : Axes()) {
      if (primitive == Shape) items.push_back(heap.ready(value::Number{axis.size}));
      if (primitive == Shape || !axis.label) continue;
      items.push_back(heap.ready(
          value::Tuple{{heap.ready(value::Number{static_cast<int>(axis.label->kind)}),
                        heap.ready(scalar({{{Monomial{{axis.label->symbol, 1}}, 1}}}))}}));
    }
    return heap.list(items);
  }
  if (primitive == Append) {
    Indices indices;
    for (Cell* cell : elements(second)) {
      const Cells& pair = as<value::Tuple>(force(cell)).items;
      const long kind = pair.size() == 2 ? small_integer(force(pair[0])) : -1;
      if (kind < 0 || kind > static_cast<long>(ast::IndexKind::User))
        throw RuntimeError("no index is this");
      indices.push_back({static_cast<ast::IndexKind>(kind), pair[1]});
    }
    return index(first, indices, OldLabels::Kept);
  }
  Position numbers;
  for (Cell* cell : elements(first)) {
    if (small_integer(force(cell)) < 1) throw RuntimeError("an axis needs a positive number");
    numbers.push_back(static_cast<std::size_t>(small_integer(force(cell))));
  }
  return primitive == Permute ? permute(numbers, *as<value::Tensor>(second).data)
                              : make_tensor(numbers, second);
}

Value Interpreter::permute(Position order, const TensorData& tensor) {
  View view = view_of(tensor);
  for (std::size_t& axis : order) --axis;
  for (std::size_t axis = 0; axis < view.axes.size(); ++axis) {
    if (order.size() != view.axes.size() || std::ranges::count(order, axis) != 1)
      throw RuntimeError("this is no order of the tensor's axes");
    view.axes[axis].label.reset();
  }
  return tabulate(permuted(std::move(view), order));
}

Value Interpreter::make_tensor(const Position& shape, const Value& components) {
  TensorData tensor;
  for (const std::size_t size : shape) tensor.axes.push_back({size, std::nullopt});
  const std::size_t count = count_components(tensor.axes);
  std::optional<value::Cons> next = uncons(components);
  for (; next && tensor.components.size() < count; next = uncons(force(next->tail)))
    tensor.components.push_back(next->head);
  if (next || tensor.components.size() < count)
    throw RuntimeError("this shape needs " + std::to_string(count) + " components");
  return tabulate(view_of(tensor));
}

void Interpreter::show_tensor(const TensorData& tensor, std::string& text) {
  const Position shape = shape_of(tensor.axes);
  if (shape.size() > 2) {
    for (const std::size_t& size : shape)
      text += (&size == shape.data() ? "(tensor [" : ", ") + std::to_string(size);
    text += "] [", show_all(tensor.components, text), text += "] )";
  } else {
    if (shape.size() == 2) text += "[| ";
    for (auto row = tensor.components.begin(); row != tensor.components.end();) {
      const auto end = row + static_cast<std::ptrdiff_t>(shape.back());
      text += row == tensor.components.begin() ? "[| " : ", [| ";
      show_all({std::exchange(row, end), end}, text), text += " |]";
    }
    if (shape.size() == 2) text += " |]";
  }
  for (const Axis& axis : tensor.axes) {
    if (axis.label) text.append(ast::mark_of(axis.label->kind)) += axis.label->symbol->as_index();
  }
}

}  // namespace matchsmith::egison::reference
