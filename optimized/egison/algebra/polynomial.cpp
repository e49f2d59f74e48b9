#include "optimized/egison/algebra/polynomial.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace matchsmith::egison::optimized {
namespace {

// FLINT keeps spare integers for each thread, and does not free them when it ends.
struct FlintCaches {
  ~FlintCaches() { flint_cleanup(); }
};

// A context holds only the number of variables and the order, and owns no memory.
const fmpz_mpoly_ctx_struct* context_for(std::size_t variables) {
  thread_local const FlintCaches caches;
  thread_local std::map<std::size_t, fmpz_mpoly_ctx_struct> contexts;
  const auto [known, is_new] = contexts.try_emplace(std::max<std::size_t>(variables, 1));
  if (is_new) fmpz_mpoly_ctx_init(&known->second, static_cast<long>(known->first), ORD_DEGLEX);
  return &known->second;
}

// A step is about one multiplication of words, or the move of one term.
void pay(Budget& budget, double operations, double bits, std::size_t variables) {
  constexpr double plenty = 1e18;
  const double each = 1 + bits / 256 + static_cast<double>(variables) / 16;
  budget.spend(static_cast<std::uint64_t>(std::min(operations * each, plenty)));
}

}  // namespace

Polynomial::Polynomial(std::size_t variables) : context_(context_for(variables)), own_() {
  fmpz_mpoly_init(&own_, context_);
}

Polynomial::Polynomial(const Polynomial& other) : context_(other.context_), own_() {
  fmpz_mpoly_init(&own_, context_);
  fmpz_mpoly_set(&own_, &other.own_, context_);
}

Polynomial::Polynomial(Polynomial&& other) noexcept : context_(other.context_), own_(other.own_) {
  fmpz_mpoly_init(&other.own_, context_);
}

Polynomial& Polynomial::operator=(Polynomial other) noexcept {
  std::swap(context_, other.context_);
  std::swap(own_, other.own_);
  return *this;
}

Polynomial Polynomial::constant(const mpz_class& number, std::size_t variables) {
  Polynomial result(variables);
  fmpz_t value;
  fmpz_init(value);
  fmpz_set_mpz(value, number.get_mpz_t());
  fmpz_mpoly_set_fmpz(&result.own_, value, result.context_);
  fmpz_clear(value);
  return result;
}

Polynomial Polynomial::variable() {
  Polynomial result(1);
  fmpz_mpoly_gen(&result.own_, 0, result.context_);
  return result;
}

std::size_t Polynomial::variables() const {
  return static_cast<std::size_t>(fmpz_mpoly_ctx_nvars(context_));
}

bool Polynomial::operator==(const Polynomial& other) const {
  return fmpz_mpoly_equal(&own_, &other.own_, context_) != 0;
}

std::vector<long> Polynomial::degrees() const {
  std::vector<long> result(variables());
  if (!is_zero()) fmpz_mpoly_degrees_si(result.data(), &own_, context_);
  return result;
}

PolynomialSize Polynomial::size() const {
  const long bits = std::abs(fmpz_mpoly_max_bits(&own_));
  return {static_cast<double>(own_.length),
          is_zero() ? 0 : static_cast<double>(fmpz_mpoly_total_degree_si(&own_, context_)),
          static_cast<double>(bits > 1 ? bits : 0)};
}

mpz_class Polynomial::coefficient(std::size_t term) const {
  mpz_class result;
  fmpz_get_mpz(result.get_mpz_t(), own_.coeffs + term);
  return result;
}

void Polynomial::get_exponents(std::size_t term, std::vector<unsigned long>& exponents) const {
  exponents.resize(variables());
  fmpz_mpoly_get_term_exp_ui(exponents.data(), &own_, static_cast<long>(term), context_);
}

