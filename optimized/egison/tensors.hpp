// The machine's tensors. A tensor is a view, with a stride for each axis, so selecting, transposing
// and taking a diagonal copy no component.
#pragma once

#include "optimized/egison/value.hpp"
#include "syntax/egison/trusted/scalars.hpp"

namespace matchsmith::egison::optimized {

class Machine;

struct Axis {
  std::size_t size;
  std::size_t stride;
  const AtomName* symbol = nullptr;  // null on an omitted axis, and those come last
  ast::IndexKind kind = ast::IndexKind::Lower;
};

struct Tensor {
  std::span<const Axis> axes;  // at least one
  Cell* const* origin;
};

// What the components of one call with scalar parameters share.
struct Mapping {
  Value function;
  std::size_t arity;
  // What the first component was: a tensor like this one, or if it is null, no tensor.
  const Tensor* first = nullptr;
  bool has_first = false;
};

// In row-major order.
std::vector<Cell*> components_of(const Tensor& tensor);
bool have_one_shape(const Tensor& left, const Tensor& right);

struct Index {
  ast::IndexKind kind;
  Cell* value;
};
enum class OldLabels { Replaced, Kept };

class Tensors {
 public:
  explicit Tensors(Machine& machine) : machine_(machine) {}

  // Of any value.
  Value index(Value base, std::span<const Index> indices, OldLabels old);
  Value lift(const Value& function, Cells arguments);
  // MakeTensor, Shape, Components, Labels, Append or Permute.
  Value inspect(Primitive primitive, const Value& first, const Value& second);
  void show(const Tensor& tensor, std::string& text);

  Value compute(const value::Component& component);
  Value compute(const value::InnerComponent& component);

 private:
  Value index_tensor(const Tensor& tensor, std::span<const Index> indices, OldLabels old);
  Value make(const std::vector<Axis>& axes, Cell* const* origin);
  // Sets the strides of a row-major array, and gives room for it.
  std::span<Cell*> lay_out(std::vector<Axis>& axes);
  std::span<Cell*> nest(std::vector<Axis>& axes, Cells outer, const Tensor& first);
  Value from_list(const std::vector<std::size_t>& shape, const Value& list);
  Value permute(const std::vector<std::size_t>& order, const Tensor& tensor);

  Machine& machine_;
};

}  // namespace matchsmith::egison::optimized
