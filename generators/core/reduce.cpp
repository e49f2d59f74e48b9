#include "generators/core/reduce.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_set>

#include "generators/core/moves.hpp"
#include "generators/core/rewrite.hpp"

#include "syntax/limits.hpp"

namespace matchsmith::core::generators {
namespace {

// Thrown to leave every move at once. The best case so far stands.
struct OutOfAttempts {};

// Candidates that are not smaller, or were refused before, cost no attempt, but are not free.
constexpr std::size_t candidates_per_attempt = 8;
// New names may make other moves pay, and those may call for new names.
constexpr int naming_rounds = 3;

// Deletes runs of items, halving their length down to one. Keeps at least `fewest`.
template <class Item>
void delete_runs(std::vector<Item> items, std::size_t fewest,
                 const Offer<std::vector<Item>>& offer) {
  for (std::size_t run = items.size(); run > 0; run = run == 1 ? 0 : (run + 1) / 2) {
    for (std::size_t end = items.size(); end > 0;) {
      const std::size_t begin = end - std::min(run, end);
      if (items.size() - (end - begin) >= fewest) {
        std::vector<Item> rest = items;
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(begin),
                   rest.begin() + static_cast<std::ptrdiff_t>(end));
        if (offer(rest)) items = std::move(rest);
      }
      end = begin;
    }
  }
}

// An offer that also keeps `current` up to date.
template <class Value>
Offer<Value> keeping(Value& current, const Offer<Value>& offer) {
  return [&current, &offer](const Value& candidate) {
    ensure_stack();
    if (!offer(candidate)) return false;
    current = candidate;
    return true;
  };
}

// An offer of a part of `whole`. `part_of` gives a reference to that part in any copy.
template <class Part, class Whole, class PartOf>
Offer<Part> within(const Whole& whole, const Offer<Whole>& offer, PartOf part_of) {
  return [&whole, &offer, part_of](const Part& candidate) {
    Whole changed = whole;
    part_of(changed) = candidate;
    return offer(changed);
  };
}

void reduce_pattern(PatternPtr pattern, const Offer<PatternPtr>& outer) {
  ensure_stack();
  const Offer<PatternPtr> offer = keeping(pattern, outer);
  while (simplify(PatternPtr(pattern), offer)) continue;
  const std::vector<PatternPtr> parts = subpatterns_of(*pattern);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    reduce_pattern(parts[index], [&](const PatternPtr& part) {
      return offer(with_subpattern(pattern, index, part));
    });
  }
}

void reduce_guards(Guards guards, const Offer<Guards>& outer) {
  ensure_stack();
  const Offer<Guards> offer = keeping(guards, outer);
  delete_runs(guards, 0, offer);
  for (std::size_t index = 0; index < guards.size();) {
    const bool changed = simplify(Guard(guards[index]), [&](const Guards& replacement) {
      Guards spliced = guards;
      const auto place = spliced.erase(spliced.begin() + static_cast<std::ptrdiff_t>(index));
      spliced.insert(place, replacement.begin(), replacement.end());
      return offer(spliced);
    });
    if (changed) continue;
    for (const auto side : {&Choice::left, &Choice::right}) {
      if (!is<Choice>(guards[index])) break;
      reduce_guards(as<Choice>(guards[index])->*side,
                    within<Guards>(guards, offer, [=](Guards& all) -> Guards& {
                      return std::get<Choice>(all[index].form).*side;
                    }));
    }
    ++index;
  }
}

void reduce_row(Clause clause, const Offer<Clause>& outer) {
  const Offer<Clause> offer = keeping(clause, outer);
  reduce_pattern(clause.pattern, [&](const PatternPtr& pattern) {
    // A name that loses its binder gives way to a constant.
    std::vector<Name> lost = binders_of(clause.pattern);
    const std::vector<Name> names = binders_of(pattern);
    const std::unordered_set<Name> kept(names.begin(), names.end());
    std::erase_if(lost, [&](const Name& name) { return kept.contains(name); });
    return offer({pattern, substitute(clause.body, lost, make_construct("A")), {}});
  });
}

