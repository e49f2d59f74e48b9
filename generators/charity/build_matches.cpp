// Programs, definitions, pattern abstractions and patterns.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "generators/charity/builder.hpp"

namespace matchsmith::charity::generators {

namespace {

// The names that the translation writes itself.
constexpr std::array capturable{"lt_int", "p0", "p1", "lt_char", "le_int", "v", "v1", "v2"};

}  // namespace

std::string generate(Choices& choices, Profile profile) {
  return Builder(choices, profile).program();
}

std::string Builder::program() {
  std::vector<Datatype> stock = stock_datatypes();
  std::vector<bool> is_wanted(stock.size());
  for (std::size_t i = stock.size(); i-- > 0;) {
    is_wanted[i] = is_wanted[i] || i < built_in_datatypes || choices_.percent(15);
    for (std::size_t j = 0; is_wanted[i] && j < i; ++j) {
      if (std::ranges::any_of(stock[i].operators,
                              [&](const Operator& it) { return mentions(it.sort, stock[j].name); }))
        is_wanted[j] = true;
    }
  }
  for (std::size_t i = 0; i < stock.size(); ++i) {
    if (is_wanted[i]) datatypes_.push_back(std::move(stock[i]));
  }
  for (std::size_t i = 0, count = choices_.weighted({2, 5, 2}); i < count; ++i)
    datatypes_.push_back(random_datatype(static_cast<char>('s' + i)));
  std::string text;
  for (std::size_t i = choices_.one_in(50) ? 0 : built_in_datatypes; i < datatypes_.size(); ++i)
    text += declaration_of(datatypes_[i]);
  text += definition("f");
  return choices_.one_in(3) ? text + definition(choices_.one_in(8) ? "f" : "g") : text;
}

Datatype Builder::random_datatype(char letter) {
  const bool is_inductive = !choices_.one_in(3);
  Datatype made{{letter}, is_inductive ? Datatype::Kind::Inductive : Datatype::Kind::Coinductive};
  for (std::size_t i = 0, count = choices_.between(1, 3); i < count; ++i) {
    const auto part = [&] { return i > 0 && choices_.one_in(3) ? Sort{"C"} : any_sort(0); };
    Operator one{fmt::format("{}{}", letter, i),
                 is_inductive && choices_.one_in(3) ? Sort{"1"} : part()};
    if (choices_.one_in(4)) one.sort = product(one.sort, part());
    if (!is_inductive && choices_.one_in(4)) one.input = any_sort(0);
    made.operators.push_back(std::move(one));
  }
  return made;
}

std::string Builder::definition(const std::string& name) {
  room_ = 10;
  Name self{name, choices_.one_in(2) ? Sort{"int"} : any_sort(1), any_sort(2)};
  if (choices_.one_in(3)) self.domain = product(*self.domain, any_sort(1));
  const Sort matched = *self.domain;
  unmatched_.clear();
  for (std::size_t count = choices_.weighted({1, 1, 2, 4, 4}); count > 0; --count) {
    unmatched_.push_back(count == 1   ? Sort{"int"}
                         : count == 2 ? Sort{"list", {any_sort(0)}}
                                      : any_sort(count % 2));
    self.domain = product(*self.domain, unmatched_.back());
  }
  std::string text = "def " + name;
  {
    const Level level(*this);
    if (choices_.one_in(5)) {
      self.macro = {any_sort(1), self.sort};
      names_.push_back({choices_.one_in(2) ? choices_.pick(capturable) : "m", self.macro->second,
                        self.macro->first});
      text += "{" + names_.back().text + "}";
    }
    has_macro_ = self.macro.has_value();
    if (choices_.one_in(2)) text += ": " + text_of(*self.domain) + " -> " + text_of(self.sort);
    text += " = " + cases(matched, bodies(self.sort, 3), Cover::Whole, 5, "") + ".\n";
  }
  has_macro_ = false;
  names_.push_back(self);
  return text + inputs_for(self);
}

Builder::Bodies Builder::bodies(const Sort& sort, std::size_t depth) {
  return [this, sort, depth](Cover cover) {
    if (depth == 0 || room_ == 0 || !choices_.one_in(3)) {
      const std::optional<std::string> called =
          has_macro_ && depth > 0 && choices_.one_in(2) ? call(sort, 0) : std::nullopt;
      const std::string plain = called ? *called : term(sort, choices_.below(depth + 1));
      // A number of its own shows which phrase was taken.
      return sort.name == "int" && choices_.one_in(2)
                 ? fmt::format("add_int({}0, {})", ++spelled_, plain)
                 : plain;
    }
    --room_;
    const std::optional<Name> subject = steerable([](const Sort& it) { return it.name != "1"; });
    const Sort examined = subject ? subject->sort : sort_to_examine();
    const std::string discriminant =
        subject ? subject->text : term(examined, choices_.below(depth));
    const std::string inner = cases(examined, bodies(sort, depth - 1), cover, 2,
                                    subject ? std::optional(subject->text) : std::nullopt);
    return choices_.one_in(3) ? "(" + discriminant + "); {" + inner + "}"
                              : "{" + inner + "} (" + discriminant + ")";
  };
}

std::string Builder::right_side(const Bodies& body, Cover cover, std::string_view arrow) {
  if (room_ == 0 || !choices_.one_in(7)) return joined({std::string(arrow), body(cover)});
  --room_;
  const Level level(*this);
  const auto branch = [&] {
    return path_.size() > level.steps ? aimed_at([&] { return body(cover); }) : body(cover);
  };
  std::string text;
  for (std::size_t count = choices_.between(1, 2); count > 0; --count) {
    const bool is_negated = choices_.one_in(3);
    const std::size_t steps = path_.size();
    text += joined({is_negated ? " | ~ " : " | ", test(!is_negated), " => ", branch()});
    if (path_.size() > steps) std::swap(path_.back().wanted, path_.back().avoided.front());
  }
  return text + " | .. => " + branch();
}

std::string Builder::cases(const Sort& from, const Bodies& body, Cover cover, std::size_t most,
                           const std::optional<std::string>& subject) {
  std::vector<std::string> phrases;
  std::vector<Shape> earlier;
  const std::size_t row = names_.size();
  const auto add = [&](const std::function<Shape()>& make, Cover own) {
    const Level level(*this);
    is_steered_ = subject.has_value();
    Shape shape = make();
    for (std::size_t i = 0; subject && subject->empty() && i < unmatched_.size(); ++i)
      shape = pair_of(std::move(shape), named(unmatched_[i], row));
    is_steered_ = false;
    const auto write = [&] { return right_side(body, own, " => "); };
    if (subject) path_.push_back({*subject, shape, earlier});
    phrases.push_back(shape.text + (subject ? aimed_at(write) : write()));
    earlier.push_back(std::move(shape));
  };
  const bool is_open =
      cover == Cover::Any ? !choices_.one_in(4) : is_careless_ && choices_.one_in(4);
  for (std::size_t count = is_open ? choices_.between(1, std::max<std::size_t>(most, 1))
                                   : choices_.between(0, most);
       count > 0; --count)
    add([&] { return pattern(from, 3, row); }, Cover::Any);
  if (is_open && !choices_.one_in(4)) return joined(phrases, " | ");
  std::vector<std::function<Shape()>> rest = partition(from, row);
  choices_.shuffle(rest);
  if (is_open && rest.size() > 1) rest.pop_back();
  for (const auto& make : rest) add(make, is_open ? Cover::Any : Cover::Whole);
  return joined(phrases, " | ");
}

std::string Builder::function(const Sort& from, const Sort& to, std::size_t depth) {
  for (const Name& it : visible()) {
    if (it.domain && !it.macro && same(*it.domain, from) && same(it.sort, to) && choices_.one_in(2))
      return it.text;
  }
  return cases(from, bodies(to, depth), Cover::Whole, room_ > 0 ? 1 : 0);
}

std::vector<std::function<Builder::Shape()>> Builder::partition(const Sort& sort, std::size_t row) {
  std::vector<std::function<Shape()>> all;
  const Datatype* type = datatype(sort);
  const bool splits = room_ > 0 && choices_.one_in(2);
  if (splits && type != nullptr && type->kind == Datatype::Kind::Inductive) {
    for (const Operator& it : type->operators)
      all.emplace_back([this, sort, &it, row] { return constructor_pattern(sort, it, 0, row); });
  } else if (splits && (sort.name == "int" || sort.name == "char")) {
    const std::int64_t middle = std::clamp<std::int64_t>(
        number(sort), sort.name == "int" ? INT32_MIN : 0, sort.name == "int" ? INT32_MAX - 1 : 126);
    all.emplace_back(
        [=] { return range_of(".." + literal_text(sort, middle), sort, INT64_MIN, middle); });
    all.emplace_back([=] {
      return range_of(literal_text(sort, middle + 1) + "..", sort, middle + 1, INT64_MAX);
    });
  } else if (splits && sort.name == "*") {
    const auto rights = partition(sort.arguments[1], row);
    for (const auto& left : partition(sort.arguments[0], row)) {
      for (const auto& right :
           all.size() < 3 ? rights : std::vector<std::function<Shape()>>{[=, this] {
             return pattern(sort.arguments[1], 0, row);
           }}) {
        all.emplace_back([=] {
          Shape first = left();
          return pair_of(std::move(first), right());
        });
      }
    }
  } else {
    all.emplace_back([=, this] { return pattern(sort, 0, row); });
  }
  return all;
}

// It often hides another name, since a phrase that falls through must not see the one before it.
std::string Builder::bind(Name name, std::size_t row) {
  name.text = fmt::format("x{}", ++spelled_);
  const auto take = [&](const std::string& old) {
    if (std::ranges::count(std::span(names_).subspan(row), old, &Name::text) == 0) name.text = old;
  };
  if (row > 0 && choices_.one_in(4)) {
    if (const std::string& old = names_[choices_.below(row)].text; old.starts_with('x')) take(old);
  } else if (choices_.one_in(25)) {
    take(choices_.pick(capturable));
  }
  name.is_steerable = is_steered_ && !name.domain;
  names_.push_back(name);
  return name.text;
}

Builder::Shape Builder::named(const Sort& sort, std::size_t row) {
  return {bind({"", sort}, row), sort};
}

Builder::Shape Builder::pattern(const Sort& sort, std::size_t depth, std::size_t row) {
  if (sort.name == "1" && !choices_.one_in(6)) return {"()", sort};
  if (sort.name == "1" || !choices_.percent(depth == 3 ? 95 : 35 * depth))
    return choices_.one_in(3) ? Shape{"_", sort} : named(sort, row);
  if (sort.name == "*") {
    Shape left = pattern(sort.arguments[0], std::min<std::size_t>(depth, 2), row);
    return pair_of(std::move(left),
                   pattern(sort.arguments[1], std::min<std::size_t>(depth, 2), row));
  }
  const Datatype* type = datatype(sort);
  if (type == nullptr) return range(sort);
  if (type->kind == Datatype::Kind::Coinductive) return record_pattern(sort, *type, depth - 1, row);
  return constructor_pattern(sort, choices_.pick(type->operators), depth - 1, row);
}

Builder::Shape Builder::constructor_pattern(const Sort& sort, const Operator& constructor,
                                            std::size_t depth, std::size_t row) {
  const Sort argument = instantiated(constructor.sort, sort, sort);
  return constructor_of(
      sort, constructor.name,
      pattern(argument, argument.name == "*" && depth > 0 ? depth + 1 : depth, row));
}

Builder::Shape Builder::range(const Sort& sort) {
  const std::int64_t one = number(sort);
  const std::int64_t other = number(sort);
  const std::int64_t low = std::min(one, other);
  const std::int64_t high = std::max(one, other);
  const std::string from = literal_text(sort, low);
  const std::string to = literal_text(sort, high);
  switch (choices_.below(6)) {
    case 0: return range_of(from, sort, low, low);
    case 1: return range_of(to, sort, high, high);
    case 2: return range_of(".." + to, sort, INT64_MIN, high);
    case 3: return range_of(from + ".. ", sort, low, INT64_MAX);
    default: return range_of(from + ".." + to, sort, low, high);
  }
}

Builder::Shape Builder::record_pattern(const Sort& sort, const Datatype& type, std::size_t depth,
                                       std::size_t row) {
  std::vector<std::string> fields;
  Shape made{"", sort, Shape::Form::Record};
  const std::size_t sure = choices_.below(type.operators.size());
  for (const Operator& it : type.operators) {
    const Sort result = instantiated(it.sort, sort, sort);
    Shape& inner = made.parts.emplace_back(Shape{"", result});
    if (&it != &type.operators[sure] && !choices_.one_in(2)) continue;
    if (!it.input) inner = pattern(result, depth, row);
    fields.push_back(
        it.name + ": " +
        (it.input ? bind({"", result, instantiated(*it.input, sort, sort)}, row) : inner.text));
  }
  choices_.shuffle(fields);
  made.text = "(" + joined(fields, ", ") + ")";
  return made;
}

}  // namespace matchsmith::charity::generators
