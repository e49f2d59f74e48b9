// Programs, matchers and targets.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "generators/egison/algebra/programs.hpp"
#include "generators/egison/calls.hpp"
#include "generators/egison/expressions.hpp"
#include "generators/egison/writer.hpp"
#include "syntax/egison/parser.hpp"

namespace matchsmith::egison::generators {
namespace {

// `echo` succeeds several times over, which gives final states that are siblings. `bag` is a
// multiset that takes other steps than the library's.
const std::map<std::string, std::string_view>& helper_definitions() {
  static const std::map<std::string, std::string_view> table{
      {"echo", R"(:= matcher
  | #$n as () with
    | $t -> if n = t then take (t + 2) (repeat1 ()) else []
  | near $ as echo with
    | 0 -> [1]
    | $t -> [t - 1, t + 1]
  | $ as something with
    | $t -> [t])"},
      {"bag", R"(a := matcher
  | [] as () with
    | [] -> [()]
    | _ -> []
  | #$x :: $ as bag a with
    | $t -> if member x t then [deleteFirst x t] else []
  | $ :: $ as (a, bag a) with
    | $t -> matchAll t as list a with $h ++ $x :: $r -> (x, h ++ r)
  | $ as list a with
    | $t -> [t])"},
      {"tree", "a := algebraicDataMatcher\n  | leaf a\n  | node (multiset (tree a))"},
      {"twin", ":= \\p q => (~p & $x) :: #x :: ~q"},
      {"anything", ":= \\ => _"},
      {"either", ":= \\p q => ~p | ~q"},
      {"somewhere", ":= \\p => ~p :: _ | _ :: somewhere ~p"},
      {"firsts", "n := \\p => loop $i (1, n) (~p_i :: ...) _"},
  };
  return table;
}

}  // namespace

std::string Writer::shape_of(const Type& type) {
  if (type.is_number()) return "number";
  if (type.kind == Type::Kind::Maybe) return "maybe " + shape_of(type.parts[0]);
  if (type.kind == Type::Kind::Tree) return "tree";
  if (type.is_collection()) return "list " + shape_of(type.parts[0]);
  return "pair " + shape_of(type.parts.front()) + " " + shape_of(type.parts.back());
}

Type Writer::any_type(std::size_t depth) {
  using enum Type::Kind;
  const std::size_t rich = is_plain_ ? 0 : 1;
  const std::size_t leaf = depth >= 2 ? 0 : 1;
  const std::size_t deep = depth == 0 ? 0 : 1;
  const auto kind = static_cast<Type::Kind>(choices_.weighted(
      {30 * leaf, 6 * leaf, 3 * rich * leaf, 2 * rich * leaf, 6 * rich * leaf, 8 * deep, 8 * deep,
       4 * deep, 2 * rich * deep, rich * deep, 4 * deep, rich * deep, rich * deep, rich * deep}));
  Type type{kind, {}};
  if (kind == Sorted || kind == Tree)
    type.parts.push_back({Integer, {}});
  else if (!type.is_number())
    type.parts.push_back(any_type(depth - 1));
  if (kind == Pair) type.parts.push_back(any_type(depth - 1));
  return type;
}

std::string Writer::matcher(const Type& type) {
  using enum Type::Kind;
  const std::string inner = type.parts.empty() ? "" : matcher(type.parts[0]);
  switch (type.kind) {
    case Integer: return "integer";
    case Something: return "something";
    case Modular: return "(mod 2)";
    case Natural: return "nat";
    case Echo: return helper("echo");
    case List: return fill("(list %1)", {inner});
    case Multiset: return fill("(multiset %1)", {inner});
    case Set: return fill("(set %1)", {inner});
    case Bag: return fill("(%1 %2)", {helper("bag"), inner});
    case Sorted: return fill("(sortedList %1)", {inner});
    case Pair: return fill("(%1, %2)", {inner, matcher(type.parts[1])});
    case Unordered: return fill("(unorderedPair %1)", {inner});
    case Maybe: return fill("(maybe %1)", {inner});
    case Tree: return fill("(%1 %2)", {helper("tree"), inner});
  }
  return "";
}

std::string Writer::value(const Type& type, std::size_t most) {
  using enum Type::Kind;
  if (is_faulty(1)) return choices_.one_in(3) ? "True" : "(1 / 0)";
  if (type.is_number()) return number(choices_.one_in(4) ? 4 : 3);
  if (type.kind == Pair || type.kind == Unordered)
    return fill("(%1, %2)", {value(type.parts.front(), most), value(type.parts.back(), most)});
  if (type.kind == Maybe)
    return choices_.one_in(4) ? "Nothing" : "(Just " + value(type.parts[0], most) + ")";
  if (type.kind == Tree && (most < 2 || choices_.one_in(4))) return "(Leaf " + number(3) + ")";
  std::vector<std::string> items(choices_.one_in(3) ? choices_.below(most + 1) : most);
  for (std::string& item : items)
    item = value(type.kind == Tree ? type : type.parts[0], most / 2 + (most == 1 ? 1 : 0));
  if (type.kind == Sorted) std::ranges::sort(items);
  std::string list;
  for (const std::string& item : items) list += (list.empty() ? "" : ", ") + item;
  if (is_faulty(4)) return fill("([%1] ++ %2)", {list, choices_.one_in(4) ? "0" : "head []"});
  return fill(type.kind == Tree ? "(Node [%1])" : "[%1]", {list});
}

std::string Writer::clause(const Type& type) {
  scope_.clear();
  names_ = 0;
  breadth_ = 1;
  const std::string left = pattern(type, choices_.between(2, 4));
  std::string body;
  for (const Variable& it : scope_) body += (body.empty() ? "" : ", ") + it.name;
  return fill("\n  | %1 -> (%2)", {left, body});
}

std::string Writer::input() {
  is_plain_ = choices_.percent(30);
  const Type type = any_type(choices_.one_in(8) ? 1 : 2);
  const bool is_first = !is_plain_ && choices_.one_in(6);
  const std::string order = choices_.one_in(3) ? "DFS " : " ";
  std::string clauses = clause(type);
  if (choices_.one_in(is_first ? 2 : 8)) clauses += clause(type);
  const std::string rest = fill(" as %1 with%2", {matcher(type), clauses});
  std::string target = value(type, choices_.between(3, 4));
  const auto is_empty_on = [&](const std::string& it) {
    return is_empty_(parse_module(definitions() + "matchAllDFS " + it + rest));
  };
  if (is_empty_ && is_empty_on(target) == true) {
    constexpr std::size_t most_targets = 6;
    std::size_t tried = 0;
    for (; tried < most_targets; ++tried) {
      std::string other = value(type, choices_.between(2, 4));
      if (is_empty_on(other) != false) continue;
      target = std::move(other);
      break;
    }
    if (tried == most_targets && !choices_.one_in(3)) return input();
  }
  if (is_first && choices_.percent(80)) clauses += "\n  | _ -> 0";
  // The name that stands for the matcher hides one of the library's, which has other patterns.
  constexpr std::string_view namings[] = {"let char := %1 in %2",
                                          "let { bool := char; char := %1 } in %2",
                                          "(\\char -> %2) %1",
                                          "(\\(_, char) -> %2) (eq, %1)",
                                          "match %1 as something with $char -> (%2)",
                                          "match 0 as eq with (let char := %1 in _) -> (%2)"};
  const bool is_named = !is_plain_ && choices_.one_in(8);
  std::string match = fill("%1%2%3 as %4 with%5", {is_first ? "match" : "matchAll", order, target,
                                                   is_named ? "char" : matcher(type), clauses});
  if (is_named) match = fill(choices_.pick(namings), {matcher(type), match});
  // A prefix shows whether an error comes too early.
  if (is_first || is_plain_ || !choices_.one_in(profile_ == Profile::Full ? 3 : 8)) return match;
  return fill("take %1 (%2)", {std::to_string(choices_.between(1, 4)), match});
}

// Each of these has results without end, and finds each in finite time in either order.
std::string Writer::endless_input() {
  constexpr std::string_view elements[] = {"$%1", "($%1 & ?isOdd)", "(!#2 & $%1)",
                                           "((#1 | _) & $%1)", "($%1 | _ & $%1)"};
  constexpr std::string_view matches[] = {
      "nats as set integer with %1 :: %2 :: _",
      "[1..] as multiset integer with %1 :: %2 :: _",
      "nats as list integer with _ ++ %1 :: _ ++ %2 :: _",
      "nats as list something with $y ++ %1 :: _",
      "(odds, nats) as (set eq, list eq) with (%1 :: _, _ ++ %2 :: _)",
      "nats as list integer with loop $i (1, $y) (_ :: ...) (%1 :: _)",
      "[1, 3] as set integer with loop $i (1, $y) ((#1 | #3) :: ...) (%1 :: _)",
      "(repeat [1, 2]) as multiset integer with %1 :: (%2 :: _ | _ :: %2 :: _)",
      "(map from nats) as list (set integer) with _ ++ (%1 :: %2 :: _) :: _"};
  const std::string match = fill(choices_.pick(matches), {fill(choices_.pick(elements), {"x"}),
                                                          fill(choices_.pick(elements), {"y"})});
  return fill("take %1 (matchAll%2 %3 -> (x, y))",
              {number(12), choices_.one_in(4) ? "DFS" : "", match});
}

std::string Writer::program() {
  std::string inputs;
  for (std::size_t count = choices_.between(1, 3); count > 0; --count) {
    const std::size_t kind = choices_.weighted({15, 1, 6});
    inputs += (kind == 0   ? input()
               : kind == 1 ? endless_input()
                           : any_expression(choices_, profile_ == Profile::Full)) +
              "\n";
  }
  return definitions() + inputs + library_call(choices_) + "\n";
}

std::string Writer::definitions() const {
  std::string text;
  for (const std::string& name : helpers_)
    text += fmt::format("def {} {}\n", name, helper_definitions().at(name));
  return text;
}

ast::Module generate(Choices& choices, Profile profile, const EmptinessTest& is_empty) {
  if (profile == Profile::Scalars) return parse_module(scalar_program(choices));
  const bool is_algebra = profile == Profile::Algebra || choices.one_in(8);
  return parse_module(is_algebra ? algebra_program(choices)
                                 : Writer(choices, profile, is_empty).program());
}

}  // namespace matchsmith::egison::generators
