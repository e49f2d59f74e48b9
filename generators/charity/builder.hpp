// The state of one program's generation, which the build_*.cpp files work on.
#pragma once

#include <functional>
#include <map>

#include "generators/charity/generate.hpp"
#include "generators/charity/sorts.hpp"

namespace matchsmith::charity::generators {

class Builder {
 public:
  Builder(Choices& choices, Profile profile)
      : choices_(choices), is_careless_(profile == Profile::Full && choices.percent(15)) {}

  std::string program();

 private:
  // A function if it has a domain.
  struct Name {
    std::string text;
    Sort sort;
    std::optional<Sort> domain;
    std::optional<std::pair<Sort, Sort>> macro;
    bool is_steerable = false;  // it stands for a part of the input
  };
  // A pattern, or a closed term as far as its form is known.
  struct Shape {
    enum class Form { Any, Pair, Constructor, Record, Range };
    std::string text;
    Sort sort;
    Form form = Form::Any;
    std::string constructor;
    std::vector<Shape> parts;  // of a record, one for each destructor
    std::int64_t low = 0;
    std::int64_t high = 0;
  };
  // What a value must be for a run to take one phrase.
  struct Demand {
    std::string variable;  // empty for the argument of the definition
    Shape wanted;
    std::vector<Shape> avoided;
  };
  // From a phrase of a definition to one body inside it.
  using Path = std::vector<Demand>;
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
  enum class Cover { Whole, Any };
  // Writes a body, which may be an incomplete case term if the cover allows.
  using Bodies = std::function<std::string(Cover)>;

  // build_matches.cpp
  Datatype random_datatype(char letter);
  std::string definition(const std::string& name);
  // `subject` is the variable that they match, if an input can steer it.
  std::string cases(const Sort& from, const Bodies& body, Cover cover, std::size_t most,
                    const std::optional<std::string>& subject = std::nullopt);
  std::string function(const Sort& from, const Sort& to, std::size_t depth);
  // What follows a pattern: an arrow and a body, or guards.
  std::string right_side(const Bodies& body, Cover cover, std::string_view arrow);
  Bodies bodies(const Sort& sort, std::size_t depth);
  // Patterns that cover the sort between them. Each is made in its turn, since it binds names.
  std::vector<std::function<Shape()>> partition(const Sort& sort, std::size_t row);
  Shape pattern(const Sort& sort, std::size_t depth, std::size_t row);
  Shape named(const Sort& sort, std::size_t row);
  Shape range(const Sort& sort);
  Shape constructor_pattern(const Sort& sort, const Operator& constructor, std::size_t depth,
                            std::size_t row);
  Shape record_pattern(const Sort& sort, const Datatype& type, std::size_t depth, std::size_t row);
  std::string bind(Name name, std::size_t row);

  // build_inputs.cpp
  static Shape pair_of(Shape left, Shape right);
  static Shape range_of(std::string text, const Sort& sort, std::int64_t low, std::int64_t high);
  static Shape constructor_of(const Sort& sort, const std::string& name, Shape argument);
  // Mostly a variable that stands for a part of the input, and that the path has not asked about.
  std::optional<Name> steerable(const std::function<bool(const Sort&)>& fits);
  // A test for a guard. If it is of such a variable, the path goes on where it gives `answer`.
  std::string test(bool answer);
  // Writes a body, which gets an input of its own unless one further in passes through it.
  std::string aimed_at(const std::function<std::string()>& write);
  std::string inputs_for(const Name& function);
  Shape meeting(const Demand& demand);
  Shape example(const Shape& pattern);
  Shape record_of(const Sort& sort, const std::function<Shape(std::size_t, const Sort&)>& field);
  Shape any_value(const Sort& sort, std::size_t depth);
  std::string constant(const Sort& sort);
  static bool may_match(const Shape& pattern, const Shape& value);

  // build_terms.cpp
  [[nodiscard]] const Datatype* datatype(const Sort& sort) const;
  Sort any_sort(std::size_t depth);
  // Mostly that of a variable in scope.
  Sort sort_to_examine();
  [[nodiscard]] std::vector<Name> visible() const;
  [[nodiscard]] bool is_hidden(const std::string& built_in) const;
  std::string closed(const Sort& sort);
  std::string term(const Sort& sort, std::size_t depth);
  std::string constructed(const Sort& sort, std::size_t depth);
  std::string unfold(const Sort& sort, const Datatype& type, std::size_t depth);
  std::string output(const Sort& declared, const Sort& whole, const Sort& state, std::size_t depth);
  std::optional<std::string> call(const Sort& sort, std::size_t depth);
  std::optional<std::string> destructed(const Sort& sort, std::size_t depth);
  std::string fold(const Sort& sort, std::size_t depth);
  std::string mapped(const Sort& sort, std::size_t depth);
  std::string primitive(const Sort& sort, std::size_t depth);
  std::int64_t number(const Sort& sort);

  Choices& choices_;
  bool is_careless_;
  std::vector<Datatype> datatypes_;
  std::vector<Name> names_;
  Path path_;
  std::vector<Path> aims_;
  // The parts of the input that is being made, by the variables that will stand for them.
  std::map<std::string, Shape> chosen_;
  std::vector<Name> constants_;
  std::string constants_text_;   // the commands that define and examine the new ones
  std::vector<Sort> unmatched_;  // the parts of a definition's argument that are for nested cases
  bool is_steered_ = false;      // the pattern that is being made matches a part of the input
  bool has_macro_ = false;       // the definition that is being made
  std::size_t spelled_ = 0;
  std::size_t room_ = 0;  // how many more terms of this command may be more than a leaf
};

std::string literal_text(const Sort& sort, std::int64_t value);

}  // namespace matchsmith::charity::generators
