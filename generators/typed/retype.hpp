// Edits that change a type, and with it every pattern and input of that type.
#pragma once

#include "generators/shrink.hpp"
#include "syntax/typed/ast.hpp"

namespace matchsmith::typed::generators {

// The case must be well typed. An edit may leave it ill typed, with names unbound, types unused,
// and no clause at all.
void add_type_edits(Case& test_case, Edits& edits);
// Its two halves. The first points at no part of the case, so its edits can be made again once the
// case has been put back as it was.
void add_edits_of_used_types(Case& test_case, Edits& edits);
void add_edits_of_declarations(Case& test_case, Edits& edits);

}  // namespace matchsmith::typed::generators
