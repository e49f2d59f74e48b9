#include "optimized/charity/machine.hpp"

#include "optimized/charity/evaluator.hpp"

namespace matchsmith::charity::optimized {
namespace {

using Kind = Value::Kind;

Value integer(std::uint32_t bits) { return {Kind::Int, static_cast<std::int32_t>(bits)}; }
Value boolean(bool holds) { return {Value::kind_of(holds ? Structor::True : Structor::False), 0}; }

Value read(expr::Local local, const Frame* frame) {
  for (; local.frames_out > 0; --local.frames_out) frame = frame->outer;
  return frame->slots[number_of(local.slot)];
}

}  // namespace

Value Evaluator::call(Closure closure, Value argument, Value second, const expr::Call* with_macros,
                      const Frame* caller) {
  fuel_.spend();
  // Between two calls it recurses no deeper than the compiler did.
  ensure_stack();
  const Body& body = code_.bodies[closure.body];
  std::array<Value, 32> nearby;
  const Frame own{body.is_captured || body.slots > nearby.size()
                      ? arena_.allocate<Value>(body.slots)
                      : nearby.data(),
                  closure.frame};
  own.slots[number_of(Slot::Argument)] = argument;
  own.slots[number_of(Slot::Second)] = second;
  for (std::size_t i = 0; with_macros != nullptr && i < with_macros->macros.size(); ++i) {
    own.slots[number_of(Slot::FirstMacro) + i] =
        boxed(Kind::Macro, Closure{with_macros->macros[i], caller});
  }
  return evaluate(body.expr, body.is_captured ? *keep(own) : own);
}

Value Evaluator::evaluate(const Expr& whole, const Frame& frame) {
  return visit_cases(
      whole, [&](expr::Local it) { return read(it, &frame); },
      [](const expr::Constant& it) {
        return it.literal ? Value{it.literal->type == TypeId::Int ? Kind::Int : Kind::Char,
                                  it.literal->value}
                          : unit_value;
      },
      [&](expr::Pair it) {
        const Value left = evaluate(it.left, frame);
        return pair(left, evaluate(it.right, frame));
      },
      [&](const expr::Construct& it) {
        const Value argument = evaluate(it.argument, frame);
        return it.constructor ? constructed(*it.constructor, argument)
                              : boxed(Kind::Finished, argument);
      },
      [&](const expr::Operate& it) { return operate(it, frame); },
      [&](expr::Destruct it) {
        const Value argument = evaluate(it.argument, frame);
        return program_[it.destructor].input
                   ? compute(it.destructor, parts(argument)[1], parts(argument)[0])
                   : field(it.destructor, argument);
      },
      [&](const expr::Call& it) {
        return call({it.definition, nullptr}, evaluate(it.argument, frame), {}, &it, &frame);
      },
      [&](expr::CallMacro it) {
        const Value argument = evaluate(it.argument, frame);
        return call(*arena_.at<Closure>(read(it.macro, &frame).number), argument);
      },
      [&](expr::Match it) {
        frame.slots[number_of(it.slot)] = evaluate(it.discriminant, frame);
        return decide(it.root, frame);
      },
      [&](const expr::Combinator& it) { return combine(it, frame, evaluate(it.argument, frame)); });
}

void Evaluator::load(const Load& it, const Frame& frame) {
  const Value from = frame.slots[number_of(it.from)];
  const auto* part = std::get_if<Part>(&it.step);
  frame.slots[number_of(it.to)] = part == nullptr ? field(std::get<Structor>(it.step), from)
                                  : *part == Part::Argument
                                      ? argument_of(from)
                                      : parts(from)[*part == Part::Right ? 1 : 0];
}

Value Evaluator::take(RowId id, const Frame& frame) {
  const Row& row = code_.rows[id];
  for (const Load& it : row.loads) load(it, frame);
  return evaluate(row.body, frame);
}

Value Evaluator::decide(NodeId id, const Frame& frame) {
  Value result{};
  while (id != NodeId::Failure && result.kind == Kind::None) {
    id = visit_cases(
        code_.nodes[id], [](node::Failure) { return NodeId::Failure; },
        [&](node::Leaf it) { return result = take(it.row, frame), NodeId::Failure; },
        [&](node::Try it) { return result = take(it.row, frame), it.failed; },
        [&](const node::Fetch& it) { return load(it.load, frame), it.next; },
        [&](const node::Switch& it) {
          return it.arms[number_of(frame.slots[number_of(it.subject)].constructor()) -
                         number_of(it.first)];
        },
        [&](const node::Less& it) {
          return frame.slots[number_of(it.subject)].number < it.bound ? it.below : it.other;
        });
  }
  return result;
}

Value Evaluator::operate(const expr::Operate& it, const Frame& frame) {
  using enum Builtin;
  const Value first = evaluate(it.first, frame);
  if (it.operation == Code) return {Kind::Int, first.number};
  if (it.operation == Decode) return {Kind::Char, static_cast<std::int8_t>(first.number)};
  const Value left = it.second ? first : parts(first)[0];
  const Value right = it.second ? evaluate(*it.second, frame) : parts(first)[1];
  const auto x = static_cast<std::uint32_t>(left.number);
  const auto y = static_cast<std::uint32_t>(right.number);
  switch (it.operation) {
    case P0: return left;
    case P1: return right;
    case Add: return integer(x + y);
    case Subtract: return integer(x - y);
    case Multiply: return integer(x * y);
    case Divide:
    case Modulo:
      if (y == 0) throw DivisionByZero{it.span};
      if (right.number == -1) return integer(it.operation == Divide ? 0 - x : 0);
      return {Kind::Int,
              it.operation == Divide ? left.number / right.number : left.number % right.number};
    case LtInt:
    case LtChar: return boolean(left.number < right.number);
    case LeInt:
    case LeChar: return boolean(left.number <= right.number);
    case GtInt:
    case GtChar: return boolean(left.number > right.number);
    case GeInt:
    case GeChar: return boolean(left.number >= right.number);
    default: return boolean(x == y);
  }
}

View<Value> Evaluator::view(Value value) {
  fuel_.spend();
  switch (value.kind) {
    case Kind::Unit: return Unit{};
    case Kind::Int: return term::Literal{TypeId::Int, value.number};
    case Kind::Char: return term::Literal{TypeId::Char, value.number};
    case Kind::Pair: return view::Pair<Value>{parts(value)[0], parts(value)[1]};
    case Kind::Record: return view::Record{arena_.at<Lazy>(value.number)->type};
    case Kind::None:
    case Kind::Finished:
    case Kind::Macro: throw std::logic_error("no term has this value");
    default: return view::Constructed<Value>{value.constructor(), argument_of(value)};
  }
}

Result run(const Program& program, const Code& code, std::size_t executable,
           const RunOptions& options) {
  Evaluator evaluator(program, code, options.fuel);
  return shown(evaluator, program, options.depth, [&] {
    return evaluator.call({code.executables[executable], nullptr}, unit_value);
  });
}

}  // namespace matchsmith::charity::optimized
