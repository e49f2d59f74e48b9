// The generator proper. It writes text, in which every piece is an atom or in parentheses.
#pragma once

#include <set>

#include "generators/egison/algebra/fill.hpp"
#include "generators/egison/generate.hpp"

namespace matchsmith::egison::generators {

// A matcher, and with it the values that it takes.
struct Type {
  enum class Kind {
    Integer,
    Something,
    Modular,
    Natural,
    Echo,  // of small numbers
    List,
    Multiset,
    Set,
    Bag,
    Sorted,  // of lists
    Pair,
    Unordered,
    Maybe,
    Tree,
  };
  Kind kind;
  std::vector<Type> parts;

  [[nodiscard]] bool is_number() const { return kind <= Kind::Echo; }
  [[nodiscard]] bool is_collection() const { return kind >= Kind::List && kind <= Kind::Sorted; }
};

class Writer {
 public:
  Writer(Choices& choices, Profile profile, const EmptinessTest& is_empty)
      : choices_(choices), profile_(profile), is_empty_(is_empty) {}

  std::string program();

 private:
  struct Variable {
    std::string name;
    std::string shape;  // the same for types that have the same values
  };

  static std::string shape_of(const Type& type);
  bool is_faulty(std::size_t percent) {
    return profile_ == Profile::Full && choices_.percent(percent);
  }
  std::string number(std::size_t bound) { return std::to_string(choices_.below(bound)); }
  std::string helper(const std::string& name) { return *helpers_.insert(name).first; }

  [[nodiscard]] std::string definitions() const;
  std::string input();
  std::string endless_input();
  std::string clause(const Type& type);
  Type any_type(std::size_t depth);
  std::string matcher(const Type& type);
  std::string value(const Type& type, std::size_t most);
  std::string operand(const Type& type);

  std::string pattern(const Type& type, std::size_t depth);
  std::string unexported(const Type& type, std::size_t depth);
  std::string leaf(const Type& type);
  std::string predicate(const Type& type);
  std::string logical(const Type& type, std::size_t depth);
  std::string structural(const Type& type, std::size_t depth);
  std::string collection(const Type& type, std::size_t depth);
  std::string loop(const Type& type, std::size_t depth);
  std::string declare(const std::string& shape);

  Choices& choices_;
  Profile profile_;
  const EmptinessTest& is_empty_;
  std::set<std::string> helpers_;
  std::vector<Variable> scope_;
  std::size_t names_ = 0;
  std::size_t breadth_ = 1;  // a rough bound on the results of the pattern so far
  bool is_plain_ = false;    // within what the brute-force oracle understands
};

}  // namespace matchsmith::egison::generators
