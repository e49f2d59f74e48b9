#include "oracles/typed/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "reference/typed/matcher.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::typed::oracles {
namespace {

// What the clauses do at one position of the subject.
struct Column {
  struct Entry {
    const Pattern* pattern;
    const Clause* clause;
  };
  std::vector<Entry> tests;            // none is a wildcard, a name or an or-pattern
  std::vector<const Clause*> readers;  // those whose guards read the value here
};

// The values to try at one position: some literals, or for each head, those of its fields.
struct Space {
  struct Branch {
    Value value;  // its parts are still to come, unless there are no fields
    std::vector<Space> fields;
  };
  std::vector<Branch> branches;

  [[nodiscard]] double size() const {
    double sum = 0;
    for (const Branch& branch : branches) {
      double product = 1;
      for (const Space& field : branch.fields) product *= field.size();
      sum += product;
    }
    return sum;
  }

  // Calls `next` once for each, with that value in `place`.
  void each(Value& place, const std::function<void()>& next) const {
    for (const Branch& branch : branches) {
      place = branch.value;
      if (!branch.fields.empty()) place.parts.resize(branch.fields.size());
      each_from(0, branch, place, next);
    }
  }

  static void each_from(std::size_t field, const Branch& branch, Value& place,
                        const std::function<void()>& next) {
    ensure_stack();
    if (field == branch.fields.size()) return next();
    branch.fields[field].each(place.parts[field],
                              [&] { each_from(field + 1, branch, place, next); });
  }
};

bool reads(const Clause& clause, const Name& name) {
  return clause.guard && std::ranges::any_of(operands_of(*clause.guard), [&](const Expr* it) {
           return is<Use>(*it) && as<Use>(*it)->name == name;
         });
}

void add_ends(const Pattern& pattern, std::set<Integer>& ends) {
  if (const auto* literal = as<Literal>(pattern)) ends.insert(ordinal(*literal));
  const auto* range = as<Range>(pattern);
  if (range != nullptr && range->low) ends.insert(ordinal(*range->low));
  if (range != nullptr && range->high) ends.insert(ordinal(*range->high));
}

class SpaceBuilder {
 public:
  SpaceBuilder(const Case& test_case, const Dialect& dialect, GuardReading guards)
      : case_(test_case), dialect_(dialect), guards_(guards) {}

  Space build() {
    Column column;
    for (const Clause& clause : case_.clauses) add(column, clause.pattern, clause);
    // The first pass finds the positions that guards compare with each other.
    space_of(case_.subject, column);
    is_first_pass_ = false;
    return space_of(case_.subject, column);
  }

 private:
  // The positions of one type that are compared with each other need the same values.
  struct Linked {
    Type type;
    std::set<Integer> ends;
    std::size_t positions = 0;
  };

  void add(Column& column, const Pattern& pattern, const Clause& clause) const {
    const auto* bind = as<Bind>(pattern);
    if (bind != nullptr && guards_ == GuardReading::Exact && reads(clause, bind->name))
      column.readers.push_back(&clause);
    if (bind == nullptr && !is<Or>(pattern) && !is<Wildcard>(pattern))
      return column.tests.push_back({&pattern, &clause});
    for (const Pattern& part : pattern.parts) add(column, part, clause);
  }

  Space space_of(const Type& type, const Column& column) {
    ensure_stack();
    if (column.tests.empty() && column.readers.empty())
      return {{{simplest_value(case_.types, type).value()}}};
    if (is<ListType>(type)) return lists(type, column);
    if (is<StringType>(type)) return strings(column);
    if (is_ordered(type)) return numbers(type, column);
    Space space;
    for (const Head& head : heads_of(case_.types, type)) {
      Space::Branch& branch = space.branches.emplace_back(Space::Branch{{head.form}});
      const Pattern::Form form = pattern_of({head.form}).form;
      for (const Type& field : head.fields) {
        Column own;
        for (const auto& [pattern, clause] : column.tests) {
          if (pattern->form == form) add(own, pattern->parts[branch.fields.size()], *clause);
        }
        branch.fields.push_back(space_of(field, own));
      }
    }
    return space;
  }

