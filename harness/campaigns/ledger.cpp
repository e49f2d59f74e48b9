#include "harness/campaigns/ledger.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <ostream>

#include "harness/hash.hpp"

namespace matchsmith {
namespace {

// The 2nd, 4th, 16th, 64th … case of a finding is reduced although the finding explains it.
bool deserves_second_look(const Finding& finding) {
  const std::uint64_t number = finding.count + 1;
  if (finding.failing.disagreement.kind == failure_kinds::timeout) return false;
  return number == 2 ||
         (number > 2 && std::has_single_bit(number) && std::countr_zero(number) % 2 == 0);
}

const Sighting* sighting_of(const Finding& finding, const std::vector<Sighting>& sightings) {
  const auto found = std::ranges::find_if(sightings, [&](const Sighting& it) {
    return it.path.filename() == finding.folder.filename();
  });
  return found == sightings.end() ? nullptr : &*found;
}

void keep_beside(const Finding& finding, const std::string& text) {
  if (!is_finding(finding.folder)) save(finding);
  write_file(case_file(finding, fmt::format("also-{:08x}", stable_hash(text) >> 32U)), text);
}

// An oracle named X/Y tests a system of its own; all the others test matchsmith.
bool test_one_system(const std::string& oracle, const std::string& other) {
  return oracle == other || (oracle + other).find('/') == std::string::npos;
}

}  // namespace

bool Ledger::concerns(const Finding& finding) const {
  const Disagreement& it = finding.failing.disagreement;
  if (finding.language != plan_.language) return false;
  // Without libFuzzer there may be no build in which to try it.
  if (!finding.failing.fuzzer.empty() &&
      std::ranges::none_of(plan_.fuzzers, [&](const auto& fuzzer) {
        return fuzzer.path.filename() == finding.failing.fuzzer;
      })) {
    return false;
  }
  return it.oracle == preparation ||
         std::ranges::any_of(plan_.oracles, [&](const OracleInfo& oracle) {
           return oracle.name == it.oracle || finding.also.contains({oracle.name, it.kind});
         });
}

CaseReport Ledger::try_again(const Finding& finding) const {
  console_.progress("trying " + finding.folder.filename().string());
  return matchsmith::try_again(*plan_.language, finding.failing, conditions_for(finding));
}

// The command and the flags are always the campaign's own, never those that a finding records.
Conditions Ledger::conditions_for(const Finding& finding) const {
  Conditions conditions = plan_.conditions;
  conditions.fuel = finding.fuel;
  conditions.outside.profile = finding.recorded.profile;
  return conditions;
}

std::set<Symptom> Ledger::other_symptoms(const Finding& finding) const {
  const Disagreement& own = finding.failing.disagreement;
  // A crash or a hang shows in whichever oracle comes first, and says nothing of the others.
  if (own.kind == failure_kinds::crash || own.kind == failure_kinds::timeout ||
      takes_bytes(*plan_.language, own.oracle)) {
    return {};
  }
  Examination examination{{}, {own.choice}, finding.fuel, conditions_for(finding).outside};
  for (const OracleInfo& oracle : select_oracles(*plan_.language, finding.target, {})) {
    if (!oracle.reads_comments && test_one_system(oracle.name, own.oracle)) {
      examination.oracles.push_back(oracle.name);
    }
  }
  std::set<Symptom> symptoms;
  const CaseReport report =
      Sandbox(*plan_.language, plan_.conditions.time_limit, finding.failing.fuzzer)
          .examine(finding.failing.text, examination);
  for (const Disagreement& it : report.disagreements) {
    if (!it.same_failure(own)) symptoms.insert({it.oracle, it.kind});
  }
  return symptoms;
}

void Ledger::take_up(const Summary& resumed) {
  for (Finding finding : plan_.known) {
    if (!concerns(finding)) continue;
    // One that has been fixed must not excuse its own return, or another bug like it.
    if (!has_failure(try_again(finding), finding.failing.disagreement)) {
      console_.warn(finding.folder, "this known finding no longer fails, so it excuses nothing");
      continue;
    }
    const Sighting* earlier = sighting_of(finding, resumed.known);
    finding.count = earlier != nullptr ? earlier->count : 0;
    entries_.push_back({std::move(finding), Standing::Known});
  }
  std::vector<Finding> stored;
  for (const std::filesystem::path& folder : finding_folders(plan_.folder)) {
    try {
      std::vector<const Language*> all = languages();
      all.push_back(plan_.language);
      stored.push_back(load_finding(folder, all));
    } catch (const BadInput& bad) {
      console_.warn(folder, bad.what());
      doubt_ = folder.string() + " cannot be read";
    }
  }
  // In the order in which they were found, with those still to be reduced last.
  std::ranges::stable_sort(stored, {}, [](const Finding& it) {
    return std::pair(it.reduction == Reduction::Pending, it.case_index);
  });
  for (Finding& finding : stored) take_up_stored(std::move(finding), resumed);
  taken_up_ = true;
}

void Ledger::take_up_stored(Finding finding, const Summary& resumed) {
  const Sighting* earlier = sighting_of(finding, resumed.findings);
  const std::string& choice = finding.failing.disagreement.choice;
  if (!concerns(finding) || (!choice.empty() && std::ranges::count(plan_.choices, choice) == 0))
    return;
  if (earlier == nullptr) {
    const CaseReport report = try_again(finding);
    if (!has_failure(report, finding.failing.disagreement)) {
      if (!report.undecided.empty()) doubt_ = finding.folder.string() + ": " + report.undecided;
      return;
    }
  }
  finding.count = earlier != nullptr ? earlier->count : 0;
  const std::filesystem::path folder = finding.folder;
  if (finding.reduction == Reduction::Pending && locks_.take(folder)) {
    reduce(finding);
    // Once a summary has listed it, its folder must stay.
    if (earlier == nullptr && merge(finding)) {
      remove_folder(folder);
      return locks_.release(folder);
    }
    save(finding);
    locks_.release(folder);
  }
  const std::optional<std::size_t> excuse = explanation_of(cause_of(finding), finding.reduction);
  if (excuse) {
    entries_[*excuse].finding.count += finding.count;
  } else {
    entries_.push_back({std::move(finding)});
  }
}

// A failure that did not come again explains only others that do not.
std::optional<std::size_t> Ledger::explanation_of(const Cause& cause, Reduction reduction) const {
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const Finding& earlier = entries_[i].finding;
    if (entries_[i].standing == Standing::Folded) continue;
    if (earlier.reduction == Reduction::NotReproduced && reduction != earlier.reduction) continue;
    if (explains(cause_of(earlier), cause)) return i;
  }
  return std::nullopt;
}

