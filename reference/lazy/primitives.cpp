#include "reference/lazy/primitives.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/unicode.hpp"

namespace matchsmith::lazy::reference {
namespace {

__extension__ using Wide = __int128;

TermPtr constant(Tag tag) { return term(Construct{tag}); }
TermPtr truth(bool holds) { return constant(holds ? Con::True : Con::False); }

class Delta {
 public:
  Delta(const Term& call, const Program& program, Heap& heap, Journal& journal)
      : call_(std::get<Primitive>(call.form)),
        span_(call.span),
        program_(program),
        heap_(heap),
        journal_(journal) {}

  TermPtr result() {
    using enum Operation;
    switch (call_.operation) {
      case Add: return number(integer(0) + integer(1));
      case Subtract: return number(integer(0) - integer(1));
      case Multiply: return number(integer(0) * integer(1));
      case Negate: return number(-integer(0));
      case Quot: return number(integer(0) / divisor());
      case Rem: return number(integer(0) % divisor());
      case Div: return number((integer(0) - modulus()) / divisor());
      case Mod: return number(modulus());
      case Equal:
      case Unequal:
      case Less:
      case AtMost:
      case Greater:
      case AtLeast:
      case Compare: return compared();
      case Ord: return number(code(0));
      case FromEnum: return number(rank());
      case Chr: return character(integer(0));
      case Offset: {
        const Wide moved = integer(0) + code(1);
        return std::holds_alternative<char32_t>(data(1).tag) ? character(moved) : number(moved);
      }
      case Show: return digits();
      case Seq: return call_.arguments[1];
      case Force: return forced();
      case Trace:
        journal_.on_trace ? journal_.on_trace(message()) : journal_.traced.push_back(message());
        return call_.arguments[1];
      case Error: throw Stuck{Stuck::Cause::Raised, span_, message()};
      case Undefined: break;
    }
    throw Stuck{Stuck::Cause::Raised, span_, "undefined"};
  }

 private:
  [[noreturn]] void cannot_take() const {
    throw Stuck{Stuck::Cause::IllTyped, span_,
                fmt::format("`{}` cannot take these values", info_of(call_.operation).name)};
  }

  [[nodiscard]] const Construct& data_at(const TermPtr& y) const {
    const auto* value = std::get_if<Construct>(&heap_[variable_in(y)]->form);
    if (value == nullptr) cannot_take();
    return *value;
  }
  [[nodiscard]] const Construct& data(std::size_t i) const { return data_at(call_.arguments[i]); }

  [[nodiscard]] Wide integer(std::size_t i) const {
    if (!std::holds_alternative<std::int64_t>(data(i).tag)) cannot_take();
    return std::get<std::int64_t>(data(i).tag);
  }

  [[nodiscard]] Wide code(std::size_t i) const {
    const auto* it = std::get_if<char32_t>(&data(i).tag);
    return it != nullptr ? *it : integer(i);
  }

  // Of a constructor among those of its type.
  [[nodiscard]] Wide rank() const {
    const auto* constructor = std::get_if<Con>(&data(0).tag);
    if (constructor == nullptr) return code(0);
    if (!data(0).fields.empty()) cannot_take();
    const std::vector<Con>& all = program_.type_of(*constructor).constructors;
    return std::ranges::find(all, *constructor) - all.begin();
  }

  // A type error in either argument comes before a division by zero.
  [[nodiscard]] Wide divisor() const {
    if (std::pair{integer(0), integer(1)}.second == 0)
      throw Stuck{Stuck::Cause::Raised, span_, "divide by zero"};
    return integer(1);
  }

  [[nodiscard]] Wide modulus() const { return (integer(0) % divisor() + divisor()) % divisor(); }

  static TermPtr number(Wide value) {
    if (value < INT64_MIN || value > INT64_MAX)
      throw LimitReached("a number does not fit in 64 bits");
    return constant(static_cast<std::int64_t>(value));
  }

  [[nodiscard]] TermPtr character(Wide value) const {
    if (value < 0 || value > max_code_point)
      throw Stuck{Stuck::Cause::Raised, span_, "no character has this code"};
    return constant(static_cast<char32_t>(value));
  }

