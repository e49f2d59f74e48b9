// The predefined functions.
#include <fmt/format.h>

#include <limits>

#include "reference/core/interpreter.hpp"

namespace matchsmith::core::reference {
namespace {

// Wide enough for any one operation on two 64-bit integers.
__extension__ using Wide = __int128;

template <class Kind>
const Kind* literal_as(const Value& value) {
  return std::get_if<Kind>(as<Literal>(value));
}

[[noreturn]] void wrong_kind(Predefined function, std::string_view wanted, const Value& left,
                             const Value& right) {
  throw RuntimeError(fmt::format("`{}` needs {}, but got `{}` and `{}`", name_of(function), wanted,
                                 sketch(left), sketch(right)));
}

Wide rounded_down(Wide dividend, Wide divisor) {
  if (divisor == 0) throw RuntimeError("division by zero");
  const bool rounded_up = dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
  return dividend / divisor - (rounded_up ? 1 : 0);
}

template <class Operation>
By<Result> arithmetic(Predefined function, const Value& left, const Value& right,
                      const Operation& operation) {
  const auto* a = literal_as<std::int64_t>(left);
  const auto* b = literal_as<std::int64_t>(right);
  if (a == nullptr || b == nullptr) wrong_kind(function, "two integers", left, right);
  const Wide exact = operation(Wide{*a}, Wide{*b});
  using Limits = std::numeric_limits<std::int64_t>;
  if (exact < Limits::min() || exact > Limits::max()) {
    throw RuntimeError(fmt::format("`{} {} {}` overflows 64 bits", name_of(function), *a, *b));
  }
  return {Rule::PrimArithmetic, make_value(Literal(static_cast<std::int64_t>(exact)))};
}

template <class Relation>
By<Result> comparison(Predefined function, const Value& left, const Value& right,
                      const Relation& relation) {
  const auto both = [&](auto kind) {
    return literal_as<decltype(kind)>(left) != nullptr &&
           literal_as<decltype(kind)>(right) != nullptr;
  };
  if (!both(std::int64_t{}) && !both(Character{})) {
    wrong_kind(function, "two integers or two characters", left, right);
  }
  if (!relation(*as<Literal>(left), *as<Literal>(right))) return {Rule::PrimCompareFail, Failure{}};
  return {Rule::PrimCompareSucc, make_value(Constructed{ConName("true"), {}})};
}

}  // namespace

By<Result> Interpreter::apply_primitive(const Primitive& primitive, const ValuePtr& argument) {
  const Predefined function = primitive.function;
  if (function == Predefined::Print) {
    observer_.printed(show(*argument, fuel_),
                      guard_depth_ > 0 ? PrintedIn::Guard : PrintedIn::Body);
    return {Rule::PrimPrint, make_value(Constructed{ConName("unit"), {}})};
  }
  if (!primitive.first) return {Rule::PrimPartial, make_value(Primitive{function, argument})};

  const Value& left = *primitive.first;
  const Value& right = *argument;
  switch (function) {
    case Predefined::Add: return arithmetic(function, left, right, std::plus());
    case Predefined::Subtract: return arithmetic(function, left, right, std::minus());
    case Predefined::Multiply: return arithmetic(function, left, right, std::multiplies());
    case Predefined::Divide: return arithmetic(function, left, right, rounded_down);
    case Predefined::Modulo:
      return arithmetic(function, left, right,
                        [](Wide a, Wide b) { return a - b * rounded_down(a, b); });
    case Predefined::Less: return comparison(function, left, right, std::less());
    case Predefined::LessOrEqual: return comparison(function, left, right, std::less_equal());
    case Predefined::Greater: return comparison(function, left, right, std::greater());
    case Predefined::GreaterOrEqual: return comparison(function, left, right, std::greater_equal());
    case Predefined::Fail:
    case Predefined::Print: break;
  }
  throw std::logic_error("not a function of two arguments");
}

}  // namespace matchsmith::core::reference