void Ledger::record(const std::string& text, const std::vector<Disagreement>& disagreements,
                    std::uint64_t index, const std::string& fuzzer) {
  if (disagreements.empty()) return;
  const Traits traits = plan_.language->traits(text);
  std::set<Symptom> handled;
  std::set<std::size_t> shown;
  for (const Disagreement& it : disagreements) {
    if (!handled.insert({it.oracle, it.kind}).second) continue;
    std::optional<std::size_t> place = explanation_of(cause_of(it, traits));
    if (place && shown.contains(*place)) continue;
    if (!place && has_enough()) continue;
    if (!place || deserves_second_look(entries_[*place].finding)) {
      const Failing failing{text, it, fuzzer};
      const auto oracle = std::ranges::find(plan_.oracles, it.oracle, &OracleInfo::name);
      place = investigate(
          {.folder = free_folder(failing),
           .language = plan_.language,
           .failing = failing,
           .target = (oracle != plan_.oracles.end() ? *oracle : plan_.oracles.front()).target,
           .seed = plan_.seed,
           .case_index = index,
           .fuel = plan_.conditions.fuel,
           .engine = std::string(engine_name(plan_.engine)),
           .traits = traits,
           .recorded = plan_.conditions.outside},
          place);
    }
    if (!shown.insert(*place).second) continue;
    ++entries_[*place].finding.count;
    entries_[*place].seen_in_this_run = true;
  }
}

// Takes its lock. The same case may be there already, under another reading or from another
// campaign.
std::filesystem::path Ledger::free_folder(const Failing& failing) {
  const std::string name = folder_name(failing);
  for (std::size_t number = 1;; ++number) {
    std::filesystem::path folder =
        plan_.folder / "findings" / (number == 1 ? name : fmt::format("{}-{}", name, number));
    std::error_code error;
    if (!std::filesystem::exists(folder, error) && locks_.take(folder)) return folder;
  }
}

// Gives the entry that the case belongs to, which may be a new one.
std::size_t Ledger::investigate(Finding finding, std::optional<std::size_t> suspect) {
  const Finding original = finding;
  if (!suspect) save_or_show(finding);
  reduce(finding);
  std::optional<std::size_t> place = merge(finding);
  if (!place && finding.reduction != Reduction::Done) place = suspect;
  if (place) {
    if (!suspect) remove_folder(finding.folder);
  } else {
    if (!is_finding(finding.folder)) save_or_show(original);
    place = entries_.size();
    entries_.push_back({.finding = finding, .made_in_this_run = true});
    entries_.back().finding.count = 0;
    save(finding);
  }
  locks_.release(finding.folder);
  return *place;
}

