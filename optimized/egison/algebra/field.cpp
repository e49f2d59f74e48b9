// Sums and products follow Henrici: they cancel small operands, and not large results.
#include "optimized/egison/algebra/field.hpp"

#include <algorithm>

#include "optimized/egison/algebra/polynomial.hpp"
#include "syntax/egison/run.hpp"

namespace matchsmith::egison::optimized {

struct Fraction {
  std::vector<const AtomName*> atoms;
  Polynomial above;
  Polynomial below;
};

namespace {

using AtomList = std::vector<const AtomName*>;

bool comes_before(const AtomName* left, const AtomName* right) {
  return left != right && *left < *right;
}

Fraction widened(const Fraction& fraction, const AtomList& atoms) {
  if (fraction.atoms.size() == atoms.size()) return fraction;
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < atoms.size() && places.size() < fraction.atoms.size(); ++i) {
    if (atoms[i] == fraction.atoms[places.size()]) places.push_back(i);
  }
  return {atoms, fraction.above.renumbered(places, atoms.size()),
          fraction.below.renumbered(places, atoms.size())};
}

// Copies of the two, with the same variables.
std::pair<Fraction, Fraction> aligned(const Fraction& left, const Fraction& right, Budget& budget) {
  AtomList atoms;
  std::set_union(left.atoms.begin(), left.atoms.end(), right.atoms.begin(), right.atoms.end(),
                 std::back_inserter(atoms), comes_before);
  const auto terms = static_cast<double>(left.above.terms() + left.below.terms() +
                                         right.above.terms() + right.below.terms());
  admit_product({std::min<double>(terms, max_terms), max_degree, 0}, {1, 0, 0}, atoms.size());
  budget.spend(static_cast<std::uint64_t>(terms) * (1 + atoms.size() / 4));
  return {widened(left, atoms), widened(right, atoms)};
}

// The fraction must be in lowest terms. This mends its sign, and drops the atoms that it has lost.
FractionPtr finished(Fraction fraction) {
  if (fraction.above.is_zero()) return Field::constant(0);
  if (fraction.below.is_negative()) fraction.above.negate(), fraction.below.negate();
  const std::vector<long> degrees = degrees_of(fraction);
  AtomList used;
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < fraction.atoms.size(); ++i) {
    places.push_back(used.size());
    if (degrees[i] > 0) used.push_back(fraction.atoms[i]);
  }
  if (used.size() < fraction.atoms.size())
    fraction = {used, fraction.above.renumbered(places, used.size()),
                fraction.below.renumbered(places, used.size())};
  return std::make_shared<Fraction>(std::move(fraction));
}

FractionPtr polynomial_in(const AtomList& atoms, Polynomial polynomial) {
  return finished({atoms, std::move(polynomial), Polynomial::constant(1, atoms.size())});
}

FractionPtr sum_of(Fraction left, Fraction right, Budget& budget) {
  if (left.below == right.below) {
    left.above = left.above.plus(right.above, budget);
    Polynomial::cancel(left.above, left.below, budget);
    return finished(std::move(left));
  }
  Polynomial common = Polynomial::cancel(left.below, right.below, budget);
  Polynomial above =
      left.above.times(right.below, budget).plus(right.above.times(left.below, budget), budget);
  Polynomial::cancel(above, common, budget);
  return finished({std::move(left.atoms), std::move(above),
                   left.below.times(right.below, budget).times(common, budget)});
}

FractionPtr product_of(Fraction left, Fraction right, Budget& budget) {
  Polynomial::cancel(left.above, right.below, budget);
  Polynomial::cancel(right.above, left.below, budget);
  return finished({std::move(left.atoms), left.above.times(right.above, budget),
                   left.below.times(right.below, budget)});
}

void invert(Fraction& fraction) {
  if (fraction.above.is_zero()) throw RuntimeError("division by zero");
  std::swap(fraction.above, fraction.below);
}

}  // namespace

std::span<const AtomName* const> atoms_of(const Fraction& fraction) { return fraction.atoms; }

std::vector<long> degrees_of(const Fraction& fraction) {
  std::vector<long> degrees = fraction.above.degrees();
  if (fraction.below.is_one()) return degrees;
  const std::vector<long> below = fraction.below.degrees();
  for (std::size_t i = 0; i < degrees.size(); ++i) degrees[i] = std::max(degrees[i], below[i]);
  return degrees;
}

std::vector<Term> terms_of(const Fraction& fraction, Side side) {
  const Polynomial& polynomial = side == Side::Above ? fraction.above : fraction.below;
  std::vector<Term> terms(polynomial.terms());
  std::vector<unsigned long> exponents;
  for (std::size_t term = 0; term < terms.size(); ++term) {
    terms[term].coefficient = polynomial.coefficient(term);
    polynomial.get_exponents(term, exponents);
    for (std::size_t i = 0; i < fraction.atoms.size(); ++i) {
      if (exponents[i] > 0) terms[term].factors.push_back({fraction.atoms[i], exponents[i]});
    }
  }
  return terms;
}

