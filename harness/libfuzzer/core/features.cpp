#include "harness/libfuzzer/core/features.hpp"

#include <algorithm>
#include <bit>

#include "reference/core/evaluator.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core {
namespace {

constexpr std::uint64_t fuel_for_rules = 3'000;
// Pairs are quadratic, so only so many heads of a test or a column are looked at.
constexpr std::size_t most_heads = 12;

// 0 to 4 stand for themselves, and then each power of two for its range.
std::size_t roughly(std::size_t count) {
  return count <= 4 ? count : 2 + static_cast<std::size_t>(std::bit_width(count));
}

// What a pattern or an arm asks at the top of a value.
struct HeadView {
  enum class Kind { Constructor, Integers, Characters, String };
  enum class Extent { One, Closed, FromBelow, ToAbove };
  Kind kind;
  Extent extent = Extent::One;
  std::size_t size = 0;  // fields, or bytes
  std::int64_t low = 0;  // of a constructor or a string, its hash
  std::int64_t high = low;
};

HeadView view_of(const ConName& constructor, std::size_t fields) {
  return {.kind = HeadView::Kind::Constructor,
          .size = fields,
          .low = static_cast<std::int64_t>(constructor.hash())};
}

HeadView view_of(const Constant& constant) {
  using Kind = HeadView::Kind;
  return visit_cases(
      constant.value, [](std::int64_t it) { return HeadView{.kind = Kind::Integers, .low = it}; },
      [](Character it) { return HeadView{.kind = Kind::Characters, .low = it.code}; },
      [](const std::string& it) {
        return HeadView{.kind = Kind::String,
                        .size = std::min<std::size_t>(it.size(), 2),
                        .low = static_cast<std::int64_t>(std::hash<std::string>()(it))};
      });
}

HeadView view_of(const Range& range) {
  using Extent = HeadView::Extent;
  return {range.kind == RangeKind::Integers ? HeadView::Kind::Integers : HeadView::Kind::Characters,
          !range.low    ? Extent::FromBelow
          : !range.high ? Extent::ToAbove
                        : Extent::Closed,
          0, range.low.value_or(INT64_MIN), range.high.value_or(INT64_MAX)};
}

HeadView view_of(const ArmConstructor& it) { return view_of(it.constructor, it.fields.size()); }

enum class Meeting { Apart, Adjacent, Overlapping, Within, Same };

Meeting meeting_of(const HeadView& a, const HeadView& b) {
  if (a.low == b.low && a.high == b.high) return Meeting::Same;
  if (a.high < b.low) return a.high + 1 == b.low ? Meeting::Adjacent : Meeting::Apart;
  if (b.high < a.low) return b.high + 1 == a.low ? Meeting::Adjacent : Meeting::Apart;
  return (a.low <= b.low) == (b.high <= a.high) ? Meeting::Within : Meeting::Overlapping;
}

// The forms of a node and of its parent, each as a number.
struct Path {
  std::size_t parent = 0;
  std::size_t form = 0;
};

class Shapes {
 public:
  explicit Shapes(std::vector<Feature>& features) : features_(features) {}

  void walk(const Expr& expr, Path above) {
    ensure_stack();
    const Path here = step(above, expr.form.index() + 1);
    if (const auto* test = as<Test>(expr)) note_test(*test);
    if (const auto* join = as<Join>(expr)) note_count(here, join->parameters.size());
    if (const auto* decision = as<IfFi>(expr)) {
      note_count(here, decision->branches.size());
      for (const Branch& branch : decision->branches) {
        walk(branch.guards, here);
        walk(*branch.body, here);
      }
      return;
    }
    std::vector<const Pattern*> column;
    for (const Clause& clause : clauses_of(expr)) {
      walk(*clause.pattern, here);
      column.push_back(clause.pattern.get());
    }
    if (!column.empty()) note_column(column, 0);
    for_each_child(expr, [&](const ExprPtr& child) { walk(*child, here); });
  }

 private:
  static constexpr std::size_t first_pattern = 32;
  static constexpr std::size_t first_guard = 64;

  Path step(Path above, std::size_t form) {
    features_.push_back(feature_of(Family::Nesting, above.parent, above.form, form));
    return {above.form, form};
  }

  void note_count(Path here, std::size_t count) {
    features_.push_back(feature_of(Family::Nesting, here.form, roughly(count)));
  }

