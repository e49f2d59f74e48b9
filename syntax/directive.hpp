// A comment in which a test case says something of itself, such as `-- expect: 3`.
#pragma once

#include <string_view>

namespace matchsmith {

struct Directive {
  std::string_view word;  // empty if the comment is no directive
  std::string_view value;
};

inline Directive directive_in(std::string_view comment, std::string_view opener) {
  const auto trimmed = [](std::string_view text) {
    for (std::size_t before = 0; before != text.size();) {
      before = text.size();
      for (const std::string_view space : {" ", "\t", "\u00A0"}) {
        if (text.starts_with(space)) text.remove_prefix(space.size());
        if (text.ends_with(space)) text.remove_suffix(space.size());
      }
    }
    return text;
  };
  const std::size_t colon = comment.find(':');
  if (!comment.starts_with(opener) || colon == std::string_view::npos) return {};
  return {trimmed(comment.substr(opener.size(), colon - opener.size())),
          trimmed(comment.substr(colon + 1))};
}

}  // namespace matchsmith
