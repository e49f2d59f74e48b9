// Unification: equal places form a class, and a class with a constructor has a class for each
// field. The classes without one are the leaves.
#include "optimized/core/analysis/realize.hpp"

#include <algorithm>

#include "optimized/core/analysis/leaves.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized::analysis {
namespace {

using CellId = std::size_t;

// All but the first two members belong to the class, and are kept at its root.
struct Cell {
  Term place;
  CellId leader;
  Demands demands;
  std::vector<std::optional<CellId>> fields;
  std::optional<Term> skeleton;  // built from leaves
  bool entered = false;
};

struct Relation {
  CellId left;
  CellId right;
  bool holds;
};

class Unifier {
 public:
  Unifier(Terms& terms, Samples& samples, const std::vector<Formula>& atoms)
      : terms_(terms), samples_(samples), stated_(atoms.begin(), atoms.end()) {
    for (const Formula atom : atoms) state(atom);
  }

  std::optional<Model> run() {
    while (possible_ && join_fields()) terms_.budget().spend(cells_.size());
    for (CellId id = 0; possible_ && id < cells_.size(); ++id) skeleton(id);
    for (CellId id = 0; possible_ && id < cells_.size(); ++id) {
      restrict(id, terms_.place(cells_[id].place).domain);
    }
    if (!possible_) return std::nullopt;
    const std::optional<LeafValues> leaves = choose_leaves(terms_, samples_, leaf_problem());
    if (!leaves) return std::nullopt;
    Model model(terms_, samples_);
    for (const Cell& cell : cells_) {
      const auto leaf = leaves->find(cell.place);
      if (leaf != leaves->end()) model.assign(cell.place, leaf->second);
    }
    for (CellId id = 0; id < cells_.size(); ++id) {
      model.assign(cells_[id].place, model.value(skeleton(id)));
    }
    for (const auto& [call, fails] : failures_) model.assign_failure(call, fails);
    return model;
  }

 private:
  void state(Formula atom) {
    terms_.budget().spend(10);
    const bool holds = !is_negated(atom);
    visit_cases(
        terms_[atom], [](const All&) {},
        [&](const HasHead& test) {
          const CellId id = cell_of(test.place);
          holds ? require(id, test.heads) : cells_[root(id)].demands.excluded.push_back(test.heads);
        },
        [&](const Equal& equal) {
          const Relation relation{cell_of(equal.left), cell_of(equal.right), holds};
          holds ? merge(relation.left, relation.right) : different_.push_back(relation);
        },
        [&](const Less& less) {
          less_.push_back({cell_of(less.left), cell_of(less.right), holds});
        },
        [&](const Fails& failure) { failures_.emplace_back(failure.call, holds); });
  }

  CellId add_cell(Term place) {
    terms_.budget().spend(20);
    cells_.push_back({place, cells_.size()});
    return ids_[place] = cells_.size() - 1;
  }

  CellId cell_of(Term place) {
    ensure_stack();
    if (const auto known = ids_.find(place); known != ids_.end()) return known->second;
    if (const auto* field = std::get_if<Field>(&terms_.place(place).origin)) {
      // The test may have been simplified to one that does not name this head.
      const Formula test = terms_.has_head(field->parent, field->head);
      const CellId parent = cell_of(field->parent);
      if (test == always || stated_.contains(test)) require(parent, field->head);
    }
    return add_cell(place);
  }

  CellId root(CellId id) {
    while (cells_[id].leader != id) id = cells_[id].leader = cells_[cells_[id].leader].leader;
    return id;
  }

  void require(CellId id, const Heads& heads) {
    std::optional<Heads>& required = cells_[root(id)].demands.required;
    const Heads before = required.value_or(heads);
    possible_ = possible_ && before.meets(heads);
    required = {heads.sort, std::max(before.low, heads.low), std::min(before.high, heads.high)};
  }

  void merge(CellId first, CellId second) {
    const CellId kept = std::min(root(first), root(second));
    const CellId lost = std::max(root(first), root(second));
    if (kept == lost) return;
    const Demands moved = std::move(cells_[lost].demands);
    cells_[lost].leader = kept;
    terms_.budget().spend(moved.excluded.size());
    std::ranges::copy(moved.excluded, std::back_inserter(cells_[kept].demands.excluded));
    if (moved.required) require(kept, *moved.required);
  }

