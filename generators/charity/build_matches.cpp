// Pattern abstractions, guards and case terms.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generators/charity/builder.hpp"

namespace matchsmith::charity::generators {

Builder::Bodies Builder::bodies(const Sort& sort, std::size_t depth) {
  return [this, sort, depth](Cover cover) -> Body {
    if (depth > 0 && draft_.room > 0 && choices_.percent(42) &&
        wants_match([](const Sort&) { return true; }))
      return case_term(sort, depth, cover);
    const std::optional<std::string> called =
        draft_.has_macro && depth > 0 && choices_.one_in(2) ? call(sort, 0) : std::nullopt;
    const std::string plain = called ? *called : term(sort, choices_.below(depth + 1));
    // A number of its own shows which phrase was taken.
    return {sort.name == "int" && choices_.one_in(2)
                ? fmt::format("add_int({}0, {})", ++spelled_, plain)
                : plain};
  };
}

Builder::Body Builder::case_term(const Sort& sort, std::size_t depth, Cover cover) {
  --draft_.room;
  const std::optional<Subject> steered = steerable([](const Sort&) { return true; });
  const Subject examined = steered ? *steered : Subject{sort_to_examine()};
  const std::string discriminant =
      steered ? steered->variable : operand(examined.sort, choices_.below(depth));
  Body made = cases(examined, bodies(sort, depth - 1), cover, 2);
  made.text = choices_.one_in(3) ? "(" + discriminant + "); {" + made.text + "}"
                                 : "{" + made.text + "} (" + discriminant + ")";
  return made;
}

Builder::Body Builder::right_side(const Bodies& body, Cover cover, std::string_view arrow) {
  if (draft_.room == 0 || !choices_.one_in(6) || !wants_match(is_scalar)) {
    Body plain = body(cover);
    plain.text.insert(0, arrow);
    return plain;
  }
  --draft_.room;
  const Level level(*this);
  Body made{"", {}};
  Condition passed_by;
  const auto add = [&](const std::string& start, const Condition& asked) {
    const Level own(*this);
    follow(asked);
    const Body branch = body(cover);
    aim();
    made.text += " | " + start + " => " + branch.text;
    for (const Condition& it : branch.taken) {
      made.taken.push_back(passed_by);
      made.taken.back().add(asked);
      made.taken.back().add(it);
    }
  };
  for (std::size_t count = choices_.between(1, 2);
       count > 0 && (made.text.empty() || wants_match(is_scalar)); --count) {
    Guard test = guard();
    const bool is_negated = choices_.one_in(3);
    if (is_negated) std::swap(test.if_true, test.if_false);
    add((is_negated ? "~ " : "") + test.text, test.if_true);
    follow(test.if_false);
    passed_by.add(test.if_false);
  }
  add("..", {});
  return cover == Cover::Whole ? Body{made.text} : made;
}

Builder::Body Builder::cases(const Subject& from, const Bodies& body, Cover cover, std::size_t most,
                             const Subjects& spare) {
  const Level whole(*this);
  std::vector<PatternMaker> rest = partition(from);
  std::vector<std::string> phrases;
  Conditions taken;
  const auto add = [&](const std::function<Row()>& make, Cover own) {
    Conditions ways;
    {
      const Level level(*this);
      Row left = make();
      for (const Subject& it : spare) left.text = "(" + left.text + ", " + named(it, left) + ")";
      follow(left.condition);
      const Body right = right_side(body, own, " => ");
      aim();
      phrases.push_back(left.text + right.text);
      for (const Condition& it : right.taken) ways.emplace_back(left.condition).add(it);
    }
    avoid(ways);
    taken.insert(taken.end(), ways.begin(), ways.end());
  };
  const bool may_fail =
      cover == Cover::Any ? !choices_.one_in(4) : is_careless_ && choices_.one_in(4);
  for (std::size_t count = may_fail ? choices_.between(1, std::max<std::size_t>(most, 1))
                                    : choices_.between(0, most);
       count > 0; --count)
    add([&] { return dividing_row(from); }, Cover::Any);
  if (may_fail && !choices_.one_in(4)) rest.clear();
  choices_.shuffle(rest);
  if (may_fail && rest.size() > 1) rest.pop_back();
  for (const PatternMaker& make : rest)
    add([&] { return row(make); }, may_fail ? Cover::Any : Cover::Whole);
  if (!may_fail) return {joined(phrases, " | ")};
  // An input that falls through.
  aim();
  return {joined(phrases, " | "), taken};
}

std::string Builder::function(const Sort& from, const Sort& to, std::size_t depth) {
  for (const Name& it : visible()) {
    if (it.domain && it.macros.empty() && same(*it.domain, from) && same(it.sort, to) &&
        choices_.one_in(2))
      return it.text;
  }
  return cases({from}, bodies(to, depth), Cover::Whole, draft_.room > 0 ? 1 : 0).text;
}

}  // namespace matchsmith::charity::generators
