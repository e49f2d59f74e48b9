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
  return names_.empty() || choices_.one_in(6) ? any_sort(1) : choices_.pick(names_).sort;
}

std::vector<Builder::Name> Builder::visible() const {
  std::vector<Name> found;
  std::set<std::string_view> seen;
  for (auto it = names_.rbegin(); it != names_.rend(); ++it) {
    if (seen.insert(it->text).second) found.push_back(*it);
  }
  return found;
}

bool Builder::is_hidden(const std::string& built_in) const {
  return std::ranges::count(names_, built_in, &Name::text) > 0;
}

std::int64_t Builder::number(const Sort& sort) {
  constexpr std::array<std::int64_t, 8> characters{'a', 'b', 'c', 'a', 'b', '"', 0, 127};
  constexpr std::array<std::int64_t, 4> extremes{INT32_MAX, INT32_MIN, INT32_MAX - 1, 200};
  if (sort.name == "char") return choices_.pick(characters);
  return choices_.one_in(25) ? choices_.pick(extremes)
                             : static_cast<std::int64_t>(choices_.below(7)) - 1;
}

std::string Builder::closed(const Sort& sort) { return constructed(sort, 2); }

std::string Builder::term(const Sort& sort, std::size_t depth) {
  if (depth == 0 || room_ == 0) {
    std::vector<Name> fitting = visible();
    std::erase_if(fitting, [&](const Name& it) { return it.domain || !same(it.sort, sort); });
    return fitting.empty() || choices_.one_in(5) ? constructed(sort, 0)
                                                 : choices_.pick(fitting).text;
  }
  --room_;
  const std::size_t less = depth - 1;
  const Datatype* type = datatype(sort);
  const bool is_plain = sort.name == "int" || sort.name == "bool" || sort.name == "char";
  std::optional<std::string> made;
  switch (choices_.weighted({4, is_plain ? 6U : 0U, 4, 4, 3,
                             type != nullptr && !type->variances.empty() ? 8U : 0U, 2,
                             is_hidden("p1") ? 0U : 1U})) {
    case 0: break;
    case 1: return primitive(sort, less);
    case 2: made = call(sort, less); break;
    case 3: made = destructed(sort, less); break;
    case 4: return fold(sort, less);
    case 5: return mapped(sort, less);
    case 6: return "(" + bodies(sort, depth)(Cover::Whole) + ")";
    default: return joined({"p1(", term(any_sort(0), less), ", ", term(sort, less), ")"});
  }
  return made ? *made : constructed(sort, depth);
}

std::string Builder::constructed(const Sort& sort, std::size_t depth) {
  const std::size_t less = depth > 0 ? depth - 1 : 0;
  const auto part = [&](const Sort& inner, std::size_t own) {
    return room_ == 0 && own > 0 && choices_.one_in(2) ? constructed(inner, own) : term(inner, own);
  };
  if (sort.name == "1") return "()";
  if (sort.name == "*")
    return joined({"(", part(sort.arguments[0], depth), ", ", part(sort.arguments[1], depth), ")"});
  const Datatype* type = datatype(sort);
  if (type == nullptr) return literal_text(sort, number(sort));
  const auto is_recursive = [](const Operator& it) { return mentions(it.sort, "C"); };
  if (type->kind == Datatype::Kind::Inductive) {
    const Operator& picked = choices_.pick(type->operators);
    const Operator& it = depth == 0 && is_recursive(picked) ? type->operators.front() : picked;
    return it.name + "(" + part(instantiated(it.sort, sort, sort), less) + ")";
  }
  if (std::ranges::any_of(type->operators, is_recursive) || choices_.one_in(4))
    return unfold(sort, *type, less);
  std::vector<std::string> fields;
  for (const Operator& it : type->operators) {
    const Sort result = instantiated(it.sort, sort, sort);
    fields.push_back(it.name + ": " +
                     (it.input ? cases(instantiated(*it.input, sort, sort), bodies(result, less),
                                       Cover::Whole, room_ > 0 ? 1 : 0)
                               : part(result, less)));
  }
  choices_.shuffle(fields);
  return "(" + joined(fields, ", ") + ")";
}

