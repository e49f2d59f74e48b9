// Expressions of a given type.
#include <fmt/format.h>

#include <set>

#include "generators/lazy/builder.hpp"

namespace matchsmith::lazy::generators {

std::vector<Builder::Name> Builder::visible() const {
  std::vector<Name> found;
  std::set<std::string_view> seen;
  for (auto it = names_.rbegin(); it != names_.rend(); ++it) {
    if (seen.insert(it->text).second && it->is_usable) found.push_back(*it);
  }
  return found;
}

Type Builder::type_to_examine() {
  if (names_.empty() || choices_.one_in(5)) return any_type(1);
  return choices_.pick(names_).result;
}

ast::Literal Builder::literal(const Type& type) {
  if (type.head == "Int")
    return choices_.one_in(12) ? -1 : static_cast<std::int64_t>(choices_.below(4));
  constexpr std::u32string_view letters = U"ababab \n'\"1é";
  if (type.head == "Char") return choices_.pick(letters);
  std::u32string text;
  for (std::size_t count = choices_.below(3); count > 0; --count) text += choices_.pick(letters);
  return text;
}

ast::Expr Builder::traced(ast::Expr inner) {
  return call("trace", {text(std::to_string(++traces_)), std::move(inner)});
}

std::optional<ast::Expr> Builder::use_of_name(const Type& type, std::size_t depth,
                                              bool wants_function) {
  std::vector<Name> fitting = visible();
  std::erase_if(fitting, [&](const Name& it) {
    return !same(it.result, type) || it.parameters.empty() == wants_function;
  });
  if (fitting.empty()) return std::nullopt;
  const Name& chosen = choices_.pick(fitting);
  std::vector<ast::Expr> arguments;
  if (chosen.counts_down)
    arguments.push_back(chosen.is_being_defined ? infix("-", {name(countdown), number(1)})
                                                : number(1));
  while (arguments.size() < chosen.parameters.size())
    arguments.push_back(expr(chosen.parameters[arguments.size()], depth, Need::Maybe));
  if (arguments.size() < 2 || !choices_.one_in(4)) return call(chosen.text, std::move(arguments));
  ast::Expr last = std::move(arguments.back());
  arguments.pop_back();
  return infix(choices_.one_in(3) ? "$!" : "$",
               {call(chosen.text, std::move(arguments)), std::move(last)});
}

ast::Expr Builder::leaf(const Type& type) {
  if (choices_.one_in(150)) return name("undefined");
  if (profile_ == Profile::Full && choices_.one_in(400))
    return choices_.one_in(2) ? name("not") : leaf(any_type(1));
  const std::optional<ast::Expr> known =
      choices_.percent(85) ? use_of_name(type, 0, false) : std::nullopt;
  return known ? *known : constructed(type, 0);
}

ast::Expr Builder::constructed(const Type& type, std::size_t depth) {
  const Types all = constructors_of(type);
  if (all.empty() || (same(type, list_of({"Char"})) && choices_.one_in(2))) return {literal(type)};
  const Type& constructor = depth > 0 || choices_.one_in(2) ? choices_.pick(all) : all.front();
  std::vector<ast::Expr> fields;
  for (const Type& field : constructor.arguments)
    fields.push_back(depth == 0 && same(field, type) && choices_.one_in(2)
                         ? defined_input(type, "", {}, true, 0)
                         : expr(field, depth / 2, need_of_parts()));
  return construct(constructor.head, std::move(fields));
}

ast::Expr Builder::fitting(const Type& type, const ast::Pattern& aim, std::size_t depth) {
  const auto* form = choices_.one_in(8) ? nullptr : &without_marks(aim).form;
  if (const auto* it = std::get_if<ast::Literal>(form)) return {*it};
  std::vector<ast::Expr> parts;
  const auto add = [&](const Type& own, const ast::Pattern& inner) {
    const Level level(*this);
    lower(Need::Maybe);
    ast::Expr part = fitting(own, inner, depth / 2);
    parts.push_back(choices_.one_in(4) ? traced(std::move(part)) : part);
  };
  if (const auto* list = std::get_if<ast::pattern::List>(form)) {
    for (const ast::Pattern& item : list->items) add(type.arguments[0], item);
    return {ast::List{std::move(parts)}};
  }
  const auto* wanted = std::get_if<ast::pattern::Constructor>(form);
  if (wanted == nullptr) return expr(type, depth);
  const Types all = constructors_of(type);
  const Type& constructor = *std::ranges::find(all, wanted->name, &Type::head);
  for (std::size_t i = 0; i < wanted->fields.size(); ++i)
    add(constructor.arguments[i], wanted->fields[i]);
  return construct(constructor.head, std::move(parts));
}

ast::Expr Builder::expr(const Type& type, std::size_t depth, Need need) {
  if (depth == 0 || room_ == 0) return expr(type, depth);
  const Level level(*this);
  lower(need);
  return expr(type, depth);
}

// Clauses go where a run is sure to come.
ast::Expr Builder::expr(const Type& type, std::size_t depth) {
  if (depth == 0 || room_ == 0) return leaf(type);
  --room_;
  const std::size_t less = depth - 1;
  const std::size_t matches = need_ == Need::Maybe ? 0 : 1;
  const Level level(*this);
  switch (choices_.weighted({3, 4, 10, 6, 2, 7 * matches, 3, 2, 1, 1, matches, 3 * matches,
                             profile_ == Profile::Full ? 4 * matches : 0})) {
    case 0: return leaf(type);
    case 1: return constructed(type, depth);
    case 2: return from_prelude(type, less);
    case 3: {
      const std::optional<ast::Expr> called = use_of_name(type, less, true);
      return called ? *called : from_prelude(type, less);
    }
    case 4: return conditional(type, less);
    case 5: return wants_test() ? cased(type, less) : from_prelude(type, less);
    case 6: return {ast::Let{locals(less), expr(type, depth)}};
    case 7: return traced(expr(type, less));
    case 8: return infix("seq", {expr(type_to_examine(), less, Need::Head), expr(type, less)});
    case 9: return partly_applied(type, less);
    case 10: {
      auto [called, result] = library_call(0);
      return same(result, type) ? called : cased(std::move(called), {result}, type, less);
    }
    case 11:
      if (type.head == "[]") return comprehension(type.arguments[0], less, need_of_parts());
      return call("head",
                  {infix("++", {comprehension(type, less, need_), {ast::List{{leaf(type)}}}})});
    default: {
      Conditions taken;
      return {ast::Abstraction{matching({}, 0, type, 3, taken)}};
    }
  }
}

// A function that lacks an argument is a value, whatever it has been given.
ast::Expr Builder::partly_applied(const Type& type, std::size_t depth) {
  const Subject first{type_to_examine()};
  const Subject second = subject();
  const ast::Expr partial =
      call(function({first, second}, type, 0), {expr(first.type, depth, Need::Maybe)});
  if (choices_.one_in(3)) return infix("seq", {partial, expr(type, depth)});
  const std::string shared = fmt::format("x{}", ++spelled_);
  return {ast::Let{{binding(shared, partial)},
                   infix("seq", {name(shared), call(shared, {value_of(second, 0)})})}};
}

ast::Expr Builder::function(const Subjects& parameters, const Type& result, std::size_t depth,
                            Need need) {
  const Level level(*this);
  lower(need);
  const bool is_idle = need_ == Need::Maybe;
  const Type& first = parameters[0].type;
  if (parameters.size() == 1 && (is_idle || choices_.one_in(3))) {
    for (const Name& it : visible()) {
      if (it.parameters.size() == 1 && same(it.parameters[0], first) && same(it.result, result))
        return name(it.text);
    }
    if (first.head == "Int" && result.head == "Int")
      return {ast::Infix{{"+"}, std::nullopt, expr(result, depth)}};
    if (result.head == "Bool" && is_finite(first))
      return {ast::Infix{{"<"}, expr(first, depth, Need::Head), std::nullopt}};
    if (same(result, {"Maybe", {first}})) return name("Just");
    if (!is_idle && depth > 0 && (!parameters[0].place.empty() || choices_.one_in(3)))
      return {ast::Case{std::nullopt, clauses(parameters, result, depth - 1, true)}};
  }
  if (is_idle) {
    const Subjects rest(parameters.begin() + 1, parameters.end());
    return call("const", {rest.empty() ? expr(result, depth) : function(rest, result, depth)});
  }
  Row own{level.size};
  for (const Subject& it : parameters)
    own.patterns.push_back(choices_.one_in(8) ? pattern(it, 1, own)
                                              : variable(bind(it, level.size)));
  follow(own);
  return {ast::Lambda{own.patterns, aimed_at(result, depth)}};
}

ast::Expr Builder::conditional(const Type& type, std::size_t depth) {
  Condition asked;
  ast::Expr made = test(depth, asked);
  const auto arm = [&](bool holds) {
    const Level level(*this);
    follow({asked, holds});
    return need_ == Need::Maybe ? expr(type, depth) : aimed_at(type, depth);
  };
  return {ast::If{std::move(made), arm(true), arm(false)}};
}

ast::Expr Builder::cased(const Type& type, std::size_t depth) {
  const Subject examined = subject();
  return cased(value_of(examined, choices_.below(depth + 1)), examined, type, depth);
}

ast::Expr Builder::cased(ast::Expr scrutinee, const Subject& examined, const Type& type,
                         std::size_t depth) {
  std::vector<ast::Clause> all = clauses({examined}, type, depth, true);
  if (choices_.one_in(5))
    return call({ast::Case{std::nullopt, std::move(all)}}, {std::move(scrutinee)});
  return {ast::Case{std::move(scrutinee), std::move(all)}};
}

}  // namespace matchsmith::lazy::generators
