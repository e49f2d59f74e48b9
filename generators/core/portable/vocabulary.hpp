// The types of a portable match, and the literals that its patterns and inputs share.
#pragma once

#include <map>

#include "generators/choices.hpp"
#include "syntax/core/portable/match.hpp"
#include "syntax/core/profiles/profile.hpp"

namespace matchsmith::core::portable {

// Adds its types to the match. The first constructor of each leads to no type that holds it.
class Vocabulary {
 public:
  Vocabulary(Choices& choices, Features features, Match& match)
      : choices_(choices), features_(features), match_(match) {}

  TypeId any_type(std::size_t depth);
  TypeId tuple(std::size_t depth);
  // One that a compiler switches on: of literals, or of many constructors.
  TypeId switched_type();

  // Of a type without constructors. Integers and characters come in order.
  const std::vector<Constant>& literals(TypeId type);
  // One of those or, now and then, a neighbour or an end of the type.
  Constant literal_or_neighbour(TypeId type);
  // The literal, or the nearest one that the type has.
  [[nodiscard]] Constant literal_at(TypeId type, std::int64_t number) const;
  // Those of the type, or less without the feature `boundary-integers`.
  [[nodiscard]] Bounds bounds(TypeId type) const;

 private:
  TypeId scalar();
  TypeId shared(const Type& type);
  TypeId holding(Sort sort, TypeId content);
  TypeId named(Sort sort, std::size_t constructors, std::size_t depth);
  std::int64_t anchor(TypeId type);
  std::vector<Constant> numbers(TypeId type);
  std::vector<Constant> strings();

  Choices& choices_;
  Features features_;
  Match& match_;
  std::size_t longest_run_ = 3;
  std::map<TypeId, std::vector<Constant>> literals_;
};

}  // namespace matchsmith::core::portable
