#include "optimized/egison/scalars.hpp"

#include <algorithm>

#include "optimized/egison/machine.hpp"

namespace matchsmith::egison::optimized {
namespace {

bool is_integer(const Value& value, long number) {
  const auto* integer = std::get_if<value::Integer>(&value);
  return integer != nullptr && integer->value == number;
}

// What an operation with 0 or 1 gives, if that is one of its operands. Sparse tensors have many.
const Value* unchanged_operand(Primitive raw, const Value& left, const Value& right) {
  using enum Primitive;
  const long neutral = raw == RawAdd || raw == RawSubtract ? 0 : 1;
  if (is_integer(right, neutral)) return &left;
  if ((raw == RawAdd || raw == RawMultiply) && is_integer(left, neutral)) return &right;
  if (raw == RawMultiply && is_integer(left, 0)) return &left;
  return raw == RawMultiply && is_integer(right, 0) ? &right : nullptr;
}

}  // namespace

const AtomName* lone_atom(const Value& value) {
  const auto* scalar = std::get_if<value::Symbolic>(&value);
  return scalar != nullptr ? scalar->scalar->lone : nullptr;
}

bool is_bare(const Value& scalar) {
  if (kind_of(scalar) == Kind::Integer) return as_rational(scalar) >= 0;
  const AtomName* atom = lone_atom(scalar);
  return atom != nullptr && atom->sort() != AtomSort::Application;
}

std::string text_of(const Scalar& scalar) {
  if (scalar.lone != nullptr) return scalar.lone->text();
  const auto texts = [&](Side side) {
    std::vector<TermText> terms;
    for (Term& term : terms_of(*scalar.fraction, side))
      terms.push_back({term.coefficient.get_str(), std::move(term.factors)});
    return terms;
  };
  return text_of_fraction(texts(Side::Above), texts(Side::Below));
}

FractionPtr Scalars::fraction_of(const Value& value) {
  const auto* it = std::get_if<value::Symbolic>(&value);
  return it != nullptr ? it->scalar->fraction : Field::constant(as_rational(value));
}

Value Scalars::make(FractionPtr fraction, bool is_rewritten) {
  if (atoms_of(*fraction).empty()) return machine_.arena.number(number_of(*fraction));
  const std::size_t bytes = bytes_of(*fraction);
  const AtomName* lone = lone_atom(*fraction);
  return value::Symbolic{machine_.arena.own<Scalar>(
      bytes, Scalar{std::move(fraction), lone, is_rewritten || lone != nullptr})};
}

void Scalars::trace(Tracer& tracer) const {
  for (const Atom& atom : atoms_) {
    tracer(atom.cell);
    tracer(atom.parts);
    if (atom.rules) tracer(atom.rules->lower);
  }
}

Value Scalars::operate(Primitive primitive, const Value& left, const Value& right) {
  using enum Primitive;
  const Primitive raw = raw_form_of(primitive).value();
  for (const Value* side : {&left, &right}) {
    if (kind_of(*side) > Kind::Scalar) wrong_kind("an exact scalar", *side);
  }
  if (const Value* same = unchanged_operand(raw, left, right)) {
    const auto* it = std::get_if<value::Symbolic>(same);
    if (it == nullptr || it->scalar->is_rewritten || raw == primitive) return *same;
  }
  const bool is_of_e = lone_atom(left) != nullptr && lone_atom(left)->text() == "e";
  if (raw == RawPower && (kind_of(right) != Kind::Integer || (is_of_e && primitive == Power)))
    return machine_.call_library("raise'", {left, right});
  Field field(machine_.budget);
  const FractionPtr first = fraction_of(left);
  const FractionPtr second = fraction_of(right);
  FractionPtr result = raw == RawAdd        ? field.add(*first, *second)
                       : raw == RawSubtract ? field.subtract(*first, *second)
                       : raw == RawMultiply ? field.multiply(*first, *second)
                       : raw == RawDivide   ? field.divide(*first, *second)
                                            : field.power(*first, as_rational(right).get_num());
  return raw == primitive ? make(std::move(result), false) : rewritten(std::move(result));
}

const Scalars::Rules& Scalars::rules_of(const AtomName* name) {
  Atom& atom = known(name);
  if (atom.rules) return *atom.rules;
  const Cells rule =
      expect<value::Tuple>(machine_.call_library("powerRule'", {atom.cell->value}), "a pair").items;
  const Keep keep(machine_.roots, rule);
  std::string family;
  machine_.show(machine_.call_library("family'", {atom.cell->value}), family);
  const auto least = static_cast<unsigned long>(Machine::index_of(machine_.force(rule[0])));
  return atom.rules.emplace(Rules{
      least, rule[1],
      family == "()" ? 0 : families_.try_emplace(family, families_.size() + 1).first->second});
}

FractionPtr Scalars::lower_powers(FractionPtr fraction) {
  const auto least = [&](const AtomName* atom) { return rules_of(atom).least_power; };
  const std::span<const AtomName* const> atoms = atoms_of(*fraction);
  if (std::ranges::none_of(atoms, least)) return fraction;
  const std::vector<long> degrees = degrees_of(*fraction);
  bool has_a_high_power = false;
  for (std::size_t i = 0; i < atoms.size(); ++i)
    has_a_high_power |= least(atoms[i]) > 0 && degrees[i] >= static_cast<long>(least(atoms[i]));
  if (!has_a_high_power) return fraction;

  const PowerRules rules{least, [&](const AtomName* atom, unsigned long exponent) {
                           FractionPtr& lowered = known(atom).lowered[exponent];
                           if (lowered != nullptr) return lowered;
                           const Value lower = machine_.force(rules_of(atom).lower);
                           Cell* k =
                               machine_.arena.cell(value::Integer{static_cast<long>(exponent)});
                           return lowered = fraction_of(machine_.apply(lower, {&k, 1}));
                         }};
  Field field(machine_.budget);
  const FractionPtr above = field.lower_powers(Field::side_of(*fraction, Side::Above), rules);
  return field.divide(*above, *field.lower_powers(Field::side_of(*fraction, Side::Below), rules));
}

bool Scalars::can_merge(const Fraction& fraction) {
  const auto family = [&](const AtomName* atom) { return rules_of(atom).family; };
  if (std::ranges::none_of(atoms_of(fraction), family)) return false;
  std::vector<std::size_t> seen;
  for (const Side side : {Side::Above, Side::Below}) {
    for (const Term& term : terms_of(fraction, side)) {
      seen.clear();
      for (const Factor& factor : term.factors) {
        const std::size_t own = family(factor.atom);
        if (own > 0 && (factor.exponent > 1 || std::ranges::count(seen, own) > 0)) return true;
        seen.push_back(own);
      }
    }
  }
  return false;
}

// As the library's `rewrite'`.
Value Scalars::rewritten(FractionPtr fraction) {
  while (can_merge(*(fraction = lower_powers(std::move(fraction)))))
    fraction = fraction_of(machine_.call_library("merge'", {make(fraction, false)}));
  return make(std::move(fraction), true);
}

Value Scalars::make_atom(const Value& spelling, const Value& parts) {
  const Cells items = expect<value::Tuple>(spelling, "a tuple").items;
  const long number = items.size() == 2 ? Machine::index_of(machine_.force(items[0])) : -1;
  if (number < 0 || number > static_cast<long>(AtomSort::Quote))
    throw RuntimeError("no atom is this");
  const auto sort = static_cast<AtomSort>(number);
  std::string text;
  for (Cell* cell : machine_.elements(machine_.force(items[1]))) {
    const Value& piece = machine_.force(cell);
    if (const auto* string = std::get_if<value::String>(&piece))
      text += *string->text;
    else if (kind_of(piece) > Kind::Scalar)
      wrong_kind("an exact scalar", piece);
    else if (is_bare(piece))
      machine_.show(piece, text);
    else
      text += '(', machine_.show(piece, text), text += ')';
  }
  if (const auto found = by_text_.find({sort, text}); found != by_text_.end())
    return found->second->cell->value;
  machine_.arena.charge(sizeof(Atom) + 2 * text.size());
  Atom& atom = atoms_.emplace_back(sort, std::move(text));
  by_text_[{sort, atom.text()}] = &atom;
  atom.parts = parts;
  atom.cell = machine_.arena.cell(make(Field::atom(&atom), true));
  return atom.cell->value;
}

Value Scalars::terms(const Fraction& fraction) {
  Arena& arena = machine_.arena;
  std::vector<Cell*> all;
  std::vector<Cell*> factors;
  for (const Term& term : terms_of(fraction, Side::Above)) {
    machine_.budget.spend(1 + term.factors.size());
    factors.clear();
    for (const auto& [atom, exponent] : term.factors)
      factors.push_back(
          arena.pair(known(atom).cell, arena.cell(value::Integer{static_cast<long>(exponent)})));
    all.push_back(
        arena.pair(arena.cell(arena.number(term.coefficient)), arena.cell(arena.list(factors))));
  }
  return arena.list(all);
}

Value Scalars::inspect(Primitive primitive, const Value& first, const Value& second) {
  using enum Primitive;
  if (primitive == MakeAtom) return make_atom(first, second);
  if (primitive == PartsOf)
    return lone_atom(first) != nullptr ? known(lone_atom(first)).parts : value::Tuple{};
  const FractionPtr fraction = fraction_of(first);
  if (primitive == Terms) return terms(*fraction);
  if (primitive == Numerator || primitive == Denominator)
    return make(Field::side_of(*fraction, primitive == Numerator ? Side::Above : Side::Below),
                false);
  if (primitive == Partial) {
    if (lone_atom(second) == nullptr) wrong_kind("an atom", second);
    return make(Field(machine_.budget).partial(*fraction, lone_atom(second)), false);
  }
  std::vector<Cell*> atoms;
  for (const AtomName* atom : atoms_of(*fraction)) atoms.push_back(known(atom).cell);
  return machine_.arena.list(atoms);
}

}  // namespace matchsmith::egison::optimized
