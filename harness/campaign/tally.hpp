// The running totals of a campaign: it counts answers, says when to stop, shows progress, and saves
// the summary often enough that a killed campaign loses only seconds.
#pragma once

#include "harness/campaign/campaign.hpp"
#include "harness/findings/finding_store.hpp"
#include "harness/worker/wire.hpp"

namespace matchsmith {

class Tally {
 public:
  Tally(const Plan& plan, Summary start, Locks& locks, Console& console);

  // Saves the summary for the first time, and takes up the findings that are in the folder.
  void begin();

  // `fuzzer` is the libFuzzer target in which the failures showed, if this build is silent.
  // Throws BadInput if the answer tells of a fault of matchsmith or of the set-up.
  void count(const Answer& answer, std::uint64_t index, const std::string& fuzzer = "");
  // This many cases had no answer when the time ended. The first is kept for the user to look at.
  void leave_unfinished(std::uint64_t cases, std::uint64_t index, const std::string& text);
  // To be called often.
  void tick(const std::vector<Worker*>& workers);
  // Keeps the campaign from passing.
  void set_doubt(std::string doubt) { doubt_ = std::move(doubt); }
  void set_edges(std::uint64_t edges) { edges_ = edges; }
  void set_corpus(std::uint64_t files) { summary_.corpus = files; }
  void count_sanitized() { ++summary_.sanitized; }
  void set_unsanitized(std::uint64_t inputs) { summary_.unsanitized = inputs; }

  // Whether it is to stop for any reason but the time.
  [[nodiscard]] bool has_had_enough() const;
  // Whether that is by the user's signal or by --stop-after, and not for having all its cases.
  [[nodiscard]] bool is_cut_short() const;
  [[nodiscard]] std::uint64_t cases() const { return summary_.cases; }
  // Of this run alone.
  [[nodiscard]] Duration elapsed() const { return plan_.deadline.elapsed(); }
  [[nodiscard]] bool checked_any() const { return checked_any_; }
  [[nodiscard]] const std::string& doubt() const { return doubt_; }
  FindingStore& finding_store() { return finding_store_; }
  Summary final_summary();

 private:
  void refresh();
  [[nodiscard]] Sample sample() const;
  void show_progress();

  const Plan& plan_;
  Console& console_;
  Summary summary_;
  FindingStore finding_store_;
  // For each of the language's rules, its place in the summary, or none.
  std::vector<std::optional<std::size_t>> rule_places_;
  double seconds_before_ = summary_.seconds;
  Duration next_sample_{};
  Duration next_save_{};
  Duration next_progress_{};
  std::uint64_t edges_ = 0;
  std::uint64_t memory_kib_ = 0;
  bool checked_any_ = false;
  std::string doubt_;
};

}  // namespace matchsmith
