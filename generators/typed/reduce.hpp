// Reduction of a typed case.
#pragma once

#include <functional>

#include "syntax/typed/ast.hpp"

namespace matchsmith::typed::generators {

using CaseTest = std::function<bool(const Case&)>;

// Gives a case that passes `still_fails`, or else the one given, which must be well typed.
// `still_fails` sees only candidates that pass `is_well_typed` and use no new feature but
// tuples.
Case reduce(const Case& test_case, const CaseTest& is_well_typed, const CaseTest& still_fails);

}  // namespace matchsmith::typed::generators
