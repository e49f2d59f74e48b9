#include "reference/core/thesis/compile.hpp"

#include <algorithm>

#include "reference/core/free_names.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference::thesis {
namespace {

// A tree can be exponential in its branches, so they are compiled in groups that have about this
// many paths at most. Each group jumps to the next.
constexpr std::size_t max_paths = 64;

// Whether evaluating the expression makes no call and cannot fail.
bool is_value(const ExprPtr& expr) {
  ensure_stack();
  if (const auto* variable = as<Variable>(*expr)) return variable->name.text() != "fail";
  if (const auto* construct = as<Construct>(*expr)) {
    return std::all_of(construct->fields.begin(), construct->fields.end(), is_value);
  }
  return is<Constant>(*expr);
}

// A side of one of the row's equations that is no value, and needs no name from an earlier step.
std::optional<ExprPtr> known_computation(const Row& row) {
  Names unknown;
  const auto is_unknown = [&](const Name& name) { return unknown.contains(name); };
  for (const Step& step : row.steps) {
    const auto* demand = std::get_if<Demand>(&step);
    if (demand == nullptr) {
      const std::vector<Name>& bound = std::get<Box<Alternatives>>(step)->bound;
      unknown.insert(bound.begin(), bound.end());
    } else if (!std::holds_alternative<Succeeds>(demand->asks)) {
      const auto* equals = std::get_if<Equals>(&demand->asks);
      for (const ExprPtr& side : {demand->subject, equals ? equals->other : demand->subject}) {
        if (!is_value(side) && !mentions(*side, is_unknown)) return side;
      }
      if (const auto* binds = std::get_if<Binds>(&demand->asks)) unknown.insert(binds->name);
      if (const auto* form = std::get_if<HasForm>(&demand->asks)) {
        unknown.insert(form->fields.begin(), form->fields.end());
      }
    }
  }
  return std::nullopt;
}

// A choice stays as it is until its turn comes, so no rule looks inside one.
template <class Visit>
void for_each_demand(Row& row, const Visit& visit) {
  for (Step& step : row.steps) {
    if (auto* demand = std::get_if<Demand>(&step)) visit(*demand);
  }
}
template <class Visit>
void for_each_demand(Rows& rows, const Visit& visit) {
  for (Row& row : rows) for_each_demand(row, visit);
}

template <class Visit>
void for_each_side(Row& row, const Visit& visit) {
  for_each_demand(row, [&](Demand& demand) {
    visit(demand.subject);
    if (auto* equals = std::get_if<Equals>(&demand.asks)) visit(equals->other);
  });
}

// rows[replacement / replaced], for whole sides of guards. A body keeps its calls, which may print.
Rows substitute(Rows rows, const ExprPtr& replacement, const ExprPtr& replaced) {
  for (Row& row : rows) {
    for_each_side(row, [&](ExprPtr& side) {
      if (side == replaced) side = replacement;
    });
  }
  return rows;
}

Rows without_first_step(Rows rows) {
  rows.front().steps.erase(rows.front().steps.begin());
  return rows;
}

bool same_form(const HasForm& form, const ConName& constructor, std::size_t fields) {
  return form.constructor == constructor && form.fields.size() == fields;
}

ExprPtr construct_of(const HasForm& form) {
  Construct construct{form.constructor, {}};
  for (const Name& field : form.fields) construct.fields.push_back(make_variable(field));
  return make_expr(std::move(construct));
}

// `join j = rest in first`, where `first` is built with `jump j` to fall back on.
ExprPtr sharing(ExprPtr rest, FreshNames& fresh, const std::function<ExprPtr(ExprPtr)>& first) {
  const Label label(fresh.next().text());
  return make_expr(Join{label, {}, std::move(rest), first(make_expr(Jump{label, {}}))});
}

// Compiles branches, with `otherwise` as the tree for when none is left. The thesis lets any rule
// fire on any guard. Here only the next guard of the first branch emits a node, so the tree makes
// the calls that evaluation makes.
class Rules {
 public:
  Rules(const Setting& setting, ExprPtr otherwise)
      : setting_(setting), otherwise_(std::move(otherwise)) {}

