// `check` and `compile` on large matches: beside OCaml and Rust, and on ten times the input.
#include <fmt/format.h>

#include "tests/benchmarks/processes.hpp"
#include "tests/benchmarks/results.hpp"
#include "tests/support/families.hpp"

namespace matchsmith::bench {
namespace {

namespace fs = std::filesystem;

struct Sample {
  std::string family;
  families::Spelt (*make)(std::size_t);
  std::size_t size;

  [[nodiscard]] std::string name() const { return fmt::format("{}_{}", family, size); }
  [[nodiscard]] std::string label() const { return fmt::format("`{}` {}", family, size); }
};

class Matches {
 public:
  explicit Matches(fs::path folder) : folder_(std::move(folder)) {}

  Table against_peers(const std::string& task, const std::vector<Sample>& samples) const {
    Table table{"`" + task + "` beside OCaml and Rust",
                {"Match", "matchsmith", "ocamlc", "rustc", "Against the faster"}};
    for (const Sample& sample : samples) {
      const auto add = [&](const std::string& who, Job job) {
        job.prepare = writing(sample);
        return add_job(fmt::format("{}/{}/{}", task, sample.name(), who), job);
      };
      const auto cells = [sample](const std::vector<Result>& it) -> Cells {
        const Result& faster = it[1].seconds < it[2].seconds ? it[1] : it[2];
        return {sample.label(), time_of(it[0]), time_of(it[1]), time_of(it[2]),
                speedup(it[0], faster)};
      };
      table.rows.push_back({{add("matchsmith", ours(task, sample)),
                             add("ocamlc", ocaml(task, sample)), add("rustc", rust(task, sample))},
                            cells});
    }
    return table;
  }

  Table growth(const std::vector<std::pair<Sample, std::size_t>>& steps) const {
    Table table{
        "Growth",
        {"Match", "Command", "Text", "Time", "Memory", "Time at the end", "Memory at the end"}};
    for (const auto& [small, size] : steps) {
      const Sample large{small.family, small.make, size};
      for (const std::string task : {"check", "compile"}) {
        const auto cells = [label = small.label(), larger = size,
                            task](const std::vector<Result>& it) -> Cells {
          const auto ratio = [&](const char* key) {
            return times(it[1].counters.at(key) / it[0].counters.at(key));
          };
          return {fmt::format("{} to {}", label, larger),
                  "`" + task + "`",
                  ratio("bytes"),
                  times(it[1].seconds / it[0].seconds),
                  ratio("KiB"),
                  time_of(it[1]),
                  peak_of(it[1])};
        };
        table.rows.push_back({{weighed(task, small), weighed(task, large)}, cells});
      }
    }
    return table;
  }

 private:
  [[nodiscard]] std::string file(const Sample& sample, const std::string& extension) const {
    return folder_ / (sample.name() + extension);
  }

  [[nodiscard]] std::function<void()> writing(const Sample& sample) const {
    return [sample, stem = file(sample, "")] {
      if (fs::exists(stem + ".pp")) return;
      const families::Spelt text = sample.make(sample.size);
      write_file(stem + ".ml", text.ocaml);
      write_file(stem + ".rs", text.rust);
      write_file(stem + ".pp", text.core);
    };
  }

  // `check` exits with 1 for a warning.
  [[nodiscard]] Job ours(const std::string& task, const Sample& sample) const {
    if (task == "check") return {{our_command, task, file(sample, ".pp")}, {}, {}, 1};
    return {{our_command, task, file(sample, ".pp"), "-o", file(sample, ".d")}};
  }

  // To compile, the peers get their warnings switched off, and stop soon after the match.
  [[nodiscard]] Job ocaml(const std::string& task, const Sample& sample) const {
    if (task == "check") return {{"ocamlc", "-stop-after", "typing", "-c", file(sample, ".ml")}};
    return {{"ocamlc", "-w", "-a", "-c", file(sample, ".ml")}};
  }

  [[nodiscard]] Job rust(const std::string& task, const Sample& sample) const {
    Job job{{"rustc", "--crate-type=lib", "--edition=2021", "--out-dir", folder_,
             file(sample, ".rs"), task == "check" ? "--emit=metadata" : "--emit=mir"}};
    if (task != "check") job.command.emplace_back("-Awarnings");
    return job;
  }

  [[nodiscard]] std::string weighed(const std::string& task, const Sample& sample) const {
    Job job = ours(task, sample);
    job.prepare = writing(sample);
    job.inspect = [source = file(sample, ".pp")](const Finished&, benchmark::State& state) {
      state.counters["bytes"] = static_cast<double>(fs::file_size(source));
    };
    return add_weighed_job(fmt::format("growth/{}/{}", task, sample.name()), job);
  }

  fs::path folder_;
};

}  // namespace

std::vector<Table> matches(const fs::path& folder) {
  using namespace families;
  const std::vector<Sample> samples{
      {"diag", diag, 20},           {"diag", diag, 200},         {"pairs", pairs, 12},
      {"pairs", pairs, 100},        {"orguard", orguard, 10},    {"orguard", orguard, 1000},
      {"orall", orall, 22},         {"orall", orall, 1000},      {"flat", flat, 1},
      {"flat", flat, 4000},         {"flat", flat, 16000},       {"pigeons", pigeons, 4},
      {"pigeons", pigeons, 5},      {"pigeons", pigeons, 7},     {"decoder", decoder, 2000},
      {"peephole", peephole, 2000}, {"keywords", keywords, 2000}};
  const Matches all(folder);
  return {all.against_peers("check", samples), all.against_peers("compile", samples),
          all.growth({{{"flat", flat, 10'000}, 100'000},
                      {{"orall", orall, 2000}, 20'000},
                      {{"orguard", orguard, 2000}, 20'000},
                      {{"diag", diag, 300}, 1000},
                      {{"pairs", pairs, 200}, 700}})};
}

}  // namespace matchsmith::bench
