#include "optimized/egison/foresight.hpp"

#include <algorithm>
#include <limits>

#include "optimized/egison/machine.hpp"

namespace matchsmith::egison::optimized {
namespace {

// These have no effect, and force nothing but their operands and the part of a list that they give.
bool is_plain(Primitive primitive) {
  using enum Primitive;
  constexpr Primitive plain[] = {Add,         Subtract,  Multiply, Divide,    RawAdd, RawSubtract,
                                 RawMultiply, RawDivide, Quotient, Remainder, Modulo, Floor,
                                 ToFloat,     Equal,     Less,     IsEmpty,   Head,   Tail};
  return std::ranges::find(plain, primitive) != std::end(plain);
}

// Evaluates one thunk, and spends just the steps that Machine::evaluate would. It changes no cell
// but those that it makes. Its functions give nothing if it cannot go on.
class Attempt {
 public:
  explicit Attempt(Machine& machine) : machine_(machine) {}

  std::optional<Value> run(value::Thunk thunk) {
    needs.clear();
    own_.clear();
    obstacle = nullptr;
    start_ = machine_.budget.spent();
    try {
      return evaluate(thunk.code, thunk.frame);
    } catch (const RuntimeError&) {
      return std::nullopt;
    } catch (const LimitReached&) {
      return std::nullopt;
    }
  }
  [[nodiscard]] std::uint64_t steps() const { return machine_.budget.spent() - start_; }

  std::vector<Debt*> needs;
  Cell* obstacle = nullptr;  // the other thunk that stopped it, if one did

 private:
  using Result = std::optional<Value>;

  Result force(Cell* cell) {
    if (cell->is_ready()) return cell->value;
    if (const auto* foreseen = std::get_if<value::Foreseen>(&cell->value)) {
      needs.push_back(foreseen->debt);
      return foreseen->result->value;
    }
    const auto* thunk = std::get_if<value::Thunk>(&cell->value);
    if (thunk == nullptr) return std::nullopt;
    if (std::ranges::find(own_, cell) == own_.end()) return obstacle = cell, std::nullopt;
    const Result result = evaluate(thunk->code, thunk->frame);
    if (result) cell->value = *result;
    return result;
  }

  Result of(const Code* code, Frame frame) {
    const bool is_free = std::holds_alternative<code::Local>(code->form) ||
                         std::holds_alternative<code::Constant>(code->form);
    return is_free ? force(machine_.delay(code, frame)) : evaluate(code, frame);
  }

  Result evaluate(const Code* code, Frame frame) {
    constexpr std::uint64_t most_steps = 256;
    machine_.budget.spend();
    if (steps() > most_steps) return std::nullopt;
    ensure_stack();
    return visit_cases(
        code->form,
        [&](const OneOf<code::Constant, code::Local, code::Global> auto&) {
          return force(machine_.delay(code, frame));
        },
        [&](const code::PatternVariable& it) {
          Cell* cell = cell_at(it.place, frame);
          return cell != nullptr ? force(cell) : evaluate(it.if_unbound, frame);
        },
        [&](const code::Lambda& it) {
          return Result(value::Closure{&it, frame});
        },
        [&](const code::Let& it) {
          Frame group = machine_.open_group(it.values, frame);
          for (std::size_t i = 1; i <= it.values.size(); ++i) own_.push_back(group[i].cell);
          return evaluate(it.body, group);
        },
        [&](const code::If& it) -> Result {
          const Result condition = of(it.condition, frame);
          if (!condition) return std::nullopt;
          return evaluate(
              expect<value::Boolean>(*condition, "a Boolean").value ? it.then : it.otherwise,
              frame);
        },
        [&](const code::Operate& it) -> Result {
          if (!is_plain(it.primitive)) return std::nullopt;
          const Result left = of(it.left, frame);
          const Result right = left && it.right != nullptr ? of(it.right, frame) : left;
          return right ? operate(it.primitive, *left, *right) : std::nullopt;
        },
        [&](const code::Apply& it) {
          const Result function = of(it.function, frame);
          return function ? apply(*function, delayed(it.arguments, frame)) : std::nullopt;
        },
        [](const auto&) { return Result(); });
  }

