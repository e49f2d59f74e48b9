// Polynomials with integer coefficients, by the schoolbook's methods.
#pragma once

#include <gmpxx.h>

#include <map>
#include <set>

#include "syntax/egison/trusted/scalars.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::reference {

// There is one AtomName for each atom, so pointers to the same atom are equal.
struct ByName {
  bool operator()(const AtomName* left, const AtomName* right) const {
    return left != right && *left < *right;
  }
};
using AtomSet = std::set<const AtomName*, ByName>;
using Monomial = std::map<const AtomName*, unsigned long, ByName>;  // no exponent is 0

// The higher total degree first, and then the higher exponent on the first atom where they differ.
struct InPrintingOrder {
  bool operator()(const Monomial& left, const Monomial& right) const;
};
using Polynomial = std::map<Monomial, mpz_class, InPrintingOrder>;  // no coefficient is 0

Polynomial constant(const mpz_class& number);
AtomSet atoms_of(const Polynomial& polynomial);
Polynomial derivative(const Polynomial& polynomial, const AtomName* atom);

// The operations that may take long. They throw LimitReached.
class Ring {
 public:
  explicit Ring(Budget& budget) : budget_(budget) {}

  Polynomial add(Polynomial left, const Polynomial& right);
  Polynomial subtract(Polynomial left, const Polynomial& right);
  Polynomial multiply(const Polynomial& left, const Polynomial& right);
  Polynomial power(const Polynomial& base, const mpz_class& exponent);
  // The divisor must divide the dividend.
  Polynomial divide(Polynomial dividend, const Polynomial& divisor);
  // Up to its sign.
  Polynomial gcd(const Polynomial& left, const Polynomial& right);

 private:
  // Adds `coefficient * monomial * polynomial` to the sum.
  void add_multiple(Polynomial& sum, const mpz_class& coefficient, const Monomial& monomial,
                    const Polynomial& polynomial);
  // These read a polynomial as one in `x`, whose coefficients are polynomials in the other atoms.
  Polynomial content(const Polynomial& polynomial, const AtomName* x);
  Polynomial pseudo_remainder(Polynomial dividend, const Polynomial& divisor, const AtomName* x);

  Budget& budget_;
};

}  // namespace matchsmith::egison::reference
