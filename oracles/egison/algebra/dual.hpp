// Complex numbers of 512 bits, with any number of infinitesimals whose squares are 0. The part
// that goes with an infinitesimal is a derivative, found by no symbolic rule.
#pragma once

#include <mpc.h>

#include <stdexcept>
#include <string>
#include <vector>

namespace matchsmith::egison::oracles {

// The point is no good for this expression: a divisor is about 0, or a value is huge.
struct Singular : std::runtime_error {
  using std::runtime_error::runtime_error;
};
struct Huge : Singular {
  using Singular::Singular;
};

class Complex {
 public:
  Complex();
  Complex(const Complex& other) : Complex() { *this = other; }
  Complex& operator=(const Complex& other);
  ~Complex() { mpc_clear(value_); }

  [[nodiscard]] mpc_ptr get() { return value_; }
  [[nodiscard]] mpc_srcptr get() const { return value_; }

 private:
  mpc_t value_;
};

// These throw Singular.
class Dual {
 public:
  Dual(long real = 0, long imaginary = 0);
  static Dual from_digits(const std::string& digits);
  static Dual pi();

  // Infinitesimals count from 0. This has none from `number` on.
  [[nodiscard]] Dual plus_infinitesimal(std::size_t number) const;
  // What goes with the infinitesimal `number`, which is the last that this may have.
  [[nodiscard]] Dual part_with(std::size_t number) const;

  [[nodiscard]] bool is_constant() const;
  // These see only the finite part, and allow for rounding.
  [[nodiscard]] bool is_about(const Dual& other) const;
  [[nodiscard]] bool is_real() const;
  [[nodiscard]] double real() const;
  [[nodiscard]] std::string text() const;

  friend Dual operator+(const Dual& left, const Dual& right);
  friend Dual operator*(const Dual& left, const Dual& right);
  friend Dual inverse(const Dual& x);
  friend Dual exp(const Dual& x);
  friend Dual log(const Dual& x);
  friend Dual sin(const Dual& x);
  friend Dual cos(const Dual& x);

 private:
  using OfComplex = int (*)(mpc_ptr, mpc_srcptr, mpc_rnd_t);
  // f (a + b ε) = f a + b · f′ a · ε
  [[nodiscard]] Dual through(OfComplex finite, Dual (*derivative)(const Dual&)) const;
  [[nodiscard]] Dual checked() &&;

  // Bit n of an index says whether that part goes with infinitesimal n. Those past the end are 0.
  std::vector<Complex> parts_;
};

Dual inverse(const Dual& x);
Dual exp(const Dual& x);
Dual log(const Dual& x);
Dual sin(const Dual& x);
Dual cos(const Dual& x);
inline Dual operator-(const Dual& left, const Dual& right) { return left + Dual(-1) * right; }
inline Dual operator/(const Dual& left, const Dual& right) { return left * inverse(right); }
Dual power(const Dual& base, long exponent);

}  // namespace matchsmith::egison::oracles
