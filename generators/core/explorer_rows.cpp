// How the explorer takes a decision. It first rehearses the row that it aims at, which fills the
// arguments in that row's favour, and then tries the rows in order, wishing the earlier ones to
// reject.
#include <algorithm>
#include <bit>

#include "generators/core/explorer.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::generators {

// The row on the route, or else any row, or now and then none.
std::size_t Explorer::aim(const Expr& decision) {
  std::size_t count = 0;
  for (; const RowId row = row_of(decision, count); ++count) {
    if (std::ranges::find(route_, row) != route_.end()) return count;
  }
  return count == 0 || choices_.one_in(8) ? count : choices_.below(count);
}

// Tries again, with other fillings, while the answer is not the wanted one.
template <class Try>
bool Explorer::insist(bool wanted, const Try& try_once) {
  for (int tries_left = 2;; --tries_left) {
    const OpenValues::Mark mark = values_.mark();
    const std::size_t rows = trip_.rows_taken.size();
    const bool answer = try_once();
    const bool settled = answer == wanted && halt_ == Halt::None;
    const bool hopeless = values_.mark().fills == mark.fills || fuel_ == 0;
    if (settled || hopeless || tries_left == 0) return answer;
    values_.undo(mark);
    trip_.rows_taken.resize(rows);
    halt_ = Halt::None;
  }
}

Explorer::Result Explorer::decide(const Expr& decision, std::span<const ValueId> subjects,
                                  EnvironmentId environment) {
  const bool steered = steering_ > 0;
  const std::size_t target = steered ? aim(decision) : 0;
  if (steered) --steering_;
  if (steered && row_of(decision, target) != nullptr) {
    const std::size_t rows = trip_.rows_taken.size();
    insist(true, [&] {
      Attempt rehearsal{.environment = environment, .wish = Wish::Pass, .rehearsal = true};
      return try_row(decision, target, subjects, rehearsal);
    });
    trip_.rows_taken.resize(rows);
    halt_ = Halt::None;
  }
  for (std::size_t index = 0; const RowId row = row_of(decision, index); ++index) {
    Attempt attempt{environment, Wish::None};
    const auto try_once = [&] {
      attempt = {environment, index < target ? Wish::Reject : Wish::None};
      return take_row(decision, index, subjects, attempt);
    };
    const bool taken = index < target ? insist(false, try_once) : try_once();
    if (halt_ != Halt::None) break;
    if (!taken) continue;
    trip_.rows_taken.push_back(row);
    return evaluate(**row, attempt.environment);
  }
  return std::nullopt;
}

// Under `retry`, starts over with the left side of the latest choice passed over.
bool Explorer::take_row(const Expr& decision, std::size_t index, std::span<const ValueId> subjects,
                        Attempt& attempt) {
  const Attempt start = attempt;
  while (!try_row(decision, index, subjects, attempt)) {
    if (attempt.went_left == 0 || halt_ != Halt::None) return false;
    trip_.reading_mattered = true;
    if (reading_ == ChoiceReading::Commit || fuel_ == 0) return false;
    --fuel_;
    const std::uint32_t latest = std::bit_floor(attempt.went_left);
    const std::uint32_t passed_over = (attempt.passed_over & (latest - 1)) | latest;
    attempt = start;
    attempt.passed_over = passed_over;
  }
  return true;
}

bool Explorer::try_row(const Expr& decision, std::size_t index, std::span<const ValueId> subjects,
                       Attempt& attempt) {
  if (const auto* if_fi = as<IfFi>(decision)) {
    const Branch& branch = if_fi->branches[index];
    attempt.branch = ++branches_entered_;
    for (const Name& name : branch.names) {
      attempt.environment = bind(name.hash(), Unknown{attempt.branch}, attempt.environment);
    }
    return solve(branch.guards, attempt);
  }
  if (const auto* test = as<Test>(decision)) {
    return index == test->arms.size() || fits(test->arms[index].head, subjects[0], attempt);
  }
  if (is<Compare>(decision)) return index == 1 || equal(subjects[0], subjects[1], attempt.wish);
  const std::vector<Clause>& clauses = clauses_of(decision);
  return index == clauses.size() || matches(*clauses[index].pattern, subjects[0], attempt);
}

bool Explorer::equal(ValueId left, ValueId right, Wish wish) {
  const std::optional<bool> answer = values_.are_equal(left, right, wish);
  if (!answer) halt(Halt::Error);
  return answer.value_or(false);
}

bool Explorer::fits(const Arm::Head& head, ValueId value, Attempt& attempt) {
  return visit_cases(
      head,
      [&](const ArmConstructor& it) {
        if (!values_.has_form(value, it.constructor, it.fields.size(), attempt.wish)) return false;
        for (std::size_t index = 0; index < it.fields.size(); ++index) {
          attempt.environment =
              bind(it.fields[index].hash(), values_.field(value, index), attempt.environment);
        }
        return true;
      },
      [&](const Constant& it) { return equal(value, values_.add(it.value), attempt.wish); },
      [&](const Range& it) { return values_.is_within(value, it, attempt.wish); });
}

template <class Left, class Right>
bool Explorer::either(Attempt& attempt, const Left& left, const Right& right) {
  const EnvironmentId before = attempt.environment;
  const std::uint32_t bit = attempt.choices_met < 32 ? 1U << attempt.choices_met++ : 0U;
  if (attempt.rehearsal && choices_.one_in(2)) {
    // With both sides passing and the later guards suiting the right one, the readings part.
    if (choices_.one_in(2)) left();
    attempt.environment = before;
    if (right()) return true;
    attempt.environment = before;
    return halt_ == Halt::None && left();
  }
  const std::uint32_t went_left = attempt.went_left;
  if ((attempt.passed_over & bit) == 0 && left()) {
    attempt.went_left |= bit;
    return true;
  }
  if (attempt.went_left != went_left) {
    trip_.reading_mattered = true;
    if (reading_ == ChoiceReading::Retry) {
      attempt.went_left |= bit;
      return false;
    }
  }
  attempt.environment = before;
  return halt_ == Halt::None && right();
}

