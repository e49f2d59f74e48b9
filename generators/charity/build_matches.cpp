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
  std::string text = "def " + name;
  std::vector<Shape> shapes;
  {
    const Level level(*this);
    if (choices_.one_in(5)) {
      self.macro = {any_sort(1), self.sort};
      names_.push_back({choices_.one_in(2) ? choices_.pick(capturable) : "m", self.macro->second,
                        self.macro->first});
      text += "{" + names_.back().text + "}";
    }
    if (choices_.one_in(2)) text += ": " + text_of(*self.domain) + " -> " + text_of(self.sort);
    text += " = " + cases(*self.domain, bodies(self.sort, 3), Cover::Whole, 5, &shapes) + ".\n";
  }
  names_.push_back(self);
  for (std::size_t i = 0; i < shapes.size() + 2; ++i) {
    room_ = 2;
    text += joined(
        {name, self.macro ? "{" + function(self.macro->first, self.macro->second, 1) + "}" : "",
         "(", shapes[i % shapes.size()].example(), ").\n"});
  }
  return text;
}

Builder::Bodies Builder::bodies(const Sort& sort, std::size_t depth) {
  return [this, sort, depth](Cover cover) {
    if (depth == 0 || room_ == 0 || !choices_.one_in(3)) {
      const std::string plain = term(sort, choices_.below(depth + 1));
      // A number of its own shows which phrase was taken.
      return sort.name == "int" && choices_.one_in(2)
                 ? fmt::format("add_int({}0, {})", ++spelled_, plain)
                 : plain;
    }
    --room_;
    const Sort examined = sort_to_examine();
    const std::string discriminant = term(examined, choices_.below(depth));
    const std::string inner = cases(examined, bodies(sort, depth - 1), cover, 2);
    return choices_.one_in(3) ? "(" + discriminant + "); {" + inner + "}"
                              : "{" + inner + "} (" + discriminant + ")";
  };
}

std::string Builder::right_side(const Bodies& body, Cover cover, std::string_view arrow) {
  if (room_ == 0 || !choices_.one_in(7)) return joined({std::string(arrow), body(cover)});
  --room_;
  std::string text;
  for (std::size_t count = choices_.between(1, 2); count > 0; --count)
    text += joined({choices_.one_in(3) ? " | ~ " : " | ", term({"bool"}, 1), " => ", body(cover)});
  return text + " | .. => " + body(cover);
}

std::string Builder::cases(const Sort& from, const Bodies& body, Cover cover, std::size_t most,
                           std::vector<Shape>* shapes) {
  std::vector<std::string> phrases;
  const std::size_t row = names_.size();
  const auto add = [&](const std::function<Shape()>& make, Cover own) {
    const Level level(*this);
    const Shape shape = make();
    phrases.push_back(shape.text + right_side(body, own, " => "));
    if (shapes != nullptr) shapes->push_back(shape);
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
    const std::string below = literal_text(sort, middle);
    const std::string above = literal_text(sort, middle + 1);
    all.emplace_back([=] { return Shape{".." + below, [=] { return std::string(below); }}; });
    all.emplace_back([=] { return Shape{above + "..", [=] { return std::string(above); }}; });
  } else if (splits && sort.name == "*") {
    const auto rights = partition(sort.arguments[1], row);
    for (const auto& left : partition(sort.arguments[0], row)) {
      for (const auto& right :
           all.size() < 3 ? rights : std::vector<std::function<Shape()>>{[=, this] {
             return pattern(sort.arguments[1], 0, row);
           }}) {
        all.emplace_back([=] {
          const Shape first = left();
          const Shape second = right();
          return Shape{"(" + first.text + ", " + second.text + ")", [=] {
                         return joined({"(", first.example(), ", ", second.example(), ")"});
                       }};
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
  names_.push_back(name);
  return name.text;
}

Builder::Shape Builder::pattern(const Sort& sort, std::size_t depth, std::size_t row) {
  const auto any = [this, sort] { return closed(sort); };
  if (sort.name == "1" && !choices_.one_in(6)) return {"()", any};
  if (sort.name == "1" || !choices_.percent(depth == 3 ? 95 : 35 * depth))
    return {choices_.one_in(3) ? "_" : bind({"", sort}, row), any};
  if (sort.name == "*") {
    const Shape left = pattern(sort.arguments[0], std::min<std::size_t>(depth, 2), row);
    const Shape right = pattern(sort.arguments[1], std::min<std::size_t>(depth, 2), row);
    return {"(" + left.text + ", " + right.text + ")", [=] {
              return joined({"(", left.example(), ", ", right.example(), ")"});
            }};
  }
  const Datatype* type = datatype(sort);
  if (type == nullptr) return range(sort);
  if (type->kind == Datatype::Kind::Coinductive) return record_pattern(sort, *type, depth - 1, row);
  return constructor_pattern(sort, choices_.pick(type->operators), depth - 1, row);
}

Builder::Shape Builder::constructor_pattern(const Sort& sort, const Operator& constructor,
                                            std::size_t depth, std::size_t row) {
  const Sort argument = instantiated(constructor.sort, sort, sort);
  const Shape inner = pattern(argument, argument.name == "*" && depth > 0 ? depth + 1 : depth, row);
  return {constructor.name + " " + inner.text,
          [inner, name = constructor.name] { return name + "(" + inner.example() + ")"; }};
}

Builder::Shape Builder::range(const Sort& sort) {
  const std::int64_t one = number(sort);
  const std::int64_t other = number(sort);
  const std::string low = literal_text(sort, std::min(one, other));
  const std::string high = literal_text(sort, std::max(one, other));
  const std::vector<std::string> forms{
      low, high, low + ".." + high, low + ".." + high, ".." + high, low + ".. "};
  return {choices_.pick(forms), [=, this] {
            return choices_.one_in(4) ? closed(sort) : choices_.one_in(2) ? low : high;
          }};
}

Builder::Shape Builder::record_pattern(const Sort& sort, const Datatype& type, std::size_t depth,
                                       std::size_t row) {
  std::vector<std::string> fields;
  std::vector<Shape> examples;
  const std::size_t sure = choices_.below(type.operators.size());
  for (const Operator& it : type.operators) {
    const Sort result = instantiated(it.sort, sort, sort);
    Shape inner{"", [this, result] { return closed(result); }};
    if (&it == &type.operators[sure] || choices_.one_in(2)) {
      if (it.input) inner.text = bind({"", result, instantiated(*it.input, sort, sort)}, row);
      if (!it.input) inner = pattern(result, depth, row);
      fields.push_back(it.name + ": " + inner.text);
    }
    examples.push_back({it.name + (it.input ? ": _ => " : ": "), inner.example});
  }
  choices_.shuffle(fields);
  return {"(" + joined(fields, ", ") + ")", [=, this] {
            if (choices_.one_in(4)) return closed(sort);
            std::vector<std::string> all;
            all.reserve(examples.size());
            for (const Shape& it : examples) all.push_back(it.text + it.example());
            return "(" + joined(all, ", ") + ")";
          }};
}

}  // namespace matchsmith::charity::generators
