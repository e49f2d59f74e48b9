#include "syntax/lazy/readback.hpp"

#include "syntax/lazy/names.hpp"
#include "syntax/lazy/printer.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy {
namespace {

const Construct* built_with(Con wanted, const Term& value) {
  const auto* construct = std::get_if<Construct>(&value.form);
  return construct != nullptr && construct->tag == Tag(wanted) ? construct : nullptr;
}

std::optional<ast::Literal> literal_for(const Tag& tag) {
  using Result = std::optional<ast::Literal>;
  return visit_cases(
      tag, [](Con) { return Result(); },
      [](OneOf<std::int64_t, char32_t> auto it) { return Result(it); });
}

}  // namespace

Readback::Readback(const Program& program) : program_(program) {
  for (const Binding& it : program.globals) {
    if (!program[it.name].is_from_prelude) own_names_.insert(program[it.name].name);
  }
  for (const ConstructorInfo& it : program.constructors) {
    if (!program.types[it.type].is_from_prelude) own_names_.insert(it.name);
  }
}

std::string Readback::from_prelude(std::string_view name) const {
  return std::string(own_names_.contains(name) ? prelude_qualifier : "").append(name);
}

std::string Readback::text(Var variable) const {
  const auto index = static_cast<std::size_t>(variable);
  if (index >= program_.variables.size())
    return "l" + std::to_string(index - program_.variables.size() + 1);
  const VariableInfo& info = program_[variable];
  return info.is_from_prelude ? from_prelude(info.name) : info.name;
}

std::string Readback::text(const Tag& tag) const {
  if (const std::optional<ast::Literal> literal = literal_for(tag))
    return print(ast::Expr{*literal});
  const Con constructor = std::get<Con>(tag);
  const std::string& name = program_[constructor].name;
  return program_.type_of(constructor).is_from_prelude ? from_prelude(name) : name;
}

std::string Readback::text(const TermPtr& value) const { return print(expr(value)); }
std::string Readback::text(const Matching& value) const { return print(written(value)); }

ast::Module Readback::module() const {
  ast::Module module;
  for (const auto& [name, synonym] : program_.synonyms) {
    const std::string both = print(synonym.first) + " = " + print(synonym.second);
    if (both != "String = [Char]" && both != "Integer = Int")
      module.declarations.push_back({ast::Synonym{synonym.first, synonym.second}});
  }
  for (const TypeInfo& type : program_.types) {
    if (type.is_from_prelude) continue;
    ast::Data data{type.declared};
    for (const Con it : type.constructors)
      data.constructors.push_back({program_[it].name, program_[it].fields});
    module.declarations.push_back({std::move(data)});
  }
  Bindings own = program_.globals;
  std::erase_if(own, [&](const Binding& it) { return program_[it.name].is_from_prelude; });
  for (ast::Declaration& it : declarations(own)) module.declarations.push_back(std::move(it));
  for (const TermPtr& input : program_.inputs) module.inputs.push_back(expr(input));
  return module;
}

ast::Declarations Readback::declarations(const Bindings& bindings) const {
  ast::Declarations all;
  for (const Binding& it : bindings) {
    if (const auto type = program_.signatures.find(it.value); type != program_.signatures.end())
      all.push_back({ast::Signature{{text(it.name)}, type->second}});
    ast::Function function{text(it.name)};
    function.clauses.emplace_back().bodies.push_back({{}, bare(it.value)});
    all.push_back({std::move(function)});
  }
  return all;
}

ast::Expr Readback::expr(const TermPtr& value) const {
  const auto type = program_.signatures.find(value);
  if (type == program_.signatures.end()) return bare(value);
  if (built_with(Con::Nil, *value) != nullptr && print(type->second) == "[Char]")
    return {ast::Literal(std::u32string())};
  return {ast::Typed{bare(value), type->second}};
}

ast::Expr Readback::call(const std::string& name, const std::vector<TermPtr>& arguments) const {
  if (arguments.empty()) return {ast::Name{name}};
  if (is_operator(name) && arguments.size() == 2)
    return {ast::Infix{{name}, expr(arguments[0]), expr(arguments[1])}};
  std::vector<ast::Expr> all;
  all.reserve(arguments.size());
  for (const TermPtr& it : arguments) all.push_back(expr(it));
  if (name == tuple_name(all.size())) return {ast::Tuple{std::move(all)}};
  return {ast::Apply{ast::Expr{ast::Name{name}}, std::move(all)}};
}