  // One pass that gives each class its fields. True if it merged any.
  bool join_fields() {
    bool merged = false;
    for (CellId id = 0; id < cells_.size(); ++id) {
      const auto* field = std::get_if<Field>(&terms_.place(cells_[id].place).origin);
      if (field == nullptr) continue;
      Cell& parent = cells_[root(ids_.at(field->parent))];
      if (parent.demands.required != field->head) continue;
      parent.fields.resize(terms_.universe().arity(field->head));
      const CellId other = parent.fields[field->index].value_or(id);
      parent.fields[field->index] = other;
      merged = merged || root(other) != root(id);
      merge(other, id);
    }
    return merged;
  }

  // The constructor that a class must have.
  std::optional<Heads> constructor(CellId id) {
    const std::optional<Heads>& required = cells_[id].demands.required;
    return required && required->sort == Sort::Constructor ? required : std::nullopt;
  }

  Term skeleton(CellId member) {
    ensure_stack();
    const CellId id = root(member);
    if (const std::optional<Term> known = cells_[id].skeleton) return *known;
    const Term place = cells_[id].place;
    const std::optional<Heads> head = constructor(id);
    if (!head) return place;
    const std::vector<Heads>& excluded = cells_[id].demands.excluded;
    // Values are finite, so none is a part of itself.
    if (cells_[id].entered || std::ranges::count(excluded, *head) > 0) possible_ = false;
    cells_[id].entered = true;
    cells_[id].fields.resize(terms_.universe().arity(*head));
    std::vector<Term> fields;
    for (std::size_t i = 0; possible_ && i < cells_[id].fields.size(); ++i) {
      const std::optional<CellId> known = cells_[id].fields[i];
      const CellId part = known ? *known : add_cell(terms_.field(place, *head, i));
      cells_[id].fields[i] = part;
      fields.push_back(skeleton(part));
    }
    if (!possible_) return place;
    return cells_[id].skeleton.emplace(terms_.build(*head, std::move(fields)));
  }

  void restrict(CellId member, Domain domain) {
    ensure_stack();
    const CellId id = root(member);
    const std::optional<Heads> head = constructor(id);
    if (!cells_[id].demands.domains.insert(domain).second || !head) return;
    possible_ = possible_ && terms_.universe().allows(domain, *head);
    terms_.budget().spend(10 * cells_[id].fields.size());
    for (std::size_t i = 0; possible_ && i < cells_[id].fields.size(); ++i) {
      restrict(cells_[id].fields[i].value_or(id), terms_.universe().field(domain, *head, i));
    }
  }

  LeafProblem leaf_problem() {
    LeafProblem problem;
    for (const Relation& pair : different_) {
      problem.different.emplace_back(skeleton(pair.left), skeleton(pair.right));
    }
    for (const auto& [left, right, holds] : less_) {
      const std::optional<Sort> sort = samples_.sort(cells_[root(left)].demands);
      if (sort != Sort::Integer && sort != Sort::Character) continue;
      if (sort != samples_.sort(cells_[root(right)].demands)) continue;
      problem.orderings.push_back(holds ? Ordering{skeleton(left), skeleton(right), true}
                                        : Ordering{skeleton(right), skeleton(left), false});
    }
    for (CellId id = 0; id < cells_.size(); ++id) {
      if (root(id) != id || constructor(id)) continue;
      problem.leaves.emplace(cells_[id].place, cells_[id].demands);
    }
    return problem;
  }

  Terms& terms_;
  Samples& samples_;
  std::unordered_set<Formula> stated_;
  std::vector<Cell> cells_;
  std::unordered_map<Term, CellId> ids_;
  std::vector<Relation> different_;
  std::vector<Relation> less_;
  std::vector<std::pair<Term, bool>> failures_;
  bool possible_ = true;
};

}  // namespace

std::optional<Model> realize(Terms& terms, Samples& samples, const std::vector<Formula>& atoms) {
  return Unifier(terms, samples, atoms).run();
}

}  // namespace matchsmith::core::optimized::analysis
