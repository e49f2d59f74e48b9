#include "syntax/typed/trusted/json_text.hpp"

#include <fmt/format.h>

namespace matchsmith::typed {

JsonText JsonText::string(std::string_view text) {
  JsonText json("");
  json.append_string(text);
  return json;
}

JsonText& JsonText::push(const JsonText& element) {
  reopen();
  text_.append(element.text_).push_back(']');
  return *this;
}

JsonText& JsonText::add(std::string_view key, const JsonText& value) {
  reopen();
  append_string(key);
  text_.push_back(':');
  text_.append(value.text_).push_back('}');
  return *this;
}

JsonText& JsonText::add(std::string_view key, std::string_view text) {
  reopen();
  append_string(key);
  text_.push_back(':');
  append_string(text);
  text_.push_back('}');
  return *this;
}

void JsonText::reopen() {
  constexpr std::size_t usual_node = 96;
  if (text_.size() > 2) {
    text_.back() = ',';
  } else {
    text_.pop_back();
    text_.reserve(usual_node);
  }
}

void JsonText::append_string(std::string_view text) {
  constexpr std::string_view escaped = "\"\\\b\t\n\f\r";
  constexpr std::string_view escapes = "\"\\btnfr";
  text_.push_back('"');
  for (const char c : text) {
    if (static_cast<unsigned char>(c) >= ' ' && c != '"' && c != '\\') {
      text_.push_back(c);
    } else if (const std::size_t at = escaped.find(c); at != std::string_view::npos) {
      text_ += {'\\', escapes[at]};
    } else {
      text_ += fmt::format("\\u{:04x}", static_cast<int>(c));
    }
  }
  text_.push_back('"');
}

}  // namespace matchsmith::typed
