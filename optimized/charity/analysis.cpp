#include "optimized/charity/analysis.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace matchsmith::charity::optimized {
namespace {

// An example is the more telling the less it needs: a guard that fails, or a number beyond 32 bits.
enum class Doubt { None, Guard, Beyond };

struct Arrival {
  Doubt doubt;
  NodeId from;
  std::size_t edge;
};

Doubt doubt_of(const Node& node, std::size_t edge) {
  if (std::holds_alternative<node::Try>(node)) return Doubt::Guard;
  const auto* less = std::get_if<node::Less>(&node);
  return less != nullptr && (edge == 0 ? less->bound <= INT32_MIN : less->bound > INT32_MAX)
             ? Doubt::Beyond
             : Doubt::None;
}

// What one path has learnt.
struct Facts {
  std::map<Slot, Structor> constructors;
  std::map<Slot, pattern::Range> ranges;
  std::map<Slot, std::map<Step, Slot>> parts;

  void learn(const Node& node, std::size_t edge) {
    visit_cases(
        node, [](OneOf<node::Failure, node::Leaf, node::Try> auto) {},
        [&](const node::Fetch& it) { parts[it.load.from][it.load.step] = it.load.to; },
        [&](const node::Switch& it) {
          constructors[it.subject] = static_cast<Structor>(number_of(it.first) + edge);
        },
        [&](const node::Less& it) {
          pattern::Range& range = ranges[it.subject];
          if (edge == 0) range.high = std::min(range.high.value_or(INT64_MAX), it.bound - 1);
          if (edge == 1) range.low = std::max(range.low.value_or(INT64_MIN), it.bound);
        });
  }

  // The phrases say whether a range is of characters, and which constructor a type has if it has
  // just one and so is never tested.
  Pattern pattern_at(Slot slot, const std::vector<const Pattern*>& written) {
    ensure_stack();
    const auto first = std::ranges::find_if(written, [](const Pattern* it) {
      return it->form.index() > decltype(it->form)(Unit{}).index();
    });
    if (first == written.end()) return {};
    const auto part = [&](Step step, const auto& select) {
      std::vector<const Pattern*> inner;
      for (const Pattern* it : written) {
        if (const Pattern* chosen = select(*it)) inner.push_back(chosen);
      }
      return parts[slot].contains(step) ? pattern_at(parts[slot][step], inner) : Pattern();
    };
    const auto side = [&](Part which) {
      return part(which, [&](const Pattern& it) {
        const auto* pair = std::get_if<pattern::Pair>(&it.form);
        return pair == nullptr ? nullptr : which == Part::Left ? &*pair->left : &*pair->right;
      });
    };
    if (std::holds_alternative<pattern::Pair>((*first)->form))
      return {pattern::Pair{side(Part::Left), side(Part::Right)}};
    if (const auto* range = std::get_if<pattern::Range>(&(*first)->form))
      return ranges.contains(slot)
                 ? Pattern{pattern::Range{range->type, ranges[slot].low, ranges[slot].high}}
                 : Pattern();
    if (const auto* construct = std::get_if<pattern::Construct>(&(*first)->form)) {
      if (!constructors.contains(slot) && parts[slot].empty()) return {};
      const Structor own =
          constructors.contains(slot) ? constructors[slot] : construct->constructor;
      return {pattern::Construct{own, part(Part::Argument, [&](const Pattern& it) {
                                   const auto* each = std::get_if<pattern::Construct>(&it.form);
                                   return each != nullptr && each->constructor == own
                                              ? &*each->argument
                                              : nullptr;
                                 })}};
    }
    pattern::Record record;
    for (const auto& entry : parts[slot]) {
      const Structor destructor = std::get<Structor>(entry.first);
      record.fields.push_back(
          {destructor, part(destructor, [&](const Pattern& it) -> const Pattern* {
             const auto* each = std::get_if<pattern::Record>(&it.form);
             if (each == nullptr) return nullptr;
             const auto field =
                 std::ranges::find(each->fields, destructor, &FieldPattern::destructor);
             return field == each->fields.end() ? nullptr : &field->pattern;
           })});
    }
    return record.fields.empty() ? Pattern() : Pattern{std::move(record)};
  }
};

}  // namespace

Gap gap_in(const Decision& decision, const Code& code) {
  std::map<NodeId, Arrival> arrivals{{decision.root, {}}};
  for (const NodeId id : nodes_from(decision.root, code)) {
    const std::vector<NodeId> next = successors(code.nodes[id]);
    for (std::size_t edge = 0; edge < next.size(); ++edge) {
      const Arrival arrival{std::max(arrivals[id].doubt, doubt_of(code.nodes[id], edge)), id, edge};
      const auto [found, is_new] = arrivals.try_emplace(next[edge], arrival);
      if (arrival.doubt < found->second.doubt) found->second = arrival;
    }
  }
  Facts facts;
  bool has_guard = false;
  for (NodeId id = NodeId::Failure; id != decision.root; id = arrivals[id].from) {
    facts.learn(code.nodes[arrivals[id].from], arrivals[id].edge);
    has_guard = has_guard || std::holds_alternative<node::Try>(code.nodes[arrivals[id].from]);
  }
  std::vector<const Pattern*> written;
  written.reserve(decision.rows.size());
  for (const Abstraction::Row& it : decision.source.rows) written.push_back(it.pattern);
  return {facts.pattern_at(decision.discriminant, written), has_guard};
}

std::vector<std::size_t> unreachable_rows(const Decision& decision, const Code& code) {
  std::set<RowId> reached;
  for (const NodeId id : nodes_from(decision.root, code)) {
    visit_cases(
        code.nodes[id], [&](OneOf<node::Leaf, node::Try> auto it) { reached.insert(it.row); },
        [](const OneOf<node::Failure, node::Fetch, node::Switch, node::Less> auto&) {});
  }
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < decision.rows.size(); ++i) {
    if (!reached.contains(decision.rows[i])) rows.push_back(i);
  }
  return rows;
}

}  // namespace matchsmith::charity::optimized
