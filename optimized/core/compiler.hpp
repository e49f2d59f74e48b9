// The compiler from `case`, `match` and `if … fi` to decision DAGs, written out as D.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "syntax/core/ast.hpp"
#include "syntax/core/error_kinds.hpp"

namespace matchsmith::core::optimized {

struct CompileOptions {
  ChoiceReading choice = ChoiceReading::Commit;
  FreeNames free_names = FreeNames::Refuse;
  std::uint64_t steps = 200'000'000;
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
};

struct Compiled {
  // The same definitions and inputs, under the same names, with no decision left but D.
  Program program;
  // One for each decision that the output holds: those in unreachable code have none, nor do
  // those in a guard or a scrutinee that make no test and are inlined into the tree round them.
  std::vector<Tree> trees;
};

// Throws Refusal at the first static error, and LimitReached when the steps are spent.
Compiled compile(const Program& program, const CompileOptions& options = {});

}  // namespace matchsmith::core::optimized