// The last state serves every destructor, and those before it may leave some out.
std::string Builder::unfold(const Sort& sort, const Datatype& type, std::size_t depth) {
  const Sort state = choices_.one_in(3) ? product({"int"}, {"bool"}) : Sort{"int"};
  std::vector<std::string> states;
  for (std::size_t left = room_ > 0 ? choices_.between(1, 3) : 1; left > 0; --left) {
    if (left > 1 && room_ > 0) --room_;
    const Level level(*this);
    const std::string left_side = pattern(state, left > 1 ? 3 : 0, level.size).text;
    const Cover cover =
        left > 1 || (is_careless_ && choices_.one_in(8)) ? Cover::Any : Cover::Whole;
    std::vector<std::string> threads;
    for (const Operator& it : type.operators) {
      if (left > 1 && !threads.empty() && choices_.one_in(3)) continue;
      const Bodies plain = bodies(instantiated(it.sort, sort, state), depth);
      const Bodies body = [&](Cover own) {
        return mentions(it.sort, "C") && choices_.one_in(2) ? output(it.sort, sort, state, depth)
                                                            : plain(own);
      };
      threads.push_back(
          it.name + ": " +
          (it.input ? cases(instantiated(*it.input, sort, sort), body, cover, room_ > 0 ? 1 : 0)
                    : right_side(body, cover, "")));
    }
    choices_.shuffle(threads);
    states.push_back(left_side + " => " + joined(threads, " | "));
  }
  return "(| " + joined(states, " | ") + " |) (" + term(state, depth) + ")";
}

std::string Builder::output(const Sort& declared, const Sort& whole, const Sort& state,
                            std::size_t depth) {
  if (declared.name == "*")
    return joined({"(", output(declared.arguments[0], whole, state, depth), ", ",
                   output(declared.arguments[1], whole, state, depth), ")"});
  if (declared.name == "opt" && mentions(declared, "C"))
    return "some(" + output(declared.arguments[0], whole, state, depth) + ")";
  if (declared.name != "C" || room_ == 0 || !choices_.one_in(3))
    return term(instantiated(declared, whole, state), std::max<std::size_t>(depth, 1));
  --room_;
  return "@ (" + term(whole, 0) + ")";
}

std::optional<std::string> Builder::call(const Sort& sort, std::size_t depth) {
  std::vector<Name> fitting = visible();
  std::erase_if(fitting, [&](const Name& it) { return !it.domain || !same(it.sort, sort); });
  if (fitting.empty()) return std::nullopt;
  const Name& it = choices_.pick(fitting);
  return joined({it.text,
                 it.macro ? "{" + function(it.macro->first, it.macro->second, depth) + "}" : "",
                 "(", term(*it.domain, depth), ")"});
}

// A field of any type, which a case then takes apart unless it has the type that is wanted.
std::optional<std::string> Builder::destructed(const Sort& sort, std::size_t depth) {
  const Sort record = sort_to_examine();
  const Datatype* type = datatype(record);
  if (type == nullptr || type->kind == Datatype::Kind::Inductive) return std::nullopt;
  const Operator& it = choices_.pick(type->operators);
  const std::string field = joined(
      {it.name, "(", it.input ? term(instantiated(*it.input, record, record), depth) + ", " : "",
       term(record, depth), ")"});
  const Sort result = instantiated(it.sort, record, record);
  return same(result, sort)
             ? field
             : "({" + cases(result, bodies(sort, depth), Cover::Whole, 1) + "} " + field + ")";
}

std::string Builder::fold(const Sort& sort, std::size_t depth) {
  const auto is_inductive = [&](const Sort& it) {
    return datatype(it) != nullptr && datatype(it)->kind == Datatype::Kind::Inductive;
  };
  const std::optional<Name> subject = steerable(is_inductive);
  Sort folded = subject ? subject->sort : sort_to_examine();
  if (!is_inductive(folded)) folded = {"list", {folded}};
  std::vector<std::string> phrases;
  for (const Operator& it : datatype(folded)->operators) {
    const Level level(*this);
    const Sort original = instantiated(it.sort, folded, folded);
    names_.push_back({"#", original});
    const auto write = [&] {
      return cases(instantiated(it.sort, folded, sort), bodies(sort, depth), Cover::Whole, 1);
    };
    if (subject) path_.push_back({subject->text, constructor_of(folded, it.name, {"", original})});
    phrases.push_back(it.name + ": " + (subject ? aimed_at(write) : write()));
  }
  choices_.shuffle(phrases);
  return "{| " + joined(phrases, " | ") + " |} (" +
         (subject              ? subject->text
          : choices_.one_in(2) ? term(folded, depth)
                               : constructed(folded, 2)) +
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
