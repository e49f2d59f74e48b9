#include "generators/core/dense/decisions.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace matchsmith::core::generators::dense {
namespace {

// Forms that the analysis does not look into. `@` is a name from outside, `$` the name that the
// form binds, which may hide one, and `%` a result.
constexpr std::array inner_forms{
    "\\$. @",
    "fail @ %",
    "if @ = R -> % fi",
    "if E $. $ = @; p $ -> % [] @ = @ -> % fi",
    "case @ of Some $, when (p @) -> % | not $ -> % | _ -> %",
    "case @ of (Some $ | $ <- @) -> %",
    "case g @ of Pair $ (when $) -> %",
    "match @ of Cons $ _ -> % | default -> %",
    "let $ = g @ in % unless fail => %",
    "test @ Some $ => % | 1 => % else %",
    "if @ = @ then % else %",
    "join j $ = % in test @ true => jump j @ else %",
};

// Each statement draws at most once, because C++ leaves the order of operands open.
class Writer {
 public:
  explicit Writer(Choices& choices)
      : choices_(choices),
        noise_(choices.one_in(4) ? 15 : 0),
        slips_(choices.one_in(5) ? 15 : 0),
        mixes_numbers_(choices.one_in(3)) {}

  Decision decision() {
    subjects_ = {{"x", any_kind()}};
    if (choices_.one_in(2)) {
      subjects_.push_back({"y", choices_.one_in(2) ? subjects_[0].kind : any_kind()});
    }
    const std::size_t form = choices_.below(3);
    allows_guards_ = form != 0;
    if (form != 2) return {clauses(), subjects_};
    relates_subjects_ = choices_.one_in(4);
    if (relates_subjects_) {
      const Kind kind = choices_.one_in(2) ? Kind::Int : subjects_[0].kind;
      subjects_ = {{"x", kind}, {"y", kind}, {"w", kind}};
    } else if (choices_.one_in(6)) {
      relates_subjects_ = true;
      subjects_ = {{"x", Kind::Int}, {"y", Kind::Int}};
      favourite_call_ = choices_.pick(std::array{"(+ @ 1)", "(mod @ 2)", "(f6 @)"});
    }
    return {branches(), subjects_};
  }

 private:
  static std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
    std::string text;
    for (const std::string& part : parts) text += (&part == parts.data() ? "" : separator) + part;
    return "(" + text + ")";
  }

  Kind any_kind() { return Kind{choices_.below(kind_count)}; }
  // Integers and characters are the easiest kinds to take for one another.
  Kind blurred(Kind kind) {
    if ((kind == Kind::Int || kind == Kind::Char) && mixes_numbers_ && choices_.one_in(3))
      return kind == Kind::Int ? Kind::Char : Kind::Int;
    return choices_.percent(noise_) ? any_kind() : kind;
  }
  Form any_form(Kind kind) {
    const std::vector<Form> forms = forms_of(blurred(kind));
    return choices_.pick(forms);
  }
  std::string some_name() { return "v" + std::to_string(choices_.below(names_ + 1)); }
  std::string fresh_name() {
    return choices_.percent(slips_) ? some_name() : "v" + std::to_string(++names_);
  }

  std::string range(Kind kind) {
    constexpr std::array integers{"0..1", "1..", "..0", "1..2", "..1", "2.."};
    constexpr std::array characters{"'a'..'b'", "'b'..", "..'a'", "..'\\u{D7FF}'", "'\\u{E000}'.."};
    return blurred(kind) == Kind::Char ? choices_.pick(characters) : choices_.pick(integers);
  }

  Typed any_name() {
    if (choices_.percent(slips_)) return {some_name(), subjects_[0].kind};
    return scope_.empty() || choices_.one_in(3) ? choices_.pick(subjects_) : choices_.pick(scope_);
  }

  std::string expression(Kind kind, std::size_t depth) {
    for (int attempt = 0; attempt < 2; ++attempt) {
      const Typed known = any_name();
      if (known.kind == blurred(kind) && !choices_.one_in(3)) return known.name;
    }
    switch (depth == 0 ? 0 : choices_.weighted({24, 6, 1, 3})) {
      case 0: break;
      case 1: return call(kind, any_name().name);
      case 2: return "fail";
      default: return inner_form(kind);
    }
    if (kind == Kind::Wide) return wide(choices_, "false", expression(Kind::Bool, 0));
    Form form = any_form(kind);
    if (depth == 0 && form.head == "Cons") form = {"Nil"};
    std::vector<std::string> parts{form.head};
    for (const Kind field : form.fields) parts.push_back(expression(field, depth / 2));
    return joined(parts, " ");
  }

