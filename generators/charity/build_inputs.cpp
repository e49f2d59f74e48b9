// Inputs, and the paths to nested bodies that they are aimed along.
//
// A nested case or guard mostly examines a variable that stands for a part of the input. The path
// to a body lists what each such variable must be, and an input for it is put together from the
// inside.
#include <algorithm>
#include <utility>

#include "generators/charity/builder.hpp"

namespace matchsmith::charity::generators {

Builder::Shape Builder::pair_of(Shape left, Shape right) {
  Shape made{"(" + left.text + ", " + right.text + ")", product(left.sort, right.sort),
             Shape::Form::Pair};
  made.parts.push_back(std::move(left));
  made.parts.push_back(std::move(right));
  return made;
}

Builder::Shape Builder::range_of(std::string text, const Sort& sort, std::int64_t low,
                                 std::int64_t high) {
  return {std::move(text), sort, Shape::Form::Range, "", {}, low, high};
}

Builder::Shape Builder::constructor_of(const Sort& sort, const std::string& name, Shape argument) {
  Shape made{name + "(" + argument.text + ")", sort, Shape::Form::Constructor, name};
  made.parts.push_back(std::move(argument));
  return made;
}

std::optional<Builder::Name> Builder::steerable(const std::function<bool(const Sort&)>& fits) {
  if (choices_.one_in(8)) return std::nullopt;
  std::vector<Name> found = visible();
  std::erase_if(found, [&](const Name& it) {
    return !it.is_steerable || !fits(it.sort) ||
           std::ranges::count(path_, it.text, &Demand::variable) > 0;
  });
  if (found.empty()) return std::nullopt;
  return choices_.pick(found);
}

std::string Builder::test(bool answer) {
  const std::optional<Name> subject = steerable(
      [](const Sort& it) { return it.name == "bool" || it.name == "int" || it.name == "char"; });
  if (!subject) return term({"bool"}, 1);
  const Sort& sort = subject->sort;
  std::string text = subject->text;
  Demand demand{text,
                constructor_of(sort, "true", {"()", {"1"}}),
                {constructor_of(sort, "false", {"()", {"1"}})}};
  if (sort.name != "bool") {
    const std::int64_t bound =
        (sort.name == "char" ? 'a' : 0) + static_cast<std::int64_t>(choices_.below(3));
    text = "gt_" + sort.name + "(" + text + ", " + literal_text(sort, bound) + ")";
    demand.wanted = range_of("", sort, bound + 1, INT64_MAX);
    demand.avoided = {range_of("", sort, INT64_MIN, bound)};
  }
  if (!answer) std::swap(demand.wanted, demand.avoided.front());
  path_.push_back(std::move(demand));
  return text;
}

std::string Builder::aimed_at(const std::function<std::string()>& write) {
  const std::size_t before = aims_.size();
  std::string text = write();
  if (aims_.size() == before) aims_.push_back(path_);
  return text;
}

// Two more are not aimed, so that they miss a phrase in any way.
std::string Builder::inputs_for(const Name& function) {
  std::string text;
  const auto add = [&](const std::string& argument) {
    const auto& macro = function.macro;
    text += joined({function.text,
                    macro ? "{" + this->function(macro->first, macro->second, 1) + "}" : "", "(",
                    argument, ").\n"});
  };
  room_ = 0;
  for (const Path& path : std::exchange(aims_, {})) {
    for (auto it = path.rbegin(); it != path.rend(); ++it) chosen_[it->variable] = meeting(*it);
    add(std::exchange(chosen_, {}).at("").text);
  }
  add(any_value(*function.domain, 3).text);
  room_ = 2;
  add(closed(*function.domain));
  return std::exchange(constants_text_, "") + text;
}

// A record that needs phrases is written once for all the inputs. Few of them look at it, so it is
// an input too, and so is each of its higher-order fields with an argument.
std::string Builder::constant(const Sort& sort) {
  std::vector<Name> fitting = constants_;
  std::erase_if(fitting, [&](const Name& it) { return !same(it.sort, sort); });
  if (!fitting.empty() && !choices_.one_in(8)) return choices_.pick(fitting).text;
  std::string name = "c" + std::to_string(++spelled_);
  std::string text = joined({"def ", name, " = () => ", closed(sort), ".\n", name, ".\n"});
  for (const Operator& it : datatype(sort)->operators) {
    if (it.input)
      text +=
          joined({it.name, "(", closed(instantiated(*it.input, sort, sort)), ", ", name, ").\n"});
  }
  constants_text_ += text;
  constants_.push_back({name, sort});
  return name;
}

// The best of a few tries.
Builder::Shape Builder::meeting(const Demand& demand) {
  constexpr std::size_t tries = 6;
  Shape best;
  std::ptrdiff_t fewest_faults = PTRDIFF_MAX;
  for (std::size_t i = 0; i < tries && fewest_faults > 0; ++i) {
    Shape value = example(demand.wanted);
    const std::ptrdiff_t faults = std::ranges::count_if(
        demand.avoided, [&](const Shape& it) { return may_match(it, value); });
    if (faults >= fewest_faults) continue;
    fewest_faults = faults;
    best = std::move(value);
  }
  return best;
}

Builder::Shape Builder::example(const Shape& pattern) {
  const Sort& sort = pattern.sort;
  switch (pattern.form) {
    case Shape::Form::Any: break;
    case Shape::Form::Pair: {
      Shape left = example(pattern.parts[0]);
      return pair_of(std::move(left), example(pattern.parts[1]));
    }
    case Shape::Form::Constructor:
      return constructor_of(sort, pattern.constructor, example(pattern.parts[0]));
    case Shape::Form::Range: {
      // Mostly at one of its ends.
      const std::int64_t value = std::clamp(number(sort), pattern.low, pattern.high);
      return range_of(literal_text(sort, value), sort, value, value);
    }
    case Shape::Form::Record: {
      const auto is_free = [&](const Shape& it) {
        return it.form == Shape::Form::Any && (it.text.empty() || !chosen_.contains(it.text));
      };
      if (std::ranges::all_of(pattern.parts, is_free)) return any_value(sort, 3);
      return record_of(sort, [&](std::size_t i, const Sort&) { return example(pattern.parts[i]); });
    }
  }
  const auto found = pattern.text.empty() ? chosen_.end() : chosen_.find(pattern.text);
  return found != chosen_.end() && same(found->second.sort, sort) ? found->second
                                                                  : any_value(sort, 3);
}

Builder::Shape Builder::record_of(const Sort& sort,
                                  const std::function<Shape(std::size_t, const Sort&)>& field) {
  Shape made{"", sort, Shape::Form::Record};
  for (const Operator& it : datatype(sort)->operators) {
    made.parts.push_back(field(made.parts.size(), instantiated(it.sort, sort, sort)));
    made.text += (made.text.empty() ? "(" : ", ") + it.name + (it.input ? ": _ => " : ": ") +
                 made.parts.back().text;
  }
  made.text += ")";
  return made;
}

Builder::Shape Builder::any_value(const Sort& sort, std::size_t depth) {
  if (sort.name == "int" || sort.name == "char")
    return example(range_of("", sort, INT64_MIN, INT64_MAX));
  if (sort.name == "*") {
    Shape left = any_value(sort.arguments[0], depth);
    return pair_of(std::move(left), any_value(sort.arguments[1], depth));
  }
  const Datatype* type = datatype(sort);
  if (type == nullptr) return {"()", sort};
  if (type->kind == Datatype::Kind::Coinductive) {
    const auto needs_phrases = [](const Operator& it) {
      return it.input || mentions(it.sort, "C");
    };
    if (std::ranges::any_of(type->operators, needs_phrases)) return {constant(sort), sort};
    return record_of(sort, [&](std::size_t, const Sort& field) { return any_value(field, depth); });
  }
  const Operator& it = depth > 0 ? choices_.pick(type->operators) : type->operators.front();
  return constructor_of(sort, it.name,
                        any_value(instantiated(it.sort, sort, sort), depth > 0 ? depth - 1 : 0));
}

bool Builder::may_match(const Shape& pattern, const Shape& value) {
  if (pattern.form == Shape::Form::Any || value.form == Shape::Form::Any) return true;
  return pattern.constructor == value.constructor && pattern.low <= value.low &&
         value.high <= pattern.high && std::ranges::equal(pattern.parts, value.parts, may_match);
}

}  // namespace matchsmith::charity::generators
