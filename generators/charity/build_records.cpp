// Records and unfolds, whose fields are evaluated only when something asks for them.
#include <algorithm>

#include "generators/charity/builder.hpp"

namespace matchsmith::charity::generators {

std::string Builder::record(const Sort& sort, std::size_t depth) {
  const std::vector<Operator>& all = datatype(sort)->operators;
  const bool is_first_order =
      std::ranges::none_of(all, [](const Operator& it) { return it.input.has_value(); });
  const bool is_seen = draft_.prospect.is_evaluated && draft_.prospect.is_shown &&
                       (is_first_order || same(sort, draft_.result));
  return is_seen || choices_.one_in(6) ? written_record(sort, depth) : from_helper(sort);
}

std::string Builder::written_record(const Sort& sort, std::size_t depth) {
  const std::vector<Operator>& all = datatype(sort)->operators;
  if (std::ranges::any_of(all, [](const Operator& it) { return mentions(it.sort, "C"); }) ||
      choices_.one_in(4))
    return unfold(sort, depth);
  std::vector<std::string> fields;
  for (const Operator& it : all) {
    const Sort result = instantiated(it.sort, sort, sort);
    fields.push_back(it.name + ": " +
                     (it.input ? cases(argument_of(sort, it), bodies(result, depth), Cover::Whole,
                                       draft_.room > 0 ? 1 : 0)
                                     .text
                               : term(result, depth)));
  }
  choices_.shuffle(fields);
  return "(" + joined(fields, ", ") + ")";
}

// The inputs apply the higher-order fields of the definition's result.
Builder::Subject Builder::argument_of(const Sort& record, const Operator& destructor) const {
  const auto rank = static_cast<std::size_t>(&destructor - datatype(record)->operators.data());
  return {instantiated(*destructor.input, record, record),
          same(record, draft_.result) ? root_place(1 + rank) : ""};
}

std::string Builder::unfold(const Sort& sort, std::size_t depth) {
  const Sort state = choices_.one_in(3) ? product({"int"}, {"bool"}) : Sort{"int"};
  const std::optional<Subject> steered = steerable([&](const Sort& it) { return same(it, state); });
  const std::string start = steered ? steered->variable : operand(state, depth);
  const Subject first = steered.value_or(Subject{state});
  const Level whole(*this);
  std::vector<std::string> states;
  const bool branches = draft_.room > 0 && (steered || choices_.one_in(2));
  for (std::size_t left = branches ? choices_.between(1, 3) : 1; left > 0; --left) {
    if (left > 1 && draft_.room > 0) --draft_.room;
    Condition asked;
    {
      const Level level(*this);
      const Row own =
          left > 1 ? dividing_row(first) : row([&](Row& it) { return pattern(first, 0, it); });
      asked = own.condition;
      follow(asked);
      states.push_back(own.text + " => " + threads(sort, state, left == 1, depth));
    }
    avoid({asked});
  }
  return "(| " + joined(states, " | ") + " |) (" + start + ")";
}

// The last state serves every destructor, and those before it may leave some out.
std::string Builder::threads(const Sort& sort, const Sort& state, bool is_last, std::size_t depth) {
  const Cover cover = !is_last || (is_careless_ && choices_.one_in(8)) ? Cover::Any : Cover::Whole;
  std::vector<std::string> all;
  for (const Operator& it : datatype(sort)->operators) {
    if (!is_last && !all.empty() && choices_.one_in(3)) continue;
    const Bodies plain = bodies(instantiated(it.sort, sort, state), depth);
    const Bodies body = [&](Cover own) {
      return mentions(it.sort, "C") && choices_.one_in(2)
                 ? Body{output(it.sort, sort, state, depth)}
                 : plain(own);
    };
    const Body thread = it.input
                            ? cases(argument_of(sort, it), body, cover, draft_.room > 0 ? 1 : 0)
                            : right_side(body, cover, "");
    all.push_back(it.name + ": " + thread.text);
  }
  aim();
  choices_.shuffle(all);
  return joined(all, " | ");
}

std::string Builder::output(const Sort& declared, const Sort& whole, const Sort& state,
                            std::size_t depth) {
  if (declared.name == "*")
    return joined({"(", output(declared.arguments[0], whole, state, depth), ", ",
                   output(declared.arguments[1], whole, state, depth), ")"});
  if (declared.name == "opt" && mentions(declared, "C"))
    return "some(" + output(declared.arguments[0], whole, state, depth) + ")";
  if (declared.name != "C" || draft_.room == 0 || !choices_.one_in(3))
    return term(instantiated(declared, whole, state), std::max<std::size_t>(depth, 1));
  --draft_.room;
  return "@ (" + term(whole, 0) + ")";
}

// A field of any type, which a case then takes apart unless it has the type that is wanted.
std::optional<std::string> Builder::destructed(const Sort& sort, std::size_t depth) {
  const Sort record = sort_to_examine();
  const Datatype* type = datatype(record);
  if (type == nullptr || type->kind == Datatype::Kind::Inductive) return std::nullopt;
  const Operator& it = choices_.pick(type->operators);
  const std::string field = joined(
      {it.name, "(", it.input ? operand(instantiated(*it.input, record, record), depth) + ", " : "",
       operand(record, depth), ")"});
  const Sort result = instantiated(it.sort, record, record);
  return same(result, sort) ? field
                            : "({" + cases({result}, bodies(sort, depth), Cover::Whole, 1).text +
                                  "} " + field + ")";
}

}  // namespace matchsmith::charity::generators
