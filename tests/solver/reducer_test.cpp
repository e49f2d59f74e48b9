// Formulas that went through decision diagrams, against Z3.
#include "oracles/smt/reducer.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <random>

#include "oracles/smt/solver.hpp"
#include "tests/solver/support.hpp"

namespace matchsmith::smt {
namespace {

// Over so few unknowns and constants that atoms often bear on each other.
class RandomTerms {
 public:
  RandomTerms(TermTable& terms, std::size_t seed)
      : terms_(terms),
        random_(seed),
        values_{terms.unknown("x"), terms.unknown("y")},
        tags_{Tag::Integer, Tag::String, terms.constructor("A", 0), terms.constructor("B", 0),
              terms.constructor("S", 1)},
        function_(terms.symbol("f")),
        predicate_(terms.symbol("p")) {}

  Term condition(int depth) {
    if (depth <= 0) return atom(0);
    const Term first = condition(depth - 1);
    const Term second = condition(depth - 1);
    switch (below(6)) {
      case 0: return terms_.both(first, second);
      case 1: return terms_.either(first, second);
      case 2: return terms_.choose(condition(depth - 1), first, second);
      case 3: return terms_.equal(first, second);
      case 4: return terms_.both(terms_.negate(first), second);
      default: return atom(depth);
    }
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }

  Term constant() {
    using Limits = std::numeric_limits<std::int64_t>;
    if (below(12) == 0) return terms_.number(below(2) == 0 ? Limits::min() : Limits::max());
    return terms_.number(static_cast<std::int64_t>(below(7)) - 2);
  }

  Term atom(int depth) {
    const Term number = integer(depth);
    const Term other = below(4) == 0 ? integer(depth) : constant();
    const Term subject = value(depth);
    switch (below(8)) {
      case 0: return terms_.at_most(number, other);
      case 1: return terms_.at_most(other, number);
      case 2:
      case 3: return terms_.equal(number, other);
      case 4: return terms_.equal(subject, value(depth));
      case 5: return terms_.apply(predicate_, Sort::Boolean, {subject});
      default: return terms_.is(tags_[below(tags_.size())], subject);
    }
  }

  Term integer(int depth) {
    if (depth <= 0) return terms_.payload(Tag::Integer, values_[below(2)]);
    const Term first = integer(depth - 1);
    const Term second = below(2) == 0 ? constant() : integer(depth - 1);
    if (below(4) == 0) return terms_.arithmetic(Op::Add, first, second);
    return terms_.choose(condition(depth - 2), first, second);
  }

  Term value(int depth) {
    if (depth <= 0) return values_[below(2)];
    const Term first = value(depth - 1);
    const Term second = value(depth - 1);
    switch (below(5)) {
      case 0: return terms_.make(Tag::Integer, {integer(depth - 1)});
      case 1: return terms_.make(tags_.back(), {first});
      case 2: return terms_.apply(function_, Sort::Value, {first, second});
      default: return terms_.choose(condition(depth - 2), first, second);
    }
  }

  TermTable& terms_;
  std::mt19937_64 random_;
  std::vector<Term> values_;
  std::vector<Tag> tags_;
  Symbol function_;
  Symbol predicate_;
};

TEST(Reducer, GivesAnEquivalentFormula) {
  const std::size_t cases = core::oracles::smt::case_count(200);
  std::size_t changed = 0;
  for (std::size_t seed = 0; seed < cases; ++seed) {
    TermTable terms;
    const Term formula = RandomTerms(terms, seed).condition(2 + static_cast<int>(seed % 2));
    Budget steps(10'000'000, "the test");
    const Term reduced = reduce(terms, formula, steps, 100'000);
    changed += reduced != formula ? 1 : 0;
    EXPECT_FALSE(
        Solver(terms, 20'000'000).satisfiable({terms.negate(terms.equal(formula, reduced))}))
        << "seed " << seed;
  }
  EXPECT_GT(changed, cases / 2);
}

TEST(Reducer, ComparesTablesInStepsThatGrowAboutLinearly) {
  const auto steps_for = [](std::int64_t size) {
    TermTable terms;
    const Term x = terms.unknown("x", Sort::Integer);
    const auto table = [&](std::int64_t stride) {
      Term result = terms.number(-1);
      for (std::int64_t i = 0; i < size; ++i) {
        const Term key = terms.number(3 * (i * stride % size));
        result = terms.choose(terms.equal(x, key), key, result);
      }
      return result;
    };
    const Term in_order = table(1);
    Budget steps(100'000'000, "the test");
    EXPECT_EQ(reduce(terms, terms.equal(in_order, table(37)), steps, 1), yes);
    return steps.spent();
  };
  EXPECT_LT(steps_for(20'000), 14 * steps_for(2'000));
}

TEST(Reducer, LeavesAFormulaWhoseDiagramWouldBeHuge) {
  TermTable terms;
  std::vector<Term> bits(400);
  for (Term& bit : bits) bit = terms.unknown("bit", Sort::Boolean);
  // Each bit is paired with one that comes much later in the order of the diagram.
  Term formula = no;
  for (std::size_t i = 0; i < 200; ++i) {
    formula = terms.either(formula, terms.both(bits[i], bits[200 + i]));
  }
  EXPECT_EQ(Reducer(terms).formula(formula), formula);
}

}  // namespace
}  // namespace matchsmith::smt
