#include "syntax/egison/trusted/regex.hpp"

#include <regex.h>

#include <algorithm>
#include <clocale>
#include <cstdlib>
#include <utility>

#include "syntax/limits.hpp"

namespace matchsmith::egison {
namespace {

// Makes this thread's C library read text as UTF-8, for as long as it lives.
class Utf8Locale {
 public:
  Utf8Locale() : own_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)), outer_(uselocale(own_)) {}
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() {
    uselocale(outer_);
    if (own_ != nullptr) freelocale(own_);
  }

 private:
  locale_t own_;
  locale_t outer_;
};

// The C library copies what `{m,n}` repeats, and backtracks for a back reference.
void admit_expression(const std::string& pattern) {
  constexpr double most = 20'000;
  std::vector<double> sizes{0};  // of the open groups
  double last = 1;               // the size of what a count would repeat
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const char c = pattern[i];
    if (c == '\\' && ++i < pattern.size() && pattern[i] >= '1' && pattern[i] <= '9')
      throw RuntimeError("a regular expression can have no back reference");
    double added = 1;
    if (c == '(') {
      sizes.push_back(0);
    } else if (c == ')' && sizes.size() > 1) {
      added = last = sizes.back();
      sizes.pop_back();
    } else if (c == '{') {
      char* end = nullptr;
      const auto least = static_cast<double>(std::strtoul(&pattern[i + 1], &end, 10));
      const double limit = *end == ',' ? static_cast<double>(std::strtoul(end + 1, &end, 10)) : 0;
      added = last *= std::max({least, limit, 1.0});
      i = static_cast<std::size_t>(end - pattern.data()) - (*end == '}' ? 0 : 1);
    } else if (c == '+') {
      added = std::exchange(last, 2 * last);
    } else if (c != '*' && c != '?') {
      last = 1;
    }
    if ((sizes.back() += added) > most) throw LimitReached("the regular expression is too large");
  }
}

class CompiledRegex {
 public:
  explicit CompiledRegex(const std::string& pattern) : compiled_() {
    const int error = regcomp(&compiled_, pattern.c_str(), REG_EXTENDED | REG_NEWLINE);
    if (error == 0) return;
    std::string message(regerror(error, &compiled_, nullptr, 0) - 1, ' ');
    regerror(error, &compiled_, message.data(), message.size() + 1);
    throw RuntimeError("this is no regular expression: " + message);
  }
  CompiledRegex(const CompiledRegex&) = delete;
  CompiledRegex& operator=(const CompiledRegex&) = delete;
  ~CompiledRegex() { regfree(&compiled_); }

  [[nodiscard]] std::size_t groups() const { return compiled_.re_nsub; }

  // The places of the match and of its first groups, or none.
  [[nodiscard]] std::vector<regmatch_t> search(const std::string& text, std::size_t wanted) const {
    std::vector<regmatch_t> places(wanted + 1, {0, static_cast<regoff_t>(text.size())});
    const int status =
        regexec(&compiled_, text.c_str(), places.size(), places.data(), REG_STARTEND);
    if (status == REG_NOMATCH) return {};
    if (status != 0) throw LimitReached("the regular expression is too large");
    return places;
  }

 private:
  regex_t compiled_;
};

// Of the bracket expression that starts there, such as `[]a[:digit:]]`.
std::size_t end_of_bracket(const std::string& pattern, std::size_t start) {
  std::size_t at = start + (pattern[start + 1] == '^' ? 2 : 1);
  do {
    const char mark = pattern[at + 1];
    const bool is_a_class = pattern[at] == '[' && (mark == ':' || mark == '.' || mark == '=');
    at = is_a_class ? pattern.find(std::string{mark, ']'}, at + 2) + 2 : at + 1;
  } while (pattern.at(at) != ']');
  return at;
}

// Whether a valid expression repeats without bound something that can match the empty text. An
// anchor does so only in some places, and is taken to do so in all.
bool repeats_emptiness(const std::string& pattern) {
  // Of a group that is open, and whether each can be empty.
  struct Open {
    bool earlier_branch = false;
    bool earlier_pieces = true;
    bool piece = true;
    [[nodiscard]] bool whole() const { return earlier_branch || (earlier_pieces && piece); }
    void add(bool next) { earlier_pieces = std::exchange(piece, next) && earlier_pieces; }
  };
  std::vector<Open> open(1);
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const char c = pattern[i];
    if (c == '*' || c == '+' || c == '?' || c == '{') {
      const bool may_skip = c == '{' ? std::strtoul(&pattern[i + 1], nullptr, 10) == 0 : c != '+';
      if (c == '{') i = pattern.find('}', i);
      if (open.back().piece && (c == '{' ? pattern[i - 1] == ',' : c != '?')) return true;
      open.back().piece = open.back().piece || may_skip;
    } else if (c == '(') {
      open.emplace_back();
    } else if (c == ')' && open.size() > 1) {
      const bool inner = open.back().whole();
      open.pop_back();
      open.back().add(inner);
    } else if (c == '|') {
      open.back() = {open.back().whole()};
    } else if (c == '\\') {
      open.back().add(std::string_view("bB<>`'").find(pattern[++i]) != std::string_view::npos);
    } else if ((static_cast<unsigned char>(c) & 0xC0U) != 0x80U) {
      if (c == '[') i = end_of_bracket(pattern, i);
      open.back().add(c == '^' || c == '$');
    }
  }
  return false;
}

}  // namespace

Strings first_match(const std::string& pattern, const std::string& text, RegexGroups groups) {
  if (pattern.find('\0') != std::string::npos)
    throw RuntimeError("a regular expression can have no null character");
  admit_expression(pattern);
  const Utf8Locale locale;
  const CompiledRegex compiled(pattern);
  std::vector<regmatch_t> places = compiled.search(text, 0);
  if (places.empty()) return {};
  if (groups == RegexGroups::Wanted && compiled.groups() > 0) {
    // The GNU C library can go round such a loop for ever while it looks for the groups.
    if (repeats_emptiness(pattern))
      throw LimitReached("groups cannot be found where what is repeated can match nothing");
    places = compiled.search(text, compiled.groups());
    if (places.empty()) throw LimitReached("the C library finds a match, but not its groups");
  }
  const auto part = [&](regoff_t from, regoff_t to) {
    return from < 0 ? std::string() : std::string(text.begin() + from, text.begin() + to);
  };
  Strings result{part(0, places[0].rm_so), part(places[0].rm_so, places[0].rm_eo),
                 part(places[0].rm_eo, static_cast<regoff_t>(text.size()))};
  for (std::size_t i = 1; i < places.size(); ++i)
    result.push_back(part(places[i].rm_so, places[i].rm_eo));
  return result;
}

}  // namespace matchsmith::egison
