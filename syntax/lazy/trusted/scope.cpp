#include "syntax/lazy/trusted/scope.hpp"

#include <fmt/format.h>

#include "syntax/lazy/names.hpp"
#include "syntax/lazy/trusted/prelude.hpp"

namespace matchsmith::lazy {

Scope::Scope(Program& program, Diagnostics& errors) : program_(program), errors_(errors) {
  const Type list{"[]", {{"a"}}};
  // In the order of Con.
  declare({"Bool"}, {{"False"}, {"True"}}, true, {});
  declare(list, {{"[]"}, {":", {{"a"}, list}}}, true, {});
  declare({"()"}, {{"()"}}, true, {});
  declare({"Ordering"}, {{"LT"}, {"EQ"}, {"GT"}}, true, {});
  declare_types(prelude().declarations, true);
}

void Scope::error(std::string_view kind, Span span, std::string message) {
  errors_.push_back({Severity::Error, std::string(kind), span, std::move(message)});
}

void Scope::declare(const Type& declared, const std::vector<Type>& constructors, bool is_prelude,
                    Span span) {
  TypeInfo type{declared, {}, is_prelude};
  for (const Type& it : constructors) {
    const auto constructor = static_cast<Con>(program_.constructors.size());
    if (!(is_prelude ? prelude_constructors_ : own_constructors_)
             .emplace(it.head, constructor)
             .second)
      error(kinds::duplicate, span, fmt::format("the constructor `{}` is declared twice", it.head));
    program_.constructors.push_back({it.head, it.arguments, program_.types.size()});
    type.constructors.push_back(constructor);
  }
  program_.types.push_back(std::move(type));
}

void Scope::declare_types(const ast::Declarations& declarations, bool is_prelude) {
  const auto claim = [&](const std::string& name, Span span) {
    if (!is_prelude && !own_types_.insert(name).second)
      error(kinds::duplicate, span, fmt::format("the type `{}` is declared twice", name));
    program_.synonyms.erase(name);
  };
  for (const ast::Declaration& it : declarations) {
    if (const auto* data = std::get_if<ast::Data>(&it.form)) {
      claim(data->declared.head, it.span);
      declare(data->declared, data->constructors, is_prelude, it.span);
    } else if (const auto* synonym = std::get_if<ast::Synonym>(&it.form)) {
      claim(synonym->declared.head, it.span);
      program_.synonyms[synonym->declared.head] = {synonym->declared, synonym->meaning};
    }
  }
}

std::optional<Con> Scope::constructor(const std::string& name, Span span) {
  if (const auto own = own_constructors_.find(name); own != own_constructors_.end())
    return own->second;
  const std::string plain(unqualified(name));
  if (plain.starts_with("(,") && !prelude_constructors_.contains(plain)) {
    Type tuple{plain};
    for (std::size_t i = 1; i < plain.size(); ++i)
      tuple.arguments.push_back({fmt::format("t{}", i)});
    declare(tuple, {tuple}, true, span);
  }
  if (const auto found = prelude_constructors_.find(plain); found != prelude_constructors_.end())
    return found->second;
  error(kinds::unbound_name, span, fmt::format("the constructor `{}` is not declared", name));
  return std::nullopt;
}

bool Scope::is_taken(const std::string& spelling) const {
  return spellings_.contains(spelling) || prelude().names.contains(spelling);
}

Var Scope::add(const std::string& name, std::string spelling) {
  spellings_.insert(spelling);
  const Var variable = program_.add_variable({std::move(spelling)});
  reveal(name, variable);
  return variable;
}

void Scope::reveal(const std::string& name, Var variable) {
  variables_[name].push_back(variable);
  trail_.push_back(name);
}

Var Scope::bind_global(const std::string& name) { return add(name, name); }

// The translation moves terms under binders, so in print none may hide another.
std::string Scope::spelling_for(const std::string& name) const {
  const std::string stem = name.empty() || is_operator(name) ? "v" : name;
  std::string spelling = name.empty() ? stem : name;
  if (is_taken(spelling)) spelling = stem + "'";
  for (std::size_t number = trail_.size(); is_taken(spelling); ++number)
    spelling = fmt::format("{}'{}", stem, number);
  return spelling;
}

Var Scope::bind(const std::string& name) { return add(name, spelling_for(name)); }

Var Scope::reserve(const std::string& name) { return add("", spelling_for(name)); }

Var Scope::fresh() { return bind(""); }

void Scope::reserve_spellings_from(std::size_t first) {
  for (std::size_t i = first, end = program_.variables.size(); i < end; ++i) {
    const std::string spelling = program_.variables[i].name;
    if (spelling != "_" && !is_taken(spelling)) add("", spelling);
  }
}

std::optional<Var> Scope::find(const std::string& name) const {
  const auto found = variables_.find(name);
  if (found == variables_.end() || found->second.empty()) return std::nullopt;
  return found->second.back();
}

Scope::Level::~Level() {
  for (; scope_.trail_.size() > size_; scope_.trail_.pop_back()) {
    std::vector<Var>& hidden = scope_.variables_[scope_.trail_.back()];
    scope_.spellings_.erase(scope_.program_[hidden.back()].name);
    hidden.pop_back();
  }
}

void Scope::leave_program() {
  own_constructors_.clear();
  variables_.clear();
  trail_.clear();
}

}  // namespace matchsmith::lazy
