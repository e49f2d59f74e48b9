#include "reference/egison/algebra/fraction.hpp"

#include "syntax/egison/run.hpp"

namespace matchsmith::egison::reference {
namespace {

std::vector<TermText> texts_of(const Polynomial& polynomial) {
  std::vector<TermText> terms;
  for (const auto& [monomial, coefficient] : polynomial) {
    TermText& term = terms.emplace_back(TermText{coefficient.get_str(), {}});
    for (const auto& [atom, exponent] : monomial) term.factors.push_back({atom, exponent});
  }
  return terms;
}

}  // namespace

AtomSet atoms_of(const Fraction& fraction) {
  AtomSet atoms = atoms_of(fraction.numerator);
  atoms.merge(atoms_of(fraction.denominator));
  return atoms;
}

std::string text_of(const Fraction& fraction) {
  return text_of_fraction(texts_of(fraction.numerator), texts_of(fraction.denominator));
}

Fraction Field::cancelled(const Polynomial& numerator, const Polynomial& denominator) {
  if (denominator == constant(1)) return {numerator};
  Polynomial common = ring_.gcd(numerator, denominator);
  if (sgn(common.begin()->second) != sgn(denominator.begin()->second))
    common = ring_.subtract({}, common);
  return {ring_.divide(numerator, common), ring_.divide(denominator, common)};
}

Fraction Field::inverse(const Fraction& fraction) {
  if (fraction.numerator.empty()) throw RuntimeError("division by zero");
  if (fraction.numerator.begin()->second > 0) return {fraction.denominator, fraction.numerator};
  return {ring_.subtract({}, fraction.denominator), ring_.subtract({}, fraction.numerator)};
}

// Over the least common denominator.
Fraction Field::add(const Fraction& left, const Fraction& right) {
  const Fraction ratio = cancelled(left.denominator, right.denominator);
  return cancelled(ring_.add(ring_.multiply(left.numerator, ratio.denominator),
                             ring_.multiply(right.numerator, ratio.numerator)),
                   ring_.multiply(left.denominator, ratio.denominator));
}

Fraction Field::subtract(const Fraction& left, const Fraction& right) {
  return add(left, {ring_.subtract({}, right.numerator), right.denominator});
}

// Each is in lowest terms, so only a numerator and the other's denominator can share a divisor.
Fraction Field::multiply(const Fraction& left, const Fraction& right) {
  const Fraction one = cancelled(left.numerator, right.denominator);
  const Fraction other = cancelled(right.numerator, left.denominator);
  return {ring_.multiply(one.numerator, other.numerator),
          ring_.multiply(one.denominator, other.denominator)};
}

Fraction Field::divide(const Fraction& left, const Fraction& right) {
  return multiply(left, inverse(right));
}

Fraction Field::power(const Fraction& base, const mpz_class& exponent) {
  if (exponent < 0) return power(inverse(base), -exponent);
  return {ring_.power(base.numerator, exponent), ring_.power(base.denominator, exponent)};
}

// (n / d)' = (n' - n / d * d') / d
Fraction Field::partial(const Fraction& fraction, const AtomName* atom) {
  return divide(subtract({derivative(fraction.numerator, atom)},
                         multiply(fraction, {derivative(fraction.denominator, atom)})),
                {fraction.denominator});
}

}  // namespace matchsmith::egison::reference
