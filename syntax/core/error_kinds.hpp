// The `kind` of each diagnostic about a core program. These words are part of the JSON output.
#pragma once

#include <string_view>

namespace matchsmith::core::kinds {

inline constexpr std::string_view syntax = "syntax";
inline constexpr std::string_view bad_declaration = "bad-declaration";
inline constexpr std::string_view unbound_name = "unbound-name";
inline constexpr std::string_view never_bound = "never-bound";
inline constexpr std::string_view one_sided_name = "one-sided-name";
inline constexpr std::string_view bound_twice = "bound-twice";
inline constexpr std::string_view unsolvable = "unsolvable";
inline constexpr std::string_view guard_in_match = "guard-in-match";
inline constexpr std::string_view nonlinear = "nonlinear";
inline constexpr std::string_view ambiguous = "ambiguous";
inline constexpr std::string_view overlap = "overlap";
inline constexpr std::string_view bad_jump = "bad-jump";
inline constexpr std::string_view application_grouping = "application-grouping";

}  // namespace matchsmith::core::kinds

namespace matchsmith::core {

// Whether a name that nothing defines is an error, or stands for a value given from outside.
enum class FreeNames { Refuse, TakeAsInputs };

}  // namespace matchsmith::core