  void walk(const Pattern& pattern, Path above) {
    ensure_stack();
    const Path here = step(above, first_pattern + pattern.form.index());
    for_each_subpattern(pattern, [&](const PatternPtr& part) { walk(*part, here); });
  }

  void walk(const Guards& guards, Path above) {
    ensure_stack();
    for (const Guard& guard : guards) {
      // A guard counts as standing in the one before it, since it may use what that binds.
      above = step(above, first_guard + guard.form.index());
      if (const auto* choice = as<Choice>(guard)) {
        walk(choice->left, above);
        walk(choice->right, above);
      } else {
        for_each_child(guard, [&](const ExprPtr& child) { walk(*child, above); });
      }
    }
  }

  void note_test(const Test& test) {
    std::vector<HeadView> heads;
    for (const Arm& arm : test.arms)
      heads.push_back(std::visit([](const auto& it) { return view_of(it); }, arm.head));
    note_heads(Family::HeadsOfATest, heads, test.otherwise ? 1 : 0);
  }

  // The patterns that look at one place of the value.
  void note_column(std::vector<const Pattern*> column, std::size_t depth) {
    ensure_stack();
    std::vector<HeadView> heads;
    std::vector<std::vector<const Pattern*>> fields;
    for (std::size_t next = 0; next < column.size(); ++next) {
      const Pattern& pattern = *column[next];
      if (const auto* constant = as<Constant>(pattern)) {
        heads.push_back(view_of(*constant));
      } else if (const auto* range = as<Range>(pattern)) {
        heads.push_back(view_of(*range));
      } else if (const auto* it = as<Destruct>(pattern)) {
        heads.push_back(view_of(it->constructor, it->fields.size()));
        fields.resize(std::max(fields.size(), it->fields.size()));
        for (std::size_t i = 0; i < it->fields.size(); ++i)
          fields[i].push_back(it->fields[i].get());
      } else if (!is<PatternGuard>(pattern)) {
        for_each_subpattern(pattern, [&](const PatternPtr& part) { column.push_back(part.get()); });
      }
    }
    note_heads(Family::ColumnOfAMatch, heads, std::min<std::size_t>(depth, 2));
    for (std::vector<const Pattern*>& field : fields) note_column(std::move(field), depth + 1);
  }

  void note_heads(Family family, const std::vector<HeadView>& heads, std::size_t setting) {
    unsigned kinds = 0;
    for (const HeadView& head : heads) kinds |= 1U << static_cast<unsigned>(head.kind);
    features_.push_back(feature_of(family, kinds, roughly(heads.size()), setting));
    for (std::size_t later = 1; later < std::min(heads.size(), most_heads); ++later) {
      for (std::size_t earlier = 0; earlier < later; ++earlier) {
        const HeadView& a = heads[earlier];
        const HeadView& b = heads[later];
        features_.push_back(feature_of(family, a.kind, a.extent, roughly(a.size), b.kind, b.extent,
                                       roughly(b.size), meeting_of(a, b)));
      }
    }
  }

  std::vector<Feature>& features_;
};

class RulePairs : public reference::Observer {
 public:
  explicit RulePairs(std::vector<Feature>& features) : features_(features) {}

  void applied(reference::Rule rule) override {
    features_.push_back(feature_of(Family::RulesInARow, last_, rule));
    last_ = rule;
  }

 private:
  std::vector<Feature>& features_;
  reference::Rule last_{};
};

}  // namespace

void note_shapes(const Program& program, std::vector<Feature>& features) {
  Shapes shapes(features);
  for (const Val* val : vals_of(program)) shapes.walk(*val->value, {});
}

void note_sizes(const std::vector<optimized::Tree>& trees, std::vector<Feature>& features) {
  for (const optimized::Tree& tree : trees) {
    features.push_back(
        feature_of(Family::TreeSize, roughly(tree.tests), roughly(tree.joins), tree.backtracks));
  }
}

void note_rules(const Program& program, ChoiceReading choice, std::vector<Feature>& features) {
  RulePairs pairs(features);
  reference::Evaluator evaluator(program, {choice, fuel_for_rules}, pairs);
  if (evaluator.run_definitions()) return;
  for (const ExprPtr& input : program.inputs) evaluator.run_input(*input);
}

}  // namespace matchsmith::core
