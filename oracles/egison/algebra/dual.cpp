#include "oracles/egison/algebra/dual.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <climits>

namespace matchsmith::egison::oracles {
namespace {

// A value stays between 2^-100 and 2^100, so rounding leaves far more than the bits compared.
constexpr long precision = 512;
constexpr long most_bits = 100;
constexpr long bits_compared = 160;

// About the logarithm of its size, to the base 2.
long magnitude(const Complex& number) {
  long most = LONG_MIN / 2;
  for (const mpfr_srcptr part : {mpc_realref(number.get()), mpc_imagref(number.get())}) {
    if (mpfr_number_p(part) == 0) return LONG_MAX / 2;
    if (mpfr_zero_p(part) == 0) most = std::max<long>(most, mpfr_get_exp(part));
  }
  return most;
}

// MPFR keeps constants and spare integers for each thread, and does not free them when it ends.
struct MpfrCaches {
  ~MpfrCaches() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
};

}  // namespace

Complex::Complex() : value_() {
  thread_local const MpfrCaches caches;
  mpc_init2(value_, precision);
  mpc_set_si(value_, 0, MPC_RNDNN);
}

Complex& Complex::operator=(const Complex& other) {
  if (this != &other) mpc_set(value_, other.value_, MPC_RNDNN);
  return *this;
}

Dual::Dual(long real, long imaginary) : parts_(1) {
  mpc_set_si_si(parts_[0].get(), real, imaginary, MPC_RNDNN);
}

Dual Dual::from_digits(const std::string& digits) {
  Dual result;
  mpfr_set_str(mpc_realref(result.parts_[0].get()), digits.c_str(), 10, MPFR_RNDN);
  return std::move(result).checked();
}

Dual Dual::pi() {
  Dual result;
  mpfr_const_pi(mpc_realref(result.parts_[0].get()), MPFR_RNDN);
  return result;
}

Dual Dual::checked() && {
  for (const Complex& part : parts_) {
    if (magnitude(part) > most_bits) throw Huge("a value is huge");
  }
  return std::move(*this);
}

Dual Dual::plus_infinitesimal(std::size_t number) const {
  Dual result = *this;
  result.parts_.resize(std::size_t{2} << number);
  mpc_set_si(result.parts_[std::size_t{1} << number].get(), 1, MPC_RNDNN);
  return result;
}

Dual Dual::part_with(std::size_t number) const {
  const std::ptrdiff_t half = std::ptrdiff_t{1} << number;
  Dual result;
  if (std::ssize(parts_) > half) result.parts_.assign(parts_.begin() + half, parts_.end());
  return result;
}

bool Dual::is_constant() const {
  return std::all_of(parts_.begin() + 1, parts_.end(),
                     [](const Complex& part) { return magnitude(part) < -bits_compared; });
}

bool Dual::is_about(const Dual& other) const {
  Complex difference;
  mpc_sub(difference.get(), parts_[0].get(), other.parts_[0].get(), MPC_RNDNN);
  return magnitude(difference) < std::max(magnitude(parts_[0]), 0L) - bits_compared;
}

bool Dual::is_real() const {
  Dual conjugate;
  mpc_conj(conjugate.parts_[0].get(), parts_[0].get(), MPC_RNDNN);
  return is_about(conjugate);
}

double Dual::real() const { return mpfr_get_d(mpc_realref(parts_[0].get()), MPFR_RNDN); }

std::string Dual::text() const {
  if (is_about(0)) return "0";
  if (is_real()) return fmt::format("{}", real());
  return fmt::format("{}{:+}i", real(), mpfr_get_d(mpc_imagref(parts_[0].get()), MPFR_RNDN));
}

Dual operator+(const Dual& left, const Dual& right) {
  Dual sum = left;
  sum.parts_.resize(std::max(left.parts_.size(), right.parts_.size()));
  for (std::size_t i = 0; i < right.parts_.size(); ++i)
    mpc_add(sum.parts_[i].get(), sum.parts_[i].get(), right.parts_[i].get(), MPC_RNDNN);
  return std::move(sum).checked();
}

Dual operator*(const Dual& left, const Dual& right) {
  Dual product;
  product.parts_.resize(std::max(left.parts_.size(), right.parts_.size()));
  Complex term;
  for (std::size_t i = 0; i < left.parts_.size(); ++i) {
    for (std::size_t j = 0; j < right.parts_.size(); ++j) {
      if ((i & j) != 0) continue;
      mpc_mul(term.get(), left.parts_[i].get(), right.parts_[j].get(), MPC_RNDNN);
      mpc_ptr sum = product.parts_[i | j].get();
      mpc_add(sum, sum, term.get(), MPC_RNDNN);
    }
  }
  return std::move(product).checked();
}

Dual Dual::through(OfComplex finite, Dual (*derivative)(const Dual&)) const {
  Dual result;
  if (parts_.size() == 1) {
    finite(result.parts_[0].get(), parts_[0].get(), MPC_RNDNN);
    return std::move(result).checked();
  }
  const std::size_t half = parts_.size() / 2;
  Dual lower = *this;
  lower.parts_.resize(half);
  Dual upper = derivative(lower) * part_with(static_cast<std::size_t>(std::countr_zero(half)));
  upper.parts_.resize(half);
  result = lower.through(finite, derivative);
  result.parts_.insert(result.parts_.end(), upper.parts_.begin(), upper.parts_.end());
  return result;
}

Dual inverse(const Dual& x) {
  if (magnitude(x.parts_[0]) < -most_bits) throw Singular("a divisor is 0");
  return x.through(
      [](mpc_ptr result, mpc_srcptr u, mpc_rnd_t mode) { return mpc_ui_div(result, 1, u, mode); },
      [](const Dual& u) { return Dual(-1) * inverse(u) * inverse(u); });
}

// MPC takes long over a large argument, whose result would be huge or tiny.
Dual exp(const Dual& x) {
  constexpr long bits_of_an_argument = 6;
  if (magnitude(x.parts_[0]) > bits_of_an_argument) throw Huge("an exponent is large");
  return x.through(mpc_exp, exp);
}

Dual log(const Dual& x) {
  inverse(x);
  return x.through(mpc_log, inverse);
}

Dual sin(const Dual& x) {
  if (!x.is_real()) return (exp(Dual(0, 1) * x) - exp(Dual(0, -1) * x)) / Dual(0, 2);
  return x.through(mpc_sin, cos);
}

Dual cos(const Dual& x) {
  if (!x.is_real()) return (exp(Dual(0, 1) * x) + exp(Dual(0, -1) * x)) / Dual(2);
  return x.through(mpc_cos, [](const Dual& u) { return Dual(-1) * sin(u); });
}

Dual power(const Dual& base, long exponent) {
  if (exponent < 0) return power(inverse(base), -exponent);
  if (exponent < 2) return exponent == 0 ? Dual(1) : base;
  const Dual half = power(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
}

}  // namespace matchsmith::egison::oracles
