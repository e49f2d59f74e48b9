#include "oracles/core/domains/audit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "oracles/core/differential/case_context.hpp"
#include "oracles/core/domains/holdings.hpp"
#include "syntax/core/error_kinds.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::oracles {
namespace domains {
namespace {

struct Difference {
  std::string expected;
  std::string actual;
};

void require_same(const std::string& subject, const std::string& due, const std::string& given) {
  if (due != given) throw Difference{subject + " " + due, given};
}

template <class Shapes>
std::string listed(const Shapes& shapes) {
  std::vector<Shape> sorted(shapes.begin(), shapes.end());
  std::ranges::sort(sorted);
  std::string text;
  for (const Shape& it : sorted)
    text += fmt::format("{}{}/{}", text.empty() ? "" : ", ", it.name.text(), it.arity);
  return "{" + text + "}";
}

// Whether a failure of the child is the parent's to handle. That of a body is not.
bool catches(const Expr& parent, const Expr* child) {
  const auto is_it = [&](const auto& row) { return row.body.get() == child; };
  return visit_cases(
      parent.form, [&](const IfFi& it) { return std::ranges::none_of(it.branches, is_it); },
      [&](const Case& it) {
        return it.scrutinee.get() != child && std::ranges::none_of(it.clauses, is_it);
      },
      [&](const Match& it) {
        return it.scrutinee.get() != child && std::ranges::none_of(it.clauses, is_it) &&
               !(it.fallback && is_it(*it.fallback));
      },
      [&](const Let& it) { return it.on_failure && it.bound.get() == child; },
      [&](const Compare& it) { return it.on_failure && it.right.get() == child; },
      [](const auto&) { return false; });
}

void add_sites(const Expr& expr, bool is_caught, std::vector<DecisionSite>& sites) {
  ensure_stack();
  const auto* if_fi = as<IfFi>(expr);
  if (if_fi != nullptr || is<Case>(expr) || is<Match>(expr))
    sites.push_back({&expr, is_caught || (if_fi != nullptr && if_fi->branches.empty())});
  for_each_child(expr, [&](const ExprPtr& child) {
    add_sites(*child, is_caught || catches(expr, child.get()), sites);
  });
}

std::vector<DecisionSite> sites_of(const Program& program) {
  std::vector<DecisionSite> sites;
  for (const Val* val : vals_of(program)) add_sites(*val->value, false, sites);
  for (const ExprPtr& input : program.inputs) add_sites(*input, false, sites);
  return sites;
}

void compare_sites(const std::vector<DecisionSite>& due, const std::vector<DecisionSite>& given) {
  require_same("the number of decisions is", std::to_string(due.size()),
               std::to_string(given.size()));
  const auto duty = [](bool may_fail) { return may_fail ? "may fail" : "must be exhaustive"; };
  for (std::size_t i = 0; i < due.size(); ++i) {
    if (due[i].decision == given[i].decision && due[i].meant_to_fail == given[i].meant_to_fail)
      continue;
    const auto text = [&](const DecisionSite& it) {
      return fmt::format("`{}`, which {}", excerpt(print(*it.decision)), duty(it.meant_to_fail));
    };
    throw Difference{fmt::format("decision {} is {}", i + 1, text(due[i])), text(given[i])};
  }
}

void add_constructors(const PatternPtr& pattern, std::set<ConName>& names) {
  if (const auto* it = as<Destruct>(*pattern)) names.insert(it->constructor);
  for_each_subpattern(*pattern, [&](const PatternPtr& part) { add_constructors(part, names); });
}

// Witnesses take these for constructors that the program knows nothing of.
void require_fresh_names(const Program& program, const Signature& signature) {
  std::set<ConName> taken;
  for (const Definition& definition : program.definitions) {
    if (const auto* data = std::get_if<Data>(&definition)) {
      for (const DataConstructor& it : data->constructors) taken.insert(it.name);
    }
  }
  for_each_expr(program, [&](const ExprPtr& expr) {
    if (const auto* it = as<Construct>(*expr)) taken.insert(it->constructor);
    for (const Clause& it : clauses_of(*expr)) add_constructors(it.pattern, taken);
    if (!is<Test>(*expr)) return;
    for (const Arm& arm : as<Test>(*expr)->arms) {
      if (const auto* it = std::get_if<ArmConstructor>(&arm.head)) taken.insert(it->constructor);
    }
  });
  for (std::size_t found = 0, number = 1; found < 3; ++number) {
    const std::string name = number == 1 ? "Other" : fmt::format("Other{}", number);
    if (!taken.contains(ConName(name)))
      require_same("an unused name is", name, signature.fresh_constructor(found++).text());
  }
}

// Each question goes to the plain side first, so the other is asked only what is easy.
class Comparison {
 public:
  Comparison(const Program& program, const Places& places, Domains& tested)
      : plain_(program, places), tested_(tested) {}

