// Fractions of polynomials, in which all atoms are independent.
#pragma once

#include "reference/egison/algebra/polynomial.hpp"

namespace matchsmith::egison::reference {

// In normal form: the two have no common divisor, and the denominator's first term is positive.
struct Fraction {
  Polynomial numerator;
  Polynomial denominator = constant(1);
};

AtomSet atoms_of(const Fraction& fraction);
std::string text_of(const Fraction& fraction);

// These throw RuntimeError for a division by zero, and LimitReached.
class Field {
 public:
  explicit Field(Budget& budget) : ring_(budget) {}

  Fraction add(const Fraction& left, const Fraction& right);
  Fraction subtract(const Fraction& left, const Fraction& right);
  Fraction multiply(const Fraction& left, const Fraction& right);
  Fraction divide(const Fraction& left, const Fraction& right);
  Fraction power(const Fraction& base, const mpz_class& exponent);
  Fraction partial(const Fraction& fraction, const AtomName* atom);

 private:
  Fraction cancelled(const Polynomial& numerator, const Polynomial& denominator);
  Fraction inverse(const Fraction& fraction);

  Ring ring_;
};

}  // namespace matchsmith::egison::reference
