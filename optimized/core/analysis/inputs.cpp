#include "optimized/core/analysis/inputs.hpp"

#include <algorithm>

#include "syntax/core/walk.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized::analysis {
namespace {

using Names = std::set<Name>;

void absorb(Names& into, Names more) {
  if (into.size() < more.size()) into.swap(more);
  into.merge(more);
}

template <class Hidden>
Names without(Names names, const Hidden& hidden) {
  for (const Name& name : hidden) names.erase(name);
  return names;
}

// Works upwards: the free names of a form are those of its parts, less those that it binds there.
class FreeNameFinder {
 public:
  FreeNameFinder(Budget& budget, FreeNameCache& cache) : budget_(budget), cache_(cache) {}

  Names of(const Expr& expr) {
    if (!is<IfFi>(expr) && !is<Case>(expr) && !is<Match>(expr)) return of_form(expr);
    if (const auto known = cache_.find(&expr); known != cache_.end()) return known->second;
    Names names = of_form(expr);
    if (names.size() <= max_cached_names) cache_.emplace(&expr, names);
    return names;
  }

 private:
  static constexpr std::size_t max_cached_names = 64;

  Names of_form(const Expr& expr) {
    ensure_stack();
    budget_.spend(4);
    Names names = used_directly(expr);
    const auto add = [&](const ExprPtr& part, const std::vector<Name>& hidden = {}) {
      absorb(names, without(of(*part), hidden));
    };
    visit_cases(
        expr.form,
        [&](const OneOf<Variable, Constant, Construct, Apply, Compare, Jump> auto&) {
          for_each_child(expr, add);
        },
        [&](const Lambda& lambda) { add(lambda.body, {lambda.parameter}); },
        [&](const Exists& exists) { add(exists.body, {exists.name}); },
        [&](const IfFi& if_fi) {
          for (const Branch& branch : if_fi.branches) absorb(names, of(branch));
        },
        [&](const OneOf<Case, Match> auto& decision) {
          add(decision.scrutinee);
          for (const Clause& clause : decision.clauses) absorb(names, of(clause));
          const auto* match = as<Match>(expr);
          if (match != nullptr && match->fallback) add(match->fallback->body);
        },
        [&](const Test& test) {
          for (const Arm& arm : test.arms) {
            const auto* head = std::get_if<ArmConstructor>(&arm.head);
            add(arm.body, head != nullptr ? head->fields : std::vector<Name>());
          }
          if (test.otherwise) add(*test.otherwise);
        },
        [&](const Let& let) {
          add(let.bound);
          add(let.body, {let.name});
          if (let.on_failure) add(*let.on_failure);
        },
        [&](const Join& join) {
          add(join.shared, join.parameters);
          add(join.body);
        });
    return names;
  }

  struct OfPattern {
    Names free;
    Names even;
    Names odd;
  };

  static Names used_directly(const Expr& expr) {
    if (const auto* variable = as<Variable>(expr)) return {variable->name};
    if (const auto* test = as<Test>(expr)) return {test->subject.name};
    if (const auto* compare = as<Compare>(expr)) return {compare->left.name};
    Names names;
    if (const auto* jump = as<Jump>(expr)) {
      for (const core::Operand& argument : jump->arguments) names.insert(argument.name);
    }
    return names;
  }

  Names of(const Branch& branch) {
    Names names = of(*branch.body);
    for (const Guard& guard : branch.guards) {
      for_each_child(guard, [&](const ExprPtr& part) { absorb(names, of(*part)); });
    }
    return without(std::move(names), branch.names);
  }

  Names of(const Clause& clause) {
    OfPattern pattern = of(*clause.pattern);
    absorb(pattern.free, without(of(*clause.body), pattern.even));
    return std::move(pattern.free);
  }

  OfPattern of(const Pattern& pattern) {
    ensure_stack();
    OfPattern whole;
    if (const auto* binder = as<Binder>(pattern)) whole.even.insert(binder->name);
    if (const auto* when = as<When>(pattern)) whole.free = of(*when->condition);
    if (const auto* guard = as<PatternGuard>(pattern)) whole.free = of(*guard->subject);
    for_each_subpattern(pattern, [&](const PatternPtr& subpattern) {
      OfPattern part = of(*subpattern);
      budget_.spend(4 + part.free.size());
      if (!is<Or>(pattern)) {
        std::erase_if(part.free, [&](const Name& name) { return whole.even.contains(name); });
      }
      absorb(whole.free, std::move(part.free));
      absorb(whole.even, std::move(part.even));
      absorb(whole.odd, std::move(part.odd));
    });
    if (is<Not>(pattern)) whole.even.swap(whole.odd);
    return whole;
  }

  Budget& budget_;
  FreeNameCache& cache_;
};

}  // namespace

Term Inputs::scrutinee(const Expr& expr) {
  ensure_stack();
  if (const auto* variable = as<Variable>(expr)) return outer(variable->name);
  if (!signature_.is_tuple(expr)) return terms_.subject(domains_.of_unknown(expr));
  const auto& tuple = std::get<Construct>(expr.form);
  std::vector<Term> fields;
  fields.reserve(tuple.fields.size());
  for (const ExprPtr& field : tuple.fields) fields.push_back(scrutinee(*field));
  const Heads head = terms_.universe().head(tuple.constructor, fields.size());
  return terms_.build(head, std::move(fields));
}

Term Inputs::outer(const Name& name) {
  const auto [entry, added] = outer_.try_emplace(name);
  if (added) entry->second = terms_.subject(domains_.of_name(name));
  return entry->second;
}

Opaque Inputs::call(const Expr& expr, const Name& function, std::size_t arguments) {
  const auto named = [&](std::string_view text) { return is_predefined(function, text); };
  const bool arithmetic = named("+") || named("-") || named("*") || named("div") || named("mod");
  const bool total = (arguments == 1 && named("print")) || (arguments == 2 && arithmetic);
  return {&expr, callees_(std::pair(function, arguments)), domains_.of_call(function, arguments),
          !total};
}

Opaque Inputs::unknown(const Expr& expr) {
  return {&expr, callees_(&expr), domains_.of_unknown(expr), !is<Lambda>(expr)};
}

const Names& Inputs::free_names(const Expr& expr) {
  if (!free_names_.contains(&expr)) {
    free_names_.emplace(&expr, FreeNameFinder(terms_.budget(), of_decisions_).of(expr));
  }
  return free_names_.at(&expr);
}

}  // namespace matchsmith::core::optimized::analysis
