// `matchsmith fuzz --time 10s --choice both`, as a program that has only the core language. It
// builds in half the time of the command, so scripts/run shows its campaign first.
#include <unistd.h>

#include <csignal>
#include <iostream>

#include "harness/cli/allocator.hpp"
#include "harness/cli/commands.hpp"
#include "syntax/limits.hpp"

int main() {
  using namespace matchsmith;
  std::signal(SIGCHLD, SIG_DFL);
  Console console(std::cout, std::cerr,
                  isatty(STDERR_FILENO) != 0 ? Console::Device::Terminal : Console::Device::Stream);
  return static_cast<int>(attempt_watching_memory(console, [&] {
    ExitCode code = ExitCode::Undecided;
    on_large_stack([&] {
      code = commands::execute(commands::Fuzz{.time = std::chrono::seconds(10)}, {.choice = "both"},
                               console);
    });
    return code;
  }));
}
