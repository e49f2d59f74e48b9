#include "generators/core/mutate/mutate.hpp"

#include <algorithm>
#include <unordered_map>

#include "generators/core/dense/program.hpp"
#include "generators/core/generate.hpp"
#include "generators/core/mutate/editor.hpp"
#include "generators/core/mutate/whole.hpp"
#include "generators/core/rewrite.hpp"

namespace matchsmith::core::generators {
namespace {

// Each input is run several times over, so more of them would slow the fuzzer down.
constexpr std::size_t most_mutant_inputs = 16;

bool has_rows(const Expr& expr) {
  return is<Case>(expr) || is<Match>(expr) || is<IfFi>(expr) || is<Test>(expr);
}

// Inputs and calls count on a function staying one.
bool is_replaceable(const Sites& sites, const Site& site) {
  const bool called = site.parent && site.child == 0 && is<Apply>(*sites.all()[*site.parent].expr);
  return !called && !is<Lambda>(*site.expr);
}

// `inputs`, and the `val`s of `program` that they need.
Program with_vals_needed(std::vector<ExprPtr> inputs, const Program& program) {
  Program part{{}, std::move(inputs)};
  std::unordered_set<Name> needed;
  const auto need = [&](const ExprPtr& expr) {
    for (Name& name : free_names_of(expr)) needed.insert(std::move(name));
  };
  std::ranges::for_each(part.inputs, need);
  const std::vector<const Val*> vals = vals_of(program);
  for (auto val = vals.rbegin(); val != vals.rend(); ++val) {
    if (!needed.contains((*val)->name)) continue;
    need((*val)->value);
    part.definitions.insert(part.definitions.begin(), **val);
  }
  return part;
}

// One program being changed, with material from `donor`.
class Mutation {
 public:
  Mutation(Program program, const Program& donor, Choices& choices)
      : program_(std::move(program)), donor_(donor), parts_(donor), choices_(choices) {}

  // `change` is one of the editor's methods that take a decision.
  void change_decision(ExprPtr (Editor::*change)(const ExprPtr&)) {
    const Sites sites(program_);
    const Site* site = pick_site(sites, [](const Site& it) { return has_rows(*it.expr); });
    if (site == nullptr) return change_expr();
    Editor editor(choices_, parts_, sites.scope_of(*site));
    replace(sites, *site, (editor.*change)(site->expr));
  }

  void change_expr() {
    const Sites sites(program_);
    const Site* site = pick_site(sites, [&](const Site& it) { return is_replaceable(sites, it); });
    if (site == nullptr) return;
    replace(sites, *site, Editor(choices_, parts_, sites.scope_of(*site)).edit_expr(site->expr));
  }

  // Two expressions that are nearly the same tempt a compiler to share them.
  void copy_neighbour() {
    const Sites sites(program_);
    const Site* site = pick_site(sites, [&](const Site& it) { return is_replaceable(sites, it); });
    if (site == nullptr) return;
    const Site* model = pick_site(sites, [&](const Site& it) {
      return it.definition == site->definition && it.parent && !children_of(*it.expr).empty();
    });
    if (model == nullptr) return;
    const ExprPtr twin = choices_.one_in(3) ? model->expr : with_one_name_changed(model->expr);
    if (model != site && !choices_.one_in(3)) return replace(sites, *site, twin);
    replace(sites, *model, make_construct("Both", {model->expr, twin}));
  }

  // Makes a result hold every local name, so that a wrong binding shows.
  void show_bindings() {
    const Sites sites(program_);
    const Site* site = pick_site(sites, [&](const Site& it) {
      if (!it.parent || it.child == 0 || !has_rows(*sites.all()[*it.parent].expr)) return false;
      return !it.bound.empty() && !has_rows(*it.expr);
    });
    if (site == nullptr) return;
    std::vector<ExprPtr> shown;
    for (const Name& name : site->bound) {
      if (name.text() != "_") shown.push_back(make_variable(name));
    }
    choices_.shuffle(shown);
    replace(sites, *site, make_construct("R" + std::to_string(choices_.between(10, 40)), shown));
  }

