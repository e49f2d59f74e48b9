// Putting a batch of typed cases before a compiler, by way of its adapter.
#pragma once

#include <functional>
#include <span>

#include "oracles/external/adapter.hpp"
#include "oracles/external/toolbox.hpp"

namespace matchsmith::typed::oracles {

// A compiler: its adapter, and its tools. Throws BadInput.
struct Target {
  Target(const std::filesystem::path& file, const ExternalConfig& outside)
      : adapter(file, std::chrono::milliseconds(outside.milliseconds)),
        toolbox(adapter.description().tools, outside) {}

  adapters::Adapter adapter;
  adapters::Toolbox toolbox;
};

struct Item {
  Case test_case;
  CaseReport* report;
  // Written out in place of the case, to see whether the wrong answer is noticed.
  std::optional<Case> planted;
  // What is written of it, alone and among others. Each is made once, so the item keeps its names
  // on every back end and in every part of its batch.
  adapters::SharedScript alone;
  adapters::SharedScript in_batch;
  adapters::SharedScript due;  // of `test_case`, once it is to be run

  // `place` is its index in its first batch, or none if it goes alone. Throws LimitReached.
  const adapters::SharedScript& script(const Dialect& dialect, std::optional<std::size_t> place);
};
using Items = std::span<Item* const>;

// A rendered program, which is in the scratch folder until the next is built.
struct Built {
  std::vector<Item*> items;          // those that the adapter could express
  std::vector<std::size_t> matches;  // the index by which the rendering knows each
  adapters::RenderRequest request;
  adapters::Rendering rendering;  // its places may be left out, unless it is for warnings
  Finished finished;              // of the first command that failed, or else of the last
  bool has_run = false;           // and `finished` is of that
};

// Its methods throw BadInput for a fault of the adapter or of the set-up.
class BatchRunner {
 public:
  BatchRunner(Target& target, const ExternalConfig& outside, adapters::Purpose purpose,
              std::string backend);

  [[nodiscard]] const adapters::Description& description() const {
    return target_.adapter.description();
  }
  [[nodiscard]] const Dialect& dialect() const { return description().profile.dialect; }
  [[nodiscard]] const std::string& name() const { return target_.adapter.name(); }

  // Leaves undecided each item that the adapter cannot express.
  Built build(Items items);
  Finished run(const adapters::Command& command);
  std::vector<adapters::Place> places_in(const Built& built);
  // A compiler that did not exit has said nothing.
  adapters::Reading read(const Finished& finished);

  // Reports the disagreement, with a program that shows it. `shown` is the item's case, or a part.
  void disagree(Item& item, const Case& shown, Disagreement found);
  // The compiler did not take the item, which was alone.
  void blame_compiler(Item& item, const Built& built);
  [[noreturn]] void blame_adapter(const Built& built, const std::string& fault);

  using Examiner = std::function<void(Items)>;
  // Examines the items of a batch that failed in smaller batches.
  void take_apart(const Built& built, const adapters::Reading& reading, const Examiner& examine);

  // Whether the compiler takes this case; and, if it is to be run, whether it then exits with 0.
  bool takes(const Case& test_case);

 private:
  [[nodiscard]] adapters::RenderRequest request_for(
      std::vector<adapters::SharedScript> matches) const;
  [[nodiscard]] std::string commands_of(const adapters::Rendering& rendering) const;
  bool takes_each_clause(const Case& test_case);

  Target& target_;
  const ExternalConfig& outside_;
  adapters::Purpose purpose_;
  std::string backend_;
  std::optional<ScratchShell> shell_;
};

// How the command ended, and what it said.
std::string account_of(Finished finished);

}  // namespace matchsmith::typed::oracles
