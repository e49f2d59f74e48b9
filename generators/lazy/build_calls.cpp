// Calls of the prelude's functions, made from their signatures.
#include <array>

#include "generators/lazy/builder.hpp"
#include "syntax/lazy/names.hpp"
#include "syntax/lazy/trusted/prelude.hpp"

namespace matchsmith::lazy::generators {
namespace {

// GHC lacks these, or gives them other types. Or they need not end.
constexpr std::array<std::string_view, 9> uncallable{"offset",      "force",     "reverseAcc",
                                                     "fromInteger", "toInteger", "until",
                                                     "error",       "undefined", "trace"};

// These get small integers, since GHC gives them a class of fewer types, or they could overflow.
constexpr std::array<std::string_view, 8> of_integers{
    "succ", "pred", "enumFrom", "enumFromTo", "enumFromThen", "enumFromThenTo", "fromEnum", "^"};

// Each end of each class of ASCII, with its neighbour outside. Beyond ASCII, GHC knows more.
constexpr std::u32string_view class_ends = U"afgz`{AFGZ@[09/: !\t\r\b\x0e-";

const std::vector<std::string>& callable() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all;
    for (const auto& entry : prelude().names) {
      if (std::ranges::count(uncallable, entry.first) == 0) all.push_back(entry.first);
    }
    return all;
  }();
  return names;
}

// Takes them off the type, which becomes that of the result.
std::vector<Type> take_parameters(Type& type) {
  std::vector<Type> parameters;
  while (type.head == "->") {
    parameters.push_back(type.arguments[0]);
    type = Type(type.arguments[1]);
  }
  return parameters;
}

}  // namespace

// The signatures have no classes, so each variable becomes a type whose values can be compared.
Type Builder::instance_of(const Type& type, std::map<std::string, Type>& variables) {
  if (type.head == "String") return list_of({"Char"});
  if (type.head != "->" && !is_constructor(type.head)) {
    if (!variables.contains(type.head)) variables[type.head] = finite_type();
    return variables[type.head];
  }
  Type made{type.head};
  for (const Type& it : type.arguments) made.arguments.push_back(instance_of(it, variables));
  return made;
}

std::pair<ast::Expr, Type> Builder::library_call(std::size_t depth) {
  const std::string& function = choices_.pick(callable());
  std::map<std::string, Type> variables;
  const Type& declared = *prelude().names.at(function).type;
  const bool is_numeric = std::ranges::count(of_integers, function) > 0;
  if (is_numeric) variables["a"] = {"Int"};
  Type type = instance_of(declared, variables);
  std::vector<ast::Expr> arguments;
  const bool takes_a_letter = type.head == "->" && declared.arguments[0].head == "Char";
  for (const Type& it : take_parameters(type)) {
    if (is_numeric) {
      arguments.push_back({ast::Typed{small_integer(7), it}});
    } else {
      arguments.push_back(takes_a_letter ? ast::Expr{ast::Literal(choices_.pick(class_ends))}
                                         : library_argument(it, depth));
    }
  }
  return {{ast::Typed{call(function, std::move(arguments)), type}}, type};
}

ast::Expr Builder::small_integer(std::size_t bound) {
  const ast::Expr size = number(choices_.below(bound));
  return choices_.one_in(4) ? call("negate", {size}) : size;
}

// A list ends, and shows which of its items and cells are forced.
ast::Expr Builder::library_argument(const Type& type, std::size_t depth) {
  if (type.head == "->") {
    Type result = type;
    const Types parameters = take_parameters(result);
    const bool may_compare = parameters.size() == 2 && same(parameters[0], parameters[1]) &&
                             (result.head == "Ordering" || result.head == "Bool");
    if (may_compare && choices_.one_in(2)) return name(result.head == "Bool" ? "<=" : "compare");
    Subjects arguments;
    for (const Type& it : parameters) arguments.push_back({it});
    return function(arguments, result, depth, Need::Head);
  }
  if (type.head == "Int" && choices_.one_in(3)) return small_integer(20);
  if (type.head != "[]")
    return choices_.one_in(4) ? expr(type, depth, Need::Maybe) : input(type, 1);
  const Type& element = type.arguments[0];
  if (element.head == "Char" && choices_.one_in(3)) {
    constexpr std::array texts{"12", "-3", " 40 ", "- 7", "a b\nc", "\n\na\n", "1x", "-"};
    return text(choices_.pick(texts));
  }
  if (element.head != "[]" && choices_.one_in(6)) return short_list(element, depth);
  ast::Expr list = choices_.one_in(12) ? name("undefined") : ast::Expr{ast::List{}};
  for (std::size_t count = choices_.below(element.head == "[]" ? 4 : 7); count > 0; --count) {
    if (choices_.one_in(4)) list = traced(std::move(list));
    list = infix(":", {library_argument(element, 0), std::move(list)});
  }
  return {ast::Typed{std::move(list), type}};
}

}  // namespace matchsmith::lazy::generators
