#include "reference/egison/value.hpp"

#include "syntax/egison/run.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::reference {

std::size_t bytes_of(const Value& value) {
  constexpr std::size_t bytes_of_an_entry = 96;
  return visit_cases(
      value,
      [](const value::Number& it) {
        return (mpz_size(it.exact.get_num_mpz_t()) + mpz_size(it.exact.get_den_mpz_t())) *
               sizeof(mp_limb_t);
      },
      [](const value::String& it) { return it.text.size(); },
      [](const value::Tuple& it) { return it.items.size() * sizeof(void*); },
      [](const value::Data& it) { return it.fields.size() * sizeof(void*); },
      [](const value::Hash& it) { return it.entries.size() * bytes_of_an_entry; },
      [](const auto&) { return std::size_t{0}; });
}

Kind classify(const Value& value) {
  using namespace value;
  return visit_cases(
      value,
      [](const Number& it) { return it.exact.get_den() == 1 ? Kind::Integer : Kind::Rational; },
      [](const Scalar&) { return Kind::Scalar; }, [](const Float&) { return Kind::Float; },
      [](const Character&) { return Kind::Character; }, [](const String&) { return Kind::String; },
      [](const Boolean&) { return Kind::Boolean; },
      [](const OneOf<Nil, Cons> auto&) { return Kind::List; },
      [](const Hash&) { return Kind::Hash; }, [](const Tensor&) { return Kind::Tensor; },
      [](const OneOf<Closure, Builtin> auto&) { return Kind::Function; },
      [](const Undefined&) { return Kind::Undefined; },
      [](const OneOf<Something, Tuple, Data, PatternFunction, Matcher> auto&) {
        return Kind::Other;
      });
}

std::string_view kind_of(const Value& value) {
  using namespace value;
  using Text = std::string_view;
  return visit_cases(
      value, [](const Number&) -> Text { return "a number"; },
      [](const Float&) -> Text { return "a float"; },
      [](const Character&) -> Text { return "a character"; },
      [](const String&) -> Text { return "a string"; },
      [](const Boolean&) -> Text { return "a Boolean"; },
      [](const Undefined&) -> Text { return "undefined"; },
      [](const Scalar&) -> Text { return "a scalar with symbols"; },
      [](const Tensor&) -> Text { return "a tensor"; },
      [](const OneOf<Nil, Cons> auto&) -> Text { return "a list"; },
      [](const Tuple&) -> Text { return "a tuple"; }, [](const Data&) -> Text { return "data"; },
      [](const Hash&) -> Text { return "a hash"; },
      [](const OneOf<Closure, Builtin> auto&) -> Text { return "a function"; },
      [](const PatternFunction&) -> Text { return "a pattern function"; },
      [](const OneOf<Something, Matcher> auto&) -> Text { return "a matcher"; });
}

Value Heap::list(const Cells& items) {
  Value result = value::Nil{};
  for (auto item = items.rbegin(); item != items.rend(); ++item)
    result = value::Cons{*item, ready(result)};
  return result;
}

void Heap::charge(std::size_t bytes) {
  bytes_ += bytes;
  if (bytes_ > max_heap_bytes) throw LimitReached("the evaluation took more than 3 GiB");
}

}  // namespace matchsmith::egison::reference
