#include "oracles/egison/algebra/quantities.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace matchsmith::egison::oracles {
namespace {

Dual random_rational(const std::string& name, std::uint64_t point) {
  constexpr long denominator = 1'000'003;
  std::vector<std::uint32_t> words(name.begin(), name.end());
  words.push_back(static_cast<std::uint32_t>(point));
  std::uint32_t word = 0;
  std::seed_seq(words.begin(), words.end()).generate(&word, &word + 1);
  return Dual(denominator / 4 + word % (7 * denominator / 4)) / denominator;
}

Sign product_of(Sign left, Sign right) {
  if (left == Sign::Unknown || right == Sign::Unknown) return Sign::Unknown;
  return left == right ? Sign::Positive : Sign::Negative;
}

Quantity negated(const Quantity& x) {
  return {Dual(-1) * x.value, product_of(x.sign, Sign::Negative)};
}

Quantity sum_of(const Quantity& left, const Quantity& right) {
  return {left.value + right.value, left.sign == right.sign ? left.sign : Sign::Unknown};
}

Sign known_sign(const Quantity& x, SignFrom source) {
  if (source == SignFrom::Form) return x.sign;
  return !x.value.is_real() ? Sign::Unknown : x.value.real() > 0 ? Sign::Positive : Sign::Negative;
}

Dual logarithm(const Quantity& x, SignFrom source) {
  if (source == SignFrom::Form && x.sign != Sign::Positive) throw Unsupported();
  return log(x.value);
}

Quantity exponential(const Dual& x) {
  return {exp(x), x.is_real() ? Sign::Positive : Sign::Unknown};
}

Quantity raised(const Quantity& base, const Quantity& exponent, SignFrom source) {
  const std::optional<long> whole = integer_of(exponent);
  if (!whole) return exponential(exponent.value * logarithm(base, source));
  return {power(base.value, *whole),
          *whole % 2 == 0 ? product_of(base.sign, base.sign) : base.sign};
}

Quantity root(long degree, const Quantity& x, SignFrom source) {
  if (degree == 2 && known_sign(x, source) == Sign::Negative)
    return {Dual(0, 1) * root(2, negated(x), source).value};
  return exponential(logarithm(x, source) / degree);
}

Dual root_of_unity(long degree) { return exp(Dual(0, 2) * Dual::pi() / degree); }

long degree_in(const Quantity& x) {
  const std::optional<long> degree = integer_of(x);
  if (!degree || *degree < 1) throw Unsupported();
  return *degree;
}

Dual arctangent(const Dual& u) {
  const Dual turn = Dual(0, 1) * u;
  return log((Dual(1) + turn) / (Dual(1) - turn)) / Dual(0, 2);
}

// Only for a positive argument at which the function is real.
Dual inverse_function(std::string_view name, const Quantity& x, SignFrom source) {
  const Dual& u = x.value;
  const bool needs_less = name == "asin" || name == "acos" || name == "atanh";
  if (known_sign(x, source) != Sign::Positive || u.is_about(1) ||
      (u.real() < 1 ? name == "acosh" : needs_less))
    throw Unsupported();
  const auto root_of = [](const Dual& it) { return exp(log(it) / 2); };
  if (name == "atan") return arctangent(u);
  if (name == "asinh") return log(u + root_of(u * u + 1));
  if (name == "acosh") return log(u + root_of(u * u - 1));
  if (name == "atanh") return log((Dual(1) + u) / (Dual(1) - u)) / 2;
  const Dual angle = arctangent(u / root_of(Dual(1) - u * u));
  return name == "asin" ? angle : Dual::pi() / 2 - angle;
}

}  // namespace

bool is_scalar_function(std::string_view name, std::size_t arity) {
  constexpr std::string_view unary[] = {
      "neg", "exp",       "log",  "sin",  "cos",  "tan",   "sinh",  "cosh",  "tanh", "sqrt",
      "rtu", "expandAll", "asin", "acos", "atan", "asinh", "acosh", "atanh", "sinc", "sigmoid"};
  constexpr std::string_view binary[] = {"+",  "-",  "*",  "/",  "^",  "+'",
                                         "-'", "*'", "/'", "^'", "rt", "exp2"};
  return arity == 1 ? std::ranges::count(unary, name) > 0
                    : arity == 2 && std::ranges::count(binary, name) > 0;
}

Quantity scalar_function(std::string_view name, const std::vector<Quantity>& arguments,
                         SignFrom source) {
  const Quantity& x = arguments.front();
  const Quantity& y = arguments.back();
  const Dual& u = x.value;
  if (name.ends_with('\'')) name.remove_suffix(1);
  if (name == "+") return sum_of(x, y);
  if (name == "-") return sum_of(x, negated(y));
  if (name == "*") return {u * y.value, product_of(x.sign, y.sign)};
  if (name == "/") return {u / y.value, product_of(x.sign, y.sign)};
  if (name == "^") return raised(x, y, source);
  if (name == "neg") return negated(x);
  if (name == "exp") return exponential(u);
  if (name == "log") return {logarithm(x, source)};
  if (name == "sin") return {sin(u)};
  if (name == "cos") return {cos(u)};
  if (name == "tan") return {sin(u) / cos(u)};
  if (name == "sinh") return {(exp(u) - inverse(exp(u))) / 2};
  if (name == "cosh") return {(exp(u) + inverse(exp(u))) / 2};
  if (name == "tanh") return {(exp(u) - inverse(exp(u))) / (exp(u) + inverse(exp(u)))};
  if (name.starts_with('a')) return {inverse_function(name, x, source)};
  if (name == "sinc") {
    // `sinc 0` is 1, but an argument that only becomes 0 later is a divisor.
    if (u.is_about(0)) throw Unsupported();
    return {sin(u) / u};
  }
  if (name == "sigmoid") return {exp(u) / (exp(u) + 1)};
  if (name == "exp2") return exponential(y.value * logarithm(x, source));
  if (name == "sqrt") return root(2, x, source);
  if (name == "rt") return root(degree_in(x), y, source);
  if (name == "rtu") return {root_of_unity(degree_in(x))};
  return {u, x.sign};
}

Quantity symbol_at(const std::string& name, std::uint64_t point) {
  if (name == "i") return {Dual(0, 1), Sign::Unknown, name};
  if (name == "w") return {root_of_unity(3), Sign::Unknown, name};
  return {name == "e"   ? exp(Dual(1))
          : name == "π" ? Dual::pi()
                        : random_rational(name, point),
          Sign::Positive, name};
}

// A sum of waves, so that no derivative is a multiple of another.
Dual unknown_function(const std::string& name, const std::vector<Dual>& arguments,
                      std::uint64_t point) {
  Dual total;
  for (const std::string wave : {" a", " b", " c"}) {
    Dual phase = random_rational(name + wave, point);
    for (std::size_t i = 0; i < arguments.size(); ++i)
      phase = phase + random_rational(name + wave + std::to_string(i), point) * arguments[i];
    total = total + sin(phase);
  }
  return total;
}

std::optional<long> integer_of(const Quantity& quantity) {
  constexpr double most = 1e9;
  if (!quantity.value.is_constant() || std::abs(quantity.value.real()) > most) return std::nullopt;
  const long nearest = std::lround(quantity.value.real());
  return quantity.value.is_about(nearest) ? std::optional(nearest) : std::nullopt;
}

}  // namespace matchsmith::egison::oracles
