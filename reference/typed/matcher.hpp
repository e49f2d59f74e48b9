// What a typed match means. All that is given here must be well typed.
#pragma once

#include <map>

#include "syntax/typed/ast.hpp"

namespace matchsmith::typed::reference {

using Bindings = std::map<Name, Value>;

// One way in which a pattern matches a value.
struct Way {
  Bindings bindings;
  std::vector<const Pattern*> alternatives;  // those that it goes through
};

// In the order in which they are tried. Under `commit` there is at most one. Throws LimitReached if
// there are very many.
std::vector<Way> ways_to_match(const Pattern& pattern, const Value& value, Choice choice);

bool passes_guard(const Clause& clause, const Way& way);

struct Taken {
  std::size_t clause;
  Way way;
};

// The first clause that matches in a way that passes its guard, and the first such way.
std::optional<Taken> select(const std::vector<Clause>& clauses, const Value& value, Choice choice);

Result result_of(const Clause& clause, const Way& way);

// Nothing if no clause is taken.
std::optional<Result> run(const Case& test_case, const Value& value, Choice choice);

}  // namespace matchsmith::typed::reference
