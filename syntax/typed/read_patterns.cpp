// The grammar of patterns and values.
#include <fmt/format.h>

#include <algorithm>

#include "syntax/diagnostic.hpp"
#include "syntax/typed/forms.hpp"
#include "syntax/typed/grammar.hpp"
#include "syntax/typed/printer.hpp"

namespace matchsmith::typed {
namespace {

class PatternReader {
 public:
  PatternReader(Cursor& in, const Declarations& types) : in_(in), types_(types) {}

  Pattern pattern() {
    const Token& first = in_.next();
    Pattern read = conjunction();
    if (in_.sees("|")) {
      std::vector<Pattern> alternatives;
      alternatives.push_back(std::move(read));
      while (in_.accept("|")) alternatives.push_back(conjunction());
      read = any_of(std::move(alternatives));
    }
    read.at = in_.since(first);
    return read;
  }

  Pattern atom() {
    const Token& first = in_.next();
    Pattern read = bare_atom();
    read.at = in_.since(first);
    return read;
  }

 private:
  using Kind = Token::Kind;

  Name name(std::string_view what) { return Name(in_.take(Kind::Word, what)); }

  Pattern conjunction() {
    const Token& first = in_.next();
    Pattern read = named();
    if (!in_.sees("&")) return read;
    read = {And{}, {read}};
    while (in_.accept("&")) read.parts.push_back(named());
    read.at = in_.since(first);
    return read;
  }

  Pattern named() {
    const Token& first = in_.next();
    Pattern read = atom();
    if (in_.accept("as")) read = {Bind{name("a name")}, {read}, in_.since(first)};
    return read;
  }

  Pattern before_an_atom(Pattern read) {
    in_.nested([&] { read.parts.push_back(atom()); });
    return read;
  }

  Pattern bare_atom() {
    if (in_.accept("_")) return {Wildcard{}};
    if (in_.sees(Kind::Literal) || in_.sees("..")) return from_a_literal();
    if (in_.sees(Kind::Capitalized)) return constructed();
    if (in_.accept("not")) return before_an_atom({Not{}});
    if (in_.accept("^")) return {Same{name("a name")}};
    if (in_.accept("is")) return {TypeTest{read_single_type(in_)}};
    if (in_.accept("bits")) return segments();
    if (in_.accept("[")) return list();
    if (in_.accept("{")) return map();
    if (const std::optional<Relation> relation = read_relation(in_))
      return {Relational{*relation, in_.any_literal("a literal")}};
    if (!in_.accept("(")) return {Bind{name("a pattern")}};
    Pattern read{Tuple{}};
    in_.items(")", [&] { read.parts.push_back(pattern()); });
    if (read.parts.size() == 1) return std::move(read.parts.front());
    return read;
  }

  Pattern from_a_literal() {
    const auto end = [&] {
      return in_.sees(Kind::Literal) ? std::optional(in_.skip().literal) : std::nullopt;
    };
    const std::optional<Literal> low = end();
    const auto* text = low ? std::get_if<std::string>(&low->value) : nullptr;
    if (text != nullptr && in_.accept("++")) return before_an_atom({Prefix{*text}});
    if (!in_.accept("..")) return {low.value()};
    const std::optional<Literal> high = end();
    if (!low && !high) in_.expected("the end of the range");
    return {Range{low, high}};
  }

  // A range has a literal after its dots, and a rest never has.
  [[nodiscard]] bool sees_rest() const {
    return in_.sees("..") && in_.next(1).kind != Kind::Literal;
  }

  Pattern rest() {
    in_.skip();
    return in_.sees("]") || in_.sees(")") || in_.sees(",") ? Pattern{} : named();
  }

  Pattern list() {
    List form;
    std::vector<Pattern> parts;
    if (in_.accept("]")) return {form};
    in_.items("]", [&] {
      const bool is_rest = sees_rest();
      if (is_rest && form.has_rest) in_.expected("an element, since a list has only one rest");
      form = {form.has_rest || is_rest, form.after + (form.has_rest ? 1 : 0)};
      parts.push_back(is_rest ? rest() : pattern());
    });
    return {form, std::move(parts)};
  }

  Pattern map() {
    Map form;
    std::vector<Pattern> parts;
    if (in_.accept("}")) return {form};
    in_.items("}", [&] {
      if (form.is_open) in_.expected("nothing after `..`");
      form.is_open = in_.accept("..");
      if (form.is_open) return;
      form.keys.push_back(in_.any_literal("a key"));
      in_.expect(":");
      parts.push_back(pattern());
    });
    return {form, std::move(parts)};
  }

  Pattern segments() {
    constexpr int widest = 48;
    Segments form;
    std::vector<Pattern> parts;
    in_.expect("(");
    if (in_.accept(")")) return {form};
    in_.items(")", [&] {
      if (form.has_rest) in_.expected("nothing after the rest");
      form.has_rest = sees_rest();
      parts.push_back(form.has_rest ? rest() : atom());
      if (form.has_rest) return;
      in_.expect(":");
      Segment& segment = form.segments.emplace_back();
      segment.size = static_cast<std::size_t>(in_.number(1, widest, "a segment has a size"));
      segment.is_signed = in_.accept("signed");
      segment.is_little = in_.accept("little");
    });
    return {form, std::move(parts)};
  }

  Pattern constructed() {
    const ConName constructor(in_.take(Kind::Capitalized, ""));
    Pattern read{Construct{constructor}};
    const Declaration* record = record_built_by(types_, constructor);
    if (record == nullptr) {
      if (in_.accept("(")) in_.items(")", [&] { read.parts.push_back(pattern()); });
      return read;
    }
    std::vector<FieldName> unwritten = record->field_names;
    read.parts.resize(unwritten.size());
    in_.expect("{");
    if (in_.accept("}")) return read;
    in_.items("}", [&] {
      const auto field = std::ranges::find(unwritten, FieldName(in_.word()));
      if (field == unwritten.end() || in_.word().empty())
        in_.expected(fmt::format("a field of `{}` that is not yet given", constructor.text()));
      *field = FieldName();
      in_.skip();
      in_.expect("=");
      read.parts[static_cast<std::size_t>(field - unwritten.begin())] = pattern();
    });
    return read;
  }

  Cursor& in_;
  const Declarations& types_;
};

}  // namespace

Pattern read_pattern(Cursor& in, const Declarations& types) {
  return PatternReader(in, types).pattern();
}

Value read_value(Cursor& in, const Declarations& types) {
  const Pattern written = PatternReader(in, types).atom();
  std::optional<Value> read = value_of(written);
  if (!read) refuse("syntax", written.at.span, "expected a value, with all its parts");
  return std::move(*read);
}

std::optional<Relation> read_relation(Cursor& in) {
  using enum Relation;
  for (const Relation it : {Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual}) {
    if (in.accept(relation_name(it))) return it;
  }
  return std::nullopt;
}

}  // namespace matchsmith::typed