  Cells delayed(const Codes& codes, Frame frame) {
    Cell** cells = machine_.arena.array<Cell*>(codes.size());
    for (std::size_t i = 0; i < codes.size(); ++i) {
      cells[i] = machine_.delay(codes[i], frame);
      const auto* thunk = std::get_if<value::Thunk>(&cells[i]->value);
      if (thunk != nullptr && thunk->code == codes[i] && thunk->frame == frame)
        own_.push_back(cells[i]);
    }
    return {cells, codes.size()};
  }

  Result apply(const Value& function, Cells arguments) {
    Arena& arena = machine_.arena;
    if (const auto* partial = std::get_if<value::Partial>(&function))
      return apply(partial->function->value, arena.joined(partial->given->items, arguments));
    const auto* closure = std::get_if<value::Closure>(&function);
    const auto* builtin = std::get_if<value::Builtin>(&function);
    if (closure != nullptr ? closure->lambda->kind != ast::expr::Lambda::Kind::Plain ||
                                 !closure->lambda->locals.empty()
                           : builtin == nullptr || !is_plain(builtin->info.primitive))
      return std::nullopt;
    const std::size_t arity = closure != nullptr ? closure->lambda->arity : builtin->info.arity;
    if (arguments.empty() || arguments.size() > arity) return std::nullopt;
    if (arguments.size() < arity)
      return value::Partial{arena.cell(function), arena.make(Applied{arguments})};
    if (closure != nullptr) {
      Frame frame = machine_.new_frame(closure->frame, arity);
      for (std::size_t i = 0; i < arity; ++i) frame[i + 1].cell = arguments[i];
      return evaluate(closure->lambda->body, frame);
    }
    const Result left = force(arguments.front());
    const Result right = left ? force(arguments.back()) : left;
    return right ? operate(builtin->info.primitive, *left, *right) : std::nullopt;
  }

  Result operate(Primitive primitive, const Value& left, const Value& right) {
    using enum Primitive;
    if (primitive == IsEmpty) return value::Boolean{as_list(left) == nullptr};
    if (primitive == Head || primitive == Tail) {
      const value::Cons* cons = as_list(left);
      return cons != nullptr ? force(primitive == Head ? cons->head : cons->tail) : std::nullopt;
    }
    if (!is_atomic(left) || !is_atomic(right)) return std::nullopt;
    return machine_.operate(primitive, left, right);
  }

  Machine& machine_;
  std::uint64_t start_ = 0;
  std::vector<Cell*> own_;
};

struct Link {
  Cell* cell;
  value::Thunk thunk;
};

// The cell is Running meanwhile, so that a cycle stops an attempt, and a failure is not repeated.
Link take_up(Cell* cell) {
  return {cell, std::get<value::Thunk>(std::exchange(cell->value, value::Running{}))};
}

}  // namespace

std::size_t foresee(Machine& machine, Debts& debts, Cells thunks) {
  // Attempts make garbage, and their numbers may be large.
  const std::size_t most_bytes = 4 * machine.arena.live();
  const Budget budget =
      std::exchange(machine.budget, Budget(std::numeric_limits<std::uint64_t>::max(), "foresight"));
  Attempt attempt(machine);
  std::size_t count = 0;
  std::vector<Link> links;  // those that failed, and then those that wait, each for the next
  for (Cell* first : thunks) {
    if (!std::holds_alternative<value::Thunk>(first->value)) continue;
    const std::size_t failed = links.size();
    links.push_back(take_up(first));
    while (links.size() > failed && machine.arena.allocated() <= most_bytes) {
      if (const std::optional<Value> result = attempt.run(links.back().thunk)) {
        Cell* cell = links.back().cell;
        cell->value = value::Foreseen{machine.arena.cell(*result),
                                      debts.incur(attempt.steps(), cell, attempt.needs)};
        links.pop_back();
        ++count;
      } else if (attempt.obstacle != nullptr) {
        links.push_back(take_up(attempt.obstacle));
      } else {
        break;
      }
    }
  }
  for (const Link& link : links) link.cell->value = link.thunk;
  machine.budget = budget;
  return count;
}

}  // namespace matchsmith::egison::optimized
