#include "tests/benchmarks/results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>

namespace matchsmith::bench {
namespace {

class Collector : public benchmark::ConsoleReporter {
 public:
  Collector() : ConsoleReporter(OO_None) { SetOutputStream(&std::cerr); }

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      Result result{run.real_accumulated_time / static_cast<double>(run.iterations),
                    {run.counters.begin(), run.counters.end()},
                    run.error_message};
      // Of several repetitions, the fastest counts, unless one went wrong.
      const auto [kept, is_new] = results.try_emplace(run.run_name.function_name, result);
      if (!kept->second.error.empty()) continue;
      if (!result.error.empty() || result.seconds < kept->second.seconds) kept->second = result;
    }
  }

  Results results;
};

std::string line_of(const Cells& cells) { return fmt::format("| {} |\n", fmt::join(cells, " | ")); }

std::string text_of(const Table& table, const Results& results) {
  std::string body;
  for (const Row& row : table.rows) {
    std::vector<Result> found;
    for (const std::string& name : row.benchmarks) {
      const auto result = results.find(name);
      if (result != results.end() && result->second.error.empty()) found.push_back(result->second);
    }
    if (found.size() == row.benchmarks.size()) body += line_of(row.cells(found));
  }
  if (body.empty()) return "";
  return fmt::format("## {}\n\n{}|{}|\n{}\n", table.title, line_of(table.heading),
                     fmt::join(Cells(table.heading.size(), "---"), "|"), body);
}

}  // namespace

bool run_and_print(const std::vector<Table>& tables) {
  Collector collector;
  bool is_sound = benchmark::RunSpecifiedBenchmarks(&collector) > 0;
  for (const Table& table : tables) fmt::print("{}", text_of(table, collector.results));
  for (const auto& [name, result] : collector.results) {
    if (result.error.empty()) continue;
    fmt::print(stderr, "error: {}: {}\n", name, result.error);
    is_sound = false;
  }
  return is_sound;
}

std::string time_of(const Result& result) {
  if (result.is_capped()) return fmt::format("over {:.0f} s", result.seconds);
  if (result.seconds >= 1) return fmt::format("{:.1f} s", result.seconds);
  return fmt::format("{:.0f} ms", 1000 * result.seconds);
}

std::string peak_of(const Result& result) {
  return fmt::format("{:.0f} MiB", result.counters.at("KiB") / 1024);
}

std::string speedup(const Result& ours, const Result& theirs) {
  const char* bound = ours.is_capped() ? "under " : theirs.is_capped() ? "over " : "";
  return bound + times(theirs.seconds / ours.seconds);
}

std::string times(double ratio) { return fmt::format("{:.{}f}×", ratio, ratio < 20 ? 1 : 0); }

}  // namespace matchsmith::bench
