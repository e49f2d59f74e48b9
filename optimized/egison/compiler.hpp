// Compiles a program as chapter 4 of Satoshi Egi's thesis does: each definition once it is needed.
#pragma once

#include <deque>

#include "optimized/egison/code.hpp"

namespace matchsmith::egison::optimized {

// It owns the code. The definitions, and whatever it compiles, must outlive it.
class Compiler {
 public:
  explicit Compiler(const Definitions& program, const Definitions& standard = library())
      : program_(program), library_(standard) {}

  const Code* compile(const ast::Expr& expr);
  // It keeps the expression.
  const Code* adopt(ast::Expr expr);
  const Code* definition(GlobalId id);
  GlobalId of_library(std::string_view name) { return id_of(library_.at(name)); }
  // Those of the program's match clauses and pattern functions that have been compiled.
  [[nodiscard]] const std::vector<const Step*>& patterns() const { return patterns_; }

 private:
  struct Scope {
    struct Name {
      std::string_view name;
      std::uint32_t slot;
      bool may_be_unbound = false;
    };
    std::vector<Name> names;  // a later one hides an earlier one
    std::uint32_t slots = 0;
    const std::vector<ast::Name>* parameters = nullptr;  // of a pattern function
  };
  struct Global {
    const ast::Expr* source;
    const Code* code = nullptr;
  };

  template <class Form>
  const Code* add(Form form, Span span) {
    return &codes_.emplace_back(Code{std::move(form), span});
  }
  const Code* constant(const Value& value, Span span) {
    return add(code::Constant{constants_.cell(value)}, span);
  }
  Codes compile_all(const std::vector<ast::Expr>& exprs);
  // `kinds` are those of the indices that the name is used with.
  const Code* variable(const ast::Name& name, Span span, const std::string& kinds = "");
  const Code* global(const ast::Name& name, Span span, const std::string& kinds = "");
  GlobalId id_of(const ast::Expr* definition);
  const Code* indexed(const ast::expr::Indexed& indexed, Span span);
  // Those with which the name is bound anywhere in sight, the longest first.
  std::vector<std::string> declared_kinds(const ast::Name& name) const;
  const Code* apply(const ast::expr::Apply& apply, Span span);
  const Code* inlined(const ast::Expr& definition, const Codes& arguments, Span span);
  const Code* lambda(const ast::expr::Lambda& lambda, Span span);
  const Code* match(const ast::expr::Match& match, Span span);
  const Code* matcher(const ast::expr::Matcher& matcher, Span span);
  void declare(const ast::DataPattern& pattern, std::uint32_t slot, Codes& projections, Span span);
  // These leave a scope open.
  Codes open_group(const std::vector<ast::Binding>& bindings);
  Procedure open_procedure(const ast::Pattern& pattern, const std::vector<ast::Name>* parameters);

  const Step* compile(const ast::Pattern& pattern);
  Step step_for(const ast::Pattern& pattern);
  Step construct(const ast::pattern::Constructor& constructor, Span span);
  Step let(const ast::pattern::Let& let);
  Step loop(const ast::pattern::Loop& loop);
  Step sequence(const ast::pattern::Sequence& sequence);
  std::vector<const Step*> compile_all(const std::vector<ast::Pattern>& patterns);
  std::uint32_t slot_of(std::string_view pattern_variable);

  const Definitions& program_;
  const Definitions& library_;
  std::deque<ast::Expr> adopted_;
  std::vector<Scope> scopes_;
  std::vector<Global> globals_;
  std::unordered_map<const ast::Expr*, GlobalId> ids_;
  std::deque<Code> codes_;
  std::deque<Step> steps_;
  std::vector<const Step*> patterns_;
  Arena constants_;
};

}  // namespace matchsmith::egison::optimized
