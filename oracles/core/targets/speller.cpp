#include "oracles/core/targets/speller.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>
#include <stdexcept>

#include "syntax/unicode.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::oracles::targets {

std::string joined(const Texts& texts, std::string_view separator) {
  return fmt::format("{}", fmt::join(texts, separator));
}

std::string quoted(const Constant& text, Units units, char quote, std::string_view escape) {
  std::string spelled(1, quote);
  const auto add = [&](std::uint32_t code) {
    const bool is_plain = code < 128 && std::isalnum(static_cast<int>(code)) != 0;
    spelled += is_plain ? std::string(1, static_cast<char>(code))
                        : fmt::format(fmt::runtime(escape), code);
  };
  if (const auto* character = std::get_if<Character>(&text.value)) {
    add(character->code);
    return spelled + quote;
  }
  for (std::string_view rest = std::get<std::string>(text.value); !rest.empty();) {
    const Decoded byte{static_cast<unsigned char>(rest.front()), 1};
    const Decoded next = units == Units::Bytes ? byte : decode_utf8(rest).value_or(byte);
    add(next.code);
    rest.remove_prefix(next.length);
  }
  return spelled + quote;
}

Spelled Speller::spell(const Term& term) const {
  Spelled plain = visit_cases(
      term.form, [](portable::Anything) { return Spelled{"_"}; },
      [&](const Constant& it) { return literal(term.type, it); },
      [&](const Range&) { return range(term); },
      [&](portable::Tag it) {
        return match_[term.type].sort == Sort::Sized ? spell(term.parts[0])
                                                     : tagged(term, it.index);
      },
      [&](portable::Either) { return either(term); });
  if (!term.name) return plain;
  const std::string name = fmt::format("x{}", static_cast<std::size_t>(*term.name) + 1);
  return plain.text == "_" ? Spelled{name} : named(name, plain);
}

Texts Speller::spell_all(const std::vector<Term>& terms, Level least) const {
  return each(terms, [&](const Term& term) { return spell(term).at(least); });
}

Speller::Elements Speller::elements_of(const Term& list) const {
  Elements elements{{}, &list};
  do {
    if (elements.rest->parts.empty()) return {elements.texts, nullptr};
    elements.texts.push_back(spell(elements.rest->parts[0]).at(Level::Applied));
    elements.rest = &elements.rest->parts[1];
  } while (is<portable::Tag>(*elements.rest) && !elements.rest->name);
  return elements;
}

Texts Speller::named_fields(const Term& record, std::string_view format) const {
  Texts fields;
  for (std::size_t i = 0; i < record.parts.size(); ++i) {
    const std::string pattern = spell(record.parts[i]).at(Level::Applied);
    if (pattern == "_") continue;
    fields.push_back(fmt::format(fmt::runtime(format),
                                 field_name(match_[record.type].constructors[0], i), pattern));
  }
  return fields;
}

Texts Speller::conditions(const Row& row) const {
  return each(row.guard, [&](const portable::Check& check) {
    return joined(spell_all(check.operands, Level::Atom), " " + check.relation + " ");
  });
}

Texts Speller::inputs(
    const std::function<std::string(const std::string&, const Texts&)>& pair) const {
  Texts texts = spell_all(match_.inputs, Level::Loose);
  for (std::size_t i = 0; i < texts.size() && match_.shows_names(); ++i) {
    texts[i] = pair(texts[i], each(specimen_.results[i], [&](const Result& it) {
                      return result(it.row, it.values).at(Level::Atom);
                    }));
  }
  return texts;
}

Spelled Speller::body(std::size_t row) const {
  return match_.shows_names() ? result(row, match_.rows[row].shown)
                              : Spelled{std::to_string(match_.rows[row].label)};
}

std::vector<portable::Constructor> Speller::result_constructors() const {
  std::vector<portable::Constructor> all;
  for (const Row& row : match_.rows) {
    portable::Constructor constructor{{}, fmt::format("R{}", all.size() + 1)};
    for (const Term& name : row.shown) constructor.fields.push_back(name.type);
    all.push_back(std::move(constructor));
  }
  return all;
}

std::string Speller::constructor_of(const Term& term) const {
  return own(match_[term.type].constructors[std::get<portable::Tag>(term.form).index].name);
}

std::string Speller::field_name(const portable::Constructor& record, std::size_t i) const {
  const auto initial = static_cast<char>(std::tolower(record.name[0]));
  const std::string number = record.name.substr(1);
  return own(fmt::format("{}{}{}{}", initial, number, number.empty() ? "" : "x", i + 1));
}

std::string Speller::digits(TypeId type, const Constant& integer) const {
  const std::int64_t number = portable::ordinal(integer);
  if (match_[type].width != Width::U64) return std::to_string(number);
  return std::to_string(static_cast<std::uint64_t>(number) + (std::uint64_t{1} << 63U));
}

std::pair<Constant, Constant> Speller::ends_of(const Term& range) const {
  const auto& written = std::get<Range>(range.form);
  const auto constant = [&](std::int64_t end) {
    return written.kind == RangeKind::Integers ? Constant{end}
                                               : Constant{Character{static_cast<char32_t>(end)}};
  };
  const portable::Bounds bounds = match_.bounds(range.type);
  return {constant(written.low.value_or(bounds.low)), constant(written.high.value_or(bounds.high))};
}

Spelled Speller::either(const Term& term) const {
  return {joined(spell_all(term.parts), " | "), Level::Loose};
}

Spelled Speller::range(const Term& /*term*/) const {
  throw std::logic_error("the target's profile has ranges, but its writer has none");
}

}  // namespace matchsmith::core::oracles::targets
