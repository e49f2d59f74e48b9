// The compiler from `case`, `match` and `if … fi` to decision DAGs, written out as D.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "optimized/core/heuristic.hpp"
#include "syntax/core/ast.hpp"
#include "syntax/core/error_kinds.hpp"

namespace matchsmith::core::optimized {

struct CompileOptions {
  ChoiceReading choice = ChoiceReading::Commit;
  FreeNames free_names = FreeNames::Refuse;
  // For the static checks of the program, and again for the DAGs of each definition.
  std::uint64_t steps = 200'000'000;
  Heuristic heuristic;
  // A decision whose DAG needs more nodes becomes backtracking code. By default the budget grows
  // with the size of the decision, and an exhaustive search has none.
  std::optional<std::uint32_t> node_budget;
  bool measure_paths = false;
  // Makes every call that the rules make, even where a test shows that its result cannot matter.
  bool keep_calls = false;
};

// Of a DAG seen as a tree, without its sharing. All three count tests.
struct Paths {
  double tree_size = 0;
  double mean = 0;
  std::size_t longest = 0;
};

// What became of one `case`, `match` or `if … fi`.
struct Tree {
  // The decision's span. The nodes of D that make up its tree carry this span, and no others do.
  Span span;
  std::size_t nodes = 0;
  std::size_t tests = 0;
  std::size_t joins = 0;
  // The spans of the clauses, branches and `default` that have a leaf in the tree. If the tree
  // is copied, these are of any copy, and the figures above are of the largest.
  std::vector<Span> reachable;
  // Whether it is backtracking code, which may test a location again. Such a copy outranks a DAG.
  bool backtracks = false;
  std::optional<Paths> paths;  // of a DAG, if they were asked for
};

struct Compiled {
  // The same definitions and inputs, under the same names, with no decision left but D.
  Program program;
  // One for each decision that the output holds: those in unreachable code have none, nor do
  // those in a guard or a scrutinee that make no test and are inlined into the tree round them.
  std::vector<Tree> trees;
};

// Throws Refusal at the first static error. Throws LimitReached if the stack is full, or if the
// static checks or an exhaustive search spend their steps.
Compiled compile(const Program& program, const CompileOptions& options = {});

}  // namespace matchsmith::core::optimized
