// Judging a campaign's failing cases.
#include "harness/findings/finding_store.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "harness/findings/related.hpp"
#include "harness/findings/retrial.hpp"

namespace matchsmith {
namespace {

constexpr std::size_t small_controls = 64;
constexpr std::size_t first_controls_tried = 8;

// Inputs of one program with the same outline take the same wrong turn.
std::vector<std::string> outline_of(const Disagreement& it, const Cause& cause) {
  std::vector<std::string> outline = cause.routes;
  for (const std::string& words : {it.kind, cause.manner, it.expected, it.actual})
    outline.push_back(cause.manner.empty() ? words : words.substr(0, words.find(' ')));
  return outline;
}

}  // namespace

void FindingStore::record(const std::string& text, const std::vector<Disagreement>& disagreements,
                          std::uint64_t index, const std::string& fuzzer) {
  const Deadline clock;
  std::set<Symptom> handled;
  std::set<Place> shown;
  for (const Disagreement& it : disagreements) {
    if (has_enough() || !handled.insert(symptom_of(*search_.language, it)).second) continue;
    const std::set<Place> places = judge_inputs({text, it, fuzzer}, index);
    for (const Place place : places) {
      // The other oracles that a finding's case fails would only lead to it again.
      handled.insert(entries_[place].finding.also.begin(), entries_[place].finding.also.end());
      if (shown.insert(place).second) count(place);
    }
  }
  for (const Place place : shown) try_controls(place, index);
  if (!disagreements.empty()) judging_ += clock.elapsed();
}

// A compiler that is slow to start can take minutes over one reduction. If its campaign fails
// anyway, half of the time is kept for new cases.
bool FindingStore::is_hurried() const {
  return search_.is_timed && search_.oracles.front().has_adapter &&
         judging_ * 2 > search_.deadline.elapsed();
}

std::set<FindingStore::Place> FindingStore::judge_inputs(const Failing& first,
                                                         std::uint64_t index) {
  const Language& language = *search_.language;
  FailingInputs others(language, first, search_.conditions, passes_, *sandboxes_);
  std::set<Place> places;
  std::set<std::vector<std::string>> judged;
  for (std::optional<Failing> failing = first; failing;) {
    const Cause cause = cause_of(language, failing->text, failing->disagreement);
    if (judged.insert(outline_of(failing->disagreement, cause)).second) {
      const std::optional<Place> place = judge(*failing, cause, index, judged.size() == 1);
      if (!place) break;
      places.insert(*place);
    }
    // Our own oracles have cases enough to spare.
    const bool is_worth_it = (search_.oracles.front().is_outside() && !is_hurried()) ||
                             entries_[*places.begin()].standing == Standing::Known;
    if (!is_worth_it || has_enough()) break;
    try {
      failing = others.after(*failing);
    } catch (const GaveUp&) {
      doubt_ = fmt::format("the campaign ended before all the inputs of case {} were tried", index);
      break;
    }
  }
  return places;
}

// The first few of its cases are reduced, and then ever fewer. A hang takes too long.
bool FindingStore::may_go_unreduced(const Entry& open) const {
  const std::uint64_t always_reduced = search_.oracles.front().is_outside() ? 16 : 4;
  const std::uint64_t number = open.finding.count + 1;
  return search_.deadline.has_come() || is_hurried() || open.finding.reduction != Reduction::Done ||
         open.finding.failing.disagreement.kind == failure_kinds::timeout ||
         (number > always_reduced && !std::has_single_bit(number));
}

std::optional<FindingStore::Place> FindingStore::judge(Failing failing, const Cause& cause,
                                                       std::uint64_t index, bool is_first) {
  const std::optional<Place> open = resembled(cause, Standing::Open);
  const std::optional<Place> known = resembled(cause, Standing::Known);
  if (open && (!known || search_.deadline.has_come() || is_hurried()) &&
      (!is_first || may_go_unreduced(entries_[*open])))
    return open;
  if (cause.symptom_suffices() && (known || open)) return known ? known : open;
  // With no time to reduce them, many cases of one bug must not each become a finding.
  for (Place place = 0; place < entries_.size() && search_.conditions.give_up(); ++place) {
    const Entry& entry = entries_[place];
    if (entry.standing == Standing::Open && entry.finding.reduction == Reduction::Pending &&
        entry.finding.failing.disagreement.same_failure(failing.disagreement)) {
      return place;
    }
  }
  const Finding finding = draft_of(
      with_input_run(*search_.language, std::move(failing), search_.oracles, search_.conditions),
      index);
  if (!known && !open) save_or_show(finding);
  return investigate(finding, known || open ? Folder::None : Folder::Saved);
}

// Releases the lock of the finding's folder.
std::optional<FindingStore::Place> FindingStore::investigate(Finding finding, Folder folder) {
  console_.progress("reducing " + finding_name(finding.folder));
  const Finding original = finding;
  TextSample passes(small_controls);
  Guide guide{.stops_when_explained = true, .on_pass = [&](const std::string& text) {
                passes.offer(text);
                offer_control(text, original.failing.disagreement.oracle);
              }};
  guide.sandboxes = sandboxes_;
  for (const Entry& entry : entries_) std::ranges::copy(entry.causes, back_inserter(guide.causes));
  const Conditions conditions = conditions_for(finding, search_.conditions);
  const Reduced reduced = minimize(*search_.language, finding.failing, conditions, guide);
  finding.failing = reduced.failing;
  finding.records_manners = true;
  finding.reduction = reduced.end == Reduced::End::Done       ? Reduction::Done
                      : reduced.end == Reduced::End::CutShort ? Reduction::Pending
                                                              : Reduction::NotReproduced;
  const Cause cause = cause_of(finding, finding.failing);
  std::optional<Place> place = explanation_of(finding, cause);
  if (!place && finding.reduction != Reduction::Done && folder == Folder::None)
    place = resembled(cause, Standing::Open);
  if (!place && folder == Folder::None) save_or_show(original);
  if (place) {
    if (folder == Folder::Saved) remove_folder(finding.folder);
    if (folder == Folder::Listed) save(finding);
  } else if (finding.reduction == Reduction::Pending) {
    // A control must stay as it was until it is known where reduction leads.
    place = leave_unreduced(finding.passed_with.empty() ? finding : original, cause);
  } else {
    // A control that reduces to the bug which it did not show has been traded for that bug.
    if (any_explains(guide.causes, cause))
      finding.forms = {std::exchange(finding.failing, original.failing)};
    if (finding.reduction == Reduction::Done) {
      try {
        finding.also = other_symptoms(finding, conditions);
        if (finding.forms.empty())
          finding.forms = failing_siblings(*search_.language, finding.failing, conditions, guide);
      } catch (const GaveUp&) {
      }
    }
    place = add(finding, passes);
  }
  locks_.release(finding.folder);
  return place;
}

// The next campaign in this folder takes it up, and so does `reduce`.
std::optional<FindingStore::Place> FindingStore::leave_unreduced(const Finding& finding,
                                                                 const Cause& cause) {
  if (!finding.passed_with.empty() || !resembled(cause, Standing::Known)) {
    return add(finding, TextSample(small_controls));
  }
  save(finding);
  doubt_ =
      finding.folder.string() + " fails, and there was no time to tell it from a known finding";
  return std::nullopt;
}

FindingStore::Place FindingStore::add(Finding finding, const TextSample& passes) {
  Entry entry{.finding = std::move(finding), .new_controls = passes};
  if (entry.finding.reduction != Reduction::NotReproduced) entry.causes = causes_of(entry.finding);
  entries_.push_back(std::move(entry));
  save(entries_.back().finding);
  save_controls_of(entries_.back());
  return entries_.size() - 1;
}

// A finding's controls matter only once it explains something. More are tried each time that it
// does, so that a short campaign is not spent on them.
void FindingStore::try_controls(Place place, std::uint64_t index) {
  const Language& language = *search_.language;
  const Finding earlier = entries_[place].finding;
  const std::vector<std::string> controls = entries_[place].controls;
  const std::size_t first = entries_[place].controls_tried;
  const std::size_t end = std::min(controls.size(), first * 2 + first_controls_tried);
  const Conditions conditions = conditions_for(earlier, search_.conditions);
  const std::shared_ptr<Sandbox> sandbox = sandboxes_->lend(language, conditions, earlier.failing);
  const std::size_t batch = batch_size(search_.oracles);
  for (std::size_t next = first; next < end && !search_.deadline.has_come() && !has_enough();) {
    std::vector<std::string> some;
    for (; next < end && some.size() < batch; ++next) some.push_back(controls[next]);
    entries_[place].controls_tried = next;
    std::vector<CaseReport> reports;
    try {
      reports = sandbox->examine_all(
          some, examination_for(language, earlier.failing.disagreement, conditions));
    } catch (const GaveUp&) {
      doubt_ = "a control of " + earlier.folder.string() + " was still running when the time ended";
    }
    for (std::size_t i = 0; i < reports.size(); ++i) {
      if (reports[i].disagreements.empty()) continue;
      Finding finding =
          draft_of({some[i], reports[i].disagreements.front(), earlier.failing.fuzzer}, index);
      finding.recorded.profile = earlier.recorded.profile;
      for (const Entry& entry : entries_) {
        if (std::ranges::count(entry.controls, some[i]) > 0)
          finding.passed_with.push_back(finding_name(entry.finding.folder));
      }
      save_or_show(finding);
      const std::optional<Place> found = investigate(finding, Folder::Saved);
      if (found) count(*found);
      // One is enough to show that the finding has company.
      if (found && entries_[*found].standing == Standing::Open) {
        entries_[place].controls_tried = controls.size();
        return;
      }
    }
  }
}

}  // namespace matchsmith
