#include "tests/plugins/dtran_grammar.hpp"

#include <algorithm>
#include <cctype>
#include <set>
#include <sstream>
#include <vector>

namespace matchsmith {
namespace {

// Only blanks and delimiters end a word, so `x=y` is one word, and no name.
std::vector<std::string> words_of(const std::string& text, std::string_view delimiters) {
  std::string spaced;
  bool in_comment = false;
  for (const char c : text) {
    in_comment = c == '#' || (in_comment && c != '\n');
    if (in_comment) continue;
    spaced +=
        delimiters.find(c) == std::string_view::npos ? std::string{c} : std::string{' ', c, ' '};
  }
  std::vector<std::string> words;
  std::istringstream stream(spaced);
  for (std::string word; stream >> word;) words.push_back(word);
  words.emplace_back();
  return words;
}

class Recognizer {
 public:
  Recognizer(const std::string& text, bool patterns)
      : words_(words_of(text, patterns ? "().\\," : "().\\;")), patterns_(patterns) {}

  bool program() {
    int definitions = 0;
    for (; take("val"); ++definitions) {
      if (!name() || !take("=") || !expression()) return false;
    }
    return next().empty() && definitions <= 12;
  }

 private:
  [[nodiscard]] const std::string& next() const { return words_[at_]; }
  bool take_if(bool fits) {
    at_ += fits ? 1 : 0;
    return fits;
  }
  bool take(std::string_view word) { return take_if(next() == word); }

  template <class Rule>
  bool attempt(const Rule& rule) {
    const std::size_t start = at_;
    if (rule()) return true;
    at_ = start;
    return false;
  }

  [[nodiscard]] bool at_word() const {
    // Our own keywords, and the predefined names that dtran lacks, count as reserved.
    static const std::set<std::string> reserved{
        "val",  "case", "of", "when", "if",   "fi",     "E",       "data", "match", "test", "let",
        "join", "jump", "in", "not",  "fail", "absurd", "default", "div",  "mod",   "then", "else"};
    return !next().empty() && !reserved.contains(next()) &&
           std::ranges::all_of(next(), [](unsigned char c) { return std::isalnum(c) != 0; });
  }
  [[nodiscard]] bool at_constructor() const {
    return at_word() && (std::isupper(next()[0]) != 0 || next() == "true" || next() == "false");
  }
  [[nodiscard]] bool at_name() const {
    return at_word() && std::islower(next()[0]) != 0 && !at_constructor();
  }
  bool name() { return take_if(at_name()); }
  bool constructor() { return take_if(at_constructor()); }

  [[nodiscard]] bool at_atom() const { return at_name() || at_constructor() || next() == "("; }
  bool atom() { return name() || constructor() || (take("(") && expression() && take(")")); }

  bool expression() {
    if (take("\\")) return name() && take(".") && expression();
    if (patterns_ && take("case")) return expression() && take("of") && clauses();
    if (!patterns_ && take("if")) return take("fi") || (branches() && take("fi"));
    if (!constructor()) return atom() && (!at_atom() || atom());
    while (at_atom()) {
      if (!atom()) return false;
    }
    return true;
  }

  bool clauses() {
    do {
      if (!pattern() || !take("->") || !expression()) return false;
    } while (take("|"));
    return true;
  }

  // Two operands at most, so that no grouping is left to the parser.
  bool pattern() { return factor() && (!(take("|") || take(",")) || factor()); }

  bool factor() {
    if (take("when")) return expression();
    if (constructor()) {
      while (at_atom() || next() == "_") {
        if (!pattern_atom()) return false;
      }
    } else if (!pattern_atom()) {
      return false;
    }
    return !take("<-") || expression();
  }

  bool pattern_atom() {
    return name() || take("_") || constructor() || (take("(") && pattern() && take(")"));
  }

  bool branches() {
    do {
      if (take("E")) {
        std::set<std::string> names;
        while (at_name()) {
          if (!names.insert(words_[at_++]).second) return false;
        }
        if (!take(".")) return false;
      }
      if ((next() != "->" && !guards()) || !take("->") || !expression()) return false;
    } while (take("[]"));
    return true;
  }

  bool guards() {
    do {
      if (!guard()) return false;
    } while (take(";"));
    return true;
  }

  bool guard() {
    if (attempt([&] { return name() && take("="); })) return expression();
    return attempt([&] { return expression(); }) ||
           (take("(") && guards() && take("|") && guards() && take(")"));
  }

  std::vector<std::string> words_;  // the last is empty
  bool patterns_;
  std::size_t at_ = 0;
};

}  // namespace

bool dtran_would_parse(const std::string& text, std::string_view extension) {
  return Recognizer(text, extension == ".pp").program();
}

}  // namespace matchsmith
