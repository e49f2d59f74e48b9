// The warnings of `check`, against what the reference says when it meets each pattern.
#include <algorithm>
#include <set>

#include "oracles/egison/laws.hpp"
#include "syntax/egison/printer.hpp"
#include "syntax/egison/walk.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::oracles {
namespace {

using Names = std::set<std::string_view>;

// Tells the matchers and patterns of an input that are so plain that `check` must follow them.
class Plainness {
 public:
  Plainness(const Definitions& program, const ast::Expr& input) : program_(program) {
    const ConstNodes nodes = nodes_of(input);
    for (const ast::Pattern* pattern : nodes.patterns) {
      if (const auto* it = std::get_if<ast::pattern::Variable>(&pattern->form))
        local_.insert(it->name);
      if (const auto* it = std::get_if<ast::pattern::Loop>(&pattern->form))
        local_.insert(it->index);
      if (const auto* it = std::get_if<ast::pattern::Let>(&pattern->form)) hide(it->bindings);
    }
    for (const ast::Expr* expr : nodes.expressions) {
      if (const auto* it = std::get_if<ast::expr::Let>(&expr->form)) hide(it->bindings);
      if (const auto* it = std::get_if<ast::expr::Lambda>(&expr->form)) {
        for (const ast::DataPattern& parameter : it->parameters) hide(parameter);
      }
      if (std::holds_alternative<ast::expr::Matcher>(expr->form) ||
          std::holds_alternative<ast::expr::Derived>(expr->form))
        has_other_binders_ = true;
    }
  }

  // The patterns of plain matches whose matchers follow from the match's.
  std::vector<const ast::Pattern*> typed_patterns(const ast::Expr& input) {
    std::vector<const ast::Pattern*> found;
    for (const ast::Expr* expr : nodes_of(input).expressions) {
      const auto* match = std::get_if<ast::expr::Match>(&expr->form);
      seen_.clear();
      if (match == nullptr || has_other_binders_ || !is_plain(*match->matcher, {})) continue;
      for (const ast::Clause& clause : match->clauses) add_typed(clause.pattern, found);
    }
    return found;
  }

 private:
  void hide(const ast::DataPattern& pattern) {
    for (const ast::Name* name : variables_of(pattern)) local_.insert(*name);
  }
  void hide(const std::vector<ast::Binding>& bindings) {
    for (const ast::Binding& it : bindings) hide(it.left);
  }

  // Null unless the name has one definition, and nothing hides it.
  [[nodiscard]] const ast::Expr* definition_of(std::string_view name) const {
    if (local_.contains(name) || program_.contains(name) == library().contains(name))
      return nullptr;
    return (program_.contains(name) ? program_ : library()).at(name);
  }

  // A matcher that is written out, or a function whose body is one.
  bool defines_a_matcher(const ast::Expr& expr, std::size_t arity) {
    using namespace ast::expr;
    const auto* function = std::get_if<Lambda>(&expr.form);
    const ast::Expr* body = function != nullptr ? &*function->body : &expr;
    Names parameters;
    for (std::size_t i = 0; function != nullptr && i < function->parameters.size(); ++i) {
      const auto* it = std::get_if<ast::dp::Variable>(&function->parameters[i].form);
      if (it == nullptr || function->kind != Lambda::Kind::Plain) return false;
      parameters.insert(it->name);
    }
    if (parameters.size() != arity) return false;
    if (const auto* alias = std::get_if<Variable>(&body->form))
      return is_in_library(expr.span) && alias->name == "eq" && is_plain(*body, {});
    std::vector<const ast::Expr*> next;
    if (const auto* matcher = std::get_if<Matcher>(&body->form)) {
      for (const ast::MatcherClause& it : matcher->clauses) next.push_back(&*it.next_matchers);
    } else if (const auto* algebraic = std::get_if<AlgebraicMatcher>(&body->form)) {
      for (const ast::Signature& it : algebraic->signatures) {
        for (const ast::Expr& field : it.fields) next.push_back(&field);
      }
    } else {
      return false;
    }
    return !seen_.insert(&expr).second || std::ranges::all_of(next, [&](const ast::Expr* it) {
      return is_plain(*it, parameters);
    });
  }

  bool is_plain(const ast::Expr& matcher, const Names& parameters) {
    using namespace ast::expr;
    ensure_stack();
    const auto all_are = [&](const std::vector<ast::Expr>& parts) {
      return std::ranges::all_of(parts, [&](const auto& it) { return is_plain(it, parameters); });
    };
    if (const auto* it = std::get_if<Tuple>(&matcher.form)) return all_are(it->items);
    if (const auto* it = std::get_if<Constant>(&matcher.form))
      return std::holds_alternative<ast::literal::Something>(it->literal);
    const auto* call = std::get_if<Apply>(&matcher.form);
    const auto* name = std::get_if<Variable>(&(call != nullptr ? *call->function : matcher).form);
    if (name == nullptr || name->is_builtin) return false;
    if (parameters.contains(name->name)) return call == nullptr;
    const ast::Expr* definition = definition_of(name->name);
    return definition != nullptr && (call == nullptr || all_are(call->arguments)) &&
           defines_a_matcher(*definition, call != nullptr ? call->arguments.size() : 0);
  }