  void change_whole() {
    switch (choices_.below(3)) {
      case 0: return widen_constructor(program_, choices_);
      case 1: return reorder_definitions(program_, choices_);
      default: {
        const Sites sites(program_);
        const Site* site = pick_site(sites, [](const Site& it) { return it.parent.has_value(); });
        if (site != nullptr) extract_definition(program_, sites, *site, choices_);
      }
    }
  }

  void change_inputs() {
    std::vector<ExprPtr>& inputs = program_.inputs;
    const std::size_t kind = inputs.empty() ? 0 : choices_.weighted({3, 3, 1});
    if (kind == 1) return add_input(Editor(choices_, parts_).near_miss(choices_.pick(inputs)));
    if (kind == 2) return erase_one(inputs, choices_);
    const Sites sites(program_);
    const Site* site = pick_site(sites, [](const Site& it) { return has_rows(*it.expr); });
    if (site != nullptr) aim_at(*site->expr, site->definition);
  }

  // Gives the names of one expression that are spelled one way the spelling of another, so that
  // binders hide each other and uses are captured.
  void merge_names() {
    const Sites sites(program_);
    const Site* site = pick_site(sites, [](const Site& it) { return !it.bound.empty(); });
    if (site == nullptr) return;
    const Name from = choices_.pick(site->bound);
    const Name to = choices_.pick(sites.scope_of(*site));
    if (to.text() == "_") return;
    const Site& binder = sites.all()[*site->parent];
    Renaming merging;
    merging.variable = [&](Name& name) { name = name == from ? to : name; };
    sites.replace(program_, binder, renamed(Program{{}, {binder.expr}}, merging).inputs.front());
  }

  // Takes the inputs that use it too.
  void drop_definition() {
    std::vector<Definition>& definitions = program_.definitions;
    if (definitions.empty()) return;
    const auto dropped =
        definitions.begin() + static_cast<std::ptrdiff_t>(choices_.below(definitions.size()));
    if (const auto* val = std::get_if<Val>(&*dropped)) {
      if (vals_of(program_).size() == 1) return;
      std::erase_if(program_.inputs, [&](const ExprPtr& input) {
        return std::ranges::count(free_names_of(input), val->name) > 0;
      });
      definitions.erase(dropped);
    } else {
      // Declarations refer to each other.
      std::erase_if(definitions, [](const auto& it) { return std::holds_alternative<Data>(it); });
    }
  }

  // Adds one of the donor's inputs, and under new names the definitions that it needs.
  void borrow_definitions() {
    if (donor_.inputs.empty()) return;
    Program borrowed = apart_from_own(with_vals_needed({choices_.pick(donor_.inputs)}, donor_));
    std::ranges::move(borrowed.definitions, std::back_inserter(program_.definitions));
    add_input(borrowed.inputs.front());
  }

  // Passes what one of the donor's inputs passes last to one of our own functions.
  void borrow_argument() {
    if (donor_.inputs.empty() || program_.inputs.empty()) return;
    const auto* theirs = as<Apply>(*choices_.pick(donor_.inputs));
    const auto* ours = as<Apply>(*choices_.pick(program_.inputs));
    if (theirs == nullptr || ours == nullptr) return;
    add_input(make_expr(Apply{ours->function, theirs->argument}));
  }

  Program finish() { return with_names_bound(std::move(program_), choices_); }

 private:
  const Site* pick_site(const Sites& sites, const std::function<bool(const Site&)>& is_wanted) {
    std::vector<const Site*> wanted;
    for (const Site& site : sites.all()) {
      if (is_wanted(site)) wanted.push_back(&site);
    }
    return wanted.empty() ? nullptr : choices_.pick(wanted);
  }

  void replace(const Sites& sites, const Site& site, const ExprPtr& replacement) {
    sites.replace(program_, site, replacement);
    if (has_rows(*replacement) && !choices_.one_in(3)) aim_at(*replacement, site.definition);
  }

  // One use of a name becomes another that the expression has.
  ExprPtr with_one_name_changed(const ExprPtr& expr) {
    Program alone{{Val{Name("it"), expr}}, {}};
    const Sites sites(alone);
    const Site* use = pick_site(sites, [](const Site& it) { return is<Variable>(*it.expr); });
    if (use == nullptr) return Editor(choices_, parts_).near_miss(expr);
    std::vector<Name> names = sites.scope_of(*use);
    for (Name& name : free_names_of(expr)) names.push_back(std::move(name));
    std::erase(names, Name("_"));
    std::erase(names, as<Variable>(*use->expr)->name);
    if (!names.empty()) sites.replace(alone, *use, make_variable(choices_.pick(names)));
    return vals_of(alone).front()->value;
  }

