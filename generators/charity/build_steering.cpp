// Tests that an input can steer, and the paths that lead through them.
//
// Most nested cases, guards, folds and unfolds examine a variable that stands for a part of the
// input. So the path to a body says what its input must be.
#include <algorithm>
#include <utility>

#include "generators/charity/builder.hpp"

namespace matchsmith::charity::generators {

bool is_scalar(const Sort& sort) {
  return sort.name == "bool" || sort.name == "int" || sort.name == "char";
}

Interval Builder::heads_of(const Sort& sort) const {
  if (sort.name == "int") return {INT32_MIN, INT32_MAX};
  if (sort.name == "char") return {0, 127};
  const Datatype* type = datatype(sort);
  const bool is_sum = type != nullptr && type->kind == Datatype::Kind::Inductive;
  return {0, is_sum ? std::ssize(type->operators) - 1 : 0};
}

Condition Builder::within(const Subject& subject, Interval passing) const {
  const Interval all = heads_of(subject.sort);
  if (!subject.place.empty()) return {{{subject.place, passing, all}}};
  return {{}, passing.low == all.low && passing.high == all.high};
}

Interval Builder::heads_left(const Subject& subject) const {
  const Facts facts = solve(draft_.path, Rigour::ByLuck).value_or(Facts());
  return facts.contains(subject.place) ? facts.at(subject.place) : heads_of(subject.sort);
}

// Of a record, only the fields that are not recursive count.
bool Builder::is_open(const Sort& sort, const Place& place, const Facts& facts) const {
  const Interval all = heads_of(sort);
  const Interval left = facts.contains(place) ? facts.at(place) : all;
  if (all.low < all.high) return left.low < left.high;
  const Datatype* type = datatype(sort);
  const std::size_t parts = type != nullptr ? type->operators.size() : sort.arguments.size();
  for (std::size_t i = 0; i < parts; ++i) {
    const Operator* it = type != nullptr ? &type->operators[i] : nullptr;
    if (it != nullptr && (it->input || mentions(it->sort, "C"))) continue;
    if (is_open(it != nullptr ? instantiated(it->sort, sort, sort) : sort.arguments[i],
                part_place(place, i), facts))
      return true;
  }
  return false;
}

Builder::Subjects Builder::open_variables(const std::function<bool(const Sort&)>& fits) const {
  Subjects found;
  const std::optional<Facts> facts = solve(draft_.path, Rigour::ByLuck);
  if (!facts) return found;
  for (const Name& it : visible()) {
    if (!it.place.empty() && fits(it.sort) && is_open(it.sort, it.place, *facts))
      found.push_back({it.sort, it.place, it.text});
  }
  return found;
}

std::optional<Builder::Subject> Builder::steerable(const std::function<bool(const Sort&)>& fits) {
  const Subjects open = open_variables(fits);
  if (open.empty() || choices_.one_in(10)) return std::nullopt;
  return choices_.pick(open);
}

bool Builder::wants_match(const std::function<bool(const Sort&)>& fits) {
  return (draft_.prospect.is_evaluated && !open_variables(fits).empty()) || choices_.one_in(6);
}

Builder::Guard Builder::guard() {
  const std::optional<Subject> subject = steerable(is_scalar);
  if (!subject) return {operand({"bool"}, 1), {{}, false}, {{}, false}};
  const Sort& sort = subject->sort;
  const Interval all = heads_of(sort);
  const Interval left = heads_left(*subject);
  const std::int64_t bound = std::clamp(number(sort), left.low, left.high - 1);
  return {sort.name == "bool" ? subject->variable
                              : joined({"gt_", sort.name, "(", subject->variable, ", ",
                                        literal_text(sort, bound), ")"}),
          within(*subject, {bound + 1, all.high}), within(*subject, {all.low, bound})};
}

bool Builder::divides(const Condition& condition) const {
  Path meeting = draft_.path;
  meeting.met.push_back(condition);
  Path avoiding = draft_.path;
  avoiding.avoided.push_back(condition);
  return solve(meeting, Rigour::ByLuck) && solve(avoiding, Rigour::ByLuck);
}

// A doubt is sometimes ignored, so that there are also cases that no input may come to.
void Builder::follow(const Condition& condition) {
  draft_.path.met.push_back(condition);
  if ((!condition.is_exact || !solve(draft_.path, Rigour::ByItsTests)) && !choices_.one_in(10))
    draft_.prospect.is_evaluated = false;
}

void Builder::avoid(const Conditions& taken) {
  draft_.path.avoided.insert(draft_.path.avoided.end(), taken.begin(), taken.end());
}

// One input serves as many paths as agree with each other.
void Builder::aim() {
  const std::size_t turn = choices_.below(12);
  for (const Rigour rigour : {Rigour::ByItsTests, Rigour::ByLuck}) {
    std::optional<Facts> alone = solve(draft_.path, rigour, {}, turn);
    if (!alone) continue;
    for (Facts& it : draft_.aims) {
      if (std::optional<Facts> both = solve(draft_.path, rigour, it, turn)) {
        it = std::move(*both);
        return;
      }
    }
    return draft_.aims.push_back(std::move(*alone));
  }
}

}  // namespace matchsmith::charity::generators
