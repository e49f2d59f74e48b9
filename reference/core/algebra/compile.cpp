#include "reference/core/algebra/compile.hpp"

#include <algorithm>

#include "reference/core/algebra/normal_forms.hpp"
#include "reference/core/algebra/reduction.hpp"
#include "reference/core/free_names.hpp"
#include "reference/core/fresh_names.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference::algebra {
namespace {

constexpr std::uint64_t max_steps = 1'000'000;

// One conjunct for each scrutinee. `bindings` is the substitution that the body still awaits.
struct Row {
  std::vector<const Conjunct*> patterns;
  Substitution bindings;
  ExprPtr body;
};

// The multi-column case expression of §6.1, less its default clause, which never changes.
struct Input {
  std::vector<Name> scrutinees;
  std::vector<Row> rows;
};

template <class Item>
std::vector<Item> replacing_column(std::vector<Item> items, std::size_t column,
                                   const std::vector<Item>& at_the_front) {
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(column));
  items.insert(items.begin(), at_the_front.begin(), at_the_front.end());
  return items;
}

// {x₁, …, xₖ} & ¬{}
bool is_variable_pattern(const Conjunct* conjunct) {
  return is<Negative>(*conjunct) && *as<Negative>(*conjunct) == Negative{};
}

// head(K̄)
void add_heads(const Conjunct& conjunct, Heads& heads) {
  visit_cases(
      conjunct.form, [&](const Positive& positive) { heads.insert(positive.constructor); },
      [&](const Negative& negative) {
        heads.insert(negative.excluded.begin(), negative.excluded.end());
        heads.insert(negative.required.begin(), negative.required.end());
      },
      [](const Absurd&) {});
}

bool admits(const Negative& negative, const Head& head) {
  const auto covers_head = [&](const Head& other) { return covers(other, head); };
  return std::none_of(negative.excluded.begin(), negative.excluded.end(), covers_head) &&
         std::all_of(negative.required.begin(), negative.required.end(), covers_head);
}

bool may_bind(const ExprPtr& e, Budget& budget) {
  budget.spend();
  if (!is<Construct>(*e) && !is<Apply>(*e)) return !is<Variable>(*e) && !is<Constant>(*e);
  bool found = false;
  for_each_child(*e, [&](const ExprPtr& part) { found = found || may_bind(part, budget); });
  return found;
}

// e σ. Where e has binders of its own, `let` stands for σ, so that they capture nothing. A name of
// the source can only be the first scrutinee, and σ holds its mappings before all others.
ExprPtr with_bindings(const ExprPtr& body, const Substitution& bindings, Budget& budget) {
  if (!may_bind(body, budget)) return substitute(body, bindings);
  ExprPtr result = body;
  for (auto mapping = bindings.rbegin(); mapping != bindings.rend(); ++mapping) {
    result = make_expr(Let{mapping->first, mapping->second, result, {}});
  }
  return result;
}

class MatrixCompiler {
 public:
  MatrixCompiler(ExprPtr default_body, FreshNames& fresh, Budget& budget)
      : default_body_(std::move(default_body)), fresh_(fresh), budget_(budget) {}

  ExprPtr compile(const Input& input) {
    ensure_stack();
    // Default
    if (input.rows.empty()) return default_body_;

    const Row& first = input.rows.front();
    const auto column =
        std::find_if_not(first.patterns.begin(), first.patterns.end(), is_variable_pattern);
    if (column == first.patterns.end()) return simple(first, input.scrutinees);
    return branch(static_cast<std::size_t>(column - first.patterns.begin()), input);
  }

 private:
  // Simple
  ExprPtr simple(const Row& row, const std::vector<Name>& scrutinees) {
    Substitution bindings = row.bindings;
    for (std::size_t i = 0; i < scrutinees.size(); ++i) {
      bind(*row.patterns[i], scrutinees[i], bindings);
    }
    return with_bindings(row.body, bindings, budget_);
  }

  // Branch (§6.2)
  ExprPtr branch(std::size_t column, const Input& input) {
    Heads heads;
    for (const Row& row : input.rows) add_heads(*row.patterns[column], heads);
    std::vector<Arm> arms;
    for (const Head& head : disjoint_pieces(heads, budget_)) {
      std::vector<Name> fields;
      const auto* constructor = std::get_if<Constructor>(&head);
      while (constructor != nullptr && fields.size() < constructor->arity) {
        fields.push_back(fresh_.next());
      }
      arms.push_back(
          {arm_head(head, fields), compile(specialize(column, head, fields, input)), {}});
    }
    ExprPtr otherwise = compile(default_subproblem(column, input));
    // The paper expects a head here, but `absurd` has none.
    if (arms.empty()) return otherwise;
    return make_expr(Test{{input.scrutinees[column], {}}, std::move(arms), std::move(otherwise)});
  }

