// The translation, which the translate_*.cpp files define.
#pragma once

#include <functional>

#include "syntax/lazy/trusted/prelude.hpp"
#include "syntax/lazy/trusted/scope.hpp"
#include "syntax/lazy/trusted/translate.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::lazy {

class Translator {
 public:
  Translated run(const ast::Module& module);

 private:
  // The start of a matching, from the left: `p ⇒`, `e ▷` or `let … in`.
  using Prefix = std::vector<std::variant<Pattern, TermPtr, Bindings>>;
  using Arguments = std::vector<TermPtr>;

  // The patterns of one clause or guard, as they are added to a prefix.
  struct Row {
    Prefix& prefix;
    std::set<std::string> names;
  };
  // Gives a pattern. If the prefix has grown past the mark, what the pattern has tested so far is
  // followed by tests that wait in the prefix.
  using PatternMaker = std::function<Pattern(std::size_t mark)>;

  // The translation of some declarations.
  struct Group {
    Bindings bindings;
    std::vector<TermPtr> strict;  // variables to evaluate before what the group is around
  };
  // A pattern that is matched only when one of its variables is needed.
  struct Deferred {
    Bindings variables;  // with no values yet
    std::vector<Span> places;
    std::optional<Var> tuple;  // of the variables, unless the match gives the only one
    Span span;
    MatchingPtr match;
  };
  // Makes the list that follows the items of a part of a comprehension, anew for each use.
  using Tail = std::function<TermPtr()>;

  TermPtr expression(const ast::Expr& expr);
  TermPtr applied(const ast::Name& name, Arguments arguments, Span span);
  TermPtr saturated(std::size_t arity, Arguments arguments, Span span,
                    const std::function<TermPtr(Arguments)>& make);
  TermPtr primitive(Operation operation, Arguments arguments, Span span);
  Var prelude_variable(const std::string& name, const PreludeEntry& entry, Span use);
  TermPtr literal(const ast::Literal& value, Span span);
  TermPtr infix(const ast::Infix& it, Span span);
  TermPtr range(const ast::Range& it, Span span);
  Arguments expressions(const std::vector<ast::Expr>& all);

  TermPtr comprehension(const ast::Guarded& item, std::size_t from, const Tail& tail);
  MatchingPtr filtered(const ast::Guarded& item, std::size_t from, Prefix prefix, Origin origin,
                       const Tail& tail);

  // These leave their names bound.
  Group group(const ast::Declarations& declarations, bool is_global = false);
  void add_group(const ast::Declarations& declarations, Prefix& prefix);
  void add_guard(const ast::Guard& guard, Prefix& prefix);
  Pattern lazy_pattern(const ast::Pattern& inner, Span span, Row& row);

  TermPtr let(const ast::Declarations& declarations, const ast::Expr& body, Span span);
  void defer(const ast::Pattern& pattern, Deferred& deferred);
  void add_deferred(Deferred deferred, TermPtr subject, Bindings& bindings);
  void add_forcing(TermPtr variable, Span span, Prefix& prefix);
  TermPtr value_of(const ast::Clause& clause, Span span);
  TermPtr function(const ast::Function& function, Span span);
  TermPtr abstraction(MatchingPtr inner, Span span);
  MatchingPtr clauses(std::span<const ast::Clause> all);
  MatchingPtr guarded(const ast::Guarded& it, Span clause);
  MatchingPtr written(const ast::Matching& it);

  void add_patterns(std::span<const ast::Pattern> patterns, Prefix& prefix);
  void add_match(Row& row, const PatternMaker& make);
  void supply(Row& row, TermPtr argument, const ast::Pattern& inner);
  Pattern pattern(const ast::Pattern& it, Row& row, std::size_t mark);
  Pattern in_turn(Row& row, std::size_t mark, const PatternMaker& make);
  Pattern list_pattern(std::size_t from, std::size_t size, Row& row, std::size_t mark,
                       const std::function<Pattern(std::size_t index, std::size_t mark)>& item);
  void claim(const ast::Name& name, Row& row);
  Var pattern_variable(const std::string& name, Span span, Row& row);

  static MatchingPtr after(Prefix prefix, MatchingPtr rest);
  // Lists and alternatives nest to the right, and every pass recurses on them.
  static void limit_length(std::size_t length);

  struct Wanted {
    Var variable;
    const PreludeEntry* entry;
    Span use;  // empty unless it is partial
  };

  Translated result_;
  Scope scope_{result_.program, result_.errors};
  std::map<std::pair<const PreludeEntry*, Span>, Var> from_prelude_;
  std::vector<Wanted> wanted_;
  Budget selectors_{5'000'000, "the translation of lazy patterns and pattern bindings"};
  Span blamed_;  // the use of the partial function that is being translated
};

}  // namespace matchsmith::lazy
