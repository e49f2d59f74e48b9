// A typed value that a solver is to choose. Its parts come into being as patterns look at them.
#pragma once

#include <deque>
#include <map>

#include "oracles/smt/model.hpp"
#include "oracles/typed/numbers/numbers.hpp"
#include "syntax/typed/trusted/inhabitants.hpp"

namespace matchsmith::typed::oracles {

struct Slot {
  struct Entry {
    Literal key;
    smt::Term is_there;
    Slot* value;
  };

  Type type;
  Nulls nulls;  // a constant may hold null even where the subject may not
  // The number itself; the length of a list, a string or a bit string; which head or member it is;
  // or, for a map, 1 if it has a key that no pattern names.
  smt::Term number;
  std::vector<Head> heads;  // for a union, each member is the one field of a head
  std::vector<Entry> entries;
  std::map<std::pair<std::size_t, std::size_t>, Slot*> parts;
};

class Slots {
 public:
  // The arguments must outlive it. It adds to `facts` what must hold of the unknowns.
  Slots(const Case& test_case, const Dialect& dialect, Nulls nulls, smt::TermTable& terms,
        std::vector<smt::Term>& facts);

  Slot& subject();
  Slot& make(const Type& type, Nulls nulls);
  Slot& integer(smt::Term number);
  Slot& field(Slot& slot, std::size_t head, std::size_t index);
  // Of a list, a string or a bit string.
  Slot& element(Slot& slot, std::size_t index);
  Slot::Entry entry(Slot& slot, const Literal& key);

  smt::Term is_within(const Slot& slot, Bounds bounds);
  smt::Term is_number(const Slot& slot, std::size_t number);
  bool has_value(const Type& type, Nulls nulls) {
    return inhabitants(nulls).simplest(type).has_value();
  }

  Value value_in(smt::Model& model, Slot& slot);

 private:
  Inhabitants& inhabitants(Nulls nulls) {
    return nulls == Nulls::Counted ? with_nulls_ : without_nulls_;
  }
  Slot& shaped(const Type& type, Nulls nulls);
  Slot& between(const Type& type, Bounds bounds);
  Slot& character(char32_t last);
  Slot& one_of(const Type& type, std::vector<Head> heads);
  Value sequence_in(smt::Model& model, Slot& slot, std::size_t length);
  Value map_in(smt::Model& model, Slot& slot, bool has_other_key);

  const Case& case_;
  const Dialect& dialect_;
  Nulls nulls_;
  Inhabitants with_nulls_{case_.types, Nulls::Counted};
  Inhabitants without_nulls_{case_.types, Nulls::Ignored};
  Scale scale_;
  smt::TermTable& terms_;
  std::vector<smt::Term>& facts_;
  std::deque<Slot> slots_;
};

}  // namespace matchsmith::typed::oracles
