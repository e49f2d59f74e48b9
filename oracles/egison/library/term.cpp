#include "oracles/egison/library/term.hpp"

#include <algorithm>

#include "syntax/egison/printer.hpp"
#include "syntax/unicode.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::egison::oracles::library_model {
namespace {

std::string shown_in(char open, const Terms& items, char close) {
  std::string all(1, open);
  for (const Term& it : items) all += (all.size() > 1 ? ", " : "") + shown(it);
  return all + close;
}

}  // namespace

const mpz_class& Term::whole() const {
  know(exact().get_den() == 1);
  return exact().get_num();
}

long Term::between(long least, long most) const {
  know(whole() >= least && whole() <= most);
  return whole().get_si();
}

const Terms& Term::items() const {
  know(!as<List>().is_endless);
  return as<List>().items;
}

const Terms& Term::pair() const {
  know(as<Tuple>().items.size() == 2);
  return as<Tuple>().items;
}

Term Term::operator()(const Terms& arguments) const {
  if (arguments.empty()) return *this;
  const auto& function = as<Function>();
  if (arguments.size() < function.arity) {
    return {Function{function.arity - arguments.size(), [function, arguments](const Terms& rest) {
                       Terms all = arguments;
                       all.insert(all.end(), rest.begin(), rest.end());
                       return function.body(all);
                     }}};
  }
  const auto extra = arguments.begin() + static_cast<std::ptrdiff_t>(function.arity);
  return function.body({arguments.begin(), extra})({extra, arguments.end()});
}

Term number(const mpq_class& value) {
  constexpr std::size_t most_limbs = 8;
  know(mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t()) <= most_limbs);
  return {Term::Form(std::in_place_type<mpq_class>, value)};
}

Term list(Terms items) {
  know(items.size() <= longest_list);
  return {List{std::move(items)}};
}

Term tuple(Terms items) { return {Tuple{std::move(items)}}; }

Term text(Text characters) {
  know(characters.size() <= 4 * longest_list);
  return {std::move(characters)};
}

Term truth(bool value) { return {Term::Form(std::in_place_type<bool>, value)}; }
Term character(char32_t code) { return {Term::Form(std::in_place_type<char32_t>, code)}; }

Term stream(const std::function<Term(long index)>& item) {
  List first{{}, true};
  while (first.items.size() < longest_list) first.items.push_back(item(std::ssize(first.items)));
  return {std::move(first)};
}

Text decoded(std::string_view utf8) {
  Text characters;
  while (const std::optional<Decoded> next = decode_utf8(utf8)) {
    characters += next->code;
    utf8.remove_prefix(next->length);
  }
  know(utf8.empty());
  return characters;
}

std::string shown(const Term& term) {
  return visit_cases(
      term.form,
      [](const mpq_class& it) {
        return it.get_num().get_str() + (it.get_den() == 1 ? "" : " / " + it.get_den().get_str());
      },
      [](double it) { return print_float(it); }, [](char32_t it) { return print_character(it); },
      [](const Text& it) {
        std::string utf8;
        for (const char32_t code : it) append_utf8(utf8, code);
        return print_string(utf8);
      },
      [](bool it) { return std::string(it ? "True" : "False"); },
      [&](const List&) { return shown_in('[', term.items(), ']'); },
      [](const Tuple& it) { return shown_in('(', it.items, ')'); },
      [](const Tag& it) { return know(it.fields.empty()), it.name; },
      [](const OneOf<Matcher, Function> auto&) -> std::string { throw Unmodelled(); });
}

bool are_equal(const Term& left, const Term& right) {
  know(left.form.index() == right.form.index() && !left.is<double>());
  if (left.is<List>()) return std::ranges::equal(left.items(), right.items(), are_equal);
  if (left.is<Tuple>())
    return std::ranges::equal(left.as<Tuple>().items, right.as<Tuple>().items, are_equal);
  if (left.is<Tag>()) {
    return left.as<Tag>().name == right.as<Tag>().name &&
           std::ranges::equal(left.as<Tag>().fields, right.as<Tag>().fields, are_equal);
  }
  return shown(left) == shown(right);
}

int order_of(const Term& left, const Term& right) {
  if (left.is<mpq_class>()) return cmp(left.exact(), right.exact());
  if (left.is<Text>()) return left.as<Text>().compare(right.as<Text>());
  if (left.is<char32_t>())
    return static_cast<int>(left.as<char32_t>()) - static_cast<int>(right.as<char32_t>());
  const auto [one, other] = std::ranges::mismatch(left.items(), right.items(), are_equal);
  const bool has_one = one != left.items().end();
  const bool has_other = other != right.items().end();
  return has_one && has_other ? order_of(*one, *other) : int{has_one} - int{has_other};
}

}  // namespace matchsmith::egison::oracles::library_model
