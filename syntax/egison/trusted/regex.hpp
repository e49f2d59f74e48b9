// POSIX extended regular expressions, by the C library, kept from what it would take too long over.
#pragma once

#include "syntax/egison/run.hpp"

namespace matchsmith::egison {

enum class RegexGroups { Ignored, Wanted };

// Nothing, or the text before, of and after the first match, and then that of each wanted group.
// Throws RuntimeError and LimitReached.
Strings first_match(const std::string& pattern, const std::string& text, RegexGroups groups);

}  // namespace matchsmith::egison
