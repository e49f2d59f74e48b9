// The library, which is written in Egison. Names that end in an apostrophe are mostly its own.
#pragma once

#include <string>
#include <string_view>

namespace matchsmith::egison {

std::string_view library_matchers();
std::string_view library_functions();
std::string_view library_numbers();
std::string_view library_strings();
std::string_view library_actions();
std::string_view library_atoms();
std::string_view library_rewriting();
std::string_view library_analysis();
std::string_view library_tensors();

inline std::string library_text() {
  std::string text;
  for (const auto part :
       {library_matchers, library_functions, library_numbers, library_strings, library_actions,
        library_atoms, library_rewriting, library_analysis, library_tensors})
    text += part();
  return text;
}

}  // namespace matchsmith::egison
