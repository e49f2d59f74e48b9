// The primitives on scalars. The library has the rules that rewrite them.
#include "reference/egison/interpreter.hpp"

namespace matchsmith::egison::reference {

const AtomName* lone_atom(const Value& value) {
  const auto* scalar = std::get_if<value::Scalar>(&value);
  if (scalar == nullptr || scalar->fraction->denominator != constant(1)) return nullptr;
  const AtomName* first = *atoms_of(*scalar->fraction).begin();
  return scalar->fraction->numerator == Polynomial{{Monomial{{first, 1}}, 1}} ? first : nullptr;
}

bool is_bare(const Value& scalar) {
  if (classify(scalar) == Kind::Integer) return std::get<value::Number>(scalar).exact >= 0;
  const AtomName* atom = lone_atom(scalar);
  return atom != nullptr && atom->sort() != AtomSort::Application;
}

Fraction Interpreter::fraction_of(const Value& value) {
  if (const auto* scalar = std::get_if<value::Scalar>(&value)) return *scalar->fraction;
  if (classify(value) > Kind::Scalar) mismatch("an exact scalar", value);
  const mpq_class& number = as<value::Number>(value).exact;
  return {constant(number.get_num()), constant(number.get_den())};
}

Value Interpreter::scalar(Fraction fraction) {
  constexpr std::size_t bytes_of_a_node = 64;
  if (fraction.numerator.empty()) return value::Number{0};
  if (atoms_of(fraction).empty())
    return value::Number{
        mpq_class(fraction.numerator.begin()->second, fraction.denominator.begin()->second)};
  for (const Polynomial* part : {&fraction.numerator, &fraction.denominator}) {
    for (const auto& [monomial, coefficient] : *part)
      heap.charge((2 + monomial.size()) * bytes_of_a_node +
                  mpz_size(coefficient.get_mpz_t()) * sizeof(mp_limb_t));
  }
  return value::Scalar{heap.make(std::move(fraction))};
}

Value Interpreter::operate(Primitive primitive, const Value& left, const Value& right) {
  using enum Primitive;
  const std::optional<Primitive> raw = raw_form_of(primitive);
  if (classify(left) == Kind::Scalar && (primitive == Numerator || primitive == Denominator)) {
    const Fraction whole = fraction_of(left);
    return scalar({primitive == Numerator ? whole.numerator : whole.denominator});
  }
  if (!raw) return arithmetic(primitive, left, right, budget);
  if (classify(left) == Kind::Tensor || classify(right) == Kind::Tensor)
    return lift(value::Builtin{{primitive, 2}, {}}, {heap.ready(left), heap.ready(right)});
  const bool has_atoms = classify(left) == Kind::Scalar || classify(right) == Kind::Scalar;
  const bool is_root =
      raw == RawPower && classify(right) == Kind::Rational && classify(left) != Kind::Float;
  if (!has_atoms && !is_root) return arithmetic(*raw, left, right, budget);

  const Fraction first = fraction_of(left);
  const Fraction second = fraction_of(right);
  const bool is_of_e = lone_atom(left) != nullptr && lone_atom(left)->text() == "e";
  if (raw == RawPower && (classify(right) != Kind::Integer || (is_of_e && primitive == Power)))
    return call_library("raise'", {left, right});
  Field field(budget);
  const Value result =
      scalar(raw == RawAdd        ? field.add(first, second)
             : raw == RawSubtract ? field.subtract(first, second)
             : raw == RawMultiply ? field.multiply(first, second)
             : raw == RawDivide   ? field.divide(first, second)
                                  : field.power(first, as<value::Number>(right).exact.get_num()));
  return raw == primitive ? result : call_library("rewrite'", {result});
}

Value Interpreter::make_atom(const Value& spelling, const Value& parts) {
  const Cells& items = as<value::Tuple>(spelling).items;
  const long sort = items.size() == 2 ? small_integer(force(items[0])) : -1;
  if (sort < 0 || sort > static_cast<long>(AtomSort::Quote)) throw RuntimeError("no atom is this");
  std::string text;
  for (Cell* cell : elements(force(items[1]))) {
    const Value& piece = force(cell);
    if (const auto* string = std::get_if<value::String>(&piece)) {
      text += string->text;
      continue;
    }
    if (classify(piece) > Kind::Scalar) mismatch("an exact scalar", piece);
    text += is_bare(piece) ? "" : "(", show(piece, text), text += is_bare(piece) ? "" : ")";
  }
  heap.charge(2 * text.size());
  const AtomName& atom =
      atoms_.try_emplace({static_cast<AtomSort>(sort), text}, heap.ready(parts)).first->first;
  return scalar({{{Monomial{{&atom, 1}}, 1}}});
}

Value Interpreter::terms_of(const Polynomial& polynomial) {
  const auto pair = [&](const Value& first, const Value& second) {
    return heap.ready(value::Tuple{{heap.ready(first), heap.ready(second)}});
  };
  Cells terms;
  for (const auto& [monomial, coefficient] : polynomial) {
    Cells factors;
    for (const auto& [atom, exponent] : monomial)
      factors.push_back(pair(scalar({{{Monomial{{atom, 1}}, 1}}}), value::Number{exponent}));
    terms.push_back(pair(value::Number{coefficient}, heap.list(factors)));
  }
  return heap.list(terms);
}

Value Interpreter::on_scalars(Primitive primitive, const Value& first, const Value& second) {
  using enum Primitive;
  if (primitive == MakeAtom) return make_atom(first, second);
  if (primitive == PartsOf)
    return lone_atom(first) != nullptr ? force(atoms_.at(*lone_atom(first))) : value::Tuple{};
  const Fraction fraction = fraction_of(first);
  if (primitive == Terms) return terms_of(fraction.numerator);
  if (primitive == Partial) {
    if (lone_atom(second) == nullptr) mismatch("an atom", second);
    return scalar(Field(budget).partial(fraction, lone_atom(second)));
  }
  Cells atoms;
  for (const AtomName* atom : atoms_of(fraction))
    atoms.push_back(heap.ready(scalar({{{Monomial{{atom, 1}}, 1}}})));
  return heap.list(atoms);
}

}  // namespace matchsmith::egison::reference
