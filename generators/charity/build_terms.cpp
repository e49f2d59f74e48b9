// Terms of a given type.

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "generators/charity/builder.hpp"

namespace matchsmith::charity::generators {

std::string literal_text(const Sort& sort, std::int64_t value) {
  return (sort.name == "char" ? "\\d" : "") + std::to_string(value);
}

const Datatype* Builder::datatype(const Sort& sort) const {
  const auto found = std::ranges::find(datatypes_, sort.name, &Datatype::name);
  return found == datatypes_.end() ? nullptr : &*found;
}

Sort Builder::any_sort(std::size_t depth) {
  switch (choices_.weighted({10, 3, 1, depth > 0 ? 4U : 0U, 4 * datatypes_.size()})) {
    case 0: return {"int"};
    case 1: return {"char"};
    case 2: return {"1"};
    case 3: return {"*", {any_sort(depth - 1), any_sort(depth - 1)}};
    default: break;
  }
  const Datatype& type = choices_.pick(datatypes_);
  if (depth == 0 && !type.variances.empty()) return {"bool"};
  Sort made{type.name};
  while (made.arguments.size() < type.variances.size())
    made.arguments.push_back(any_sort(depth - 1));
  return made;
}

Sort Builder::sort_to_examine() {
  return draft_.names.empty() || choices_.one_in(6) ? any_sort(1)
                                                    : choices_.pick(draft_.names).sort;
}

std::vector<Builder::Name> Builder::visible() const {
  std::vector<Name> found;
  std::set<std::string_view> seen;
  for (auto it = draft_.names.rbegin(); it != draft_.names.rend(); ++it) {
    if (seen.insert(it->text).second) found.push_back(*it);
  }
  return found;
}

bool Builder::is_hidden(const std::string& built_in) const {
  return std::ranges::count(draft_.names, built_in, &Name::text) > 0;
}

std::int64_t Builder::number(const Sort& sort) {
  constexpr std::array<std::int64_t, 8> characters{'a', 'b', 'c', 'a', 'b', '"', 0, 127};
  constexpr std::array<std::int64_t, 4> extremes{INT32_MAX, INT32_MIN, INT32_MAX - 1, 200};
  if (sort.name == "char") return choices_.pick(characters);
  return choices_.one_in(25) ? choices_.pick(extremes)
                             : static_cast<std::int64_t>(choices_.below(7)) - 1;
}

std::string Builder::operand(const Sort& sort, std::size_t depth) {
  const Level level(*this);
  draft_.prospect.is_shown = false;
  return term(sort, depth);
}

std::string Builder::term(const Sort& sort, std::size_t depth) {
  if (depth == 0 || draft_.room == 0) {
    std::vector<Name> fitting = visible();
    std::erase_if(fitting, [&](const Name& it) { return it.domain || !same(it.sort, sort); });
    return fitting.empty() || choices_.one_in(5) ? constructed(sort, 0)
                                                 : choices_.pick(fitting).text;
  }
  --draft_.room;
  const std::size_t less = depth - 1;
  const Datatype* type = datatype(sort);
  const bool may_map = type != nullptr && !type->variances.empty();
  std::optional<std::string> made;
  switch (choices_.weighted(
      {4, is_scalar(sort) ? 6U : 0U, 4, 4, 5, may_map ? 8U : 0U, 2, is_hidden("p1") ? 0U : 1U})) {
    case 0: break;
    case 1: return primitive(sort, less);
    case 2: made = call(sort, less); break;
    case 3: made = destructed(sort, less); break;
    case 4: made = fold(sort, less); break;
    case 5: return mapped(sort, less);
    case 6: return "(" + bodies(sort, depth)(Cover::Whole).text + ")";
    default:
      if (!is_hidden("p0") && choices_.one_in(2))
        return joined({"p0(", term(sort, less), ", ", operand(any_sort(0), less), ")"});
      return joined({"p1(", operand(any_sort(0), less), ", ", term(sort, less), ")"});
  }
  return made ? *made : constructed(sort, depth);
}

std::string Builder::constructed(const Sort& sort, std::size_t depth) {
  const std::size_t less = depth > 0 ? depth - 1 : 0;
  const auto part = [&](const Sort& inner, std::size_t own) {
    return draft_.room == 0 && own > 0 && choices_.one_in(2) ? constructed(inner, own)
                                                             : term(inner, own);
  };
  if (sort.name == "1") return "()";
  if (sort.name == "*")
    return joined({"(", part(sort.arguments[0], depth), ", ", part(sort.arguments[1], depth), ")"});
  const Datatype* type = datatype(sort);
  if (type == nullptr) return literal_text(sort, number(sort));
  if (type->kind == Datatype::Kind::Coinductive) return record(sort, less);
  const Operator& picked = choices_.pick(type->operators);
  const Operator& it = depth == 0 && mentions(picked.sort, "C") ? type->operators.front() : picked;
  return it.name + "(" + part(instantiated(it.sort, sort, sort), less) + ")";
}

std::string Builder::macros_for(const Name& called, std::size_t depth) {
  std::vector<std::string> all;
  all.reserve(called.macros.size());
  for (const Sort& it : called.macros) all.push_back(function(it, called.sort, depth));
  return all.empty() ? "" : "{" + joined(all, ", ") + "}";
}

std::optional<std::string> Builder::call(const Sort& sort, std::size_t depth) {
  std::vector<Name> fitting = visible();
  std::erase_if(fitting, [&](const Name& it) { return !it.domain || !same(it.sort, sort); });
  if (fitting.empty()) return std::nullopt;
  const Name& it = choices_.pick(fitting);
  return joined({it.text, macros_for(it, depth), "(", operand(*it.domain, depth), ")"});
}

std::optional<std::string> Builder::fold(const Sort& sort, std::size_t depth) {
  const auto is_inductive = [&](const Sort& it) {
    return datatype(it) != nullptr && datatype(it)->kind == Datatype::Kind::Inductive;
  };
  if (!wants_match(is_inductive)) return std::nullopt;
  const std::optional<Subject> steered = steerable(is_inductive);
  Subject folded = steered ? *steered : Subject{sort_to_examine()};
  if (!is_inductive(folded.sort)) folded.sort = {"list", {folded.sort}};
  std::vector<std::string> phrases;
  for (const Operator& it : datatype(folded.sort)->operators) {
    const Level level(*this);
    const Place place = part_place(folded.place, phrases.size());
    draft_.names.push_back(
        {.text = "#", .sort = instantiated(it.sort, folded.sort, folded.sort), .place = place});
    follow(within(folded, {std::ssize(phrases), std::ssize(phrases)}));
    const bool is_computed = it.sort.name != "*" && mentions(it.sort, "C");
    const Subject argument{instantiated(it.sort, folded.sort, sort), is_computed ? "" : place, "",
                           it.sort};
    phrases.push_back(it.name + ": " + cases(argument, bodies(sort, depth), Cover::Whole, 1).text);
  }
  choices_.shuffle(phrases);
  return "{| " + joined(phrases, " | ") + " |} (" +
         (steered              ? steered->variable
          : choices_.one_in(2) ? operand(folded.sort, depth)
                               : constructed(folded.sort, 2)) +
         ")";
}

std::string Builder::mapped(const Sort& sort, std::size_t depth) {
  const Sort seen = sort_to_examine();
  Sort before{sort.name};
  std::vector<std::string> functions;
  for (const char variance : datatype(sort)->variances) {
    const std::size_t i = functions.size();
    before.arguments.push_back(seen.name == sort.name ? seen.arguments[i] : any_sort(0));
    functions.push_back(
        joined({variance != '-' ? function(before.arguments[i], sort.arguments[i], depth) : "",
                variance == '*' ? " & " : "",
                variance != '+' ? function(sort.arguments[i], before.arguments[i], depth) : ""}));
  }
  return sort.name + "{" + joined(functions, ", ") + "} (" +
         (choices_.one_in(2) ? term(before, depth) : constructed(before, 2)) + ")";
}

std::string Builder::primitive(const Sort& sort, std::size_t depth) {
  constexpr std::array comparisons{"lt", "le", "gt", "ge", "eq"};
  constexpr std::array sums{"add_int", "add_int", "sub_int", "mul_int"};
  const Sort integer{"int"};
  if (sort.name == "char") return "decode(" + term(integer, depth) + ")";
  if (sort.name == "bool") {
    const Sort compared = choices_.one_in(4) ? Sort{"char"} : integer;
    const std::string name = joined({choices_.pick(comparisons), "_", compared.name});
    return joined({is_hidden(name) ? "ge_" + compared.name : name, "(", term(compared, depth), ", ",
                   term(compared, depth), ")"});
  }
  if (choices_.one_in(8)) return "code(" + term({"char"}, depth) + ")";
  if (!choices_.one_in(5))
    return joined(
        {choices_.pick(sums), "(", term(integer, depth), ", ", term(integer, depth), ")"});
  return joined({choices_.one_in(2) ? "div_int(" : "mod_int(", term(integer, depth), ", ",
                 is_careless_         ? term(integer, 0)
                 : choices_.one_in(3) ? "-1"
                                      : "2",
                 ")"});
}

}  // namespace matchsmith::charity::generators