bool Explorer::is_true(const Expr& condition, const Attempt& attempt) {
  const Result value = evaluate(condition, attempt.environment);
  return value && !values_.has_form(*value, false_, 0, opposite(attempt.wish)) &&
         !values_.has_form(*value, capital_false_, 0, Wish::None);
}

bool Explorer::matches(const Pattern& pattern, ValueId value, Attempt& attempt) {
  const EnvironmentId before = attempt.environment;
  const auto part = [&](const PatternPtr& inner) { return matches(*inner, value, attempt); };
  const bool matched = visit_cases(
      pattern.form,
      [&](const Binder& it) {
        attempt.environment = bind(it.name.hash(), value, attempt.environment);
        return true;
      },
      [](const Wildcard&) { return true; }, [](const Absurd&) { return false; },
      [&](const Constant& it) { return equal(value, values_.add(it.value), attempt.wish); },
      [&](const Range& it) { return values_.is_within(value, it, attempt.wish); },
      [&](const Destruct& it) {
        bool all = values_.has_form(value, it.constructor, it.fields.size(), attempt.wish);
        for (std::size_t index = 0; all && index < it.fields.size(); ++index) {
          all = matches(*it.fields[index], values_.field(value, index), attempt);
        }
        return all;
      },
      [&](const Not& it) {
        attempt.wish = opposite(attempt.wish);
        ++attempt.negations;
        const bool inside = part(it.operand);
        --attempt.negations;
        attempt.wish = opposite(attempt.wish);
        return !inside;
      },
      [&](const And& it) {
        if (attempt.negations % 2 == 0) return part(it.left) && part(it.right);
        return !either(
            attempt, [&] { return !part(it.left); }, [&] { return !part(it.right); });
      },
      [&](const Or& it) {
        if (attempt.negations % 2 == 1) return part(it.left) || part(it.right);
        return either(
            attempt, [&] { return part(it.left); }, [&] { return part(it.right); });
      },
      [&](const When& it) { return is_true(*it.condition, attempt); },
      [&](const PatternGuard& it) {
        const Result subject = evaluate(*it.subject, attempt.environment);
        return subject && matches(*it.pattern, *subject, attempt);
      });
  if (!matched && is<Destruct>(pattern)) attempt.environment = before;
  return matched;
}

// A goal counts as ready unless solving it meets an unknown name.
bool Explorer::solve(const Guards& guards, Attempt& attempt) {
  std::vector<Goal> goals;
  goals.reserve(guards.size() + 6);
  for (const Guard& guard : guards) goals.emplace_back(&guard);
  for (std::size_t next = 0; next < goals.size();) {
    const Attempt before = attempt;
    const std::size_t count = goals.size();
    const bool passed = visit_cases(
        Goal(goals[next]), [&](const Guard* guard) { return solve(*guard, attempt, goals); },
        [&](FieldEquation field) { return unify(field.value, *field.expr, attempt, goals); });
    if (halt_ == Halt::NameUnknown && next + 1 < count) {
      halt_ = Halt::None;
      attempt = before;
      ++next;
      continue;
    }
    if (!passed || halt_ != Halt::None) return false;
    const auto solved = goals.begin() + static_cast<std::ptrdiff_t>(next);
    std::rotate(solved + 1, goals.begin() + static_cast<std::ptrdiff_t>(count), goals.end());
    goals.erase(solved);
    next = 0;
  }
  return true;
}

// Appends the equations of any fields to `fields`.
bool Explorer::solve(const Guard& guard, Attempt& attempt, std::vector<Goal>& fields) {
  return visit_cases(
      guard.form,
      [&](const Condition& it) { return evaluate(*it.expr, attempt.environment).has_value(); },
      [&](const Membership& it) {
        const Result value = evaluate(*it.expr, attempt.environment);
        return value && values_.is_within(*value, it.range, attempt.wish);
      },
      [&](const Equation& it) {
        if (const Result left = evaluate(*it.left, attempt.environment)) {
          return unify(*left, *it.right, attempt, fields);
        }
        if (halt_ != Halt::NameUnknown) return false;
        halt_ = Halt::None;
        const Result right = evaluate(*it.right, attempt.environment);
        return right && unify(*right, *it.left, attempt, fields);
      },
      [&](const Choice& it) {
        return either(
            attempt, [&] { return solve(it.left, attempt); },
            [&] { return solve(it.right, attempt); });
      });
}

bool Explorer::unify(ValueId value, const Expr& expr, Attempt& attempt, std::vector<Goal>& fields) {
  if (const auto* shape = as<Construct>(expr)) {
    if (!values_.has_form(value, shape->constructor, shape->fields.size(), attempt.wish))
      return false;
    for (std::size_t index = 0; index < shape->fields.size(); ++index) {
      fields.emplace_back(FieldEquation{values_.field(value, index), shape->fields[index].get()});
    }
    return true;
  }
  if (const auto* variable = as<Variable>(expr)) {
    const Binding* binding = find(variable->name.hash(), attempt.environment);
    const auto* unknown = binding != nullptr ? std::get_if<Unknown>(&binding->meaning) : nullptr;
    if (unknown != nullptr && unknown->branch == attempt.branch) {
      attempt.environment = bind(variable->name.hash(), value, attempt.environment);
      return true;
    }
  }
  const Result other = evaluate(expr, attempt.environment);
  return other && equal(value, *other, attempt.wish);
}

}  // namespace matchsmith::core::generators
