// Hash-consed lists of rows, and how one test splits a list into what is left for each answer.
#pragma once

#include "optimized/core/lower.hpp"

namespace matchsmith::core::optimized {

enum class RowsId : std::uint32_t {};

struct RowList {
  GraphId first;
  RowsId rest;
  bool operator==(const RowList&) const = default;
};

// The arms are disjoint. Intervals come last, in ascending order.
struct Split {
  struct Arm {
    HeadId head;
    RowsId rows;
  };
  std::vector<Arm> arms;
  RowsId otherwise;
};

// Whether a row that is sure to accept ends its list.
enum class Keep { UpToAccepting, All };

class RowLists {
 public:
  static constexpr RowsId none{0};

  RowLists(Workspace& workspace, Keep keep);

  // Rejected rows are left out.
  RowsId list(std::span<const GraphId> rows, RowsId rest = none);

  // Has an arm for whatever any row may ask about the subject, so no row left asks again.
  Split split(RowsId rows, TermId subject);

  const RowList& operator[](RowsId id) const { return lists_[id]; }
  [[nodiscard]] std::uint32_t size() const { return lists_.size(); }
  [[nodiscard]] std::uint32_t length(RowsId id) const { return facts_[id].length; }

 private:
  class Splitter;
  struct Facts {
    Subjects subjects;
    std::uint32_t length = 0;
  };

  [[nodiscard]] bool ends_list(GraphId row) const {
    return keep_ == Keep::UpToAccepting && workspace_.graphs.facts(row).accepts;
  }

  Workspace& workspace_;
  Keep keep_;
  Interner<RowsId, RowList> lists_;
  Table<RowsId, Facts> facts_;
};

}  // namespace matchsmith::core::optimized
