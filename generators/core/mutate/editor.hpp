// The single edits of which mutations are made. They may leave names unbound.
#pragma once

#include <vector>

#include "generators/core/mutate/sites.hpp"

namespace matchsmith::core::generators {

// Now and then an edit gives back what it was given.
class Editor {
 public:
  // New material comes from `parts` and `scope`. The first two arguments must outlive the editor.
  Editor(Choices& choices, const Parts& parts, std::vector<Name> scope = {})
      : choices_(choices), parts_(parts), scope_(std::move(scope)) {}

  // rows.cpp
  ExprPtr edit_expr(const ExprPtr& expr);
  // These take a `case`, `match`, `if … fi` or `test`.
  ExprPtr edit_rows(const ExprPtr& decision);
  ExprPtr add_row(const ExprPtr& decision);
  ExprPtr drop_row(const ExprPtr& decision);

  // inputs.cpp
  // A value that is likely to match, or just to miss. It keeps of `old` what the pattern leaves
  // open.
  ExprPtr value_for(const Pattern& pattern, const ExprPtr& old);
  ExprPtr any_value(std::size_t depth = 2);
  ExprPtr near_miss(const ExprPtr& value);
  // A call of `function` that aims at one of the decision's demands, and is otherwise like one of
  // `inputs`.
  ExprPtr call_of(const Val& function, const Expr& decision, const std::vector<ExprPtr>& inputs);

 private:
  // A `match` allows no expression in a pattern, and is strict about names.
  enum class Within { Case, Match };

  // inputs.cpp
  ExprPtr nearly(const ExprPtr& value);

  // patterns.cpp
  PatternPtr edit_pattern(const PatternPtr& pattern, Within within);
  PatternPtr vary(const PatternPtr& pattern);
  PatternPtr wrap(const PatternPtr& pattern, Within within);
  PatternPtr any_pattern();
  Destruct vary(Destruct destruct);
  Literal vary(const Literal& literal);
  Range vary(Range range);
  Range any_range();
  std::int64_t nudge(RangeKind kind, std::int64_t number);
  Name any_binder();

  // rows.cpp
  void edit(Clause& clause, Within within);
  void edit(Branch& branch);
  void edit(Arm& arm);
  void edit(Guards& guards, std::vector<Name>& names);
  Guard vary(Guard guard, std::vector<Name>& names);
  Guard any_guard(std::vector<Name>& names);
  void separate(std::vector<Clause>& clauses, std::size_t index);
  ExprPtr convert(const ExprPtr& decision);
  ExprPtr wrap(const ExprPtr& expr);
  ExprPtr any_expr();
  ExprPtr any_condition();
  ExprPtr any_local();
  Clause any_clause();

  Choices& choices_;
  const Parts& parts_;
  std::vector<Name> scope_;
};

template <class Item>
Item& pick_one(std::vector<Item>& items, Choices& choices) {
  return items[choices.below(items.size())];
}

// Gives the new item's index.
template <class Item>
std::size_t insert_somewhere(std::vector<Item>& items, Item item, Choices& choices) {
  const std::size_t index = choices.below(items.size() + 1);
  items.insert(items.begin() + static_cast<std::ptrdiff_t>(index), std::move(item));
  return index;
}

template <class Item>
void erase_one(std::vector<Item>& items, Choices& choices) {
  if (items.empty()) return;
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(choices.below(items.size())));
}

template <class Item>
void swap_two(std::vector<Item>& items, Choices& choices) {
  if (items.size() < 2) return;
  const std::size_t first = choices.below(items.size());
  std::swap(items[first], items[(first + choices.between(1, items.size() - 1)) % items.size()]);
}

}  // namespace matchsmith::core::generators
