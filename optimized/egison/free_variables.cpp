#include "optimized/egison/free_variables.hpp"

#include <algorithm>

#include "syntax/limits.hpp"

namespace matchsmith::egison::optimized {

// Adds the variables of a part that lies within `opened` frames of its own.
struct FreeVariables::Walk {
  FreeVariables& free;
  Places& places;
  std::uint32_t opened = 0;

  [[nodiscard]] Walk inside() const { return {free, places, opened + 1}; }
  template <class... Parts>
  void all(const Parts&... parts) const {
    ((*this)(parts), ...);
  }
  template <class Part>
  void operator()(const std::vector<Part>& parts) const {
    for (const Part& part : parts) (*this)(part);
  }
  void operator()(const code::Local& it) const {
    if (it.depth >= opened) places.push_back({it.depth - opened, it.slot});
  }
  void operator()(const Code* code) const {
    if (code == nullptr) return;
    const bool is_leaf = std::holds_alternative<code::Local>(code->form) ||
                         std::holds_alternative<code::Global>(code->form) ||
                         std::holds_alternative<code::Constant>(code->form);
    is_leaf ? all(*code) : all(free.of(*code));
  }
  void operator()(const Code& code) const { std::visit(*this, code.form); }

  void operator()(const OneOf<code::Constant, code::Global, code::Unbound> auto& /*it*/) const {}
  void operator()(const code::PatternVariable& it) const { all(it.place, it.if_unbound); }
  void operator()(const OneOf<code::Tuple, code::List> auto& it) const { all(it.items); }
  void operator()(const code::Cons& it) const { all(it.head, it.tail); }
  void operator()(const code::Hash& it) const { all(it.keys, it.values); }
  void operator()(const code::Indexed& it) const {
    for (const auto& meaning : it.meanings) all(meaning.code);
    for (const auto& subscript : it.subscripts) all(subscript.value, subscript.bounds);
  }
  void operator()(const code::Apply& it) const { all(it.function, it.arguments); }
  void operator()(const code::Operate& it) const { all(it.left, it.right); }
  void operator()(const code::Length& it) const { all(it.list); }
  void operator()(const code::If& it) const { all(it.condition, it.then, it.otherwise); }
  void operator()(const code::Lambda& it) const {
    inside().all(it.locals, it.body);
    // Its table of results is found by the frame's address, which no other frame may take.
    if (it.kind == ast::expr::Lambda::Kind::Memoized) all(code::Local{0, 0});
  }
  void operator()(const code::Let& it) const { inside().all(it.values, it.body); }
  void operator()(const code::Project& it) const { all(code::Local{0, it.slot}); }
  void operator()(const code::PatternFunction& it) const { inside().all(*it.body.entry); }
  void operator()(const code::Match& it) const { all(it.target, it.matcher, it.clauses); }
  void operator()(const code::Match::Clause& it) const { inside().all(*it.pattern.entry, it.body); }
  void operator()(const code::Matcher& it) const {
    for (const code::Matcher::Clause& clause : it.clauses) {
      all(clause.next_matchers);
      for (const code::Matcher::DataClause& data : clause.clauses) inside().all(data.body);
    }
  }

  void operator()(const Step& step) const {
    using namespace step;
    ensure_stack();
    visit_cases(
        step.form, [&](const OneOf<Bind, Argument> auto& it) { all(it.indices); },
        [&](const Equal& it) { all(it.value); }, [&](const Test& it) { all(it.predicate); },
        [&](const Construct& it) { all(it.named); }, [&](const Call& it) { all(it.function); },
        [&](const Let& it) { inside().all(it.values); },
        [&](const Loop& it) { all(it.start, it.ends); },
        [](const OneOf<Any, Both, Either, Absent, Components, Return, Again, Sequence, Stage,
                       SetAside, Forall> auto&) {});
    for (const Step* part : step.parts) all(*part);
  }
};

template <class Part>
const Places& FreeVariables::remembered(const Part& part) {
  if (const auto known = known_.find(&part); known != known_.end()) return known->second;
  ensure_stack();
  Places places;
  Walk{*this, places}(part);
  const auto key = [](code::Local it) { return std::pair(it.depth, it.slot); };
  std::ranges::sort(places, {}, key);
  places.erase(
      std::unique(places.begin(), places.end(),
                  [&](code::Local one, code::Local other) { return key(one) == key(other); }),
      places.end());
  return known_.emplace(&part, std::move(places)).first->second;
}

const Places& FreeVariables::of(const Code& code) { return remembered(code); }
const Places& FreeVariables::of(const code::Lambda& lambda) { return remembered(lambda); }
const Places& FreeVariables::of(const code::Matcher& matcher) { return remembered(matcher); }
const Places& FreeVariables::of(const code::PatternFunction& function) {
  return remembered(function);
}
const Places& FreeVariables::of(const code::Match::Clause& clause) { return remembered(clause); }

}  // namespace matchsmith::egison::optimized
