// Fills in the wildcards of a pattern, so that an example becomes a value that can be run.
#pragma once

#include "syntax/charity/ast.hpp"

namespace matchsmith::charity::reference {

// A closed term of this type that matches the pattern, as source text. Nothing if a range holds no
// number of 32 bits, or if a type has no small value.
std::optional<std::string> closed_example(const Pattern& pattern, const Type& type,
                                          const Program& program);

}  // namespace matchsmith::charity::reference
