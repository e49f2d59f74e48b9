// Keeping a user's text as text in HTML, XML, Markdown and a shell.
#pragma once

#include <string>
#include <string_view>

namespace matchsmith::report {

// Well-formed UTF-8 in which stray bytes, and characters that cannot be seen or that reorder their
// neighbours, are spelt as \xNN or \u{NNNN}. Tabs and line feeds stay.
std::string visible(std::string_view text);

// About the first `most` bytes, and how many more there were.
std::string clipped(std::string_view text, std::size_t most);

// For the content or a quoted attribute of an element of HTML or XML.
std::string escaped(std::string_view text);

// Markdown code, within a line or as a block.
std::string code_span(std::string_view text);
std::string code_block(std::string_view text);

// A word of a shell command that `visible` leaves as it is, and that is not taken for a flag.
std::string path_word(const std::string& path);

// "0.4 s", "12 min" or "1.5 h".
std::string time_text(double seconds);

}  // namespace matchsmith::report
