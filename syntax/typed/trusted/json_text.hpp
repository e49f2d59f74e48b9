// JSON that is written as it is built. A tree of values would cost many times as much, and nothing
// here reads one back.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace matchsmith::typed {

// It is always one whole value, on one line.
class JsonText {
 public:
  static JsonText null() { return JsonText("null"); }
  static JsonText boolean(bool value) { return JsonText(value ? "true" : "false"); }
  static JsonText number(std::int64_t value) { return JsonText(std::to_string(value)); }
  static JsonText index(std::size_t value) { return JsonText(std::to_string(value)); }
  // The text must be UTF-8.
  static JsonText string(std::string_view text);
  static JsonText list() { return JsonText("[]"); }
  static JsonText object() { return JsonText("{}"); }

  // To a list.
  JsonText& push(const JsonText& element);
  // To an object.
  JsonText& add(std::string_view key, const JsonText& value);
  JsonText& add(std::string_view key, std::string_view text);

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  explicit JsonText(std::string text) : text_(std::move(text)) {}

  // Takes the closing bracket off, and leaves room for a next member.
  void reopen();
  void append_string(std::string_view text);

  std::string text_;
};

}  // namespace matchsmith::typed
