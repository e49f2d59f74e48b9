#include "tests/benchmarks/processes.hpp"

#include "syntax/diagnostic.hpp"

namespace matchsmith::bench {
namespace {

void run_job(benchmark::State& state, const Job& job) {
  if (job.prepare) job.prepare();
  while (state.KeepRunning()) {
    const auto start = std::chrono::steady_clock::now();
    const Finished finished = run_process(job.command, "", job.cap);
    state.SetIterationTime(
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    if (finished.ending == Finished::Ending::Time) {
      state.counters["capped"] = 1;
    } else if (finished.status != 0 && finished.status != job.other_status) {
      throw BadInput(finished.how() + ": " + excerpt(finished.errors));
    } else if (job.inspect) {
      job.inspect(finished, state);
    }
  }
}

}  // namespace

std::string add_job(const std::string& name, const Job& job) {
  const auto run = [job](benchmark::State& state) {
    try {
      run_job(state, job);
    } catch (const BadInput& bad) {
      state.SkipWithError(bad.what());
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->UseManualTime()
      ->MinTime(0.4)
      ->Unit(benchmark::kMillisecond);
  return name;
}

// A child's peak of memory starts from its parent's, so the small `time` stands between.
std::string add_weighed_job(const std::string& name, Job job) {
  job.command.insert(job.command.begin(), {"time", "--quiet", "--format", "\n%M"});
  job.cap = std::chrono::minutes(10);
  job.inspect = [inspect = job.inspect](const Finished& it, benchmark::State& state) {
    const std::string& errors = it.errors;
    state.counters["KiB"] = std::stod(errors.substr(errors.rfind('\n', errors.size() - 2)));
    if (inspect) inspect(it, state);
  };
  return add_job(name, job);
}

std::string output_of(const Command& command) {
  const Finished finished = run_process(command, "", std::chrono::minutes(2));
  if (finished.status == 0) return finished.output;
  throw BadInput(command.front() + ": " + finished.how() + ": " + excerpt(finished.errors));
}

}  // namespace matchsmith::bench
