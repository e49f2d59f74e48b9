// Random patterns and values over a vocabulary.
#pragma once

#include "generators/core/portable/vocabulary.hpp"

namespace matchsmith::core::portable {

class Terms {
 public:
  Terms(Choices& choices, Features features, const Match& match, Vocabulary& vocabulary)
      : choices_(choices), features_(features), match_(match), vocabulary_(vocabulary) {}

  // These give patterns without names.
  Term pattern(TypeId type, std::size_t depth);
  // With one part drawn again.
  Term variation(Term pattern);
  // Disjoint, and together exhaustive.
  std::vector<Term> partition(TypeId type, std::size_t wanted);
  // One for each literal or constructor of the type.
  std::vector<Term> heads(TypeId type);

  // Binds up to `wanted` names in the pattern, and gives a use of each.
  std::vector<Term> add_names(Term& pattern, std::size_t wanted);

  // A value that matches.
  Term instance(const Term& pattern, std::size_t depth = 2);
  // With one part drawn again, so that it may just not match.
  Term near_miss(Term value);
  // With one integer or character, if it has any, moved to an end of its type.
  Term at_end(Term value, bool is_high);

 private:
  struct Place {
    Term* term;
    bool is_tail;  // of a list whose patterns are slices
  };
  std::vector<Place> places(Term& term) const;
  [[nodiscard]] bool is_tail(const Term& whole, std::size_t part) const;
  [[nodiscard]] bool has_ranges(TypeId type) const;
  [[nodiscard]] Term open_tag(TypeId type, std::size_t index) const;
  Term part(TypeId type, std::size_t depth, bool in_tail);
  Term head(TypeId type, std::size_t depth);
  Term range(TypeId type, std::int64_t low, std::int64_t high);
  std::vector<Term> cut(TypeId type);
  [[nodiscard]] bool fits_here(const Place& place, TypeId type, bool under_or) const;
  bool can_bind(const Place& place, TypeId type, bool under_or) const;
  void bind(const Place& place, const Term& name, bool under_or);

  Choices& choices_;
  Features features_;
  const Match& match_;
  Vocabulary& vocabulary_;
};

}  // namespace matchsmith::core::portable
