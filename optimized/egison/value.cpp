#include "optimized/egison/value.hpp"

#include <fmt/format.h>

#include "optimized/egison/scalars.hpp"
#include "syntax/egison/run.hpp"

namespace matchsmith::egison::optimized {

Value Arena::number(mpq_class number) {
  if (number.get_den() == 1 && number.get_num().fits_slong_p())
    return value::Integer{number.get_num().get_si()};
  const std::size_t limbs = mpz_size(number.get_num_mpz_t()) + mpz_size(number.get_den_mpz_t());
  return value::Rational{own<mpq_class>(limbs * sizeof(mp_limb_t), std::move(number))};
}

Value Arena::string(std::string text) {
  const std::size_t bytes = text.size();
  return value::String{own<std::string>(bytes, std::move(text))};
}

Value Arena::constant(const ast::Literal& literal) {
  using namespace ast::literal;
  return visit_cases(
      literal,
      [&](const Integer& it) -> Value {
        constexpr std::size_t digits_of_a_word = 18;
        if (it.digits.size() <= digits_of_a_word) return value::Integer{std::stol(it.digits)};
        return number(mpq_class(it.digits, 10));
      },
      [](const Float& it) -> Value { return value::Float{it.value}; },
      [](const Character& it) -> Value { return value::Character{it.code}; },
      [](const String& it) -> Value { return value::String{&it.text}; },
      [](const Boolean& it) -> Value { return value::Boolean{it.value}; },
      [](const Something&) -> Value { return value::Something{}; },
      [](const Undefined&) -> Value { return value::Undefined{}; });
}

Value Arena::list(Cells items) {
  Value list = value::Nil{};
  for (std::size_t i = items.size(); i-- > 0;) list = value::Cons{items[i], cell(list)};
  return list;
}

Cell* Arena::pair(Cell* first, Cell* second) {
  return cell(value::Tuple{joined({&first, 1}, {&second, 1})});
}

Cells Arena::joined(Cells first, Cells second) {
  Cell** items = array<Cell*>(first.size() + second.size());
  std::ranges::copy(second, std::ranges::copy(first, items).out);
  return {items, first.size() + second.size()};
}

Kind kind_of(const Value& value) {
  using namespace value;
  return visit_cases(
      value, [](const Integer&) { return Kind::Integer; },
      [](const Rational& it) { return it.value->get_den() == 1 ? Kind::Integer : Kind::Rational; },
      [](const Symbolic&) { return Kind::Scalar; }, [](const Float&) { return Kind::Float; },
      [](const Character&) { return Kind::Character; }, [](const String&) { return Kind::String; },
      [](const Boolean&) { return Kind::Boolean; },
      [](const OneOf<Nil, Cons> auto&) { return Kind::List; },
      [](const Hash&) { return Kind::Hash; }, [](const Array&) { return Kind::Tensor; },
      [](const OneOf<Closure, Builtin, Partial> auto&) { return Kind::Function; },
      [](const Undefined&) { return Kind::Undefined; }, [](const auto&) { return Kind::Other; });
}

mpq_class as_rational(const Value& value) {
  if (const auto* integer = std::get_if<value::Integer>(&value)) return integer->value;
  return *expect<value::Rational>(value, "an exact number").value;
}

void wrong_kind(std::string_view wanted, const Value& found) {
  using namespace value;
  if (const AtomName* atom = lone_atom(found); atom != nullptr && is_bare(found))
    throw RuntimeError(fmt::format("expected {}, but found the symbol `{}`, which is not defined",
                                   wanted, visible(atom->text())));
  const char* kind = visit_cases(
      found, [](const OneOf<Integer, Rational> auto&) { return "a number"; },
      [](const Float&) { return "a float"; }, [](const Character&) { return "a character"; },
      [](const String&) { return "a string"; }, [](const Boolean&) { return "a Boolean"; },
      [](const OneOf<Nil, Cons> auto&) { return "a list"; }, [](const Tuple&) { return "a tuple"; },
      [](const Data&) { return "data"; }, [](const Symbolic&) { return "a scalar with symbols"; },
      [](const Array&) { return "a tensor"; }, [](const Hash&) { return "a hash"; },
      [](const OneOf<Closure, Builtin, Partial> auto&) { return "a function"; },
      [](const PatternFunction&) { return "a pattern function"; },
      [](const OneOf<Something, Matcher> auto&) { return "a matcher"; },
      [](const Undefined&) { return "undefined"; }, [](const Pending auto&) { return "a thunk"; });
  throw RuntimeError(fmt::format("expected {}, but found {}", wanted, kind));
}

}  // namespace matchsmith::egison::optimized
