#include "generators/egison/algebra/programs.hpp"

#include <algorithm>
#include <array>

#include "generators/egison/algebra/fill.hpp"
#include "generators/egison/algebra/scalars.hpp"

namespace matchsmith::egison::generators {
namespace {

using Shape = std::vector<std::size_t>;

template <class Component>
std::string literal(const Shape& shape, const Component& component, std::size_t axis = 0) {
  if (axis == shape.size()) return component();
  std::string text;
  for (std::size_t i = 0; i < shape[axis]; ++i)
    text += (i == 0 ? "[| " : ", ") + literal(shape, component, axis + 1);
  return text + " |]";
}

std::string coordinates(std::size_t count) {
  return count == 1 ? "[| x |]" : count == 2 ? "[| x, y |]" : "[| x, y, z |]";
}

// Each index symbol has one size, so any way of putting expressions together is valid. The sizes
// differ, so that an axis in the wrong place shows.
class IndexWriter {
 public:
  explicit IndexWriter(Choices& choices)
      : choices_(choices), scalars_(choices), is_symbolic_(choices.one_in(4)) {
    if (choices.one_in(2)) std::swap(sizes_[0], sizes_[1]);
  }

  std::string program() {
    std::string inputs;
    for (std::size_t count = choices_.between(1, 2); count > 0; --count) {
      dummies_ = 0;
      inputs += input() + "\n";
    }
    return definitions_ + inputs;
  }

 private:
  // Of p, q, r and s, the first two have one size and the others another.
  [[nodiscard]] std::size_t size_of(char symbol) const { return sizes_[symbol < 'r' ? 0 : 1]; }
  char symbol() { return "pqrs"[choices_.below(4)]; }
  std::string mark() { return choices_.one_in(2) ? "~" : "_"; }
  std::string symbols(std::size_t count) {
    std::vector<char> all{'p', 'q', 'r', 's'};
    choices_.shuffle(all);
    return {all.data(), count};
  }
  std::string new_name() { return "t" + std::to_string(++names_); }

  std::string tensor(const std::string& axes) {
    Shape shape;
    for (const char it : axes) shape.push_back(size_of(it));
    std::string name = new_name();
    const std::string value = literal(shape, [&] {
      return is_symbolic_ && choices_.one_in(2) ? scalars_.coefficient(3)
                                                : std::to_string(choices_.below(20));
    });
    definitions_ += "def " + name + " := " + value + "\n";
    return name;
  }

  std::string index(char own) {
    const std::size_t size = size_of(own);
    switch (choices_.weighted({12, 2, dummies_ < 1 ? 1U : 0U, dummies_ < 1 ? 1U : 0U})) {
      case 0: return {own};
      case 1: return std::to_string(choices_.between(1, size));
      case 2: return ++dummies_, "#";
      default:
        return ++dummies_,
               fill("(%1, %2)", {std::to_string(choices_.between(1, 2)), std::to_string(size)});
    }
  }
  // Another symbol of the same size, at times.
  char like(char own) { return choices_.one_in(2) ? own : static_cast<char>(own ^ 1); }

  std::string leaf() {
    std::string axes(choices_.between(1, 3), 'p');
    for (char& it : axes) it = symbol();
    std::string text = tensor(axes);
    for (const char it : axes) text += fill("%1%2", {mark(), index(it)});
    return text;
  }

  // It has just these symbols, in any order.
  std::string covering(const std::string& wanted) {
    std::vector<char> order(wanted.begin(), wanted.end());
    choices_.shuffle(order);
    const std::size_t cut = order.size() > 2 ? 2 : choices_.between(1, order.size());
    std::string text = "(";
    for (const std::string& axes :
         {std::string(order.data(), cut), std::string(order.data() + cut, order.size() - cut)}) {
      if (axes.empty()) continue;
      text += text.size() > 1 ? (choices_.one_in(2) ? " * " : " - ") : "";
      text += tensor(axes);
      for (const char it : axes) text += mark() + it;
    }
    return text + ")";
  }

  std::string declared() {
    constexpr std::array forms{"%1%2",     "{%1%2}",         "[%1%2]",        "%3%1",
                               "%3[%2%1]", "{%1%2}%3",       "%2%3%1",        "[%1%2]{%3%4}",
                               "%1%3%4%2", "[(%1%3)(%2%4)]", "{(%1%3)(%2%4)}"};
    const std::string form = choices_.pick(forms);
    const std::array marks{mark(), mark(), mark(), mark()};
    std::string own;
    std::string use;
    for (const char c : form) {
      if (c < '1' || c > '4') continue;
      own += "pqrs"[c - '1'];
      use += marks[static_cast<std::size_t>(c - '1')] + index(like(own.back()));
    }
    const std::string body = covering(own);
    const std::string name = new_name();
    definitions_ += fill(
        "def %1%2 := %3\n",
        {name, fill(form, {marks[0] + "p", marks[1] + "q", marks[2] + "r", marks[3] + "s"}), body});
    return name + use;
  }

  std::string own_function(std::size_t depth) {
    constexpr std::array forms{"$a $b := a * a - b", "$a *$b := a * b + a", "*$a %b := a * b",
                               "a $b := a - b", "%a b := a . b"};
    const std::string name = new_name();
    definitions_ += fill("def %1 %2\n", {name, choices_.pick(forms)});
    return fill("(%1 %2 %3)", {name, expression(depth), expression(0)});
  }

