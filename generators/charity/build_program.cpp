// Programs, datatypes and definitions.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generators/charity/builder.hpp"

namespace matchsmith::charity::generators {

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
    for (std::size_t more = choices_.weighted({12, 2, 1, 1}); more > 0; --more) {
      const Sort other = part();
      one.sort = choices_.one_in(2) ? product(one.sort, other) : product(other, one.sort);
    }
    if (!is_inductive && choices_.one_in(4)) one.input = any_sort(0);
    made.operators.push_back(std::move(one));
  }
  return made;
}

// Its phrases only name the last parts of its argument, which are for the nested cases.
std::string Builder::definition(const std::string& name) {
  Name self{name, choices_.one_in(2) ? Sort{"int"} : any_sort(1), any_sort(2)};
  if (choices_.one_in(3)) self.domain = product(*self.domain, any_sort(1));
  Subjects spare(choices_.weighted({1, 1, 2, 4, 4}));
  for (std::size_t count = spare.size(); count > 0; --count) {
    self.domain = product(*self.domain, count == 1   ? Sort{"int"}
                                        : count == 2 ? Sort{"list", {any_sort(0)}}
                                                     : any_sort(count % 2));
  }
  Subject matched{*self.domain, root_place(0)};
  for (auto it = spare.rbegin(); it != spare.rend(); ++it) {
    *it = side_of(matched, 1);
    matched = side_of(matched, 0);
  }
  draft_ = {.result = self.sort, .room = 12, .names = draft_.names};
  std::string text = "def " + name;
  {
    const Level level(*this);
    std::vector<std::string> macros(choices_.weighted({16, 2, 1, 1}));
    for (std::string& it : macros) {
      const bool is_first = self.macros.empty();
      it = is_first && choices_.one_in(2) ? choices_.pick(capturable)
                                          : fmt::format("m{}", self.macros.size());
      draft_.names.push_back({it, self.sort, self.macros.emplace_back(any_sort(1))});
    }
    if (!macros.empty()) text += "{" + joined(macros, ", ") + "}";
    draft_.has_macro = !macros.empty();
    if (choices_.one_in(2)) text += ": " + text_of(*self.domain) + " -> " + text_of(self.sort);
    text += " = " + cases(matched, bodies(self.sort, 3), Cover::Whole, 5, spare).text + ".\n";
  }
  draft_.has_macro = false;
  draft_.names.push_back(self);
  text += inputs_for(self);
  return std::exchange(helpers_text_, "") + text;
}

// The helper of a helper has no room, so there is an end to them.
std::string Builder::from_helper(const Sort& sort) {
  const Sort seed{"int"};
  std::vector<Name> fitting = helpers_;
  std::erase_if(fitting, [&](const Name& it) { return !same(it.sort, sort); });
  if (fitting.empty() || (fitting.size() == 1 && choices_.one_in(12))) {
    Draft outer = std::exchange(
        draft_, {.result = sort, .room = draft_.is_helper ? 0U : 3U, .is_helper = true});
    fitting = {{fmt::format("c{}", ++spelled_), sort, seed}};
    std::string text = "def " + fitting[0].text + " = ";
    {
      const Level level(*this);
      text += joined({named({seed, root_place(0)}, {0}), " => ", written_record(sort, 2), ".\n"});
    }
    text += inputs_for(fitting[0]);
    helpers_text_ += text;
    helpers_.push_back(fitting[0]);
    draft_ = std::move(outer);
  }
  return joined({choices_.pick(fitting).text, "(", literal_text(seed, number(seed)), ")"});
}

}  // namespace matchsmith::charity::generators
