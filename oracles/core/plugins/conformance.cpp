#include "oracles/core/plugins/conformance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "oracles/core/plugins/solving.hpp"
#include "reference/core/check.hpp"
#include "reference/core/free_names.hpp"
#include "syntax/core/profiles/dtran.hpp"
#include "syntax/core/profiles/type_check.hpp"
#include "syntax/core/trusted/predefined.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::oracles {
namespace {

using reference::Names;

constexpr std::int64_t largest_plain_integer = 1000;

std::optional<Feature> feature_of_predefined(const Name& name) {
  const std::optional<Predefined> function = predefined_named(name);
  if (function == Predefined::Fail) return Feature::Failure;
  if (function == Predefined::Print) return Feature::Print;
  return function ? std::optional(Feature::Arithmetic) : std::nullopt;
}

bool is_unusual(const std::string& name) {
  constexpr auto words = std::to_array<std::string_view>(
      {"not", "default", "absurd", "match", "test", "join", "jump", "data", "unit"});
  const std::size_t letters = name.find_first_not_of("abcdefghijklmnopqrstuvwxyz");
  if (letters == std::string::npos) return std::ranges::count(words, name) > 0;
  if (letters == 0 || name.find_first_not_of("0123456789", letters) != std::string::npos)
    return true;
  // A compiler might make up `x1`. The generator's fifth function is `f1`.
  return letters == 1 && std::string_view("fghk").find(name.front()) == std::string_view::npos;
}

std::size_t parameters_of(const Expr& value) {
  std::size_t count = 0;
  for (const auto* it = as<Lambda>(value); it != nullptr; it = as<Lambda>(*it->body)) ++count;
  return count;
}

Names binders_in(const PatternPtr& pattern) {
  const std::vector<Name> names = binders_of(pattern);
  return {names.begin(), names.end()};
}

bool is_side_condition(const Pattern& pattern) {
  ensure_stack();
  const auto* both = as<And>(pattern);
  if (both == nullptr) return is<When>(pattern) || is<PatternGuard>(pattern);
  return both->spelling == AndSpelling::Comma && is_side_condition(*both->left) &&
         is_side_condition(*both->right);
}

// Its scope is simpler than the language's: a pattern's names cover their whole clause.
class FeatureFinder {
 public:
  Features in(const Program& program) {
    for (const Definition& definition : program.definitions) {
      if (const auto* data = std::get_if<Data>(&definition)) {
        note(Feature::Typed);
        note(Feature::EmptyTypes, data->constructors.empty());
      }
    }
    vals_ = vals_of(program);
    for (const Val* val : vals_) {
      introduce(val->name);
      const Expr* body = val->value.get();
      for (; is<Lambda>(*body); body = as<Lambda>(*body)->body.get())
        bind(as<Lambda>(*body)->parameter);
      may_call_ = !used_early_.contains(val->name);
      expr(*body);
      locals_.clear();
      ++defined_;
    }
    for (const ExprPtr& input : program.inputs) expr(*input);
    return found_;
  }

 private:
  enum class Within { Nothing, Tree, Rows };

  void note(Feature feature, bool condition = true) {
    if (condition) found_ = found_.with({feature});
  }

  [[nodiscard]] const Val* earlier_val(const Name& name) const {
    for (std::size_t index = defined_; index-- > 0;) {
      if (vals_[index]->name == name) return vals_[index];
    }
    return nullptr;
  }

  [[nodiscard]] bool is_local(const Name& name) const {
    return std::ranges::find(locals_, name) != locals_.end();
  }

  void introduce(const Name& name) {
    if (name.text() == "_") return;
    const std::optional<Feature> predefined = feature_of_predefined(name);
    if (predefined) note(*predefined);
    note(Feature::Shadowing, predefined || is_local(name) || earlier_val(name) != nullptr);
    note(Feature::UnusualNames, !predefined && is_unusual(name.text()));
  }

  void bind(const Name& name) {
    introduce(name);
    locals_.push_back(name);
  }

  template <class List, class Inside>
  void binding(const List& names, const Inside& inside) {
    const auto outer = std::ssize(locals_);
    for (const Name& name : names) bind(name);
    inside();
    locals_.erase(locals_.begin() + outer, locals_.end());
  }

