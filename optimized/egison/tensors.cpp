#include "optimized/egison/tensors.hpp"

#include <algorithm>

#include "optimized/egison/machine.hpp"

namespace matchsmith::egison::optimized {
namespace {

const Tensor* as_tensor(const Value& value) {
  const auto* it = std::get_if<value::Array>(&value);
  return it != nullptr ? it->tensor : nullptr;
}

// Adds the axis, or makes it one with an earlier axis that has its symbol. Gives its place.
std::size_t join(std::vector<Axis>& axes, const Axis& axis) {
  const auto same =
      axis.symbol == nullptr ? axes.end() : std::ranges::find(axes, axis.symbol, &Axis::symbol);
  if (same == axes.end()) return axes.push_back(axis), axes.size() - 1;
  if (same->size != axis.size)
    throw RuntimeError("two axes have the same index, but differ in size");
  if (same->kind != axis.kind) same->kind = ast::IndexKind::Both;
  same->stride += axis.stride;
  return static_cast<std::size_t>(same - axes.begin());
}

// Steps to the next position in row-major order. False after the last.
bool step_on(std::vector<std::size_t>& position, std::span<const Axis> axes) {
  for (std::size_t axis = axes.size(); axis-- > 0; position[axis] = 0) {
    if (++position[axis] < axes[axis].size) return true;
  }
  return false;
}

bool have_one_form(const Tensor* left, const Tensor* right) {
  if (left == nullptr || right == nullptr) return left == right;
  const auto is_dummy = [](const Axis& it) {
    return it.symbol != nullptr && it.symbol->is_dummy();
  };
  return std::ranges::equal(left->axes, right->axes, [&](const Axis& one, const Axis& other) {
    return one.size == other.size && one.kind == other.kind &&
           (one.symbol == other.symbol || (is_dummy(one) && is_dummy(other)));
  });
}

}  // namespace

std::vector<Cell*> components_of(const Tensor& tensor) {
  std::vector<Cell*> cells;
  std::vector<std::size_t> position(tensor.axes.size());
  do {
    std::size_t offset = 0;
    for (std::size_t i = 0; i < position.size(); ++i) offset += position[i] * tensor.axes[i].stride;
    cells.push_back(tensor.origin[offset]);
  } while (step_on(position, tensor.axes));
  return cells;
}

bool have_one_shape(const Tensor& left, const Tensor& right) {
  return std::ranges::equal(left.axes, right.axes, {}, &Axis::size, &Axis::size);
}

Value Tensors::make(const std::vector<Axis>& axes, Cell* const* origin) {
  if (axes.empty()) return machine_.force(*origin);
  Axis* own = machine_.arena.array<Axis>(axes.size());
  std::uninitialized_copy(axes.begin(), axes.end(), own);
  return value::Array{machine_.arena.make(Tensor{{own, axes.size()}, origin})};
}

std::span<Cell*> Tensors::lay_out(std::vector<Axis>& axes) {
  if (axes.size() > max_rank) throw LimitReached("a tensor would have over 64 axes");
  std::size_t count = 1;
  for (auto axis = axes.rbegin(); axis != axes.rend(); ++axis) {
    if (axis->size > max_components / count)
      throw LimitReached("a tensor would have over " + std::to_string(max_components) +
                         " components");
    axis->stride = std::exchange(count, count * axis->size);
  }
  machine_.budget.spend(count);
  return {machine_.arena.array<Cell*>(count), count};
}

Value Tensors::index(Value base, std::span<const Index> indices, OldLabels old) {
  const Keep keep(machine_.roots, base, indices);
  for (; !indices.empty() && kind_of(base) == Kind::Hash; indices = indices.subspan(1))
    base = machine_.entry(std::get<value::Hash>(base), machine_.force(indices[0].value));
  if (indices.empty()) return base;
  if (const Tensor* tensor = as_tensor(base)) return index_tensor(*tensor, indices, old);
  Arena& arena = machine_.arena;
  std::vector<Cell*> pairs;
  for (const auto& [kind, cell] : indices)
    pairs.push_back(arena.pair(arena.cell(value::Integer{static_cast<long>(kind)}), cell));
  return machine_.call_library("index'", {base, arena.list(pairs)});
}

Value Tensors::index_tensor(const Tensor& tensor, std::span<const Index> indices, OldLabels old) {
  std::vector<Axis> axes;
  std::span<const Axis> rest = tensor.axes;
  for (; old == OldLabels::Kept && !rest.empty() && rest[0].symbol != nullptr;
       rest = rest.subspan(1))
    axes.push_back(rest[0]);
  if (indices.size() > rest.size()) throw RuntimeError("there are more indices than axes");
  Cell* const* origin = tensor.origin;
  for (const Index& index : indices) {
    Axis axis{rest[0].size, rest[0].stride, nullptr, index.kind};
    rest = rest.subspan(1);
    const auto place_of = [&](Cell* cell) {
      const long place = Machine::index_of(machine_.force(cell));
      if (place < 1 || static_cast<std::size_t>(place) > axis.size)
        throw RuntimeError("the index " + std::to_string(place) + " is out of range");
      return static_cast<std::size_t>(place) - 1;
    };
    const auto* pair = std::get_if<value::Tuple>(&machine_.force(index.value));
    axis.symbol = lone_atom(index.value->value);
    if (pair != nullptr && pair->items.size() == 2) {
      const std::size_t first = place_of(pair->items[0]);
      const std::size_t last = place_of(pair->items[1]);
      if (last < first) throw RuntimeError("the slice is empty");
      origin += first * axis.stride;
      axis.size = last - first + 1;
      axis.symbol = lone_atom(machine_.call_library("fresh'", {machine_.arena.string("#")}));
    }
    if (axis.symbol != nullptr && axis.symbol->sort() == AtomSort::Symbol)
      join(axes, axis);
    else
      origin += place_of(index.value) * axis.stride;
  }
  for (const Axis& axis : rest) axes.push_back({axis.size, axis.stride});
  return make(axes, origin);
}

// Each argument walks its own array: `steps` holds its stride along each axis of the result.
Value Tensors::lift(const Value& function, Cells arguments) {
  const Keep keep(machine_.roots, function, arguments);
  bool has_a_tensor = false;
  for (Cell* argument : arguments) has_a_tensor |= as_tensor(machine_.force(argument)) != nullptr;
  if (!has_a_tensor) return machine_.apply(function, arguments);

  // A call never sees the temporary indices of another, so all can have the same.
  static const std::vector<AtomName> temporaries(max_rank, {AtomSort::Symbol, "t"});
  const std::size_t arity = arguments.size();
  std::vector<Axis> axes;
  std::vector<std::size_t> steps;
  std::vector<Cell* const*> origins;
  for (Cell* const& argument : arguments) {
    const Tensor* tensor = as_tensor(argument->value);
    origins.push_back(tensor != nullptr ? tensor->origin : &argument);
    std::size_t omitted = 0;
    for (Axis axis : tensor != nullptr ? tensor->axes : std::span<const Axis>()) {
      if (axis.symbol == nullptr) axis.symbol = &temporaries[omitted++];
      const std::size_t place = join(axes, axis);
      steps.resize(axes.size() * arity);
      steps[place * arity + origins.size() - 1] = axis.stride;
    }
  }

  Mapping* mapping = machine_.arena.make(Mapping{function, arity});
  std::span<Cell*> cells = lay_out(axes);
  std::vector<std::size_t> position(axes.size());
  for (Cell*& cell : cells) {
    Cell** own = machine_.arena.array<Cell*>(arity);
    for (std::size_t i = 0; i < arity; ++i) {
      std::size_t offset = 0;
      for (std::size_t axis = 0; axis < axes.size(); ++axis)
        offset += position[axis] * steps[axis * arity + i];
      own[i] = origins[i][offset];
    }
    cell = machine_.arena.cell(value::Component{mapping, own});
    step_on(position, axes);
  }
  const Keep keep_components(machine_.roots, Cells(cells));
  mapping->first = as_tensor(machine_.force(cells[0]));
  mapping->has_first = true;
  if (mapping->first != nullptr) cells = nest(axes, cells, *mapping->first);

  std::vector<Axis> released;
  std::vector<Axis> last;
  for (const Axis& axis : axes) {
    const bool is_temporary =
        std::ranges::any_of(std::span(temporaries).first(axes.size()),
                            [&](const AtomName& it) { return &it == axis.symbol; });
    if (axis.symbol != nullptr && !is_temporary)
      released.push_back(axis);
    else
      last.push_back({axis.size, axis.stride});
  }
  released.insert(released.end(), last.begin(), last.end());
  return make(released, cells.data());
}

// Appends the axes of the components, which are all like the first.
std::span<Cell*> Tensors::nest(std::vector<Axis>& axes, Cells outer, const Tensor& first) {
  std::vector<Axis> all = std::exchange(axes, {});
  all.insert(all.end(), first.axes.begin(), first.axes.end());
  const std::span<Cell*> cells = lay_out(all);
  const std::size_t each = cells.size() / outer.size();
  for (std::size_t i = 0; i < cells.size(); ++i)
    cells[i] = machine_.arena.cell(value::InnerComponent{outer[i / each], i % each});
  for (const Axis& axis : all) join(axes, axis);
  return cells;
}

Value Tensors::compute(const value::Component& component) {
  const Mapping& mapping = *component.mapping;
  const Cells arguments{component.arguments, mapping.arity};
  const auto* builtin = std::get_if<value::Builtin>(&mapping.function);
  const bool is_arithmetic =
      builtin != nullptr && mapping.arity == 2 && builtin->info.primitive <= Primitive::RawPower;
  if (is_arithmetic) machine_.force(arguments[0]);
  const Value result = is_arithmetic
                           ? machine_.operate(builtin->info.primitive, arguments[0]->value,
                                              machine_.force(arguments[1]))
                           : machine_.apply(mapping.function, arguments);
  if (mapping.has_first && !have_one_form(mapping.first, as_tensor(result)))
    throw RuntimeError("the results for two components differ in shape or indices");
  return result;
}

Value Tensors::compute(const value::InnerComponent& component) {
  const Tensor& tensor = *as_tensor(machine_.force(component.whole));
  std::size_t offset = 0;
  std::size_t rest = component.number;
  for (auto axis = tensor.axes.rbegin(); axis != tensor.axes.rend(); rest /= axis++->size)
    offset += rest % axis->size * axis->stride;
  return machine_.force(tensor.origin[offset]);
}

Value Tensors::from_list(const std::vector<std::size_t>& shape, const Value& list) {
  std::vector<Axis> axes;
  axes.reserve(shape.size());
  for (const std::size_t size : shape) axes.push_back({size, 0});
  const std::span<Cell*> cells = lay_out(axes);
  std::ranges::fill(cells, nullptr);
  const Keep keep(machine_.roots, Cells(cells));
  const value::Cons* cons = as_list(list);
  std::size_t count = 0;
  for (; cons != nullptr && count < cells.size(); cons = as_list(machine_.force(cons->tail)))
    cells[count++] = cons->head;
  if (cons != nullptr || count < cells.size())
    throw RuntimeError("this shape needs " + std::to_string(cells.size()) + " components");
  return make(axes, cells.data());
}

Value Tensors::permute(const std::vector<std::size_t>& order, const Tensor& tensor) {
  std::vector<Axis> axes;
  for (const std::size_t number : order) {
    if (number > tensor.axes.size() || std::ranges::count(order, number) > 1) break;
    axes.push_back({tensor.axes[number - 1].size, tensor.axes[number - 1].stride});
  }
  if (axes.size() != order.size() || axes.size() != tensor.axes.size())
    throw RuntimeError("this is no order of the tensor's axes");
  return make(axes, tensor.origin);
}

Value Tensors::inspect(Primitive primitive, const Value& first, const Value& second) {
  using enum Primitive;
  Arena& arena = machine_.arena;
  const Tensor* tensor = as_tensor(first);
  std::vector<Cell*> items;
  if (primitive == Components) {
    items = tensor != nullptr ? components_of(*tensor) : std::vector{arena.cell(first)};
    return machine_.budget.spend(items.size()), arena.list(items);
  }
  if (primitive == Shape || primitive == Labels) {
    for (const Axis& axis : tensor != nullptr ? tensor->axes : std::span<const Axis>()) {
      if (primitive == Shape)
        items.push_back(arena.cell(value::Integer{static_cast<long>(axis.size)}));
      else if (axis.symbol != nullptr)
        items.push_back(arena.pair(arena.cell(value::Integer{static_cast<long>(axis.kind)}),
                                   arena.cell(machine_.scalars.value_of(axis.symbol))));
    }
    return arena.list(items);
  }
  if (primitive == Append) {
    std::vector<Index> indices;
    for (Cell* cell : machine_.elements(second)) {
      const Cells pair = expect<value::Tuple>(machine_.force(cell), "a tuple").items;
      const long kind = pair.size() == 2 ? Machine::index_of(machine_.force(pair[0])) : -1;
      if (kind < 0 || kind > static_cast<long>(ast::IndexKind::User))
        throw RuntimeError("no index is this");
      indices.push_back({static_cast<ast::IndexKind>(kind), pair[1]});
    }
    return index(first, indices, OldLabels::Kept);
  }
  std::vector<std::size_t> numbers;
  for (Cell* cell : machine_.elements(first)) {
    const long number = Machine::index_of(machine_.force(cell));
    if (number < 1) throw RuntimeError("an axis needs a positive number");
    numbers.push_back(static_cast<std::size_t>(number));
  }
  return primitive == Permute ? permute(numbers, *expect<value::Array>(second, "a tensor").tensor)
                              : from_list(numbers, second);
}

void Tensors::show(const Tensor& tensor, std::string& text) {
  const std::vector<Cell*> cells = components_of(tensor);
  const std::size_t rank = tensor.axes.size();
  const std::size_t width = rank == 2 ? tensor.axes[1].size : cells.size();
  for (std::size_t i = 0; rank > 2 && i < rank; ++i)
    text += (i == 0 ? "(tensor [" : ", ") + std::to_string(tensor.axes[i].size);
  text += rank > 2 ? "] [" : rank == 2 ? "[| [| " : "[| ";
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i > 0) text += i % width == 0 ? " |], [| " : ", ";
    machine_.show(machine_.force(cells[i]), text);
  }
  text += rank > 2 ? "] )" : rank == 2 ? " |] |]" : " |]";
  for (const Axis& axis : tensor.axes) {
    if (axis.symbol != nullptr) text.append(ast::mark_of(axis.kind)) += axis.symbol->as_index();
  }
}

}  // namespace matchsmith::egison::optimized
