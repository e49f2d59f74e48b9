// The printer of typed cases. Parsing what it prints gives the tree that was printed.
#pragma once

#include <string>
#include <string_view>

#include "syntax/typed/lexer.hpp"

namespace matchsmith::typed {

// The comments are those of the source that the case was parsed from.
std::string print(const Case& test_case, const std::vector<Comment>& comments = {});

// On one line.
std::string print(const Type& type);
std::string print(const Literal& literal);
std::string print(const Pattern& pattern, const Declarations& types);
std::string print(const Value& value, const Declarations& types);
// Such as `2(true, [1])`, or `fail` for no result.
std::string print(const std::optional<Result>& result, const Declarations& types);

std::string_view relation_name(Relation relation);
std::string_view choice_name(Choice choice);
std::optional<Choice> choice_named(std::string_view name);

}  // namespace matchsmith::typed
