#include "optimized/lazy/plan.hpp"

#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy::optimized {
namespace {

std::optional<Tag> bare_tag(const Term& value) {
  const auto* it = std::get_if<Construct>(&value.form);
  return it != nullptr && it->fields.empty() ? std::optional(it->tag) : std::nullopt;
}

class Lowering {
 public:
  Lowering(const std::unordered_map<Var, Tag>& constants, EqualGuards guards)
      : constants_(constants), guards_(guards) {}

  Plan run(const Matching& whole) {
    for (std::size_t i = 0, arity = arity_of(whole); i < arity; ++i)
      plan_.subjects.push_back(plan_.places.add(place::Parameter{i}));
    const bool is_case = plan_.subjects.empty() && std::holds_alternative<Supply>(whole.form);
    plan_.root = lower(&whole, {plan_.subjects.rbegin(), plan_.subjects.rend()});
    if (is_case && plan_.places.size() > 0 && !has_folded_) plan_.subjects = {Place{0}};
    return std::move(plan_);
  }

 private:
  // The next argument is at the back.
  Branch lower(const Matching* rest, std::vector<Place> arguments) {
    ensure_stack();
    Branch branch;
    while (rest != nullptr) {
      const Matching& now = *rest;
      rest = visit_cases(
          now.form, [](const Fail&) -> const Matching* { return nullptr; },
          [&](const Return& it) -> const Matching* {
            branch.body = plan_.bodies.add({&it, {arguments.rbegin(), arguments.rend()}});
            return nullptr;
          },
          [&](const Match& it) {
            add_tests(it.pattern, arguments.back(), branch);
            arguments.pop_back();
            return it.rest.get();
          },
          [&](const Supply& it) { return supply(it, arguments, branch); },
          [&](const Where& it) {
            plan_.locals.push_back(&it.bindings);
            branch.steps.emplace_back(Allocate{&it.bindings});
            return it.rest.get();
          },
          [&](const Alternative&) -> const Matching* {
            const Matching* other = &now;
            for (; const auto* it = std::get_if<Alternative>(&other->form);
                 other = it->second.get())
              branch.branches.push_back(lower(it->first.get(), arguments));
            branch.branches.push_back(lower(other, arguments));
            return nullptr;
          });
    }
    plan_.size += branch.steps.size() + 1;
    return branch;
  }

  // Gives what is left of the matching, or null if it has failed.
  const Matching* supply(const Supply& it, std::vector<Place>& arguments, Branch& branch) {
    const Term& value = *it.argument;
    const auto* match = std::get_if<Match>(&it.rest->form);
    const auto* pattern =
        match != nullptr ? std::get_if<ConstructorPattern>(&match->pattern.form) : nullptr;
    if (const std::optional<Tag> known = known_tag(value); known && pattern != nullptr) {
      has_folded_ = has_folded_ || plan_.places.size() == 0;
      if (std::holds_alternative<Primitive>(value.form))
        branch.steps.emplace_back(Evaluate{computed(value)});
      if (known == pattern->tag) return match->rest.get();
      drop(*match->rest);
      return nullptr;
    }
    if (const auto* name = std::get_if<Var>(&value.form)) {
      arguments.push_back(named(*name));
    } else {
      arguments.push_back(computed(value));
      branch.steps.emplace_back(pattern != nullptr ? Action(Evaluate{arguments.back()})
                                                   : Suspend{arguments.back()});
    }
    return it.rest.get();
  }

  void drop(const Matching& rest) {
    ensure_stack();
    visit_cases(
        rest.form, [](const Fail&) {},
        [&](const Return& it) { plan_.dropped.push_back(it.origin); },
        [&](const OneOf<Match, Supply, Where> auto& it) { drop(*it.rest); },
        [&](const Alternative& it) { drop(*it.first), drop(*it.second); });
  }

