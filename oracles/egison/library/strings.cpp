// Characters and strings.
#include <algorithm>

#include "oracles/egison/library/regex.hpp"

namespace matchsmith::egison::oracles::library_model {
namespace {

constexpr std::u32string_view small_letters = U"abcdefghijklmnopqrstuvwxyz";
constexpr std::u32string_view capitals = U"ABCDEFGHIJKLMNOPQRSTUVWXYZ";

bool is_a_letter(char32_t code) {
  return small_letters.find(code) != Text::npos || capitals.find(code) != Text::npos;
}

Term recased(const Term& letter, std::u32string_view from, std::u32string_view to) {
  const std::size_t place = from.find(letter.as<char32_t>());
  return place == Text::npos ? letter : character(to[place]);
}

const Text& some_text(const Term& term) {
  accept(!term.as<Text>().empty());
  return term.as<Text>();
}

Terms parts_between(const Term& separator, const Term& whole) {
  const Text& all = whole.as<Text>();
  Terms parts;
  for (std::size_t start = 0;;) {
    const std::size_t end = all.find(some_text(separator), start);
    parts.push_back(text(all.substr(start, end - start)));
    if (end == Text::npos) return parts;
    start = end + separator.as<Text>().size();
  }
}

Term glued(const Terms& texts, const Text& between = {}) {
  Text all;
  for (const Term& it : texts) all += (&it == texts.data() ? Text() : between) + it.as<Text>();
  return text(all);
}

Term searched(const Terms& a, bool wants_groups) {
  const std::optional<Found> found = first_match(a[0].as<Text>(), a[1].as<Text>());
  if (!found) return list({});
  Terms groups;
  know(!wants_groups || found->groups.has_value());
  for (const Text& it : found->groups.value_or(std::vector<Text>())) groups.push_back(text(it));
  return list({tuple({text(found->before), wants_groups ? list(groups) : text(found->matched),
                      text(found->after)})});
}

}  // namespace

Entries string_functions() {
  using A = const Terms&;
  return {
      {"pack", 1,
       [](A a) {
         Text all;
         for (const Term& it : a[0].items()) all += it.as<char32_t>();
         return text(all);
       }},
      {"unpack", 1,
       [](A a) {
         Terms all;
         for (const char32_t it : a[0].as<Text>()) all.push_back(character(it));
         return list(all);
       }},
      {"ctoi", 1, [](A a) { return number(std::uint32_t{a[0].as<char32_t>()}); }},
      {"itoc", 1, [](A a) { return character(static_cast<char32_t>(a[0].between(0, 0xD7FF))); }},
      {"show", 1, [](A a) { return text(decoded(shown(a[0]))); }},
      {"showTsv", 1,
       [](A a) {
         Terms items = a[0].is<Tuple>() ? a[0].as<Tuple>().items : a;
         for (Term& it : items) it = text(decoded(shown(it)));
         return glued(items, U"\t");
       }},
      {"appendString S.append", 2, [](A a) { return glued(a); }},
      {"lengthString S.length", 1, [](A a) { return number(a[0].as<Text>().size()); }},
      {"unconsString", 1,
       [](A a) {
         return tuple({character(some_text(a[0])[0]), text(a[0].as<Text>().substr(1))});
       }},
      {"splitString S.split", 2, [](A a) { return list(parts_between(a[0], a[1])); }},
      {"S.isEmpty", 1, [](A a) { return truth(a[0].as<Text>().empty()); }},
      {"S.cons", 2, [](A a) { return text(a[0].as<char32_t>() + a[1].as<Text>()); }},
      {"S.head", 1, [](A a) { return character(some_text(a[0]).front()); }},
      {"S.last", 1, [](A a) { return character(some_text(a[0]).back()); }},
      {"S.tail", 1, [](A a) { return text(some_text(a[0]).substr(1)); }},
      {"S.map", 2,
       [](A a) {
         Text all = a[1].as<Text>();
         for (char32_t& it : all) it = a[0]({character(it)}).as<char32_t>();
         return text(all);
       }},
      {"S.concat", 1, [](A a) { return glued(a[0].items()); }},
      {"S.intercalate", 2, [](A a) { return glued(a[1].items(), a[0].as<Text>()); }},
      {"S.replace", 3, [](A a) { return glued(parts_between(a[0], a[2]), a[1].as<Text>()); }},
      {"C.between", 2,
       [](A a) {
         Terms all;
         know(a[1].as<char32_t>() < U'Ā');
         for (char32_t it = a[0].as<char32_t>(); it <= a[1].as<char32_t>(); ++it)
           all.push_back(character(it));
         return list(all);
       }},
      {"C.isBetween", 3,
       [](A a) {
         const char32_t code = a[2].as<char32_t>();
         return truth(code >= a[0].as<char32_t>() && code <= a[1].as<char32_t>());
       }},
      {"isAlphabet", 1, [](A a) { return truth(is_a_letter(a[0].as<char32_t>())); }},
      {"isAlphabetString", 1,
       [](A a) { return truth(std::ranges::all_of(a[0].as<Text>(), is_a_letter)); }},
      {"upperCase", 1, [](A a) { return recased(a[0], small_letters, capitals); }},
      {"lowerCase", 1, [](A a) { return recased(a[0], capitals, small_letters); }},
      {"regex", 2, [](A a) { return searched(a, false); }},
      {"regexCg", 2, [](A a) { return searched(a, true); }},
  };
}

}  // namespace matchsmith::egison::oracles::library_model
