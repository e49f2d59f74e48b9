// Text with holes.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace matchsmith::egison::generators {

// Puts the nth piece for each `%n`. The pieces come as a list in braces, which fixes the order in
// which they draw their choices.
inline std::string fill(std::string_view form, std::initializer_list<std::string> pieces) {
  std::string text;
  for (std::size_t i = 0; i < form.size(); ++i) {
    if (form[i] == '%')
      text += pieces.begin()[form[++i] - '1'];
    else
      text += form[i];
  }
  return text;
}

}  // namespace matchsmith::egison::generators
