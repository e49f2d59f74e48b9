#include "generators/typed/reduce.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "generators/typed/clause_edits.hpp"
#include "generators/typed/generate.hpp"
#include "generators/typed/retype.hpp"
#include "syntax/typed/printer.hpp"
#include "syntax/typed/rename.hpp"
#include "syntax/typed/trusted/features.hpp"
#include "syntax/typed/trusted/inhabitants.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::typed::generators {
namespace {

// Clears away what an edit has left hanging.
void tidy(Case& test_case) {
  for (Clause& clause : test_case.clauses) drop_lost_names(clause, test_case);
  drop_unused(test_case);
  if (!fits_context(test_case)) test_case.context = Context::Expression;
}

Edits tidied(Edits edits, Case& test_case) {
  for (std::function<void()>& edit : edits) {
    edit = [&test_case, made = std::move(edit)] {
      made();
      tidy(test_case);
    };
  }
  return edits;
}

void add_value_edits(Value& value, const Type& type, const Declarations& types, Edits& edits) {
  edits.emplace_back(
      [&value, type, &types] { value = Inhabitants(types).simplest(type).value_or(value); });
  if (is<List>(value)) add_removals(value.parts, 0, edits);
  for (std::size_t i = 0; is<Map>(value) && i < value.parts.size(); ++i) {
    edits.emplace_back([&value, i] {
      erase_at(std::get<Map>(value.form).keys, i);
      erase_at(value.parts, i);
    });
  }
  const std::vector<Type> parts = part_types(types, type, pattern_of(value)).value();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i] == type) edits.emplace_back([&value, i] { value = Value(value.parts[i]); });
    add_value_edits(value.parts[i], parts[i], types, edits);
  }
}

std::vector<Literal> simpler_than(const Literal& literal) {
  using All = std::vector<Literal>;
  return visit_cases(
      literal.value, [](const OneOf<bool, Null> auto&) { return All{}; },
      [](Integer it) {
        return All{{Integer{0}}, {Integer{1}}, {Integer{-1}}, {it / 1000}, {it / 10}};
      },
      [](Character) {
        return All{{Character{'a'}}, {Character{'b'}}};
      },
      [](const std::string&) {
        return All{{std::string()}, {std::string("a")}, {std::string("b")}};
      },
      [](Float) {
        return All{{Float{0}}, {Float{1}}};
      },
      [](const Bits& it) {
        const std::size_t size = it.digits.size();
        return All{{Bits{it.digits.substr(0, size / 2)}},
                   {Bits{it.digits.substr(0, size - 8)}},
                   {Bits{it.digits.substr(0, size - 1)}}};
      });
}

// A prefix, and a literal that is a type, change with the equal literals.
void replace_literal(Case& test_case, const Literal& old, const Literal& simpler) {
  each_literal(test_case, [&](Literal& it) { it = it == old ? simpler : it; });
  each_node(test_case.subject, [&](Type& it) {
    if (it == Type{LiteralType{old}}) it = {LiteralType{simpler}};
  });
  for (Clause& clause : test_case.clauses) {
    each_node(clause.pattern, [&](Pattern& it) {
      if (is<Prefix>(it) && Literal{as<Prefix>(it)->text} == old)
        it.form = Prefix{std::get<std::string>(simpler.value)};
    });
  }
}

// Equal literals change together, and all integers can move together, so that rows still collide.
void add_literal_edits(Case& test_case, Edits& edits) {
  std::vector<Literal> seen;
  each_literal(test_case, [&](const Literal& old) {
    if (std::ranges::count(seen, old) > 0) return;
    seen.push_back(old);
    for (const Literal& simpler : simpler_than(old))
      edits.emplace_back([&test_case, old, simpler] { replace_literal(test_case, old, simpler); });
    if (!std::holds_alternative<Integer>(old.value)) return;
    edits.emplace_back([&test_case, shift = ordinal(old)] {
      each_literal(test_case, [&](Literal& it) {
        if (auto* number = std::get_if<Integer>(&it.value)) *number -= shift;
      });
    });
  });
}

