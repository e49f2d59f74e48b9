// The state of one program's generation, which the build_*.cpp files work on.
#pragma once

#include <array>
#include <functional>

#include "generators/charity/generate.hpp"
#include "generators/charity/path.hpp"
#include "generators/charity/sorts.hpp"

namespace matchsmith::charity::generators {

// The names that the translation writes itself.
inline constexpr std::array capturable{"lt_int", "p0", "p1", "lt_char", "le_int", "v", "v1", "v2"};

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
    std::vector<Sort> macros;  // what each takes. All give its own sort
    Place place;
  };

  // A value to be matched. It is steered if it has a place.
  struct Subject {
    Sort sort;
    Place place;
    std::string variable;  // that stands for it, if any does
    Sort declared;         // in a fold: where this has C, the value is no part of the input
  };
  using Subjects = std::vector<Subject>;

  // The pattern of one phrase.
  struct Row {
    std::size_t first_name;  // the names from here on are its own, and may not be bound again
    Condition condition;
    std::string text;
  };
  using PatternMaker = std::function<std::string(Row&)>;
  using Conditions = std::vector<Condition>;

  // Text that gives a value if one of the conditions is met, and else falls through.
  struct Body {
    std::string text;
    Conditions taken = {Condition()};
  };
  enum class Cover { Whole, Any };
  // Writes a body, which may be an incomplete case term if the cover allows.
  using Bodies = std::function<Body(Cover)>;

  // What becomes of the term that is being made, in a run that follows the path.
  struct Prospect {
    bool is_evaluated = true;
    bool is_shown = true;  // so the fields of its records are evaluated too
  };

  // The definition that is being made.
  struct Draft {
    Sort result;
    std::size_t room = 0;  // how many more terms may be more than a leaf
    bool is_helper = false;
    bool has_macro = false;
    std::vector<Name> names;
    Path path;
    Prospect prospect;
    std::vector<Facts> aims = {Facts()};  // one for each input
  };

  // Forgets, when it dies, the names, conditions and doubts that were added since it was made.
  struct Level {
    explicit Level(Builder& builder)
        : draft(builder.draft_),
          size(draft.names.size()),
          met(draft.path.met.size()),
          avoided(draft.path.avoided.size()),
          prospect(draft.prospect) {}
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() {
      draft.names.resize(size);
      draft.path.met.resize(met);
      draft.path.avoided.resize(avoided);
      draft.prospect = prospect;
    }
    Draft& draft;
    std::size_t size;
    std::size_t met;
    std::size_t avoided;
    Prospect prospect;
  };

  // build_program.cpp
  Datatype random_datatype(char letter);
  std::string definition(const std::string& name);
  // A call of a definition that makes such a record, and that has inputs of its own.
  std::string from_helper(const Sort& sort);

  // build_matches.cpp
  // Each phrase also names the spare subjects, which are paired with the first.
  Body cases(const Subject& from, const Bodies& body, Cover cover, std::size_t most,
             const Subjects& spare = {});
  std::string function(const Sort& from, const Sort& to, std::size_t depth);
  // What follows a pattern: an arrow and a body, or guards.
  Body right_side(const Bodies& body, Cover cover, std::string_view arrow);
  Bodies bodies(const Sort& sort, std::size_t depth);
  Body case_term(const Sort& sort, std::size_t depth, Cover cover);

  // build_patterns.cpp
  Row row(const PatternMaker& make);
  // Mostly one that some input on the path matches, and that another does not.
  Row dividing_row(const Subject& subject);
  // Patterns that cover the sort between them. Each is made in its turn, since it binds names.
  std::vector<PatternMaker> partition(const Subject& subject);
  std::string pattern(const Subject& subject, std::size_t depth, Row& row);
  std::string named(const Subject& subject, const Row& row);
  std::string range(const Subject& subject, Row& row);
  std::string constructor_pattern(const Subject& subject, std::size_t rank, std::size_t depth,
                                  Row& row);
  std::string record_pattern(const Subject& subject, std::size_t depth, Row& row);
  std::string bind(Name name, const Row& row);
  static Subject side_of(const Subject& pair, std::size_t index);

  // build_steering.cpp
  [[nodiscard]] Interval heads_of(const Sort& sort) const;
  [[nodiscard]] Condition within(const Subject& subject, Interval passing) const;
  // The heads that the path leaves the subject in one of its solutions.
  [[nodiscard]] Interval heads_left(const Subject& subject) const;
  // The variables for parts of the input that can still go more than one way.
  [[nodiscard]] Subjects open_variables(const std::function<bool(const Sort&)>& fits) const;
  [[nodiscard]] bool is_open(const Sort& sort, const Place& place, const Facts& facts) const;
  // Mostly one of those.
  std::optional<Subject> steerable(const std::function<bool(const Sort&)>& fits);
  // Whether to write a match here: seldom if no input could steer it.
  bool wants_match(const std::function<bool(const Sort&)>& fits);
  struct Guard {
    std::string text;
    Condition if_true;
    Condition if_false;
  };
  Guard guard();
  [[nodiscard]] bool divides(const Condition& condition) const;
  void follow(const Condition& condition);
  void avoid(const Conditions& taken);
  // Sees to it that some input follows the path.
  void aim();

  // build_inputs.cpp
  std::string inputs_for(const Name& function);
  std::string probed(const std::string& call, const Sort& result, const Facts& facts);
  std::string input(const Sort& sort, const Place& place, const Facts& facts, std::size_t depth);
  std::string record_input(const Sort& sort, const Place& place, const Facts& facts,
                           std::size_t depth);

  // build_records.cpp
  // Written out if the run will evaluate its fields, and else mostly from a helper.
  std::string record(const Sort& sort, std::size_t depth);
  std::string written_record(const Sort& sort, std::size_t depth);
  [[nodiscard]] Subject argument_of(const Sort& record, const Operator& destructor) const;
  std::string unfold(const Sort& sort, std::size_t depth);
  std::string threads(const Sort& sort, const Sort& state, bool is_last, std::size_t depth);
  std::string output(const Sort& declared, const Sort& whole, const Sort& state, std::size_t depth);
  std::optional<std::string> destructed(const Sort& sort, std::size_t depth);

  // build_terms.cpp
  [[nodiscard]] const Datatype* datatype(const Sort& sort) const;
  Sort any_sort(std::size_t depth);
  // Mostly that of a variable in scope.
  Sort sort_to_examine();
  [[nodiscard]] std::vector<Name> visible() const;
  [[nodiscard]] bool is_hidden(const std::string& built_in) const;
  std::string term(const Sort& sort, std::size_t depth);
  // A term that is no part of the result.
  std::string operand(const Sort& sort, std::size_t depth);
  std::string constructed(const Sort& sort, std::size_t depth);
  std::optional<std::string> call(const Sort& sort, std::size_t depth);
  std::optional<std::string> fold(const Sort& sort, std::size_t depth);
  // In braces, or nothing if it has none.
  std::string macros_for(const Name& called, std::size_t depth);
  std::string mapped(const Sort& sort, std::size_t depth);
  std::string primitive(const Sort& sort, std::size_t depth);
  std::int64_t number(const Sort& sort);

  Choices& choices_;
  bool is_careless_;
  std::vector<Datatype> datatypes_;
  Draft draft_;
  std::vector<Name> helpers_;
  std::string helpers_text_;  // the commands that define and examine the new ones
  std::size_t spelled_ = 0;
};

std::string literal_text(const Sort& sort, std::int64_t value);
// Whether a guard can test it.
bool is_scalar(const Sort& sort);

}  // namespace matchsmith::charity::generators
