#include "syntax/egison/trusted/foreign.hpp"

#include <cmath>
#include <map>

#include "syntax/diagnostic.hpp"
#include "syntax/egison/parser.hpp"
#include "syntax/egison/trusted/library.hpp"
#include "syntax/egison/trusted/regex.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison {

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
  if (request.size() == 3 && (request[0] == "regex" || request[0] == "groups")) {
    return first_match(request[1], request[2],
                       request[0] == "groups" ? RegexGroups::Wanted : RegexGroups::Ignored);
  }
  if (request == Strings{"random"}) {
    if (!random_) random_.emplace(options_.seed);
    return {std::to_string((*random_)())};
  }
  if (!options_.files) throw RuntimeError("a test case has no input and no files");
  return options_.files(request);
}

}  // namespace matchsmith::egison
