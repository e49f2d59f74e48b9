// Large decisions at ten times their size, and the memory of long runs.
#include <fmt/format.h>

#include "syntax/files.hpp"
#include "tests/benchmarks/processes.hpp"
#include "tests/benchmarks/results.hpp"
#include "tests/support/families.hpp"

namespace matchsmith::bench {
namespace {

namespace fs = std::filesystem;

// `row` is for families::numbered_rows.
struct Rows {
  const char* head;
  const char* row;
  const char* tail;

  [[nodiscard]] std::string text(std::size_t count) const {
    return head + families::numbered_rows(row, count) + tail;
  }
};

// `prove` gets the tree that `compile` writes. A warning or an undecided claim is an error.
std::string deciding(const std::string& task, const std::string& name, const Rows& rows,
                     std::size_t count, const fs::path& folder) {
  const std::string stem = folder / fmt::format("{}_{}", name, count);
  Job job{{our_command, task, stem + ".pp"}, [=] {
            write_file(stem + ".pp", rows.text(count));
            if (task == "prove")
              output_of({our_command, "compile", stem + ".pp", "-o", stem + ".d"});
          }};
  if (task == "prove") job.command.push_back(stem + ".d");
  return add_weighed_job(fmt::format("scale/{}/{}_{}", task, name, count), job);
}

Table large_decisions(const fs::path& folder) {
  const auto row = [&](const std::string& task, const std::string& name, std::size_t count,
                       const Rows& rows) -> Row {
    const auto cells = [=](const std::vector<Result>& it) -> Cells {
      return {fmt::format("`{}` {}", name, count), "`" + task + "`", time_of(it[0]), time_of(it[1]),
              times(it[1].seconds / it[0].seconds)};
    };
    return {
        {deciding(task, name, rows, count, folder), deciding(task, name, rows, 10 * count, folder)},
        cells};
  };
  const char* match = R"(val f = \x. match x of)";
  return {"Large decisions",
          {"Decision", "Command", "Time", "At ten times the size", "Growth"},
          {row("prove", "strings", 2000,
               {R"(val f = \x. case x of)", R"( | "s{1}" -> {0})", " | _ -> 0"}),
           row("prove", "grid", 3000, {match, " | P {2} {3} -> {0}", ""}),
           row("prove", "scattered", 3000, {match, " | P {1} {0} -> {0}", " | default -> 0"}),
           row("check", "guards", 3000, {R"(val f = \x. if )", "< x {0} -> {0} [] ", "-> 0 fi"})}};
}

Table long_runs(const fs::path& folder) {
  const auto row = [&](const std::string& label, const std::string& file, const std::string& text,
                       const std::string& input, const std::string& answer) -> Row {
    const fs::path path = folder / file;
    const auto inspect = [answer](const Finished& it, benchmark::State&) {
      if (it.output != answer + "\n") throw BadInput("it prints another result: " + it.output);
    };
    const Job job{
        {our_command, "run", path, "-e", input}, [=] { write_file(path, text); }, inspect};
    return {{add_weighed_job("scale/run/" + file, job)},
            [label](const std::vector<Result>& it) -> Cells {
              return {label, time_of(it[0]), peak_of(it[0])};
            }};
  };
  const Rows literals{"def f : int -> int =", " {1} => {0} |", " _ => 0."};
  return {"Memory",
          {"Program", "Time", "Peak"},
          {row("Lazy `last [1 .. 30000000]`", "last.hs", "f n = last [1 .. n]\n", "f 30000000",
               "30000000"),
           row("Egison's `foldl (+) 0 [1..10000000]`", "sum.egi", "def f n := foldl (+) 0 [1..n]\n",
               "f 10000000", "50000005000000"),
           row("A Charity function of 2,000 literals, compiled and run", "literals.ch",
               literals.text(2000), "f 71755", "1234 : int")}};
}

}  // namespace

std::vector<Table> scale(const fs::path& folder) {
  return {large_decisions(folder), long_runs(folder)};
}

}  // namespace matchsmith::bench