  // What a guard gives if it gives anything: `otherwise`, and the `seq` of a strict pattern.
  [[nodiscard]] std::optional<Tag> known_tag(const Term& value) const {
    if (const auto* name = std::get_if<Var>(&value.form)) {
      const auto found = constants_.find(*name);
      return found == constants_.end() ? std::nullopt : std::optional(found->second);
    }
    const auto* call = std::get_if<Primitive>(&value.form);
    return bare_tag(call != nullptr && call->operation == Operation::Seq ? *call->arguments[1]
                                                                         : value);
  }

  Place named(Var name) {
    if (const auto bound = plan_.variables.find(name); bound != plan_.variables.end())
      return bound->second;
    const auto [found, is_new] = outside_.try_emplace(name);
    if (is_new) found->second = plan_.places.add(place::Named{name});
    return found->second;
  }

  Place computed(const Term& value) {
    const Place own = plan_.places.add(place::Computed{&value});
    if (guards_ == EqualGuards::Repeat) return own;
    std::vector<std::int64_t> key;
    add_key(value, key);
    return by_key_.try_emplace(std::move(key), own).first->second;
  }

  // Equal keys are those of the same calls on the same places.
  void add_key(const Term& value, std::vector<std::int64_t>& key) {
    ensure_stack();
    key.push_back(static_cast<std::int64_t>(value.form.index()));
    const auto add_all = [&](const std::vector<TermPtr>& parts) {
      for (const TermPtr& part : parts) add_key(*part, key);
    };
    visit_cases(
        value.form, [&](Var it) { key.push_back(number_of(named(it))); },
        [&](const Apply& it) {
          add_all({it.function, it.argument});
        },
        [&](const Construct& it) {
          key.push_back(static_cast<std::int64_t>(it.tag.index()));
          key.push_back(
              std::visit([](auto code) { return static_cast<std::int64_t>(code); }, it.tag));
          add_all(it.fields);
        },
        [&](const Primitive& it) {
          key.push_back(number_of(it.operation));
          add_all(it.arguments);
        },
        [&](const OneOf<Abstraction, Let> auto&) { key.push_back(plan_.places.size()); });
  }

  void add_tests(const Pattern& pattern, Place place, Branch& branch) {
    ensure_stack();
    if (const auto* name = std::get_if<Var>(&pattern.form))
      return void(plan_.variables[*name] = place);
    const auto& it = std::get<ConstructorPattern>(pattern.form);
    branch.steps.emplace_back(Test{place, it.tag});
    if (it.fields.empty()) return;
    const auto [first, is_new] =
        plan_.fields.try_emplace({place, it.tag}, Place{plan_.places.size()});
    for (std::size_t i = 0; is_new && i < it.fields.size(); ++i)
      plan_.places.add(place::Field{place});
    std::uint32_t next = number_of(first->second);
    for (const Pattern& field : it.fields) add_tests(field, Place{next++}, branch);
  }

  const std::unordered_map<Var, Tag>& constants_;
  EqualGuards guards_;
  Plan plan_;
  std::unordered_map<Var, Place> outside_;
  std::map<std::vector<std::int64_t>, Place> by_key_;
  bool has_folded_ = false;  // the scrutinee, which then has no place
};

}  // namespace

Planner::Planner(const Program& program, EqualGuards guards) : guards_(guards) {
  for (const Binding& it : program.globals) {
    if (const std::optional<Tag> tag = bare_tag(*it.value)) constants_[it.name] = *tag;
  }
}

Plan Planner::plan(const Matching& matching) const {
  return Lowering(constants_, guards_).run(matching);
}

Hash hash_of(const Tag& tag) {
  return std::visit([](auto code) { return Hash(code); }, tag);
}

Hash hash_of(const Action& action) {
  return visit_cases(
      action, [](OneOf<Suspend, Evaluate> auto it) { return Hash(it.place); },
      [](Allocate it) { return Hash(std::hash<const Bindings*>()(it.bindings)); });
}

}  // namespace matchsmith::lazy::optimized
