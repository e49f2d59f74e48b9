// α-renaming of V⁻ and D, which the thesis does before it translates (§5.2).
#pragma once

#include <functional>

#include "syntax/core/ast.hpp"

namespace matchsmith::core::reference::thesis {

using NameChooser = std::function<Name(const Name&)>;

// The program, which has no patterns, with each local name replaced by what `choose` gives for it.
// `choose` is called once for each binder.
Program rename(const Program& program, const NameChooser& choose);

}  // namespace matchsmith::core::reference::thesis
