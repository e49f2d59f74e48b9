// Compiling and running programs given as text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "optimized/core/compiler.hpp"
#include "optimized/core/machine.hpp"

namespace matchsmith::core::optimized {

inline constexpr CompileOptions commit{ChoiceReading::Commit};
inline constexpr CompileOptions retry{ChoiceReading::Retry};
inline constexpr CompileOptions with_inputs{ChoiceReading::Commit, FreeNames::TakeAsInputs};

// Each line that is printed followed by "; ", then how the run ended.
std::string run(std::string_view definitions, const std::string& input,
                const CompileOptions& options = commit, std::uint64_t fuel = 100'000'000);
std::string run(const std::string& input, const CompileOptions& options = commit);

// The compiled expression on one line, with its free names as inputs. It must parse back and be
// valid.
std::string tree_of(const std::string& input, ChoiceReading choice = ChoiceReading::Commit);

}  // namespace matchsmith::core::optimized
