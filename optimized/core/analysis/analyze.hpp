// The warnings of docs/check.md, decided without Z3.
#pragma once

#include <cstdint>

#include "syntax/core/ast.hpp"
#include "syntax/core/warnings.hpp"

namespace matchsmith::core::optimized {

struct AnalyzeOptions {
  ChoiceReading choice = ChoiceReading::Commit;
  std::uint64_t steps = 200'000'000;  // for each decision
};

// The program must have no static error but unbound names and the `overlap` and `ambiguous` of
// `match`. A limit that is reached makes that decision's report undecided.
Analysis analyze(const Program& program, const AnalyzeOptions& options = {});

}  // namespace matchsmith::core::optimized
