// The tables that a run of the benchmarks prints.
#pragma once

#include <benchmark/benchmark.h>

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace matchsmith::bench {

struct Result {
  double seconds = 0;  // of one iteration
  std::map<std::string, double> counters;
  std::string error;

  [[nodiscard]] bool is_capped() const { return counters.contains("capped"); }
};

// By the name under which they were registered.
using Results = std::map<std::string, Result>;
using Cells = std::vector<std::string>;

// A row is printed if all the benchmarks that it names have run.
struct Row {
  std::vector<std::string> benchmarks;
  std::function<Cells(const std::vector<Result>&)> cells;
};

struct Table {
  std::string title;
  Cells heading;
  std::vector<Row> rows;
};

// Each registers its benchmarks, which keep their files in `folder`.
std::vector<Table> matches(const std::filesystem::path& folder);
std::vector<Table> evaluators(const std::filesystem::path& folder);
std::vector<Table> campaigns(const std::filesystem::path& folder);
std::vector<Table> scale(const std::filesystem::path& folder);
std::vector<Table> shares(const std::filesystem::path& folder);
std::vector<Table> trees();

// Runs what the command line selects, and prints the tables as Markdown. False if any erred.
bool run_and_print(const std::vector<Table>& tables);

std::string time_of(const Result& result);
// Of a weighed job.
std::string peak_of(const Result& result);
// How many times faster `ours` is.
std::string speedup(const Result& ours, const Result& theirs);
std::string times(double ratio);

}  // namespace matchsmith::bench
