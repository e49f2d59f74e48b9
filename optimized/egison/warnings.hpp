// The typing rules of §4.2, as far as they go in a language without declared types. A matcher's
// type is taken to be the patterns that its clauses accept, and the matchers that they hand their
// holes to. It is worked out from the matcher's expression; where that fails, nothing is said.
#pragma once

#include "syntax/diagnostic.hpp"
#include "syntax/egison/ast.hpp"

namespace matchsmith::egison::optimized {

// One of the kind `missing` for each pattern that its matcher cannot handle, in the order of the
// text.
Diagnostics warnings(const ast::Module& module);

}  // namespace matchsmith::egison::optimized
