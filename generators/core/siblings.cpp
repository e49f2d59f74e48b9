#include "generators/core/siblings.hpp"

#include <algorithm>
#include <array>

#include "generators/core/moves.hpp"
#include "generators/core/rewrite.hpp"

namespace matchsmith::core::generators {
namespace {

constexpr std::size_t most_other_values = 12;

// The literals that reduction ends on, for each kind.
using Plainest = std::array<Literal, 3>;
std::array<Plainest, 3> plainest_literals() {
  return {Plainest{std::int64_t{0}, std::int64_t{1}, std::int64_t{2}},
          Plainest{Character{'a'}, Character{'b'}, Character{'c'}},
          Plainest{std::string(), std::string("a"), std::string("b")}};
}

// Nothing if some literal of that kind is not plain, since the failure may then depend on it.
std::optional<Program> with_kind_changed(const Program& program, const Plainest& from,
                                         const Plainest& to) {
  bool is_tested = false;
  bool is_plain = true;
  const auto changed = [&](const Constant& it) {
    const auto* const place = std::ranges::find(from, it.value);
    if (place != from.end()) return Constant{to.at(static_cast<std::size_t>(place - from.begin()))};
    is_plain = is_plain && it.value.index() != from.front().index();
    return it;
  };
  const ExprMap in_expr = [&](const ExprPtr& it) {
    return is<Constant>(*it) ? make_expr(changed(*as<Constant>(*it))) : it;
  };
  const PatternMap in_pattern = [&](const PatternPtr& it) {
    is_plain = is_plain && !is<Range>(*it);
    if (!is<Constant>(*it)) return it;
    is_tested = is_tested || as<Constant>(*it)->value.index() == from.front().index();
    return make_pattern(changed(*as<Constant>(*it)));
  };
  Program other = generators::rewritten(program, {in_expr, in_pattern});
  return is_tested && is_plain ? std::optional(std::move(other)) : std::nullopt;
}

std::vector<ExprPtr> values_near(const ExprPtr& value, const std::vector<ExprPtr>& constants) {
  std::vector<ExprPtr> near;
  if (const auto* built = as<Construct>(*value); built != nullptr && !built->fields.empty()) {
    for (std::size_t i = 1; i < built->fields.size(); ++i) {
      Construct swapped = *built;
      std::swap(swapped.fields.front(), swapped.fields[i]);
      near.push_back(make_expr(swapped));
    }
    return near;
  }
  if (const auto* constant = as<Constant>(*value)) {
    for (const Plainest& kind : plainest_literals()) {
      for (const Literal& it : kind) {
        if (it.index() == constant->value.index()) near.push_back(make_expr(Constant{it}));
      }
    }
  }
  if (is<Constant>(*value) || is<Construct>(*value))
    near.insert(near.end(), constants.begin(), constants.end());
  return near;
}

// Reduction leaves the value in an input, or puts it in the place of the scrutinee.
std::vector<ExprPtr> parts_of_values(const Program& program) {
  std::vector<ExprPtr> parts;
  const ExprVisitor add = [&](const ExprPtr& part) { parts.push_back(part); };
  for_each_expr(program, [&](const ExprPtr& expr) {
    if (const auto* it = as<Case>(*expr)) for_each_expr(it->scrutinee, add);
    if (const auto* it = as<Match>(*expr)) for_each_expr(it->scrutinee, add);
  });
  for (const ExprPtr& input : program.inputs) for_each_expr(input, add);
  return parts;
}

}  // namespace

std::vector<Program> siblings_of(const Program& program) {
  std::vector<Program> siblings;
  const std::vector<ExprPtr> constants = constants_of(program);
  for (const ExprPtr& part : parts_of_values(program)) {
    for (const ExprPtr& other : values_near(part, constants)) {
      const ExprMap replace = [&](const ExprPtr& it) {
        return it.get() == part.get() ? other : map_children(it, replace);
      };
      if (other != part && siblings.size() < most_other_values)
        siblings.push_back(map_children(program, replace));
    }
  }
  const std::array<Plainest, 3> kinds = plainest_literals();
  for (const Plainest& from : kinds) {
    for (const Plainest& to : kinds) {
      std::optional<Program> other = with_kind_changed(program, from, to);
      if (other && &from != &to) siblings.push_back(std::move(*other));
    }
  }
  return siblings;
}

}  // namespace matchsmith::core::generators