  std::string inner_form(Kind kind) {
    const bool hides = !choices_.one_in(3);
    const std::string bound = hides ? any_name().name : "z";
    std::string text;
    for (const char letter : std::string_view(choices_.pick(inner_forms))) {
      const bool is_hole = letter == '@' || letter == '%';
      text += letter == '$' || (is_hole && hides && choices_.one_in(3)) ? bound
              : letter == '@'                                           ? any_name().name
              : letter == '%'                                           ? expression(kind, 0)
                                                                        : std::string(1, letter);
    }
    return "(" + text + ")";
  }

  // It shows which row was taken, and some of what that bound.
  std::string body(std::size_t row) {
    std::string text = " -> Done" + std::to_string(row);
    for (const Typed& used : scope_) text += choices_.one_in(3) ? "" : " " + used.name;
    return choices_.percent(slips_) ? text + " " + some_name() : text;
  }

  std::string call(Kind kind, const std::string& argument) {
    if (kind == Kind::Int && choices_.one_in(2)) {
      const std::string operation = choices_.pick(std::array{"mod", "div", "+", "-", "*"});
      return joined({operation, argument, choices_.one_in(3) ? "2" : "-1"}, " ");
    }
    return "(f" + std::to_string(static_cast<std::size_t>(kind)) + " " + argument + ")";
  }

  std::string condition() {
    const Typed known = any_name();
    const bool is_ordered = known.kind == Kind::Int || known.kind == Kind::Char;
    if (choices_.percent(is_ordered ? 70 : 5)) {
      const std::string relation = choices_.pick(std::array{"<", "<=", ">", ">="});
      return joined({relation, known.name, expression(known.kind, 1)}, " ");
    }
    if (known.kind == Kind::Bool && choices_.one_in(2)) return known.name;
    return "(p " + (choices_.one_in(4) ? expression(known.kind, 1) : known.name) + ")";
  }

  // Patterns. One that is given a name binds it, somewhere, in every way that it can match.

  std::string binder(const std::string& name, Kind kind) {
    scope_.push_back({name, kind});
    return name;
  }

  std::string constructor_pattern(Kind kind, std::size_t depth, const std::string& name) {
    if (kind == Kind::Wide) return wide(choices_, "_", pattern(Kind::Bool, depth / 2, name));
    const Form form = any_form(kind);
    const std::size_t holder = choices_.below(std::max<std::size_t>(form.fields.size(), 1));
    std::vector<std::string> parts{form.head};
    for (std::size_t i = 0; i < form.fields.size(); ++i) {
      parts.push_back(pattern(form.fields[i], depth / 2, i == holder ? name : ""));
    }
    if (name.empty() || !form.fields.empty()) return joined(parts, " ");
    return joined({form.head, binder(name, kind)}, " & ");
  }

  std::string alternatives(Kind kind, std::size_t depth, std::string name) {
    if (name.empty() && choices_.one_in(2)) name = fresh_name();
    const std::vector<Typed> outer = scope_;
    std::vector<std::string> sides(choices_.one_in(3) ? choices_.between(3, 4) : 2);
    for (std::string& side : sides) {
      scope_ = outer;
      side =
          choices_.one_in(2) ? pattern(kind, depth - 1, name) : constructor_pattern(kind, 0, name);
    }
    scope_ = outer;
    if (!name.empty()) binder(name, choices_.one_in(2) ? kind : Kind::Bool);
    return joined(sides, " | ");
  }

  std::string negation(Kind kind, std::size_t depth, const std::string& name) {
    if (!name.empty()) {
      const std::string left = "not " + pattern(kind, depth - 1, name);
      const bool needs_both = choices_.one_in(3);
      const std::string right = pattern(kind, depth - 1, needs_both && slips_ == 0 ? "" : name);
      return "(not (" + left + (needs_both ? " | not " : " & not ") + right + "))";
    }
    const std::vector<Typed> outer = scope_;
    const std::string operand = pattern(kind, depth - 1, "");
    scope_ = outer;
    return "(not " + operand + ")";
  }

  std::string side_condition(std::size_t depth) {
    if (!choices_.one_in(3)) return "(when " + condition() + ")";
    const Kind kind = any_name().kind;
    const std::string subject = expression(kind, 1);
    return joined({pattern(kind, depth / 2, ""), subject}, " <- ");
  }