  // A function is a value unless it is a `val` or predefined, and gets all its arguments.
  void use(const Name& name, std::size_t arguments = 0) {
    const std::optional<Feature> predefined = feature_of_predefined(name);
    if (predefined) note(*predefined);
    if (is_local(name)) return note(Feature::Lambdas, arguments > 0);
    if (const Val* val = earlier_val(name)) {
      note(Feature::Calls, arguments > 0 && may_call_ && !locals_.empty());
      return note(Feature::Lambdas, arguments != parameters_of(*val->value));
    }
    if (predefined == Feature::Failure) return;
    if (predefined)
      return note(Feature::Lambdas, arguments != (predefined == Feature::Print ? 1 : 2));
    for (std::size_t index = defined_; index < vals_.size(); ++index) {
      if (vals_[index]->name != name) continue;
      if (index > defined_) used_early_.insert(name);
      note(Feature::Recursion);
      return note(Feature::Lambdas, arguments != parameters_of(*vals_[index]->value));
    }
  }

  void constructor(const ConName& name, std::size_t arity) {
    note(Feature::Arities, arities_.emplace(name, arity).first->second != arity);
  }

  void integer(std::int64_t number) {
    note(Feature::Integers);
    note(Feature::BoundaryIntegers,
         number < -largest_plain_integer || number > largest_plain_integer);
  }

  void expr(const Expr& node) {
    ensure_stack();
    const Within outer = within_;
    if (is<Case>(node) || is<Match>(node) || is<IfFi>(node)) {
      note(Feature::Nesting, outer != Within::Nothing);
      within_ = Within::Rows;
    } else if (is<Test>(node) || is<Let>(node) || is<Compare>(node) || is<Exists>(node) ||
               is<Join>(node)) {
      note(Feature::Trees);
      note(Feature::Nesting, outer == Within::Rows);
      within_ = Within::Tree;
    }
    std::visit([&](const auto& it) { form(it); }, node.form);
    within_ = outer;
  }

  void exprs(std::initializer_list<std::optional<ExprPtr>> nodes) {
    for (const std::optional<ExprPtr>& node : nodes) {
      if (node) expr(**node);
    }
  }

  void form(const Variable& it) { use(it.name); }

  void form(const Constant& it) {
    visit_cases(
        it.value, [&](std::int64_t number) { integer(number); },
        [&](Character) { note(Feature::Characters); },
        [&](const std::string&) { note(Feature::Strings); });
  }

  void form(const Range& it) {
    note(Feature::Ranges);
    if (it.kind == RangeKind::Characters) return note(Feature::Characters);
    integer(it.low.value_or(0));
    integer(it.high.value_or(0));
  }

  void form(const Construct& it) {
    constructor(it.constructor, it.fields.size());
    for (const ExprPtr& field : it.fields) expr(*field);
  }

  void form(const Lambda& it) {
    note(Feature::Lambdas);
    binding(std::array{it.parameter}, [&] { expr(*it.body); });
  }

  void form(const Apply& it) {
    std::size_t arguments = 1;
    const Apply* call = &it;
    for (; is<Apply>(*call->function); call = as<Apply>(*call->function), ++arguments)
      expr(*call->argument);
    expr(*call->argument);
    if (const auto* head = as<Variable>(*call->function)) return use(head->name, arguments);
    note(Feature::Lambdas);
    expr(*call->function);
  }

  void form(const IfFi& it) {
    note(Feature::IfFi);
    note(Feature::Failure, it.branches.empty());
    for (const Branch& branch : it.branches) {
      const Solving solving = solving_of(branch);
      note(Feature::GuardOrder, solving.out_of_order);
      note(Feature::KnownEquations, solving.compares);
      binding(branch.names, [&] {
        guards(branch.guards);
        expr(*branch.body);
      });
    }
  }

  void guards(const Guards& sequence) {
    ensure_stack();
    for (const Guard& guard : sequence) {
      if (const auto* choice = as<Choice>(guard)) {
        note(Feature::Choice);
        guards(choice->left);
        guards(choice->right);
        continue;
      }
      if (const auto* membership = as<Membership>(guard)) form(membership->range);
      for_each_child(guard, [&](const ExprPtr& child) { expr(*child); });
    }
  }

  void form(const Case& it) {
    note(Feature::Case);
    clauses(*it.scrutinee, it.clauses);
  }

  void form(const Match& it) {
    note(Feature::Match);
    clauses(*it.scrutinee, it.clauses);
    if (it.fallback) expr(*it.fallback->body);
  }