ast::Expr Readback::constructed(const Construct& value) const {
  if (const std::optional<ast::Literal> literal = literal_for(value.tag)) return {*literal};
  if (value.tag != Tag(Con::Cons) || value.fields.size() != 2)
    return call(text(value.tag), value.fields);
  std::vector<ast::Expr> items;
  std::u32string characters;
  TermPtr rest;
  for (const Construct* cell = &value; cell != nullptr;) {
    items.push_back(expr(cell->fields[0]));
    if (const auto* it = std::get_if<char32_t>(std::get_if<ast::Literal>(&items.back().form)))
      characters += *it;
    rest = cell->fields[1];
    cell = program_.signatures.contains(rest) ? nullptr : built_with(Con::Cons, *rest);
  }
  if (built_with(Con::Nil, *rest) != nullptr && !program_.signatures.contains(rest)) {
    if (characters.size() == items.size()) return {ast::Literal(characters)};
    return {ast::List{std::move(items)}};
  }
  ast::Expr list = expr(rest);
  for (auto it = items.rbegin(); it != items.rend(); ++it)
    list = {ast::Infix{{":"}, std::move(*it), std::move(list)}};
  return list;
}

ast::Expr Readback::bare(const TermPtr& value) const {
  ensure_stack();
  return visit_cases(
      value->form, [&](Var it) { return ast::Expr{ast::Name{text(it)}}; },
      [&](const Apply& it) {
        const auto* inner = std::get_if<Apply>(&it.function->form);
        const auto* name = inner != nullptr ? std::get_if<Var>(&inner->function->form) : nullptr;
        if (name != nullptr) return call(text(*name), {inner->argument, it.argument});
        ast::Apply applied{expr(it.function)};
        applied.arguments.push_back(expr(it.argument));
        return ast::Expr{std::move(applied)};
      },
      [&](const Abstraction& it) { return ast::Expr{ast::Abstraction{written(*it.matching)}}; },
      [&](const Construct& it) { return constructed(it); },
      [&](const Let& it) {
        return ast::Expr{ast::Let{declarations(it.bindings), expr(it.body)}};
      },
      [&](const Primitive& it) {
        std::vector<TermPtr> arguments = it.arguments;
        // The translation puts the message's `force` back.
        if (it.operation == Operation::Error || it.operation == Operation::Trace) {
          if (const auto* forced = std::get_if<Primitive>(&it.arguments[0]->form))
            arguments[0] = forced->arguments[0];
        }
        return call(from_prelude(info_of(it.operation).name), arguments);
      });
}

ast::Pattern Readback::written(const Pattern& value) const {
  ensure_stack();
  if (const auto* variable = std::get_if<Var>(&value.form))
    return {ast::pattern::Variable{text(*variable)}};
  const auto& it = std::get<ConstructorPattern>(value.form);
  if (const std::optional<ast::Literal> literal = literal_for(it.tag)) return {*literal};
  ast::pattern::Constructor constructor{text(it.tag)};
  for (const Pattern& field : it.fields) constructor.fields.push_back(written(field));
  return {std::move(constructor)};
}

ast::Matching Readback::written(const Matching& value) const {
  namespace form = ast::matching;
  using Written = ast::Matching;
  ensure_stack();
  return visit_cases(
      value.form, [](const Fail&) { return Written{form::Fail{}}; },
      [&](const Return& it) { return Written{form::Return{expr(it.value)}}; },
      [&](const Match& it) {
        return Written{form::Match{written(it.pattern), written(*it.rest)}};
      },
      [&](const Supply& it) {
        return Written{form::Supply{expr(it.argument), written(*it.rest)}};
      },
      [&](const Where& it) {
        return Written{form::Where{declarations(it.bindings), written(*it.rest)}};
      },
      [&](const Alternative&) {
        form::Alternatives alternatives;
        const Matching* rest = &value;
        for (; const auto* it = std::get_if<Alternative>(&rest->form); rest = it->second.get())
          alternatives.all.push_back(written(*it->first));
        alternatives.all.push_back(written(*rest));
        return Written{std::move(alternatives)};
      });
}

}  // namespace matchsmith::lazy
