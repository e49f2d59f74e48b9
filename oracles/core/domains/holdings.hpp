// The values that each position holds, by the table of docs/check.md. Every question is answered by
// a search that never visits one goal twice on a path, and nothing is remembered.
#pragma once

#include "oracles/core/domains/places.hpp"

namespace matchsmith::core::oracles::domains {

// A type without parameters. `Open` stands for one that is left unknown.
struct Ground {
  DomainKind kind = DomainKind::Open;
  const Data* data = nullptr;
  std::vector<Ground> arguments;
};
std::string text_of(const Ground& type);

struct Holding {
  Place place;
  Ground type;
};

// Its functions throw TooLarge.
class Holdings {
 public:
  Holdings(const Program& program, const Places& places) : program_(program), places_(places) {}

  Holding at(Place place, const Ground& declared = {});
  Holding field(const Holding& parent, const Shape& shape, std::size_t index);

  // Those of its type that build some value or, if it is open, those written there that do.
  std::set<Shape> possible(const Holding& holding);
  // Those written there that build none.
  std::set<Shape> impossible(const Holding& holding);
  // Whether it has a value in which at most so many declared constructors nest.
  bool has_value_within(const Holding& holding, std::size_t depth);

 private:
  // For each parameter of a type, whether its argument has a value.
  using Filled = std::vector<bool>;

  void spend();
  [[nodiscard]] Ground ground(const Type& type, const Ground& owner) const;
  [[nodiscard]] Ground declared_field(const Ground& parent, const Shape& shape,
                                      std::size_t index) const;
  bool builds(const Data& data, const DataConstructor& constructor, const Filled& filled);
  bool has_value(const Data& data, const Filled& filled);
  bool has_value(const Type& type, const Data& owner, const Filled& filled);
  std::set<Shape> constructors_of(const Ground& type);
  Ground written_type(Place place);
  bool ends(Place place, const Ground& declared);

  const Program& program_;
  const Places& places_;
  std::set<std::pair<const Data*, Filled>> open_types_;
  std::set<std::pair<Place, std::string>> open_places_;
  std::size_t steps_ = 0;
};

}  // namespace matchsmith::core::oracles::domains
