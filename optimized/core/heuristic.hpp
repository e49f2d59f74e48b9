// Which subject to test next.
#pragma once

#include "optimized/core/rows.hpp"

namespace matchsmith::core::optimized {

// Chooses among the locations that the first row needs and that already have a value, in the style
// of Maranget's qba: the longest prefix of rows that need it, then fewest arms, then least arity.
// With no such location, it gives the first row's own next check, which must exist. So a call or a
// comparison is made only when the rules would make it.
TermId choose_subject(const Workspace& workspace, const RowLists& lists, RowsId rows);

}  // namespace matchsmith::core::optimized