void reduce_row(Branch branch, const Offer<Branch>& outer) {
  const Offer<Branch> offer = keeping(branch, outer);
  reduce_guards(branch.guards, within<Guards>(branch, offer, std::mem_fn(&Branch::guards)));
  delete_runs<Name>(branch.names, 0, [&](const std::vector<Name>& names) {
    const std::unordered_set<Name> kept(names.begin(), names.end());
    std::vector<Name> lost = branch.names;
    std::erase_if(lost, [&](const Name& name) { return kept.contains(name); });
    const auto offer_with = [&](std::string_view constant) {
      const ExprMap fix = [&](const ExprPtr& expr) {
        return substitute(expr, lost, make_construct(constant));
      };
      return offer({names, map_children(branch.guards, fix), fix(branch.body), {}});
    };
    return offer_with("A") || offer_with("B") || offer({names, branch.guards, branch.body, {}});
  });
}

void reduce_row(const Arm& /*arm*/, const Offer<Arm>& /*offer*/) {}

enum class Stage { DeleteRows, SimplifyRows };

template <class Form, class Row>
void reduce_rows(const ExprPtr& expr, std::vector<Row> Form::*member, std::size_t fewest,
                 Stage stage, const Offer<ExprPtr>& outer) {
  if (!is<Form>(*expr)) return;
  Form form = *as<Form>(*expr);
  std::vector<Row> rows = form.*member;
  const Offer<std::vector<Row>> wrap = [&](const std::vector<Row>& candidate) {
    form.*member = candidate;
    return outer(make_expr(form));
  };
  const Offer<std::vector<Row>> offer = keeping(rows, wrap);
  if (stage == Stage::DeleteRows) return delete_runs(rows, fewest, offer);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    reduce_row(rows[index],
               within<Row>(rows, offer, [=](std::vector<Row>& all) -> Row& { return all[index]; }));
  }
}

void reduce_rows(const ExprPtr& expr, Stage stage, const Offer<ExprPtr>& offer) {
  const auto* match = as<Match>(*expr);
  const std::size_t fewest_in_match = match != nullptr && match->fallback ? 0 : 1;
  reduce_rows(expr, &Case::clauses, 1, stage, offer);
  reduce_rows(expr, &Match::clauses, fewest_in_match, stage, offer);
  reduce_rows(expr, &IfFi::branches, 0, stage, offer);
  reduce_rows(expr, &Test::arms, 0, stage, offer);
}

// `stand_ins` holds `constants` constants, and then the names bound most recently.
void reduce_expr(ExprPtr expr, const std::vector<ExprPtr>& stand_ins, std::size_t constants,
                 const Offer<ExprPtr>& outer) {
  constexpr std::size_t most_names = 3;
  ensure_stack();
  const Offer<ExprPtr> offer = keeping(expr, outer);
  do {
    reduce_rows(ExprPtr(expr), Stage::DeleteRows, offer);
  } while (simplify(ExprPtr(expr), stand_ins, offer));
  reduce_rows(ExprPtr(expr), Stage::SimplifyRows, offer);
  const std::vector<Child> children = children_of(*expr);
  for (std::size_t index = children.size(); index-- > 0;) {
    std::vector<ExprPtr> inner = stand_ins;
    for (const Name& name : children[index].bound) {
      if (inner.size() == constants + most_names)
        inner.erase(inner.begin() + static_cast<std::ptrdiff_t>(constants));
      inner.push_back(make_variable(name));
    }
    reduce_expr(children[index].expr, inner, constants,
                [&](const ExprPtr& child) { return offer(with_child(expr, index, child)); });
  }
}

class Reducer {
 public:
  Reducer(TestCase test_case, const std::function<bool(const TestCase&)>& still_fails,
          const ReduceOptions& options)
      : best_(std::move(test_case)),
        still_fails_(still_fails),
        attempts_left_(options.max_attempts),
        candidates_left_(std::min(options.max_attempts, SIZE_MAX / candidates_per_attempt) *
                         candidates_per_attempt),
        size_(size_of(best_)) {}

  TestCase run() {
    try {
      for (int round = 0; round < naming_rounds; ++round) {
        const Size before = size_;
        while (pass()) continue;
        shorten_names(best_.program,
                      [&](const Program& it) { return consider(with(it), Rule::AnySize); });
        if (size_ == before) break;
      }
    } catch (const OutOfAttempts&) {
    }
    return std::move(best_);
  }

 private:
  // Every move but renaming makes this smaller, so the passes end.
  using Size = std::tuple<std::size_t, std::size_t, std::string>;
  enum class Rule { Smaller, AnySize };

