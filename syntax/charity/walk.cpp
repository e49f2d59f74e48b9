#include "syntax/charity/walk.hpp"

namespace matchsmith::charity {
namespace {

struct AbstractionWalk {
  const Program& program;
  const std::function<void(const Abstraction&, Duty)>& visit;

  void enter(const Abstraction& it, Duty duty) const {
    for (const Abstraction::Row& row : it.rows) enter(*row.body, Duty::MayFallThrough);
    visit(it, duty);
  }

  void enter(const Term& whole, Duty duty) const {
    for_each_part(whole, Overloaded{[&](const Term& it) { enter(it, Duty::Complete); },
                                    [&](const Cases& it) {
                                      enter(abstraction_of(it),
                                            &it == cases_of(whole) ? duty : Duty::Complete);
                                    },
                                    [&](const function::Unfold& it) {
                                      for (const Structor destructor : program[it.type].structors)
                                        enter(abstraction_of(it, destructor), Duty::Complete);
                                    }});
  }
};

}  // namespace

const std::vector<std::string>& builtin_names() {
  static const std::vector<std::string> names{"p0",      "p1",      "add_int", "sub_int", "mul_int",
                                              "div_int", "mod_int", "lt_int",  "le_int",  "gt_int",
                                              "ge_int",  "eq_int",  "lt_char", "le_char", "gt_char",
                                              "ge_char", "eq_char", "code",    "decode"};
  return names;
}

Abstraction abstraction_of(const Cases& cases) {
  Abstraction made{{}, cases.span};
  for (const Phrase& it : cases.phrases) made.rows.push_back({&it.pattern, &it.body, it.span});
  return made;
}

Abstraction abstraction_of(const function::Unfold& unfold, Structor destructor) {
  Abstraction made;
  for (const function::State& state : unfold.states) {
    for (const Field& it : state.threads) {
      if (it.destructor == destructor) made.rows.push_back({&state.pattern, &*it.value, it.span});
    }
  }
  made.span = made.rows.front().span;
  return made;
}

void for_each_abstraction(const Program& program,
                          const std::function<void(const Abstraction&, Duty)>& visit) {
  const AbstractionWalk walker{program, visit};
  for (const Definition& it : program.definitions)
    walker.enter(abstraction_of(it.cases), Duty::Complete);
  for (const Executable* it : executables_of(program)) walker.enter(it->term, Duty::Complete);
}

std::vector<const Executable*> executables_of(const Program& program) {
  std::vector<const Executable*> all;
  for (const Command& it : program.commands) {
    if (const auto* executable = std::get_if<Executable>(&it.form)) all.push_back(executable);
  }
  return all;
}

}  // namespace matchsmith::charity
