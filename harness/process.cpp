#include "harness/process.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>

#include "harness/files.hpp"

namespace matchsmith {
namespace {

pid_t spawn(std::vector<std::string> command, const std::array<Descriptor, 3>& streams) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int number = 0;
  for (const Descriptor& it : streams)
    posix_spawn_file_actions_adddup2(&actions, it.get(), number++);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  errno = error;
  if (error != 0) system_failure("cannot run `" + command[0] + "`");
  return child;
}

// Leaves the child unreaped, so that its id cannot pass to another process.
bool has_ended(pid_t child) {
  siginfo_t info{};
  waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT);
  return info.si_pid != 0;
}

}  // namespace

Finished run_process(const std::vector<std::string>& command, std::string_view input,
                     std::chrono::milliseconds time_limit) {
  const std::array<Descriptor, 3> streams{memory_file(input), memory_file(), memory_file()};
  const pid_t child = spawn(command, streams);
  const auto deadline = std::chrono::steady_clock::now() + time_limit;
  while (!has_ended(child) && std::chrono::steady_clock::now() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  kill(-child, SIGKILL);
  int status = 0;
  waitpid(child, &status, 0);
  for (const Descriptor& stream : streams) lseek(stream.get(), 0, SEEK_SET);
  return {WIFEXITED(status) ? std::optional(WEXITSTATUS(status)) : std::nullopt,
          streams[1].read_all(), streams[2].read_all()};
}

std::string shell_word(std::string_view text) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
  if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
    return std::string(text);
  }
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? R"('\'')" : std::string(1, c);
  return word + "'";
}

}  // namespace matchsmith
