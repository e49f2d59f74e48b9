#include "syntax/egison/trusted/foreign.hpp"

#include <regex.h>

#include <clocale>
#include <cmath>
#include <cstdlib>
#include <map>
#include <memory>

#include "syntax/diagnostic.hpp"
#include "syntax/egison/parser.hpp"
#include "syntax/egison/trusted/library.hpp"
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

Strings first_match(const std::string& pattern, const std::string& text) {
  if (pattern.find('\0') != std::string::npos)
    throw RuntimeError("a regular expression can have no null character");
  admit_expression(pattern);
  const Utf8Locale locale;
  regex_t compiled;
  if (const int error = regcomp(&compiled, pattern.c_str(), REG_EXTENDED | REG_NEWLINE)) {
    std::string message(regerror(error, &compiled, nullptr, 0) - 1, ' ');
    regerror(error, &compiled, message.data(), message.size() + 1);
    throw RuntimeError("this is no regular expression: " + message);
  }
  const std::unique_ptr<regex_t, decltype(&regfree)> owner(&compiled, regfree);
  std::vector<regmatch_t> groups(compiled.re_nsub + 1, {0, static_cast<regoff_t>(text.size())});
  const int status = regexec(&compiled, text.c_str(), groups.size(), groups.data(), REG_STARTEND);
  if (status == REG_NOMATCH) return {};
  if (status != 0) throw LimitReached("the regular expression is too large");
  const auto part = [&](regoff_t from, regoff_t to) {
    return from < 0 ? std::string() : std::string(text.begin() + from, text.begin() + to);
  };
  Strings result{part(0, groups[0].rm_so), part(groups[0].rm_so, groups[0].rm_eo),
                 part(groups[0].rm_eo, static_cast<regoff_t>(text.size()))};
  for (std::size_t i = 1; i < groups.size(); ++i)
    result.push_back(part(groups[i].rm_so, groups[i].rm_eo));
  return result;
}

}  // namespace

double float_function(std::string_view name, double argument) {
  static const std::map<std::string_view, double (*)(double)> table{
      {"sqrt", ::sqrt},   {"exp", ::exp},     {"log", ::log},    {"sin", ::sin},
      {"cos", ::cos},     {"tan", ::tan},     {"asin", ::asin},  {"acos", ::acos},
      {"atan", ::atan},   {"sinh", ::sinh},   {"cosh", ::cosh},  {"tanh", ::tanh},
      {"asinh", ::asinh}, {"acosh", ::acosh}, {"atanh", ::atanh}};
  const auto found = table.find(name);
  if (found == table.end()) throw RuntimeError("there is no such function of floats");
  return found->second(argument);
}

ast::Expr read_expression(std::string_view text) {
  try {
    return parse_expression(text, library_offset, {});
  } catch (const Refusal& refusal) {
    if (refusal.diagnostic().severity == Severity::Undecided) throw LimitReached(refusal.what());
    throw RuntimeError(std::string("this text cannot be read: ") + refusal.what());
  }
}

Strings Foreign::ask(const Strings& request) {
  if (request.size() == 3 && request[0] == "regex") return first_match(request[1], request[2]);
  if (request == Strings{"random"}) {
    if (!random_) random_.emplace(options_.seed);
    return {std::to_string((*random_)())};
  }
  if (!options_.files) throw RuntimeError("a test case has no input and no files");
  return options_.files(request);
}

}  // namespace matchsmith::egison