  std::string expression(std::size_t depth) {
    constexpr std::array operators{"(%1 . %2)", "(%1 + %2)", "(%1 * %2)",
                                   "(%1 - %2)", "(%1 . %2)", "(tensorMap (\\c -> c * %2) %1)"};
    if (depth == 0) return choices_.one_in(5) ? declared() : leaf();
    --depth;
    switch (choices_.weighted({10, 2, 1, 2, 2, 2, is_symbolic_ ? 6U : 0U})) {
      case 0: {
        const std::string_view form = choices_.pick(operators);
        return fill(form, {expression(depth), expression(choices_.below(depth + 1))});
      }
      case 1: return "(contractWith (+) " + expression(depth) + ")";
      case 2: return "(flipIndices " + expression(depth) + ")";
      case 3: {
        const std::string first = symbols(2);
        return fill("(transpose [%1, %2] %3)", {{first[0]}, {first[1]}, expression(depth)});
      }
      case 4: return own_function(depth);
      case 5: {
        const std::string all = symbols(choices_.between(1, 3));
        return fill("(withSymbols [%1] %2)...%3%4",
                    {{all[0]}, covering(all), mark(), {like(all[0])}});
      }
      default: {
        const char by = symbol();
        return fill("(∂/∂ %1 %2%3%4)", {expression(depth), coordinates(size_of(by)), mark(), {by}});
      }
    }
  }

  // Some of its last axes have no index.
  std::string partial(const std::string& omitted) {
    const std::string labelled = symbols(choices_.below(2));
    const std::string name =
        tensor(labelled + omitted.substr(0, choices_.between(1, omitted.size())));
    return labelled.empty() ? name : name + mark() + labelled;
  }

  std::string input() {
    constexpr std::array with_omitted{"%1 + %2",  "%1 * %2", "%1 !* %2",
                                      "%1 !- %2", "%1 . %2", "%1 ∧ %2"};
    switch (choices_.weighted({10, 3, 3, 1})) {
      case 0: return expression(choices_.between(0, 2));
      case 1: {
        const std::string local = symbols(2);
        return fill("withSymbols [%1, %2] %3", {{local[0]}, {local[1]}, expression(1)});
      }
      case 2: {
        const std::string_view form = choices_.pick(with_omitted);
        const std::string omitted = symbols(2);
        return fill(form, {partial(omitted), partial(omitted)});
      }
      default:
        return fill(choices_.one_in(2) ? "M.* %1 %2" : "trace (M.* %1 %2) + M.det (M.* %2 %1)",
                    {tensor("pr"), tensor("rp")});
    }
  }

  Choices& choices_;
  ScalarWriter scalars_;
  bool is_symbolic_;
  std::array<std::size_t, 2> sizes_{2, 3};
  std::string definitions_;
  std::size_t names_ = 0;
  std::size_t dummies_ = 0;
};

std::string forms_program(Choices& choices) {
  ScalarWriter scalars(choices);
  const std::size_t dimension = choices.between(2, 3);
  const auto form = [&](std::size_t degree) {
    return literal(Shape(degree, dimension), [&] { return scalars.coefficient(dimension); });
  };
  const std::size_t degree = choices.below(3);
  return fill("def a := %1\ndef b := %2\na ∧ b\nantisymmetrize (!(flip ∂/∂) %3 a)\n",
              {form(degree), form(degree == 0 ? 1 : choices.below(2)), coordinates(dimension)});
}

std::string curvature_program(Choices& choices) {
  ScalarWriter scalars(choices);
  const std::size_t dimension = choices.one_in(3) ? 3 : 2;
  if (choices.one_in(3)) {
    std::size_t axis = 0;
    const std::string change = literal({dimension}, [&] {
      const std::string own{"xyz"[axis++]};
      return axis > 2 ? own
                      : fill(choices.one_in(2) ? "%1 * (1 + %2)" : "%1 + %2",
                             {own, scalars.coefficient(dimension)});
    });
    return fill("M.det (∂/∂ %1~p %2~q)\n", {change, coordinates(dimension)});
  }
  const std::string shear = choices.one_in(dimension) ? scalars.coefficient(dimension) : "0";
  std::size_t place = 0;
  const std::string metric = literal({dimension, dimension}, [&]() -> std::string {
    const std::size_t row = place / dimension;
    const std::size_t column = place++ % dimension;
    if (row != column) return row + column == 1 ? shear : "0";
    const std::string entry = scalars.coefficient(dimension);
    return entry == "0" ? "1" : entry;
  });
  return "M.inverse " + metric + "\n";
}

}  // namespace

std::string scalar_program(Choices& choices) {
  ScalarWriter scalars(choices);
  const bool has_derivatives = choices.percent(40);
  std::string inputs;
  for (std::size_t count = choices.between(1, 2); count > 0; --count) {
    inputs += has_derivatives     ? scalars.derivative(1)
              : choices.one_in(6) ? scalars.substitution(2)
                                  : scalars.any(choices.between(1, 3));
    inputs += "\n";
  }
  return scalars.definitions() + inputs;
}

std::string algebra_program(Choices& choices) {
  switch (choices.weighted({56, 36, 5, 3})) {
    case 0: return scalar_program(choices);
    case 1: return IndexWriter(choices).program();
    case 2: return forms_program(choices);
    default: return curvature_program(choices);
  }
}

}  // namespace matchsmith::egison::generators
