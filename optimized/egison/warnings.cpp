#include "optimized/egison/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "syntax/egison/printer.hpp"
#include "syntax/egison/run.hpp"
#include "syntax/egison/trusted/library.hpp"
#include "syntax/egison/walk.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::optimized {
namespace {

struct Assumption;

// An expression in its scope. With no expression, it may be anything.
struct Term {
  const ast::Expr* expr = nullptr;
  const Assumption* scope = nullptr;
};

struct Assumption {
  std::string_view name;
  Term term;
  const Assumption* outer;
};

template <class Form>
const Form* form_of(Term term) {
  return term.expr != nullptr ? std::get_if<Form>(&term.expr->form) : nullptr;
}

bool accepts(const ast::PatternPattern& shape, const ast::Pattern& pattern,
             std::vector<const ast::Pattern*>& holes) {
  ensure_stack();
  const auto accepts_parts = [&](const auto& it, const auto* other) {
    return other != nullptr &&
           std::ranges::equal(it.parts, other->parts, [&](const auto& inner, const auto& part) {
             return accepts(inner, part, holes);
           });
  };
  return visit_cases(
      shape.form, [&](const ast::pp::Hole&) { return holes.push_back(&pattern), true; },
      [&](const ast::pp::Wildcard&) {
        return std::holds_alternative<ast::pattern::Wildcard>(pattern.form);
      },
      [&](const ast::pp::Value&) {
        return std::holds_alternative<ast::pattern::Value>(pattern.form);
      },
      [&](const ast::pp::Tuple& it) {
        return accepts_parts(it, std::get_if<ast::pattern::Tuple>(&pattern.form));
      },
      [&](const ast::pp::Constructor& it) {
        const auto* other = std::get_if<ast::pattern::Constructor>(&pattern.form);
        return other != nullptr && other->name == it.name && accepts_parts(it, other);
      });
}

class Typing {
 public:
  explicit Typing(const ast::Module& module) : program_(definitions_of(module)) {}

  Diagnostics found;

  void visit(const ast::Expr& expr, const Assumption* scope) {
    using namespace ast::expr;
    ensure_stack();
    if (const auto* match = std::get_if<Match>(&expr.form)) return visit_match(*match, scope);
    if (const auto* let = std::get_if<Let>(&expr.form)) scope = with_group(let->bindings, scope);
    if (const auto* lambda = std::get_if<Lambda>(&expr.form)) {
      for (const ast::DataPattern& parameter : lambda->parameters)
        scope = assume(parameter, {}, scope);
    }
    if (const auto* derived = std::get_if<Derived>(&expr.form)) {
      if (const auto* local = std::get_if<ast::derived::WithSymbols>(&derived->form)) {
        for (const ast::Name& name : local->names) scope = assume(name, {}, scope);
      }
    }
    if (const auto* matcher = std::get_if<Matcher>(&expr.form)) {
      for (const ast::MatcherClause& clause : matcher->clauses) {
        scope = hiding(clause.pattern, scope);
        for (const ast::DataClause& data : clause.clauses) scope = assume(data.pattern, {}, scope);
      }
    }
    const ConstNodes parts = parts_of(expr);
    for (const ast::Expr* part : parts.expressions) visit(*part, scope);
    for (const ast::Pattern* part : parts.patterns) visit_inside(*part, hiding(*part, scope));
  }

 private:
  const Assumption* assume(std::string_view name, Term term, const Assumption* scope) {
    return &assumptions_.emplace_back(Assumption{name, term, scope});
  }
  const Assumption* assume(const ast::DataPattern& pattern, Term term, const Assumption* scope) {
    if (!std::holds_alternative<ast::dp::Variable>(pattern.form)) term = {};
    for (const ast::Name* name : variables_of(pattern)) scope = assume(*name, term, scope);
    return scope;
  }
  const Assumption* with_group(const std::vector<ast::Binding>& bindings, const Assumption* scope) {
    const std::size_t first = assumptions_.size();
    for (const ast::Binding& it : bindings) scope = assume(it.left, {&*it.value}, scope);
    for (std::size_t i = first; i < assumptions_.size(); ++i) assumptions_[i].term.scope = scope;
    return scope;
  }
  const Assumption* hiding(const ast::PatternPattern& pattern, const Assumption* scope) {
    for (const ast::Name* name : variables_of(pattern)) scope = assume(*name, {}, scope);
    return scope;
  }
  // TP-VAR: what a pattern binds may be anything.
  const Assumption* hiding(const ast::Pattern& pattern, const Assumption* scope) {
    ensure_stack();
    if (const auto* it = std::get_if<ast::pattern::Variable>(&pattern.form))
      scope = assume(it->name, {}, scope);
    if (const auto* it = std::get_if<ast::pattern::Loop>(&pattern.form))
      scope = assume(it->index, {}, scope);
    if (const auto* it = std::get_if<ast::pattern::Let>(&pattern.form)) {
      for (const ast::Binding& binding : it->bindings) scope = assume(binding.left, {}, scope);
    }
    for (const ast::Pattern* part : parts_of(pattern).patterns) scope = hiding(*part, scope);
    return scope;
  }

