// A campaign's findings, one for each cause.
//
// A failing case that no finding explains is saved and reduced. One that a finding explains is
// counted, but a few of those are reduced too, in case a second bug hides behind the first.
#pragma once

#include "harness/campaign.hpp"
#include "harness/campaigns/locks.hpp"

namespace matchsmith {

class Ledger {
 public:
  Ledger(const Plan& plan, Locks& locks, Console& console)
      : plan_(plan), locks_(locks), console_(console) {}

  // Takes up the known findings, and those in the campaign's folder, that concern its oracles and
  // still fail. The counts go on from those of `resumed`.
  void take_up(const Summary& resumed);

  void record(const std::string& text, const std::vector<Disagreement>& disagreements,
              std::uint64_t index, const std::string& fuzzer);

  // Whether this run has seen as many findings as the plan asks for.
  [[nodiscard]] bool has_enough() const;
  // Of a stored finding that neither fails nor passes; or empty.
  [[nodiscard]] const std::string& doubt() const { return doubt_; }
  // Without the known ones.
  [[nodiscard]] std::vector<Finding> findings() const;
  void summarize(Summary& summary) const;
  // Once the last summary is saved: saves the counts, and removes the folders that were folded
  // before anybody was told of them.
  void close() const;

 private:
  // A folded finding has turned out to have the cause of an open one, which counts for both.
  enum class Standing { Known, Open, Folded };
  struct Entry {
    Finding finding;  // its count is this campaign's
    Standing standing = Standing::Open;
    bool seen_in_this_run = false;
    bool made_in_this_run = false;
  };

  void take_up_stored(Finding finding, const Summary& resumed);
  [[nodiscard]] bool concerns(const Finding& finding) const;
  [[nodiscard]] Conditions conditions_for(const Finding& finding) const;
  [[nodiscard]] CaseReport try_again(const Finding& finding) const;
  [[nodiscard]] std::set<Symptom> other_symptoms(const Finding& finding) const;

  [[nodiscard]] std::optional<std::size_t> explanation_of(
      const Cause& cause, Reduction reduction = Reduction::Pending) const;
  std::size_t investigate(Finding finding, std::optional<std::size_t> suspect);
  std::filesystem::path free_folder(const Failing& failing);
  void reduce(Finding& finding);
  std::optional<std::size_t> merge(const Finding& reduced);
  void fold_into(Entry& entry);
  void save_or_show(const Finding& finding);

  const Plan& plan_;
  Locks& locks_;
  Console& console_;
  std::vector<Entry> entries_;  // the known ones first
  bool taken_up_ = false;
  std::string doubt_;
};

}  // namespace matchsmith
