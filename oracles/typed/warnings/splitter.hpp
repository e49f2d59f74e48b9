// Decides the formulas of most matches without Z3, which takes longer to start than a compiler
// takes over a match. It tries the unknowns, one after another, at each value that their
// comparisons can tell apart, and stops as soon as the formula is settled.
#pragma once

#include <optional>
#include <variant>

#include "oracles/smt/solver.hpp"

namespace matchsmith::typed::oracles {

class Splitter {
 public:
  // The table must outlive it, and hold all that it will be asked.
  Splitter(smt::TermTable& terms, const std::vector<smt::Term>& facts);

  // It is undecided if the table holds more than connectives and comparisons of unknown integers
  // and numbers, or if the search is long.
  [[nodiscard]] smt::Answer check(smt::Term goal);
  // Of the last goal, which was satisfiable.
  [[nodiscard]] smt::Model model();

 private:
  enum class Truth : std::uint8_t { No, Yes, Open };
  struct Unknown {
    smt::Term term;
    std::vector<smt::Term> comparisons;  // that it stands in
    std::vector<std::int64_t> candidates;
  };
  // What is known of a term under the values that have been chosen.
  struct State {
    std::optional<std::int64_t> value;  // of a number, or of an unknown that has been given one
    Truth truth = Truth::Open;
    std::size_t epoch = 0;    // in which `truth` was found
    std::size_t unknown = 0;  // the index of an unknown; for an open formula, one that it waits for
  };

  State& state(smt::Term term) { return states_[static_cast<std::size_t>(term)]; }
  bool read_table();
  [[nodiscard]] std::optional<std::size_t> only_unknown_in(smt::Term formula);
  std::vector<std::size_t> compared_with(std::size_t unknown);
  void list_candidates(std::size_t unknown, const std::vector<smt::Term>& own_facts);
  void choose(const Unknown& unknown, std::optional<std::int64_t> value);
  Truth evaluate(smt::Term formula);
  Truth compute(const smt::Node& node, State& own);
  bool search(const std::vector<smt::Term>& goals);

  smt::TermTable& terms_;
  std::vector<State> states_;
  std::vector<Unknown> unknowns_;
  std::vector<smt::Term> shared_facts_;  // those of one unknown are met by all its candidates
  std::size_t epoch_ = 1;
  std::size_t steps_ = 0;
  bool is_readable_ = false;
};

}  // namespace matchsmith::typed::oracles
