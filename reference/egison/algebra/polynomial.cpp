#include "reference/egison/algebra/polynomial.hpp"

#include <algorithm>

namespace matchsmith::egison::reference {
namespace {

unsigned long degree_of(const Monomial& monomial) {
  unsigned long degree = 0;
  for (const auto& [atom, exponent] : monomial) degree += exponent;
  return degree;
}

unsigned long exponent_of(const Monomial& monomial, const AtomName* atom) {
  const auto found = monomial.find(atom);
  return found == monomial.end() ? 0 : found->second;
}

Monomial without(Monomial monomial, const Monomial& divisor) {
  for (const auto& [atom, exponent] : divisor) {
    if ((monomial.at(atom) -= exponent) == 0) monomial.erase(atom);
  }
  return monomial;
}

Monomial power_of(const AtomName* atom, unsigned long exponent) {
  return exponent == 0 ? Monomial() : Monomial{{atom, exponent}};
}

// By the exponent of x, the highest first.
using Coefficients = std::map<unsigned long, Polynomial, std::greater<>>;
Coefficients coefficients_in(const Polynomial& polynomial, const AtomName* x) {
  Coefficients coefficients;
  for (const auto& [monomial, coefficient] : polynomial) {
    const unsigned long exponent = exponent_of(monomial, x);
    coefficients[exponent][without(monomial, power_of(x, exponent))] = coefficient;
  }
  return coefficients;
}

unsigned long degree_in(const Polynomial& polynomial, const AtomName* x) {
  unsigned long degree = 0;
  for (const auto& term : polynomial) degree = std::max(degree, exponent_of(term.first, x));
  return degree;
}

PolynomialSize size_of(const Polynomial& polynomial) {
  std::size_t bits = 0;
  for (const auto& term : polynomial) {
    if (abs(term.second) > 1) bits = std::max(bits, mpz_sizeinbase(term.second.get_mpz_t(), 2));
  }
  return {static_cast<double>(polynomial.size()),
          polynomial.empty() ? 0 : static_cast<double>(degree_of(polynomial.begin()->first)),
          static_cast<double>(bits)};
}

AtomSet atoms_of_either(const Polynomial& left, const Polynomial& right) {
  AtomSet atoms = atoms_of(left);
  atoms.merge(atoms_of(right));
  return atoms;
}

// The greatest term that divides `term` and every term of the polynomial.
Polynomial common_term(const Polynomial& term, const Polynomial& polynomial) {
  Monomial common = term.begin()->first;
  mpz_class divisor = term.begin()->second;
  for (const auto& [monomial, coefficient] : polynomial) {
    divisor = gcd(divisor, coefficient);
    for (auto& [atom, exponent] : common)
      exponent = std::min(exponent, exponent_of(monomial, atom));
  }
  std::erase_if(common, [](const auto& factor) { return factor.second == 0; });
  return {{common, divisor}};
}

}  // namespace

bool InPrintingOrder::operator()(const Monomial& left, const Monomial& right) const {
  if (degree_of(left) != degree_of(right)) return degree_of(left) > degree_of(right);
  const auto [ours, theirs] = std::mismatch(left.begin(), left.end(), right.begin(), right.end());
  if (ours == left.end()) return false;
  return ours->first == theirs->first ? ours->second > theirs->second
                                      : ByName()(ours->first, theirs->first);
}

Polynomial constant(const mpz_class& number) {
  return number == 0 ? Polynomial() : Polynomial{{Monomial(), number}};
}

AtomSet atoms_of(const Polynomial& polynomial) {
  AtomSet atoms;
  for (const auto& term : polynomial) {
    for (const auto& factor : term.first) atoms.insert(factor.first);
  }
  return atoms;
}

Polynomial derivative(const Polynomial& polynomial, const AtomName* atom) {
  Polynomial result;
  for (const auto& [monomial, coefficient] : polynomial) {
    if (const unsigned long exponent = exponent_of(monomial, atom))
      result[without(monomial, power_of(atom, 1))] = coefficient * exponent;
  }
  return result;
}

void Ring::add_multiple(Polynomial& sum, const mpz_class& coefficient, const Monomial& monomial,
                        const Polynomial& polynomial) {
  for (const auto& [own, factor] : polynomial) {
    budget_.spend(1 + (mpz_size(coefficient.get_mpz_t()) + mpz_size(factor.get_mpz_t())) / 4);
    Monomial product = own;
    for (const auto& [atom, exponent] : monomial) product[atom] += exponent;
    const auto term = sum.try_emplace(std::move(product)).first;
    term->second += coefficient * factor;
    if (term->second == 0) sum.erase(term);
  }
}

Polynomial Ring::add(Polynomial left, const Polynomial& right) {
  add_multiple(left, 1, {}, right);
  return left;
}

Polynomial Ring::subtract(Polynomial left, const Polynomial& right) {
  add_multiple(left, -1, {}, right);
  return left;
}

Polynomial Ring::multiply(const Polynomial& left, const Polynomial& right) {
  admit_product(size_of(left), size_of(right), atoms_of_either(left, right).size());
  Polynomial product;
  for (const auto& [monomial, coefficient] : left)
    add_multiple(product, coefficient, monomial, right);
  return product;
}

Polynomial Ring::power(const Polynomial& base, const mpz_class& exponent) {
  admit_power(size_of(base), exponent.get_d(), atoms_of(base).size());
  Polynomial result = constant(1);
  for (mpz_class done = 0; done < exponent; ++done) result = multiply(result, base);
  return result;
}

Polynomial Ring::divide(Polynomial dividend, const Polynomial& divisor) {
  Polynomial quotient;
  while (!dividend.empty()) {
    const Monomial monomial = without(dividend.begin()->first, divisor.begin()->first);
    const mpz_class coefficient = dividend.begin()->second / divisor.begin()->second;
    quotient[monomial] = coefficient;
    add_multiple(dividend, -coefficient, monomial, divisor);
  }
  return quotient;
}

Polynomial Ring::content(const Polynomial& polynomial, const AtomName* x) {
  Polynomial common;
  for (const auto& coefficient : coefficients_in(polynomial, x))
    common = gcd(common, coefficient.second);
  return common;
}

Polynomial Ring::pseudo_remainder(Polynomial dividend, const Polynomial& divisor,
                                  const AtomName* x) {
  const unsigned long degree = degree_in(divisor, x);
  const Polynomial leading = coefficients_in(divisor, x).at(degree);
  while (!dividend.empty() && degree_in(dividend, x) >= degree) {
    const auto [own_degree, own_leading] = *coefficients_in(dividend, x).begin();
    const Polynomial shift{{power_of(x, own_degree - degree), 1}};
    dividend =
        subtract(multiply(leading, dividend), multiply(multiply(own_leading, shift), divisor));
  }
  return dividend;
}

// Euclid's algorithm on the primitive parts, in the atom for which it takes the fewest rounds.
Polynomial Ring::gcd(const Polynomial& left, const Polynomial& right) {
  ensure_stack();
  budget_.spend(left.size() + right.size());
  if (left.empty() || right.empty()) return left.empty() ? right : left;
  if (left.size() == 1) return common_term(left, right);
  if (right.size() == 1) return common_term(right, left);
  const auto rounds = [&](const AtomName* atom) {
    return std::min(degree_in(left, atom), degree_in(right, atom));
  };
  const AtomName* x = std::ranges::min(atoms_of_either(left, right), {}, rounds);
  const Polynomial left_content = content(left, x);
  const Polynomial right_content = content(right, x);
  Polynomial larger = divide(left, left_content);
  Polynomial smaller = divide(right, right_content);
  if (degree_in(larger, x) < degree_in(smaller, x)) std::swap(larger, smaller);
  while (degree_in(smaller, x) > 0) {
    const Polynomial remainder = pseudo_remainder(larger, smaller, x);
    if (remainder.empty()) break;
    larger = std::exchange(smaller, divide(remainder, content(remainder, x)));
  }
  return multiply(gcd(left_content, right_content), smaller);
}

}  // namespace matchsmith::egison::reference
