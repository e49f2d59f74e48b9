// Tests that an input can steer, and the paths that lead through them.
//
// Most nested matches and tests examine a variable that stands for a part of the input, and stand
// where a run is sure to evaluate them. So the path to a body says what its input must be.
#include <array>
#include <bit>
#include <utility>

#include "generators/lazy/builder.hpp"

namespace matchsmith::lazy::generators {
namespace {

Heads heads_at(const Place& place, Heads all, const Facts& facts) {
  const auto found = facts.find(place);
  return found == facts.end() ? all : found->second;
}

bool has_test(const Type& type) {
  constexpr std::array heads{"Bool", "Int", "Char", "[]", "Maybe"};
  return std::ranges::count(heads, type.head) > 0;
}

}  // namespace

std::span<const ast::Literal> literals_of(const Type& type) {
  using Number = std::int64_t;
  static const std::vector<ast::Literal> numbers{Number{0}, Number{1}, Number{2},
                                                 Number{3}, Number{4}, Number{-1}};
  static const std::vector<ast::Literal> letters{U'a', U'b', U' ', U'\n', U'\'', U'"', U'1', U'é'};
  if (type.head == "Int") return numbers;
  return type.head == "Char" ? letters : std::span<const ast::Literal>();
}

Heads Builder::heads_of(const Type& type) const {
  return first_heads(literals_of(type).size() + constructors_of(type).size());
}

bool Builder::is_open(const Type& type, const Place& place, const Facts& facts) const {
  const Types all = constructors_of(type);
  if (all.size() != 1) return !std::has_single_bit(heads_at(place, heads_of(type), facts));
  for (std::size_t i = 0; i < all[0].arguments.size(); ++i) {
    if (is_open(all[0].arguments[i], field_place(place, 0, i), facts)) return true;
  }
  return false;
}

Builder::Subjects Builder::open_variables() const {
  Subjects found;
  const std::optional<Facts> facts = solve(path_, Rigour::ByLuck);
  if (!facts) return found;
  for (const Name& it : visible()) {
    if (!it.place.empty() && is_open(it.result, it.place, *facts))
      found.push_back({it.result, it.place, it.text});
  }
  return found;
}

Builder::Subject Builder::subject() {
  const Subjects open = open_variables();
  return open.empty() || choices_.one_in(12) ? Subject{type_to_examine()} : choices_.pick(open);
}

Builder::Subject Builder::subject_of(const Type& type) {
  Subjects open = open_variables();
  std::erase_if(open, [&](const Subject& it) { return !same(it.type, type); });
  return open.empty() ? Subject{type} : choices_.pick(open);
}

// A variable often goes through a computation that gives it back, so that the match finds a thunk.
ast::Expr Builder::value_of(const Subject& subject, std::size_t depth) {
  if (subject.variable.empty()) return expr(subject.type, depth, Need::Head);
  ast::Expr plain = name(subject.variable);
  switch (choices_.weighted({10, 3, 1, 1, 1})) {
    case 0: return plain;
    case 1: return traced(plain);
    case 2: return infix("seq", {expr(type_to_examine(), depth, Need::Head), plain});
    case 3: return call("const", {plain, expr(type_to_examine(), depth, Need::Maybe)});
    default:
      return call("snd", {construct("(,)", {expr(type_to_examine(), depth, Need::Maybe), plain})});
  }
}

bool Builder::wants_test() {
  return (need_ != Need::Maybe && !open_variables().empty()) || choices_.one_in(6);
}

ast::Expr Builder::test(std::size_t depth, Condition& asked) {
  Subjects open = open_variables();
  std::erase_if(open, [](const Subject& it) { return !has_test(it.type); });
  if (open.empty() || choices_.one_in(12)) {
    asked.is_exact = false;
    return choices_.one_in(3) ? expr({"Bool"}, depth) : condition(depth / 2);
  }
  const Subject& tested = choices_.pick(open);
  for (std::size_t tries = 4;;) {
    auto [made, passing] = test_of(tested);
    const Condition own{{{tested.place, passing, heads_of(tested.type)}}};
    if (--tries > 0 && !(allows({own, true}) && allows({own, false}))) continue;
    asked.add(own);
    return std::move(made);
  }
}

// With the heads for which it holds.
std::pair<ast::Expr, Heads> Builder::test_of(const Subject& subject) {
  const Type& type = subject.type;
  ast::Expr value = value_of(subject, 0);
  const std::span<const ast::Literal> all = literals_of(type);
  if (all.empty()) {
    const bool is_bool = type.head == "Bool";
    if (!is_bool) value = call(type.head == "[]" ? "null" : "isNothing", {std::move(value)});
    const bool is_negated = choices_.one_in(3);
    return {is_negated ? call("not", {value}) : value, only(is_bool != is_negated ? 1 : 0)};
  }
  const ast::Literal bound = literal(type);
  Heads less = 0;
  Heads equal = 0;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (all[i] < bound) less |= only(i);
    if (all[i] == bound) equal |= only(i);
  }
  const std::array<std::pair<const char*, Heads>, 6> comparisons{{{"==", equal},
                                                                  {"/=", ~equal},
                                                                  {"<", less},
                                                                  {">=", ~less},
                                                                  {"<=", less | equal},
                                                                  {">", ~(less | equal)}}};
  const auto& [sign, passing] = choices_.pick(comparisons);
  return {infix(sign, {std::move(value), {bound}}), passing & heads_of(type)};
}

bool Builder::allows(const Demand& demand) const {
  Path longer = path_;
  longer.push_back(demand);
  return solve(longer, Rigour::ByLuck).has_value();
}

void Builder::follow(Demand demand) {
  const bool is_exact = demand.condition.is_exact;
  path_.push_back(std::move(demand));
  if (!is_exact || !solve(path_, Rigour::ByItsTests)) lower(Need::Maybe);
}

void Builder::follow(const Row& row) {
  for (const Path& rejection : row.rejections) {
    const Level level(*this);
    path_.insert(path_.end(), rejection.begin(), rejection.end());
    aim();
  }
  follow({row.condition, true});
  if (!row.deferred.tests.empty() && allows({row.deferred, true}))
    path_.push_back({row.deferred, true});
}

void Builder::avoid(const Conditions& taken) {
  for (const Condition& it : taken) path_.push_back({it, false});
}

// A doubt is sometimes ignored, so that there are also matches that nothing may force.
void Builder::lower(Need need) {
  if (need < need_ && (need != Need::Maybe || !choices_.one_in(10))) need_ = need;
}

Builder::Need Builder::need_of_parts() const {
  return need_ == Need::Whole ? Need::Whole : Need::Maybe;
}

// One input serves as many paths as agree with each other.
void Builder::aim() {
  const std::size_t turn = choices_.below(6);
  const auto serves = [&](Aim& it, Rigour rigour) {
    std::optional<Facts> facts = solve(path_, rigour, it.facts, turn);
    if (!facts) return false;
    it.facts = std::move(*facts);
    for (const Name& known : names_) it.named.insert(known.place);
    return true;
  };
  for (const Rigour rigour : {Rigour::ByItsTests, Rigour::ByLuck}) {
    if (std::ranges::any_of(aims_, [&](Aim& it) { return serves(it, rigour); })) return;
    if (Aim fresh; serves(fresh, rigour)) return aims_.push_back(std::move(fresh));
  }
}

ast::Expr Builder::aimed_at(const Type& type, std::size_t depth) {
  ast::Expr body = expr(type, depth);
  aim();
  return body;
}

}  // namespace matchsmith::lazy::generators
