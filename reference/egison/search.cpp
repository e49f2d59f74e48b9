#include "reference/egison/search.hpp"

namespace matchsmith::egison::reference {
namespace {

// The results of a match expression, clause after clause.
class Results {
 public:
  Results(Interpreter& in, const ast::expr::Match& match, Environment environment)
      : in_(in),
        match_(match),
        scope_(in.heap.make(Scope{in.heap.make(Activation{environment})})),
        subject_{in.delay(*match.matcher, environment), in.delay(*match.target, environment)} {
    in.force(subject_.target);
  }

  // The body for the next result, not yet evaluated. Null if there is none.
  Cell* next() {
    for (; clause_ < match_.clauses.size(); ++clause_, search_.reset()) {
      const ast::Clause& clause = match_.clauses[clause_];
      if (!search_) {
        const State start = pushed(in_, {atom::Matching{&clause.pattern, scope_, subject_}}, {});
        search_.emplace(in_, with_empty_hashes(in_, clause.pattern, scope_->activation, start),
                        match_.order);
      }
      if (const std::optional<State> state = search_->next())
        return in_.delay(*clause.body, environment_of(in_, *scope_, *state));
    }
    return nullptr;
  }

  Value as_list() {
    Cell* result = next();
    if (result == nullptr) return value::Nil{};
    in_.force(result);
    return value::Cons{result, in_.heap.suspend([this] { return as_list(); })};
  }

 private:
  Interpreter& in_;
  const ast::expr::Match& match_;
  const Scope* scope_;
  Subject subject_;
  std::size_t clause_ = 0;
  std::optional<Search> search_;
};

}  // namespace

Search::Search(Interpreter& interpreter, const State& start, ast::Order order)
    : interpreter_(interpreter), order_(order) {
  if (order == ast::Order::BreadthFirst)
    nodes_.push_back(states_of({start}));
  else
    untried_.emplace_back([start] { return states_of({start}); });
}

// MS-BFS-NIL and MS-BFS-CONS.
std::optional<State> Search::next() {
  if (order_ == ast::Order::DepthFirst) return descend();
  while (found_.empty() && !nodes_.empty()) round();
  if (found_.empty()) return std::nullopt;
  const State first = found_.front();
  found_.pop_front();
  return first;
}

// MS-STEP, but each node's two children take its place. The figure puts all left children before
// all right ones, which does not give the order that the thesis prints.
void Search::round() {
  interpreter_.note(Rule::Step);
  std::vector<States> children;
  for (const States& node : nodes_) {
    children.push_back(reduce(interpreter_, node.first));
    children.push_back(node.rest());
  }
  nodes_.clear();
  for (States& node : children) {
    if (!node.is_empty() && node.first.is_final()) {  // MS-SUCCESS
      interpreter_.note(Rule::Success);
      found_.push_back(node.first);
      node = node.rest();
    }
    if (!node.is_empty()) nodes_.push_back(std::move(node));  // MS-FAIL drops the others
  }
}

std::optional<State> Search::descend() {
  while (!untried_.empty()) {
    const std::function<States()> latest = std::move(untried_.back());
    untried_.pop_back();
    for (States node = latest(); !node.is_empty(); node = reduce(interpreter_, node.first)) {
      untried_.push_back(node.rest);
      if (node.first.is_final()) return interpreter_.note(Rule::Success), node.first;
    }
  }
  return std::nullopt;
}

Value evaluate_match(Interpreter& interpreter, const ast::expr::Match& match,
                     Environment environment) {
  if (match.results == ast::Results::All) {  // MATCHALL
    interpreter.note(Rule::MatchAll);
    return interpreter.heap.make(Results(interpreter, match, environment))->as_list();
  }
  interpreter.note(Rule::Match);
  Cell* first = Results(interpreter, match, environment).next();
  if (first == nullptr) throw RuntimeError("no clause matches");
  return interpreter.force(first);
}

}  // namespace matchsmith::egison::reference
