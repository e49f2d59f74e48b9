// What a typed match means. All that is given here must be well typed.
#pragma once

#include <map>

#include "syntax/typed/trusted/types.hpp"

namespace matchsmith::typed::reference {

using Bindings = std::map<Name, Value>;

// One way in which a pattern matches a value.
struct Way {
  Bindings bindings;
  std::vector<const Pattern*> alternatives;  // those that it goes through
};

struct Taken {
  std::size_t clause;
  Way way;
};

// What guards have done.
struct Effects {
  std::vector<Mark> log;
  bool has_changed = false;  // the subject
};

// Its methods throw LimitReached if a pattern matches in very many ways.
class Matcher {
 public:
  // The case must outlive it.
  Matcher(const Case& test_case, const Dialect& dialect) : case_(test_case), dialect_(dialect) {}

  // In the order in which they are tried. Under `commit` there is at most one.
  [[nodiscard]] std::vector<Way> ways_to_match(const Pattern& pattern, const Value& value) const;
  // Adds the names of the clause's pattern guards to the way.
  bool passes_guard(const Clause& clause, Way& way, Effects& effects) const;
  // The first clause that matches in a way that passes its guard, and the first such way. It is
  // the subject as it was at the start that is matched, whatever a guard changes.
  std::optional<Taken> select(const Value& value, Effects& effects) const;

 private:
  using Ways = std::vector<Way>;

  [[nodiscard]] Ways extend(const Way& way, const Pattern& pattern, const Value& value) const;
  [[nodiscard]] Ways extend_each(const Way& way, const std::vector<Pattern>& patterns,
                                 const std::vector<Value>& values) const;
  [[nodiscard]] Ways extend_any(const Way& way, const std::vector<Pattern>& alternatives,
                                const Value& value) const;
  [[nodiscard]] bool is_equal(const Literal& pattern, const Literal& value) const;
  [[nodiscard]] bool has_type(const Value& value, const Type& type) const;
  static Value operand(const Expr& expr, const Way& way);
  [[nodiscard]] bool is_same(const Value& left, const Value& right) const;
  bool evaluate(const Expr& guard, Way& way, Effects& effects) const;

  const Case& case_;
  Dialect dialect_;
};

std::optional<Taken> select(const Case& test_case, const Value& value, const Dialect& dialect);
Result result_of(const Clause& clause, const Way& way);
Behaviour run(const Case& test_case, const Value& value, const Dialect& dialect);

}  // namespace matchsmith::typed::reference
