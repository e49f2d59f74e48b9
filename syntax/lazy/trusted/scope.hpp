// What the names and constructors of a program stand for, at one point of its translation.
#pragma once

#include <set>
#include <unordered_map>
#include <unordered_set>

#include "syntax/diagnostic.hpp"
#include "syntax/lazy/ast.hpp"
#include "syntax/lazy/calculus.hpp"

namespace matchsmith::lazy {

namespace kinds {
inline constexpr std::string_view unbound_name = "unbound-name";
inline constexpr std::string_view duplicate = "bound-twice";
inline constexpr std::string_view arity = "arity";
}  // namespace kinds

class Scope {
 public:
  // Declares the built-in types and the prelude's.
  Scope(Program& program, Diagnostics& errors);

  void error(std::string_view kind, Span span, std::string message);

  void declare_types(const ast::Declarations& declarations, bool is_prelude);
  // Reports one that is unknown.
  std::optional<Con> constructor(const std::string& name, Span span);

  Var bind_global(const std::string& name);
  Var bind(const std::string& name);
  // `bind` in two halves. In between, the name still means what it did.
  Var reserve(const std::string& name);
  void reveal(const std::string& name, Var variable);
  // A variable that no name of the source reaches.
  Var fresh();
  Var wildcard() { return program_.add_variable({"_"}); }
  // Keeps the spellings of the variables from this number on from being given again.
  void reserve_spellings_from(std::size_t first);
  [[nodiscard]] std::optional<Var> find(const std::string& name) const;

  // Forgets, when it dies, what was bound since it was made.
  class Level {
   public:
    explicit Level(Scope& scope) : scope_(scope), size_(scope.trail_.size()) {}
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level();

   private:
    Scope& scope_;
    std::size_t size_;
  };

  // From here on only the prelude is translated, which sees nothing of the program.
  void leave_program();

 private:
  void declare(const Type& declared, const std::vector<Type>& constructors, bool is_prelude,
               Span span);
  Var add(const std::string& name, std::string spelling);
  [[nodiscard]] std::string spelling_for(const std::string& name) const;
  [[nodiscard]] bool is_taken(const std::string& spelling) const;

  Program& program_;
  Diagnostics& errors_;
  std::unordered_map<std::string, Con> own_constructors_;
  std::unordered_map<std::string, Con> prelude_constructors_;
  std::set<std::string> own_types_;
  std::unordered_map<std::string, std::vector<Var>> variables_;
  std::unordered_set<std::string> spellings_;
  std::vector<std::string> trail_;
};

}  // namespace matchsmith::lazy
