// Running other programs.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace matchsmith {

struct Finished {
  std::optional<int> status;  // nothing if it was killed, by a signal or for its time
  std::string output;
  std::string errors;
};

// Runs the command in a process group of its own, which is killed when the command ends or its
// time is up. Throws BadInput if it cannot be started.
Finished run_process(const std::vector<std::string>& command, std::string_view input,
                     std::chrono::milliseconds time_limit);

// `text` as one word of a shell command.
std::string shell_word(std::string_view text);

}  // namespace matchsmith
