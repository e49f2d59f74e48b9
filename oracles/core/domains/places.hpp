// The positions of a decision as docs/check.md defines them, kept as plain lists of facts. It uses
// nothing of syntax/core/trusted but its types.
#pragma once

#include <map>
#include <set>
#include <variant>

#include "syntax/core/trusted/signature.hpp"

namespace matchsmith::core::oracles::domains {

// The decision or its types would take these plain methods too long.
struct TooLarge {};

struct Declaration {
  const Data* type = nullptr;  // null if the constructor is not declared
  const DataConstructor* constructor = nullptr;
};
Declaration declaration_of(const Program& program, const Shape& shape);

// Every name that the program defines or binds anywhere.
std::set<Name> bound_names(const Program& program);

// Positions that count as one are equal. Nothing is written at `Nowhere`.
enum class Place : std::size_t { Nowhere };

// What has a position of its own: an outer name, its calls with so many arguments, or an unknown.
using Root = std::variant<Name, std::pair<Name, std::size_t>, const Expr*>;

class Places {
 public:
  // Throws TooLarge.
  Places(const Program& program, const std::set<Name>& bound, const Expr& decision);

  [[nodiscard]] std::vector<std::pair<Root, Place>> roots() const;
  [[nodiscard]] Place field(Place parent, const Shape& shape, std::size_t index) const;
  [[nodiscard]] std::set<Shape> shapes_at(Place place) const;
  [[nodiscard]] std::set<DomainKind> literals_at(Place place) const;

 private:
  // One place in the text.
  enum class Spot : std::size_t {};
  struct Built {
    Spot whole;
    Shape shape;
    std::vector<Spot> fields;
  };
  using Scope = std::set<Name>;

  [[nodiscard]] Place place_of(Spot spot) const { return places_[static_cast<std::size_t>(spot)]; }
  Spot another();
  // False if they were one already.
  bool join(Spot one, Spot other);
  void join_fields();
  Spot root(const Root& key);
  Spot own(const Name& name);
  Spot literal(DomainKind kind);
  Spot built(const ConName& name, std::vector<Spot> fields);

  Spot of_scrutinee(const Expr& expr);
  Spot of_call(const Expr& call, const Scope& scope);
  Spot of_expression(const Expr& expr, const Scope& scope);
  Spot of_pattern(const Pattern& pattern, Scope& scope);
  void read_guards(const Guards& guards, const Scope& scope);

  const Program& program_;
  const std::set<Name>& bound_;
  std::vector<Place> places_;
  std::vector<Built> built_;
  std::vector<std::pair<Spot, DomainKind>> literals_;
  std::vector<std::pair<Root, Spot>> roots_;
  std::map<Name, Spot> own_;  // of the clause being read
};

}  // namespace matchsmith::core::oracles::domains
