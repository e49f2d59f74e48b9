// Fractions of FLINT's multivariate polynomials, in which all atoms are independent.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "syntax/egison/trusted/scalars.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::optimized {

// In normal form, and immutable. Its variables are just the atoms that it has, in the order of
// printing, so FLINT's order of terms is that of printing too.
struct Fraction;
using FractionPtr = std::shared_ptr<const Fraction>;

struct Term {
  mpz_class coefficient;
  std::vector<Factor> factors;
};
enum class Side { Above, Below };

// There must be one AtomName for each atom.
std::span<const AtomName* const> atoms_of(const Fraction& fraction);
// For each atom, its highest exponent on either side.
std::vector<long> degrees_of(const Fraction& fraction);
std::vector<Term> terms_of(const Fraction& fraction, Side side);
// Only if it has no atoms.
mpq_class number_of(const Fraction& fraction);
// Null unless the fraction is one atom.
const AtomName* lone_atom(const Fraction& fraction);
std::size_t bytes_of(const Fraction& fraction);

// The powers of an atom that are rewritten, and what they become.
struct PowerRules {
  std::function<unsigned long(const AtomName*)> least;                          // or 0
  std::function<FractionPtr(const AtomName*, unsigned long exponent)> lowered;  // a polynomial
};

// These throw RuntimeError for a division by zero, and LimitReached.
class Field {
 public:
  explicit Field(Budget& budget) : budget_(budget) {}

  static FractionPtr constant(const mpq_class& number);
  static FractionPtr atom(const AtomName* name);
  static FractionPtr side_of(const Fraction& fraction, Side side);

  FractionPtr add(const Fraction& left, const Fraction& right);
  FractionPtr subtract(const Fraction& left, const Fraction& right);
  FractionPtr multiply(const Fraction& left, const Fraction& right);
  FractionPtr divide(const Fraction& left, const Fraction& right);
  FractionPtr power(const Fraction& base, const mpz_class& exponent);
  FractionPtr partial(const Fraction& fraction, const AtomName* atom);
  // Applies the rules to a polynomial until none fits.
  FractionPtr lower_powers(FractionPtr polynomial, const PowerRules& rules);

 private:
  Budget& budget_;
};

}  // namespace matchsmith::egison::optimized
