// Uses of the prelude's commonest functions, with how far each evaluates its arguments. What takes
// a whole list gets a short one, since any may be endless.
#include <array>

#include "generators/lazy/builder.hpp"

namespace matchsmith::lazy::generators {

ast::Expr Builder::short_list(const Type& element, std::size_t depth) {
  // What is done to each item shows only if there is one.
  if (!choices_.one_in(3)) return short_list_from({element}, depth);
  return call("take", {number(choices_.between(1, 3)), expr(list_of(element), depth, Need::Head)});
}

ast::Expr Builder::list_from(const Subject& first, std::size_t depth) {
  const Type whole = list_of(first.type);
  if (choices_.one_in(10)) return expr(whole, depth, Need::Head);
  return infix(":", {value_of(first, 0), expr(whole, depth, Need::Maybe)});
}

ast::Expr Builder::short_list_from(const Subject& first, std::size_t depth) {
  return call("take", {number(choices_.between(1, 3)), list_from(first, depth)});
}

ast::Expr Builder::from_prelude(const Type& type, std::size_t depth) {
  if (!choices_.one_in(5)) {
    if (type.head == "Int") return arithmetic(depth);
    if (type.head == "Bool") return condition(depth);
    if (type.head == "[]") return list(type.arguments[0], depth);
  }
  const Subject other = subject();
  const bool is_first = choices_.one_in(2);
  const auto unsure = [&] { return expr(type, depth, Need::Maybe); };
  switch (choices_.weighted(
      {2, 2, 2, 1, 1, is_finite(type) ? 2U : 0U, type.head == "Maybe" ? 4U : 0U})) {
    case 0: return call("fst", {expr({"(,)", {type, other.type}}, depth, Need::Head)});
    case 1:
      if (is_first)
        return call("maybe",
                    {unsure(), function({other}, type, depth), call("Just", {value_of(other, 0)})});
      return call("maybe", {unsure(), function({{other.type}}, type, depth, Need::Maybe),
                            expr({"Maybe", {other.type}}, depth, Need::Head)});
    case 2:
      return call("foldr", {function({other, {type}}, type, depth), unsure(),
                            short_list_from(other, depth)});
    case 3:
      return call(is_first ? "foldl" : "foldl'", {function({{type}, {other.type}}, type, depth),
                                                  unsure(), short_list_from(other, depth)});
    case 4:
      return call(is_first ? "head" : "last",
                  {infix(":", {is_first ? expr(type, depth) : unsure(),
                               short_list(type, is_first ? 0 : depth)})});
    case 5:
      return call(is_first ? "min" : "max",
                  {expr(type, depth, Need::Head), expr(type, depth, Need::Head)});
    default:
      return call("lookup",
                  {expr({"Int"}, depth), short_list({"(,)", {{"Int"}, type.arguments[0]}}, depth)});
  }
}

ast::Expr Builder::arithmetic(std::size_t depth) {
  const Type integer{"Int"};
  constexpr std::array divisions{"div", "mod", "quot", "rem"};
  constexpr std::array signs{"+", "+", "-", "*"};
  switch (choices_.weighted({8, 2, 1, 2, 1, 1, 1})) {
    case 0: {
      const char* sign = choices_.pick(signs);
      return infix(sign, {expr(integer, depth), expr(integer, depth)});
    }
    case 1: {
      const char* division = choices_.pick(divisions);
      // Operands of either sign. Only a remainder is sure to fit beside the least number.
      if (choices_.one_in(3)) {
        const auto signed_number = [&](std::size_t size) {
          return choices_.one_in(2) ? number(size) : ast::Expr{ast::Negate{number(size)}};
        };
        const bool is_least = (division[0] == 'm' || division[0] == 'r') && choices_.one_in(3);
        return infix(division, {is_least ? infix("-", {{ast::Negate{number(INT64_MAX)}}, number(1)})
                                         : signed_number(choices_.below(8)),
                                signed_number(choices_.between(1, 3))});
      }
      return infix(division,
                   {expr(integer, depth), choices_.one_in(4) ? expr(integer, depth) : number(2)});
    }
    case 2: return {ast::Negate{expr(integer, depth)}};
    case 3: return call("length", {short_list(type_to_examine(), depth)});
    case 4: return call("sum", {short_list(integer, depth)});
    case 5:
      if (choices_.one_in(3))
        return call("fromEnum", {call("compare", {expr(integer, depth), expr(integer, depth)})});
      return call("fromEnum", {expr({choices_.one_in(2) ? "Bool" : "Char"}, depth)});
    default: return call("ord", {expr({"Char"}, depth)});
  }
}

ast::Expr Builder::condition(std::size_t depth) {
  const Type boolean{"Bool"};
  constexpr std::array comparisons{"==", "/=", "<", "<=", ">", ">="};
  Type type = type_to_examine();
  const bool is_list = type.head == "[]" && is_finite(type.arguments[0]);
  if (!is_list && !is_finite(type)) type = {"Int"};
  const auto side = [&] {
    return is_list ? short_list(type.arguments[0], depth) : expr(type, depth, Need::Head);
  };
  const char* comparison = choices_.pick(comparisons);
  switch (choices_.weighted({8, 2, 2, 1, 1, is_list ? 2U : 0U, is_list ? 2U : 0U})) {
    case 0: return infix(comparison, {side(), side()});
    case 1: return infix("&&", {expr(boolean, depth), expr(boolean, depth, Need::Maybe)});
    case 2:
      return infix("||", {expr(boolean, depth), call("not", {expr(boolean, depth, Need::Maybe)})});
    case 3: return call("even", {expr({"Int"}, depth)});
    case 4: return infix(comparison, {call("compare", {side(), side()}), name("EQ")});
    case 5: return call("null", {expr(type, depth, Need::Head)});
    default: return infix("elem", {expr(type.arguments[0], depth, Need::Head), side()});
  }
}

ast::Expr Builder::list(const Type& element, std::size_t depth) {
  const Type whole = list_of(element);
  const Subject other = subject();
  const Subject own = subject_of(element);
  const Need items = need_of_parts();
  const bool is_first = choices_.one_in(2);
  const auto keeps = [&] { return function({own}, {"Bool"}, depth); };
  switch (choices_.weighted({4, 3, 2, 2, 1, 1, 2, 1, 1, need_ == Need::Maybe ? 0U : 5U,
                             element.head == "Int" ? 3U : 0U, element.head == "Char" ? 2U : 0U})) {
    case 0: return call("map", {function({other}, element, depth, items), list_from(other, depth)});
    case 1: return infix("++", {expr(whole, depth), expr(whole, depth, items)});
    case 2: return call(is_first ? "filter" : "dropWhile", {keeps(), short_list_from(own, depth)});
    case 3:
      return call(is_first ? "take" : "drop",
                  {infix("mod", {expr({"Int"}, depth), number(3)}),
                   expr(whole, depth, is_first ? Need::Maybe : Need::Head)});
    case 4: return call("takeWhile", {keeps(), list_from(own, depth)});
    case 5: return call("reverse", {short_list(element, depth)});
    case 6:
      return call("zipWith", {function({other, own}, element, depth, items),
                              list_from(other, depth), list_from(own, depth)});
    case 7: return call("iterate", {function({own}, element, depth, items), value_of(own, 0)});
    case 8: return call("repeat", {expr(element, depth, items)});
    case 9: return comprehension(element, depth, items);
    case 10: return {ast::Range{expr(element, depth), std::nullopt, expr(element, depth)}};
    default: return call("show", {expr({"Int"}, depth)});
  }
}

}  // namespace matchsmith::lazy::generators
