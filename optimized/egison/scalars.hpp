// The machine's scalars: it owns their atoms, and rewrites them.
#pragma once

#include <deque>
#include <map>

#include "optimized/egison/algebra/field.hpp"
#include "optimized/egison/value.hpp"

namespace matchsmith::egison::optimized {

class Machine;
class Tracer;

struct Scalar {
  FractionPtr fraction;  // it has an atom
  const AtomName* lone;  // null unless it is one atom
  bool is_rewritten;     // it is known that no rule fits
};

// Null unless the value is one atom.
const AtomName* lone_atom(const Value& value);
// Whether it stands as an argument without parentheses.
bool is_bare(const Value& scalar);
std::string text_of(const Scalar& scalar);

class Scalars {
 public:
  explicit Scalars(Machine& machine) : machine_(machine) {}

  // One of the ten primitives of arithmetic.
  Value operate(Primitive primitive, const Value& left, const Value& right);
  // MakeAtom, PartsOf, Atoms, Terms, Partial, Numerator or Denominator.
  Value inspect(Primitive primitive, const Value& first, const Value& second);
  Value value_of(const AtomName* atom) { return known(atom).cell->value; }
  // Atoms live until the end.
  void trace(Tracer& tracer) const;

 private:
  // What the library's `powerRule'` and `family'` say of an atom.
  struct Rules {
    unsigned long least_power;
    Cell* lower;
    std::size_t family;  // or 0
  };
  struct Atom : AtomName {
    using AtomName::AtomName;
    Cell* cell = nullptr;
    Value parts = value::Nil{};
    std::optional<Rules> rules;
    std::map<unsigned long, FractionPtr> lowered;
  };

  // Every AtomName in a fraction is one of `atoms_`.
  static Atom& known(const AtomName* atom) {
    return const_cast<Atom&>(static_cast<const Atom&>(*atom));
  }
  static FractionPtr fraction_of(const Value& value);
  Value make(FractionPtr fraction, bool is_rewritten);
  Value make_atom(const Value& spelling, const Value& parts);
  Value terms(const Fraction& fraction);

  const Rules& rules_of(const AtomName* name);
  FractionPtr lower_powers(FractionPtr fraction);
  bool can_merge(const Fraction& fraction);
  Value rewritten(FractionPtr fraction);

  Machine& machine_;
  std::deque<Atom> atoms_;
  std::map<std::pair<AtomSort, std::string_view>, Atom*> by_text_;
  std::map<std::string, std::size_t> families_;
};

}  // namespace matchsmith::egison::optimized
