#include "harness/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <utility>

#include "harness/console.hpp"
#include "syntax/limits.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith {

namespace fs = std::filesystem;

Descriptor::Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
  std::swap(number_, other.number_);
  return *this;
}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

std::string Descriptor::read_all() const {
  std::string bytes;
  std::array<char, 65536> chunk{};
  while (const ssize_t count = read(number_, chunk.data(), chunk.size())) {
    if (count < 0 && errno != EINTR) system_failure("cannot read the file");
    if (count > 0) bytes.append(chunk.data(), static_cast<std::size_t>(count));
    if (bytes.size() > max_source_bytes) {
      throw LimitReached(fmt::format("larger than the limit of {} MiB", max_source_bytes >> 20U));
    }
  }
  return bytes;
}

bool Descriptor::write_all(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = write(number_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

void system_failure(const std::string& action) {
  throw BadInput(fmt::format("{}: {}", action, std::strerror(errno)));
}

Source read_source(const std::string& path) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.get() < 0) system_failure("cannot open the file");
  std::optional<std::string> text = decode_text(file.read_all());
  if (!text) throw BadInput("this is a binary file, not a program");
  return {path == "-" ? "<stdin>" : path, std::move(*text)};
}

void write_file(const fs::path& path, std::string_view contents) {
  const std::string action = "cannot write " + path.string();
  std::error_code error;
  // A device or a pipe cannot be replaced, only written to.
  if (fs::exists(path, error) && !fs::is_regular_file(path, error)) {
    const Descriptor device(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (device.get() < 0 || !device.write_all(contents)) system_failure(action);
    return;
  }
  const fs::path target = fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : path;
  const fs::path draft = target.parent_path() / fmt::format(".matchsmith-{}", getpid());
  const Descriptor file(
      open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666));
  if (file.get() < 0) system_failure(action);
  if (fs::exists(target, error)) fs::permissions(draft, fs::status(target).permissions(), error);
  if (file.write_all(contents) && fsync(file.get()) == 0 &&
      rename(draft.c_str(), target.c_str()) == 0) {
    return;
  }
  const int reason = errno;
  unlink(draft.c_str());
  errno = reason;
  system_failure(action);
}

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw BadInput(fmt::format("cannot make {}: {}", path.string(), error.message()));
  if (access(path.c_str(), W_OK) != 0) system_failure("cannot write in " + path.string());
}

}  // namespace matchsmith
