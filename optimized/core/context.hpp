// What the passes over one program have in common.
#pragma once

#include "optimized/core/compiler.hpp"
#include "optimized/core/heads.hpp"
#include "optimized/core/scope.hpp"
#include "syntax/core/error_kinds.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::optimized {

struct Context {
  CompileOptions options;
  Globals globals;
  Budget budget;
  Heads heads;
};

}  // namespace matchsmith::core::optimized
