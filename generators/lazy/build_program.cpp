// Types and top-level functions.

#include <utility>

#include "generators/lazy/builder.hpp"
#include "generators/lazy/rename.hpp"

namespace matchsmith::lazy::generators {

ast::Module generate(Choices& choices, Profile profile) {
  return Builder(choices, profile).program();
}

ast::Module Builder::program() {
  ast::Module module;
  for (std::size_t count = choices_.weighted({3, 5, 2}); count > 0; --count)
    add_data(module.declarations);
  if (choices_.one_in(3)) add_constants(module.declarations);
  for (std::size_t count = 1 + choices_.weighted({6, 3, 1}); count > 0; --count)
    add_function(module);
  // Only GHC can tell that the prelude is wrong, and it takes long over each program.
  for (std::size_t count = profile_ == Profile::Haskell ? 6 : 1; count > 0; --count) {
    room_ = 2;
    auto [called, type] = library_call(1);
    module.inputs.push_back(type.head == "[]" ? call("take", {number(8), called}) : called);
  }
  if (choices_.one_in(profile_ == Profile::Haskell ? 2 : 8)) add_typed_use(module);
  if (choices_.one_in(4)) hide_a_predefined_name(module, choices_);
  return module;
}

// One, or those of a pattern binding.
void Builder::add_constants(ast::Declarations& all) {
  room_ = 4;
  lower(Need::Maybe);
  const Type type = any_type(1);
  if (choices_.one_in(2)) {
    all.push_back(binding("k", traced(expr(type, 2))));
    names_.push_back({"k", {}, type});
  } else {
    Row own{0};
    const ast::Pattern left = testing_pattern({type}, 2, own);
    std::vector<Name> bound = std::exchange(names_, {});
    all.push_back({ast::PatternBinding{left, bound_value(type, left, 2)}});
    names_ = std::move(bound);
  }
  need_ = Need::Whole;
  for (const Name& it : names_) all.insert(all.end() - 1, {ast::Signature{{it.text}, it.result}});
}

void Builder::add_data(ast::Declarations& all) {
  const Type self{std::string(1, static_cast<char>('T' + data_.size()))};
  ast::Data data{self, {}, {"Eq", "Ord", "Show"}};
  const bool is_recursive = choices_.one_in(2);
  for (std::size_t i = 0, count = choices_.between(1, 4); i < count; ++i) {
    Type constructor{std::string(1, static_cast<char>('A' + 4 * data_.size() + i))};
    for (std::size_t fields = choices_.weighted({4, 3, 3, 1}); fields > 0; --fields)
      constructor.arguments.push_back(is_recursive && i > 0 && choices_.one_in(2) ? self
                                                                                  : any_type(0));
    data.constructors.push_back(std::move(constructor));
  }
  data_.push_back(data);
  all.push_back({std::move(data)});
}

Type Builder::any_type(std::size_t depth) {
  const std::size_t nests = depth > 0 ? 1 : 0;
  switch (choices_.weighted({4, 4, 1, 3 * data_.size(), 5 * nests, 3 * nests, 2 * nests, nests})) {
    case 0: return {"Bool"};
    case 1: return {"Int"};
    case 2: return {"Char"};
    case 3: return choices_.pick(data_).declared;
    case 4: return list_of(any_type(depth - 1));
    case 5: return {"Maybe", {any_type(depth - 1)}};
    case 6: return {"(,)", {any_type(depth - 1), any_type(depth - 1)}};
    default: return {"Either", {any_type(depth - 1), any_type(depth - 1)}};
  }
}

Type Builder::finite_type() {
  Type type = any_type(1);
  return is_finite(type) ? type : Type{"Int"};
}

bool Builder::is_finite(const Type& type) const {
  return std::ranges::all_of(constructors_of(type), [&](const Type& constructor) {
    return std::ranges::all_of(constructor.arguments, [&](const Type& field) {
      return !same(field, type) && is_finite(field);
    });
  });
}

Builder::Types Builder::constructors_of(const Type& type) const {
  const Types& parts = type.arguments;
  if (type.head == "Bool") return {{"False"}, {"True"}};
  if (type.head == "[]") return {{"[]"}, {":", {parts[0], type}}};
  if (type.head == "Maybe") return {{"Nothing"}, {"Just", parts}};
  if (type.head == "Either") return {{"Left", {parts[0]}}, {"Right", {parts[1]}}};
  if (type.head == "Ordering") return {{"LT"}, {"EQ"}, {"GT"}};
  if (type.head.starts_with('(')) return {type};
  for (const ast::Data& it : data_) {
    if (it.declared.head == type.head) return it.constructors;
  }
  return {};
}

void Builder::add_function(ast::Module& module) {
  const auto is_function = [](const Name& it) { return !it.parameters.empty(); };
  Name self{std::string(1, static_cast<char>('f' + std::ranges::count_if(names_, is_function)))};
  Types matched;
  for (std::size_t count = 1 + choices_.weighted({3, 5, 2}); count > 0; --count)
    matched.push_back(any_type(2));
  const std::size_t unmatched = choices_.weighted({1, 4, 5, 2});
  for (std::size_t i = 0; i < unmatched; ++i)
    matched.push_back(i == 0 ? Type{"Int"} : any_type(i % 2));
  self.result = choices_.one_in(4) ? list_of(finite_type()) : finite_type();
  self.parameters = matched;
  self.counts_down = choices_.one_in(4);
  room_ = 24;

  ast::Function function{self.text};
  const std::size_t outer = names_.size();
  if (self.counts_down) {
    self.parameters.insert(self.parameters.begin(), {"Int"});
    function.clauses.push_back(
        plain_clause(std::vector<ast::Pattern>(matched.size() + 1), expr(self.result, 1)));
    function.clauses[0].patterns[0] = {ast::Literal(std::int64_t{0})};
    names_.push_back(self);
    names_.back().is_being_defined = true;
  }
  Subjects subjects;
  for (const Type& it : matched) subjects.push_back({it, argument_place(subjects.size())});
  aims_ = {Aim()};
  for (ast::Clause& it : clauses(subjects, self.result, 3, false, unmatched)) {
    if (self.counts_down) it.patterns.insert(it.patterns.begin(), variable(countdown));
    function.clauses.push_back(std::move(it));
  }
  names_.resize(outer);
  names_.push_back(self);

  Type signature = self.result;
  for (auto it = self.parameters.rbegin(); it != self.parameters.rend(); ++it)
    signature = {"->", {*it, signature}};
  module.declarations.push_back({ast::Signature{{self.text}, signature}});
  module.declarations.push_back({std::move(function)});
  add_inputs(self, module.inputs);
}

}  // namespace matchsmith::lazy::generators
