// Integers, rationals and floats.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "oracles/egison/library/term.hpp"

namespace matchsmith::egison::oracles::library_model {
namespace {

// The library tries divisors one by one.
constexpr long largest_factored = 100'000;

Term real(double value) { return {Term::Form(std::in_place_type<double>, value)}; }

mpq_class exactly(const Term& term) {
  if (!term.is<double>()) return term.exact();
  know(std::isfinite(term.as<double>()));
  return term.as<double>();
}

template <class Operation>
Term calculated(const Terms& a, Operation operation) {
  if (a[0].is<double>()) return real(operation(a[0].as<double>(), a[1].as<double>()));
  return number(operation(a[0].exact(), a[1].exact()));
}

mpz_class floor_of(const mpq_class& value) {
  mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return result;
}

mpz_class truncated(const mpq_class& value) { return value.get_num() / value.get_den(); }

// A half goes to the even side.
Term rounded(const Terms& a) {
  const mpq_class above = exactly(a[0]) + mpq_class(1, 2);
  const mpz_class nearest = floor_of(above);
  return number(above == nearest && nearest % 2 != 0 ? mpz_class(nearest - 1) : nearest);
}

mpq_class divided(const mpq_class& above, const mpq_class& below) {
  accept(below != 0);
  return above / below;
}

mpq_class ratio_of(const Terms& a) { return divided(a[0].whole(), a[1].whole()); }

Term raised(const Terms& a) {
  const long exponent = a[1].between(-99, 99);
  const mpq_class& base = a[0].exact();
  mpq_class result = 1;
  for (long i = 0; i < std::abs(exponent); ++i) result *= base;
  return number(exponent < 0 ? divided(1, result) : result);
}

mpz_class factorial_of(long count) { return mpz_class::factorial(count); }

Terms factors_of(long rest) {
  accept(rest != 0);
  Terms factors;
  if (rest < 0) factors.push_back(number(-1));
  rest = std::abs(rest);
  for (long divisor = 2; rest > 1; ++divisor) {
    for (; rest % divisor == 0; rest /= divisor) factors.push_back(number(divisor));
  }
  return factors;
}

Term totient(const Terms& a) {
  const long whole = a[0].between(1, largest_factored);
  long coprime = 0;
  for (long i = 1; i <= whole; ++i) coprime += std::gcd(i, whole) == 1 ? 1 : 0;
  return number(coprime);
}

Term digits_in_base(const Terms& a) {
  constexpr std::string_view digits = "0123456789abcdef";
  know(a[1].whole() >= 0);
  Terms places;
  for (const char it : a[1].whole().get_str(static_cast<int>(a[0].between(2, 16)))) {
    if (a[1].whole() != 0) places.push_back(number(digits.find(it)));
  }
  return list(places);
}

// The coefficients of polynomials, the highest first.
Term long_division(const Terms& a) {
  Terms rest = a[0].items();
  const Terms& divisor = a[1].items();
  know(!divisor.empty() && divisor[0].exact() != 0);
  Terms quotient;
  for (; rest.size() >= divisor.size(); rest.erase(rest.begin())) {
    const mpq_class times = rest[0].exact() / divisor[0].exact();
    quotient.push_back(number(times));
    for (std::size_t i = 0; i < divisor.size(); ++i)
      rest[i] = number(rest[i].exact() - times * divisor[i].exact());
  }
  return tuple({list(quotient), list(rest)});
}

// The decimals at these places after the point, counted from 0.
Terms decimals_of(const mpq_class& value, long from, long to) {
  Terms digits;
  mpq_class shifted = abs(value);
  for (long place = 0; place < to; ++place) {
    shifted *= 10;
    if (place >= from) digits.push_back(number(mpz_class(truncated(shifted) % 10)));
  }
  return digits;
}

// The period starts once the twos and fives of the denominator are used up, and is as long as the
// order of 10 in what is left.
Terms periodic_decimals(const mpq_class& value) {
  long rest = number(value.get_den()).between(1, largest_factored);
  long start = 0;
  for (; std::gcd(rest, 10L) > 1; rest /= std::gcd(rest, 10L)) ++start;
  long end = start + 1;
  for (long power = 10 % rest; power != 1 % rest; power = power * 10 % rest) ++end;
  know(end <= static_cast<long>(longest_list));
  return {number(truncated(value)), list(decimals_of(value, 0, start)),
          list(decimals_of(value, start, end))};
}

std::string digits_of(const Terms& digits) {
  std::string all;
  for (const Term& it : digits) all += shown(it);
  return all;
}

Term decimal_text(const mpq_class& value, const std::string& fraction) {
  return text(decoded((value < 0 ? "-" : "") + truncated(abs(value)).get_str() + "." + fraction));
}

Term continued(const Term& first, const Terms& below, const Terms& above) {
  know(below.size() == above.size());
  mpq_class tail = 0;
  for (std::size_t i = below.size(); i-- > 0;)
    tail = divided(above[i].exact(), below[i].exact() + tail);
  return number(first.exact() + tail);
}

// Lagrange's recurrence. The period ends with twice the whole part.
Terms fraction_of_root(const Term& radicand) {
  const long whole = radicand.between(0, 500);
  const long root = std::lround(std::floor(std::sqrt(static_cast<double>(whole))));
  Terms period;
  for (long added = 0, divisor = 1, next = root; root * root != whole && next != 2 * root;) {
    added = divisor * next - added;
    divisor = (whole - added * added) / divisor;
    next = (root + added) / divisor;
    period.push_back(number(next));
  }
  return {number(root), list({}), list(period)};
}

Term total_of(const Term& all, const mpq_class& start, bool multiplies) {
  mpq_class total = start;
  for (const Term& it : all.items()) multiplies ? total *= it.exact() : total += it.exact();
  return number(total);
}

template <double (*function)(double)>
Term of_a_float(const Terms& a) {
  return real(function(a[0].as<double>()));
}

}  // namespace

Entries number_functions() {
  using A = const Terms&;
  return {
      {"+ +'", 2, [](A a) { return calculated(a, std::plus()); }},
      {"- -'", 2, [](A a) { return calculated(a, std::minus()); }},
      {"* *'", 2, [](A a) { return calculated(a, std::multiplies()); }},
      {"/ /'", 2,
       [](A a) {
         accept(a[1].is<double>() || a[1].exact() != 0 || a[0].is<double>());
         return calculated(a, std::divides());
       }},
      {"^ power", 2, raised},
      {"neg", 1,
       [](A a) { return a[0].is<double>() ? real(0 - a[0].as<double>()) : number(-a[0].exact()); }},
      {"abs", 1,
       [](A a) {
         if (!a[0].is<double>()) return number(abs(a[0].exact()));
         return know(exactly(a[0]) != 0), real(std::abs(a[0].as<double>()));
       }},
      {"floor", 1, [](A a) { return number(floor_of(exactly(a[0]))); }},
      {"ceiling", 1, [](A a) { return number(mpz_class(-floor_of(-exactly(a[0])))); }},
      {"truncate", 1, [](A a) { return number(truncated(exactly(a[0]))); }},
      {"round", 1, rounded},
      {"itof rtof", 1, [](A a) { return real(static_cast<double>(a[0].between(-9'999, 9'999))); }},
      {"numerator", 1, [](A a) { return number(a[0].exact().get_num()); }},
      {"denominator", 1, [](A a) { return number(a[0].exact().get_den()); }},
      {"quotient", 2, [](A a) { return number(truncated(ratio_of(a))); }},
      {"%", 2, [](A a) { return number(a[0].exact() - a[1].exact() * truncated(ratio_of(a))); }},
      {"modulo", 2,
       [](A a) { return number(a[0].exact() - a[1].exact() * floor_of(ratio_of(a))); }},
      {"gcd", 2, [](A a) { return number(mpz_class(gcd(a[0].whole(), a[1].whole()))); }},
      {"divisor", 2, [](A a) { return truth(ratio_of(a).get_den() == 1); }},
      {"isEven", 1, [](A a) { return truth(a[0].whole() % 2 == 0); }},
      {"isOdd", 1, [](A a) { return truth(a[0].whole() % 2 != 0); }},
      {"sum sum'", 1, [](A a) { return total_of(a[0], 0, false); }},
      {"product product'", 1, [](A a) { return total_of(a[0], 1, true); }},
      {"fact", 1, [](A a) { return number(factorial_of(a[0].between(0, 40))); }},
      {"perm", 2,
       [](A a) {
         const long left = a[0].between(0, 40) - a[1].between(0, 40);
         if (left < 0) return number(0);
         return number(divided(factorial_of(a[0].between(0, 40)), factorial_of(left)));
       }},
      {"comb", 2,
       [](A a) {
         mpz_class ways;
         mpz_bin_uiui(ways.get_mpz_t(), static_cast<unsigned long>(a[0].between(0, 40)),
                      static_cast<unsigned long>(a[1].between(0, 40)));
         return number(ways);
       }},
      {"from", 1, [](A a) { return stream([&](long i) { return number(a[0].exact() + i); }); }},
      {"between", 2,
       [](A a) {
         Terms all;
         for (long i = a[0].between(-99, 99); i <= a[1].between(-99, 99); ++i)
           all.push_back(number(i));
         return list(all);
       }},
      {"nats", 0, [](A) { return stream([](long i) { return number(i + 1); }); }},
      {"nats0", 0, [](A) { return stream([](long i) { return number(i); }); }},
      {"odds", 0, [](A) { return stream([](long i) { return number(2 * i + 1); }); }},
      {"evens", 0, [](A) { return stream([](long i) { return number(2 * i + 2); }); }},
      {"fibs", 0,
       [](A) {
         return stream([](long i) { return number(mpz_class(mpz_class::fibonacci(i + 1))); });
       }},
      {"primes", 0,
       [](A) {
         mpz_class prime = 1;
         return stream([&](long) {
           mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
           return number(prime);
         });
       }},
      {"isPrime", 1,
       [](A a) {
         const long tried = a[0].between(-largest_factored, largest_factored);
         return truth(tried > 1 && factors_of(tried).size() == 1);
       }},
      {"findFactor", 1, [](A a) { return factors_of(a[0].between(2, largest_factored)).front(); }},
      {"primeFactorization pF", 1,
       [](A a) { return list(factors_of(a[0].between(-largest_factored, largest_factored))); }},
      {"eulerTotientFunction", 1, totient},
      {"kroneckerDelta", 1,
       [](A a) {
         const Terms& all = a[0].items();
         return number(std::ranges::adjacent_find(all, std::not_fn(are_equal)) == all.end() ? 1
                                                                                            : 0);
       }},
      {"nAdic", 2, digits_in_base},
      {"L./", 2, long_division},
      {"rtod", 1,
       [](A a) {
         const Term decimals = {List{decimals_of(a[0].exact(), 0, longest_list), true}};
         return tuple({number(truncated(a[0].exact())), decimals});
       }},
      {"rtod'", 1, [](A a) { return tuple(periodic_decimals(a[0].exact())); }},
      {"showDecimal", 2,
       [](A a) {
         return decimal_text(a[1].exact(),
                             digits_of(decimals_of(a[1].exact(), 0, a[0].between(0, 40))));
       }},
      {"showDecimal'", 1,
       [](A a) {
         const Terms parts = periodic_decimals(a[0].exact());
         return decimal_text(a[0].exact(), digits_of(parts[1].items()) + " " +
                                               digits_of(parts[2].items()) + " ...");
       }},
      {"continuedFraction", 3, [](A a) { return continued(a[0], a[1].items(), a[2].items()); }},
      {"regularContinuedFraction", 2,
       [](A a) { return continued(a[0], a[1].items(), Terms(a[1].items().size(), number(1))); }},
      {"regularContinuedFractionOfSqrt'", 1, [](A a) { return tuple(fraction_of_root(a[0])); }},
      {"regularContinuedFractionOfSqrt", 1,
       [](A a) {
         const Terms parts = fraction_of_root(a[0]);
         const Terms& period = parts[2].items();
         const auto item = [&](long i) {
           return period[static_cast<std::size_t>(i) % period.size()];
         };
         return tuple({parts[0], period.empty() ? list({}) : stream(item)});
       }},
      {"pi", 0, [](A) { return real(std::numbers::pi); }},
      {"f.e", 0, [](A) { return real(std::numbers::e); }},
      {"sqrt", 1, of_a_float<::sqrt>},
      {"exp", 1, of_a_float<::exp>},
      {"log", 1, of_a_float<::log>},
      {"sin", 1, of_a_float<::sin>},
      {"cos", 1, of_a_float<::cos>},
      {"tan", 1, of_a_float<::tan>},
      {"asin", 1, of_a_float<::asin>},
      {"acos", 1, of_a_float<::acos>},
      {"atan", 1, of_a_float<::atan>},
      {"sinh", 1, of_a_float<::sinh>},
      {"cosh", 1, of_a_float<::cosh>},
      {"tanh", 1, of_a_float<::tanh>},
      {"asinh", 1, of_a_float<::asinh>},
      {"acosh", 1, of_a_float<::acosh>},
      {"atanh", 1, of_a_float<::atanh>},
  };
}

}  // namespace matchsmith::egison::oracles::library_model
