// The datatypes of generated programs.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

namespace matchsmith::charity::generators {

// A type. Its name is "1", "*", that of a datatype, or in a declaration "A", "B" or "C".
struct Sort {
  std::string name;
  std::vector<Sort> arguments;
};
bool same(const Sort& left, const Sort& right);
std::string text_of(const Sort& sort);
inline Sort product(Sort left, Sort right) { return {"*", {std::move(left), std::move(right)}}; }
// With the arguments of `whole` for A and B, and `state` for C.
Sort instantiated(const Sort& declared, const Sort& whole, const Sort& state);
bool mentions(const Sort& sort, const std::string& name);

struct Operator {
  std::string name;
  Sort sort;
  std::optional<Sort> input;
};

// The first constructor of an inductive type is not recursive.
struct Datatype {
  enum class Kind { Inductive, Coinductive };
  std::string name;
  Kind kind;
  std::string variances;  // one of + - * for each parameter
  std::vector<Operator> operators;
};
std::string declaration_of(const Datatype& type);

// `bool` and `list`, which need no declaration, and then some that have one. Each uses only those
// before it.
std::vector<Datatype> stock_datatypes();
inline constexpr std::size_t built_in_datatypes = 2;

// The items of a braced list are evaluated in order, as draws must be.
std::string joined(std::initializer_list<std::string> parts);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);

}  // namespace matchsmith::charity::generators