// The order of the terms stays, so they need no sorting.
Polynomial Polynomial::renumbered(std::span<const std::size_t> places, std::size_t count) const {
  Polynomial result(count);
  std::vector<unsigned long> old;
  std::vector<unsigned long> fresh(result.variables());
  for (std::size_t term = 0; term < terms(); ++term) {
    get_exponents(term, old);
    std::ranges::fill(fresh, 0);
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (old[i] > 0) fresh[places[i]] = old[i];
    }
    fmpz_mpoly_push_term_fmpz_ui(&result.own_, own_.coeffs + term, fresh.data(), result.context_);
  }
  return result;
}

Polynomial Polynomial::derivative(std::size_t variable) const {
  Polynomial result(variables());
  fmpz_mpoly_derivative(&result.own_, &own_, static_cast<long>(variable), context_);
  return result;
}

std::vector<std::pair<unsigned long, Polynomial>> Polynomial::by_powers_of(
    std::size_t variable) const {
  std::map<unsigned long, Polynomial> parts;
  std::vector<unsigned long> exponents;
  for (std::size_t term = 0; term < terms(); ++term) {
    get_exponents(term, exponents);
    Polynomial& part =
        parts.try_emplace(std::exchange(exponents[variable], 0), variables()).first->second;
    fmpz_mpoly_push_term_fmpz_ui(&part.own_, own_.coeffs + term, exponents.data(), context_);
  }
  return {std::make_move_iterator(parts.begin()), std::make_move_iterator(parts.end())};
}

Polynomial Polynomial::plus(const Polynomial& other, Budget& budget) const {
  pay(budget, static_cast<double>(terms() + other.terms()), 0, variables());
  Polynomial result(variables());
  fmpz_mpoly_add(&result.own_, &own_, &other.own_, context_);
  return result;
}

Polynomial Polynomial::times(const Polynomial& other, Budget& budget) const {
  if (is_one() || other.is_one()) return is_one() ? other : *this;
  const PolynomialSize product = admit_product(size(), other.size(), variables());
  pay(budget, static_cast<double>(terms() * other.terms()), product.bits, variables());
  Polynomial result(variables());
  fmpz_mpoly_mul(&result.own_, &own_, &other.own_, context_);
  return result;
}

Polynomial Polynomial::raised(const mpz_class& exponent, Budget& budget) const {
  if (is_one()) return *this;
  const PolynomialSize power = admit_power(size(), exponent.get_d(), variables());
  pay(budget, power.terms * static_cast<double>(terms()), power.bits, variables());
  Polynomial result(variables());
  if (!exponent.fits_ulong_p() ||
      fmpz_mpoly_pow_ui(&result.own_, &own_, exponent.get_ui(), context_) == 0)
    throw LimitReached("a power is too large");
  return result;
}

Polynomial Polynomial::cancel(Polynomial& left, Polynomial& right, Budget& budget) {
  if (left.is_one() || right.is_one()) return left.is_one() ? left : right;
  const auto terms = static_cast<double>(left.terms() + right.terms());
  if (left.terms() > 1 && right.terms() > 1) {
    const std::vector<long> ours = left.degrees();
    const std::vector<long> theirs = right.degrees();
    std::vector<double> shared;
    for (std::size_t i = 0; i < ours.size(); ++i) {
      if (ours[i] > 0 && theirs[i] > 0)
        shared.push_back(static_cast<double>(std::max(ours[i], theirs[i])));
    }
    const double degree = std::max(left.size().degree, right.size().degree);
    admit_cancellation(shared, degree);
    pay(budget, terms * degree, left.size().bits + right.size().bits, left.variables());
  }
  pay(budget, terms, 0, left.variables());
  Polynomial common(left.variables());
  Polynomial ours(left.variables());
  Polynomial theirs(left.variables());
  if (fmpz_mpoly_gcd_cofactors(&common.own_, &ours.own_, &theirs.own_, &left.own_, &right.own_,
                               left.context_) == 0)
    throw LimitReached("a fraction is too large to cancel");
  left = std::move(ours);
  right = std::move(theirs);
  return common;
}

}  // namespace matchsmith::egison::optimized
