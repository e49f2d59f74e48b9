#include "optimized/core/rows.hpp"

#include <limits>
#include <map>

namespace matchsmith::core::optimized {
namespace {

// Cuts the heads that the rows ask about into disjoint arms.
class Arms {
 public:
  Arms(Heads& heads, const std::vector<Question>& questions) : heads_(heads) {
    std::vector<Interval> intervals;
    for (const Question& question : questions) {
      if (const Interval* interval = heads.interval(question.head)) {
        intervals.push_back(*interval);
      } else if (places_.try_emplace(question.head, list_.size()).second) {
        list_.push_back(question.head);
      }
    }
    cut(intervals, RangeKind::Integers);
    cut(intervals, RangeKind::Characters);
  }

  [[nodiscard]] const std::vector<HeadId>& list() const { return list_; }

  // The places in the list of the arms that make up `head`, as a half-open range.
  [[nodiscard]] std::pair<std::size_t, std::size_t> within(HeadId head) const {
    const Interval* interval = heads_.interval(head);
    if (interval == nullptr) return {places_.at(head), places_.at(head) + 1};
    const auto place = [&](auto found) {
      return places_.size() + static_cast<std::size_t>(found - starts_.begin());
    };
    return {place(std::ranges::lower_bound(starts_, Start{interval->kind, interval->low})),
            place(std::ranges::upper_bound(starts_, Start{interval->kind, interval->high}))};
  }

 private:
  using Start = std::pair<RangeKind, std::int64_t>;

  // Sweeps over the ends of the intervals, counting how many are open.
  void cut(const std::vector<Interval>& intervals, RangeKind kind) {
    constexpr std::int64_t largest = std::numeric_limits<std::int64_t>::max();
    std::vector<std::pair<std::int64_t, int>> changes;
    for (const Interval& interval : intervals) {
      if (interval.kind != kind) continue;
      changes.emplace_back(interval.low, 1);
      if (interval.high < largest) changes.emplace_back(interval.high + 1, -1);
    }
    std::ranges::sort(changes);
    std::int64_t open = 0;
    for (std::size_t i = 0; i < changes.size(); ++i) {
      const std::int64_t low = changes[i].first;
      const bool is_last = i + 1 == changes.size();
      open += changes[i].second;
      if (open == 0 || (!is_last && changes[i + 1].first == low)) continue;
      list_.push_back(
          heads_.intern(Interval{kind, low, is_last ? largest : changes[i + 1].first - 1}));
      starts_.emplace_back(kind, low);
    }
  }

  Heads& heads_;
  std::vector<HeadId> list_;
  std::map<HeadId, std::size_t> places_;
  std::vector<Start> starts_;
};

}  // namespace

// A row costs time only for the arms that it asks about, unless it survives in the others too.
class RowLists::Splitter {
 public:
  Splitter(RowLists& lists, TermId subject)
      : lists_(lists),
        graphs_(lists.workspace_.graphs),
        context_(lists.workspace_.context),
        subject_(subject) {}

  Split split(RowsId rows) {
    const RowsId untouched = gather(rows);
    const Arms arms(context_.heads, questions_);
    context_.budget.spend(4 * arms.list().size());
    buckets_.resize(arms.list().size() + 1);
    for (std::size_t row = 0; row < rows_.size(); ++row) deal(row, arms);
    Split result{{}, lists_.list(buckets_.back().rows, untouched)};
    result.arms.reserve(arms.list().size());
    for (std::size_t arm = 0; arm < arms.list().size(); ++arm) {
      result.arms.push_back({arms.list()[arm], lists_.list(buckets_[arm].rows, untouched)});
    }
    return result;
  }

 private:
  struct Asking {
    GraphId graph;
    std::size_t questions_end;
  };
  struct Bucket {
    std::vector<GraphId> rows;
    std::size_t next_row = 0;  // rows before this one have been dealt with
  };

  // Takes the rows up to the last that asks about the subject, and gives those after it.
  RowsId gather(RowsId rows) {
    RowsId untouched = rows;
    std::size_t needed = 0;
    for (; lists_.subjects_[rows].may_hold(subject_); rows = lists_[rows].rest) {
      context_.budget.spend();
      const std::size_t before = questions_.size();
      graphs_.add_questions(lists_[rows].first, subject_, questions_);
      rows_.push_back({lists_[rows].first, questions_.size()});
      if (questions_.size() == before) continue;
      needed = rows_.size();
      untouched = lists_[rows].rest;
    }
    rows_.resize(needed);
    return untouched;
  }

  void deal(std::size_t row, const Arms& arms) {
    const std::size_t first = row == 0 ? 0 : rows_[row - 1].questions_end;
    for (std::size_t i = first; i < rows_[row].questions_end; ++i) {
      const auto [begin, end] = arms.within(questions_[i].head);
      context_.budget.spend(end - begin);
      for (std::size_t arm = begin; arm < end; ++arm) {
        if (buckets_[arm].next_row > row) continue;
        add(buckets_[arm], row, graphs_.assume(questions_[i].from, {subject_, arms.list()[arm]}));
      }
    }
    const GraphId otherwise = first == rows_[row].questions_end
                                  ? rows_[row].graph
                                  : graphs_.assume(rows_[row].graph, {subject_, std::nullopt});
    if (otherwise == Graphs::rejected) return;
    context_.budget.spend(buckets_.size());
    for (Bucket& bucket : buckets_) {
      if (bucket.next_row <= row) add(bucket, row, otherwise);
    }
  }

  void add(Bucket& bucket, std::size_t row, GraphId graph) {
    bucket.rows.push_back(graph);
    bucket.next_row = lists_.ends_list(graph) ? rows_.size() : row + 1;
  }

  RowLists& lists_;
  Graphs& graphs_;
  Context& context_;
  TermId subject_;
  std::vector<Asking> rows_;
  std::vector<Question> questions_;
  std::vector<Bucket> buckets_;  // one for each arm, then one for any other value
};

RowLists::RowLists(Workspace& workspace, Keep keep) : workspace_(workspace), keep_(keep) {
  lists_.intern({Graphs::rejected, none}, Hash());
  subjects_.add({});
}

RowsId RowLists::list(std::span<const GraphId> rows, RowsId rest) {
  workspace_.context.budget.spend(2 * rows.size());
  for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
    if (*row == Graphs::rejected) continue;
    if (ends_list(*row)) rest = none;
    const auto [id, is_new] = lists_.intern({*row, rest}, Hash(*row, rest));
    if (is_new) {
      workspace_.context.budget.spend(steps_per_item / 2);
      Subjects subjects = subjects_[rest];
      subjects.add(workspace_.graphs.facts(*row).subjects);
      subjects_.add(subjects);
    }
    rest = id;
  }
  return rest;
}

Split RowLists::split(RowsId rows, TermId subject) { return Splitter(*this, subject).split(rows); }

}  // namespace matchsmith::core::optimized
