// Expressions of a given type. What takes a whole list gets a short one, since any may be endless.
#include <array>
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
    arguments.push_back(expr(chosen.parameters[arguments.size()], depth));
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
                         ? defined_input(type, nullptr, 0)
                         : expr(field, depth / 2));
  return construct(constructor.head, std::move(fields));
}

ast::Expr Builder::fitting(const Type& type, const ast::Pattern& aim, std::size_t depth) {
  const auto* form = choices_.one_in(8) ? nullptr : &without_marks(aim).form;
  if (const auto* it = std::get_if<ast::Literal>(form)) return {*it};
  std::vector<ast::Expr> parts;
  const auto add = [&](const Type& own, const ast::Pattern& inner) {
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

ast::Expr Builder::expr(const Type& type, std::size_t depth) {
  if (depth == 0 || room_ == 0) return leaf(type);
  --room_;
  const std::size_t less = depth - 1;
  const Level level(*this);
  switch (choices_.weighted(
      {3, 4, 10, 6, 2, 4, 3, 2, 1, 1, 1, 2, profile_ == Profile::Full ? 3U : 0U})) {
    case 0: return leaf(type);
    case 1: return constructed(type, depth);
    case 2: return from_prelude(type, less);
    case 3: {
      const std::optional<ast::Expr> called = use_of_name(type, less, true);
      return called ? *called : from_prelude(type, less);
    }
    case 4: return conditional(type, less);
    case 5: return cased(type, less);
    case 6: return {ast::Let{locals(less), expr(type, depth)}};
    case 7: return traced(expr(type, less));
    case 8: return infix("seq", {expr(type_to_examine(), less), expr(type, less)});
    case 9: {
      // A function that lacks an argument is a value, whatever it has been given.
      const Types parameters{type_to_examine(), type_to_examine()};
      const ast::Expr partial = function(parameters, type, 0);
      return infix("seq", {call(partial, {expr(parameters[0], less)}), expr(type, less)});
    }
    case 10: {
      auto [called, result] = library_call(0);
      return same(result, type) ? called : cased(std::move(called), result, type, less);
    }
    case 11:
      if (type.head == "[]") return comprehension(type.arguments[0], less);
      return call("head", {infix("++", {comprehension(type, less), {ast::List{{leaf(type)}}}})});
    default: return {ast::Abstraction{matching({}, 0, type, 3)}};
  }
}

ast::Expr Builder::function(const Types& parameters, const Type& result, std::size_t depth) {
  if (parameters.size() == 1 && choices_.one_in(3)) {
    for (const Name& it : visible()) {
      if (it.parameters.size() == 1 && same(it.parameters[0], parameters[0]) &&
          same(it.result, result))
        return name(it.text);
    }
    if (parameters[0].head == "Int" && result.head == "Int")
      return {ast::Infix{{"+"}, std::nullopt, expr(result, depth)}};
    if (result.head == "Bool" && is_finite(parameters[0]))
      return {ast::Infix{{"<"}, expr(parameters[0], depth), std::nullopt}};
    if (same(result, {"Maybe", parameters})) return name("Just");
    if (depth > 0) return {ast::Case{std::nullopt, clauses(parameters, result, depth - 1, true)}};
  }
  const Level level(*this);
  std::vector<ast::Pattern> patterns;
  for (const Type& type : parameters)
    patterns.push_back(choices_.one_in(8) ? pattern(type, 1, level.size)
                                          : variable(bind(type, level.size)));
  return {ast::Lambda{std::move(patterns), expr(result, depth)}};
}

ast::Expr Builder::conditional(const Type& type, std::size_t depth) {
  const Level level(*this);
  std::optional<ast::Expr> test = steered_test();
  if (!test) return {ast::If{condition(depth), expr(type, depth), expr(type, depth)}};
  ast::Expr yes = aimed_at(type, depth, level.steps);
  path_.back() = opposite_of(path_.back());
  return {ast::If{std::move(*test), std::move(yes), aimed_at(type, depth, level.steps)}};
}

ast::Expr Builder::cased(const Type& type, std::size_t depth) {
  if (const std::optional<Name> subject = steerable(false)) {
    const ast::Expr scrutinee = name(subject->text);
    return cased(choices_.one_in(3) ? traced(scrutinee) : scrutinee, subject->result, type, depth,
                 Subject{subject->text, 0});
  }
  const Type examined = type_to_examine();
  return cased(expr(examined, choices_.below(depth + 1)), examined, type, depth);
}

ast::Expr Builder::cased(ast::Expr scrutinee, const Type& examined, const Type& type,
                         std::size_t depth, const std::optional<Subject>& subject) {
  std::vector<ast::Clause> all = clauses({examined}, type, depth, true, subject);
  if (choices_.one_in(5))
    return call({ast::Case{std::nullopt, std::move(all)}}, {std::move(scrutinee)});
  return {ast::Case{std::move(scrutinee), std::move(all)}};
}

ast::Expr Builder::short_list(const Type& element, std::size_t depth) {
  ast::Expr list = expr(list_of(element), depth);
  // What is done to each item shows only if there is one.
  if (!choices_.one_in(3)) list = infix(":", {leaf(element), std::move(list)});
  return call("take", {number(choices_.between(1, 3)), std::move(list)});
}

ast::Expr Builder::from_prelude(const Type& type, std::size_t depth) {
  if (!choices_.one_in(5)) {
    if (type.head == "Int") return arithmetic(depth);
    if (type.head == "Bool") return condition(depth);
    if (type.head == "[]") return list(type.arguments[0], depth);
  }
  const Type other = type_to_examine();
  const bool is_first = choices_.one_in(2);
  switch (choices_.weighted(
      {2, 2, 2, 1, 1, is_finite(type) ? 2U : 0U, type.head == "Maybe" ? 4U : 0U})) {
    case 0: return call("fst", {expr({"(,)", {type, other}}, depth)});
    case 1:
      return call("maybe", {expr(type, depth), function({other}, type, depth),
                            expr({"Maybe", {other}}, depth)});
    case 2:
      return call("foldr", {function({other, type}, type, depth), expr(type, depth),
                            short_list(other, depth)});
    case 3:
      return call(is_first ? "foldl" : "foldl'", {function({type, other}, type, depth),
                                                  expr(type, depth), short_list(other, depth)});
    case 4:
      return call(is_first ? "head" : "last",
                  {infix(":", {expr(type, depth), short_list(type, depth)})});
    case 5: return call(is_first ? "min" : "max", {expr(type, depth), expr(type, depth)});
    default:
      return call("lookup",
                  {expr({"Int"}, depth), short_list({"(,)", {{"Int"}, type.arguments[0]}}, depth)});
  }
}

ast::Expr Builder::arithmetic(std::size_t depth) {
  const Type integer{"Int"};
  constexpr std::array divisions{"div", "mod", "quot", "rem"};
  constexpr std::array signs{"+", "+", "-", "*"};
  switch (choices_.weighted({8, 2, 1, 2, 1, 1, 1})) {
    case 0: {
      const char* sign = choices_.pick(signs);
      return infix(sign, {expr(integer, depth), expr(integer, depth)});
    }
    case 1: {
      const char* division = choices_.pick(divisions);
      return infix(division,
                   {expr(integer, depth), choices_.one_in(4) ? expr(integer, depth) : number(2)});
    }
    case 2: return {ast::Negate{expr(integer, depth)}};
    case 3: return call("length", {short_list(type_to_examine(), depth)});
    case 4: return call("sum", {short_list(integer, depth)});
    case 5: return call("fromEnum", {expr({choices_.one_in(2) ? "Bool" : "Char"}, depth)});
    default: return call("ord", {expr({"Char"}, depth)});
  }
}

ast::Expr Builder::condition(std::size_t depth) {
  const Type boolean{"Bool"};
  constexpr std::array comparisons{"==", "/=", "<", "<=", ">", ">="};
  Type type = type_to_examine();
  const bool is_list = type.head == "[]" && is_finite(type.arguments[0]);
  if (!is_list && !is_finite(type)) type = {"Int"};
  const auto side = [&] {
    return is_list ? short_list(type.arguments[0], depth) : expr(type, depth);
  };
  const char* comparison = choices_.pick(comparisons);
  switch (choices_.weighted({8, 2, 2, 1, 1, is_list ? 2U : 0U, is_list ? 2U : 0U})) {
    case 0: return infix(comparison, {side(), side()});
    case 1: return infix("&&", {expr(boolean, depth), expr(boolean, depth)});
    case 2: return infix("||", {expr(boolean, depth), call("not", {expr(boolean, depth)})});
    case 3: return call("even", {expr({"Int"}, depth)});
    case 4: return infix(comparison, {call("compare", {side(), side()}), name("EQ")});
    case 5: return call("null", {expr(type, depth)});
    default: return infix("elem", {expr(type.arguments[0], depth), side()});
  }
}

ast::Expr Builder::list(const Type& element, std::size_t depth) {
  const Type whole = list_of(element);
  const Type other = type_to_examine();
  const bool is_first = choices_.one_in(2);
  const auto test = [&] { return function({element}, {"Bool"}, depth); };
  switch (choices_.weighted({4, 3, 2, 2, 1, 1, 2, 1, 1, 5, element.head == "Int" ? 3U : 0U,
                             element.head == "Char" ? 2U : 0U})) {
    case 0: return call("map", {function({other}, element, depth), expr(list_of(other), depth)});
    case 1: return infix("++", {expr(whole, depth), expr(whole, depth)});
    case 2: return call(is_first ? "filter" : "dropWhile", {test(), short_list(element, depth)});
    case 3:
      return call(is_first ? "take" : "drop",
                  {infix("mod", {expr({"Int"}, depth), number(3)}), expr(whole, depth)});
    case 4: return call("takeWhile", {test(), expr(whole, depth)});
    case 5: return call("reverse", {short_list(element, depth)});
    case 6:
      return call("zipWith", {function({other, element}, element, depth),
                              expr(list_of(other), depth), expr(whole, depth)});
    case 7: return call("iterate", {function({element}, element, depth), expr(element, depth)});
    case 8: return call("repeat", {expr(element, depth)});
    case 9: return comprehension(element, depth);
    case 10: return {ast::Range{expr(element, depth), std::nullopt, expr(element, depth)}};
    default: return call("show", {expr({"Int"}, depth)});
  }
}

}  // namespace matchsmith::lazy::generators
