#include "syntax/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <random>
#include <utility>

#include "syntax/limits.hpp"
#include "syntax/memory.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith {

namespace fs = std::filesystem;

namespace {

constexpr std::string_view draft_prefix = ".matchsmith-";

// Random, because the machines of a cluster may share a folder and a process id.
fs::path draft_in(const fs::path& folder) {
  std::random_device random;
  return folder / fmt::format("{}{:08x}{:08x}", draft_prefix, random(), random());
}

}  // namespace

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
  if (errno == ENOMEM) out_of_memory();
  throw BadInput(fmt::format("{}: {}", action, std::strerror(errno)));
}

std::string read_bytes(const fs::path& path) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.get() < 0) system_failure("cannot open the file");
  return file.read_all();
}

std::vector<fs::path> entries_of(const fs::path& folder) {
  std::error_code error;
  if (!fs::is_directory(folder, error)) return {};
  std::vector<fs::path> entries(fs::directory_iterator(folder, error), {});
  if (error) throw BadInput(fmt::format("cannot list {}: {}", folder.string(), error.message()));
  std::erase_if(entries,
                [](const fs::path& it) { return it.filename().string().starts_with('.'); });
  std::ranges::sort(entries);
  return entries;
}

Source read_source(const std::string& path) {
  std::optional<std::string> text = decode_text(read_bytes(path));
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
  const fs::path draft = draft_in(target.parent_path());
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

bool write_folder(const fs::path& path, const std::function<void(const fs::path&)>& fill) {
  const Scratch draft(path.parent_path());
  fill(draft.path());
  if (rename(draft.path().c_str(), path.c_str()) == 0) return true;
  if (errno != EEXIST && errno != ENOTEMPTY) system_failure("cannot make " + path.string());
  return false;
}

void remove_folder(const fs::path& path) {
  const fs::path hidden = draft_in(path.parent_path());
  std::error_code error;
  fs::rename(path, hidden, error);
  fs::remove_all(hidden, error);
}

void sweep_drafts(const fs::path& folder) {
  const auto long_ago = fs::file_time_type::clock::now() - std::chrono::hours(24);
  std::error_code error;
  for (const fs::path& entry : std::vector<fs::path>(fs::directory_iterator(folder, error), {})) {
    if (!entry.filename().string().starts_with(draft_prefix)) continue;
    if (fs::last_write_time(entry, error) < long_ago && !error) fs::remove_all(entry, error);
  }
}

Scratch::Scratch(const fs::path& parent) : path_(draft_in(parent)) {
  if (mkdir(path_.c_str(), 0777) != 0) system_failure("cannot make a folder in " + parent.string());
}

Scratch::~Scratch() {
  std::error_code error;
  fs::remove_all(path_, error);
}

Descriptor memory_file(std::string_view contents) {
  Descriptor file(memfd_create("matchsmith", MFD_CLOEXEC));
  if (file.get() < 0 || !file.write_all(contents)) system_failure("cannot make a scratch file");
  lseek(file.get(), 0, SEEK_SET);
  return file;
}

}  // namespace matchsmith
