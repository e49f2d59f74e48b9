// Faults in how functions are made, named and called.
#include "tests/solver/damage.hpp"

#include <algorithm>
#include <functional>

#include "syntax/core/walk.hpp"
#include "tests/solver/support.hpp"

namespace matchsmith::core::oracles::smt {
namespace {

ExprPtr after(const ExprPtr& first, const ExprPtr& rest) {
  return make_expr(Let{Name("unused!"), first, rest, {}});
}

ExprPtr lambda_of(const Name& parameter, const ExprPtr& body) {
  return make_expr(Lambda{parameter, body});
}

// `\late!. function late!`
ExprPtr delayed(const ExprPtr& function) {
  const Name late("late!");
  return lambda_of(late, applied(function, make_variable(late)));
}

struct Site {
  std::size_t definition;
  ExprPtr expr;
  // Ever longer uses of the definition that lead towards the site, such as `f`, `f x` and `f x y`.
  std::vector<ExprPtr> routes;
  std::vector<Name> parameters;  // of the lambdas round it
};

void collect_sites(const Site& site, std::vector<Site>& sites) {
  sites.push_back(site);
  std::size_t field = 0;
  for_each_child(*site.expr, [&](const ExprPtr& child) {
    Site inner{site.definition, child, site.routes, site.parameters};
    if (const auto* lambda = as<Lambda>(*site.expr)) {
      inner.routes.push_back(applied(site.routes.back(), make_variable(lambda->parameter)));
      inner.parameters.push_back(lambda->parameter);
    } else if (const auto* construct = as<Construct>(*site.expr)) {
      const Shape shape{construct->constructor, construct->fields.size()};
      inner.routes.push_back(selected(site.routes.back(), shape, field++));
    }
    collect_sites(inner, sites);
  });
}

class Saboteur {
 public:
  Saboteur(const Program& program, Choices& choices) : program_(program), choices_(choices) {
    for (std::size_t i = 0; i < program.definitions.size(); ++i) {
      const auto* val = std::get_if<Val>(&program.definitions[i]);
      if (val == nullptr) continue;
      vals_.push_back(i);
      collect_sites({i, val->value, {make_variable(val->name)}, {}}, sites_);
    }
  }

  Program damage_recursion() {
    const auto under_lambda = [](const Site& site) { return !site.parameters.empty(); };
    switch (choices_.below(5)) {
      case 0: return at(under_lambda, [](const Site& site) { return site.routes.back(); });
      case 1:
        return at(under_lambda, [](const Site& it) { return after(it.routes.back(), it.expr); });
      case 2:
        return at(under_lambda, [&](const Site& it) { return after(call_of_a_val(it), it.expr); });
      case 3: return at(calls_a_val(), [&](const Site& it) { return with_a_parameter(it); });
      default: return at(holds<Lambda>, grows_for_ever);
    }
  }

  Program damage_closure() {
    switch (choices_.below(5)) {
      case 0: return at(holds<Lambda>, [](const Site& it) { return delayed(it.routes.back()); });
      case 1: return at(holds<Lambda>, [](const Site& it) { return delayed(it.expr); });
      case 2: return at(uses_a_val(), [](const Site& it) { return delayed(it.expr); });
      case 3: return at(holds<Lambda>, applies_itself);
      default: return at(starts_with_two_lambdas, exchanges_parameters);
    }
  }

  Program damage_partial_application() {
    const auto inner_lambda = [](const Site& site) {
      return is<Lambda>(*site.expr) && !site.parameters.empty();
    };
    const auto after_a_route = [&](const Site& it) {
      return after(choices_.pick(it.routes), it.expr);
    };
    switch (choices_.below(6)) {
      case 0:
        return at(inner_lambda, [](const Site& it) { return after(it.routes.back(), it.expr); });
      case 1: return at(inner_lambda, [](const Site& it) { return it.routes.back(); });
      case 2:
        return at(inner_lambda, [&](const Site& it) { return after(call_of_a_val(it), it.expr); });
      case 3: return at(inner_lambda, after_a_route);
      case 4: return at(anywhere, after_a_route);
      default:
        return at(holds<Apply>, [](const Site& it) { return as<Apply>(*it.expr)->function; });
    }
  }

