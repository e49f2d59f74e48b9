// The state of one program's generation, which the build_*.cpp files work on.
#pragma once

#include <map>

#include "generators/lazy/forms.hpp"
#include "generators/lazy/generate.hpp"

namespace matchsmith::lazy::generators {

// The first parameter of a recursive function. No other name is spelled so.
inline constexpr const char* countdown = "n";

class Builder {
 public:
  Builder(Choices& choices, Profile profile) : choices_(choices), profile_(profile) {}

  ast::Module program();

 private:
  using Types = std::vector<Type>;

  struct Name {
    std::string text;
    Types parameters;
    Type result;
    bool is_usable = true;     // else it only hides an outer name
    bool counts_down = false;  // its first argument bounds its recursion
    bool is_being_defined = false;
    bool is_steerable = false;  // it stands for a part of the input
  };

  // What some values must be for a run to take one way through a match or a test.
  struct Demand {
    std::string variable;  // empty for the arguments of the top-level function
    Types types;
    std::vector<ast::Pattern> wanted;
    std::vector<std::vector<ast::Pattern>> avoided;
  };
  // From the row of a top-level function to one body inside it.
  using Path = std::vector<Demand>;
  // What some clauses match, if an input can steer it.
  struct Subject {
    std::string variable;
    std::size_t unmatched;  // this many last parameters are left for the nested matches
  };

  // Forgets, when it dies, the names and demands that were added since it was made.
  struct Level {
    explicit Level(Builder& builder)
        : names(builder.names_), size(names.size()), path(builder.path_), steps(path.size()) {}
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() {
      names.resize(size);
      path.resize(steps);
    }
    std::vector<Name>& names;
    std::size_t size;
    Path& path;
    std::size_t steps;
  };

  // build_program.cpp
  void add_data(ast::Declarations& all);
  void add_constants(ast::Declarations& all);
  void add_function(ast::Module& module);
  Type any_type(std::size_t depth);
  Type finite_type();
  [[nodiscard]] bool is_finite(const Type& type) const;
  // Each with its name for a head and its fields for arguments. None for numbers and characters.
  [[nodiscard]] Types constructors_of(const Type& type) const;

  // build_inputs.cpp
  void add_inputs(const Name& function, const std::vector<ast::Clause>& rows,
                  std::vector<ast::Expr>& inputs);
  std::vector<ast::Expr> arguments_along(const Path& path);
  std::vector<ast::Expr> meeting(const Demand& demand);
  // Mostly a variable that stands for a part of the input, and that the path has not asked about.
  std::optional<Name> steerable(bool wants_test);
  // A test of such a variable. The path goes on where it holds.
  std::optional<ast::Expr> steered_test();
  static Demand opposite_of(const Demand& demand);
  // A body, which gets an input of its own if the path is longer than `steps`.
  ast::Expr aimed_at(const Type& type, std::size_t depth, std::size_t steps);
  ast::Expr input(const Type& type, const ast::Pattern* aim, std::size_t depth);
  ast::Expr defined_input(const Type& type, const ast::Pattern* aim, std::size_t depth);
  std::optional<ast::Expr> endless(const Type& type);

  // build_clauses.cpp
  std::vector<ast::Clause> clauses(const Types& parameters, const Type& result, std::size_t depth,
                                   bool is_small,
                                   const std::optional<Subject>& subject = std::nullopt);
  void add_bodies(ast::Clause& clause, const Type& result, std::size_t depth, std::size_t steps);
  ast::Guard guard(std::size_t depth);
  ast::Declarations locals(std::size_t depth);
  void add_local(std::size_t index, std::size_t depth, ast::Declarations& all);
  void add_use(ast::Expr use, ast::Declarations& all);
  ast::Clause bound_value(const Type& type, const ast::Pattern& aim, std::size_t depth);
  ast::Expr comprehension(const Type& element, std::size_t depth);
  // The names from `row` on are those of the same patterns, and may not be bound again.
  ast::Pattern pattern(const Type& type, std::size_t depth, std::size_t row);
  ast::Pattern testing_pattern(const Type& type, std::size_t depth, std::size_t row);
  ast::Matching matching(Types arguments, std::size_t matched, const Type& result,
                         std::size_t depth);
  std::string bind(const Type& type, std::size_t row);

  // build_expressions.cpp
  ast::Expr expr(const Type& type, std::size_t depth);
  // Mostly of the form that the pattern asks for.
  ast::Expr fitting(const Type& type, const ast::Pattern& aim, std::size_t depth);
  ast::Expr leaf(const Type& type);
  ast::Expr constructed(const Type& type, std::size_t depth);
  ast::Expr function(const Types& parameters, const Type& result, std::size_t depth);
  ast::Expr conditional(const Type& type, std::size_t depth);
  ast::Expr cased(const Type& type, std::size_t depth);
  ast::Expr cased(ast::Expr scrutinee, const Type& examined, const Type& type, std::size_t depth,
                  const std::optional<Subject>& subject = std::nullopt);
  ast::Expr from_prelude(const Type& type, std::size_t depth);
  ast::Expr arithmetic(std::size_t depth);
  ast::Expr condition(std::size_t depth);
  ast::Expr list(const Type& element, std::size_t depth);
  ast::Expr short_list(const Type& element, std::size_t depth);
  ast::Expr traced(ast::Expr inner);
  ast::Literal literal(const Type& type);
  std::optional<ast::Expr> use_of_name(const Type& type, std::size_t depth, bool wants_function);
  // Mostly that of a variable in scope.
  Type type_to_examine();
  [[nodiscard]] std::vector<Name> visible() const;

  // build_calls.cpp
  // A call of any function of the prelude, and its type.
  std::pair<ast::Expr, Type> library_call(std::size_t depth);
  Type instance_of(const Type& type, std::map<std::string, Type>& variables);
  ast::Expr library_argument(const Type& type, std::size_t depth);

  Choices& choices_;
  Profile profile_;
  std::vector<ast::Data> data_;
  std::vector<Name> names_;
  Path path_;
  std::vector<Path> aims_;
  // The parts of the input that is being made, by the variables that will stand for them.
  std::map<std::string, std::pair<Type, ast::Expr>> chosen_;
  bool is_steered_ = false;  // the pattern that is being made matches a part of the input
  std::size_t spelled_ = 0;
  std::size_t traces_ = 0;
  std::size_t room_ = 0;  // how many more expressions of this function may be more than a leaf
};

}  // namespace matchsmith::lazy::generators