  void clauses(const Expr& scrutinee, const std::vector<Clause>& list) {
    expr(scrutinee);
    for (const Clause& clause : list) {
      binding(binders_in(clause.pattern), [&] {
        const Pattern* main = clause.pattern.get();
        for (const And* both = as<And>(*main);
             both != nullptr && both->spelling == AndSpelling::Comma &&
             is_side_condition(*both->right);
             both = as<And>(*main)) {
          side_conditions(*both->right);
          main = both->left.get();
        }
        pattern(*main);
        expr(*clause.body);
      });
    }
  }

  void side_conditions(const Pattern& node) {
    ensure_stack();
    if (const auto* when = as<When>(node)) {
      note(Feature::When);
      expr(*when->condition);
    } else if (const auto* guard = as<PatternGuard>(node)) {
      note(Feature::PatternGuards);
      expr(*guard->subject);
      pattern(*guard->pattern);
    } else {
      for_each_subpattern(node, [&](const PatternPtr& part) { side_conditions(*part); });
    }
  }

  void pattern(const Pattern& node) {
    ensure_stack();
    if (is_side_condition(node)) {
      note(Feature::InnerGuards);
      return side_conditions(node);
    }
    visit_cases(
        node.form, [](const OneOf<Binder, Wildcard, When, PatternGuard> auto&) {},
        [&](const Absurd&) { note(Feature::Absurd); },
        [&](const OneOf<Constant, Range> auto& it) { form(it); },
        [&](const Destruct& it) { constructor(it.constructor, it.fields.size()); },
        [&](const Not&) { note(Feature::Not); },
        [&](const And& it) {
          note(Feature::And, it.spelling != AndSpelling::Comma || !is_side_condition(*it.right));
        },
        [&](const Or& it) {
          note(Feature::Or);
          note(Feature::OneSidedNames, binders_in(it.left) != binders_in(it.right));
        });
    for_each_subpattern(node, [&](const PatternPtr& part) { pattern(*part); });
  }

  void form(const Test& it) {
    use(it.subject.name);
    for (const Arm& arm : it.arms) {
      visit_cases(
          arm.head,
          [&](const ArmConstructor& head) {
            constructor(head.constructor, head.fields.size());
            binding(head.fields, [&] { expr(*arm.body); });
          },
          [&](const OneOf<Constant, Range> auto& head) {
            form(head);
            expr(*arm.body);
          });
    }
    exprs({it.otherwise});
  }

  void form(const Let& it) {
    expr(*it.bound);
    if (it.on_failure) expr(**it.on_failure);
    binding(std::array{it.name}, [&] { expr(*it.body); });
  }

  void form(const Compare& it) {
    use(it.left.name);
    exprs({it.right, it.equal, it.different, it.on_failure});
  }

  // The name cannot be used until a `let` binds it.
  void form(const Exists& it) {
    introduce(it.name);
    expr(*it.body);
  }

  void form(const Join& it) {
    note(Feature::Joins);
    binding(it.parameters, [&] { expr(*it.shared); });
    expr(*it.body);
  }

  void form(const Jump& it) {
    note(Feature::Joins);
    for (const Operand& argument : it.arguments) use(argument.name);
  }

  Features found_;
  std::vector<const Val*> vals_;
  std::size_t defined_ = 0;
  std::vector<Name> locals_;
  // A `val` that an earlier one uses may call back: that is mutual recursion, and needs no `calls`.
  Names used_early_;
  bool may_call_ = true;
  std::map<ConName, std::size_t> arities_;
  Within within_ = Within::Nothing;
};

}  // namespace

Features features_used(const Program& program) { return FeatureFinder().in(program); }

std::optional<std::string> beyond_profile(const Program& program, const Profile& profile) {
  if (profile.features == Features::all()) return std::nullopt;
  const Features used = features_used(program);
  for (const Feature feature : all_features()) {
    if (used.has(feature) && !profile.features.has(feature))
      return fmt::format("the feature `{}`", feature_name(feature));
  }
  // Only a valid program has types.
  if (!profile.features.has(Feature::Untyped) && reference::check(program).empty()) {
    if (const auto error = type_error(program)) return "a type error: " + *error;
  }
  if (profile.dialect == Dialect::Core) return std::nullopt;
  // An evaluator's file adds one definition for an input, and one to show that the run ended.
  if (program.definitions.size() + 2 > most_dtran_definitions) return "too many definitions";
  if (!print_for_dtran(program)) return "syntax that dtran lacks";
  return std::nullopt;
}

}  // namespace matchsmith::core::oracles