// One constant stands for all of a guard's tests, so that only its connectives are left.
void add_guard_leaps(Case& test_case, Edits& edits) {
  for (Clause& clause : test_case.clauses) {
    for (const bool truth : {true, false}) {
      if (!clause.guard || test_case.constants.empty()) continue;
      edits.emplace_back([&test_case, &clause, truth] {
        const Name name(truth ? "yes" : "no");
        each_node(*clause.guard, [&](Expr& it) {
          if (is<Compare>(it) || is<Matches>(it)) it = {Use{name}};
        });
        if (std::ranges::count(test_case.constants, name, &Constant::name) == 0)
          test_case.constants.push_back({name, {BoolType{}}, {Literal{truth}}});
      });
    }
  }
}

void renumber(std::vector<Clause>& clauses) {
  std::map<Label, Label> labels;
  for (Clause& clause : clauses) {
    const Label next{static_cast<std::int32_t>(labels.size() + 1)};
    clause.label = labels.try_emplace(clause.label, next).first->second;
  }
}

// A failure seldom needs more than one input, so the inputs go first.
Edits input_edits(Case& test_case) {
  Edits edits{[&test_case] { test_case.inputs.clear(); }};
  for (const Input& input : test_case.inputs)
    edits.emplace_back([&test_case, &input] { test_case.inputs = {Input(input)}; });
  return edits;
}

// Features and names count as some characters, so that `bool` is shorter than `int`, and `_` than
// `a`. Labels break ties. An ill-typed case is longer than any other.
std::size_t length_of(const Case& test_case, const CaseTest& is_well_typed) {
  if (test_case.clauses.empty() || !is_well_typed(test_case)) return SIZE_MAX;
  constexpr std::size_t character = 1 << 16;
  constexpr std::size_t feature = 12;
  std::size_t length = print(test_case).size() + feature * features_of(test_case, {}).size();
  for (const Clause& clause : test_case.clauses) length += sure_names(clause.pattern).size();
  length *= character;
  for (const Clause& clause : test_case.clauses) length += static_cast<std::size_t>(clause.label);
  return length;
}

// The leaves, names and or-patterns, which no change of a type should lose unasked.
std::size_t tests_in(const Pattern& pattern) {
  std::size_t count =
      is<Bind>(pattern) || is<Or>(pattern) || (pattern.parts.empty() && !is<Wildcard>(pattern)) ? 1
                                                                                                : 0;
  for (const Pattern& part : pattern.parts) count += tests_in(part);
  return count;
}

std::vector<std::size_t> extent_of(const Case& test_case) {
  std::vector<std::size_t> counts{test_case.inputs.size()};
  for (const Clause& clause : test_case.clauses) counts.push_back(tests_in(clause.pattern));
  return counts;
}

// The edits of declarations follow `of_types`.
void make_type_edit(Case& test_case, const Edits& of_types, std::size_t index) {
  if (index < of_types.size()) {
    of_types[index]();
  } else {
    Edits of_declarations;
    add_edits_of_declarations(test_case, of_declarations);
    of_declarations[index - of_types.size()]();
  }
  tidy(test_case);
}

// Drops at once all of the types that no pattern looks at. A compiler may take seconds to start, so
// a step that does the work of ten is worth trying. It goes round the edits until each has failed
// on the case as it stands. Every leap does this, so edits are listed no more often than need be.
void prune(Case& test_case, const CaseTest& is_well_typed) {
  std::size_t length = length_of(test_case, is_well_typed);
  if (length == SIZE_MAX) return;
  const std::vector<std::size_t> extent = extent_of(test_case);
  Case candidate = test_case;
  Edits of_types;
  std::size_t count = 0;
  const auto list_edits = [&] {
    Edits of_declarations;
    of_types.clear();
    add_edits_of_used_types(candidate, of_types);
    add_edits_of_declarations(candidate, of_declarations);
    count = of_types.size() + of_declarations.size();
  };
  list_edits();
  for (std::size_t next = 0, failed = 0; failed < count;) {
    if (next >= count) next = 0;
    make_type_edit(candidate, of_types, next);
    const std::size_t own =
        extent_of(candidate) == extent ? length_of(candidate, is_well_typed) : SIZE_MAX;
    if (own < length) {
      test_case = candidate;
      length = own;
      failed = 0;
      list_edits();
    } else {
      candidate = test_case;
      ++next;
      ++failed;
    }
  }
}

