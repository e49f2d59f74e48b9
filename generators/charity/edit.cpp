#include "generators/charity/edit.hpp"

#include "generators/shrink.hpp"
#include "syntax/charity/printer.hpp"
#include "syntax/charity/walk.hpp"

namespace matchsmith::charity::generators {
namespace {

struct Sites {
  std::vector<Cases*> matches;
  std::vector<function::Unfold*> unfolds;
  std::vector<Term*> terms;
  std::vector<Pattern*> patterns;

  template <class Node>
  void add(Node& node) {
    walk(node, Overloaded{[&](Cases& it) { matches.push_back(&it); },
                          [&](function::Unfold& it) { unfolds.push_back(&it); },
                          [&](Term& it) { terms.push_back(&it); },
                          [&](Pattern& it) { patterns.push_back(&it); }});
  }
};

// `visit` takes the Term or the Cases of each command of the program's own.
template <class Visit>
void for_each_root(Program& program, const Visit& visit) {
  for (Command& it : program.commands) {
    if (it.is_included) continue;
    if (auto* executable = std::get_if<Executable>(&it.form)) visit(executable->term);
    if (const auto* id = std::get_if<DefinitionId>(&it.form))
      visit(program.definitions[static_cast<std::size_t>(*id)].cases);
  }
}

Sites sites_of(Program& program) {
  Sites sites;
  for_each_root(program, [&](auto& root) { sites.add(root); });
  return sites;
}

// Every record and unfold must have each destructor, so one can go only everywhere at once.
void remove_destructor(Program& program, Structor destructor) {
  const auto is_its = [&](const auto& field) { return field.destructor == destructor; };
  const Overloaded remove{
      [](Cases&) {},
      [&](function::Unfold& it) {
        for (function::State& state : it.states) std::erase_if(state.threads, is_its);
        std::erase_if(it.states, [](const function::State& own) { return own.threads.empty(); });
      },
      [&](Term& it) {
        if (auto* record = std::get_if<term::Record>(&it.form))
          std::erase_if(record->fields, is_its);
      },
      [&](Pattern& it) {
        auto* record = std::get_if<pattern::Record>(&it.form);
        if (record == nullptr) return;
        std::erase_if(record->fields, is_its);
        if (record->fields.empty()) it = {};
      }};
  for_each_root(program, [&](auto& root) { walk(root, remove); });
  std::erase(program.types[static_cast<std::size_t>(program[destructor].owner)].structors,
             destructor);
}

void add_type_edits(Program& program, TypeInfo& type, Edits& edits) {
  if (type.sort != TypeInfo::Sort::Coinductive) return add_removals(type.structors, 1, edits);
  if (type.structors.size() == 1) return;
  for (const Structor it : type.structors)
    edits.emplace_back([&program, it] { remove_destructor(program, it); });
}

// With the first few nodes below it.
template <class Node>
void add_hoists(Node* node, std::vector<Node*> Sites::*sort, Edits& edits) {
  constexpr std::size_t most = 16;
  Sites below;
  below.add(*node);
  for (std::size_t i = 1; i < std::min((below.*sort).size(), most); ++i)
    edits.emplace_back([node, inner = (below.*sort)[i]] { *node = Node(*inner); });
}

void add_command_edits(Program& program, Edits& edits) {
  for (std::size_t i = program.commands.size(); i-- > 0;) {
    const Command& command = program.commands[i];
    if (command.is_included) continue;
    edits.emplace_back([&program, i] { erase_at(program.commands, i); });
    if (const auto* id = std::get_if<TypeId>(&command.form))
      add_type_edits(program, program.types[static_cast<std::size_t>(*id)], edits);
    const auto* id = std::get_if<DefinitionId>(&command.form);
    if (id == nullptr) continue;
    Definition& definition = program.definitions[static_cast<std::size_t>(*id)];
    edits.emplace_back([&definition] { definition.signature.reset(); });
  }
}

// Bodies have one type, so they shrink only together.
void make_bodies_numbers(Cases& cases, std::int32_t& next) {
  ensure_stack();
  for (Phrase& it : cases.phrases) {
    Cases* inner = cases_of(it.body);
    inner != nullptr ? make_bodies_numbers(*inner, next)
                     : void(it.body = {term::Literal{TypeId::Int, next++}});
  }
}

Edits simplifications(Program& program) {
  const Sites sites = sites_of(program);
  Edits edits;
  add_command_edits(program, edits);
  for (Cases* it : sites.matches) {
    add_removals(it->phrases, 1, edits);
    edits.emplace_back([it] {
      std::int32_t next = 0;
      make_bodies_numbers(*it, next);
    });
  }
  for (function::Unfold* it : sites.unfolds) {
    add_removals(it->states, 1, edits);
    for (function::State& state : it->states) add_removals(state.threads, 1, edits);
  }
  for (Term* it : sites.terms) {
    const Term unit{Unit{}};
    for (const Term& simple : {Term{term::Literal{}}, unit, Term{term::Apply{Structor::Nil, unit}},
                               Term{term::Apply{Structor::True, unit}}})
      edits.emplace_back([it, simple] { *it = simple; });
    add_hoists(it, &Sites::terms, edits);
  }
  for (Pattern* it : sites.patterns) {
    edits.emplace_back([it] { *it = {}; });
    add_hoists(it, &Sites::patterns, edits);
    if (auto* record = std::get_if<pattern::Record>(&it->form))
      add_removals(record->fields, 1, edits);
  }
  return edits;
}

template <class Node>
void graft(const std::vector<Node*>& all, Choices& choices) {
  Node* place = choices.pick(all);
  *place = Node(*choices.pick(all));
}

void move_bounds(Pattern& whole, Choices& choices) {
  auto* range = std::get_if<pattern::Range>(&whole.form);
  if (range == nullptr)
    return void(
        whole = {pattern::Range{TypeId::Int, 0, static_cast<std::int64_t>(choices.below(4))}});
  std::optional<std::int64_t>& bound = choices.one_in(2) ? range->low : range->high;
  bound = choices.one_in(4) ? std::nullopt
                            : std::optional(bound.value_or(0) + (choices.one_in(2) ? 1 : -1));
}

// A copy of a phrase goes first, with a generalized guard on a term from anywhere.
void add_guarded_phrase(const Sites& sites, Choices& choices) {
  Cases& cases = *choices.pick(sites.matches);
  Phrase copy = choices.pick(cases.phrases);
  const Cases guard{{{*choices.pick(sites.patterns), copy.body}}};
  copy.body = {term::Apply{guard, *choices.pick(sites.terms)}};
  cases.phrases.insert(cases.phrases.begin(), std::move(copy));
}

}  // namespace

std::string reduce(Program program, const std::function<bool(const std::string&)>& passes) {
  return print(shrink(
      std::move(program), simplifications, [](const Program& it) { return print(it).size(); },
      [&](const Program& it) { return passes(print(it)); }));
}

std::string mutate(Program program, Choices& choices) {
  const Sites sites = sites_of(program);
  if (sites.matches.empty()) return "";
  switch (choices.weighted({3, 4, 3, 3, 2, 3})) {
    case 0: {
      const Edits edits = simplifications(program);
      choices.pick(edits)();
      break;
    }
    case 1: graft(sites.terms, choices); break;
    case 2: graft(sites.patterns, choices); break;
    case 3: move_bounds(*choices.pick(sites.patterns), choices); break;
    case 4: choices.shuffle(choices.pick(sites.matches)->phrases); break;
    default: add_guarded_phrase(sites, choices);
  }
  return print(program);
}

}  // namespace matchsmith::charity::generators
