#include "tests/solver/tangles.hpp"

#include <fmt/format.h>

#include "tests/support/programs.hpp"

namespace matchsmith::core::oracles::smt {
namespace {

struct Texts {
  std::string source;
  std::string target;
};

// The names that code may use, outside a lambda and under one.
struct Visible {
  std::vector<std::string> now;
  std::vector<std::string> later;

  [[nodiscard]] Visible with(const std::string& name) const {
    Visible inner = *this;
    inner.now.push_back(name);
    return inner;
  }
  [[nodiscard]] Visible under_lambda(const std::string& parameter) const {
    Visible inner{now, {}};
    inner.now.insert(inner.now.end(), later.begin(), later.end());
    return inner.with(parameter);
  }
};

class Tangler {
 public:
  explicit Tangler(Choices& choices) : choices_(choices) {}

  Tangle generate() {
    std::vector<std::string> names{"f", "g", "h"};
    names.resize(choices_.between(1, names.size()));
    Visible visible{{}, names};
    Texts program;
    has_helper_ = choices_.one_in(3);
    if (has_helper_) {
      const Visible inner = visible.under_lambda("x").with("helper");
      program.target = fmt::format("val helper = \\x. {}\n", new_text(inner, 1));
    }
    for (const std::string& name : names) {
      const Texts value = choices_.one_in(3) ? term(visible, 3) : lambda(visible, 4);
      program.source += fmt::format("val {} = {}\n", name, value.source);
      program.target += fmt::format("val {} = {}\n", name, value.target);
      visible = visible.with(name);
    }
    // These supply the arguments of further probes.
    const std::vector<std::string> inputs{R"(f A)", R"(f (\x. x))",
                                          R"(f (\x. let u = print x in B))", R"(f (\k. k A))",
                                          R"(f (P (\x. A) B))"};
    return {program_of(program.source, inputs), program_of(program.target, inputs)};
  }

 private:
  static Texts both(std::string_view form, const Texts& first, const Texts& second = {}) {
    return {fmt::format(fmt::runtime(form), first.source, second.source),
            fmt::format(fmt::runtime(form), first.target, second.target)};
  }

  std::string new_text(const Visible& visible, std::size_t depth) {
    return same_term(visible, depth).source;
  }

  Texts term(const Visible& visible, std::size_t depth) {
    Texts texts = same_term(visible, depth);
    if (!choices_.one_in(7)) return texts;
    const std::string other = new_text(has_helper_ ? visible.with("helper") : visible, 1);
    texts.target =
        choices_.one_in(2) ? other : fmt::format("(let u = {} in {})", other, texts.target);
    return texts;
  }

  // The sides have the same outermost form.
  Texts same_term(const Visible& visible, std::size_t depth) {
    if (depth == 0) return leaf(visible);
    const auto two = [&](std::string_view form, const Visible& for_second) {
      const Texts first = term(visible, choices_.below(depth));
      return both(form, first, term(for_second, depth - 1));
    };
    const std::string local = fmt::format("v{}", visible.now.size());
    switch (choices_.weighted({2, 6, 4, 3, 2, 1, 1, 1})) {
      case 0: return leaf(visible);
      case 1: return lambda(visible, depth);
      case 2: return two("(({}) ({}))", visible);
      case 3: return two("(let " + local + " = {} in {})", visible.with(local));
      case 4: return two("(P ({}) ({}))", visible);
      case 5: return two("(case {} of P " + local + " _ -> {} | _ -> B)", visible.with(local));
      case 6: return two("(if {} -> {} [] -> B fi)", visible);
      default: return two("(case {} of A -> A | _ -> {})", visible);
    }
  }

  Texts lambda(const Visible& visible, std::size_t depth) {
    const std::string parameter = fmt::format("v{}", visible.now.size());
    return both("(\\" + parameter + ". {})", term(visible.under_lambda(parameter), depth - 1));
  }

  Texts leaf(const Visible& visible) {
    static const std::vector<std::string> closed{"A", "A", "B", "fail", "(print A)", "(\\e. 1 2)"};
    const bool is_name = !visible.now.empty() && choices_.percent(70);
    const std::string& text = choices_.pick(is_name ? visible.now : closed);
    return {text, text};
  }

  Choices& choices_;
  bool has_helper_ = false;
};

}  // namespace

Tangle generate_tangle(Choices& choices) { return Tangler(choices).generate(); }

}  // namespace matchsmith::core::oracles::smt
