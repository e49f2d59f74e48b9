// Matching atoms and matching states (§2.4.1), and the reduction of one state.
#pragma once

#include "reference/egison/interpreter.hpp"

namespace matchsmith::egison::reference {

struct Scope;

// The pattern of a match clause, or one call of a pattern function. Its variables are its own.
struct Activation {
  Environment environment;
  const ast::expr::PatternFunction* function = nullptr;
  const std::vector<ast::Pattern>* arguments = nullptr;
  const Scope* caller = nullptr;
};

struct Iteration {
  const ast::pattern::Loop* loop;
  long index;
  Cell* ends;  // a list, or null if the loop may end anywhere
};

// Where a pattern was written, which gives meaning to its names, `...` and `~a`.
struct Scope {
  const Activation* activation;
  Chain<Iteration> loops = nullptr;
  std::vector<Key> keys;  // those of the `~a_i` by which the pattern was reached
};

struct Subject {
  Cell* matcher;
  Cell* target;
};

namespace atom {
struct Matching {  // p ∼m v
  const ast::Pattern* pattern;
  const Scope* scope;
  Subject subject;
};
struct NextStage {
  const ast::pattern::Sequence* sequence;
  std::size_t stage;
  const Scope* scope;
  Chain<Subject> outer;  // what had been set aside when the sequence began
};
struct Return {};
}  // namespace atom
using Atom = std::variant<atom::Matching, atom::NextStage, atom::Return>;

struct Bound {
  const Activation* owner;
  Named named;
};

struct State {
  Chain<Atom> atoms;
  Chain<Bound> bindings = nullptr;     // Δ
  Chain<Subject> set_aside = nullptr;  // by `@`, the latest first

  [[nodiscard]] bool is_final() const { return atoms == nullptr; }
};

// A lazy list, whose first cell has been made. The empty one has no `rest`.
struct States {
  State first{};
  std::function<States()> rest;

  [[nodiscard]] bool is_empty() const { return !rest; }
};
States states_of(std::vector<State> states);

// Γ ∪ Δ, and the indices of the loops.
Environment environment_of(Interpreter& interpreter, const Scope& scope, const State& state);
// Binds each indexed variable of the pattern to an empty hash.
State with_empty_hashes(Interpreter& interpreter, const ast::Pattern& pattern,
                        const Activation* owner, State state);
State with_binding(Interpreter& interpreter, const Activation* owner, Named named, State state);
State pushed(Interpreter& interpreter, const std::vector<Atom>& atoms, State state);

// MS-TOP-MATCHING-ATOM: the states that follow. A final state is followed by itself.
States reduce(Interpreter& interpreter, const State& state);
// The MA rules: `atom` is for its matcher to reduce, and `rest` is the state without it.
States ask_matcher(Interpreter& interpreter, const atom::Matching& atom, const State& rest);

}  // namespace matchsmith::egison::reference