  void compare_root(const Root& root, Place place) {
    const Holding holding = plain_.at(place);
    const auto [name, domain] = visit_cases(
        root, [&](const Name& it) { return std::pair(it.text(), tested_.of_name(it)); },
        [&](const std::pair<Name, std::size_t>& it) {
          return std::pair(it.first.text() + " …", tested_.of_call(it.first, it.second));
        },
        [&](const Expr* it) { return std::pair(excerpt(print(*it)), tested_.of_unknown(*it)); });
    compare(holding, domain, "`" + name + "`", 0);
  }

 private:
  static constexpr std::size_t deepest = 4;

  void compare(const Holding& holding, Domain domain, const std::string& name, std::size_t depth) {
    if (!seen_.emplace(domain, holding.place, text_of(holding.type)).second) return;
    if (const DomainKind given = tested_.kind(domain); given != holding.type.kind) {
      throw Difference{name + " holds " + text_of(holding.type),
                       given == DomainKind::Declared ? "a declared type" : text_of({given})};
    }
    const std::set<Shape> possible = plain_.possible(holding);
    require_same(name + " is built by", listed(possible), listed(tested_.constructors(domain)));
    if (holding.type.kind == DomainKind::Open) {
      const std::set<Shape> impossible = plain_.impossible(holding);
      require_same(name + " is never", listed(impossible), listed(tested_.impossible(domain)));
    }
    compare_smallest(holding, domain, name);
    if (depth == deepest) return;
    for (const Shape& shape : possible) {
      for (std::size_t i = 0; i < shape.arity; ++i) {
        const Holding part = plain_.field(holding, shape, i);
        compare(part, tested_.of_field(domain, shape, i),
                fmt::format("field {} of {} in {}", i + 1, shape.name.text(), name), depth + 1);
      }
    }
  }

  void compare_smallest(const Holding& holding, Domain domain, const std::string& name) {
    std::size_t least = 0;
    while (least <= deepest && !plain_.has_value_within(holding, least)) ++least;
    if (least > deepest) return;
    const ExprPtr value = tested_.smallest(domain);
    if (!is_value_within(*value, holding, least))
      throw Difference{fmt::format("a value of {} of depth {}", name, least), print(*value)};
  }

  bool is_value_within(const Expr& value, const Holding& holding, std::size_t depth) {
    const auto* constant = as<Constant>(value);
    const auto is_a = [&]<class Kind>(Kind) {
      return constant != nullptr && std::holds_alternative<Kind>(constant->value);
    };
    switch (holding.type.kind) {
      case DomainKind::Integers: return is_a(std::int64_t());
      case DomainKind::Characters: return is_a(Character());
      case DomainKind::Strings: return is_a(std::string());
      case DomainKind::Open:
      case DomainKind::Declared: break;
    }
    const auto* built = as<Construct>(value);
    if (built == nullptr) return false;
    const Shape shape{built->constructor, built->fields.size()};
    const bool is_known = plain_.possible(holding).contains(shape);
    if (holding.type.kind == DomainKind::Open) return !is_known && shape.arity == 0;
    bool fits = is_known && depth > 0;
    for (std::size_t i = 0; fits && i < shape.arity; ++i)
      fits = is_value_within(*built->fields[i], plain_.field(holding, shape, i), depth - 1);
    return fits;
  }

  Holdings plain_;
  Domains& tested_;
  std::set<std::tuple<Domain, Place, std::string>> seen_;
};

void audit(CaseContext& context, const TrustedDomains& tested) {
  const Program& program = context.program();
  const std::vector<DecisionSite> sites = sites_of(program);
  compare_sites(sites, tested.decisions(program));
  const std::set<Name> bound = bound_names(program);
  const Signature signature(program);
  require_fresh_names(program, signature);
  for (const DecisionSite& site : sites) {
    try {
      const Places places(program, bound, *site.decision);
      const std::unique_ptr<Domains> given = tested.domains(signature, *site.decision);
      Comparison comparison(program, places, *given);
      for (const auto& [root, place] : places.roots()) comparison.compare_root(root, place);
      context.count_comparison();
    } catch (const TooLarge&) {
      // It is for the other oracles, and is not counted.
    } catch (const LimitReached& limit) {
      return context.disagree(failure_kinds::timeout, "the values of a small decision's positions",
                              limit.what());
    }
  }
}

}  // namespace
}  // namespace domains

void check_domains_with(CaseContext& context, const TrustedDomains& tested) {
  constexpr std::size_t most_bytes = 50'000;
  // Several steps here take quadratic time.
  if (print(context.program()).size() > most_bytes) return;
  if (std::ranges::count(context.errors(), kinds::bad_declaration, &Diagnostic::kind) > 0) return;
  try {
    domains::audit(context, tested);
  } catch (const domains::Difference& it) {
    context.disagree(failure_kinds::wrong_diagnostic, it.expected, it.actual);
  }
}

void check_domains(CaseContext& context) { check_domains_with(context, {}); }

}  // namespace matchsmith::core::oracles
