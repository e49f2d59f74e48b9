#include "generators/charity/sorts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace matchsmith::charity::generators {

bool same(const Sort& left, const Sort& right) {
  return left.name == right.name && std::ranges::equal(left.arguments, right.arguments, same);
}

std::string text_of(const Sort& sort) {
  std::vector<std::string> parts;
  std::ranges::transform(sort.arguments, std::back_inserter(parts), text_of);
  if (sort.name == "*") return "(" + joined(parts, " * ") + ")";
  return parts.empty() ? sort.name : sort.name + "(" + joined(parts, ", ") + ")";
}

Sort instantiated(const Sort& declared, const Sort& whole, const Sort& state) {
  if (declared.name == "C") return state;
  if (declared.name == "A" || declared.name == "B")
    return whole.arguments[declared.name == "A" ? 0 : 1];
  Sort made{declared.name};
  for (const Sort& it : declared.arguments)
    made.arguments.push_back(instantiated(it, whole, state));
  return made;
}

bool mentions(const Sort& sort, const std::string& name) {
  return sort.name == name ||
         std::ranges::any_of(sort.arguments, [&](const Sort& it) { return mentions(it, name); });
}

std::string declaration_of(const Datatype& type) {
  const bool is_inductive = type.kind == Datatype::Kind::Inductive;
  const std::string head = type.name + (type.variances.empty()       ? ""
                                        : type.variances.size() == 1 ? "(A)"
                                                                     : "(A, B)");
  std::vector<std::string> all;
  for (const Operator& it : type.operators)
    all.push_back(it.name + ": " +
                  (is_inductive ? text_of(it.sort) + " -> C"
                                : "C -> " + (it.input ? text_of(*it.input) + " => " : "") +
                                      text_of(it.sort)));
  return "data " + (is_inductive ? head + " -> C" : "C -> " + head) + " = " + joined(all, " | ") +
         ".\n";
}

std::vector<Datatype> stock_datatypes() {
  using enum Datatype::Kind;
  const Sort unit{"1"};
  const Sort a{"A"};
  const Sort b{"B"};
  const Sort c{"C"};
  return {
      {"bool", Inductive, "", {{"false", unit}, {"true", unit}}},
      {"list", Inductive, "+", {{"nil", unit}, {"cons", product(a, c)}}},
      {"opt", Inductive, "+", {{"none", unit}, {"some", a}}},
      {"rose", Inductive, "+", {{"bud", unit}, {"node", product(a, {"list", {c}})}}},
      {"heap",
       Inductive,
       "+",
       {{"pile", {"list", {a}}}, {"fork", product(product(c, {"opt", {a}}), c)}}},
      {"both", Coinductive, "++", {{"fst", a}, {"snd", b}}},
      {"chain", Inductive, "+", {{"end", unit}, {"link", {"both", {a, c}}}}},
      {"stream", Coinductive, "+", {{"now", a}, {"later", c}}},
      {"fun", Coinductive, "-+", {{"fn", b, a}}},
      {"stack", Coinductive, "*", {{"pop", {"opt", {product(a, c)}}}, {"push", c, a}}},
      {"cont", Inductive, "+", {{"await", {"fun", {{"fun", {a, {"int"}}}, {"int"}}}}}},
  };
}

std::string joined(std::initializer_list<std::string> parts) {
  return fmt::format("{}", fmt::join(parts.begin(), parts.end(), ""));
}
std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  return fmt::format("{}", fmt::join(parts, separator));
}

}  // namespace matchsmith::charity::generators