  // 𝒮 (§6.2.1)
  Input specialize(std::size_t column, const Head& head, const std::vector<Name>& fields,
                   const Input& input) {
    Input output{replacing_column(input.scrutinees, column, fields), {}};
    for (const Row& row : input.rows) {
      budget_.spend();
      visit_cases(
          row.patterns[column]->form,
          [&](const Positive& positive) {  // 2(a)
            if (Head(positive.constructor) != head) return;
            std::vector<const Conjunct*> parts;
            for (const Conjunct& field : positive.fields) parts.push_back(&field);
            output.rows.push_back(advanced(row, column, parts, input));
          },
          [&](const Negative& negative) {  // 2(b)
            budget_.spend(negative.excluded.size());
            if (!admits(negative, head)) return;
            output.rows.push_back(advanced(row, column, std::vector(fields.size(), &any_), input));
          },
          [](const Absurd&) {});
    }
    return output;
  }

  // 𝒟 (§6.2.2)
  Input default_subproblem(std::size_t column, const Input& input) {
    Input output{replacing_column(input.scrutinees, column, {}), {}};
    for (const Row& row : input.rows) {
      budget_.spend();
      const auto* negative = as<Negative>(*row.patterns[column]);
      if (negative != nullptr && negative->required.empty()) {  // 2(a)
        output.rows.push_back(advanced(row, column, {}, input));
      }
    }
    return output;
  }

  // The row with `parts` in place of its pattern in the column, whose names it binds.
  Row advanced(const Row& row, std::size_t column, const std::vector<const Conjunct*>& parts,
               const Input& input) {
    budget_.spend(row.patterns.size() + row.bindings.size());
    Row result{replacing_column(row.patterns, column, parts), row.bindings, row.body};
    bind(*row.patterns[column], input.scrutinees[column], result.bindings);
    return result;
  }

  static void bind(const Conjunct& conjunct, const Name& scrutinee, Substitution& bindings) {
    for (const Name& name : conjunct.names) bindings.emplace_back(name, make_variable(scrutinee));
  }

  static Arm::Head arm_head(const Head& head, const std::vector<Name>& fields) {
    const PatternPtr pattern = pattern_of(head);
    if (const auto* range = as<Range>(*pattern)) return *range;
    if (const auto* literal = as<Constant>(*pattern)) return *literal;
    return ArmConstructor{std::get<Constructor>(head).name, fields};
  }

  const Conjunct any_{{}, Negative{}};
  ExprPtr default_body_;
  FreshNames& fresh_;
  Budget& budget_;
};

ExprPtr compile_match(const Match& match, FreshNames& fresh, Budget& budget) {
  const auto* variable = as<Variable>(*match.scrutinee);
  const bool named = variable != nullptr && variable->name.text() != "fail";
  const Name scrutinee = named ? variable->name : fresh.next();

  // Only the first column holds disjunctions, so rule 2(c) is applied once, here.
  std::vector<std::vector<Conjunct>> patterns;
  patterns.reserve(match.clauses.size());
  Input input{{scrutinee}, {}};
  for (const Clause& clause : match.clauses) {
    for (const Conjunct& conjunct : patterns.emplace_back(normalize(clause.pattern, budget))) {
      input.rows.push_back({{&conjunct}, {}, clause.body});
    }
  }
  const ExprPtr failure = make_expr(Test{{scrutinee, {}}, {}, {}});
  ExprPtr tree =
      MatrixCompiler(match.fallback ? match.fallback->body : failure, fresh, budget).compile(input);
  return named ? tree : make_expr(Let{scrutinee, match.scrutinee, tree, {}});
}

// A guard waits for every name that it mentions, so a tree must mention all that its match did,
// though it may have dropped the scrutinee or a dead body. `let _ = \_. x` does nothing else.
ExprPtr keeping_names(const Expr& match, ExprPtr tree, FreshNames& fresh, Budget& budget) {
  for_each_expr(tree, [&](const ExprPtr&) { budget.spend(); });
  const Names kept = free_names(*tree);
  for (const Name& name : free_names(match)) {
    if (kept.contains(name)) continue;
    const ExprPtr mention = make_expr(Lambda{fresh.next(), make_variable(name)});
    tree = make_expr(Let{fresh.next(), mention, tree, {}});
  }
  return tree;
}

}  // namespace

Program compile(const Program& program) {
  FreshNames fresh(program);
  Budget budget(max_steps, "the algebra's compiler");
  const ExprMap everywhere = [&](const ExprPtr& expr) {
    ExprPtr inside = map_children(expr, everywhere);
    const auto* match = as<Match>(*inside);
    if (match == nullptr) return inside;
    return keeping_names(*inside, compile_match(*match, fresh, budget), fresh, budget);
  };
  Program tree = map_children(program, everywhere);
  // Later passes walk every copy of a shared body.
  for_each_expr(tree, [&](const ExprPtr&) { budget.spend(); });
  return tree;
}

}  // namespace matchsmith::core::reference::algebra
