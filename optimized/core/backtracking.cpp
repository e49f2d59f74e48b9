// A rejection jumps to the next row. Neighbouring rows that start by asking about one value share
// that test.
#include "optimized/core/backtracking.hpp"

#include <map>

#include "optimized/core/goal_writer.hpp"

namespace matchsmith::core::optimized {
namespace {

// A row with the goals that it has yet to solve.
struct Remainder {
  const resolved::Row* row;
  GoalSpan goals;
};
using Remainders = std::span<Remainder>;

class RowWriter {
 public:
  RowWriter(Emitter& emitter, Anchor at, Tree& tree)
      : emitter_(emitter), goals_(emitter, at, tree), tree_(tree) {}

  ExprPtr decision(const resolved::Decision& source) {
    std::vector<Remainder> all;
    all.reserve(source.rows.size());
    for (const resolved::Row& row : source.rows) all.push_back({&row, row.goals});
    const Code choose = [&] { return rows(all, nullptr); };
    if (!source.scrutinee) return choose();
    return goals_.evaluate({source.scrutinee->expr, source.scrutinee->subject}, nullptr, choose);
  }

 private:
  ExprPtr rows(Remainders rows, Rejection rejection) {
    std::vector<Remainders> blocks;
    std::optional<VariableId> shared;
    for (Remainder& row : rows) {
      goals_.skip_copies(row.goals);
      const std::optional<VariableId> subject = subject_of(row);
      if (subject && subject == shared) {
        blocks.back() = {blocks.back().data(), blocks.back().size() + 1};
      } else {
        blocks.emplace_back(&row, 1);
      }
      shared = subject;
      if (row.goals.empty()) break;
    }
    return blocks.empty() ? goals_.reject(rejection) : in_turn(blocks, rejection);
  }

  // The value that the row asks about first, unless it asks for a range, which others may overlap.
  std::optional<VariableId> subject_of(const Remainder& row) {
    const auto* inspect = row.goals.empty() ? nullptr : as<resolved::Inspect>(row.goals.front());
    if (inspect == nullptr) return std::nullopt;
    const Interval* interval = emitter_.context().heads.interval(inspect->head);
    if (interval != nullptr && interval->low != interval->high) return std::nullopt;
    return emitter_.holder(inspect->subject);
  }

  // Halving keeps the nesting shallow.
  ExprPtr in_turn(std::span<const Remainders> blocks, Rejection rejection) {
    if (blocks.size() == 1) return block(blocks.front(), rejection);
    const std::size_t half = blocks.size() / 2;
    return goals_.join(
        {}, [&] { return in_turn(blocks.subspan(half), rejection); },
        [&](const Label& later) { return in_turn(blocks.first(half), &later); });
  }

  ExprPtr block(Remainders block, Rejection rejection) {
    ensure_stack();
    if (block.size() == 1) return alone(block.front(), rejection);
    std::map<HeadId, std::size_t> places;
    std::vector<std::vector<Remainder>> groups;
    for (const Remainder& row : block) {
      const auto [place, is_new] = places.try_emplace(first_of(row).head, groups.size());
      if (is_new) groups.emplace_back();
      groups[place->second].push_back(row);
    }
    std::vector<Arm> arms;
    arms.reserve(groups.size());
    for (std::vector<Remainder>& group : groups) {
      const HeadId head = first_of(group.front()).head;
      std::vector<resolved::Extract> fields;
      for (Remainder& row : group) {
        fields.insert(fields.end(), first_of(row).fields.begin(), first_of(row).fields.end());
        row.goals = row.goals.subspan(1);
      }
      arms.push_back(goals_.arm(head, fields, [&] { return rows(group, rejection); }));
    }
    return goals_.test(first_of(block.front()).subject, std::move(arms), rejection);
  }

  static const resolved::Inspect& first_of(const Remainder& row) {
    return std::get<resolved::Inspect>(row.goals.front().form);
  }

  ExprPtr alone(const Remainder& remainder, Rejection rejection) {
    const resolved::Row& row = *remainder.row;
    return goals_.row(row, remainder.goals, rejection, [&] {
      ++tree_.nodes;
      tree_.reachable.push_back(row.span);
      return emitter_.expression(row.body);
    });
  }

  Emitter& emitter_;
  GoalWriter goals_;
  Tree& tree_;
};

}  // namespace

ExprPtr write_backtracking(Emitter& emitter, const resolved::Expr& decision, Tree& tree) {
  tree.backtracks = true;
  return RowWriter(emitter, {decision.span}, tree)
      .decision(std::get<resolved::Decision>(decision.form));
}

}  // namespace matchsmith::core::optimized
