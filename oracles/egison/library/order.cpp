// Comparing and sorting.
#include <algorithm>
#include <array>

#include "oracles/egison/library/term.hpp"

namespace matchsmith::egison::oracles::library_model {
namespace {

using Order = std::function<int(const Term&, const Term&)>;
constexpr std::array<std::string_view, 3> orderings{"Less", "Equal", "Greater"};

Term ordering(int order) {
  return {Tag{std::string(orderings[order < 0 ? 0 : order == 0 ? 1 : 2])}};
}

// `<` takes no lists.
int plain_order(const Term& left, const Term& right) {
  know(!left.is<List>());
  return order_of(left, right);
}

// A sort's result is open unless its comparison is an order.
Order given_by(const Term& comparison, const Terms& items) {
  Order order = [&comparison](const Term& left, const Term& right) {
    const Term answer = comparison({left, right});
    const auto* found = std::ranges::find(orderings, answer.as<Tag>().name);
    know(found != orderings.end());
    return static_cast<int>(found - orderings.begin()) - 1;
  };
  std::vector<std::ptrdiff_t> ranks;
  for (const Term& it : items)
    ranks.push_back(std::ranges::count_if(items, [&](const Term& x) { return order(x, it) < 0; }));
  for (std::size_t i = 0; i < items.size(); ++i) {
    for (std::size_t j = 0; j < items.size(); ++j)
      know(order(items[i], items[j]) == int{ranks[i] > ranks[j]} - int{ranks[i] < ranks[j]});
  }
  return order;
}

Order by_key(const Term& key) {
  return
      [&key](const Term& left, const Term& right) { return order_of(key({left}), key({right})); };
}

Terms sorted(Terms items, const Order& order) {
  std::ranges::stable_sort(items, [&](const Term& x, const Term& y) { return order(x, y) < 0; });
  return items;
}

// The last of a tie wins.
Term greatest(const Terms& items, const Order& order, int direction = 1) {
  accept(!items.empty());
  return sorted(items, [&](const Term& x, const Term& y) { return direction * order(x, y); })
      .back();
}

Term split_at(const Term& pivot, const Terms& items, const Order& order) {
  Terms parts;
  for (const int side : {-1, 0, 1}) {
    Terms own = items;
    std::erase_if(own, [&](const Term& it) { return std::clamp(order(it, pivot), -1, 1) != side; });
    parts.push_back(list(own));
  }
  return tuple(parts);
}

Terms both_of(const Term& first, const Term& second) {
  Terms all = first.items();
  all.insert(all.end(), second.items().begin(), second.items().end());
  return all;
}

// Of a tie, the first list's item comes first.
Term merged(const Term& first, const Term& second, const Order& order) {
  for (const Term* it : {&first, &second}) know(are_equal(*it, list(sorted(it->items(), order))));
  return list(sorted(both_of(first, second), order));
}

Term sorted_with_sign(const Terms& a) {
  Terms groups = a[0].items();
  int sign = 1;
  for (std::size_t i = 1; i < groups.size(); ++i) {
    for (std::size_t j = i; j > 0 && order_of(groups[j], groups[j - 1]) < 0; --j, sign = -sign)
      std::swap(groups[j], groups[j - 1]);
  }
  Term all = list({});
  for (const Term& it : groups) all = list(both_of(all, it));
  return tuple({number(sign), all});
}

}  // namespace

Entries order_functions() {
  using A = const Terms&;
  return {
      {"= ==", 2, [](A a) { return truth(are_equal(a[0], a[1])); }},
      {"/=", 2, [](A a) { return truth(!are_equal(a[0], a[1])); }},
      {"<", 2, [](A a) { return truth(plain_order(a[0], a[1]) < 0); }},
      {"<=", 2, [](A a) { return truth(plain_order(a[0], a[1]) <= 0); }},
      {">", 2, [](A a) { return truth(plain_order(a[0], a[1]) > 0); }},
      {">=", 2, [](A a) { return truth(plain_order(a[0], a[1]) >= 0); }},
      {"compare", 2, [](A a) { return ordering(order_of(a[0], a[1])); }},
      {"compareC", 2, [](A a) { return ordering(order_of(list(a[0].items()), a[1])); }},
      {"min", 2, [](A a) { return greatest(a, plain_order, -1); }},
      {"max", 2, [](A a) { return greatest(a, plain_order); }},
      {"minimum", 1, [](A a) { return greatest(a[0].items(), plain_order, -1); }},
      {"maximum", 1, [](A a) { return greatest(a[0].items(), plain_order); }},
      {"min/fn", 2, [](A a) { return greatest(a[1].items(), given_by(a[0], a[1].items()), -1); }},
      {"max/fn", 2, [](A a) { return greatest(a[1].items(), given_by(a[0], a[1].items())); }},
      {"minimize", 2, [](A a) { return greatest(a[1].items(), by_key(a[0]), -1); }},
      {"maximize", 2, [](A a) { return greatest(a[1].items(), by_key(a[0])); }},
      {"splitByOrdering", 2, [](A a) { return split_at(a[0], a[1].items(), order_of); }},
      {"splitByOrdering/fn", 3,
       [](A a) { return split_at(a[1], a[2].items(), given_by(a[0], {})); }},
      {"merge", 2, [](A a) { return merged(a[0], a[1], plain_order); }},
      {"merge/fn", 3, [](A a) { return merged(a[2], a[1], given_by(a[0], both_of(a[1], a[2]))); }},
      {"sort sortStrings", 1, [](A a) { return list(sorted(a[0].items(), order_of)); }},
      {"sort/fn", 2, [](A a) { return list(sorted(a[1].items(), given_by(a[0], a[1].items()))); }},
      {"fastUnique", 1,
       [](A a) {
         Terms items = sorted(a[0].items(), order_of);
         items.erase(std::unique(items.begin(), items.end(), are_equal), items.end());
         return list(items);
       }},
      {"sortWithSign", 1, sorted_with_sign},
  };
}

}  // namespace matchsmith::egison::oracles::library_model
