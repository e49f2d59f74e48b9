#include "oracles/lazy/usefulness.hpp"

#include <algorithm>
#include <utility>

#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy::oracles {
namespace {

// Null stands for any value. The first column is at the back.
using Columns = std::vector<const ConstructorPattern*>;

const ConstructorPattern* head_of(const Pattern& pattern) {
  return std::get_if<ConstructorPattern>(&pattern.form);
}

class PatternJudge {
 public:
  PatternJudge(const Program& program, std::size_t width) : program_(program), width_(width) {}

  PatternVerdict run(const Matching& matching) {
    follow(matching, {}, true);
    return {!is_useful(sure_, Columns(width_)) ? Covering::Complete
            : has_guards_                      ? Covering::DependsOnGuards
                                               : Covering::Incomplete,
            std::move(dead_), width_ > 0};
  }

 private:
  // `row` has the patterns of the subjects so far, up to the first guard.
  void follow(const Matching& matching, Columns row, bool is_sure) {
    ensure_stack();
    visit_cases(
        matching.form, [](const Fail&) {}, [&](const Where& it) { follow(*it.rest, row, is_sure); },
        [&](const Supply& it) {
          const Match* guard = std::get_if<Match>(&it.rest->form);
          const ConstructorPattern* wanted = guard != nullptr ? head_of(guard->pattern) : nullptr;
          const std::optional<Tag> given = constant_in(*it.argument);
          if (wanted == nullptr || !given) return has_guards_ = true, follow(*it.rest, row, false);
          const bool outer = std::exchange(is_blocked_, is_blocked_ || wanted->tag != *given);
          follow(*guard->rest, row, is_sure);
          is_blocked_ = outer;
        },
        [&](const Alternative& it) {
          follow(*it.first, row, is_sure);
          follow(*it.second, row, is_sure);
        },
        [&](const Match& it) {
          if (is_sure) row.push_back(head_of(it.pattern));
          follow(*it.rest, row, is_sure);
        },
        [&](const Return& it) {
          if (is_blocked_) return dead_.push_back(it.origin);
          row.resize(width_);
          std::ranges::reverse(row);
          if (!is_useful(sure_, row)) dead_.push_back(it.origin);
          if (is_sure) sure_.push_back(row);
        });
  }

  // A constructor without fields, a literal, or `otherwise`.
  [[nodiscard]] std::optional<Tag> constant_in(const Term& term) const {
    if (const auto* name = std::get_if<Var>(&term.form)) {
      const VariableInfo& info = program_[*name];
      return info.is_from_prelude && info.name == "otherwise" ? std::optional<Tag>(Con::True)
                                                              : std::nullopt;
    }
    const auto* made = std::get_if<Construct>(&term.form);
    return made != nullptr && made->fields.empty() ? std::optional(made->tag) : std::nullopt;
  }

  // The rows that admit this tag in their first column, with its fields in place of that column.
  static std::vector<Columns> specialized(const std::vector<Columns>& rows,
                                          const std::optional<Tag>& tag, std::size_t arity) {
    std::vector<Columns> kept;
    for (Columns row : rows) {
      const ConstructorPattern* head = row.back();
      if (head != nullptr && head->tag != tag) continue;
      row.pop_back();
      for (std::size_t i = arity; i-- > 0;)
        row.push_back(head != nullptr ? head_of(head->fields[i]) : nullptr);
      kept.push_back(std::move(row));
    }
    return kept;
  }

  bool is_useful(const std::vector<Columns>& rows, const Columns& row) {
    ensure_stack();
    budget_.spend((rows.size() + 1) * (row.size() + 1));
    if (rows.empty() || row.empty()) return rows.empty();
    const auto is_useful_with = [&](const std::optional<Tag>& tag, std::size_t arity) {
      return is_useful(specialized(rows, tag, arity), specialized({row}, tag, arity).front());
    };
    if (const ConstructorPattern* head = row.back())
      return is_useful_with(head->tag, head->fields.size());
    const auto tested =
        std::ranges::find_if(rows, [](const Columns& it) { return it.back() != nullptr; });
    const Con* one = tested != rows.end() ? std::get_if<Con>(&tested->back()->tag) : nullptr;
    // No match names every number or character.
    if (one == nullptr) return is_useful_with(std::nullopt, 0);
    return std::ranges::any_of(program_.type_of(*one).constructors, [&](Con it) {
      return is_useful_with(it, program_[it].fields.size());
    });
  }

  const Program& program_;
  std::size_t width_;
  std::vector<Columns> sure_;
  std::vector<Origin> dead_;
  bool has_guards_ = false;
  bool is_blocked_ = false;  // by a guard on the way here
  Budget budget_{20'000'000, "the usefulness test"};
};

}  // namespace

PatternVerdict judge_patterns(const Program& program, const Matching& matching) {
  const std::size_t arity = arity_of(matching);
  const auto* scrutinee = arity == 0 ? std::get_if<Supply>(&matching.form) : nullptr;
  if (scrutinee == nullptr) return PatternJudge(program, arity).run(matching);
  PatternVerdict verdict = PatternJudge(program, 1).run(*scrutinee->rest);
  // `check` may know more of any scrutinee but a local variable.
  const auto* name = std::get_if<Var>(&scrutinee->argument->form);
  const bool is_local =
      name != nullptr && std::ranges::count(program.globals, *name, &Binding::name) == 0;
  if (verdict.covering == Covering::Incomplete && !is_local)
    verdict.covering = Covering::DependsOnGuards;
  return verdict;
}

}  // namespace matchsmith::lazy::oracles
