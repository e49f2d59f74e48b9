// A campaign's findings, one for each cause.
//
// A failing case is reduced, and is then either counted for a finding that explains it or kept as a
// new one. Nothing but that excuses a case. Only where the campaign fails anyway may a case be
// counted for a finding that it merely resembles.
#pragma once

#include "harness/findings/controls.hpp"
#include "harness/findings/finding.hpp"
#include "harness/findings/locks.hpp"
#include "harness/findings/reduction.hpp"
#include "harness/findings/sighting.hpp"

namespace matchsmith {

struct Sightings {
  std::vector<Sighting> open;
  std::vector<Sighting> known;
};

// Null if there is none.
const Sighting* sighting_of(const Finding& finding, const std::vector<Sighting>& sightings);

// What the store knows of its campaign.
struct Search {
  const Language* language;
  std::vector<OracleInfo> oracles;
  std::vector<std::string> choices;
  Conditions conditions;  // they give up with the campaign
  std::filesystem::path folder;
  std::string engine;
  std::uint64_t seed;
  std::vector<std::string> fuzzers;  // by name
  Deadline deadline;
  std::optional<std::size_t> max_findings;
  bool is_timed = false;
};

class FindingStore {
 public:
  FindingStore(Search search, Locks& locks, Console& console)
      : search_(std::move(search)), locks_(locks), console_(console) {}

  // Takes up the known findings, and those in the campaign's folder, that concern its oracles and
  // still fail. The counts go on from those that are resumed. `is_listed` says whether
  // any summary in the folder names a finding.
  void take_up(const std::vector<Finding>& known, const Sightings& resumed,
               const std::function<bool(const Finding&)>& is_listed);

  void record(const std::string& text, const std::vector<Disagreement>& disagreements,
              std::uint64_t index, const std::string& fuzzer);
  PassingCases& passes() { return passes_; }

  // Whether this run has seen as many findings as the plan asks for.
  [[nodiscard]] bool has_enough() const;
  // Of a failure that is neither a new finding nor explained; or empty.
  [[nodiscard]] const std::string& doubt() const { return doubt_; }
  // Those of the known findings that take time to tell a failing case from.
  [[nodiscard]] std::vector<Needs> costly_needs() const;
  // Without the known ones.
  [[nodiscard]] std::vector<Finding> findings() const;
  // Nothing until they have been taken up.
  [[nodiscard]] std::optional<Sightings> sightings() const;
  // Once the last summary is saved: saves the counts and the controls.
  void close() const;

 private:
  enum class Standing { Known, Open };
  struct Entry {
    Finding finding;  // its count is this campaign's
    std::vector<Cause> causes;
    Standing standing = Standing::Open;
    std::vector<std::string> controls;  // from an earlier run
    std::size_t controls_tried = 0;
    std::optional<TextSample> new_controls;  // if it was made in this run
    bool seen_in_this_run = false;
  };
  using Place = std::size_t;
  // That of a finding in hand. Once a summary has listed it, it must stay.
  enum class Folder { None, Saved, Listed };

  // Defined in earlier_findings.cpp.
  void take_up_known(Finding finding, const Sighting* earlier);
  void take_up_stored(Finding finding, const Sighting* earlier, Folder folder);
  [[nodiscard]] bool concerns(const Finding& finding) const;

  // Defined in triage.cpp. Each of the first four gives the entry that the case belongs to, which
  // may be a new one; or none if the case was left undecided.
  std::optional<Place> judge(Failing failing, const Cause& cause, std::uint64_t index,
                             bool is_first);
  std::optional<Place> investigate(Finding finding, Folder folder);
  std::optional<Place> leave_unreduced(const Finding& finding, const Cause& cause);
  Place add(Finding finding, const TextSample& passes);
  std::set<Place> judge_inputs(const Failing& first, std::uint64_t index);
  void try_controls(Place place, std::uint64_t index);
  [[nodiscard]] bool may_go_unreduced(const Entry& open) const;
  [[nodiscard]] bool is_hurried() const;

  [[nodiscard]] std::optional<Place> resembled(const Cause& cause, Standing standing) const;
  [[nodiscard]] std::optional<Place> explanation_of(const Finding& reduced,
                                                    const Cause& cause) const;
  [[nodiscard]] Finding draft_of(const Failing& failing, std::uint64_t index);
  void count(Place place);
  void offer_control(const std::string& text, const std::string& oracle);
  void save_controls_of(const Entry& entry) const;
  void save_or_show(const Finding& finding);

  Search search_;
  Locks& locks_;
  Console& console_;
  std::vector<Entry> entries_;  // the known ones first
  PassingCases passes_;
  std::shared_ptr<Sandboxes> sandboxes_ = std::make_shared<Sandboxes>();
  bool taken_up_ = false;
  Duration judging_{};  // the time that failing cases have taken
  std::string doubt_;
};

}  // namespace matchsmith
