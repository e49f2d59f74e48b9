// The state of one program's generation, which build_matches.cpp and build_terms.cpp work on.
#pragma once

#include <functional>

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
  };
  struct Level {
    explicit Level(Builder& builder) : names(builder.names_), size(names.size()) {}
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { names.erase(names.begin() + static_cast<std::ptrdiff_t>(size), names.end()); }
    std::vector<Name>& names;
    std::size_t size;
  };
  // A pattern, and a way to write a closed term that matches it.
  struct Shape {
    std::string text;
    std::function<std::string()> example;
  };
  enum class Cover { Whole, Any };
  // Writes a body, which may be an incomplete case term if the cover allows.
  using Bodies = std::function<std::string(Cover)>;

  // build_matches.cpp
  Datatype random_datatype(char letter);
  std::string definition(const std::string& name);
  std::string cases(const Sort& from, const Bodies& body, Cover cover, std::size_t most,
                    std::vector<Shape>* shapes = nullptr);
  std::string function(const Sort& from, const Sort& to, std::size_t depth);
  // What follows a pattern: an arrow and a body, or guards.
  std::string right_side(const Bodies& body, Cover cover, std::string_view arrow);
  Bodies bodies(const Sort& sort, std::size_t depth);
  // Patterns that cover the sort between them. Each is made in its turn, since it binds names.
  std::vector<std::function<Shape()>> partition(const Sort& sort, std::size_t row);
  Shape pattern(const Sort& sort, std::size_t depth, std::size_t row);
  Shape range(const Sort& sort);
  Shape constructor_pattern(const Sort& sort, const Operator& constructor, std::size_t depth,
                            std::size_t row);
  Shape record_pattern(const Sort& sort, const Datatype& type, std::size_t depth, std::size_t row);
  std::string bind(Name name, std::size_t row);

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
  std::size_t spelled_ = 0;
  std::size_t room_ = 0;  // how many more terms of this command may be more than a leaf
};

std::string literal_text(const Sort& sort, std::int64_t value);

}  // namespace matchsmith::charity::generators