  Program damage_scope() {
    if (vals_.empty()) return program_;
    switch (choices_.below(8)) {
      case 0: return at(holds<Variable>, [&](const Site&) { return make_variable(some_name()); });
      case 1:
        return at(anywhere,
                  [&](const Site& it) { return after(make_variable(some_name()), it.expr); });
      case 2:
        return at(holds<Lambda>, [&](const Site& it) {
          return lambda_of(some_name(), as<Lambda>(*it.expr)->body);
        });
      case 3: return with_a_val_moved();
      case 4: return with_a_val_hidden();
      case 5: return without(choices_.pick(vals_));
      default: return with_a_helper();
    }
  }

  Program disguise() {
    switch (choices_.below(4)) {
      case 0: return at(holds<Lambda>, [](const Site& it) { return made_by_let(it.expr); });
      case 1: return at(holds<Lambda>, reaches_itself);
      default: return with_a_val_boxed();
    }
  }

 private:
  using Filter = std::function<bool(const Site&)>;

  // Rewrites one site that passes `filter`.
  Program at(const Filter& filter, const std::function<ExprPtr(const Site&)>& rewrite) {
    std::vector<const Site*> fitting;
    for (const Site& site : sites_) {
      if (filter(site)) fitting.push_back(&site);
    }
    if (fitting.empty()) return program_;
    const Site& site = *choices_.pick(fitting);
    const ExprPtr replacement = rewrite(site);
    const ExprMap visit = [&](const ExprPtr& expr) {
      return expr.get() == site.expr.get() ? replacement : map_children(expr, visit);
    };
    Program changed = program_;
    std::get<Val>(changed.definitions[site.definition]).value = visit(val(site.definition).value);
    return changed;
  }

  // Filters

  static bool anywhere(const Site& /*site*/) { return true; }
  template <class Form>
  static bool holds(const Site& site) {
    return is<Form>(*site.expr);
  }
  static bool starts_with_two_lambdas(const Site& site) {
    return is<Lambda>(*site.expr) && is<Lambda>(*as<Lambda>(*site.expr)->body);
  }
  [[nodiscard]] bool starts_with_a_val(const Expr& expr) const {
    if (const auto* apply = as<Apply>(expr)) return starts_with_a_val(*apply->function);
    const auto* variable = as<Variable>(expr);
    return variable != nullptr &&
           std::ranges::any_of(vals_, [&](std::size_t i) { return val(i).name == variable->name; });
  }
  [[nodiscard]] Filter calls_a_val() const {
    return [this](const Site& site) {
      return is<Apply>(*site.expr) && !site.parameters.empty() && starts_with_a_val(*site.expr);
    };
  }
  [[nodiscard]] Filter uses_a_val() const {
    return [this](const Site& site) { return starts_with_a_val(*site.expr); };
  }

  // Rewrites of a site

  ExprPtr call_of_a_val(const Site& site) {
    ExprPtr call = make_variable(val(choices_.pick(vals_)).name);
    const std::size_t count = choices_.between(1, site.parameters.size());
    for (std::size_t i = 0; i < count; ++i) call = applied(call, make_variable(site.parameters[i]));
    return call;
  }
  // A recursive call then no longer descends.
  ExprPtr with_a_parameter(const Site& site) {
    return applied(as<Apply>(*site.expr)->function, make_variable(choices_.pick(site.parameters)));
  }
  static ExprPtr with_first(const Site& lambda_site, const ExprPtr& first) {
    const Lambda& lambda = *as<Lambda>(*lambda_site.expr);
    return lambda_of(lambda.parameter, after(first, lambda.body));
  }
  static ExprPtr grows_for_ever(const Site& site) {
    const ExprPtr parameter = make_variable(as<Lambda>(*site.expr)->parameter);
    return with_first(site, applied(site.routes.back(), make_construct("More", {parameter})));
  }
  static ExprPtr applies_itself(const Site& site) {
    const Name self("self!");
    const ExprPtr half = lambda_of(self, applied(make_variable(self), make_variable(self)));
    return with_first(site, applied(half, half));
  }
  static ExprPtr exchanges_parameters(const Site& site) {
    const Lambda& outer = *as<Lambda>(*site.expr);
    const Lambda& inner = *as<Lambda>(*outer.body);
    return lambda_of(inner.parameter, lambda_of(outer.parameter, inner.body));
  }
  static ExprPtr made_by_let(const ExprPtr& function) {
    return after(make_construct("Nothing"), function);
  }
  static ExprPtr reaches_itself(const Site& site) {
    return made_by_let(with_first(site, site.routes.back()));
  }