  void add_typed(const ast::Pattern& pattern, std::vector<const ast::Pattern*>& found) const {
    using namespace ast::pattern;
    ensure_stack();
    std::vector<const ast::Pattern*> parts = parts_of(pattern).patterns;
    bool is_known = true;
    visit_cases(
        pattern.form, [&](const OneOf<Forall, Sequence> auto&) { parts.resize(1); },
        [&](const Loop& it) {
          // What comes after the `...` may first be tried in a later round, with another matcher.
          is_known = std::holds_alternative<Ellipsis>(nodes_of(*it.repeated).patterns.back()->form);
          parts = {&*it.repeated};
        },
        [&](const Call&) { is_known = false; },
        [&](const Constructor& it) {
          if (!local_.contains(it.name) && !program_.contains(it.name)) return;
          const ast::Expr* named = definition_of(it.name);
          is_known =
              named != nullptr && std::holds_alternative<ast::expr::PatternFunction>(named->form);
          parts.clear();
        },
        [](const auto&) {});
    if (!is_known) return;
    found.push_back(&pattern);
    for (const ast::Pattern* part : parts) add_typed(*part, found);
  }

  const Definitions& program_;
  Names local_;
  bool has_other_binders_ = false;
  std::set<const ast::Expr*> seen_;
};

// A pattern that gets past its matcher must have no `missing`. A typed pattern of which the
// reference complains must have a warning.
void compare_complaints(CaseContext& context, const ast::Module& module, std::size_t input) {
  const Definitions definitions = definitions_of(module);
  const ast::Expr& expr = inputs_of(module)[input]->value;
  std::set<Span> tried;
  std::set<Span> finished;
  std::set<Span> warned_at_run;
  const Run run = reference::run(
      definitions, expr,
      {context.fuel(), {}, [&](Span at, std::string_view) { warned_at_run.insert(at); }},
      [&](reference::Rule rule, const ast::Pattern* pattern) {
        using enum reference::Rule;
        if (pattern == nullptr) return;
        tried.insert(pattern->span);
        if (rule == SomethingWildcard || rule == SomethingVariable || rule == SomethingValue)
          finished.insert(pattern->span);
      });
  if (!context.is_decided(run)) return;
  const auto* error = std::get_if<Erred>(&run.outcome);
  const bool is_refused =
      error != nullptr && error->message.starts_with("the matcher cannot handle");
  const ConstNodes nodes = nodes_of(expr);
  const bool is_whole_search = error == nullptr && match_all_in(expr) != nullptr &&
                               std::ranges::count_if(nodes.expressions, [](const ast::Expr* it) {
                                 return std::holds_alternative<ast::expr::Match>(it->form);
                               }) == 1;

  std::set<Span> warned;
  for (const Diagnostic& it : context.warnings(module)) warned.insert(it.span);
  const std::vector<const ast::Pattern*> typed = Plainness(definitions, expr).typed_patterns(expr);
  std::string wanted;
  std::string given;
  std::multiset<Span> places;
  for (const ast::Pattern* pattern : nodes.patterns) places.insert(pattern->span);
  for (const ast::Pattern* pattern : nodes.patterns) {
    // The patterns that a notation stands for cannot be told apart.
    if (places.count(pattern->span) > 1) continue;
    // A matcher may hand the whole pattern to another, and the search may end before that refuses.
    const auto was_tried = [&](const ast::Pattern* it) { return tried.contains(it->span); };
    const bool has_passed =
        finished.contains(pattern->span) ||
        (was_tried(pattern) &&
         (is_whole_search || std::ranges::any_of(parts_of(*pattern).patterns, was_tried)));
    const bool has_complaint = warned_at_run.contains(pattern->span) ||
                               (is_refused && run.span == pattern->span && !has_passed);
    if (has_complaint ? std::ranges::count(typed, pattern) == 0 : !has_passed) continue;
    if (has_complaint) wanted += " `" + print(*pattern) + "`";
    if (warned.contains(pattern->span)) given += " `" + print(*pattern) + "`";
  }
  context.compare(input, "warnings about:" + wanted, "warnings about:" + given,
                  failure_kinds::wrong_diagnostic);
}

}  // namespace

void check_warnings(CaseContext& context) {
  for (std::size_t i = 0; i < context.inputs.size(); ++i) {
    const ast::Expr& input = context.inputs[i]->value;
    const std::vector<const ast::Pattern*> typed =
        Plainness(context.definitions, input).typed_patterns(input);
    if (nodes_of(input).patterns.empty()) continue;
    compare_complaints(context, context.module, i);
    if (typed.empty()) continue;

    // Few generated patterns are wrong, so one is made so. The input alone decides which, and how.
    const std::uint64_t lot = context.expected(i).steps;
    const Span place = typed[lot / 4 % typed.size()]->span;
    ast::Module changed = context.module;
    for (ast::Pattern* pattern : nodes_of(changed).patterns) {
      if (pattern->span != place) continue;
      std::vector<ast::Pattern> parts(lot % 2 + 2, {ast::pattern::Wildcard{}, {}});
      if (lot % 4 < 2)
        pattern->form = ast::pattern::Tuple{std::move(parts)};
      else
        pattern->form = ast::pattern::Constructor{"snoc", std::move(parts)};
      break;
    }
    compare_complaints(context, changed, i);
  }
}

}  // namespace matchsmith::egison::oracles
