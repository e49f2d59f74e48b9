// Exact numbers are rationals. An operation with a float among its operands gives a float.
#include <cmath>

#include "reference/egison/interpreter.hpp"

namespace matchsmith::egison::reference {
namespace {

const mpq_class& exact(const Value& value) {
  const auto* number = std::get_if<value::Number>(&value);
  if (number == nullptr) Interpreter::mismatch("an exact number", value);
  return number->exact;
}

double inexact(const Value& value) {
  const auto* number = std::get_if<value::Float>(&value);
  return number != nullptr ? number->value : exact(value).get_d();
}

const mpz_class& whole(const Value& value) {
  if (exact(value).get_den() != 1) throw RuntimeError("expected an integer, but found a fraction");
  return exact(value).get_num();
}

const mpq_class& divisor(const mpq_class& number) {
  if (number == 0) throw RuntimeError("division by zero");
  return number;
}

std::size_t bits_of(const mpq_class& number) {
  return mpz_sizeinbase(number.get_num_mpz_t(), 2) + mpz_sizeinbase(number.get_den_mpz_t(), 2);
}

[[noreturn]] void too_large() { throw LimitReached("a number is too large"); }

mpq_class power(const mpq_class& base, const mpz_class& exponent) {
  if (exponent < 0) return power(1 / divisor(base), -exponent);
  if (exponent * bits_of(base) > max_number_bits) too_large();
  mpq_class result;
  mpz_pow_ui(result.get_num_mpz_t(), base.get_num_mpz_t(), exponent.get_ui());
  mpz_pow_ui(result.get_den_mpz_t(), base.get_den_mpz_t(), exponent.get_ui());
  return result;
}

mpz_class floored_quotient(const mpz_class& left, const mpz_class& right) {
  mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), left.get_mpz_t(), right.get_mpz_t());
  return result;
}

mpq_class of_integers(Primitive primitive, const mpz_class& left, const mpz_class& right) {
  divisor(right);
  if (primitive == Primitive::Quotient) return mpz_class(left / right);
  if (primitive == Primitive::Remainder) return mpz_class(left % right);
  return mpz_class(left - right * floored_quotient(left, right));
}

mpq_class of_exact(Primitive primitive, const Value& left, const Value& right) {
  using enum Primitive;
  const mpq_class& first = exact(left);
  switch (primitive) {
    case RawAdd: return first + exact(right);
    case RawSubtract: return first - exact(right);
    case RawMultiply: return first * exact(right);
    case RawDivide: return first / divisor(exact(right));
    case RawPower: return power(first, whole(right));
    case Numerator: return first.get_num();
    case Denominator: return first.get_den();
    case Floor: return floored_quotient(first.get_num(), first.get_den());
    default: return of_integers(primitive, whole(left), whole(right));
  }
}

Value of_floats(Primitive primitive, double left, double right) {
  using enum Primitive;
  switch (primitive) {
    case RawAdd: return value::Float{left + right};
    case RawSubtract: return value::Float{left - right};
    case RawMultiply: return value::Float{left * right};
    case RawDivide: return value::Float{left / right};
    case RawPower: return value::Float{std::pow(left, right)};
    case ToFloat: return value::Float{left};
    case Less: return value::Boolean{left < right};
    case Floor:
      if (!std::isfinite(left)) throw RuntimeError("this float has no floor");
      return value::Number{std::floor(left)};
    default: throw RuntimeError("expected an exact number, but found a float");
  }
}

}  // namespace

Value arithmetic(Primitive primitive, const Value& left, const Value& right, Budget& budget) {
  if (std::holds_alternative<value::Float>(left) || std::holds_alternative<value::Float>(right) ||
      primitive == Primitive::ToFloat)
    return of_floats(primitive, inexact(left), inexact(right));
  if (primitive == Primitive::Less) return value::Boolean{exact(left) < exact(right)};
  mpq_class result = of_exact(primitive, left, right);
  if (bits_of(result) > max_number_bits) too_large();
  budget.spend((bits_of(result) + bits_of(exact(left))) / 256);
  return value::Number{std::move(result)};
}

}  // namespace matchsmith::egison::reference
