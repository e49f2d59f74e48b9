// When a pattern or a guard holds of a value that a solver is to choose.
#pragma once

#include "oracles/typed/warnings/slots.hpp"
#include "syntax/typed/trusted/walk.hpp"

namespace matchsmith::typed::oracles {

// Its methods throw LimitReached.
class Encoder {
 public:
  // A slot, or what is left of a sequence without some elements at each end.
  struct View {
    Slot* slot;
    std::size_t front = 0;
    std::size_t back = 0;
    bool operator==(const View&) const = default;
  };
  using Names = std::map<Name, View>;

  // One way to match. Only those names that are read later are kept.
  struct Way {
    smt::Term condition = smt::yes;
    Names names;
    // Given the condition, when it goes through each alternative.
    std::vector<std::pair<const Pattern*, smt::Term>> through;
  };
  using Ways = std::vector<Way>;

  // The arguments must outlive it. It adds to `facts` what must hold of the unknowns.
  Encoder(const Case& test_case, const Dialect& dialect, Slots& slots, smt::TermTable& terms,
          std::vector<smt::Term>& facts);

  // The first way through the clause's pattern, and through its guard if that is to be read.
  Way first_way(const Clause& clause, Slot& subject, bool reads_guard);

 private:
  using Step = std::function<Ways(const Names&)>;

  void add(Ways& ways, Way way);
  Ways then(const Ways& ways, const Step& step);
  smt::Term any(const Ways& ways);
  Ways each(Ways ways, const std::vector<Pattern>& patterns, const std::vector<View>& views);

  Ways match(const Pattern& pattern, View view, const Names& names);
  Ways match_logical(const Pattern& pattern, View view, const Names& names);
  Ways match_heads(const Pattern& pattern, Slot& slot, const Names& names);
  Ways match_list(const Pattern& pattern, View view, const Names& names);
  Ways match_map(const Pattern& pattern, Slot& slot, const Names& names);
  Ways match_text(const Pattern& pattern, View view, const Names& names);
  Ways match_bits(const Pattern& pattern, View view, const Names& names);
  smt::Term has_length(View view, std::size_t length, bool or_more);
  smt::Term equal(View left, View right);
  smt::Term equal_strings(View left, View right);

  View view_of(const Expr& operand, const Names& names);
  [[nodiscard]] std::optional<Value> known_value(const Expr& operand) const;
  smt::Term compare(const Expr& guard, const Names& names);
  Ways pass(const Expr& guard, const Names& names);

  const Case& case_;
  const Dialect& dialect_;
  Slots& slots_;
  smt::TermTable& terms_;
  std::vector<smt::Term>& facts_;
  std::size_t longest_list_ = 0;  // a longer one does what one of this length does
  std::size_t longest_string_ = 0;
  bool has_prefixes_ = false;
  std::vector<Literal> keys_;  // all that any pattern of a map names
  // The names of the clause at hand, and those that it reads.
  Scope scope_;
  std::set<Name> read_;
};

}  // namespace matchsmith::typed::oracles
