#include "generators/egison/algebra/scalars.hpp"

#include <array>

#include "generators/egison/algebra/fill.hpp"

namespace matchsmith::egison::generators {

std::string ScalarWriter::symbol(std::size_t symbols) {
  return {"xyz"[choices_.one_in(2) ? choices_.below(symbols) : 0]};
}

std::string ScalarWriter::leaf() {
  constexpr std::array constants{"i",       "w",        "π",    "e",  "(rtu 5)",   "(rtu 6)",
                                 "(1 / 2)", "(-2 / 3)", "(-1)", "12", "3037000500"};
  switch (choices_.weighted({8, 3, 3, may_use_a_function_ ? 1U : 0U})) {
    case 0: return symbol();
    case 1: return std::to_string(choices_.between(1, 4));
    case 2: return choices_.pick(constants);
    default: return uses_a_function_ = true, "f";
  }
}

std::string ScalarWriter::positive(std::size_t depth) {
  constexpr std::array numbers{"2", "3", "4", "6", "8", "18", "27", "50", "π", "e"};
  constexpr std::array forms{"(%1 * %2)", "(%1 + %2)",      "(%1 / %2)",       "(%1 ^ 2 * %2)",
                             "(%1 ^ 3)",  "(sqrt %1 * %2)", "(`(%1 + %2) ^ 2)"};
  if (depth == 0) return choices_.one_in(2) ? choices_.pick(numbers) : symbol();
  const std::string_view form = choices_.pick(forms);
  return fill(form, {positive(choices_.below(depth)), positive(choices_.below(depth))});
}

// Few arguments differ, so that atoms meet.
std::string ScalarWriter::argument() {
  constexpr std::array forms{"%1",        "(2 * %1)",  "(- %1)",       "(%1 + %2)",    "(%1 * %2)",
                             "(%1 ^ 2)",  "(%1 / %2)", "(1 - %1)",     "(i * %1)",     "(sin %1)",
                             "(%1 - %2)", "(%1 / 2)",  "(%3 * π / 2)", "(%3 * i * π)", "(%3 - 2)"};
  if (!arguments_.empty() && choices_.one_in(2)) return choices_.pick(arguments_);
  const std::string_view form = choices_.one_in(2) ? choices_.pick(forms) : "%1";
  return arguments_.emplace_back(
      fill(form, {symbol(), symbol(), "(" + std::to_string(choices_.below(8)) + " - 3)"}));
}

std::string ScalarWriter::application(std::size_t depth) {
  constexpr std::array rarer{"sinh", "cosh", "tanh", "g", "sinc", "sigmoid"};
  // Each argument is where its function is real.
  constexpr std::array inverses{
      "(asin (%1 / (%1 + %2)))", "(acos (%1 / (%1 + %2)))",  "(atan %1)",   "(asinh %1)",
      "(acosh (1 + %1))",        "(atanh (%1 / (%1 + %2)))", "(exp2 %1 %2)"};
  switch (choices_.weighted({3, 4, 3, 3, 1, 1, 1, 2, 1, 1, 1, 2, 1})) {
    case 0: return "(sin " + argument() + ")";
    case 1: return "(cos " + argument() + ")";
    case 2: return "(exp " + argument() + ")";
    case 3: return "(sqrt " + positive(choices_.below(3)) + ")";
    case 4: return "(sqrt (- " + positive(choices_.below(2)) + "))";
    case 5: return fill("(rt %1 %2)", {std::to_string(choices_.between(2, 4)), positive(1)});
    case 6: return "(log " + positive(choices_.below(2)) + ")";
    case 7: return fill("(%1 ^ %2)", {positive(choices_.one_in(4) ? 1 : 0), argument()});
    case 8: return fill("(%1 ^ ((%2 - 3) / 2))", {positive(0), std::to_string(choices_.below(7))});
    case 9: return fill(choices_.one_in(2) ? "(tan %1)" : "(h %1 %2)", {symbol(), argument()});
    case 10: return fill("(%1 (%2 / 3))", {choices_.pick(rarer), argument()});
    case 11: {
      const std::string_view form = choices_.pick(inverses);
      return fill(form, {positive(0), positive(0)});
    }
    default: return "`(" + any(depth) + ")";
  }
}

std::string ScalarWriter::arithmetic(std::size_t depth) {
  constexpr std::array forms{"(%1 + %2)",  "(%1 * %2)",  "(%1 - %2)",
                             "(%1 / %2)",  "(%1 * %2)",  "(%1 + %2)",
                             "(%1 +' %2)", "(%1 *' %2)", "(expandAll (%1 * %2))"};
  constexpr std::array exponents{"2", "3", "(-1)", "2", "(-2)", "0", "4", "5", "7"};
  if (choices_.one_in(5)) {
    const std::string base = any(depth);
    return fill("(%1 ^ %2)", {base, exponents[choices_.below(depth == 0 ? exponents.size() : 4)]});
  }
  const std::string_view form = choices_.pick(forms);
  return fill(form, {any(depth), any(choices_.below(depth + 1))});
}

std::string ScalarWriter::any(std::size_t depth) {
  constexpr std::size_t longest_piece = 30;
  if (may_use_a_function_ && !pieces_.empty() && choices_.one_in(4)) return choices_.pick(pieces_);
  std::string text = depth > 0            ? arithmetic(depth - 1)
                     : choices_.one_in(2) ? application(0)
                                          : leaf();
  if (text.size() <= longest_piece) pieces_.push_back(text);
  return text;
}

std::string ScalarWriter::derivative(std::size_t depth) {
  const std::string inner = depth < 3 && choices_.one_in(3) ? derivative(depth + 1)
                            : choices_.one_in(8)            ? substitution(1)
                                                            : any(depth > 1 ? 1 : 2);
  return fill("(∂/∂ %1 %2)", {inner, symbol()});
}

// A function symbol's parameter cannot be replaced.
std::string ScalarWriter::substitution(std::size_t depth) {
  const bool outer = std::exchange(may_use_a_function_, false);
  std::string pairs = fill("(%1, %2)", {symbol(), positive(choices_.below(2))});
  if (choices_.one_in(3)) pairs += fill(", (%1, %2)", {symbol(), positive(0)});
  const std::string body = depth > 1 && choices_.one_in(4) ? derivative(2) : any(depth);
  may_use_a_function_ = outer;
  return fill("(substitute [%1] %2)", {pairs, body});
}

std::string ScalarWriter::coefficient(std::size_t symbols) {
  constexpr std::array forms{
      "%1",        "%3",        "(%1 * %2)",      "(%1 + %3)", "(%1 ^ 2)",
      "(%1 - %2)", "0",         "(%3 * %1 * %2)", "(sin %1)",  "(%1 * cos %2)",
      "(exp %1)",  "(%1 / %2)", "(g %1)"};
  const std::string_view form = choices_.pick(forms);
  return fill(
      form,
      {symbol(symbols), {"xyz"[choices_.below(symbols)]}, std::to_string(choices_.between(1, 3))});
}

std::string ScalarWriter::definitions() const {
  return uses_a_function_ ? "def f := function (x, y)\n" : "";
}

}  // namespace matchsmith::egison::generators
