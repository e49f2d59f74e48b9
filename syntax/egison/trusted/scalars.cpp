#include "syntax/egison/trusted/scalars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "syntax/limits.hpp"

namespace matchsmith::egison {
namespace {

std::string text_of_monomial(const std::vector<Factor>& factors) {
  std::string text;
  for (const auto& [atom, exponent] : factors) {
    if (!text.empty()) text += " * ";
    const bool is_wrapped = exponent > 1 && atom->sort() == AtomSort::Application;
    text += is_wrapped ? "(" + atom->text() + ")" : atom->text();
    if (exponent > 1) text += "^" + std::to_string(exponent);
  }
  return text;
}

std::string text_of_sum(const std::vector<TermText>& terms) {
  std::string text;
  for (const TermText& term : terms) {
    if (text.size() > max_printed_bytes) throw LimitReached("the value is too long to print");
    const bool is_negative = term.coefficient.starts_with('-');
    const std::string size = term.coefficient.substr(is_negative ? 1 : 0);
    const bool is_bare = size == "1" && !term.factors.empty();
    if (!text.empty())
      text += is_negative ? " - " : " + ";
    else if (is_negative)
      text += is_bare ? "- " : "-";
    if (!is_bare) text += term.factors.empty() ? size : size + " * ";
    text += text_of_monomial(term.factors);
  }
  return text;
}

// How many monomials in this many atoms have at most this degree.
double monomials(double degree, double atoms) {
  constexpr double plenty = 1e30;
  double count = 1;
  for (long i = 1; static_cast<double>(i) <= std::min(degree, atoms) && count < plenty; ++i)
    count *= 1 + std::max(degree, atoms) / static_cast<double>(i);
  return count;
}

PolynomialSize admitted(PolynomialSize size, std::size_t atoms) {
  constexpr double most_bits = 1U << 31U;
  constexpr double bits_of_an_exponent = 16;
  const auto variables = static_cast<double>(atoms);
  size.terms = std::min(size.terms, monomials(size.degree, variables));
  if (size.degree > max_degree)
    throw LimitReached(fmt::format("a polynomial would have a degree over {}", max_degree));
  if (size.terms > max_terms)
    throw LimitReached(fmt::format("a polynomial could have over {} terms", max_terms));
  if (size.terms * (size.bits + bits_of_an_exponent * variables) > most_bits)
    throw LimitReached("a polynomial could take over 256 MiB");
  return size;
}

}  // namespace

AtomName::AtomName(AtomSort sort, std::string text)
    : sort_(sort), shown_(visible(text)), text_(std::move(text)) {}

std::string AtomName::as_index() const {
  return shown_.find_first_of("_~|") == std::string::npos ? text_ : "(" + text_ + ")";
}

std::string visible(std::string text) {
  std::size_t depth = 0;
  std::size_t kept = 0;
  for (const char c : text) {
    if (c == '\1') ++depth;
    if (depth == 0) text[kept++] = c;
    if (c == '\2' && depth > 0) --depth;
  }
  text.resize(kept);
  return text;
}

std::string text_of_fraction(const std::vector<TermText>& numerator,
                             const std::vector<TermText>& denominator) {
  std::string above = text_of_sum(numerator);
  const std::string below = text_of_sum(denominator);
  if (below == "1") return above;
  const TermText& first = denominator.front();
  const bool is_one_factor =
      denominator.size() == 1 && first.factors.size() + (first.coefficient == "1" ? 0 : 1) == 1;
  return (numerator.size() > 1 ? "(" + above + ")" : above) + " / " +
         (is_one_factor ? below : "(" + below + ")");
}

PolynomialSize admit_product(PolynomialSize left, PolynomialSize right, std::size_t atoms) {
  return admitted({left.terms * right.terms, left.degree + right.degree,
                   left.bits + right.bits + std::log2(1 + std::min(left.terms, right.terms))},
                  atoms);
}

PolynomialSize admit_power(PolynomialSize base, double exponent, std::size_t atoms) {
  return admitted({monomials(exponent, base.terms - 1), base.degree * exponent,
                   (base.bits + std::log2(std::max(base.terms, 1.0))) * exponent},
                  atoms);
}

void admit_cancellation(const std::vector<double>& degrees, double total_degree) {
  constexpr double most = 16.0 * max_terms;
  double box = 1;
  for (const double degree : degrees) box *= degree;
  if (std::min(box, monomials(total_degree, static_cast<double>(degrees.size()))) > most)
    throw LimitReached("the degrees of a fraction are too high to cancel it");
}

}  // namespace matchsmith::egison
