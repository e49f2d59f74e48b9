// FLINT's multivariate polynomials as values, with each operation's size checked and paid for
// first.
#pragma once

// GMP's C++ header must come before FLINT's macros.
#include <gmpxx.h>

// clang-format off
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
// clang-format on

#include <span>

#include "syntax/egison/trusted/scalars.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::optimized {

class Polynomial {
 public:
  // Zero. FLINT wants a variable, so with none it has one that it does not use.
  explicit Polynomial(std::size_t variables);
  Polynomial(const Polynomial& other);
  Polynomial(Polynomial&& other) noexcept;
  Polynomial& operator=(Polynomial other) noexcept;
  ~Polynomial() { fmpz_mpoly_clear(&own_, context_); }

  static Polynomial constant(const mpz_class& number, std::size_t variables);
  static Polynomial variable();

  [[nodiscard]] std::size_t variables() const;
  [[nodiscard]] std::size_t terms() const { return static_cast<std::size_t>(own_.length); }
  [[nodiscard]] bool is_zero() const { return own_.length == 0; }
  [[nodiscard]] bool is_one() const { return fmpz_mpoly_is_one(&own_, context_) != 0; }
  [[nodiscard]] bool is_negative() const { return !is_zero() && fmpz_sgn(own_.coeffs) < 0; }
  [[nodiscard]] bool operator==(const Polynomial& other) const;
  [[nodiscard]] std::vector<long> degrees() const;
  [[nodiscard]] PolynomialSize size() const;
  [[nodiscard]] mpz_class coefficient(std::size_t term) const;
  void get_exponents(std::size_t term, std::vector<unsigned long>& exponents) const;

  // With variable n at `places[n]`. The places ascend, but for those of unused variables.
  [[nodiscard]] Polynomial renumbered(std::span<const std::size_t> places, std::size_t count) const;
  [[nodiscard]] Polynomial derivative(std::size_t variable) const;
  // Each exponent of the variable, with its coefficient.
  [[nodiscard]] std::vector<std::pair<unsigned long, Polynomial>> by_powers_of(
      std::size_t variable) const;
  void negate() { fmpz_mpoly_neg(&own_, &own_, context_); }

  // Operands have the same variables.
  [[nodiscard]] Polynomial plus(const Polynomial& other, Budget& budget) const;
  [[nodiscard]] Polynomial times(const Polynomial& other, Budget& budget) const;
  [[nodiscard]] Polynomial raised(const mpz_class& exponent, Budget& budget) const;
  // Divides both by their greatest common divisor, whose first term is positive, and gives that.
  static Polynomial cancel(Polynomial& left, Polynomial& right, Budget& budget);

 private:
  const fmpz_mpoly_ctx_struct* context_;
  fmpz_mpoly_struct own_;
};

}  // namespace matchsmith::egison::optimized
