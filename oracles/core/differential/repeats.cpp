#include "oracles/core/differential/repeats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "syntax/core/printer.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::oracles {
namespace {

// A symbolic value or a piece of work. Equal ones have one id.
enum class Term : std::uint32_t {};
using Terms = std::vector<Term>;

enum class Symbol { Outer, Literal, Construct, Field, Call, Opaque, Tested, Compared };

bool is_tree_form(const Expr& expr) {
  return is<Test>(expr) || is<Let>(expr) || is<Compare>(expr) || is<Exists>(expr) ||
         is<Join>(expr) || is<Jump>(expr);
}

// An empty range is a way to write failure, and examines nothing.
bool only_fails(const Test& test) {
  const auto* range = test.arms.size() == 1 ? std::get_if<Range>(&test.arms[0].head) : nullptr;
  return range != nullptr && range->low && range->high && *range->low > *range->high;
}

// Places in the source.
struct Places {
  std::set<Span> scrutinees;
  std::set<Span> written;  // the decisions that have a tree of their own
  std::set<Span> bodies;   // of those decisions

  void add(const Expr& expr) {
    if (const auto* it = as<Case>(expr)) scrutinees.insert(it->scrutinee->at.span);
    const auto* match = as<Match>(expr);
    if (match != nullptr) scrutinees.insert(match->scrutinee->at.span);
    if (!written.contains(expr.at.span)) return;
    for (const Clause& it : clauses_of(expr)) bodies.insert(it.body->at.span);
    if (match != nullptr && match->fallback) bodies.insert(match->fallback->body->at.span);
    if (const auto* guarded = as<IfFi>(expr)) {
      for (const Branch& it : guarded->branches) bodies.insert(it.body->at.span);
    }
  }
};

// Follows the paths of one tree. Those that reach a join with equal arguments go on as one, with
// the work of all of them.
class PathWalk {
 public:
  PathWalk(Span tree, const Places& places, Budget& budget)
      : tree_(tree), places_(places), budget_(budget) {}

  void walk(const Expr& node) {
    ensure_stack();
    budget_.spend();
    if (repeat || node.at.span != tree_) return;
    const std::size_t done = done_.size();
    visit_cases(
        node.form, [&](const OneOf<Test, Let, Compare, Join, Jump> auto& form) { step(form); },
        [&](const Exists& exists) { walk(*exists.body); },
        [](const OneOf<Variable, Constant, Construct, Lambda, Apply, IfFi, Case, Match> auto&) {});
    undo_to(done);
  }

  std::optional<std::string> repeat;

 private:
  // The calls of one expression, in order, and how many are made even if it fails.
  struct Calls {
    std::vector<std::pair<Term, const Expr*>> made;
    std::optional<std::size_t> sure;
  };
  // A value, and if evaluating it can fail, the work that is done on that path too.
  struct Evaluated {
    Term value;
    std::optional<std::size_t> done_on_failure;
  };
  struct OpenJoin {
    const Label* label;
    std::map<Terms, std::set<Term>> work_by_arguments;
  };

  Term intern(Symbol symbol, std::string text, Terms parts = {}) {
    const Term next{static_cast<std::uint32_t>(terms_.size())};
    const Term term =
        terms_.try_emplace({symbol, std::move(text), std::move(parts)}, next).first->second;
    is_done_.resize(terms_.size());
    return term;
  }

  Term value_of(const Name& name) {
    const Terms& bound = scope_[name];
    return bound.empty() ? intern(Symbol::Outer, name.text()) : bound.back();
  }

  // Gives false if the work was done before on this path.
  bool mark(Term work) {
    if (is_done_[static_cast<std::size_t>(work)]) return false;
    is_done_[static_cast<std::size_t>(work)] = true;
    done_.push_back(work);
    return true;
  }

  void undo_to(std::size_t size) {
    for (; done_.size() > size; done_.pop_back()) {
      is_done_[static_cast<std::size_t>(done_.back())] = false;
    }
  }

  Term opaque() { return intern(Symbol::Opaque, std::to_string(terms_.size())); }

  Term term_of(const Expr& expr, Calls& calls) {
    ensure_stack();
    // An inner tree that is one leaf is written as just that body.
    if (places_.bodies.contains(expr.at.span)) {
      calls.sure = calls.sure.value_or(calls.made.size());
      return opaque();
    }
    if (const auto* it = as<Constant>(expr)) return intern(Symbol::Literal, spell(it->value));
    Terms parts;
    if (is<Construct>(expr) || is<Apply>(expr)) {
      for_each_child(expr, [&](const ExprPtr& part) { parts.push_back(term_of(*part, calls)); });
    }
    if (const auto* it = as<Construct>(expr)) {
      return intern(Symbol::Construct, it->constructor.text(), parts);
    }
    const auto* variable = as<Variable>(expr);
    // `fail` has no value, so two uses of it are not one location.
    const bool can_fail = variable == nullptr || variable->name.text() == "fail";
    const Term term = !can_fail         ? value_of(variable->name)
                      : is<Apply>(expr) ? intern(Symbol::Call, "", parts)
                                        : opaque();
    if (is<Apply>(expr)) calls.made.emplace_back(term, &expr);
    if (can_fail && !calls.sure) calls.sure = calls.made.size();
    return term;
  }

  [[nodiscard]] bool is_of_inner_tree(Span span) const {
    for (auto it = places_.written.lower_bound({tree_.begin + 1, 0});
         it != places_.written.end() && it->begin <= span.begin; ++it) {
      if (span.end <= it->end) return true;
    }
    return false;
  }