  [[nodiscard]] ExprPtr apply(Rows rows) const {
    ensure_stack();
    Rows live;
    for (Row& row : rows) {
      setting_.budget.spend(1 + row.steps.size());
      expand_vcon(row);
      if (!fail(row) && !elim_vcon(row)) live.push_back(std::move(row));
    }
    if (live.empty()) return otherwise_;
    if (std::optional<ExprPtr> body = match(live)) return *body;
    if (std::optional<ExprPtr> early = early_computation(live)) {
      return let_unless(setting_.fresh.next(), *early, std::move(live));
    }
    const Step next = live.front().steps.front();
    return visit_cases(
        next, [&](const Demand& demand) { return meet(demand, std::move(live)); },
        [&](const Box<Alternatives>& choice) {
          const bool expand =
              setting_.reading == ChoiceReading::Retry || as_printed(Erratum::ChoiceExpansion);
          Rows rest = without_first_step(std::move(live));
          return expand ? retry(*choice, std::move(rest)) : commit(*choice, std::move(rest));
        });
  }

 private:
  [[nodiscard]] bool as_printed(Erratum erratum) const { return setting_.erratum == erratum; }

  // FAIL: whether the branch goes because a guard holds `fail`.
  bool fail(Row& row) const {
    bool found = false;
    for_each_side(row, [&](const ExprPtr& side) { found = found || side == setting_.failure; });
    return found;
  }

  // EXPAND-VCON: `K v… = K y…` goes, and each v stands for its y in the equation of that field.
  static void expand_vcon(Row& row) {
    for (auto step = row.steps.begin(); step != row.steps.end();) {
      const auto* demand = std::get_if<Demand>(&*step);
      const auto* form = demand != nullptr ? std::get_if<HasForm>(&demand->asks) : nullptr;
      const auto* value = form != nullptr ? as<Construct>(*demand->subject) : nullptr;
      if (value == nullptr || !same_form(*form, value->constructor, value->fields.size()) ||
          !is_value(demand->subject)) {
        ++step;
        continue;
      }
      for_each_demand(row, [&](Demand& later) {
        const auto* variable = as<Variable>(*later.subject);
        if (variable == nullptr) return;
        const auto field = std::find(form->fields.begin(), form->fields.end(), variable->name);
        if (field == form->fields.end()) return;
        later.subject = value->fields[static_cast<std::size_t>(field - form->fields.begin())];
      });
      step = row.steps.erase(step);
    }
  }

  // ELIM-VCON: whether the branch goes because it equates `K …` with what cannot have that form.
  // As printed, it is enough that the other side is not written in that form. TEST comes first
  // (§5.7), which saves the known names.
  bool elim_vcon(Row& row) const {
    bool found = false;
    for_each_demand(row, [&](const Demand& demand) {
      const auto* form = std::get_if<HasForm>(&demand.asks);
      if (const auto* construct = as<Construct>(*demand.subject)) {
        found |=
            form != nullptr && !same_form(*form, construct->constructor, construct->fields.size());
        found |= as_printed(Erratum::ElimVcon) && std::holds_alternative<Binds>(demand.asks);
      } else if (form != nullptr) {
        found |= is<Constant>(*demand.subject);
        found |= as_printed(Erratum::ElimVcon) && !is<Variable>(*demand.subject);
      }
    });
    return found;
  }

  // MATCH: the body of the first branch, if it has no guards. As printed, that of any such branch.
  [[nodiscard]] std::optional<ExprPtr> match(const Rows& rows) const {
    for (const Row& row : rows) {
      if (row.steps.empty()) return row.body;
      if (!as_printed(Erratum::MatchAny)) break;
    }
    return std::nullopt;
  }

  // As printed, LET-UNLESS and LET-IF may take their equation from a later branch.
  [[nodiscard]] std::optional<ExprPtr> early_computation(const Rows& rows) const {
    if (!as_printed(Erratum::LetEarly)) return std::nullopt;
    for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
      if (std::optional<ExprPtr> computation = known_computation(*row)) return computation;
    }
    return std::nullopt;
  }

