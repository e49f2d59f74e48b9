#include "optimized/core/rows.hpp"

#include "optimized/core/arms.hpp"

namespace matchsmith::core::optimized {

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
    std::vector<HeadId> asked(questions_.size());
    std::ranges::transform(questions_, asked.begin(), &Question::head);
    const Arms arms(context_.heads, asked);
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
    for (; lists_.facts_[rows].subjects.may_hold(subject_); rows = lists_[rows].rest) {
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
  facts_.add({});
}

RowsId RowLists::list(std::span<const GraphId> rows, RowsId rest) {
  workspace_.context.budget.spend(2 * rows.size());
  for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
    if (*row == Graphs::rejected) continue;
    if (ends_list(*row)) rest = none;
    const auto [id, is_new] = lists_.intern({*row, rest}, Hash(*row, rest));
    if (is_new) {
      workspace_.context.budget.spend(steps_per_item / 2);
      Facts facts = facts_[rest];
      facts.subjects.add(workspace_.graphs.facts(*row).subjects);
      ++facts.length;
      facts_.add(facts);
    }
    rest = id;
  }
  return rest;
}

Split RowLists::split(RowsId rows, TermId subject) { return Splitter(*this, subject).split(rows); }

}  // namespace matchsmith::core::optimized
