// How a store takes up the known findings, and those that earlier runs left in its folder.
#include <algorithm>

#include "harness/findings/finding_store.hpp"
#include "harness/findings/retrial.hpp"
#include "harness/languages/languages.hpp"

namespace matchsmith {

const Sighting* sighting_of(const Finding& finding, const std::vector<Sighting>& sightings) {
  const auto found = std::ranges::find_if(sightings, [&](const Sighting& it) {
    return finding_name(it.path) == finding_name(finding.folder);
  });
  return found == sightings.end() ? nullptr : &*found;
}

bool FindingStore::concerns(const Finding& finding) const {
  const Disagreement& it = finding.failing.disagreement;
  if (finding.language != search_.language) return false;
  // Without libFuzzer there may be no build in which to try it.
  const std::string& fuzzer = finding.failing.fuzzer;
  if (!fuzzer.empty() && std::ranges::count(search_.fuzzers, fuzzer) == 0) return false;
  return it.oracle == preparation ||
         std::ranges::any_of(search_.oracles, [&](const OracleInfo& oracle) {
           return oracle.name == it.oracle || finding.also.contains({oracle.name, it.kind}) ||
                  (oracle.is_outside() && oracle.target == finding.target);
         });
}

void FindingStore::take_up(const std::vector<Finding>& known, const Sightings& resumed,
                           const std::function<bool(const Finding&)>& is_listed) {
  std::vector<Finding> stored;
  for (const std::filesystem::path& folder : finding_folders(search_.folder)) {
    try {
      std::vector<const Language*> all = languages();
      all.push_back(search_.language);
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
  const auto take_each = [&](const std::vector<Finding>& findings, const auto& take) {
    for (const Finding& finding : findings) {
      if (!concerns(finding)) continue;
      console_.progress("trying " + finding_name(finding.folder));
      try {
        take(finding);
      } catch (const GaveUp&) {
        doubt_ = finding.folder.string() + " was still being tried when the time ended";
      }
    }
  };
  take_each(known, [&](const Finding& it) { take_up_known(it, sighting_of(it, resumed.known)); });
  take_each(stored, [&](const Finding& it) {
    const bool must_stay = it.reduction != Reduction::Pending || is_listed(it);
    take_up_stored(it, sighting_of(it, resumed.open), must_stay ? Folder::Listed : Folder::Saved);
  });
  taken_up_ = true;
}

void FindingStore::take_up_known(Finding finding, const Sighting* earlier) {
  std::vector<Cause> causes = try_again(finding, search_.conditions, *sandboxes_).causes;
  // One that has been fixed must not excuse its own return, or another bug like it.
  if (causes.empty()) {
    return console_.warn(finding.folder,
                         "this known finding no longer fails as it did, so it excuses nothing");
  }
  if (finding.reduction == Reduction::Pending) {
    console_.warn(
        finding.folder,
        "this known finding is not reduced, so it excuses little; see `matchsmith reduce`");
  }
  finding.count = earlier != nullptr ? earlier->count : 0;
  std::vector<std::string> controls = controls_of(finding);
  entries_.push_back({std::move(finding), std::move(causes), Standing::Known, std::move(controls)});
}

void FindingStore::take_up_stored(Finding finding, const Sighting* earlier, Folder folder) {
  const std::string& choice = finding.failing.disagreement.choice;
  if (!choice.empty() && std::ranges::count(search_.choices, choice) == 0) return;
  finding.count = earlier != nullptr ? earlier->count : 0;
  // A resumed campaign runs the same build, so what it counted still fails.
  std::vector<Cause> causes = earlier != nullptr ? causes_of(finding) : std::vector<Cause>();
  if (earlier == nullptr) {
    const Retrial retrial = try_again(finding, search_.conditions, *sandboxes_);
    if (retrial.report.disagreements.empty()) {
      if (!retrial.report.undecided.empty())
        doubt_ = finding.folder.string() + ": " + retrial.report.undecided;
      return;
    }
    causes = retrial.causes;
    finding.failing.disagreement.manner = causes.empty() ? "" : causes.front().manner;
  }
  if (finding.reduction == Reduction::Pending && locks_.take(finding.folder)) {
    const std::optional<Place> place = investigate(finding, folder);
    if (place && entries_[*place].finding.folder != finding.folder)
      entries_[*place].finding.count += finding.count;
    return;
  }
  if (finding.reduction == Reduction::NotReproduced) causes.clear();
  const std::optional<Place> excuse =
      causes.empty() ? std::nullopt : explanation_of(finding, causes.front());
  if (excuse) {
    entries_[*excuse].finding.count += finding.count;
    return;
  }
  // Under the same build, a control passes as it did.
  std::vector<std::string> controls;
  if (earlier == nullptr) controls = controls_of(finding);
  entries_.push_back({std::move(finding), std::move(causes), Standing::Open, std::move(controls)});
}

}  // namespace matchsmith