  static Size size_of(const TestCase& test_case) {
    std::string text = print(test_case);
    return {weight_of(test_case.program), text.size(), std::move(text)};
  }

  [[nodiscard]] TestCase with(const Program& program) const {
    return {program, best_.expectations, best_.error, best_.choice, best_.refutes};
  }

  bool consider(TestCase candidate, Rule rule) {
    if (attempts_left_ == 0 || candidates_left_-- == 0) throw OutOfAttempts{};
    if (rule == Rule::Smaller && weight_of(candidate.program) > std::get<0>(size_)) return false;
    Size size = size_of(candidate);
    if (rule == Rule::Smaller && size >= size_) return false;
    const std::size_t fingerprint = Name(std::get<std::string>(size)).hash();
    if (refused_.contains(fingerprint)) return false;
    --attempts_left_;
    if (!still_fails_(candidate)) {
      refused_.insert(fingerprint);
      return false;
    }
    best_ = std::move(candidate);
    size_ = std::move(size);
    return true;
  }

  // Says whether anything changed.
  bool pass() {
    const Size before = size_;
    const Offer<Program> offer = [&](const Program& it) {
      return consider(with(it), Rule::Smaller);
    };
    const Program& program = best_.program;
    delete_inputs();
    delete_runs(
        program.definitions, 0,
        within<std::vector<Definition>>(program, offer, std::mem_fn(&Program::definitions)));
    for (std::size_t index = program.definitions.size(); index-- > 0;)
      reduce_definition(index, offer);
    for (std::size_t index = 0; index < program.inputs.size(); ++index) {
      reduce_root(program.inputs[index],
                  within<ExprPtr>(program, offer,
                                  [=](Program& it) -> ExprPtr& { return it.inputs[index]; }));
    }
    // These cost more for each gain, so they wait until the others have nothing left to take.
    if (size_ == before) {
      while (simplify_definitions(Program(program), offer)) continue;
      while (simplify_constructors(Program(program), offer)) continue;
    }
    return size_ != before;
  }

  void delete_inputs() {
    const TestCase original = best_;
    std::vector<std::size_t> all(original.program.inputs.size());
    for (std::size_t index = 0; index < all.size(); ++index) all[index] = index;
    delete_runs<std::size_t>(all, 0, [&](const std::vector<std::size_t>& kept) {
      TestCase candidate = original;
      candidate.program.inputs.clear();
      candidate.expectations.clear();
      for (const std::size_t index : kept) {
        candidate.program.inputs.push_back(original.program.inputs[index]);
        if (index < original.expectations.size())
          candidate.expectations.push_back(original.expectations[index]);
      }
      return consider(std::move(candidate), Rule::Smaller);
    });
  }

  void reduce_definition(std::size_t index, const Offer<Program>& offer) {
    const Program& program = best_.program;
    if (const auto* val = std::get_if<Val>(&program.definitions[index])) {
      return reduce_root(val->value, within<ExprPtr>(program, offer, [=](Program& it) -> ExprPtr& {
                           return std::get<Val>(it.definitions[index]).value;
                         }));
    }
    using Constructors = std::vector<DataConstructor>;
    delete_runs(std::get<Data>(program.definitions[index]).constructors, 0,
                within<Constructors>(program, offer, [=](Program& it) -> Constructors& {
                  return std::get<Data>(it.definitions[index]).constructors;
                }));
  }

  void reduce_root(const ExprPtr& root, const Offer<ExprPtr>& offer) const {
    constexpr std::size_t most_stand_ins = 8;
    std::vector<ExprPtr> stand_ins{make_construct("A"), make_construct("B"),
                                   make_variable(Name("fail"))};
    for (const ExprPtr& constant : constants_of(best_.program)) {
      const bool known = std::ranges::count(stand_ins, constant) > 0;
      if (!known && stand_ins.size() < most_stand_ins) stand_ins.push_back(constant);
    }
    reduce_expr(root, stand_ins, stand_ins.size(), offer);
  }

  TestCase best_;
  const std::function<bool(const TestCase&)>& still_fails_;
  std::size_t attempts_left_;
  std::size_t candidates_left_;
  Size size_;
  std::unordered_set<std::size_t> refused_;
};

}  // namespace

TestCase reduce(TestCase test_case, const std::function<bool(const TestCase&)>& still_fails,
                const ReduceOptions& options) {
  return Reducer(std::move(test_case), still_fails, options).run();
}

}  // namespace matchsmith::core::generators
