// Builds a match in C++, compiles it, and walks the DAG as a code generator would.
#include <iostream>
#include <string>

#include "optimized/core/compiler.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/limits.hpp"

namespace {

using namespace matchsmith::core;

PatternPtr form(const char* constructor, std::vector<PatternPtr> fields = {}) {
  return make_pattern(Destruct{ConName(constructor), std::move(fields)});
}

// case lists of Pair Nil Nil -> both_empty | Pair (Cons x _) (Cons _ _) -> zip x | _ -> uneven
ExprPtr the_match() {
  const PatternPtr any = make_pattern(Wildcard{});
  const PatternPtr x = make_pattern(Binder{Name("x")});
  return make_expr(
      Case{make_variable(Name("lists")),
           {{form("Pair", {form("Nil"), form("Nil")}), make_variable(Name("both_empty"))},
            {form("Pair", {form("Cons", {x, any}), form("Cons", {any, any})}),
             make_expr(Apply{make_variable(Name("zip")), make_variable(Name("x"))})},
            {any, make_construct("Uneven", {make_variable(Name("lists"))})}}});
}

// A node that several paths share is a `Join`, and each edge to it a `Jump`. A match with guards
// would also have `Let` and `Compare`.
void walk(const Expr& node, const std::string& indent) {
  if (const auto* test = as<Test>(node)) {
    std::cout << indent << "switch " << test->subject.name.text() << '\n';
    for (const Arm& arm : test->arms) {
      std::cout << indent << "  case " << print(arm.head) << '\n';
      walk(*arm.body, indent + "    ");
    }
    if (!test->otherwise) return;
    std::cout << indent << "  default\n";
    walk(**test->otherwise, indent + "    ");
  } else if (const auto* join = as<Join>(node)) {
    walk(*join->body, indent);
    std::cout << indent << join->label.text() << ":\n";
    walk(*join->shared, indent + "  ");
  } else if (const auto* jump = as<Jump>(node)) {
    std::cout << indent << "goto " << jump->label.text() << '\n';
  } else {
    std::cout << indent << "return " << print(node) << '\n';
  }
}

}  // namespace

int main() {
  matchsmith::on_large_stack([] {
    const optimized::Compiled compiled =
        optimized::compile({.inputs = {the_match()}}, {.free_names = FreeNames::TakeAsInputs});
    walk(*compiled.program.inputs.front(), "");
    std::cout << compiled.trees.front().nodes << " nodes\n";
  });
}
