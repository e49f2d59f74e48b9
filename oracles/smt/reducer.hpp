// Makes large formulas small before Z3 sees them, by way of decision diagrams. Z3 takes quadratic
// time or worse to compare two tables of cases. As diagrams they are the same wherever they agree,
// whatever the order of their tests, and only what they disagree on is left.
#pragma once

#include <cstddef>
#include <unordered_map>
#include <vector>

#include "oracles/smt/terms.hpp"

namespace matchsmith::smt {

// An equivalent formula, which makes only the tests on which the outcome depends. Throws
// LimitReached if the diagrams spend `steps`, or if the result would have over `max_tests` tests.
Term reduce(TermTable& terms, Term formula, Budget& steps, std::size_t max_tests);

// Reduces a formula if it is large, and if that takes a number of steps in proportion to its size.
// Otherwise the formula stays as it is.
class Reducer {
 public:
  explicit Reducer(TermTable& terms) : terms_(terms) {}

  Term formula(Term formula);
  // Formulas that all hold just if the given ones do. The large ones are reduced together, since
  // one of them often leaves little of the others.
  std::vector<Term> conjuncts(const std::vector<Term>& formulas);

 private:
  bool is_large(Term formula) { return size_of(formula) >= min_size; }
  std::size_t size_of(Term formula);

  // Z3 decides a smaller formula in milliseconds.
  static constexpr std::size_t min_size = 500;

  TermTable& terms_;
  std::unordered_map<Term, std::size_t> sizes_;
  std::unordered_map<Term, Term> reduced_;
};

}  // namespace matchsmith::smt