  // Sorts what a list's patterns say by the element that they say it of. Gives the length past
  // which they cannot tell lists apart.
  std::size_t spread(const Column& column, std::size_t start, std::vector<Column>& elements) const {
    std::size_t longest = start;
    for (const auto& [pattern, clause] : column.tests) {
      const bool has_rest = as<List>(*pattern)->has_rest;
      const std::size_t count = pattern->parts.size() - (has_rest ? 1 : 0);
      elements.resize(std::max(elements.size(), start + count));
      for (std::size_t i = 0; i < count; ++i) add(elements[start + i], pattern->parts[i], *clause);
      Column rest;
      if (has_rest) add(rest, pattern->parts.back(), *clause);
      longest =
          std::max(longest, has_rest ? spread(rest, start + count, elements) : start + count + 1);
    }
    return longest;
  }

  Space lists(const Type& type, const Column& column) {
    std::vector<Column> elements;
    const std::size_t longest = spread(column, 0, elements);
    elements.resize(longest);
    Space space;
    space.branches.emplace_back().value.form = List{};
    for (const Column& element : elements) {
      Space::Branch longer = space.branches.back();
      longer.fields.push_back(space_of(type.parts.front(), element));
      space.branches.push_back(std::move(longer));
    }
    return space;
  }

  static Space strings(const Column& column) {
    std::set<std::string> texts;
    for (const Column::Entry& it : column.tests)
      texts.insert(std::get<std::string>(as<Literal>(*it.pattern)->value));
    texts.insert(texts.empty() ? "" : *texts.rbegin() + "x");
    Space space;
    for (const std::string& text : texts) space.branches.push_back({{Literal{text}}});
    return space;
  }

  // Gives whether the guard compares two names of the type.
  bool add_guard_ends(const Expr& guard, const Scope& scope, const Type& type,
                      std::set<Integer>& ends) const {
    bool links = false;
    for (const Expr& part : guard.parts) links = add_guard_ends(part, scope, type, ends) || links;
    if (!is<Compare>(guard) || compared_type(guard, scope) != type) return links;
    for (const Expr& operand : guard.parts) {
      if (const auto* literal = as<Literal>(operand)) ends.insert(ordinal(*literal));
    }
    return is<Use>(guard.parts[0]) && is<Use>(guard.parts[1]) && guard.parts[0] != guard.parts[1];
  }

  Space numbers(const Type& type, const Column& column) {
    std::set<Integer> ends;
    for (const Column::Entry& it : column.tests) add_ends(*it.pattern, ends);
    bool is_linked = false;
    for (const Clause* it : column.readers) {
      const Scope scope = scope_of(case_.types, case_.subject, it->pattern);
      is_linked = add_guard_ends(*it->guard, scope, type, ends) || is_linked;
    }
    if (!is_linked) return literals(type, column, ends, 1);
    if (std::ranges::count(linked_, type, &Linked::type) == 0) linked_.push_back({type});
    Linked& linked = *std::ranges::find(linked_, type, &Linked::type);
    linked.ends.merge(ends);
    linked.positions += is_first_pass_ ? 1 : 0;
    return literals(type, column, linked.ends, linked.positions);
  }

  // Each end, and up to `spread` values of each gap that the ends leave.
  [[nodiscard]] Space literals(const Type& type, const Column& column, std::set<Integer> ends,
                               std::size_t spread) const {
    const Bounds bounds = bounds_of(type, dialect_);
    Space space;
    std::set<std::vector<bool>> seen;
    const auto offer = [&](Integer place) {
      const Value value{literal_at(place, type, dialect_).value()};
      std::vector<bool> matches;
      for (const Column::Entry& it : column.tests)
        matches.push_back(!reference::ways_to_match(*it.pattern, value, Choice::Commit).empty());
      if (seen.insert(matches).second || !column.readers.empty()) space.branches.push_back({value});
    };
    ends.insert(bounds.high + 1);
    Integer place = bounds.low;
    for (const Integer end : ends) {
      for (std::size_t taken = 0; taken < spread && place < end; ++place) {
        if (!literal_at(place, type, dialect_)) continue;
        offer(place);
        ++taken;
      }
      if (end <= bounds.high) offer(end);
      place = end + 1;
    }
    return space;
  }

  const Case& case_;
  const Dialect& dialect_;
  GuardReading guards_;
  std::vector<Linked> linked_;
  bool is_first_pass_ = true;
};

}  // namespace

void for_each_telling_value(const Case& test_case, const Dialect& dialect, GuardReading guards,
                            const std::function<void(const Value&)>& visit) {
  const Space space = SpaceBuilder(test_case, dialect, guards).build();
  if (space.size() > static_cast<double>(most_values))
    throw LimitReached(fmt::format("brute force needs more than {} values", most_values));
  Value value;
  space.each(value, [&] { visit(value); });
}

}  // namespace matchsmith::typed::oracles
