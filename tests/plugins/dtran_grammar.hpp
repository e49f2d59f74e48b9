// A strict recognizer of dtran's syntax as docs/plugins.md describes it. It stands in for dtran,
// and shares nothing with our lexer, parser or printers.
#pragma once

#include <string>
#include <string_view>

namespace matchsmith {

// `extension` is ".pp" or ".vm".
bool dtran_would_parse(const std::string& text, std::string_view extension);

}  // namespace matchsmith