  // Changes to the list of definitions

  Program with_a_val_moved() {
    const std::size_t from = choices_.pick(vals_);
    return with(without(from), choices_.below(program_.definitions.size()), val(from));
  }
  Program with_a_val_hidden() {
    const Name name = val(choices_.pick(vals_)).name;
    const ExprPtr value = val(choices_.pick(vals_)).value;
    return with(program_, choices_.between(0, program_.definitions.size()), {name, value, {}});
  }
  // A `val` passes its work to a new one, which may pass it back.
  Program with_a_helper() {
    const std::size_t index = choices_.pick(vals_);
    const Name helper("helper!");
    const ExprPtr work =
        choices_.one_in(3) ? delayed(make_variable(val(index).name)) : val(index).value;
    Program changed = program_;
    std::get<Val>(changed.definitions[index]).value =
        choices_.one_in(3) ? make_variable(helper) : delayed(make_variable(helper));
    return with(std::move(changed), index + choices_.below(2), {helper, work, {}});
  }
  Program with_a_val_boxed() {
    if (vals_.empty()) return program_;
    const std::size_t index = choices_.pick(vals_);
    if (!is<Lambda>(*val(index).value)) return program_;
    const Name box("box!");
    Program changed = program_;
    std::get<Val>(changed.definitions[index]).value =
        delayed(selected(make_variable(box), {ConName("Box!"), 1}, 0));
    return with(std::move(changed), index, {box, make_construct("Box!", {val(index).value}), {}});
  }
  static Program with(Program program, std::size_t index, const Val& added) {
    const auto place = program.definitions.begin() + static_cast<std::ptrdiff_t>(index);
    program.definitions.insert(place, added);
    return program;
  }
  [[nodiscard]] Program without(std::size_t index) const {
    Program changed = program_;
    changed.definitions.erase(changed.definitions.begin() + static_cast<std::ptrdiff_t>(index));
    return changed;
  }

  [[nodiscard]] const Val& val(std::size_t index) const {
    return std::get<Val>(program_.definitions[index]);
  }
  // That of a `val`, or any in the program, or a new one.
  Name some_name() {
    if (choices_.one_in(2)) return val(choices_.pick(vals_)).name;
    const std::unordered_set<Name> all = all_names(program_);
    std::vector<Name> names(all.begin(), all.end());
    names.emplace_back("stray!");
    std::ranges::sort(names);
    return choices_.pick(names);
  }

  const Program& program_;
  Choices& choices_;
  std::vector<std::size_t> vals_;  // their places among the definitions
  std::vector<Site> sites_;
};

}  // namespace

Program damage(const Program& program, Fault fault, Choices& choices) {
  switch (fault) {
    case Fault::Recursion: return Saboteur(program, choices).damage_recursion();
    case Fault::Closure: return Saboteur(program, choices).damage_closure();
    case Fault::PartialApplication: return Saboteur(program, choices).damage_partial_application();
    case Fault::Scope: return Saboteur(program, choices).damage_scope();
    case Fault::Decision: break;
  }
  return damage_decision(program, choices);
}

Program disguise_function(const Program& program, Choices& choices) {
  return Saboteur(program, choices).disguise();
}

}  // namespace matchsmith::core::oracles::smt