  std::string pattern(Kind kind, std::size_t depth, const std::string& name) {
    const std::size_t compound = depth > 0 ? 1 : 0;
    const bool has_range = (kind == Kind::Int || kind == Kind::Char) && name.empty();
    if (name.empty() && depth > 0 && choices_.one_in(30)) return negation(kind, 1, fresh_name());
    switch (choices_.weighted({compound == 1 ? 6U : 30U, 30, has_range ? 30U : 0U, 14 * compound,
                               4 * compound, 6 * compound, allows_guards_ ? 8 * compound : 0, 1})) {
      case 0:
        if (!name.empty()) return binder(name, kind);
        return choices_.one_in(2) ? "_" : binder(fresh_name(), kind);
      case 1: return constructor_pattern(kind, depth, name);
      case 2: return "(" + range(kind) + ")";
      case 3: return alternatives(kind, depth, name);
      case 4: {
        const std::string left = pattern(kind, depth - 1, name);
        return joined({left, pattern(kind, depth - 1, "")}, " & ");
      }
      case 5: return negation(kind, depth, name);
      case 6: {
        const std::string left = pattern(kind, depth - 1, name);
        return joined({left, side_condition(depth)}, ", ");
      }
      default: return name.empty() ? "absurd" : binder(name, kind);
    }
  }

  // One name, bound to the first column or to the second.
  std::string either_column() {
    const std::string name = fresh_name();
    scope_.clear();
    const std::string second = pattern(subjects_[1].kind, 0, "");
    const std::string first = pattern(subjects_[0].kind, 0, "");
    scope_ = {{name, subjects_[0].kind}};
    return "(Both " + name + " " + second + " | Both " + first + " " + name + ")";
  }

  // The same row with some other numbers, as in a table.
  std::string renumbered(std::string row) {
    for (std::size_t i = 1; i < row.size(); ++i) {
      const bool is_number = row[i] >= '0' && row[i] <= '2' &&
                             std::string_view(" (.").find(row[i - 1]) != std::string::npos;
      if (is_number && choices_.one_in(2)) row[i] = choices_.pick(std::string_view("012"));
    }
    return row;
  }

  std::string clauses() {
    const bool is_tuple = subjects_.size() == 2 && (!allows_guards_ || choices_.one_in(2));
    std::string text = allows_guards_ ? "case " : "match ";
    constexpr std::array pairs{"Both (g x) (g x)", "Both (g x) y", "Both x x",
                               "Both (print x) (print x)"};
    const bool is_computed = choices_.one_in(8);
    // The compiler decides what it can of a subject that it knows.
    const std::string first = choices_.one_in(6) ? expression(blurred(subjects_[0].kind), 1) : "x";
    text += is_tuple ? (is_computed ? choices_.pick(pairs) : "Both " + first + " y")
                     : (is_computed ? "(g x)" : first);
    text += " of";
    for (std::size_t count = choices_.between(1, 4); count > 0; --count) {
      scope_.clear();
      std::string head = pattern(subjects_[0].kind, is_tuple ? 1 : 2, "");
      if (is_tuple) head = joined({"Both", head, pattern(subjects_[1].kind, 1, "")}, " ");
      if (is_tuple && choices_.one_in(4)) head = either_column();
      if (allows_guards_ && choices_.one_in(4)) head = joined({head, side_condition(1)}, ", ");
      text += "\n  | " + head + body(count);
      if (const std::string twin = renumbered(head); twin != head && choices_.one_in(2))
        text += "\n  | " + twin + body(count + 10);
    }
    return !allows_guards_ && choices_.one_in(3) ? text + "\n  | default -> Done" : text;
  }

  // Guards

  std::string shape(Kind kind, std::size_t depth) {
    if (choices_.percent(relates_subjects_ ? 75 : 25)) return expression(kind, 1);
    if (depth == 0 && choices_.one_in(2)) return binder(fresh_name(), kind);
    const Form form = any_form(kind);
    std::vector<std::string> parts{form.head};
    for (const Kind field : form.fields) parts.push_back(shape(field, 0));
    return joined(parts, " ");
  }

  std::string choice(std::size_t depth) {
    // Every side gives this name a value, or tests the one that it has.
    std::optional<Typed> shared;
    if (!choices_.one_in(3)) {
      shared = !scope_.empty() && choices_.one_in(2) ? choices_.pick(scope_)
                                                     : Typed{fresh_name(), any_name().kind};
    }
    const std::vector<Typed> outer = scope_;
    std::vector<std::string> sides(choices_.one_in(4) ? 3 : 2);
    for (std::string& side : sides) {
      side = guards(choices_.below(2) + (shared || choices_.one_in(6) ? 0 : 1), depth - 1);
      if (shared && choices_.one_in(2)) side.clear();
      if (shared) side += shared->name + " = " + expression(shared->kind, 1);
      scope_ = outer;
    }
    if (!shared) return joined(sides, " | ");
    scope_.push_back(*shared);
    if (choices_.one_in(4)) return joined(sides, " | ");
    return joined(sides, " | ") + "; " + shared->name + " = " + expression(shared->kind, 0);
  }

