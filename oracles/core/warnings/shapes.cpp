#include "oracles/core/warnings/shapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "syntax/core/printer.hpp"
#include "syntax/core/test_case.hpp"
#include "syntax/core/walk.hpp"

namespace matchsmith::core::oracles {
namespace {

// The end of a chain is tested, and passed to a function of which nothing is known.
constexpr std::string_view examined_chain =
    "E{names}. {first}({last} = Stop | link_step {last}) -> All";
constexpr std::string_view guard_round_a_name = "{first}link_0{second} -> All";

constexpr GrowingShape independent_choices{"independent choices", examined_chain,
                                           "({1}_flag = Yes | {1}_other = Yes); {1} = {0}; "};

constexpr auto chain_table = std::to_array<GrowingShape>({
    {"fields", examined_chain, "{0} = Link {1}; "},
    {"fields before a curried call", "E{names}. {first}link_step {last} link_0 -> All",
     "{0} = Link {1}; "},
    {"constructions", examined_chain, "{1} = Link {0}; "},
    {"calls", examined_chain, "{1} = link_step {0}; "},
    {"optional fields", examined_chain, "({0} = Link {1} | {1} = {0}); "},
    {"optional copies", examined_chain, "({1}_flag = Yes; {1} = End | {1} = {0}); "},
    {"dependent choices", examined_chain, "({0} = Yes; {1}_flag = Yes; {1} = No | {1} = Yes); "},
    {"bindings of one choice",
     "E{names}. ({first}link_0 = Yes | {second}link_0 = No); ({last} = Stop | link_step {last}) "
     "-> All{names}",
     "{1} = Link {1}_side; ", "{1} = End; "},
    independent_choices,
    {"equalities", "{first}link_step link_0 -> All", "{0} = {1}; "},
    {"comparisons", "{first}link_step link_0 -> All", "< {0} {1}; "},
});

constexpr std::string_view pattern_in_a_body = "-> case link_0 of {first}End{second} -> Yes";

constexpr auto nested_table = std::to_array<GrowingShape>({
    {"nested constructors", "link_whole = {first}link_0{second} -> All", "Link (", ")"},
    {"nested constructors in a body", "-> {first}link_0{second}", "Link (", ")"},
    {"nested scrutinees", "-> case {first}link_0{second} of Stop -> Yes", "Link (", ")"},
    {"nested applications", guard_round_a_name, "link_step (", ")"},
    {"nested functions", guard_round_a_name, "(\\{1}. ", ")"},
    {"nested lets", guard_round_a_name, "(let {1} = link_step {0} in ", ")"},
    {"nested conditionals", guard_round_a_name, "if {1} = Yes -> ", " fi"},
    {"conditionals in guards", guard_round_a_name, "if ", " -> {1} fi"},
    {"comparisons of nested values",
     "-> if E link_a link_b. link_a = {first}link_0{second}; link_b = {first}link_1{second}; "
     "link_a = link_b -> Yes fi",
     "Link (", ")"},
    {"comparisons with nested values",
     "E link_a. link_a = {first}End{second}; link_0 = link_a -> All", "Link (", ")"},
    {"differences of nested values",
     "-> if link_a = link_b -> Yes [] link_a = {first}End{second}; link_b = {first}Stop{second} -> "
     "No fi",
     "Link (", ")"},
    {"choices inside nested values",
     "E link_a link_b. (link_0 = Yes; link_a = Yes | link_a = No); "
     "link_b = {first}link_a{second}; link_step link_b -> All",
     "Link (", ")"},
    {"nested patterns", "(case link_0 of {first}link_end{second} -> link_end) -> All", "Link (",
     ")"},
    {"nested patterns of a match", "-> match link_0 of {first}End{second} -> Yes | Stop -> No",
     "Link (", ")"},
    {"nested witnesses", "-> case link_0 of not ({first}End{second}) -> Yes", "Link (", ")"},
    {"nested negations", pattern_in_a_body, "not (not (Link (", ")))"},
    {"nested conjunctions", "-> match link_0 of {first}End{second} -> Yes", "(", " & _)"},
    {"nested views", pattern_in_a_body, "(", " <- {1})"},
    // The compiler and the analysis keep choices as trees, and drop them when they are done.
    {"nested choices", "{first}link_0 = link_end{second} -> All", "({1} = Yes | {1} = No; ", ")",
     StackUse::Checks},
    {"nested left sides", guard_round_a_name, "(", " | {1} = Yes)", StackUse::Checks},
    {"nested alternatives", pattern_in_a_body, "Stop | Link (", ")", StackUse::Checks},
    {"nested left alternatives", pattern_in_a_body, "(", " | Stop)", StackUse::Checks},
    {"negated alternatives", "-> case link_0 of not ({first}End{second}) -> Yes", "(", " | Stop)",
     StackUse::Checks},
});

constexpr auto wide_table = std::to_array<GrowingShape>({
    independent_choices,
    {"alternatives in the fields of a case",
     "(case link_0 of Wide {first}Yes -> Yes | Wide {second}No -> No) -> All", "(Yes | No) ",
     "(No | Stop | Yes) "},
    {"alternatives in the fields of a match",
     "(match link_0 of Wide {first}Yes -> Yes | Wide {second}No -> No) -> All", "(Yes | No) ",
     "(No | Stop | Yes) "},
    {"ranges in the fields of a match",
     "(match link_0 of Wide {first}Yes -> Yes | Wide {second}No -> No) -> All", "(1..3 | 6..9) ",
     "2..7 "},
    {"negations in the fields of a match",
     "(match link_0 of Wide {first}Yes -> Yes | Wide {second}No -> No) -> All", "(not (Link Yes)) ",
     "(not (Link Yes) | Stop) "},
});

Branch branch_of(const GrowingShape& shape, std::size_t links) {
  std::string names;
  std::string first;
  std::string second;
  std::string last = "link_0";
  for (std::size_t i = 1; i <= links; ++i) {
    std::string name = fmt::format("link_{}", i);
    names += " " + name;
    first += fmt::format(fmt::runtime(shape.first), last, name);
    second += fmt::format(fmt::runtime(shape.second), last, name);
    last = std::move(name);
  }
  const std::string branch =
      fmt::format(fmt::runtime(shape.branch), fmt::arg("names", names), fmt::arg("first", first),
                  fmt::arg("second", second), fmt::arg("last", last));
  const Program program = parse_test_case(Source("shape", "val x = if " + branch + " fi")).program;
  return as<IfFi>(*vals_of(program).front()->value)->branches.front();
}

}  // namespace

std::span<const GrowingShape> chain_shapes() { return chain_table; }
std::span<const GrowingShape> nested_shapes() { return nested_table; }
std::span<const GrowingShape> wide_shapes() { return wide_table; }

std::optional<IfFi> first_decision(const Program& program) {
  std::optional<IfFi> found;
  for_each_expr(program, [&](const ExprPtr& expr) {
    if (found || !is<IfFi>(*expr) || as<IfFi>(*expr)->branches.empty()) return;
    // Its first branch would capture the one predefined name that the shapes use.
    if (std::ranges::count(as<IfFi>(*expr)->branches.front().names, Name("<")) > 0) return;
    bool jumps = false;
    for_each_expr(expr, [&](const ExprPtr& part) { jumps = jumps || is<Jump>(*part); });
    if (!jumps) found = *as<IfFi>(*expr);
  });
  return found;
}

Program lengthened(IfFi decision, const GrowingShape& shape, std::size_t links) {
  const Branch grown = branch_of(shape, links);
  Branch& first = decision.branches.front();
  first.names.insert(first.names.begin(), grown.names.begin(), grown.names.end());
  first.guards.insert(first.guards.begin(), grown.guards.begin(), grown.guards.end());
  first.body = make_construct("Both", {grown.body, first.body});
  const Program program{{Val{Name("lengthened"), make_expr(std::move(decision))}}};
  // Only a program that was read has places, which the analysis goes by.
  return parse_test_case(Source("lengthened", print(TestCase{program}))).program;
}

}  // namespace matchsmith::core::oracles
