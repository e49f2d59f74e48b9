// Types, top-level functions, and their inputs.
#include <fmt/format.h>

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
  room_ = 2;
  auto [called, type] = library_call(1);
  module.inputs.push_back(type.head == "[]" ? call("take", {number(8), called}) : called);
  if (choices_.one_in(4)) hide_a_predefined_name(module, choices_);
  return module;
}

// One, or those of a pattern binding.
void Builder::add_constants(ast::Declarations& all) {
  room_ = 4;
  const Type type = any_type(1);
  if (choices_.one_in(2)) {
    all.push_back(binding("k", traced(expr(type, 2))));
    names_.push_back({"k", {}, type});
  } else {
    const ast::Pattern left = testing_pattern(type, 2, 0);
    std::vector<Name> bound = std::exchange(names_, {});
    all.push_back({ast::PatternBinding{left, bound_value(type, left, 2)}});
    names_ = std::move(bound);
  }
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
  const std::vector<ast::Clause> rows = clauses(matched, self.result, 3, false);
  for (ast::Clause row : rows) {
    if (self.counts_down) row.patterns.insert(row.patterns.begin(), variable(countdown));
    function.clauses.push_back(std::move(row));
  }
  names_.resize(outer);
  names_.push_back(self);

  Type signature = self.result;
  for (auto it = self.parameters.rbegin(); it != self.parameters.rend(); ++it)
    signature = {"->", {*it, signature}};
  module.declarations.push_back({ast::Signature{{self.text}, signature}});
  module.declarations.push_back({std::move(function)});

  for (std::size_t aim = 0, count = rows.size() + choices_.between(1, 2); aim < count; ++aim) {
    std::vector<ast::Expr> arguments;
    if (self.counts_down) arguments.push_back(number(choices_.between(1, 3)));
    const ast::Clause& row = rows[aim % rows.size()];
    for (std::size_t i = 0; i < matched.size(); ++i)
      arguments.push_back(input(matched[i], &row.patterns[i], 3));
    const ast::Expr result = call(self.text, std::move(arguments));
    module.inputs.push_back(self.result.head == "[]" ? call("take", {number(4), result}) : result);
  }
}

// What the pattern does not look at is undefined more often.
ast::Expr Builder::input(const Type& type, const ast::Pattern* aim, std::size_t depth) {
  if (aim != nullptr) aim = &without_marks(*aim);
  const bool is_ignored =
      aim != nullptr && std::holds_alternative<ast::pattern::Wildcard>(aim->form);
  if (choices_.percent(is_ignored ? 25 : 3))
    return choices_.one_in(4) ? call("error", {text(fmt::format("e{}", ++traces_))})
                              : name("undefined");
  std::optional<ast::Expr> value = choices_.percent(12) ? endless(type) : std::nullopt;
  if (!value) value = defined_input(type, choices_.percent(12) ? nullptr : aim, depth);
  return choices_.percent(35) ? traced(std::move(*value)) : *value;
}

ast::Expr Builder::defined_input(const Type& type, const ast::Pattern* aim, std::size_t depth) {
  const auto* form = aim != nullptr ? &aim->form : nullptr;
  if (const auto* it = std::get_if<ast::Literal>(form)) return {*it};
  const std::size_t deeper = depth > 0 ? depth - 1 : 0;
  if (const auto* it = std::get_if<ast::pattern::List>(form)) {
    ast::List list;
    for (const ast::Pattern& item : it->items)
      list.items.push_back(input(type.arguments[0], &item, deeper));
    return {std::move(list)};
  }
  const Types all = constructors_of(type);
  if (all.empty()) return {literal(type)};
  const auto* wanted = std::get_if<ast::pattern::Constructor>(form);
  // The first constructor of a type is never recursive.
  const Type& constructor = wanted != nullptr ? *std::ranges::find(all, wanted->name, &Type::head)
                            : depth > 0       ? choices_.pick(all)
                                              : all.front();
  std::vector<ast::Expr> fields;
  for (std::size_t i = 0; i < constructor.arguments.size(); ++i)
    fields.push_back(
        input(constructor.arguments[i], wanted != nullptr ? &wanted->fields[i] : nullptr, deeper));
  return construct(constructor.head, std::move(fields));
}

std::optional<ast::Expr> Builder::endless(const Type& type) {
  if (same(type, list_of({"Int"})) && choices_.one_in(2))
    return ast::Expr{ast::Range{number(choices_.below(3))}};
  if (type.head == "[]" && choices_.one_in(2)) {
    const Type& element = type.arguments[0];
    return call("cycle", {{ast::List{{input(element, nullptr, 1), input(element, nullptr, 1)}}}});
  }
  for (const Type& constructor : constructors_of(type)) {
    if (std::ranges::none_of(constructor.arguments, [&](const Type& it) { return same(it, type); }))
      continue;
    std::vector<ast::Expr> fields;
    for (const Type& it : constructor.arguments)
      fields.push_back(same(it, type) ? name("ring") : input(it, nullptr, 1));
    return ast::Expr{
        ast::Let{{binding("ring", construct(constructor.head, std::move(fields)))}, name("ring")}};
  }
  return std::nullopt;
}

}  // namespace matchsmith::lazy::generators