  void aim_at(const Expr& decision, std::size_t definition) {
    const Val& function = std::get<Val>(program_.definitions[definition]);
    add_input(Editor(choices_, parts_).call_of(function, decision, program_.inputs));
  }

  void add_input(const ExprPtr& input) {
    std::vector<ExprPtr>& inputs = program_.inputs;
    if (std::ranges::count(inputs, input) > 0) return;
    if (inputs.size() >= most_mutant_inputs) erase_one(inputs, choices_);
    inputs.push_back(input);
  }

  [[nodiscard]] Program apart_from_own(Program borrowed) const {
    std::unordered_set<Name> taken = all_names(program_);
    taken.merge(all_names(borrowed));
    std::unordered_map<Name, Name> fresh;
    std::size_t next = 0;
    for (const Val* val : vals_of(borrowed)) {
      Name name = val->name;
      while (taken.contains(name)) name = Name("d" + std::to_string(next++));
      fresh.emplace(val->name, name);
    }
    Renaming apart;
    apart.variable = [&](Name& name) { name = fresh.contains(name) ? fresh.at(name) : name; };
    return renamed(std::move(borrowed), apart);
  }

  Program program_;
  const Program& donor_;
  Parts parts_;
  Choices& choices_;
};

}  // namespace

Program mutate(const Program& program, Choices& choices) {
  if (vals_of(program).empty() || choices.percent(2)) return fresh_program(choices);
  if (choices.percent(4)) return cross_over(program, fresh_program(choices), choices);
  Mutation mutation(program, program, choices);
  do {
    switch (choices.weighted({24, 10, 6, 2, 4, 3, 4, 1})) {
      case 0: mutation.change_decision(&Editor::edit_rows); break;
      case 1: mutation.change_expr(); break;
      case 2: mutation.change_inputs(); break;
      case 3: mutation.merge_names(); break;
      case 4: mutation.copy_neighbour(); break;
      case 5: mutation.show_bindings(); break;
      case 6: mutation.change_whole(); break;
      default: mutation.drop_definition();
    }
  } while (choices.one_in(4));
  return mutation.finish();
}

Program cross_over(const Program& program, const Program& other, Choices& choices) {
  Mutation mutation(program, other, choices);
  do {
    switch (choices.weighted({5, 2, 2, 1})) {
      case 0: mutation.change_decision(&Editor::add_row); break;
      case 1: mutation.change_expr(); break;
      case 2: mutation.borrow_definitions(); break;
      default: mutation.borrow_argument();
    }
  } while (choices.one_in(3));
  return mutation.finish();
}

Program focus(const Program& program, Choices& choices) {
  if (program.inputs.empty()) return program;
  const std::vector<Name> called = free_names_of(choices.pick(program.inputs));
  std::vector<ExprPtr> inputs;
  std::ranges::copy_if(program.inputs, std::back_inserter(inputs),
                       [&](const ExprPtr& it) { return free_names_of(it) == called; });
  Program part = with_vals_needed(std::move(inputs), program);
  std::ranges::copy_if(program.definitions,
                       std::inserter(part.definitions, part.definitions.begin()),
                       [](const Definition& it) { return std::holds_alternative<Data>(it); });
  return part;
}

Program fresh_program(Choices& choices) {
  if (choices.one_in(2)) return dense::random_program(choices);
  return generate(choices, {.invalid_percent = 0, .size = choices.between(2, 12)}).program;
}

Program aim_again(const Program& program, std::size_t count, Choices& choices) {
  Mutation mutation(program, program, choices);
  while (count-- > 0) mutation.change_inputs();
  return mutation.finish();
}

Program trim(const Program& program, Choices& choices) {
  Program fewer = program;
  for (std::size_t count = (fewer.inputs.size() + 1) / 3; count > 0; --count) {
    erase_one(fewer.inputs, choices);
  }
  Mutation mutation(std::move(fewer), program, choices);
  mutation.change_decision(&Editor::drop_row);
  mutation.drop_definition();
  return mutation.finish();
}

}  // namespace matchsmith::core::generators