// Keeps one clause or two, with and without the names that they show.
void add_leaps(Case& test_case, const CaseTest& is_well_typed, Edits& edits) {
  constexpr std::size_t few = 8;
  const std::vector<Clause>& clauses = test_case.clauses;
  const std::size_t count = clauses.size();
  for (std::size_t first = 0; first < count; ++first) {
    for (std::size_t second = first; second < count; ++second) {
      if (count > few && second != first && second + 1 != count) continue;
      for (const bool shows : {false, true}) {
        if (shows && clauses[first].shown.empty() && clauses[second].shown.empty()) continue;
        edits.emplace_back([&test_case, &is_well_typed, first, second, shows] {
          std::vector<Clause> kept{test_case.clauses[first]};
          if (second != first) kept.push_back(test_case.clauses[second]);
          for (Clause& clause : kept) {
            if (!shows) clause.shown.clear();
          }
          renumber(kept);
          test_case.clauses = std::move(kept);
          tidy(test_case);
          prune(test_case, is_well_typed);
        });
      }
    }
  }
}

Edits edits_of(Case& test_case, const CaseTest& is_well_typed) {
  Edits edits = input_edits(test_case);
  add_cuts(test_case.inputs, 0, edits);
  std::vector<Clause>& clauses = test_case.clauses;
  edits.emplace_back([&test_case] { test_case.context = Context::Expression; });
  edits.emplace_back([&test_case] {
    for (Declaration& type : test_case.types) type.has_null = false;
  });
  add_cuts(clauses, 1, edits);
  if (test_case.inputs.size() <= 1) add_leaps(test_case, is_well_typed, edits);
  edits.emplace_back([&] { prune(test_case, is_well_typed); });
  edits.emplace_back([&clauses] {
    for (Clause& clause : clauses) clause.shown.clear();
  });
  add_type_edits(test_case, edits);
  for (Clause& clause : clauses) add_clause_edits(clause, test_case, edits);
  add_guard_leaps(test_case, edits);
  for (Constant& it : test_case.constants)
    add_value_edits(it.value, it.type, test_case.types, edits);
  if (test_case.inputs.size() <= 2) {
    for (Input& input : test_case.inputs)
      add_value_edits(input.value, test_case.subject, test_case.types, edits);
    add_literal_edits(test_case, edits);
  }
  edits.emplace_back([&clauses] { renumber(clauses); });
  return tidied(std::move(edits), test_case);
}

}  // namespace

Case reduce(const Case& test_case, const CaseTest& is_well_typed, const CaseTest& still_fails) {
  Features allowed = features_of(test_case, {});
  allowed.insert({Feature::BoundaryIntegers, Feature::Tuples});
  if (allowed.contains(Feature::Characters)) allowed.insert(Feature::Integers);
  // Many edits lead to one case, and each trial may cost a compilation.
  std::set<std::string> tried;
  const auto passes = [&](const Case& candidate) {
    if (!std::ranges::includes(allowed, features_of(candidate, {}))) return false;
    const Case plain = renamed(candidate);
    return tried.insert(print(plain)).second && still_fails(plain);
  };
  Case start = test_case;
  for (Input& input : start.inputs) input.expectation.reset();
  const Case reduced = shrink(
      start, [&](Case& it) { return edits_of(it, is_well_typed); },
      [&](const Case& it) { return length_of(it, is_well_typed); }, passes);
  return reduced == start ? test_case : renamed(reduced);
}

}  // namespace matchsmith::typed::generators