  Evaluated evaluate(const Expr& expr) {
    if (is_of_inner_tree(expr.at.span)) return {opaque(), done_.size()};
    Calls calls;
    const Term value = term_of(expr, calls);
    const std::size_t before = done_.size();
    const std::map<Term, const Expr*> distinct(calls.made.begin(), calls.made.end());
    if (distinct.size() < calls.made.size() && places_.scrutinees.contains(expr.at.span)) {
      return {opaque(), before};
    }
    for (const auto& [call, written] : calls.made) {
      if (!mark(call)) repeat = fmt::format("`{}` is called twice", print(*written));
    }
    return {value, calls.sure ? std::optional(before + *calls.sure) : std::nullopt};
  }

  void walk_under(const std::vector<Name>& names, const Terms& values, const Expr& node) {
    for (std::size_t i = 0; i < names.size(); ++i) scope_[names[i]].push_back(values.at(i));
    walk(node);
    for (const Name& name : names) scope_[name].pop_back();
  }

  void walk_failure(const std::optional<ExprPtr>& handler, std::optional<std::size_t> sure) {
    if (!handler || !sure) return;
    undo_to(*sure);
    walk(**handler);
  }

  void step(const Test& test) {
    if (only_fails(test)) return;
    const Term subject = value_of(test.subject.name);
    if (!mark(intern(Symbol::Tested, "", {subject}))) {
      repeat = fmt::format("the location of `{}` is tested twice", test.subject.name.text());
    }
    for (const Arm& arm : test.arms) {
      const auto* head = std::get_if<ArmConstructor>(&arm.head);
      Terms fields;
      while (head != nullptr && fields.size() < head->fields.size()) {
        fields.push_back(intern(Symbol::Field, std::to_string(fields.size()), {subject}));
      }
      head != nullptr ? walk_under(head->fields, fields, *arm.body) : walk(*arm.body);
    }
    if (test.otherwise) walk(**test.otherwise);
  }

  void step(const Let& let) {
    const Evaluated bound = evaluate(*let.bound);
    walk_under({let.name}, {bound.value}, *let.body);
    walk_failure(let.on_failure, bound.done_on_failure);
  }

  void step(const Compare& compare) {
    const Evaluated right = evaluate(*compare.right);
    Terms sides{value_of(compare.left.name), right.value};
    std::ranges::sort(sides);
    if (!mark(intern(Symbol::Compared, "", sides))) {
      repeat = fmt::format("`{}` is compared with `{}` twice", compare.left.name.text(),
                           print(*compare.right));
    }
    walk(*compare.equal);
    walk(*compare.different);
    walk_failure(compare.on_failure, right.done_on_failure);
  }

  void step(const Join& join) {
    joins_.push_back({&join.label, {}});
    walk(*join.body);
    const OpenJoin reached = std::move(joins_.back());
    joins_.pop_back();
    const std::size_t done = done_.size();
    for (const auto& [arguments, work] : reached.work_by_arguments) {
      for (const Term term : work) mark(term);
      walk_under(join.parameters, arguments, *join.shared);
      undo_to(done);
    }
  }

  void step(const Jump& jump) {
    const auto target = std::find_if(joins_.rbegin(), joins_.rend(),
                                     [&](const OpenJoin& it) { return *it.label == jump.label; });
    if (target == joins_.rend()) return;
    Terms arguments;
    for (const Operand& argument : jump.arguments) arguments.push_back(value_of(argument.name));
    budget_.spend(done_.size());
    target->work_by_arguments[arguments].insert(done_.begin(), done_.end());
  }

  Span tree_;
  const Places& places_;
  Budget& budget_;
  std::map<std::tuple<Symbol, std::string, Terms>, Term> terms_;
  std::unordered_map<Name, Terms> scope_;
  std::vector<OpenJoin> joins_;
  Terms done_;  // the work on the present path
  std::vector<bool> is_done_;
};

}  // namespace

std::optional<std::string> find_repeat(const Program& source, const optimized::Compiled& compiled) {
  Places places;
  for (const optimized::Tree& tree : compiled.trees) places.written.insert(tree.span);
  std::set<Span> trees;
  for_each_expr(source, [&](const ExprPtr& expr) {
    if (is<Case>(*expr) || is<Match>(*expr) || is<IfFi>(*expr)) trees.insert(expr->at.span);
    places.add(*expr);
  });
  for (const optimized::Tree& tree : compiled.trees) {
    if (tree.backtracks) trees.erase(tree.span);
  }
  Budget budget(20'000'000, "following the paths of the trees");
  std::optional<std::string> repeat;
  std::optional<Span> inside;
  const ExprVisitor find_roots = [&](const ExprPtr& expr) {
    const bool in_tree = is_tree_form(*expr) && trees.contains(expr->at.span);
    if (in_tree && inside != expr->at.span && !repeat) {
      PathWalk walk(expr->at.span, places, budget);
      walk.walk(*expr);
      repeat = walk.repeat;
    }
    const auto outer = std::exchange(inside, in_tree ? std::optional(expr->at.span) : std::nullopt);
    for_each_child(*expr, find_roots);
    inside = outer;
  };
  for (const Val* val : vals_of(compiled.program)) find_roots(val->value);
  for (const ExprPtr& input : compiled.program.inputs) find_roots(input);
  return repeat;
}

}  // namespace matchsmith::core::oracles