  void visit_inside(const ast::Pattern& pattern, const Assumption* scope) {
    ensure_stack();
    const ConstNodes parts = parts_of(pattern);
    for (const ast::Expr* part : parts.expressions) visit(*part, scope);
    for (const ast::Pattern* part : parts.patterns) visit_inside(*part, scope);
  }

  // T-MATCHALL
  void visit_match(const ast::expr::Match& match, const Assumption* scope) {
    visit(*match.target, scope);
    visit(*match.matcher, scope);
    for (const ast::Clause& clause : match.clauses) {
      const Assumption* inner = hiding(clause.pattern, scope);
      check(clause.pattern, {&*match.matcher, scope}, inner);
      visit_inside(clause.pattern, inner);
      visit(*clause.body, inner);
    }
  }

  [[nodiscard]] std::optional<Term> meaning(std::string_view name, Span place,
                                            const Assumption* scope) const {
    for (; scope != nullptr; scope = scope->outer) {
      if (scope->name == name) return scope->term;
    }
    const Definitions& definitions =
        !is_in_library(place) && program_.contains(name) ? program_ : library();
    return definitions.contains(name) ? std::optional(Term{definitions.at(name)}) : std::nullopt;
  }

  // Follows names, lets and calls for a while.
  Term head_of(Term term, std::size_t& patience) {
    using namespace ast::expr;
    for (; patience > 0;) {
      --patience;
      if (const auto* variable = form_of<Variable>(term)) {
        term = variable->is_builtin
                   ? Term{}
                   : meaning(variable->name, term.expr->span, term.scope).value_or(Term{});
      } else if (const auto* algebraic = form_of<AlgebraicMatcher>(term)) {
        term.expr = algebraic->expansion.get();
      } else if (const auto* let = form_of<Let>(term)) {
        term = {&*let->body, with_group(let->bindings, term.scope)};
      } else if (const auto* apply = form_of<Apply>(term)) {
        const Term function = head_of({&*apply->function, term.scope}, patience);
        const auto* lambda = form_of<Lambda>(function);
        if (lambda == nullptr || lambda->kind != Lambda::Kind::Plain ||
            lambda->parameters.size() != apply->arguments.size())
          return {};
        const Assumption* scope = function.scope;
        for (std::size_t i = 0; i < apply->arguments.size(); ++i)
          scope = assume(lambda->parameters[i], {&apply->arguments[i], term.scope}, scope);
        term = {&*lambda->body, scope};
      } else {
        return term;
      }
    }
    return {};
  }
  Term head_of(Term term) {
    std::size_t patience = 1'000;
    return head_of(term, patience);
  }

