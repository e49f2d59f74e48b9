// What the engines' scalars have in common: the order of atoms, the text, and the limits on size.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace matchsmith::egison {

// In the order of printing. A function symbol counts as a symbol.
enum class AtomSort { Symbol, Application, Quote };

// An atom is known by its text. What lies between the bytes 1 and 2 is not shown: it tells a local
// symbol from others of its name.
class AtomName {
 public:
  AtomName(AtomSort sort, std::string text);

  [[nodiscard]] AtomSort sort() const { return sort_; }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] bool is_dummy() const { return shown_ == "#"; }
  // As it stands after the mark of an index.
  [[nodiscard]] std::string as_index() const;
  auto operator<=>(const AtomName& other) const = default;

 private:
  AtomSort sort_;
  std::string shown_;
  std::string text_;
};

// The text of a value without what atoms hide.
std::string visible(std::string text);

struct Factor {
  const AtomName* atom;
  unsigned long exponent;
};
struct TermText {
  std::string coefficient;
  std::vector<Factor> factors;
};
// The terms and their factors are in the order of printing.
std::string text_of_fraction(const std::vector<TermText>& numerator,
                             const std::vector<TermText>& denominator);

inline constexpr std::size_t max_degree = 65'535;
inline constexpr std::size_t max_terms = std::size_t{1} << 22U;

// Upper bounds, from which a result is refused before any work is done on it.
struct PolynomialSize {
  double terms;
  double degree;
  double bits;  // of the largest coefficient
};
// These give the size of the result, or throw LimitReached.
PolynomialSize admit_product(PolynomialSize left, PolynomialSize right, std::size_t atoms);
PolynomialSize admit_power(PolynomialSize base, double exponent, std::size_t atoms);
// A quotient can have far more terms than its dividend. `degrees` are the larger ones of the atoms
// that both sides have.
void admit_cancellation(const std::vector<double>& degrees, double total_degree);

}  // namespace matchsmith::egison
