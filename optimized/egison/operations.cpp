// The primitives. Integers are machine words until they overflow.
#include <array>
#include <cmath>

#include "optimized/egison/machine.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::egison::optimized {
namespace {

// Nothing if the result is not a word.
std::optional<long> on_words(Primitive primitive, long left, long right) {
  using enum Primitive;
  long result = 0;
  bool fails = right <= 0;
  switch (primitive) {
    case RawAdd:
    case Add: fails = __builtin_add_overflow(left, right, &result); break;
    case Subtract: fails = __builtin_sub_overflow(left, right, &result); break;
    case RawMultiply:
    case Multiply: fails = __builtin_mul_overflow(left, right, &result); break;
    case Quotient: result = fails ? 0 : left / right; break;
    case Remainder: result = fails ? 0 : left % right; break;
    case Divide:
      fails = fails || left % right != 0;
      result = fails ? 0 : left / right;
      break;
    case Modulo: result = fails ? 0 : left % right + (left % right < 0 ? right : 0); break;
    default: fails = true;
  }
  return fails ? std::nullopt : std::optional(result);
}

double as_float(const Value& value) {
  const auto* number = std::get_if<value::Float>(&value);
  return number != nullptr ? number->value : as_rational(value).get_d();
}

std::size_t width(const mpq_class& number) {
  return mpz_sizeinbase(number.get_num_mpz_t(), 2) + mpz_sizeinbase(number.get_den_mpz_t(), 2);
}

mpq_class raised(const mpq_class& base, const mpz_class& exponent) {
  const mpz_class times = abs(exponent);
  if (exponent < 0 && base == 0) throw RuntimeError("division by zero");
  if (times * width(base) > max_number_bits) throw LimitReached("a number is too large");
  mpq_class result;
  mpz_pow_ui(result.get_num_mpz_t(), base.get_num_mpz_t(), times.get_ui());
  mpz_pow_ui(result.get_den_mpz_t(), base.get_den_mpz_t(), times.get_ui());
  return exponent < 0 ? mpq_class(1 / result) : result;
}

mpq_class on_rationals(Primitive primitive, const mpq_class& left, const mpq_class& right) {
  using enum Primitive;
  const bool divides_integers =
      primitive == Quotient || primitive == Remainder || primitive == Modulo;
  if ((divides_integers && left.get_den() != 1) ||
      ((divides_integers || primitive == RawPower) && right.get_den() != 1))
    throw RuntimeError("expected an integer, but found a fraction");
  if ((divides_integers || primitive == RawDivide) && right == 0)
    throw RuntimeError("division by zero");
  mpq_class result;
  mpz_ptr whole = result.get_num_mpz_t();
  switch (primitive) {
    case RawAdd: return left + right;
    case RawSubtract: return left - right;
    case RawMultiply: return left * right;
    case RawDivide: return left / right;
    case RawPower: return raised(left, right.get_num());
    case Numerator: return left.get_num();
    case Denominator: return left.get_den();
    case Quotient: mpz_tdiv_q(whole, left.get_num_mpz_t(), right.get_num_mpz_t()); break;
    case Remainder: mpz_tdiv_r(whole, left.get_num_mpz_t(), right.get_num_mpz_t()); break;
    case Modulo: mpz_fdiv_r(whole, left.get_num_mpz_t(), right.get_num_mpz_t()); break;
    default: mpz_fdiv_q(whole, left.get_num_mpz_t(), left.get_den_mpz_t());  // Floor
  }
  return result;
}

double on_floats(Primitive primitive, double left, double right) {
  using enum Primitive;
  switch (primitive) {
    case RawAdd: return left + right;
    case RawSubtract: return left - right;
    case RawMultiply: return left * right;
    case RawDivide: return left / right;
    case RawPower: return std::pow(left, right);
    default: throw RuntimeError("expected an exact number, but found a float");
  }
}

bool is_float(const Value& value) { return std::holds_alternative<value::Float>(value); }

bool precedes(const Value& left, const Value& right) {
  if (const auto* it = std::get_if<value::Character>(&left))
    return it->code < expect<value::Character>(right, "a character").code;
  if (const auto* it = std::get_if<value::String>(&left))
    return *it->text < *expect<value::String>(right, "a string").text;
  if (is_float(left) || is_float(right)) return as_float(left) < as_float(right);
  return as_rational(left) < as_rational(right);
}

const std::string& text_of(const Value& value) {
  return *expect<value::String>(value, "a string").text;
}

Value characters_of(Arena& arena, std::string_view text) {
  std::vector<Cell*> cells;
  while (!text.empty()) {
    const Decoded next = decode_utf8(text).value();
    cells.push_back(arena.cell(value::Character{next.code}));
    text.remove_prefix(next.length);
  }
  return arena.list(cells);
}

Value character_with(long code) {
  const auto narrow = static_cast<char32_t>(code);
  if (narrow != code || narrow > max_code_point || is_surrogate(narrow))
    throw RuntimeError("no character has this code");
  return value::Character{narrow};
}

}  // namespace