  void check(const ast::Pattern& pattern, Term matcher, const Assumption* scope) {
    using namespace ast::pattern;
    ensure_stack();
    const auto same = [&](const ast::Pattern& part) { check(part, matcher, scope); };
    visit_cases(
        pattern.form, [](const OneOf<Predicate, Call, Parameter, Ellipsis, Later> auto&) {},
        [&](const OneOf<And, Or> auto& it) { same(*it.left), same(*it.right); },
        [&](const Not& it) { same(*it.inner); }, [&](const Let& it) { same(*it.body); },
        [&](const Forall& it) { same(*it.each); },
        [&](const Sequence& it) { same(it.stages.front()); },
        // The last pattern gets the matcher of the `...`, unless the loop runs zero times.
        [&](const Loop& it) { same(*it.repeated); },
        [&](const OneOf<Wildcard, Variable, ast::pattern::Value, Tuple> auto&) {
          hand_over(pattern, matcher, scope);
        },
        [&](const Constructor& it) {
          const std::optional<Term> named = meaning(it.name, pattern.span, scope);
          const Term head = named ? head_of(*named) : Term{};
          const auto* function = form_of<ast::expr::PatternFunction>(head);
          // The library computes no pattern function.
          const bool is_no_call =
              !named || form_of<ast::expr::Matcher>(head) != nullptr ||
              form_of<ast::expr::Lambda>(head) != nullptr ||
              (function == nullptr && named->expr != nullptr && is_in_library(named->expr->span));
          if (is_no_call) hand_over(pattern, matcher, scope);
          if (function != nullptr && function->parameters.size() < it.parts.size())
            found.push_back(
                {Severity::Warning, "extra-pattern", pattern.span, std::string(extra_patterns)});
        });
  }

  // TP-WC, TP-VAR, TP-VALUE and TP-CONSTRUCTOR.
  void hand_over(const ast::Pattern& pattern, Term matcher, const Assumption* scope) {
    constexpr std::size_t most_delegations = 100;
    for (std::size_t i = 0; i < most_delegations; ++i) {
      matcher = head_of(matcher);
      const auto* clauses = form_of<ast::expr::Matcher>(matcher);
      if (clauses == nullptr) return check_builtin(pattern, matcher, scope);
      std::vector<const ast::Pattern*> holes;
      const auto clause = std::ranges::find_if(clauses->clauses, [&](const ast::MatcherClause& it) {
        return holes.clear(), accepts(it.pattern, pattern, holes);
      });
      if (clause == clauses->clauses.end()) return warn(pattern);
      matcher.expr = &*clause->next_matchers;
      if (holes.size() != 1) return check_each(holes, head_of(matcher), scope);
      if (holes[0] != &pattern) return check(*holes[0], matcher, scope);
    }
  }

  void check_each(const std::vector<const ast::Pattern*>& patterns, Term matchers,
                  const Assumption* scope) {
    const auto* tuple = form_of<ast::expr::Tuple>(matchers);
    if (tuple == nullptr || tuple->items.size() != patterns.size()) return;
    for (std::size_t i = 0; i < patterns.size(); ++i)
      check(*patterns[i], {&tuple->items[i], matchers.scope}, scope);
  }

  void check_builtin(const ast::Pattern& pattern, Term matcher, const Assumption* scope) {
    const auto* constant = form_of<ast::expr::Constant>(matcher);
    const auto* matchers = form_of<ast::expr::Tuple>(matcher);
    const bool is_something =
        constant != nullptr && std::holds_alternative<ast::literal::Something>(constant->literal);
    if (!is_something && matchers == nullptr) return;
    if (std::holds_alternative<ast::pattern::Constructor>(pattern.form)) return warn(pattern);
    if (!std::holds_alternative<ast::pattern::Tuple>(pattern.form)) return;
    const std::vector<const ast::Pattern*> parts = parts_of(pattern).patterns;
    if (matchers != nullptr)
      return matchers->items.size() == parts.size() ? check_each(parts, matcher, scope)
                                                    : warn(pattern);
    for (const ast::Pattern* part : parts) check(*part, matcher, scope);
  }

  void warn(const ast::Pattern& pattern) {
    found.push_back(
        {Severity::Warning, "missing", pattern.span,
         fmt::format("the matcher has no clause for the pattern `{}`", excerpt(print(pattern)))});
  }

  Definitions program_;
  std::deque<Assumption> assumptions_;
};

}  // namespace

Diagnostics warnings(const ast::Module& module) {
  using namespace ast::item;
  Typing typing(module);
  for (const ast::Item& item : module.items) {
    visit_cases(
        item, [&](const OneOf<Definition, Input> auto& it) { typing.visit(it.value, nullptr); },
        [&](const Execute& it) { typing.visit(it.action, nullptr); },
        [](const OneOf<Infix, Load, Comment> auto&) {});
  }
  std::ranges::stable_sort(typing.found, {}, &Diagnostic::span);
  return std::move(typing.found);
}

}  // namespace matchsmith::egison::optimized
