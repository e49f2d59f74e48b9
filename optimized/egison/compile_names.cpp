// What a name means, with or without indices.
#include <algorithm>

#include "optimized/egison/compiler.hpp"
#include "syntax/egison/lexer.hpp"

namespace matchsmith::egison::optimized {

// The innermost scope that has the name wins, and within it the name with the most kinds.
const Code* Compiler::variable(const ast::Name& name, Span span, const std::string& kinds) {
  const std::string whole = name + kinds;
  std::vector<code::Local> uncertain;
  const Code* result = nullptr;
  for (std::uint32_t depth = 0; depth < scopes_.size() && result == nullptr; ++depth) {
    const Scope::Name* found = nullptr;
    for (const Scope::Name& it : scopes_[scopes_.size() - 1 - depth].names) {
      const std::size_t least = found != nullptr ? found->name.size() : name.size();
      if (it.name.size() >= least && whole.starts_with(it.name)) found = &it;
    }
    if (found == nullptr) continue;
    if (found->may_be_unbound)
      uncertain.push_back({depth, found->slot});
    else
      result = add(code::Local{depth, found->slot}, span);
  }
  if (result == nullptr) result = global(name, span, kinds);
  for (; !uncertain.empty(); uncertain.pop_back())
    result = add(code::PatternVariable{uncertain.back(), result}, span);
  return result;
}

GlobalId Compiler::id_of(const ast::Expr* definition) {
  const auto [known, is_new] = ids_.try_emplace(definition, static_cast<GlobalId>(globals_.size()));
  if (is_new) globals_.push_back({definition});
  return known->second;
}

const Code* Compiler::global(const ast::Name& name, Span span, const std::string& kinds) {
  for (const Definitions* definitions : {is_in_library(span) ? &library_ : &program_, &library_}) {
    for (std::string whole = name + kinds; whole.size() >= name.size(); whole.pop_back()) {
      const auto found = definitions->find(whole);
      if (found != definitions->end()) return add(code::Global{id_of(found->second)}, span);
    }
  }
  if (const std::optional<PrimitiveInfo> info = find_primitive(name))
    return constant(value::Builtin{*info}, span);
  if (is_qualified(name) || !is_capitalized(name)) return add(code::Unbound{&name}, span);
  return constant(value::Data{&name, constants_.make(Applied{})}, span);
}

std::vector<std::string> Compiler::declared_kinds(const ast::Name& name) const {
  std::vector<std::string> all;
  const auto note = [&](std::string_view bound) {
    if (bound != name && ast::without_kinds(bound) == name)
      all.emplace_back(bound.substr(name.size()));
  };
  for (const Scope& scope : scopes_) {
    for (const Scope::Name& it : scope.names) note(it.name);
  }
  for (const auto& definition : program_) note(definition.first);
  std::ranges::sort(all, std::greater(), &std::string::size);
  return all;
}

// Only a run leaves the kinds, and so the meaning of a name, open until the program runs.
const Code* Compiler::indexed(const ast::expr::Indexed& indexed, Span span) {
  code::Indexed result{{}, {}, indexed.appends, false};
  std::string kinds;
  for (const ast::Subscript& it : indexed.subscripts) {
    result.subscripts.push_back({it.kind, compile(*it.value), compile_all(it.bounds)});
    result.has_a_run |= !it.bounds.empty();
    kinds = ast::with_kind(std::move(kinds), it.kind);
  }
  const ast::Expr& base = *indexed.base;
  const auto* named = std::get_if<ast::expr::Variable>(&base.form);
  if (named != nullptr && result.has_a_run) {
    for (const std::string& declared : declared_kinds(named->name))
      result.meanings.push_back({declared, variable(named->name, base.span, declared)});
  }
  result.meanings.push_back({"", named != nullptr && !result.has_a_run
                                     ? variable(named->name, base.span, kinds)
                                     : compile(base)});
  return add(std::move(result), span);
}

}  // namespace matchsmith::egison::optimized