  // Names whose values double in size, which a compiler must not write out.
  std::string doubling(std::string name) {
    std::string text;
    for (std::size_t count = choices_.between(2, 7); count > 0; --count) {
      const std::string half = std::exchange(name, fresh_name());
      text += (text.empty() ? "" : "; ") + name + " = " + joined({"Both", half, half}, " ");
    }
    binder(name, Kind::Pair);
    return text;
  }

  // The equation for the first field has to wait for the second.
  std::string waiting_field() {
    const Typed first = any_name();
    const Typed second = any_name();
    const std::string name = binder(fresh_name(), second.kind);
    return joined({"Both", first.name, second.name}, " ") + " = " +
           joined({"Both", call(first.kind, name), name}, " ");
  }

  // One function on names that may be equal. Its result for one is mostly just passed on, and for
  // the other mostly tested.
  std::string repeated_call() {
    const bool is_passed_on = choices_.one_in(2);
    std::string made = favourite_call_;
    made.replace(made.find('@'), 1, is_passed_on != choices_.one_in(8) ? "x" : "y");
    if (is_passed_on) return "(p " + made + ")";
    return made + " = " + (choices_.one_in(2) ? "0" : expression(Kind::Int, 0));
  }

  // An inner form that depends on a choice through just one of its parts.
  std::string form_after_choice() {
    const std::string name = binder(fresh_name(), Kind::Colour);
    const std::string_view form = choices_.pick(inner_forms);
    const auto is_hole = [](char letter) { return letter == '@' || letter == '%'; };
    std::size_t holes_before =
        choices_.below(static_cast<std::size_t>(std::ranges::count_if(form, is_hole)));
    std::string text;
    for (const char letter : form) {
      text += !is_hole(letter)      ? std::string(1, letter == '$' ? 'z' : letter)
              : holes_before-- == 0 ? name
                                    : subjects_[0].name;
    }
    return "(" + name + " = R | " + name + " = G); (" + text + ") = G";
  }

  std::string guard(std::size_t depth) {
    if (!favourite_call_.empty() && !choices_.one_in(3)) return repeated_call();
    if (choices_.one_in(20)) return form_after_choice();
    if (choices_.one_in(30)) return waiting_field();
    if (choices_.one_in(60)) return doubling(any_name().name);
    const Typed known = any_name();
    const bool has_range = known.kind == Kind::Int || known.kind == Kind::Char;
    switch (choices_.weighted({10, 3, has_range ? 6U : 0U, 5 * depth, 1})) {
      case 0: return known.name + " = " + shape(known.kind, 1);
      case 1: return condition();
      case 2: return known.name + " in " + range(known.kind);
      case 3: return choice(depth);
      default: {
        const std::string left = expression(known.kind, 2);
        return left + " = " + shape(known.kind, 0);
      }
    }
  }

  std::string guards(std::size_t count, std::size_t depth) {
    std::vector<std::string> all(count);
    for (std::string& each : all) each = guard(depth);
    if (choices_.one_in(4)) choices_.shuffle(all);
    std::string text;
    for (const std::string& each : all) text += each + "; ";
    return text;
  }

  std::string branches() {
    std::string text = "if ";
    for (std::size_t count = choices_.between(1, relates_subjects_ ? 7 : 3); count > 0; --count) {
      scope_.clear();
      names_ = 0;
      const std::string solved = relates_subjects_ ? guards(choices_.one_in(3) ? 2 : 1, 0)
                                                   : guards(choices_.between(1, 3), 2);
      std::string names = "E";
      for (std::size_t name = 0; name <= names_; ++name) names += " v" + std::to_string(name);
      names += ". ";
      text += names + solved + body(count);
      if (const std::string twin = renumbered(solved); twin != solved && choices_.one_in(2))
        text += "\n  [] " + names + twin + body(count + 10);
      text += count > 1 ? "\n  [] " : " fi";
    }
    return text;
  }

  Choices& choices_;
  std::size_t noise_;  // the share of places that ignore their type
  std::size_t slips_;  // the share of names that ignore scope
  bool mixes_numbers_;
  bool allows_guards_ = true;
  bool relates_subjects_ = false;  // many short branches that compare three names
  std::string favourite_call_;     // if they keep making one, with `@` for its argument
  std::vector<Typed> subjects_;
  std::vector<Typed> scope_;
  std::size_t names_ = 0;
};

}  // namespace

Decision random_decision(Choices& choices) { return Writer(choices).decision(); }

}  // namespace matchsmith::core::generators::dense
