// Tensors by explicit loops: one for each symbol, and every component computed at once.
#pragma once

#include <functional>
#include <map>

#include "oracles/egison/algebra/dual.hpp"
#include "syntax/egison/indices.hpp"

namespace matchsmith::egison::oracles {

// The program is wrong at every point, as when two sizes differ.
struct Invalid : std::runtime_error {
  using std::runtime_error::runtime_error;
};
// The model has no meaning for the expression.
struct Unsupported {};

// What the form of an expression says, if all its symbols are positive.
enum class Sign { Unknown, Positive, Negative };

struct Quantity {
  Dual value;
  Sign sign = Sign::Unknown;
  std::string symbol;  // if the expression is one
};

struct Slot {
  std::size_t size;
  std::string symbol;  // empty if the axis is omitted
  ast::IndexKind kind = ast::IndexKind::Lower;
};
using Slots = std::vector<Slot>;
using Assignment = std::map<std::string, std::size_t>;  // from 0

// With no slots, it is a scalar.
struct Table {
  Slots slots;
  std::vector<Quantity> entries;  // the last slot varies fastest

  Table(Quantity scalar) : entries{std::move(scalar)} {}
  Table(Slots own_slots, std::vector<Quantity> own_entries)
      : slots(std::move(own_slots)), entries(std::move(own_entries)) {}

  // Every slot must have a symbol. Several may have the same.
  [[nodiscard]] const Quantity& at(const Assignment& assignment) const;
};

// Loops over each symbol of the slots once, in the order in which they first come.
Table tabulated(const Slots& slots, const std::function<Quantity(const Assignment&)>& entry);

// Gives the omitted axes the symbols `prefix`1, `prefix`2, and so on.
Table completed(Table table, const std::string& prefix);
// The slots whose symbols pass go behind the others, and lose their symbols.
Table released(Table table, const std::function<bool(const std::string&)>& passes);

using Operation = std::function<Table(const std::vector<Quantity>&)>;
// A call with scalar parameters.
Table mapped(std::vector<Table> operands, const Operation& operation);
// The sum over every symbol that is both upper and lower.
Table summed(Table table);
// Unchanged if it lacks one of the symbols.
Table transposed(const std::vector<std::string>& symbols, Table table);
Table antisymmetrized(Table table);
// -1 or 1, or 0 if two are equal.
long sign_of(const std::vector<std::vector<std::size_t>>& members);

Dual determinant(const Table& matrix);
Table inverted(const Table& matrix);

}  // namespace matchsmith::egison::oracles