  // Picks the rule for `demand`, the next step of the first branch.
  [[nodiscard]] ExprPtr meet(const Demand& demand, Rows rows) const {
    const ExprPtr& subject = demand.subject;
    if (std::holds_alternative<Succeeds>(demand.asks) && as_printed(Erratum::MissingRules)) {
      throw Stuck("no rule compiles a guard that is an expression");
    }
    const auto with_named_subject = [&](const std::function<ExprPtr(const Operand&)>& rule) {
      const auto* variable = as<Variable>(*subject);
      if (variable != nullptr && is_value(subject)) return rule({variable->name, subject->at});
      return let_unless(setting_.fresh.next(), subject, std::move(rows));
    };
    return visit_cases(
        demand.asks, [&](const Succeeds&) { return expression_guard(subject, std::move(rows)); },
        [&](const Binds& binds) {
          return is_value(subject) ? let_value(binds, subject, without_first_step(std::move(rows)))
                                   : let_unless(binds.name, subject, std::move(rows));
        },
        [&](const HasForm&) {
          return with_named_subject([&](const Operand& x) { return test(x, std::move(rows)); });
        },
        [&](const Equals& equals) {
          return with_named_subject(
              [&](const Operand& x) { return let_if(x, equals.other, std::move(rows)); });
        },
        [&](const Range& range) {
          return with_named_subject(
              [&](const Operand& x) { return test_range(x, range, std::move(rows)); });
        });
  }

  // TEST: an arm for each form Kᵢ that x is equated with, which compiles rows[Kᵢ y… / x], and an
  // `else` that compiles rows[K₀ / x].
  [[nodiscard]] ExprPtr test(const Operand& x, Rows rows) const {
    const ExprPtr subject = make_variable(x.name);
    const auto assuming = [&](const HasForm& form) {
      Rows copy = rows;
      for_each_demand(copy, [&](Demand& demand) {
        if (demand.subject == subject && std::holds_alternative<HasForm>(demand.asks)) {
          demand.subject = construct_of(form);
        }
      });
      return apply(std::move(copy));
    };
    std::vector<HasForm> forms;
    for_each_demand(rows, [&](const Demand& demand) {
      const auto* form = std::get_if<HasForm>(&demand.asks);
      if (form == nullptr || demand.subject != subject) return;
      const bool seen = std::any_of(forms.begin(), forms.end(), [&](const HasForm& earlier) {
        return same_form(earlier, form->constructor, form->fields.size());
      });
      if (!seen) forms.push_back(*form);
    });

    std::vector<Arm> arms;
    for (HasForm& form : forms) {
      for (Name& field : form.fields) field = setting_.fresh.next();
      arms.push_back({form, assuming(form), x.at});
    }
    const HasForm unwritable{ConName(""), {}};
    return make_expr(Test{x, std::move(arms), assuming(unwritable)});
  }

  // LET-UNLESS: let x = e in rows[x / e] unless fail => rows[fail / e].
  [[nodiscard]] ExprPtr let_unless(const Name& x, const ExprPtr& e, Rows rows) const {
    std::optional<ExprPtr> on_failure;
    if (!is_value(e)) on_failure = apply(substitute(rows, setting_.failure, e));
    return make_expr(
        Let{x, e, apply(substitute(std::move(rows), make_variable(x), e)), on_failure});
  }

  // LET-IF: names e unless it is a value, then `if x = e then … else rows[fail / x = e]`.
  [[nodiscard]] ExprPtr let_if(const Operand& x, const ExprPtr& e, Rows rows) const {
    if (!is_value(e)) return let_unless(setting_.fresh.next(), e, std::move(rows));
    ExprPtr different = rejected(rows);
    return make_expr(
        Compare{x, e, apply(without_first_step(std::move(rows))), std::move(different), {}});
  }

  // The tree for when the next step of the first branch rejects, as do all its copies.
  [[nodiscard]] ExprPtr rejected(Rows rows) const {
    const Demand refuted = std::get<Demand>(rows.front().steps.front());
    for_each_demand(rows, [&](Demand& demand) {
      if (demand == refuted) demand.subject = setting_.failure;
    });
    return apply(std::move(rows));
  }

  // The thesis has none of the rules below.

