// Test cases as programs for GHC. Run, they write to standard error the messages of `trace`, and
// after those of each input one line for its result.
#pragma once

#include "syntax/lazy/ast.hpp"

namespace matchsmith::lazy::oracles {

inline constexpr std::string_view result_mark = "=> ";
inline constexpr std::string_view error_line = "=> error";
// GHC defers type errors to the run, so that one case cannot spoil a batch.
inline constexpr std::string_view ill_typed_line = "=> ill-typed";
inline constexpr std::string_view entry_point = "matchsmithMain";

// The files of one program for all the modules. The first file has the entry point, and it is the
// only one if there is one module.
std::vector<std::pair<std::string, std::string>> haskell_files(
    const std::vector<const ast::Module*>& modules);

}  // namespace matchsmith::lazy::oracles
