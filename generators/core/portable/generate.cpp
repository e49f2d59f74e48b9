#include "generators/core/portable/generate.hpp"

#include <algorithm>
#include <utility>

#include "generators/core/portable/terms.hpp"

namespace matchsmith::core::portable {
namespace {

Features some_of(Choices& choices, Features features) {
  for (const Feature feature : all_features()) {
    if (features.has(feature) && !choices.percent(75)) features = features.without({feature});
  }
  return features;
}

class MatchMaker {
 public:
  MatchMaker(Choices& choices, const Profile& profile)
      : choices_(choices),
        features_(some_of(choices, profile.features)),
        size_(std::max<std::size_t>(profile.size, 2)),
        match_{profile.host.value()} {}

  Match make() {
    std::vector<Term> patterns =
        features_.has(Feature::WideSwitches) && choices_.percent(50) ? wide_switch() : matrix();
    if (patterns.empty() || choices_.percent(50)) patterns.push_back({match_.subject, Anything{}});
    const bool shows_names = choices_.percent(55);
    // Compilers merge equal bodies.
    const std::size_t labels = choices_.percent(35) ? choices_.between(2, 4) : 0;
    std::size_t wide_ranges = choices_.percent(30) ? 3 : 0;
    for (Term& pattern : patterns) {
      Row row{std::move(pattern)};
      // Such a host spells a range of characters out, and takes minutes over three wide ones.
      if (!match_.host.integer_ranges) narrow_ranges(row.pattern, wide_ranges);
      const bool is_guarded = features_.has(Feature::When) && choices_.percent(25);
      const std::size_t wanted = (shows_names ? choices_.below(4) : 0) + (is_guarded ? 2 : 0);
      const std::vector<Term> names = terms_.add_names(row.pattern, wanted);
      if (is_guarded) row.guard = guard_on(names);
      if (shows_names) row.shown = names;
      row.label =
          static_cast<std::int64_t>(1 + (labels > 0 ? choices_.below(labels) : match_.rows.size()));
      match_.rows.push_back(std::move(row));
    }
    add_inputs();
    match_.give_names();
    return std::move(match_);
  }

 private:
  // Leaves at most one wide range in the pattern, while any of the `allowance` is left.
  void narrow_ranges(Term& pattern, std::size_t& allowance) const {
    constexpr std::int64_t narrow = 5;
    bool may_stay = allowance > 0;
    for (std::vector pending{&pattern}; !pending.empty();) {
      Term& term = *pending.back();
      pending.pop_back();
      for (Term& part : term.parts) pending.push_back(&part);
      auto* range = std::get_if<Range>(&term.form);
      if (range == nullptr) continue;
      const std::int64_t high = range->high.value_or(match_.bounds(term.type).high);
      if (high - range->low.value_or(0) <= narrow) continue;
      if (std::exchange(may_stay, false)) {
        --allowance;
      } else {
        range->low = high - narrow;
      }
    }
  }

  std::vector<Term> wide_switch() {
    match_.subject = vocabulary_.switched_type();
    std::vector<Term> heads = terms_.heads(match_.subject);
    if (choices_.percent(40)) choices_.shuffle(heads);
    std::vector<Term> rows;
    for (Term& head : heads) {
      if (choices_.percent(10)) head = terms_.pattern(match_.subject, 1);
      if (!features_.has(Feature::Or) || rows.empty() || !choices_.percent(15)) {
        rows.push_back(std::move(head));
      } else {
        rows.back() = {match_.subject, Either{}, {rows.back(), head}};
      }
    }
    return rows;
  }

  // Random rows are seldom exhaustive, so some matrices start from a partition of the type.
  std::vector<Term> matrix() {
    const std::size_t depth = choices_.between(1, 2);
    match_.subject =
        choices_.percent(55) ? vocabulary_.tuple(depth) : vocabulary_.any_type(depth + 1);
    std::vector<Term> rows;
    std::size_t more = choices_.between(2, size_);
    if (choices_.percent(35)) {
      rows = terms_.partition(match_.subject, more);
      choices_.shuffle(rows);
      if (choices_.percent(25)) rows.pop_back();
      for (Term& row : rows) {
        if (choices_.percent(10)) row = terms_.variation(row);
      }
      more = choices_.below(3);
    }
    for (; more > 0; --more) {
      Term row = !rows.empty() && choices_.percent(40) ? terms_.variation(choices_.pick(rows))
                                                       : terms_.pattern(match_.subject, 3);
      const auto place = static_cast<std::ptrdiff_t>(choices_.below(rows.size() + 1));
      rows.insert(rows.begin() + place, std::move(row));
    }
    return rows;
  }

  std::vector<Check> guard_on(const std::vector<Term>& names) {
    std::vector<Check> guard;
    for (const Term& name : names) {
      if (!guard.empty() && !choices_.percent(25)) break;
      if (match_[name.type].sort == Sort::Bool) guard.push_back({"", {name}});
      if (!match_[name.type].is_ordered() || !features_.has(Feature::Arithmetic)) continue;
      Term other = choices_.pick(names);
      if (other.type != name.type || other == name)
        other = {name.type, vocabulary_.literal_or_neighbour(name.type)};
      guard.push_back({choices_.pick(std::array{"<", "<=", ">", ">="}), {name, other}});
    }
    return guard;
  }

  void add_inputs() {
    const auto add = [&](const Term& value) {
      if (std::ranges::count(match_.inputs, value) == 0) match_.inputs.push_back(value);
    };
    for (const Row& row : match_.rows) {
      for (std::size_t left = row.guard.empty() ? 2 : 4; left > 0; --left) {
        const Term value = terms_.instance(row.pattern);
        add(value);
        if (left == 1) add(terms_.near_miss(value));
      }
    }
    // Tables and range checks are most likely to slip far from every literal.
    for (const bool is_high : {false, true}) {
      for (const Row& row : {match_.rows.front(), choices_.pick(match_.rows)})
        add(terms_.at_end(terms_.instance(row.pattern), is_high));
    }
    for (int left = 4; left > 0; --left) add(terms_.instance({match_.subject, Anything{}}, 3));
  }

  Choices& choices_;
  Features features_;
  std::size_t size_;
  Match match_;
  Vocabulary vocabulary_{choices_, features_, match_};
  Terms terms_{choices_, features_, match_, vocabulary_};
};

}  // namespace

Match random_match(Choices& choices, const Profile& profile) {
  return MatchMaker(choices, profile).make();
}

}  // namespace matchsmith::core::portable