  [[nodiscard]] std::string message() const {
    std::string text;
    const Construct* cell = &data(0);
    for (; cell->tag == Tag(Con::Cons); cell = &data_at(cell->fields[1])) {
      const auto* it = std::get_if<char32_t>(&data_at(cell->fields[0]).tag);
      if (it == nullptr) cannot_take();
      append_utf8(text, is_surrogate(*it) ? U'\uFFFD' : *it);
    }
    if (cell->tag != Tag(Con::Nil)) cannot_take();
    return text;
  }

  // Adds a binding to those of the result.
  TermPtr named(TermPtr e) {
    bindings_.push_back({heap_.fresh(), std::move(e)});
    return term(bindings_.back().name);
  }
  TermPtr under_bindings(TermPtr e) { return term(Let{std::move(bindings_), std::move(e)}); }

  // c(y2, …, yn)
  static TermPtr without_first(const Construct& value) {
    return term(Construct{value.tag, {value.fields.begin() + 1, value.fields.end()}});
  }

  TermPtr digits() {
    const std::string text = std::to_string(static_cast<std::int64_t>(integer(0)));
    TermPtr list = constant(Con::Nil);
    for (auto it = text.rbegin(); it != text.rend(); ++it)
      list = term(Construct{Con::Cons, {named(constant(static_cast<char32_t>(*it))), named(list)}});
    return under_bindings(list);
  }

  // force y = force y1 `seq` force c(y2, …, yn) `seq` y
  TermPtr forced() {
    const TermPtr& y = call_.arguments[0];
    const auto* value = std::get_if<Construct>(&heap_[variable_in(y)]->form);
    if (value == nullptr || value->fields.empty()) return y;
    const TermPtr first = named(term(Primitive{Operation::Force, {value->fields[0]}}));
    const TermPtr rest = named(term(Primitive{Operation::Force, {named(without_first(*value))}}));
    const TermPtr then = named(term(Primitive{Operation::Seq, {rest, y}}));
    return under_bindings(term(Primitive{Operation::Seq, {first, then}}));
  }

  // The first fields that differ decide, and those after them are not evaluated.
  TermPtr compared_by_fields(const Construct& x, const Construct& y) {
    const auto same_operation = [&](TermPtr left, TermPtr right) {
      return term(Primitive{call_.operation, {std::move(left), std::move(right)}});
    };
    if (x.fields.size() == 1) return same_operation(x.fields[0], y.fields[0]);
    const TermPtr order = named(term(Primitive{Operation::Compare, {x.fields[0], y.fields[0]}}));
    const TermPtr other_xs = named(without_first(x));
    const TermPtr other_ys = named(without_first(y));
    const MatchingPtr undecided = matching(
        Supply{order, matching(Match{{ConstructorPattern{Con::Equal}},
                                     matching(Return{same_operation(other_xs, other_ys)})})});
    const MatchingPtr decided =
        matching(Return{same_operation(order, named(constant(Con::Equal)))});
    return under_bindings(term(Abstraction{matching(Alternative{undecided, decided})}));
  }

  TermPtr compared() {
    const Construct& x = data(0);
    const Construct& y = data(1);
    if (x.tag.index() != y.tag.index()) cannot_take();
    if (std::holds_alternative<Con>(x.tag) &&
        program_[std::get<Con>(x.tag)].type != program_[std::get<Con>(y.tag)].type)
      cannot_take();
    if (x.tag == y.tag && !x.fields.empty()) return compared_by_fields(x, y);
    switch (call_.operation) {
      case Operation::Equal: return truth(x.tag == y.tag);
      case Operation::Unequal: return truth(x.tag != y.tag);
      case Operation::Less: return truth(x.tag < y.tag);
      case Operation::AtMost: return truth(x.tag <= y.tag);
      case Operation::Greater: return truth(x.tag > y.tag);
      case Operation::AtLeast: return truth(x.tag >= y.tag);
      default:
        return constant(x.tag < y.tag ? Con::Less : x.tag == y.tag ? Con::Equal : Con::Greater);
    }
  }

  const Primitive& call_;
  Span span_;
  const Program& program_;
  Heap& heap_;
  Journal& journal_;
  Bindings bindings_;
};

}  // namespace

TermPtr delta(const Term& call, const Program& program, Heap& heap, Journal& journal) {
  return Delta(call, program, heap, journal).result();
}

}  // namespace matchsmith::lazy::reference