mpq_class number_of(const Fraction& fraction) {
  if (fraction.above.is_zero()) return 0;
  return {fraction.above.coefficient(0), fraction.below.coefficient(0)};
}

const AtomName* lone_atom(const Fraction& fraction) {
  const bool is_lone = fraction.atoms.size() == 1 && fraction.above.terms() == 1 &&
                       fraction.below.is_one() && fraction.above == Polynomial::variable();
  return is_lone ? fraction.atoms[0] : nullptr;
}

std::size_t bytes_of(const Fraction& fraction) {
  constexpr std::size_t overhead = 256;
  std::size_t bytes = overhead + fraction.atoms.size() * sizeof(void*);
  for (const Polynomial* side : {&fraction.above, &fraction.below})
    bytes += side->terms() *
             (24 + 2 * fraction.atoms.size() + static_cast<std::size_t>(side->size().bits) / 8);
  return bytes;
}

FractionPtr Field::constant(const mpq_class& number) {
  return std::make_shared<Fraction>(Fraction{
      {}, Polynomial::constant(number.get_num(), 0), Polynomial::constant(number.get_den(), 0)});
}

FractionPtr Field::atom(const AtomName* name) {
  return polynomial_in({name}, Polynomial::variable());
}

FractionPtr Field::side_of(const Fraction& fraction, Side side) {
  return polynomial_in(fraction.atoms, side == Side::Above ? fraction.above : fraction.below);
}

FractionPtr Field::add(const Fraction& left, const Fraction& right) {
  auto [first, second] = aligned(left, right, budget_);
  return sum_of(std::move(first), std::move(second), budget_);
}

FractionPtr Field::subtract(const Fraction& left, const Fraction& right) {
  auto [first, second] = aligned(left, right, budget_);
  second.above.negate();
  return sum_of(std::move(first), std::move(second), budget_);
}

FractionPtr Field::multiply(const Fraction& left, const Fraction& right) {
  auto [first, second] = aligned(left, right, budget_);
  return product_of(std::move(first), std::move(second), budget_);
}

FractionPtr Field::divide(const Fraction& left, const Fraction& right) {
  auto [first, second] = aligned(left, right, budget_);
  invert(second);
  return product_of(std::move(first), std::move(second), budget_);
}

FractionPtr Field::power(const Fraction& base, const mpz_class& exponent) {
  Fraction result = base;
  if (exponent < 0) invert(result);
  result.above = result.above.raised(abs(exponent), budget_);
  result.below = result.below.raised(abs(exponent), budget_);
  return finished(std::move(result));
}

// With g the divisor that d and d' share, (n / d)' = (n' * (d / g) - n * (d' / g)) / (d * (d / g)).
FractionPtr Field::partial(const Fraction& fraction, const AtomName* atom) {
  const auto found = std::ranges::find(fraction.atoms, atom);
  if (found == fraction.atoms.end()) return constant(0);
  const auto variable = static_cast<std::size_t>(found - fraction.atoms.begin());
  Polynomial rest = fraction.below;
  Polynomial slope = fraction.below.derivative(variable);
  Polynomial::cancel(rest, slope, budget_);
  slope.negate();
  Polynomial above = fraction.above.derivative(variable)
                         .times(rest, budget_)
                         .plus(fraction.above.times(slope, budget_), budget_);
  Polynomial below = fraction.below;
  Polynomial::cancel(above, below, budget_);
  return finished({fraction.atoms, std::move(above), below.times(rest, budget_)});
}

// All the terms with one power of one atom are rewritten by one multiplication.
FractionPtr Field::lower_powers(FractionPtr polynomial, const PowerRules& rules) {
  for (std::size_t i = 0; i < polynomial->atoms.size();) {
    const AtomName* atom = polynomial->atoms[i];
    const unsigned long least = rules.least(atom);
    if (least == 0 || polynomial->above.degrees()[i] < static_cast<long>(least)) {
      ++i;
      continue;
    }
    FractionPtr sum = constant(0);
    for (auto& [exponent, part] : polynomial->above.by_powers_of(i)) {
      const FractionPtr factor =
          exponent >= least ? rules.lowered(atom, exponent) : power(*Field::atom(atom), exponent);
      sum = add(*sum, *multiply(*polynomial_in(polynomial->atoms, std::move(part)), *factor));
    }
    polynomial = std::move(sum);
    i = 0;
  }
  return polynomial;
}

}  // namespace matchsmith::egison::optimized
