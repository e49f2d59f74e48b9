// How much of a campaign's processor time is matchsmith's own, and how much is OCaml's.
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <cerrno>
#include <fstream>
#include <memory>

#include "syntax/files.hpp"
#include "tests/benchmarks/processes.hpp"
#include "tests/benchmarks/results.hpp"

namespace matchsmith::bench {
namespace {

// Runs a compiler, or the program that one wrote, and puts itself in the place of a new program.
// `times` prints the shell's user and system time, and then those of all that it has run.
constexpr const char* timing_script = R"(#!/bin/bash
name=${{0##*/}}
[ "$name" = program ] && name=./compiled
{{ "$name" "$@" 2>&3; }} 3>&2 2>/dev/null
status=$?
LC_ALL=C
times >>{0}
[ -f program -a ! -L program -a -f program.ml ] && mv program compiled && ln -s "$0" program
times >>{0}
exit $status
)";

// The value of `--tool` that has the compiler note its time in the log.
std::string timed_tool(const std::string& name, const std::filesystem::path& log) {
  const std::filesystem::path script = log.parent_path() / name;
  write_file(script, fmt::format(timing_script, shell_word(log.string())));
  std::filesystem::permissions(script, std::filesystem::perms::owner_all);
  return name + "=" + script.string();
}

struct LoggedSeconds {
  double all = 0;    // with the scripts themselves
  double ocaml = 0;  // its compilers, their assemblers and linkers, and the compiled programs
};

LoggedSeconds seconds_in(const std::filesystem::path& log) {
  LoggedSeconds sum;
  std::ifstream in(log);
  double minutes = 0;
  double seconds = 0;
  char unit = 0;
  for (std::size_t field = 0; in >> minutes >> unit >> seconds >> unit; field = (field + 1) % 8) {
    const double time = 60 * minutes + seconds;
    if (field >= 4) sum.all += time;
    if (field == 2 || field == 3) sum.ocaml += time;
  }
  return sum;
}

// Of all the processes under this one, once they have ended.
double seconds_of_children() {
  while (waitpid(-1, nullptr, 0) > 0 || errno == EINTR) continue;
  rusage used{};
  getrusage(RUSAGE_CHILDREN, &used);
  return static_cast<double>(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
         static_cast<double>(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e6;
}

std::string campaign_against_ocaml(int cases, const std::filesystem::path& folder) {
  const std::filesystem::path root = MATCHSMITH_ROOT;
  const std::filesystem::path log = folder / "times";
  Command command{our_command, "fuzz", "--target", "ocaml", "--jobs", "1", "--seed", "5"};
  command.insert(command.end(), {"--cases", std::to_string(cases)});
  command.insert(command.end(), {"--known", root / "corpus/bugs", "--known", root / "tests/known"});
  command.insert(command.end(), {"--out", folder / "out"});
  for (const char* compiler : {"ocamlc", "ocamlopt"})
    command.insert(command.end(), {"--tool", timed_tool(compiler, log)});
  const auto before = std::make_shared<double>();
  const auto prepare = [=] {
    std::filesystem::remove(log);
    std::filesystem::remove_all(folder / "out");
    // An adapter outlives its worker by a moment, and its time would go to the system's reaper.
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    *before = seconds_of_children();
  };
  const auto count = [=](const Finished&, benchmark::State& state) {
    const double spent = seconds_of_children() - *before;
    prctl(PR_SET_CHILD_SUBREAPER, 0);
    const LoggedSeconds logged = seconds_in(log);
    const double ours = spent - logged.all;
    state.counters["our_seconds"] = ours;
    state.counters["ocaml_seconds"] = logged.ocaml;
    state.counters["share"] = ours / (ours + logged.ocaml);
  };
  return add_job(fmt::format("share/ocaml/{}", cases),
                 {command, prepare, count, 1, std::chrono::minutes(20)});
}

}  // namespace

std::vector<Table> shares(const std::filesystem::path& folder) {
  make_folder(folder / "share");
  const auto row = [&](int cases) -> Row {
    const auto cells = [label = std::to_string(cases)](const std::vector<Result>& it) -> Cells {
      const std::map<std::string, double>& counters = it[0].counters;
      if (!counters.contains("share")) return {label, time_of(it[0]), "", ""};
      return {label, fmt::format("{:.1f} s", counters.at("ocaml_seconds")),
              fmt::format("{:.1f} s", counters.at("our_seconds")),
              fmt::format("{:.1f}%", 100 * counters.at("share"))};
    };
    return {{campaign_against_ocaml(cases, folder / "share")}, cells};
  };
  return {{"Processor time of a campaign against OCaml",
           {"Matches", "OCaml's time", "Our time", "Our share"},
           {row(2'000), row(20'000)}}};
}

}  // namespace matchsmith::bench
