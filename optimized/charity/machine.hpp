// The fast evaluator. Folds and maps follow a datatype's recursion with a stack of their own.
#pragma once

#include "optimized/charity/code.hpp"
#include "syntax/charity/show.hpp"

namespace matchsmith::charity::optimized {

// A step is a call, or a value that is mapped or printed.
inline constexpr std::uint64_t default_fuel = 2'000'000'000;

// Evaluates one executable term of a complete program, in an arena of its own.
Result run(const Program& program, const Code& code, std::size_t executable,
           const RunOptions& options);

}  // namespace matchsmith::charity::optimized
