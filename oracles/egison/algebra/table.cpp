#include "oracles/egison/algebra/table.hpp"

#include <algorithm>
#include <numeric>

#include "syntax/limits.hpp"

namespace matchsmith::egison::oracles {
namespace {

constexpr std::size_t most_entries = 20'000;

Slots distinct(const Slots& slots) {
  Slots result;
  for (const Slot& slot : slots) {
    const auto same = std::ranges::find(result, slot.symbol, &Slot::symbol);
    if (same == result.end()) {
      result.push_back(slot);
    } else {
      if (same->size != slot.size) throw Invalid("two axes with one symbol differ in size");
      if (same->kind != slot.kind) same->kind = ast::IndexKind::Both;
    }
  }
  return result;
}

void loop(const Slots& slots, std::size_t depth, Assignment& assignment,
          const std::function<void()>& body) {
  if (depth == slots.size()) return body();
  for (std::size_t value = 0; value < slots[depth].size; ++value) {
    assignment[slots[depth].symbol] = value;
    loop(slots, depth + 1, assignment, body);
  }
}

// No symbol of a program starts with a space.
bool is_temporary(const std::string& symbol) { return symbol.starts_with(' '); }

Table in_order(const Slots& slots, const Table& table) {
  return tabulated(slots, [&](const Assignment& it) { return table.at(it); });
}

std::size_t side_of(const Table& matrix) {
  if (matrix.slots.size() != 2 || matrix.slots[0].size != matrix.slots[1].size)
    throw Invalid("the matrix is not square");
  if (matrix.slots[0].size > 6) throw Unsupported();
  return matrix.slots[0].size;
}

// Calls `each` with every permutation and its sign.
void permute(std::size_t count,
             const std::function<void(const std::vector<std::size_t>&, long)>& each) {
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  do {
    std::vector<std::vector<std::size_t>> members;
    members.reserve(count);
    for (const std::size_t it : order) members.push_back({it});
    each(order, sign_of(members));
  } while (std::next_permutation(order.begin(), order.end()));
}

}  // namespace

const Quantity& Table::at(const Assignment& assignment) const {
  std::size_t index = 0;
  for (const Slot& slot : slots) index = index * slot.size + assignment.at(slot.symbol);
  return entries[index];
}

Table tabulated(const Slots& slots, const std::function<Quantity(const Assignment&)>& entry) {
  Table result(distinct(slots), {});
  Assignment assignment;
  loop(result.slots, 0, assignment, [&] {
    if (result.entries.size() == most_entries)
      throw LimitReached("a tensor is too large for loops");
    result.entries.push_back(entry(assignment));
  });
  return result;
}

Table completed(Table table, const std::string& prefix) {
  std::size_t count = 0;
  for (Slot& slot : table.slots) {
    if (slot.symbol.empty()) slot = {slot.size, prefix + std::to_string(++count)};
  }
  return table;
}

Table released(Table table, const std::function<bool(const std::string&)>& passes) {
  const auto is_omitted = [](const Slot& it) { return it.symbol.starts_with(" omitted"); };
  table = completed(std::move(table), " omitted");
  Slots order = table.slots;
  const auto kept = std::stable_partition(order.begin(), order.end(), [&](const Slot& it) {
    return !is_omitted(it) && !passes(it.symbol);
  });
  Table result = in_order(order, table);
  for (auto slot = result.slots.begin() + (kept - order.begin()); slot != result.slots.end();
       ++slot)
    *slot = {slot->size, ""};
  return result;
}

Table mapped(std::vector<Table> operands, const Operation& operation) {
  Slots slots;
  for (Table& operand : operands) {
    operand = completed(std::move(operand), " shared");
    slots.insert(slots.end(), operand.slots.begin(), operand.slots.end());
  }
  const auto result_at = [&](const Assignment& assignment) {
    std::vector<Quantity> arguments;
    arguments.reserve(operands.size());
    for (const Table& operand : operands) arguments.push_back(operand.at(assignment));
    return operation(arguments);
  };
  if (slots.empty()) return result_at({});

  std::vector<Table> results;
  const Table numbers = tabulated(slots, [&](const Assignment& it) {
    results.push_back(completed(result_at(it), " own"));
    return Quantity{static_cast<long>(results.size() - 1)};
  });
  // Each result has dummies of its own, so all take the symbols of the first.
  for (Table& result : results) {
    if (!std::ranges::equal(result.slots, results[0].slots, {}, &Slot::size, &Slot::size))
      throw Unsupported();
    result.slots = results[0].slots;
  }
  slots.insert(slots.end(), results[0].slots.begin(), results[0].slots.end());
  const auto entry = [&](const Assignment& it) {
    return results[static_cast<std::size_t>(numbers.at(it).value.real())].at(it);
  };
  return released(tabulated(slots, entry), is_temporary);
}

Table summed(Table table) {
  table = completed(std::move(table), " free");
  Slots kept;
  Slots gone;
  for (const Slot& slot : table.slots)
    (slot.kind == ast::IndexKind::Both ? gone : kept).push_back(slot);
  const auto sum = [&](Assignment assignment) {
    Dual total;
    loop(gone, 0, assignment, [&] { total = total + table.at(assignment).value; });
    return Quantity{total};
  };
  return released(tabulated(kept, sum), is_temporary);
}

Table transposed(const std::vector<std::string>& symbols, Table table) {
  Slots order;
  for (const std::string& symbol : symbols) {
    const auto found = std::ranges::find(table.slots, symbol, &Slot::symbol);
    if (found == table.slots.end()) return table;
    order.push_back(*found);
  }
  table = completed(std::move(table), " free");
  order.insert(order.end(), table.slots.begin(), table.slots.end());
  return released(in_order(order, table), is_temporary);
}

Table antisymmetrized(Table table) {
  const auto degree = static_cast<std::size_t>(std::ranges::count(table.slots, "", &Slot::symbol));
  const auto name = [](std::size_t place) { return " form" + std::to_string(place + 1); };
  for (std::size_t i = table.slots.size() - degree; i < table.slots.size(); ++i) {
    if (table.slots[i].size != table.slots.back().size)
      throw Invalid("a form's axes differ in size");
  }
  table = completed(std::move(table), " form");
  const auto mean = [&](const Assignment& assignment) {
    Dual total;
    long count = 0;
    permute(degree, [&](const std::vector<std::size_t>& order, long sign) {
      Assignment moved = assignment;
      for (std::size_t i = 0; i < degree; ++i) moved[name(i)] = assignment.at(name(order[i]));
      total = total + Dual(sign) * table.at(moved).value;
      ++count;
    });
    return Quantity{total / count};
  };
  return released(tabulated(table.slots, mean), is_temporary);
}

long sign_of(const std::vector<std::vector<std::size_t>>& members) {
  long sign = 1;
  for (std::size_t i = 0; i < members.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j)
      sign *= members[j] < members[i] ? 1 : members[j] == members[i] ? 0 : -1;
  }
  return sign;
}

// Leibniz's formula.
Dual determinant(const Table& matrix) {
  const std::size_t side = side_of(matrix);
  Dual total;
  permute(side, [&](const std::vector<std::size_t>& order, long sign) {
    Dual product = sign;
    for (std::size_t row = 0; row < side; ++row)
      product = product * matrix.entries[row * side + order[row]].value;
    total = total + product;
  });
  return total;
}

// Cramer's rule.
Table inverted(const Table& matrix) {
  const std::size_t side = side_of(matrix);
  const Dual scale = inverse(determinant(matrix));
  Table result({{side, ""}, {side, ""}}, {});
  for (std::size_t i = 0; i < side * side; ++i) {
    Table changed = matrix;
    for (std::size_t row = 0; row < side; ++row)
      changed.entries[row * side + i / side] = {row == i % side ? 1 : 0};
    result.entries.push_back({determinant(changed) * scale});
  }
  return result;
}

}  // namespace matchsmith::egison::oracles
