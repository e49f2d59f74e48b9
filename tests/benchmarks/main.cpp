// Takes Google Benchmark's flags. Progress goes to standard error, and the tables to standard
// output.
#include "syntax/files.hpp"
#include "syntax/limits.hpp"
#include "tests/benchmarks/results.hpp"

int main(int argc, char** argv) {
  using namespace matchsmith;
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  const Scratch scratch;
  std::vector<bench::Table> tables;
  for (const auto& some : {bench::matches(scratch.path()), bench::scale(scratch.path()),
                           bench::trees(), bench::evaluators(scratch.path()),
                           bench::campaigns(scratch.path()), bench::shares(scratch.path())}) {
    tables.insert(tables.end(), some.begin(), some.end());
  }
  bool is_sound = false;
  on_large_stack([&] { is_sound = bench::run_and_print(tables); });
  return is_sound ? 0 : 1;
}
