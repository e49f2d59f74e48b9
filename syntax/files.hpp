// Reading sources, and writing files so that a crash or a full disk leaves the old contents whole.
// These functions throw BadInput.
#pragma once

#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/source.hpp"

namespace matchsmith {

// Bad usage, or a file that cannot be used. The message is complete.
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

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

std::string read_bytes(const std::filesystem::path& path);

// What a folder holds, less hidden files, in the order of their names. Nothing if it is no folder.
std::vector<std::filesystem::path> entries_of(const std::filesystem::path& folder);

void write_file(const std::filesystem::path& path, std::string_view contents);
void make_folder(const std::filesystem::path& path);
// The folder appears whole, once `fill` has written a draft of it. False if it exists already.
bool write_folder(const std::filesystem::path& path,
                  const std::function<void(const std::filesystem::path& draft)>& fill);
// The folder disappears at once, so that a kill leaves no part of it under its name.
void remove_folder(const std::filesystem::path& path);
// Removes the drafts that a killed process left in the folder long ago.
void sweep_drafts(const std::filesystem::path& folder);

// A hidden folder under `parent`, which is removed with all in it.
class Scratch {
 public:
  explicit Scratch(const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

// Lives in memory, and stands in for a pipe, so that neither side can block the other.
Descriptor memory_file(std::string_view contents = "");

// `action`, and what errno says.
[[noreturn]] void system_failure(const std::string& action);

}  // namespace matchsmith
