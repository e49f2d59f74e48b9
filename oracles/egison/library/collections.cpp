// Lists as multisets and sets. Those whose names end in `As` take a matcher first. Without the
// suffix, the model supplies `eq`.
#include <algorithm>

#include "oracles/egison/library/term.hpp"

namespace matchsmith::egison::oracles::library_model {
namespace {

bool are_alike(const Term& matcher, const Term& left, const Term& right) {
  return matcher.as<Matcher>().are_alike(left, right);
}

auto like(const Term& matcher, const Term& wanted) {
  return [&](const Term& it) { return are_alike(matcher, wanted, it); };
}

long copies(const Term& matcher, const Term& wanted, const Terms& items) {
  return std::ranges::count_if(items, like(matcher, wanted));
}

Terms firsts(const Term& matcher, const Terms& items) {
  Terms kept;
  for (const Term& it : items) {
    if (copies(matcher, it, kept) == 0) kept.push_back(it);
  }
  return kept;
}

Terms less_one_of_each(const Term& matcher, Terms items, const Terms& taken) {
  for (const Term& it : taken) {
    const auto found = std::ranges::find_if(items, like(matcher, it));
    if (found != items.end()) items.erase(found);
  }
  return items;
}

Term with_the_new(const Term& matcher, const Terms& items, const Terms& offered) {
  Terms all = items;
  for (const Term& it : offered) {
    if (copies(matcher, it, items) == 0) all.push_back(it);
  }
  return list(all);
}

// The order is that of a breadth-first search, by the sum of the two positions.
Term equal_pairs(const Terms& a) {
  const Terms& left = a[1].items();
  const Terms& right = a[2].items();
  Terms found;
  for (std::size_t sum = 0; sum < left.size() + right.size(); ++sum) {
    for (std::size_t i = 0; i <= sum && i < left.size(); ++i) {
      if (sum - i < right.size() && are_alike(a[0], left[i], right[sum - i]))
        found.push_back(left[i]);
    }
  }
  return list(found);
}

Term pieces_between(const Terms& a) {
  const Terms& separator = a[1].items();
  const Terms& items = a[2].items();
  know(!separator.empty());
  Terms pieces;
  for (auto start = items.begin();; start += std::ssize(separator)) {
    const auto end =
        std::search(start, items.end(), separator.begin(), separator.end(),
                    [&](const Term& x, const Term& y) { return are_alike(a[0], x, y); });
    pieces.push_back(list({start, end}));
    if (end == items.end()) return list(pieces);
    start = end;
  }
}

Term runs_of(const Terms& a) {
  Terms runs;
  const Terms& items = a[0].items();
  for (auto start = items.begin(); start != items.end();) {
    const auto end =
        std::find_if(start, items.end(), [&](const Term& it) { return !are_equal(it, *start); });
    runs.push_back(tuple({*start, number(end - start)}));
    start = end;
  }
  return list(runs);
}

Term common_counts(const Terms& a) {
  Terms common;
  for (const Term& left : a[1].items()) {
    for (const Term& right : a[2].items()) {
      const long least = std::min(left.pair()[1].between(1, 99), right.pair()[1].between(1, 99));
      if (are_alike(a[0], left.pair()[0], right.pair()[0]))
        common.push_back(tuple({left.pair()[0], number(least)}));
    }
  }
  return list(common);
}

bool are_congruent(const Term& modulus, const Term& left, const Term& right) {
  return (left.whole() - right.whole()) % modulus.between(1, 99) == 0;
}

bool are_alike_maybes(const Term& inner, const Term& left, const Term& right) {
  for (const Term* it : {&left, &right})
    know(it->as<Tag>().name == (it->as<Tag>().fields.empty() ? "Nothing" : "Just"));
  return std::ranges::equal(left.as<Tag>().fields, right.as<Tag>().fields,
                            [&](const Term& x, const Term& y) { return are_alike(inner, x, y); });
}

bool are_alike_multisets(const Term& inner, const Term& left, const Term& right) {
  return left.items().size() == right.items().size() &&
         less_one_of_each(inner, left.items(), right.items()).empty();
}

bool are_alike_sets(const Term& inner, const Term& left, const Term& right) {
  const auto adds_nothing = [&](const Term& to, const Term& from) {
    return with_the_new(inner, to.items(), from.items()).items().size() == to.items().size();
  };
  return adds_nothing(left, right) && adds_nothing(right, left);
}

template <bool (*alike)(const Term& argument, const Term&, const Term&)>
Term matcher_of(const Terms& a) {
  return {Matcher{std::bind_front(alike, a[0])}};
}

}  // namespace

Entries collection_functions() {
  using A = const Terms&;
  return {
      {"eq integer bool char", 0, [](A) { return Term{Matcher{are_equal}}; }},
      {"mod", 1, matcher_of<are_congruent>},
      {"maybe", 1, matcher_of<are_alike_maybes>},
      {"multiset", 1, matcher_of<are_alike_multisets>},
      {"set", 1, matcher_of<are_alike_sets>},
      {"eqAs", 3, [](A a) { return truth(are_alike(a[0], a[1], a[2])); }},
      {"memberAs", 3, [](A a) { return truth(copies(a[0], a[1], a[2].items()) > 0); }},
      {"countAs", 3, [](A a) { return number(copies(a[0], a[1], a[2].items())); }},
      {"uniqueAs", 2, [](A a) { return list(firsts(a[0], a[1].items())); }},
      {"frequencyAs", 2,
       [](A a) {
         Terms counted = firsts(a[0], a[1].items());
         for (Term& it : counted) it = tuple({it, number(copies(a[0], it, a[1].items()))});
         return list(counted);
       }},
      {"addAs", 3, [](A a) { return with_the_new(a[0], a[2].items(), {a[1]}); }},
      {"unionAs", 3, [](A a) { return with_the_new(a[0], a[1].items(), a[2].items()); }},
      {"deleteAs", 3,
       [](A a) {
         return list(less_one_of_each(a[0], a[2].items(), Terms(a[2].items().size(), a[1])));
       }},
      {"deleteFirstAs", 3, [](A a) { return list(less_one_of_each(a[0], a[2].items(), {a[1]})); }},
      {"differenceAs", 3,
       [](A a) { return list(less_one_of_each(a[0], a[1].items(), a[2].items())); }},
      {"includeAs", 3,
       [](A a) { return truth(less_one_of_each(a[0], a[2].items(), a[1].items()).empty()); }},
      {"intersectAs", 3, equal_pairs},
      {"splitAs", 3, pieces_between},
      {"AC.intersectAs", 3, common_counts},
      {"toAssoc", 1, runs_of},
      {"fromAssoc", 1,
       [](A a) {
         Terms all;
         for (const Term& it : a[0].items()) {
           for (long left = it.pair()[1].between(-99, 99); left > 0; --left)
             all.push_back(it.pair()[0]);
         }
         return list(all);
       }},
      {"elemIndices", 2,
       [](A a) {
         Terms places;
         for (std::size_t i = 0; i < a[1].items().size(); ++i) {
           if (are_equal(a[0], a[1].items()[i])) places.push_back(number(i + 1));
         }
         return list(places);
       }},
      {"lookup", 2,
       [](A a) {
         for (const Term& it : a[1].items()) {
           if (are_equal(a[0], it.pair()[0])) return it.pair()[1];
         }
         throw Refused();
       }},
  };
}

}  // namespace matchsmith::egison::oracles::library_model
