// Which subject to test next. A call or a comparison is made only when the rules would make it: as
// the first row's own next check.
#pragma once

#include "optimized/core/rows.hpp"

namespace matchsmith::core::optimized {

// The first row of each list that it is given must have a check next.
class Chooser {
 public:
  Chooser(Workspace& workspace, RowLists& lists) : workspace_(workspace), lists_(lists) {}

  // The best location by the criteria, or the first row's next check if that row asks about none.
  TermId choose(RowsId rows, std::span<const Criterion> criteria);

  // The first row's next check, and every location that has a value and that some row asks about.
  std::vector<TermId> options(RowsId rows);

 private:
  using RowSet = std::uint64_t;  // a bit for each row in view

  // A check that a row cannot accept without.
  struct Need {
    TermId subject;
    HeadId head;
  };
  struct RowView {
    std::size_t end;  // of its needs
    bool is_whole;    // it accepts if they are met
  };
  struct Candidate {
    TermId subject;
    RowSet asking = 0;
    std::int64_t score = 0;
  };
  struct Mark {
    std::uint64_t pass = 0;
    std::size_t candidate = 0;
  };

  void look_at(GraphId row);
  [[nodiscard]] std::span<const Need> needs_of(std::size_t row) const;
  void nominate(std::size_t row);
  Candidate* candidate_for(TermId subject);
  void keep_best();

  std::int64_t score(Criterion criterion, const Candidate& candidate, RowsId rows);
  std::span<const HeadId> heads_of(TermId subject);
  [[nodiscard]] RowSet needing(const Candidate& candidate) const;
  [[nodiscard]] bool hides(std::size_t earlier, std::size_t later, TermId ignored) const;
  std::int64_t sum_over_children(RowsId rows, TermId subject,
                                 const std::function<std::int64_t(RowsId)>& measure);

  Workspace& workspace_;
  RowLists& lists_;
  std::vector<Need> needs_;
  std::vector<RowView> view_;
  std::vector<Candidate> candidates_;
  std::vector<HeadId> heads_;
  std::vector<Mark> marks_;  // for each term; those of this pass are candidates
  std::uint64_t pass_ = 0;
};

}  // namespace matchsmith::core::optimized
