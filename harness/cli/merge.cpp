// merge: makes one campaign folder of several, as after a night of shards.
#include <fmt/format.h>

#include <ostream>

#include "harness/campaign/corpus.hpp"
#include "harness/cli/support.hpp"
#include "harness/languages/languages.hpp"
#include "harness/worker/fuzzer.hpp"

namespace matchsmith::commands {
namespace {

namespace fs = std::filesystem;

// Folders of one name hold the same original, so the one that is there stays unless it is
// unreduced.
void copy_finding(const fs::path& folder, const fs::path& out) {
  const fs::path there = out / "findings" / folder.filename();
  const auto copy_to = [&](const fs::path& target) {
    for (const fs::path& file : entries_of(folder)) {
      if (fs::is_regular_file(file)) write_file(target / file.filename(), read_bytes(file));
    }
  };
  if (!fs::exists(there)) write_folder(there, copy_to);
  if (load_finding(folder).reduction == Reduction::Done &&
      load_finding(there).reduction == Reduction::Pending) {
    copy_to(there);
  }
}

// Of two summaries of one campaign and one build, the one that got further stays.
void copy_summary(const fs::path& file, const fs::path& out) {
  Summary summary = load_summary(file);
  const fs::path there = summary_file(summary, out);
  const auto progress = [](const Summary& it) {
    return std::pair(it.cases, it.outcome != CampaignOutcome::Unfinished);
  };
  if (fs::exists(there)) {
    const Summary kept = load_summary(there);
    if (kept.build == summary.build && progress(kept) >= progress(summary)) return;
  }
  for (Sighting& it : summary.findings) it.path = out / "findings" / it.path.filename();
  save(summary, out);
}

ExitCode copy_campaigns(const fs::path& from, const fs::path& out, Console& console) {
  if (!fs::is_directory(from / "findings") && !fs::is_directory(from / "campaigns") &&
      !fs::is_directory(from / "corpus")) {
    throw BadInput("this is not a campaign's folder");
  }
  if (fs::equivalent(from, out)) return ExitCode::Ok;
  ExitCode code = ExitCode::Ok;
  const auto copy_each = [&](const std::vector<fs::path>& paths, const auto& copy) {
    for (const fs::path& path : paths) {
      code = worse(code, console.attempt(path, [&] {
        copy(path, out);
        return ExitCode::Ok;
      }));
    }
  };
  copy_each(finding_folders(from), copy_finding);
  copy_each(summary_files(from), copy_summary);
  return code;
}

void copy_corpora(const fs::path& from, const fs::path& corpora) {
  for (const fs::path& corpus : entries_of(from / "corpus"))
    merge_corpus(corpus, corpora / corpus.filename());
}

// Each under all the oracles that its fuzzer has by default.
std::vector<Pruning> prunings_of(const fs::path& corpora, Console& console) {
  std::vector<Pruning> prunings;
  for (const fs::path& corpus : entries_of(corpora)) {
    if (entries_of(corpus).empty()) continue;
    const std::string name = corpus.filename();
    try {
      const fs::path fuzzer = fuzzer_path(language_for(name.substr(0, name.find('-'))), name);
      prunings.push_back({corpus,
                          fastest_build_of(fuzzer),
                          {{oracles_of(fuzzer, {}), choices_for("both"), generated_fuel},
                           FuzzerConfig::Slow::Share}});
    } catch (const BadInput& bad) {
      console.warn(corpus, std::string("not pruned: ") + bad.what());
    }
  }
  return prunings;
}

}  // namespace

ExitCode execute(const Merge& command, const Common& /*common*/, Console& console) {
  const fs::path out = command.out;
  make_folder(out / "findings");
  const fs::path corpora = command.corpus.empty() ? out / "corpus" : fs::path(command.corpus);
  ExitCode code = ExitCode::Ok;
  for (const std::string& from : command.folders) {
    code = worse(code, console.attempt(from, [&] { return copy_campaigns(from, out, console); }));
  }
  // The findings come first: they must arrive even if the corpus cannot be saved.
  if (!command.corpus.empty()) make_folder(corpora);
  for (const std::string& from : command.folders) copy_corpora(from, corpora);
  const auto inputs = [&] {
    std::size_t count = 0;
    for (const fs::path& corpus : entries_of(corpora)) count += entries_of(corpus).size();
    return count;
  };
  const std::size_t before = inputs();
  sweep_drafts(corpora);
  const std::function<bool()> interrupted = catch_interruptions();
  prune(prunings_of(corpora, console), available_cores(), interrupted, console);
  if (interrupted()) code = worse(code, ExitCode::Undecided);
  console.out() << indented(
      fmt::format("{} holds {} and {}. {} holds {}, after {} were pruned.", command.out,
                  counted(summary_files(out).size(), "campaign"),
                  counted(findings_under(out / "findings").size(), "finding"), corpora.string(),
                  counted(inputs(), "input"), grouped(before - std::min(before, inputs()))),
      "");
  return code;
}

}  // namespace matchsmith::commands
