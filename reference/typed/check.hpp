// The static rules of typed cases.
#pragma once

#include "syntax/typed/trusted/types.hpp"

namespace matchsmith::typed::reference {

// Throws Refusal at the first rule that the case breaks.
void check(const Case& test_case, const Dialect& dialect = {});

}  // namespace matchsmith::typed::reference
