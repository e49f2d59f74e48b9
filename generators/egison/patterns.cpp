// Patterns for a given matcher. Value patterns mostly use what was bound to their left.
#include <array>

#include "generators/egison/writer.hpp"

namespace matchsmith::egison::generators {
namespace {

// Past this many results, a pattern gets no more branches.
constexpr std::size_t most_breadth = 24;

}  // namespace

std::string Writer::declare(const std::string& shape) {
  scope_.push_back({"x" + std::to_string(++names_), shape});
  return scope_.back().name;
}

std::string Writer::operand(const Type& type) {
  std::vector<std::string> known;
  for (const Variable& it : scope_) {
    if (it.shape == shape_of(type)) known.push_back(it.name);
  }
  if (known.empty() || choices_.one_in(4)) return value(type, choices_.below(3));
  const std::string& name = choices_.pick(known);
  return type.is_number() && choices_.one_in(3) ? "(" + name + " + 1)" : name;
}

std::string Writer::predicate(const Type& type) {
  if (is_faulty(15)) return fill("?(\\v -> v = %1 || 1 / 0)", {operand(type)});
  if (type.is_number()) return choices_.one_in(3) ? "?isEven" : fill("?(>= %1)", {operand(type)});
  if (type.is_collection()) return fill("?(\\v -> length v > %1)", {number(3)});
  return fill("?(\\v -> not (v = %1))", {operand(type)});
}

std::string Writer::leaf(const Type& type) {
  if (!is_plain_ && is_faulty(1))
    return choices_.pick(std::array{"(_ :: _)", "(_, _)", "(just _)", "...", "~p", "@"});
  if (!is_plain_ && choices_.one_in(40)) return helper("anything");
  if (!is_plain_ && is_faulty(1)) return "nothing";
  switch (choices_.weighted({5, 8, type.is_number() ? 4U : 1U, is_plain_ ? 0U : 1U})) {
    case 0: return "_";
    case 1: return "$" + declare(shape_of(type));
    case 2: return "#" + operand(type);
    default: return predicate(type);
  }
}

// A pattern whose variables may stay unbound, and so go out of scope. An unbound one is a symbol.
std::string Writer::unexported(const Type& type, std::size_t depth) {
  const std::size_t size = scope_.size();
  std::string text = pattern(type, depth);
  if (is_plain_ || !is_faulty(15)) scope_.resize(size);
  return text;
}

std::string Writer::pattern(const Type& type, std::size_t depth) {
  if (depth == 0 || breadth_ > most_breadth) return leaf(type);
  const std::size_t kind =
      type.is_number() ? choices_.weighted({7, 2, 1}) : choices_.weighted({1, 3, 12});
  return kind == 0   ? leaf(type)
         : kind == 1 ? logical(type, depth - 1)
                     : structural(type, depth - 1);
}

std::string Writer::logical(const Type& type, std::size_t depth) {
  const std::size_t rich = is_plain_ ? 0 : 1;
  switch (choices_.weighted({4, 3, 3, 2, rich, rich, rich, rich})) {
    case 0: return fill("(%1 & %2)", {pattern(type, depth), pattern(type, depth)});
    case 1: return fill("(%1 | %2)", {unexported(type, depth), unexported(type, depth)});
    case 2: return "!" + unexported(type, depth);
    case 3:
      breadth_ *= 2;
      return fill("(%1 & $%3 | $%3 & %2)",
                  {unexported(type, depth), unexported(type, depth), declare(shape_of(type))});
    case 4:
      return fill("(let %2 := %1 in %3)",
                  {operand({Type::Kind::Integer, {}}), declare("number"), pattern(type, depth)});
    case 5: return fill("{@ & %1, %2}", {pattern(type, depth), pattern(type, depth)});
    case 6: return fill("{@ & @, (%1, @), %2}", {pattern(type, depth), pattern(type, depth)});
    default:
      return fill(is_faulty(15)  ? "(%1 %2 %3 _)"
                  : is_faulty(5) ? "(%1 %2)"
                                 : "(%1 %2 %3)",
                  {helper("either"), unexported(type, depth), unexported(type, depth)});
  }
}

std::string Writer::structural(const Type& type, std::size_t depth) {
  using enum Type::Kind;
  if (type.is_collection()) return collection(type, depth);
  switch (type.kind) {
    case Natural: return choices_.one_in(3) ? "o" : fill("(s %1)", {pattern(type, depth)});
    case Echo: return breadth_ *= 2, fill("(near %1)", {pattern(type, depth)});
    case Pair:
    case Unordered:
      return fill("(%1, %2)",
                  {pattern(type.parts.front(), depth + 1), pattern(type.parts.back(), depth)});
    case Maybe:
      return choices_.one_in(5) ? "nothing"
                                : fill("(just %1)", {pattern(type.parts[0], depth + 1)});
    case Tree:
      breadth_ *= 4;
      if (choices_.one_in(3)) return fill("(node %1)", {pattern({Multiset, {type}}, depth)});
      return fill("(loop $i (1, $%1) (node (... :: _)) (leaf %2))",
                  {declare("number"), pattern(type.parts[0], depth)});
    default: return leaf(type);
  }
}

std::string Writer::collection(const Type& type, std::size_t depth) {
  using enum Type::Kind;
  const Type& element = type.parts[0];
  const bool is_ordered = type.kind == List || type.kind == Sorted;
  const std::size_t rich = is_plain_ ? 0 : 1;
  const std::size_t ends = type.kind == List ? rich : 0;
  const std::size_t removal = type.kind == Multiset || type.kind == Set ? rich : 0;
  const std::size_t recursion = type.kind == List || type.kind == Multiset ? rich : 0;
  const std::size_t kind =
      choices_.weighted({14, is_ordered ? 12U : 0U, is_ordered ? 5U : 2U, 1, 6 * rich, ends, ends,
                         removal, 2 * rich, rich, rich, recursion, rich});
  const auto item = [&] { return pattern(element, depth); };
  const auto rest = [&] { return pattern(type, depth); };
  if (kind != 0 || !is_ordered) breadth_ *= kind == 2 && !is_ordered ? 12 : 3;
  switch (kind) {
    case 0: return fill("(%1 :: %2)", {item(), rest()});
    case 1:
      return fill("(%1 ++ %2 :: %3)", {choices_.one_in(4) ? leaf(type) : "_", item(), rest()});
    case 2: return fill("(%1 ++ %2)", {pattern(type, depth / 2), rest()});
    case 3: return "[]";
    case 4: return loop(type, depth);
    case 5: return fill("(snoc %1 %2)", {item(), rest()});
    case 6: return fill("(nioj %1 %2)", {rest(), rest()});
    case 7: return fill("(#%1 ++ %2)", {operand(type), rest()});
    case 8: return fill("{@ :: %1, %2}", {rest(), item()});
    case 9: return fill("(forall (%1@ :: _) %2)", {is_ordered ? "_ ++ " : "", item()});
    case 10: return breadth_ *= 3, fill("(%1 %2 %3)", {helper("twin"), item(), rest()});
    case 11:
      return breadth_ *= is_ordered ? 1 : 20, fill("(%1 %2)", {helper("somewhere"), leaf(element)});
    default:
      return breadth_ *= 3,
             fill("((%1 %2) $%3)",
                  {helper("firsts"), std::to_string(choices_.between(1, 2)), declare("hash")});
  }
}

std::string Writer::loop(const Type& type, std::size_t depth) {
  const bool is_ordered = type.kind == Type::Kind::List || type.kind == Type::Kind::Sorted;
  constexpr std::string_view ranges[] = {"(1, 2%1)",  "(1, [0, 2]%1)", "(2, 1%1)", "(1, [1, 2]%1)",
                                         "(1, -1%1)", "(0, [0..1]%1)", "(1%1)"};
  // Only a list is sure to run out soon.
  const std::string_view range = ranges[choices_.below(std::size(ranges) - (is_ordered ? 0 : 1))];
  const bool skips = is_ordered && choices_.one_in(2);
  breadth_ *= is_ordered && !skips ? 1 : 5;
  const std::string index = "i" + std::to_string(depth);
  const std::string hash = declare("hash");
  std::string element = fill(choices_.one_in(8) ? "$%1_%2_0" : "$%1_%2", {hash, index});
  if (choices_.one_in(2)) {
    scope_.push_back({index, "number"});
    const std::size_t size = scope_.size() - 1;
    element = fill("(%1 & %2)", {element, unexported(type.parts[0], depth / 2)});
    scope_.resize(size);
  }
  const std::string count = choices_.one_in(2) ? ", $" + declare("number") : "";
  return fill("(loop $%1 %2 (%3%4 :: ...) %5)",
              {index, fill(range, {count}), skips ? "_ ++ " : "", element, pattern(type, depth)});
}

}  // namespace matchsmith::egison::generators