void Ledger::reduce(Finding& finding) {
  console_.progress("reducing " + finding.folder.filename().string());
  const std::optional<Failing> small =
      minimize(*plan_.language, finding.failing, conditions_for(finding), plan_.interrupted);
  if (!small) {
    // Nothing says what it needs, and such failures would otherwise each be a finding.
    finding.reduction = Reduction::NotReproduced;
    finding.traits.clear();
    return;
  }
  finding.failing = *small;
  finding.traits = plan_.language->traits(small->text);
  if (plan_.interrupted()) return;
  finding.reduction = Reduction::Done;
  finding.also = other_symptoms(finding);
}

// A reduced case also joins a finding that needs more than it does: that one's case was not the
// simplest. A known finding is never widened in this way, lest it excuse a new bug.
std::optional<std::size_t> Ledger::merge(const Finding& reduced) {
  const Cause cause = cause_of(reduced);
  if (const std::optional<std::size_t> place = explanation_of(cause, reduced.reduction))
    return place;
  if (reduced.reduction != Reduction::Done) return std::nullopt;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    Finding& earlier = entries_[i].finding;
    if (entries_[i].standing != Standing::Open || earlier.reduction == Reduction::NotReproduced ||
        !explains(cause, cause_of(earlier)))
      continue;
    const Disagreement& was = earlier.failing.disagreement;
    const Disagreement& now = reduced.failing.disagreement;
    // A kill between the case and its record must leave a pair that replays.
    const bool replaces = was.same_failure(now) && was.choice == now.choice &&
                          earlier.failing.fuzzer == reduced.failing.fuzzer;
    keep_beside(earlier, replaces ? earlier.failing.text : reduced.failing.text);
    if (replaces) earlier.failing = reduced.failing;
    earlier.traits = reduced.traits;
    earlier.also.insert(reduced.also.begin(), reduced.also.end());
    if (!was.same_failure(now)) earlier.also.insert(cause.symptom);
    save(earlier);
    fold_into(entries_[i]);
    return i;
  }
  return std::nullopt;
}

void Ledger::fold_into(Entry& entry) {
  for (Entry& other : entries_) {
    if (&other == &entry || other.standing != Standing::Open ||
        other.finding.reduction != Reduction::Done ||
        !explains(cause_of(entry.finding), cause_of(other.finding))) {
      continue;
    }
    keep_beside(entry.finding, other.finding.failing.text);
    entry.finding.count += other.finding.count;
    other.standing = Standing::Folded;
  }
}

void Ledger::save_or_show(const Finding& finding) {
  try {
    save(finding);
  } catch (const BadInput&) {
    console_.err() << "This finding could not be saved:\n"
                   << indented(finding.failing.text, "    ")
                   << describe(finding.failing.disagreement);
    throw;
  }
}

bool Ledger::has_enough() const {
  const auto seen = std::ranges::count_if(entries_, [](const Entry& it) {
    return it.standing == Standing::Open && it.seen_in_this_run;
  });
  return static_cast<std::size_t>(seen) >= plan_.max_findings.value_or(SIZE_MAX);
}

std::vector<Finding> Ledger::findings() const {
  std::vector<Finding> open;
  for (const Entry& entry : entries_) {
    if (entry.standing == Standing::Open) open.push_back(entry.finding);
  }
  return open;
}

void Ledger::summarize(Summary& summary) const {
  if (!taken_up_) return;
  summary.findings.clear();
  summary.known.clear();
  for (const auto& [finding, standing, seen, made] : entries_) {
    if (standing == Standing::Folded) continue;
    const Disagreement& it = finding.failing.disagreement;
    (standing == Standing::Known ? summary.known : summary.findings)
        .push_back({finding.folder, it.kind, it.oracle, finding.count});
  }
}

void Ledger::close() const {
  for (const Entry& entry : entries_) {
    if (entry.standing == Standing::Folded && entry.made_in_this_run)
      remove_folder(entry.finding.folder);
    if (entry.standing != Standing::Open || !entry.seen_in_this_run) continue;
    // The summary lists it, even if somebody has moved it away.
    if (!is_finding(entry.finding.folder)) save(entry.finding);
    // Another campaign in this folder may have changed the rest.
    Finding stored = load_finding(entry.finding.folder, {plan_.language});
    stored.count = entry.finding.count;
    save_record(stored);
  }
}

}  // namespace matchsmith
