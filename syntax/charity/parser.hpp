// Reads programs. What a name is decides how it parses, so the parser also resolves names.
#pragma once

#include "syntax/charity/ast.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/writer.hpp"

namespace matchsmith::charity {

// What `rf` may read. A test case stands alone, so it gets only the prelude.
enum class Reach { Prelude, Files };

// The kind of the warning that a declaration of a type is ignored.
inline constexpr std::string_view redeclared = "redeclared";

struct Parsed {
  Program program;
  std::vector<Comment> comments;  // of the file itself
  Diagnostics warnings;
};

// Appends to the source each file that `rf` reads, and each of the `terms`, which become the last
// commands. Throws Refusal at the first error.
Parsed parse(Source& source, Reach reach, const std::vector<std::string>& terms = {});

// The text of the built-in PRELUDE.ch.
std::string_view prelude_text();

}  // namespace matchsmith::charity
