// Functions, Booleans and lists.
#include <algorithm>
#include <numeric>

#include "oracles/egison/library/term.hpp"

namespace matchsmith::egison::oracles::library_model {
namespace {

constexpr long any_count = 1'000;

Term slice(const Terms& items, long from, long to) {
  const auto at = [&](long index) { return items.begin() + std::min(index, std::ssize(items)); };
  return list({at(from), at(to)});
}

Term cut(const Terms& items, long count) {
  return tuple({slice(items, 0, count), slice(items, count, any_count)});
}

// A negative count never runs out.
long count_in(const Term& term) {
  const long count = term.between(-any_count, any_count);
  return count < 0 ? any_count : count;
}

const Terms& not_empty(const Term& term) {
  accept(!term.items().empty());
  return term.items();
}

long length_while(const Term& test, const Term& all) {
  const Terms& items = all.items();
  return std::ranges::find_if_not(items, [&](const Term& it) { return test.holds_of(it); }) -
         items.begin();
}

Term those(const Term& test, const Term& all, bool wanted) {
  Terms kept = all.items();
  std::erase_if(kept, [&](const Term& it) { return test.holds_of(it) != wanted; });
  return list(kept);
}

// The first items of the lists, then their second items, until one ends.
Term zipped(const Terms& lists, const std::function<Term(Terms)>& combine) {
  Terms results;
  for (std::size_t i = 0;; ++i) {
    Terms row;
    for (const Term& it : lists) {
      if (i < it.items().size()) row.push_back(it.items()[i]);
    }
    if (row.size() < lists.size()) return list(results);
    results.push_back(combine(row));
  }
}
Term mapped(const Terms& a) { return zipped({a.begin() + 1, a.end()}, a[0]); }
Term tupled(const Terms& a) { return zipped(a, tuple); }

Terms running(const Term& function, const Term& start, const Terms& items) {
  Terms totals{start};
  for (const Term& it : items) totals.push_back(function({totals.back(), it}));
  return totals;
}

Term joined(const Terms& lists, const Terms& between = {}) {
  Terms all;
  for (const Term& it : lists) {
    if (&it != lists.data()) all.insert(all.end(), between.begin(), between.end());
    all.insert(all.end(), it.items().begin(), it.items().end());
  }
  return list(all);
}

Term take(const Terms& a) {
  const auto& from = a[1].as<List>();
  know(!from.is_endless || count_in(a[0]) <= std::ssize(from.items));
  return slice(from.items, 0, count_in(a[0]));
}

Term first_cycle(const Terms& a) {
  const Terms& items = a[0].items();
  for (long end = 1; end < std::ssize(items); ++end) {
    for (long start = 0; start < end; ++start) {
      if (are_equal(slice(items, start, end), slice(items, end, 2 * end - start)))
        return tuple({slice(items, 0, start), slice(items, start, end)});
    }
  }
  throw Refused();
}

Term squared_repeatedly(const Term& function, const Term& base, long count) {
  accept(count > 0);
  if (count == 1) return base;
  const Term half = squared_repeatedly(function, base, count / 2);
  const Term twice = function({half, half});
  return count % 2 == 0 ? twice : function({twice, base});
}

Term interspersed(const Terms& a) {
  Terms singles;
  for (const Term& it : a[1].items()) singles.push_back(list({it}));
  return joined(singles, {a[0]});
}

}  // namespace

Entries list_functions() {
  using A = const Terms&;
  return {
      {"id", 1, [](A a) { return a[0]; }},
      {"fst", 1, [](A a) { return a[0].pair()[0]; }},
      {"snd", 1, [](A a) { return a[0].pair()[1]; }},
      {"flip swapped'", 3,
       [](A a) {
         return a[0]({a[2], a[1]});
       }},
      {"curry", 3,
       [](A a) {
         return a[0]({tuple({a[1], a[2]})});
       }},
      {"uncurry", 2, [](A a) { return a[0](a[1].pair()); }},
      {"compose", 3, [](A a) { return a[1]({a[0]({a[2]})}); }},
      {"not", 1, [](A a) { return truth(!a[0].as<bool>()); }},
      {"&&", 2, [](A a) { return truth(a[0].as<bool>() && a[1].as<bool>()); }},
      {"||", 2, [](A a) { return truth(a[0].as<bool>() || a[1].as<bool>()); }},
      {"assert", 2, [](A a) { return accept(a[1].as<bool>()), truth(true); }},
      {"assertEqual", 3, [](A a) { return accept(are_equal(a[1], a[2])), truth(true); }},
      {"isInteger", 1,
       [](A a) { return truth(a[0].is<mpq_class>() && a[0].exact().get_den() == 1); }},
      {"isRational isScalar", 1, [](A a) { return truth(a[0].is<mpq_class>()); }},
      {"isFloat", 1, [](A a) { return truth(a[0].is<double>()); }},
      {"isChar", 1, [](A a) { return truth(a[0].is<char32_t>()); }},
      {"isString", 1, [](A a) { return truth(a[0].is<Text>()); }},
      {"isBool", 1, [](A a) { return truth(a[0].is<bool>()); }},
      {"isCollection", 1, [](A a) { return truth(a[0].is<List>()); }},
      {"isHash isTensor isSymbol", 1, [](A) { return truth(false); }},
      {"::", 2,
       [](A a) {
         return joined({list({a[0]}), a[1]});
       }},
      {"++", 2, [](A a) { return joined(a); }},
      {"isEmpty", 1, [](A a) { return truth(a[0].items().empty()); }},
      {"length", 1, [](A a) { return number(a[0].items().size()); }},
      {"head", 1, [](A a) { return not_empty(a[0]).front(); }},
      {"last", 1, [](A a) { return not_empty(a[0]).back(); }},
      {"tail", 1, [](A a) { return slice(not_empty(a[0]), 1, any_count); }},
      {"init", 1, [](A a) { return slice(a[0].items(), 0, std::ssize(not_empty(a[0])) - 1); }},
      {"uncons", 1,
       [](A a) {
         return tuple({not_empty(a[0]).front(), slice(a[0].items(), 1, any_count)});
       }},
      {"unsnoc", 1,
       [](A a) {
         const Terms& items = not_empty(a[0]);
         return tuple({slice(items, 0, std::ssize(items) - 1), items.back()});
       }},
      {"nth", 2,
       [](A a) {
         const long place = count_in(a[0]);
         accept(place > 0 && place <= std::ssize(a[1].items()));
         return a[1].items()[static_cast<std::size_t>(place - 1)];
       }},
      {"take", 2, take},
      {"drop", 2, [](A a) { return slice(a[1].items(), count_in(a[0]), any_count); }},
      {"splitAt", 2, [](A a) { return cut(a[1].items(), count_in(a[0])); }},
      {"takeAndDrop", 2,
       [](A a) {
         accept(count_in(a[0]) <= std::ssize(a[1].items()));
         return cut(a[1].items(), count_in(a[0]));
       }},
      {"takeWhile", 2, [](A a) { return slice(a[1].items(), 0, length_while(a[0], a[1])); }},
      {"takeWhileBy", 2, [](A a) { return slice(a[1].items(), 0, length_while(a[0], a[1]) + 1); }},
      {"dropWhile", 2,
       [](A a) { return slice(a[1].items(), length_while(a[0], a[1]), any_count); }},
      {"span", 2, [](A a) { return cut(a[1].items(), length_while(a[0], a[1])); }},
      {"map", 2, mapped},
      {"map2", 3, mapped},
      {"map3", 4, mapped},
      {"map4", 5, mapped},
      {"zip", 2, tupled},
      {"zip3", 3, tupled},
      {"zip4", 4, tupled},
      {"filter", 2, [](A a) { return those(a[0], a[1], true); }},
      {"partition", 2,
       [](A a) {
         return tuple({those(a[0], a[1], true), those(a[0], a[1], false)});
       }},
      {"all", 2, [](A a) { return truth(those(a[0], a[1], false).items().empty()); }},
      {"any", 2, [](A a) { return truth(!those(a[0], a[1], true).items().empty()); }},
      {"foldr", 3,
       [](A a) {
         return std::accumulate(a[2].items().rbegin(), a[2].items().rend(), a[1],
                                [&](const Term& rest, const Term& it) {
                                  return a[0]({it, rest});
                                });
       }},
      {"foldl", 3, [](A a) { return running(a[0], a[1], a[2].items()).back(); }},
      {"scanl", 3, [](A a) { return list(running(a[0], a[1], a[2].items())); }},
      {"foldl1 reduce", 2,
       [](A a) {
         const Terms& items = not_empty(a[1]);
         return running(a[0], items.front(), {items.begin() + 1, items.end()}).back();
       }},
      {"repeatedSquaring", 3,
       [](A a) { return squared_repeatedly(a[0], a[1], a[2].between(-9, 99)); }},
      {"iterate", 2,
       [](A a) {
         Term next = a[1];
         return stream([&](long) { return std::exchange(next, a[0]({next})); });
       }},
      {"repeat", 1,
       [](A a) {
         const Terms& items = a[0].items();
         know(!items.empty());
         return stream([&](long i) { return items[static_cast<std::size_t>(i) % items.size()]; });
       }},
      {"repeat1", 1, [](A a) { return stream([&](long) { return a[0]; }); }},
      {"concat", 1, [](A a) { return joined(a[0].items()); }},
      {"reverse", 1,
       [](A a) {
         return list({a[0].items().rbegin(), a[0].items().rend()});
       }},
      {"intersperse", 2, interspersed},
      {"intercalate", 2, [](A a) { return joined(a[1].items(), a[0].items()); }},
      {"findCycle", 1, first_cycle},
  };
}

}  // namespace matchsmith::egison::oracles::library_model
