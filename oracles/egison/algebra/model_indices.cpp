// Indexing, and declarations with indices.
#include <algorithm>

#include "oracles/egison/algebra/model.hpp"

namespace matchsmith::egison::oracles {
namespace {

using Places = std::vector<std::size_t>;

// Takes the places of one member from `next` on, sorted as its symmetry says. Multiplies the sign.
Places sorted_member(const ast::IndexDeclaration& index, const Places& places, std::size_t& next,
                     long& sign) {
  using enum ast::decl::Group::Symmetry;
  const auto* group = std::get_if<ast::decl::Group>(&index.form);
  if (group == nullptr) return {places[next++]};
  std::vector<Places> members;
  for (const ast::IndexDeclaration& member : group->members)
    members.push_back(sorted_member(member, places, next, sign));
  if (group->symmetry == Antisymmetric) sign *= sign_of(members);
  if (group->symmetry != Joined) std::ranges::sort(members);
  Places all;
  for (const Places& member : members) all.insert(all.end(), member.begin(), member.end());
  return all;
}

}  // namespace

Table Model::indexed(const ast::expr::Indexed& indexed, const Scope& scope) {
  const auto* named = std::get_if<ast::expr::Variable>(&indexed.base->form);
  std::string name = named != nullptr ? named->name : "";
  for (const ast::Subscript& it : indexed.subscripts) name = ast::with_kind(name, it.kind);
  const auto is_mark = [](const ast::Subscript& it) { return it.kind == ast::IndexKind::User; };
  const ast::Expr* definition = named != nullptr ? definition_of(name) : nullptr;
  const auto* derived =
      definition != nullptr ? std::get_if<ast::expr::Derived>(&definition->form) : nullptr;
  if (derived != nullptr && std::holds_alternative<ast::derived::FunctionSymbol>(derived->form) &&
      std::ranges::all_of(indexed.subscripts, is_mark)) {
    std::function<Table(const Scope&)> marked = [&](const Scope& in) { return variable(name, in); };
    for (const ast::Subscript& mark : indexed.subscripts) {
      marked = [this, marked, by = scalar(*mark.value, scope).symbol](const Scope& in) {
        return derivative(marked, by, in);
      };
    }
    return marked(scope);
  }

  const Table base = named != nullptr ? variable(name, scope) : evaluate(*indexed.base, scope);
  if (base.slots.empty()) throw Unsupported();
  // For each axis, the symbol that runs along it from an offset. One that is selected has none.
  Slots along = base.slots;
  Places offsets(along.size());
  std::size_t axis = 0;
  for (Slot& slot : along) {
    if (!indexed.appends) slot = {slot.size, ""};
    if (!slot.symbol.empty()) ++axis;
  }
  if (axis + indexed.subscripts.size() > along.size()) throw Invalid("there are too many indices");
  std::vector<bool> is_selected(along.size());
  const auto place_of = [&](const Quantity& it) {
    const long place = integer_of(it).value_or(0);
    if (place < 1 || place > static_cast<long>(along[axis].size))
      throw Invalid("an index is wrong");
    return static_cast<std::size_t>(place - 1);
  };
  for (const ast::Subscript& it : indexed.subscripts) {
    const auto* slice = std::get_if<ast::expr::Tuple>(&it.value->form);
    if (!it.bounds.empty() || (slice != nullptr && slice->items.size() != 2)) throw Unsupported();
    const Quantity given = slice != nullptr ? fresh("#") : scalar(*it.value, scope);
    if (slice != nullptr) {
      offsets[axis] = place_of(scalar(slice->items[0], scope));
      const std::size_t last = place_of(scalar(slice->items[1], scope));
      if (last < offsets[axis]) throw Invalid("a slice is empty");
      along[axis].size = last - offsets[axis] + 1;
    } else if (given.symbol.empty()) {
      if (!integer_of(given)) throw Unsupported();  // such as `x + 0`
      offsets[axis] = place_of(given);
      is_selected[axis] = true;
    }
    along[axis] = {along[axis].size, given.symbol, it.kind};
    ++axis;
  }
  along = completed({along, {}}, " rest").slots;
  Slots slots;
  for (axis = 0; axis < along.size(); ++axis) {
    if (!is_selected[axis]) slots.push_back(along[axis]);
  }
  const auto entry = [&](const Assignment& assignment) {
    std::size_t index = 0;
    for (std::size_t i = 0; i < along.size(); ++i)
      index = index * base.slots[i].size + offsets[i] +
              (is_selected[i] ? 0 : assignment.at(along[i].symbol));
    return base.entries[index];
  };
  return released(tabulated(slots, entry),
                  [](const std::string& symbol) { return symbol.starts_with(" rest"); });
}

Table Model::declared(const ast::derived::Declared& declared, const ast::Expr& body, Scope scope) {
  if (declared.is_function) throw Unsupported();
  std::vector<std::string> symbols;
  for (const ast::decl::Single& index : ast::singles_of(declared.indices)) {
    const Quantity symbol = fresh(index.name);
    scope.locals.insert_or_assign(index.name, symbol);
    symbols.push_back(symbol.symbol);
  }
  Table plain = transposed(symbols, evaluate(body, scope));
  if (plain.slots.size() < symbols.size()) throw Unsupported();
  for (std::size_t i = 0; i < plain.slots.size(); ++i) plain.slots[i].symbol = std::to_string(i);
  const auto entry = [&](Assignment assignment) {
    Places places;
    for (const Slot& slot : plain.slots) places.push_back(assignment.at(slot.symbol));
    long sign = 1;
    std::size_t next = 0;
    std::size_t axis = 0;
    for (const ast::IndexDeclaration& index : declared.indices) {
      for (const std::size_t place : sorted_member(index, places, next, sign)) {
        if (place >= plain.slots[axis].size) throw Unsupported();
        assignment[plain.slots[axis++].symbol] = place;
      }
    }
    return sign == 1 ? plain.at(assignment) : Quantity{Dual(sign) * plain.at(assignment).value};
  };
  return released(tabulated(plain.slots, entry), [](const std::string&) { return true; });
}

}  // namespace matchsmith::egison::oracles
