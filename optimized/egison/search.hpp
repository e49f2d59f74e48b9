// Runs compiled patterns by backtracking. A thread is the continuation of a match, and a choice
// point yields its alternatives one by one. No list of matching states is ever built.
//
// A breadth-first search must give the reference's order, which depends on how many reductions each
// result takes. So every step counts those that it stands for, and its thread sits out as many
// rounds.
#pragma once

#include "optimized/egison/code.hpp"

namespace matchsmith::egison::optimized {

class Machine;
class Tracer;
struct Context;

struct Invocation {
  const Step* call;  // its parts are the arguments
  const Context* caller;
  const code::PatternFunction* function;
};

struct Iteration {
  const Step* loop;
  Cell* index;
  Cell* ends;  // a list, or null if the loop may end anywhere
  const Iteration* outer;
};

struct Keys {
  Value key;
  const Keys* rest;
};
void trace_keys(Tracer& tracer, const Keys* keys);

struct Aside {
  Cell* matcher;
  Cell* target;
  const Aside* earlier;
};

// What a step needs to know of the patterns around it.
struct Context {
  std::uint32_t slots;
  const Invocation* invocation = nullptr;  // null in the pattern of a match clause
  const Iteration* loop = nullptr;
  const Keys* keys = nullptr;           // of `~a_i`
  const Aside* outer_asides = nullptr;  // for the end of a sequence
};

struct Goal {
  const Step* step = nullptr;  // null once there is nothing left to match
  Cell* matcher = nullptr;
  Cell* target = nullptr;
  const Context* context = nullptr;
  const Goal* next = nullptr;
};

struct PrivateFrame {
  const Invocation* owner;
  Frame frame;
  const PrivateFrame* earlier;
};

// Frames are copied when a variable is bound, so backtracking has nothing to undo.
struct Thread {
  Goal goal;
  Frame frame = nullptr;
  const PrivateFrame* private_frames = nullptr;
  const Aside* asides = nullptr;
};

// How a pattern fits a clause of a matcher.
struct Dispatch {
  const code::Matcher::Clause* clause;
  std::vector<const Step*> holes;
  Codes values;
  std::vector<const Step*> lazy;  // the holes whose targets are not evaluated at once
};

namespace choice {
// A native matcher's way along the target. `first` and `second` match the two parts it gives.
struct Walk {
  enum class Gives {
    Element,
    ElementAndTail,
    ElementAndOthers,
    ElementAndAll,
    Suffix,
    PrefixAndSuffix
  };
  Gives gives;
  const Step* first;
  const Step* second;
  Cell* first_matcher;
  Cell* rest;
  std::uint32_t passed = 0;
};
// The list that the body of a matcher clause returned.
struct Listed {
  const Dispatch* dispatch;
  Cells matchers;
  Cell* rest;
};
struct Prepared {
  std::span<const Thread> threads;
};
}  // namespace choice

struct Choice {
  Thread at;  // without its target, unless the alternatives need it
  std::variant<choice::Walk, choice::Listed, choice::Prepared> alternatives;
};

// A choice point whose alternatives only bind one variable to each element of a list, and succeed.
struct Sweep {
  Cell*& rest;
  std::uint32_t slot;
  Frame frame;
};

// Its owner must keep it for as long as it is used.
class Search {
 public:
  Search(Machine& machine, ast::Order order) : machine_(machine), order_(order) {}

  // Any search before this one must have ended. `slots` are those of the thread's frame.
  void start(const Thread& thread, std::uint32_t slots);
  // Null if there are no more. Otherwise valid until the next call.
  const Thread* next() { return order_ == ast::Order::DepthFirst ? backtrack() : next_by_rounds(); }

  // The latest choice point of a depth-first search, if it is one.
  std::optional<Sweep> sweep();

  void trace(Tracer& tracer) const;

 private:
  enum class Progress { Goes, Fails, Branches };
  struct Task {
    Thread thread;
    std::size_t rounds_to_wait;
    Choice* siblings;  // may be null
  };
  struct Instruction;

  void trace(Tracer& tracer, const Thread& thread) const;
  void trace(Tracer& tracer, const Choice& choice) const;

  const Thread* backtrack();
  const Thread* next_by_rounds();
  void round();
  void schedule(const Thread& thread, Choice* siblings);
  void schedule_next(Choice* choice);

  // Does the steps that evaluate nothing and cannot fail, and says how many reductions they are.
  std::size_t settle(Thread& thread);
  // One reduction. If it branches, it leaves the choice point in `fork_`.
  Progress advance(Thread& thread);
  Progress consult_matcher(Thread& thread);
  Progress match_plainly(Thread& thread);
  Progress match_components(Thread& thread, Cells matchers);
  std::optional<Progress> match_natively(Thread& thread, const value::Matcher& matcher);
  Progress match_by_clauses(Thread& thread, const value::Matcher& matcher);
  bool take_alternative(Choice& choice, Thread& thread);
  bool take_part(choice::Walk& walk, Thread& thread);

  static void finish_goal(Thread& thread) {
    thread.goal = thread.goal.next != nullptr ? *thread.goal.next : Goal{};
  }
  void set_goals(Thread& thread, std::span<const Step* const> steps, Cells matchers, Cells targets,
                 std::span<const Step* const> lazy = {});
  Cells components(Cell* tuple, std::size_t count);
  static Frame frame_of(const Thread& thread);
  Frame copy_of_frame(const Thread& thread);
  void replace_frame(Thread& thread, Frame frame);
  void bind(Thread& thread, std::uint32_t slot, Cell* cell);
  // The frame with the indices of the loops.
  Frame environment(const Thread& thread);
  const Keys* keys_of(const Codes& indices, const Thread& thread);
  Cell* stored(Cell* hash, const Keys* keys, Cell* cell);

  Machine& machine_;
  ast::Order order_;
  std::uint32_t slots_ = 0;
  Thread current_;
  const Choice* taking_ = nullptr;  // breadth-first: the one that is giving `current_`
  bool is_fresh_ = false;
  Choice fork_{};
  std::vector<Choice> choices_;  // depth-first: the latest last
  std::vector<Task> tasks_;      // breadth-first: from left to right
  std::vector<Task> previous_;
  std::vector<Thread> finished_;
  std::size_t given_ = 0;
};

Frame initial_frame(Machine& machine, const Procedure& procedure, Frame outer);

// The results of a match expression, clause after clause.
class Results {
 public:
  Results(Machine& machine, const code::Match& match, Frame frame);

  // The frame of the next result, or null. The caller must keep these results.
  Frame next();
  [[nodiscard]] const Code* body() const { return match_.clauses[started_ - 1].body; }
  Value as_list();
  void trace(Tracer& tracer) const;

 private:
  Cell* later_results();

  Machine& machine_;
  const code::Match& match_;
  Frame frame_;
  Goal goal_;
  Context context_{};
  std::size_t started_ = 0;
  Search search_;
};

}  // namespace matchsmith::egison::optimized
