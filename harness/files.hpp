// Reading sources, and writing files so that a crash or a full disk leaves the old contents whole.
// These functions throw BadInput.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "syntax/source.hpp"

namespace matchsmith {

// Closes a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept;
  Descriptor& operator=(Descriptor&& other) noexcept;
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }

  // Throws LimitReached past the size of the largest source.
  [[nodiscard]] std::string read_all() const;
  [[nodiscard]] bool write_all(std::string_view bytes) const;

 private:
  int number_;
};

// "-" is standard input. Any encoding of text that decode_text knows reads as UTF-8.
Source read_source(const std::string& path);

void write_file(const std::filesystem::path& path, std::string_view contents);
void make_folder(const std::filesystem::path& path);

// `action`, and what errno says.
[[noreturn]] void system_failure(const std::string& action);

}  // namespace matchsmith
