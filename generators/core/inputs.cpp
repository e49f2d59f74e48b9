#include "generators/core/inputs.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "generators/core/explorer.hpp"
#include "syntax/core/walk.hpp"

namespace matchsmith::core::generators {
namespace {

constexpr std::size_t rounds = 8;
constexpr std::size_t fewest_inputs = 8;
// Past this many, only an input that reaches a new row is kept.
constexpr std::size_t enough_inputs = 20;

constexpr std::array readings{ChoiceReading::Commit, ChoiceReading::Retry};

struct Target {
  RowId row;
  const Entry* entry;
  std::optional<std::size_t> enclosing;
  // By an input of its own entry: a call from elsewhere may be in a row that is dropped later.
  std::array<bool, readings.size()> reached{};
  bool ever_taken = false;
};

class Search {
 public:
  Search(Choices& choices, Features features, const Draft& draft, const Types& types,
         const Literals& literals)
      : choices_(choices),
        draft_(draft),
        values_(choices, features, types, literals),
        explorer_(choices, values_, draft.vals),
        start_(values_.mark()) {
    std::size_t val = 0;
    for (const Entry& entry : draft.entries) {
      for (; val <= entry.val; ++val) collect(draft.vals[val].value, entry, std::nullopt);
    }
  }

  Inputs run() {
    for (std::size_t round = 0; round < rounds; ++round) {
      values_.set_stray_percent(4 + 6 * round);
      // Inner and later rows first, as the way to them passes others.
      for (std::size_t index = targets_.size(); index-- > 0;) {
        const Target& target = targets_[index];
        const bool blocked =
            round > 1 && target.enclosing && !targets_[*target.enclosing].ever_taken;
        if (blocked || (target.reached[0] && target.reached[1])) continue;
        pursue(index, target.reached[0] || (!target.reached[1] && round % 3 == 2) ? 1 : 0);
      }
    }
    values_.set_stray_percent(15);
    for (std::size_t extra = 0; extra < fewest_inputs; ++extra) {
      if (extra >= 2 && inputs_.sound.size() >= fewest_inputs) break;
      wander();
    }
    for (const Target& target : targets_) {
      if (!target.ever_taken) inputs_.unreached.insert(target.row);
    }
    return std::move(inputs_);
  }

 private:
  enum class Keep { IfNew, IfRoom };

  void collect(const ExprPtr& expr, const Entry& entry, std::optional<std::size_t> enclosing) {
    if (is<Variable>(*expr) || is<Constant>(*expr)) return;
    std::size_t next = 0;
    const std::size_t first = targets_.size();
    for (; const RowId row = row_of(*expr, next); ++next) {
      if (!index_of_.emplace(row, targets_.size()).second) return;
      targets_.push_back({row, &entry, enclosing});
    }
    const std::size_t count = std::exchange(next, 0);
    // Children come in source order, so all up to a row's body belong to that row.
    const ExprPtr* subject = subject_of(*expr);
    for_each_child(*expr, [&](const ExprPtr& child) {
      const bool in_row = next < count && &child != subject;
      collect(child, entry, in_row ? std::optional(first + next) : enclosing);
      if (in_row && &child == targets_[first + next].row) ++next;
    });
  }

  static const ExprPtr* subject_of(const Expr& expr) {
    if (const auto* ordered = as<Case>(expr)) return &ordered->scrutinee;
    if (const auto* match = as<Match>(expr)) return &match->scrutinee;
    const auto* compare = as<Compare>(expr);
    return compare != nullptr ? &compare->right : nullptr;
  }

  void open_arguments(const Entry& entry) {
    values_.undo(start_);
    arguments_.clear();
    for (const TypeId type : entry.parameters) {
      arguments_.push_back(values_.add(OpenValues::Open{type, 0}));
    }
  }

  void pursue(std::size_t index, std::size_t reading) {
    std::vector<RowId> route;
    for (std::optional<std::size_t> step = index; step; step = targets_[*step].enclosing) {
      route.push_back(targets_[*step].row);
    }
    const Entry& entry = *targets_[index].entry;
    open_arguments(entry);
    if (!travel(entry, route, reading, Keep::IfNew)) return;
    if (inputs_.sound.size() >= enough_inputs || !choices_.percent(45)) return;
    values_.disturb(examined_parts_);
    travel(entry, {}, 0, Keep::IfRoom);
  }

  // To any rows of one of the last functions, or to none.
  void wander() {
    if (draft_.entries.empty()) return;
    const std::size_t first = choices_.below(draft_.entries.size());
    const Entry& entry = draft_.entries[choices_.one_in(3) ? first : draft_.entries.size() - 1];
    open_arguments(entry);
    travel(entry, std::array<RowId, 1>{nullptr}, 0, Keep::IfRoom);
  }

  // Says whether the input was kept.
  bool travel(const Entry& entry, std::span<const RowId> route, std::size_t reading, Keep keep) {
    trips_.at(reading) = explorer_.run(entry.val, arguments_, readings.at(reading), route);
    examined_parts_ = values_.mark().fills;
    const bool twice = trips_.at(reading).reading_mattered;
    if (twice) {
      for (const ValueId argument : arguments_) values_.complete(argument);
    }
    const std::size_t other = 1 - reading;
    trips_.at(other) =
        twice ? explorer_.run(entry.val, arguments_, readings.at(other), {}) : trips_.at(reading);
    if (trips_[0].end == Trip::End::Error || trips_[1].end == Trip::End::Error) {
      if (!inputs_.erring) inputs_.erring = spelled(entry);
      return false;
    }
    const bool readings_part = trips_[0].rows_taken != trips_[1].rows_taken;
    const bool room = inputs_.sound.size() < enough_inputs + (readings_part ? 4 : 0);
    if (!mark_reached(entry) && !(room && (keep == Keep::IfRoom || readings_part))) return false;
    const ExprPtr input = spelled(entry);
    if (std::ranges::find(inputs_.sound, input) != inputs_.sound.end()) return false;
    inputs_.sound.push_back(input);
    if (!twice) (trips_[0].end == Trip::End::Value ? inputs_.returning : inputs_.failing) = input;
    return true;
  }

  // Says whether any row was new.
  bool mark_reached(const Entry& entry) {
    bool any = false;
    for (std::size_t reading = 0; reading < readings.size(); ++reading) {
      for (const RowId row : trips_.at(reading).rows_taken) {
        Target& target = targets_[index_of_.at(row)];
        target.ever_taken = true;
        if (target.entry == &entry && !std::exchange(target.reached.at(reading), true)) any = true;
      }
    }
    return any;
  }

  ExprPtr spelled(const Entry& entry) {
    ExprPtr input = make_variable(draft_.vals[entry.val].name);
    for (const ValueId argument : arguments_) input = applied(input, values_.spell(argument));
    return input;
  }

  Choices& choices_;
  const Draft& draft_;
  OpenValues values_;
  Explorer explorer_;
  OpenValues::Mark start_;
  std::vector<Target> targets_;
  std::unordered_map<RowId, std::size_t> index_of_;
  std::vector<ValueId> arguments_;
  std::array<Trip, readings.size()> trips_;
  // How many parts of the arguments the latest trip looked at.
  std::size_t examined_parts_ = 0;
  Inputs inputs_;
};

}  // namespace

Inputs find_inputs(Choices& choices, Features features, const Draft& draft, const Types& types,
                   const Literals& literals) {
  return Search(choices, features, draft, types, literals).run();
}

}  // namespace matchsmith::core::generators
