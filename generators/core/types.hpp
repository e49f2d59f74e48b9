// The types of one generated program. An untyped program has them too, as the shapes that its
// values usually take, but does not declare them and now and then strays from them.
#pragma once

#include <array>
#include <deque>
#include <optional>
#include <variant>
#include <vector>

#include "generators/choices.hpp"
#include "generators/core/profile.hpp"
#include "syntax/core/ast.hpp"

namespace matchsmith::core::generators {

enum class TypeId : std::uint32_t {};

struct Variant {
  ConName name;
  std::vector<TypeId> fields;
  bool inhabited = true;
};

// The first variant is inhabited and not recursive, so always taking it builds a finite value.
struct Algebraic {
  std::size_t family;
  std::vector<TypeId> arguments;
  std::vector<Variant> variants;
};

struct Arrow {
  TypeId parameter;
  TypeId result;
};

// A way down from a value to one of its parts.
struct Path {
  struct Step {
    const Variant* variant;
    std::size_t field;
    bool operator==(const Step&) const = default;
  };
  std::vector<Step> steps;
  TypeId end;
};

class Types {
 public:
  static constexpr TypeId integer{0};
  static constexpr TypeId character{1};
  static constexpr TypeId string{2};
  // What bodies give: each has a constructor of its own, and nothing takes these values apart.
  static constexpr TypeId outcome{3};
  static constexpr TypeId boolean{4};

  Types(Choices& choices, Features features);

  // Null for a type of another kind. These pointers stay valid as types are added.
  [[nodiscard]] const Algebraic* algebraic(TypeId type) const;
  [[nodiscard]] const Arrow* arrow(TypeId type) const;
  [[nodiscard]] const Variant* variant(TypeId type, const ConName& name, std::size_t arity) const;
  [[nodiscard]] const Variant* any_variant(const ConName& name, std::size_t arity) const;

  [[nodiscard]] static bool is_scalar(TypeId type) { return type <= string; }
  [[nodiscard]] static bool is_ordered(TypeId type) { return type <= character; }
  [[nodiscard]] bool is_matchable(TypeId type) const;
  // What is left of a function's type once it has all its arguments.
  [[nodiscard]] TypeId final_result(TypeId type) const;

  // These three give matchable types. The large ones come last and are built of the others.
  TypeId any(Choices& choices) const { return choices.pick(palette_); }
  TypeId large(Choices& choices) const;
  TypeId part_of(TypeId type, Choices& choices) const;

  // Two parts of one type, which one value can have both, if a few tries find them.
  std::optional<std::array<Path, 2>> twin_parts(TypeId type, Choices& choices) const;

  TypeId function(TypeId parameter, TypeId result);
  TypeId tuple(const std::vector<TypeId>& parts);
  ConName add_outcome(std::vector<TypeId> fields);

  [[nodiscard]] std::vector<Data> declarations() const;

 private:
  struct Builtin {};
  struct Parameter {
    std::size_t index;
  };
  struct Itself {};
  using Field = std::variant<Parameter, Itself, TypeId>;
  struct Alternative {
    ConName name;
    std::vector<Field> fields;
  };
  struct Family {
    TypeName name;
    std::size_t parameters;
    std::vector<Alternative> alternatives;
  };

  TypeId instance(Family family, const std::vector<TypeId>& arguments);
  TypeId enumeration(Choices& choices, Features features);
  TypeId container(Choices& choices);
  TypeId sum(Choices& choices, Features features);
  ConName constructor_name(Choices& choices, Features features, const Family& family,
                           std::size_t arity);
  [[nodiscard]] TypeName next_name() const;
  [[nodiscard]] Type spelled(TypeId type) const;
  [[nodiscard]] Data declaration(const Family& family) const;

  std::deque<std::variant<Builtin, Algebraic, Arrow>> types_;
  std::vector<Family> families_;
  std::vector<TypeId> palette_;
  std::vector<Variant> outcomes_;
  std::size_t constructors_named_ = 0;
};

}  // namespace matchsmith::core::generators