Value Machine::calculate(Primitive primitive, const Value& left, const Value& right) {
  const Kind one = kind_of(left);
  const Kind other = kind_of(right);
  if (const std::optional<Primitive> raw = raw_form_of(primitive)) {
    if (one == Kind::Tensor || other == Kind::Tensor)
      return tensors.lift(value::Builtin{{primitive, 2}},
                          std::array{arena.cell(left), arena.cell(right)});
    const bool is_root =
        raw == Primitive::RawPower && other == Kind::Rational && one != Kind::Float;
    if (one == Kind::Scalar || other == Kind::Scalar || is_root)
      return scalars.operate(primitive, left, right);
    primitive = *raw;
  } else if (one == Kind::Scalar &&
             (primitive == Primitive::Numerator || primitive == Primitive::Denominator)) {
    return scalars.inspect(primitive, left, right);
  }
  if (primitive == Primitive::Floor && is_float(left)) {
    if (!std::isfinite(as_float(left))) throw RuntimeError("this float has no floor");
    return arena.number(std::floor(as_float(left)));
  }
  if (is_float(left) || is_float(right))
    return value::Float{on_floats(primitive, as_float(left), as_float(right))};
  const mpq_class first = as_rational(left);
  mpq_class result = on_rationals(primitive, first, as_rational(right));
  if (width(result) > max_number_bits) throw LimitReached("a number is too large");
  budget.spend((width(result) + width(first)) / 256);
  return arena.number(std::move(result));
}

Value Machine::operate(Primitive primitive, const Value& left, const Value& right) {
  using enum Primitive;
  const auto* first = std::get_if<value::Integer>(&left);
  const auto* second = std::get_if<value::Integer>(&right);
  if (first != nullptr && second != nullptr) {
    if (primitive == Less) return value::Boolean{first->value < second->value};
    if (const std::optional<long> word = on_words(primitive, first->value, second->value))
      return value::Integer{*word};
  }
  switch (primitive) {
    case Equal: return value::Boolean{equal(left, right)};
    case Less: return value::Boolean{precedes(left, right)};
    case IsEmpty: return value::Boolean{as_list(left) == nullptr};
    case Head:
    case Tail:
      if (const value::Cons* cons = as_list(left))
        return force(primitive == Head ? cons->head : cons->tail);
      throw RuntimeError("the list is empty");
    default: return operate_keeping(primitive, left, right);
  }
}

// Those that need their operands to the end.
Value Machine::operate_keeping(Primitive primitive, const Value& left, const Value& right) {
  using enum Primitive;
  const Keep keep(roots, left, right);
  std::string text;
  switch (primitive) {
    case ToFloat: return value::Float{as_float(left)};
    case Show: return show(left, text), arena.string(visible(std::move(text)));
    case Seq: return show(left, text), right;
    case Pack:
      for (Cell* cell : elements(left))
        append_utf8(text, expect<value::Character>(force(cell), "a character").code);
      return arena.string(std::move(text));
    case Unpack: return budget.spend(text_of(left).size()), characters_of(arena, text_of(left));
    case CodeOf: return value::Integer{expect<value::Character>(left, "a character").code};
    case CharacterOf: return character_with(index_of(left));
    case Capply: return apply(left, elements(right));
    case Error: throw RuntimeError(text_of(left));
    case Write:
      text = text_of(left);
      if (options_.on_output) options_.on_output(text);
      return value::Tuple{};
    case Add:
    case Subtract:
    case Multiply:
    case Divide: return calculate(primitive, left, right);
    case KindOf: return value::Integer{static_cast<long>(kind_of(left))};
    default: return operate_rarely(primitive, left, right);
  }
}

Value Machine::operate_rarely(Primitive primitive, const Value& left, const Value& right) {
  using enum Primitive;
  switch (primitive) {
    case Read:
      budget.spend(text_of(left).size());
      arena.charge(text_of(left).size() * sizeof(ast::Expr));
      return evaluate(compiler_.adopt(read_expression(text_of(left))), nullptr);
    case Foreign: {
      Strings request;
      for (Cell* cell : elements(left)) request.push_back(text_of(force(cell)));
      std::vector<Cell*> answer;
      for (std::string& word : foreign_.ask(request))
        answer.push_back(arena.cell(arena.string(std::move(word))));
      return arena.list(answer);
    }
    case Store: {
      const long place = index_of(left);
      for (Cell* cell : elements(right)) store_.insert_or_assign(place, force(cell));
      return store_.try_emplace(place, value::Undefined{}).first->second;
    }
    case Items:
      if (const auto* tuple = std::get_if<value::Tuple>(&left)) return arena.list(tuple->items);
      return arena.list(std::array{arena.cell(left)});
    case NameOf: {
      if (const auto* it = std::get_if<value::Closure>(&left))
        return value::String{it->lambda->name};
      const auto* builtin = std::get_if<value::Builtin>(&left);
      return arena.string(builtin != nullptr && builtin->info.primitive == Power ? "^" : "");
    }
    case Serial: return value::Integer{++serial_};
    case FloatFunction:
      return value::Float{
          float_function(text_of(left), expect<value::Float>(right, "a float").value)};
    case MakeAtom:
    case PartsOf:
    case Atoms:
    case Terms:
    case Partial: return scalars.inspect(primitive, left, right);
    case MakeTensor:
    case Shape:
    case Components:
    case Labels:
    case Append:
    case Permute: return tensors.inspect(primitive, left, right);
    case Lift: return tensors.lift(left, elements(right));
    default: return calculate(primitive, left, right);
  }
}

}  // namespace matchsmith::egison::optimized