  // The guard `e`.
  [[nodiscard]] ExprPtr expression_guard(const ExprPtr& e, Rows rows) const {
    if (is_value(e)) return apply(without_first_step(std::move(rows)));
    return let_unless(setting_.fresh.next(), e, std::move(rows));
  }

  // An unknown name equal to a value. As printed, LET-UNLESS needs the name on the left. §5.4
  // leaves `known = unknown` to MATCH, which cannot fire while a guard waits for the name.
  [[nodiscard]] ExprPtr let_value(const Binds& binds, const ExprPtr& value, Rows rest) const {
    // After LET-UNLESS, its own equation reads `x = x`.
    if (value == make_variable(binds.name)) return apply(std::move(rest));
    if (as_printed(Erratum::MissingRules) && binds.name_on_the_right && is<Variable>(*value)) {
      for_each_side(rest.front(), [&](const ExprPtr& side) {
        if (!free_names(*side).contains(binds.name)) return;
        throw Stuck("no rule compiles a known name equal to an unknown one");
      });
    }
    return make_expr(Let{binds.name, value, apply(std::move(rest)), {}});
  }

  // The guard `x in range`.
  [[nodiscard]] ExprPtr test_range(const Operand& x, const Range& range, Rows rows) const {
    ExprPtr outside = rejected(rows);
    const Arm within{range, apply(without_first_step(std::move(rows))), x.at};
    return make_expr(Test{x, {within}, std::move(outside)});
  }

  // A choice that commits is a decision of its own, which gives a tuple of the names it binds.
  // Nothing follows the choice there, so it has no occasion to retry.
  [[nodiscard]] ExprPtr commit(const Alternatives& choice, Rows rest) const {
    const HasForm tuple{ConName("Bound"), choice.bound};
    const ExprPtr bindings = construct_of(tuple);
    const ExprPtr decision = Rules(setting_, setting_.failure).retry(choice, {Row{{}, bindings}});
    const Name result = setting_.fresh.next();
    ExprPtr on_failure = apply(Rows(rest.begin() + 1, rest.end()));
    const ExprPtr unpacked =
        make_expr(Test{{result, {}}, {Arm{tuple, apply(std::move(rest)), {}}}, {}});
    return make_expr(Let{result, decision, unpacked, std::move(on_failure)});
  }

  // 𝓘: a choice that retries is two branches. They bind the same names, so they are kept apart.
  [[nodiscard]] ExprPtr retry(const Alternatives& choice, Rows rest) const {
    Row first = rest.front();
    first.steps.insert(first.steps.begin(), choice.left.begin(), choice.left.end());
    Steps& second = rest.front().steps;
    second.insert(second.begin(), choice.right.begin(), choice.right.end());
    return sharing(apply(std::move(rest)), setting_.fresh, [&](ExprPtr jump) {
      return Rules(setting_, std::move(jump)).apply({std::move(first)});
    });
  }

  const Setting& setting_;
  ExprPtr otherwise_;
};

std::size_t ways_to_end(const Row& row) {
  return 1 + static_cast<std::size_t>(
                 std::count_if(row.steps.begin(), row.steps.end(), [](const Step& step) {
                   const auto* demand = std::get_if<Demand>(&step);
                   return demand == nullptr || !std::holds_alternative<Binds>(demand->asks) ||
                          !is_value(demand->subject);
                 }));
}

}  // namespace

ExprPtr compile(Rows rows, const Setting& setting) {
  std::vector<Rows> groups(1);
  std::size_t paths = 1;
  for (Row& row : rows) {
    paths *= ways_to_end(row);
    if (paths > max_paths && !groups.back().empty()) {
      groups.emplace_back();
      paths = ways_to_end(row);
    }
    groups.back().push_back(std::move(row));
  }
  ExprPtr tree = Rules(setting, setting.failure).apply(std::move(groups.back()));
  for (auto group = groups.rbegin() + 1; group != groups.rend(); ++group) {
    tree = sharing(tree, setting.fresh, [&](ExprPtr jump) {
      return Rules(setting, std::move(jump)).apply(std::move(*group));
    });
  }
  return tree;
}

}  // namespace matchsmith::core::reference::thesis
