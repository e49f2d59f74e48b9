// Inputs. What their aims leave open is drawn at random.
#include <fmt/format.h>

#include <algorithm>

#include "generators/charity/builder.hpp"

namespace matchsmith::charity::generators {

// A few more keep only some facts of an aim, so that they miss it in any way, and the last is any
// term. All but that one share their macro, which few of them call.
std::string Builder::inputs_for(const Name& function) {
  const Level level(*this);
  std::vector<Facts> aims = draft_.aims;
  for (std::size_t count = draft_.is_helper ? 0 : 3; count > 0; --count) {
    Facts& rough = aims.emplace_back();
    for (const auto& fact : choices_.pick(draft_.aims)) {
      if (!choices_.one_in(3)) rough.insert(fact);
    }
  }
  draft_.room = 0;
  draft_.prospect.is_shown = false;
  const auto with_macro = [&] { return function.text + macros_for(function, 1); };
  const bool has_macros = !function.macros.empty();
  const std::string called = has_macros ? fmt::format("h{}", ++spelled_) : function.text;
  std::string text = has_macros ? "def " + called + " = x => " + with_macro() + " x.\n" : "";
  for (const Facts& facts : aims) {
    const std::string call = called + "(" + input(*function.domain, root_place(0), facts, 3) + ")";
    text += probed(call, function.sort, facts) + ".\n";
  }
  if (draft_.is_helper) return text;
  draft_.room = 2;
  return text + joined({with_macro(), "(", constructed(*function.domain, 2), ").\n"});
}

// Printing a record does not apply its higher-order fields, so the input does.
std::string Builder::probed(const std::string& call, const Sort& result, const Facts& facts) {
  std::string text = call;
  const Datatype* type = datatype(result);
  if (type == nullptr) return text;
  for (const Operator& it : type->operators) {
    if (!it.input) continue;
    const Subject argument = argument_of(result, it);
    text = joined({"(", text, ", ", it.name, "(", input(argument.sort, argument.place, facts, 2),
                   ", ", call, "))"});
  }
  return text;
}

std::string Builder::input(const Sort& sort, const Place& place, const Facts& facts,
                           std::size_t depth) {
  if (sort.name == "1") return "()";
  if (sort.name == "*")
    return joined({"(", input(sort.arguments[0], part_place(place, 0), facts, depth), ", ",
                   input(sort.arguments[1], part_place(place, 1), facts, depth), ")"});
  const bool is_free = !facts.contains(place);
  const Interval heads = is_free ? heads_of(sort) : facts.at(place);
  const Datatype* type = datatype(sort);
  // Mostly at one end of its interval.
  if (type == nullptr) return literal_text(sort, std::clamp(number(sort), heads.low, heads.high));
  if (type->kind == Datatype::Kind::Coinductive) return record_input(sort, place, facts, depth);
  const std::size_t rank = is_free && depth == 0
                               ? 0
                               : choices_.between(static_cast<std::size_t>(heads.low),
                                                  static_cast<std::size_t>(heads.high));
  const Operator& it = type->operators[rank];
  return it.name + "(" +
         input(instantiated(it.sort, sort, sort), part_place(place, rank), facts,
               depth > 0 ? depth - 1 : 0) +
         ")";
}

std::string Builder::record_input(const Sort& sort, const Place& place, const Facts& facts,
                                  std::size_t depth) {
  const std::vector<Operator>& all = datatype(sort)->operators;
  const auto inside = facts.lower_bound(place);
  const bool is_free = place.empty() || inside == facts.end() || !inside->first.starts_with(place);
  const auto needs_phrases = [](const Operator& it) { return it.input || mentions(it.sort, "C"); };
  if (is_free && std::ranges::any_of(all, needs_phrases)) return from_helper(sort);
  std::vector<std::string> fields;
  fields.reserve(all.size());
  for (const Operator& it : all) {
    fields.push_back(
        it.name + (it.input ? ": _ => " : ": ") +
        input(instantiated(it.sort, sort, sort), part_place(place, fields.size()), facts, depth));
  }
  return "(" + joined(fields, ", ") + ")";
}

}  // namespace matchsmith::charity::generators
