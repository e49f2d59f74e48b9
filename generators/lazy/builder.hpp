// The state of one program's generation, which the build_*.cpp files work on.
#pragma once

#include <map>
#include <set>
#include <span>

#include "generators/lazy/forms.hpp"
#include "generators/lazy/generate.hpp"
#include "generators/lazy/path.hpp"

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
    Place place;
  };

  // A value to be matched. It is steered if it has a place.
  struct Subject {
    Type type;
    Place place;
    std::string variable;  // that stands for it, if any does
  };
  using Subjects = std::vector<Subject>;

  // The patterns of one clause.
  struct Row {
    std::size_t first_name;  // the names from here on are its own, and may not be bound again
    std::vector<ast::Pattern> patterns;
    Condition condition;
    Condition deferred;            // what its lazy patterns ask, once a variable is needed
    std::vector<Path> rejections;  // the ways to the last clause of each of its views
  };
  using Conditions = std::vector<Condition>;

  // An input that is still being planned.
  struct Aim {
    Facts facts;
    std::set<Place> named;  // a body on its way may use these
  };

  // How far a run that follows the path evaluates the expression that is being made.
  enum class Need { Maybe, Head, Whole };

  // Forgets, when it dies, the names, demands and doubts that were added since it was made.
  struct Level {
    explicit Level(Builder& owner)
        : builder(owner), size(owner.names_.size()), steps(owner.path_.size()), need(owner.need_) {}
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() {
      builder.names_.resize(size);
      builder.path_.resize(steps);
      builder.need_ = need;
    }
    Builder& builder;
    std::size_t size;
    std::size_t steps;
    Need need;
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

  // build_steering.cpp
  [[nodiscard]] Heads heads_of(const Type& type) const;
  // The variables for parts of the input that can still go more than one way.
  [[nodiscard]] Subjects open_variables() const;
  [[nodiscard]] bool is_open(const Type& type, const Place& place, const Facts& facts) const;
  // Mostly one of those.
  Subject subject();
  Subject subject_of(const Type& type);
  ast::Expr value_of(const Subject& subject, std::size_t depth);
  // Whether to write a test here: seldom if no input could steer it.
  bool wants_test();
  // Adds what it asks to the condition.
  ast::Expr test(std::size_t depth, Condition& asked);
  std::pair<ast::Expr, Heads> test_of(const Subject& subject);
  [[nodiscard]] bool allows(const Demand& demand) const;
  // The path goes on where the demand is met.
  void follow(Demand demand);
  void follow(const Row& row);
  void avoid(const Conditions& taken);
  void lower(Need need);
  [[nodiscard]] Need need_of_parts() const;
  // Sees to it that some input follows the path.
  void aim();
  ast::Expr aimed_at(const Type& type, std::size_t depth);

  // build_inputs.cpp
  void add_inputs(const Name& function, std::vector<ast::Expr>& inputs);
  ast::Expr input(const Type& type, std::size_t depth) { return input(type, "", {}, true, depth); }
  ast::Expr input(const Type& type, const Place& place, const Aim& aim, bool is_named,
                  std::size_t depth);
  ast::Expr defined_input(const Type& type, const Place& place, const Aim& aim, bool is_named,
                          std::size_t depth);
  std::optional<ast::Expr> endless(const Type& type);

  // build_patterns.cpp
  std::string bind(const Subject& subject, std::size_t first_name);
  // Mostly one that some input on the path matches, and unless it is guarded that another does not.
  // The last subjects are only named.
  Row row(const Subjects& subjects, std::size_t depth, bool is_guarded, std::size_t unmatched = 0);
  ast::Pattern pattern(const Subject& subject, std::size_t depth, Row& row);
  ast::Pattern testing_pattern(const Subject& subject, std::size_t depth, Row& row);
  ast::Pattern lazy_pattern(const Subject& subject, std::size_t depth, Row& row);
  ast::Pattern view(const Subject& subject, std::size_t depth, Row& row);
  ast::Pattern sorting_view(const Subject& subject, std::size_t depth, Row& row);
  void add_test(const Subject& subject, Heads passing, Row& row) const;
  void add_tests(const Subject& subject, const ast::Literal& literal, Row& row) const;

  // build_clauses.cpp
  std::vector<ast::Clause> clauses(const Subjects& subjects, const Type& result, std::size_t depth,
                                   bool is_small, std::size_t unmatched = 0);
  // These give the condition of each body that they write.
  Conditions add_clause(const Row& row, std::size_t guarded, const Type& result, std::size_t depth,
                        std::vector<ast::Clause>& all);
  Conditions add_bodies(ast::Clause& clause, std::size_t guarded, const Type& result,
                        std::size_t depth);
  ast::Guard guard(std::size_t depth, Condition& asked);
  ast::Expr comprehension(const Type& element, std::size_t depth, Need of_items);
  ast::Guard generator(std::size_t depth);
  ast::Matching matching(Subjects arguments, std::size_t matched, const Type& result,
                         std::size_t depth, Conditions& taken);
  ast::Matching first_matched(Subjects arguments, std::size_t matched, const Type& result,
                              std::size_t depth, Conditions& taken);

  // build_locals.cpp
  ast::Declarations locals(std::size_t depth);
  void add_local(std::size_t index, std::size_t depth, ast::Declarations& all);
  void add_use(ast::Expr use, ast::Declarations& all);
  ast::Clause bound_value(const Type& type, const ast::Pattern& aim, std::size_t depth);

  // build_expressions.cpp
  ast::Expr expr(const Type& type, std::size_t depth);
  ast::Expr expr(const Type& type, std::size_t depth, Need need);
  // Mostly of the form that the pattern asks for.
  ast::Expr fitting(const Type& type, const ast::Pattern& aim, std::size_t depth);
  ast::Expr leaf(const Type& type);
  ast::Expr constructed(const Type& type, std::size_t depth);
  ast::Expr function(const Subjects& parameters, const Type& result, std::size_t depth,
                     Need need = Need::Whole);
  ast::Expr partly_applied(const Type& type, std::size_t depth);
  ast::Expr conditional(const Type& type, std::size_t depth);
  ast::Expr cased(const Type& type, std::size_t depth);
  ast::Expr cased(ast::Expr scrutinee, const Subject& examined, const Type& type,
                  std::size_t depth);
  ast::Expr traced(ast::Expr inner);
  ast::Literal literal(const Type& type);
  std::optional<ast::Expr> use_of_name(const Type& type, std::size_t depth, bool wants_function);
  // Mostly that of a variable in scope.
  Type type_to_examine();
  [[nodiscard]] std::vector<Name> visible() const;

  // build_operations.cpp
  ast::Expr from_prelude(const Type& type, std::size_t depth);
  ast::Expr arithmetic(std::size_t depth);
  ast::Expr condition(std::size_t depth);
  ast::Expr list(const Type& element, std::size_t depth);
  ast::Expr short_list(const Type& element, std::size_t depth);
  // These mostly start with the subject.
  ast::Expr list_from(const Subject& first, std::size_t depth);
  ast::Expr short_list_from(const Subject& first, std::size_t depth);

  // build_calls.cpp
  // A call of any function of the prelude, and its type.
  std::pair<ast::Expr, Type> library_call(std::size_t depth);
  Type instance_of(const Type& type, std::map<std::string, Type>& variables);
  ast::Expr small_integer(std::size_t bound);
  ast::Expr library_argument(const Type& type, std::size_t depth);

  // build_types.cpp
  void add_typed_use(ast::Module& module);

  Choices& choices_;
  Profile profile_;
  std::vector<ast::Data> data_;
  std::vector<Name> names_;
  Path path_;
  Need need_ = Need::Whole;
  std::vector<Aim> aims_;
  std::size_t spelled_ = 0;
  std::size_t traces_ = 0;
  std::size_t room_ = 0;  // how many more expressions of this function may be more than a leaf
};

// All that an input may have, in the order of their bits in Heads. None for a type with
// constructors.
std::span<const ast::Literal> literals_of(const Type& type);

}  // namespace matchsmith::lazy::generators
