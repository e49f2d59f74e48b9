// The commands that take stored cases: replay and reduce.
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <ostream>

#include "harness/commands/support.hpp"
#include "harness/process.hpp"

namespace matchsmith::commands {
namespace {

namespace fs = std::filesystem;

// The folder of the finding that `path` is, or is the case or the record of.
std::optional<fs::path> finding_at(const fs::path& path) {
  if (is_finding(path)) return path;
  const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
  const bool is_part = path.stem() == "case" || path.filename() == "finding.json";
  return is_part && is_finding(folder) ? std::optional(folder) : std::nullopt;
}

// The findings and test cases at or under `path`, in the order of their names.
void collect(const fs::path& path, std::vector<fs::path>& found) {
  std::error_code error;
  if (!fs::is_directory(path, error) || is_finding(path)) return found.push_back(path);
  std::vector<fs::path> entries(fs::directory_iterator(path, error), {});
  if (error) throw BadInput(fmt::format("cannot list {}: {}", path.string(), error.message()));
  std::ranges::sort(entries);
  for (const fs::path& entry : entries) {
    if (entry.filename().string().starts_with('.')) continue;
    // JSON holds no inputs, and a campaign's own records are JSON too.
    const bool is_case = language_of_file(entry) != nullptr && entry.extension() != ".json";
    const bool is_folder = fs::is_directory(entry, error) && !fs::is_symlink(entry, error);
    if (is_case || is_folder || is_finding(entry)) collect(entry, found);
  }
}

// A stored case, and how to examine it.
struct Subject {
  const Language* language;
  std::string text;
  Examination examination;
  std::optional<Finding> finding;
};

std::vector<std::string> names_of(const std::vector<OracleInfo>& oracles) {
  std::vector<std::string> names;
  names.reserve(oracles.size());
  for (const OracleInfo& oracle : oracles) names.push_back(oracle.name);
  return names;
}

// A finding is examined as it was found, and a file by all our oracles under both readings, unless
// the flags say otherwise.
Subject load_subject(const fs::path& path, const Common& common, Console& console) {
  Subject subject{};
  const std::optional<fs::path> folder = finding_at(path);
  if (folder) {
    const Finding& finding = subject.finding.emplace(load_finding(*folder));
    subject.language = finding.language;
    subject.text = finding.failing.text;
    subject.examination =
        examination_for(*finding.language, finding.failing.disagreement, finding.fuel);
    if (finding.failing.disagreement.kind != failure_kinds::round_trip) {
      const Source source(case_file(finding), subject.text);
      for (const Diagnostic& error : subject.language->validate(source)) {
        if (error.kind == "syntax") throw Reported{console.report(source, error)};
      }
    }
  } else {
    const Loaded file = load(path, common, console);
    const Diagnostics errors = file.language->validate(file.source);
    if (!errors.empty()) throw Reported{console.report(file.source, errors)};
    subject = {
        file.language, std::string(file.source.text()), {{}, choices_for("both"), written_fuel}};
  }
  // An oracle is named for its target, so `--target` need not widen a finding of that target.
  const bool other_target =
      !common.target.empty() && (!folder || common.target != subject.finding->target);
  if (!folder || other_target || !common.oracles.empty()) {
    subject.examination.oracles =
        names_of(select_oracles(*subject.language, common.target, common.oracles));
  }
  if (!common.choice.empty()) subject.examination.choices = choices_for(common.choice);
  subject.examination.fuel = common.fuel.value_or(subject.examination.fuel);
  return subject;
}

CaseReport examine(const Subject& subject, const Common& common) {
  CaseReport report = Sandbox(*subject.language, common.timeout.value_or(default_timeout))
                          .examine(subject.text, subject.examination);
  const std::vector<OracleInfo> asked =
      select_oracles(*subject.language, "", subject.examination.oracles);
  if (report.invalid && std::ranges::none_of(asked, &OracleInfo::takes_invalid)) {
    report.undecided = "the program has a static error, so it cannot be run";
  }
  const bool had_input = subject.finding && !subject.finding->failing.disagreement.input.empty();
  if (had_input && report.inputs == 0 && std::ranges::none_of(asked, &OracleInfo::finds_inputs)) {
    report.undecided = "the case has lost the `# input:` line on which it failed";
  }
  return report;
}

std::string describe_replay(const std::string& path, const Subject& subject,
                            const CaseReport& report) {
  if (report.disagreements.empty()) {
    return indented(path + (!report.undecided.empty() ? ": undecided: " + report.undecided
                            : subject.finding         ? ": no longer fails"
                                                      : ": passes"),
                    "");
  }
  std::string text = indented(path + (subject.finding ? ": still fails" : ": fails"), "");
  if (subject.finding) text += "\n" + indented(subject.text, "    ");
  for (const Disagreement& it : report.disagreements) {
    text += fmt::format("\n  {} in {}", it.kind, it.oracle);
    if (!it.choice.empty()) text += ", under --choice " + it.choice;
    text += "\n" + describe(it);
  }
  return text + "\n";
}

Json json_of(const std::string& path, std::string_view status, const CaseReport& report) {
  Json failures = Json::array();
  for (const Disagreement& it : report.disagreements) {
    failures.push_back({{"oracle", it.oracle},
                        {"kind", it.kind},
                        {"choice", it.choice},
                        {"input", it.input},
                        {"expected", it.expected},
                        {"actual", it.actual}});
  }
  return {
      {"path", path}, {"status", status}, {"failures", failures}, {"undecided", report.undecided}};
}

// A folder that is removed with all in it.
class Scratch {
 public:
  Scratch() {
    std::string pattern = fs::temp_directory_path() / "matchsmith-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) system_failure("cannot make a scratch folder");
    path_ = pattern;
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code error;
    fs::remove_all(path_, error);
  }
  [[nodiscard]] const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

// Keeps a valid program valid, and keeps `test` exiting with 0.
std::string reduce_under_test(const Reduce& command, const Common& common, Console& console) {
  if (command.test.find("{}") == std::string::npos) {
    throw BadInput("the command of --test needs {} where the program's file goes");
  }
  const std::optional<fs::path> folder = finding_at(command.path);
  const fs::path path = folder ? case_file(load_finding(*folder)) : fs::path(command.path);
  const Loaded file = load(path, common, console);
  const Diagnostics errors = file.language->validate(file.source);
  if (!errors.empty() && errors.front().kind == "syntax")
    throw Reported{console.report(file.source, errors)};

  const Scratch scratch;
  const fs::path candidate =
      scratch.path() / ("case" + (path.has_extension() && path.extension() != ".json"
                                      ? path.extension().string()
                                      : file.language->info().extensions.front()));
  std::string line = command.test;
  const std::string word = shell_word(candidate.string());
  for (std::size_t at = 0; (at = line.find("{}", at)) != std::string::npos; at += word.size()) {
    line.replace(at, 2, word);
  }
  const auto passes = [&](const std::string& text) {
    write_file(candidate, text);
    return run_process({"/bin/sh", "-c", line}, "", common.timeout.value_or(default_timeout))
               .status == 0;
  };
  const std::string original(file.source.text());
  if (!passes(original)) {
    throw BadInput(
        "the command of --test must exit with 0 on the program as it is, and it does not");
  }
  return file.language->reduce(original, [&](const std::string& text) {
    return (!errors.empty() || file.language->validate(Source("case", text)).empty()) &&
           passes(text);
  });
}

std::string reduce_under_oracle(const Reduce& command, const Common& common, Console& console) {
  Subject subject = load_subject(command.path, common, console);
  const std::vector<Disagreement> found = examine(subject, common).disagreements;
  const auto kept = std::ranges::find_if(found, [&](const Disagreement& it) {
    return !subject.finding || it.same_failure(subject.finding->failing.disagreement);
  });
  const Limits limits{subject.examination.fuel, common.timeout.value_or(default_timeout)};
  const std::optional<Failing> small =
      kept == found.end() ? std::nullopt
                          : minimize(*subject.language, {subject.text, *kept}, limits);
  if (!small) {
    throw BadInput(subject.finding
                       ? "this finding no longer fails, so there is nothing to reduce"
                       : "this case does not fail; say what to keep with --target or --test");
  }
  if (subject.finding && common.output.empty()) {
    subject.finding->failing = *small;
    subject.finding->reduction = Reduction::Done;
    save(*subject.finding);
  }
  return small->text;
}

}  // namespace

ExitCode execute(const Replay& command, const Common& common, Console& console) {
  ExitCode code = ExitCode::Ok;
  std::vector<fs::path> paths;
  for (const std::string& path : command.paths) {
    code = worse(code, console.attempt(path, [&] {
      const std::size_t before = paths.size();
      collect(path, paths);
      // A campaign that found nothing has an empty folder of findings, and that is good news.
      const bool is_campaign = fs::is_directory(fs::path(path) / "findings") ||
                               fs::weakly_canonical(path).filename() == "findings";
      if (paths.size() == before && !is_campaign) throw BadInput("holds no finding or test case");
      return ExitCode::Ok;
    }));
  }
  Json results = Json::array();
  std::map<ExitCode, std::size_t> counts;
  for (const fs::path& path : paths) {
    const ExitCode verdict = console.attempt(path, [&] {
      const Subject subject = load_subject(path, common, console);
      const CaseReport report = examine(subject, common);
      const bool fails = !report.disagreements.empty();
      const bool passes = !fails && report.undecided.empty();
      results.push_back(json_of(path, fails ? "fails" : passes ? "passes" : "undecided", report));
      if (!common.json) console.out() << describe_replay(path, subject, report) << std::flush;
      return fails ? ExitCode::Found : passes ? ExitCode::Ok : ExitCode::Undecided;
    });
    ++counts[verdict];
    code = worse(code, verdict);
  }
  if (!common.json && (paths.size() > 1 || (paths.empty() && code == ExitCode::Ok))) {
    console.out() << fmt::format("{}: {} pass, {} fail, {} undecided, {} unreadable\n",
                                 counted(paths.size(), "case"), counts[ExitCode::Ok],
                                 counts[ExitCode::Found], counts[ExitCode::Undecided],
                                 counts[ExitCode::BadInput]);
  }
  finish_json({{"results", results}}, common, console);
  return code;
}

ExitCode execute(const Reduce& command, const Common& common, Console& console) {
  require_distinct(common.output, command.path);
  return console.attempt(command.path, [&] {
    deliver(command.test.empty() ? reduce_under_oracle(command, common, console)
                                 : reduce_under_test(command, common, console),
            common, console);
    return ExitCode::Ok;
  });
}

}  // namespace matchsmith::commands
