// The atoms of a formula as the bits of decision diagrams, and back.
//
// The constants with which a term is compared split its values into classes, as do the forms that
// it is tested for. Such a term is an axis, and its bits spell the number of its class. So a
// diagram knows which of these tests exclude or imply each other, and has a path of about log n
// bits for one of n constants. Any other atom is a bit of its own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "oracles/smt/diagrams.hpp"

namespace matchsmith::smt {

class Atoms {
 public:
  // Takes the axes from `parts`, the terms of the formula.
  Atoms(TermTable& terms, Diagrams& diagrams, const std::vector<Term>& parts);

  // The atom need not be one of the formula's.
  Diagram encode(Term atom);
  // The formula for a condition. Spends a step on each interval of classes that it tells apart.
  Term decode(Diagram condition, Budget& budget);

 private:
  // With n marks there are n + 1 classes, and every number from n on stands for the last. Of an
  // integer, class i holds what is at most mark i and is in no earlier class. Of a value, class i
  // holds the form whose tag is mark i.
  struct Axis {
    Term subject;
    Term first_atom;
    std::vector<std::int64_t> marks;  // rising
  };
  // The classes from the end of the previous run up to `end`, which all lead to `rest`.
  struct Run {
    std::size_t end;
    Diagram rest;
  };

  Diagram classes_below(const Axis& axis, std::size_t end, Diagram below, Diagram others);
  Diagram only_class(const Axis& axis, std::size_t number);
  std::optional<Diagram> encode_on_axis(Term atom);
  void add_runs(const Axis& axis, Diagram diagram, std::size_t first, unsigned bits, Budget& budget,
                std::vector<Run>& runs);
  Term decode_axis(const Axis& axis, Diagram condition, Budget& budget);

  TermTable& terms_;
  Diagrams& diagrams_;
  std::unordered_map<Term, Axis> axes_;  // by subject
  std::unordered_map<Term, const Axis*> by_first_atom_;
  std::unordered_map<Diagram, Term> decoded_;
};

}  // namespace matchsmith::smt
