#include "optimized/egison/machine.hpp"

#include <algorithm>

namespace matchsmith::egison::optimized {

Machine::Machine(Compiler& compiler, const RunOptions& options, Collecting collecting)
    : arena(collecting == Collecting::Often
                ? Pace{.least_room = 0, .room_per_live_byte = 1.0 / 16, .scrubs = true}
                : Pace{}),
      budget(options.fuel, "the evaluation"),
      compiler_(compiler),
      options_(options),
      foreign_(options) {
  if (collecting == Collecting::Normally) return;
  long_chain_ = 1;
  crowded_heap_ = 0;
}

// Gives the value of one expression, or sets `jump` to another that has the same.
struct Machine::Execution {
  Machine& machine;
  const Code* whole;
  Frame frame;
  Jump& jump;

  Value go_on(const Code* code, Frame in) const {
    jump.code = code;
    jump.frame = in;
    return value::Running{};
  }
  // The value of a part. `later` is what the rest of the expression needs.
  template <class... Later>
  Value of(const Code* code, Later&&... later) const {
    Cell* cell = nullptr;
    if (const auto* local = std::get_if<code::Local>(&code->form)) {
      cell = cell_at(*local, frame);
      if (cell->is_ready()) return cell->value;
    } else if (const auto* constant = std::get_if<code::Constant>(&code->form)) {
      return constant->cell->value;
    } else if (const auto* defined = std::get_if<code::Global>(&code->form)) {
      const auto index = static_cast<std::size_t>(defined->id);
      const Cell* known = index < machine.globals_.size() ? machine.globals_[index] : nullptr;
      if (known != nullptr && known->is_ready()) return machine.budget.spend(), known->value;
    }
    const Keep keep(machine.roots, std::forward<Later>(later)...);
    return cell != nullptr ? machine.force(cell) : machine.evaluate(code, frame);
  }
  // Null unless it takes no step. It may be pending.
  const Value* at_hand(const Code* code) const {
    if (const auto* local = std::get_if<code::Local>(&code->form))
      return &cell_at(*local, frame)->value;
    const auto* constant = std::get_if<code::Constant>(&code->form);
    return constant != nullptr ? &constant->cell->value : nullptr;
  }
  // The commonest conditions force nothing and cannot err, so nothing need be kept for them.
  std::optional<bool> plain_truth(const Code* condition) const {
    const auto* test = std::get_if<code::Operate>(&condition->form);
    const Value* left = test != nullptr ? at_hand(test->left) : nullptr;
    if (left == nullptr) return std::nullopt;
    if (test->primitive == Primitive::IsEmpty && std::holds_alternative<value::Cons>(*left))
      return false;
    if (test->primitive != Primitive::Less && test->primitive != Primitive::Equal)
      return std::nullopt;
    const auto* one = std::get_if<value::Integer>(left);
    const auto* other = std::get_if<value::Integer>(at_hand(test->right));
    if (one == nullptr || other == nullptr) return std::nullopt;
    return test->primitive == Primitive::Less ? one->value < other->value
                                              : one->value == other->value;
  }
  [[nodiscard]] Cells delayed(const Codes& codes) const {
    Cell** cells = machine.arena.array<Cell*>(codes.size());
    for (std::size_t i = 0; i < codes.size(); ++i) cells[i] = machine.delay(codes[i], frame);
    return {cells, codes.size()};
  }

  Value operator()(const code::Constant& it) const { return it.cell->value; }
  Value operator()(const code::Local& it) const { return machine.force(cell_at(it, frame)); }
  Value operator()(const code::PatternVariable& it) const {
    Cell* cell = cell_at(it.place, frame);
    return cell != nullptr ? machine.force(cell) : go_on(it.if_unbound, frame);
  }
  Value operator()(const code::Global& it) const { return machine.force(machine.global(it.id)); }
  Value operator()(const code::Tuple& it) const { return value::Tuple{delayed(it.items)}; }
  Value operator()(const code::List& it) const { return machine.arena.list(delayed(it.items)); }
  Value operator()(const code::Cons& it) const {
    return value::Cons{machine.delay(it.head, frame), machine.delay(it.tail, frame)};
  }
  Value operator()(const code::Lambda& it) const { return value::Closure{&it, frame}; }
  Value operator()(const code::PatternFunction& it) const {
    return value::PatternFunction{&it, frame};
  }
  Value operator()(const code::Matcher& it) const { return value::Matcher{&it, frame}; }
  Value operator()(const code::Let& it) const {
    return go_on(it.body, machine.open_group(it.values, frame));
  }
  Value operator()(const code::If& it) const {
    if (const std::optional<bool> holds = plain_truth(it.condition)) {
      machine.budget.spend();
      return go_on(*holds ? it.then : it.otherwise, frame);
    }
    const Value condition =
        of(it.condition, value::Thunk{it.then, frame}, value::Thunk{it.otherwise, frame});
    return go_on(expect<value::Boolean>(condition, "a Boolean").value ? it.then : it.otherwise,
                 frame);
  }
  Value operator()(const code::Hash& it) const {
    const Entry* latest = nullptr;
    for (std::size_t i = 0; i < it.keys.size(); ++i) {
      const Value key = of(it.keys[i], value::Thunk{whole, frame}, Value{value::Hash{latest}});
      latest = machine.arena.make(Entry{key_of(key), machine.delay(it.values[i], frame), latest});
    }
    return value::Hash{latest};
  }
  Value operator()(const code::Indexed& it) const {
    const Keep keep(machine.roots, value::Thunk{whole, frame});
    return machine.indexed(it, frame);
  }
  Value operator()(const code::Unbound& it) const { return machine.symbol(*it.name); }
  Value operator()(const code::Operate& it) const {
    const Value left = of(it.left, value::Thunk{it.right, frame});
    if (it.right == nullptr) return machine.operate(it.primitive, left, left);
    // All that `seq` has left to do with such a value is to take a step, so a loop need not nest.
    if (it.primitive == Primitive::Seq && is_atomic(left) && at_hand(it.right) == nullptr) {
      ++jump.steps_after;
      return go_on(it.right, frame);
    }
    return machine.operate(it.primitive, left, of(it.right, left));
  }
  Value operator()(const code::Length& it) const {
    const Value list = of(it.list);
    long length = 0;
    for (const value::Cons* cons = as_list(list); cons != nullptr;
         cons = as_list(machine.force(cons->tail))) {
      machine.budget.spend();
      ++length;
    }
    return value::Integer{length};
  }
  Value operator()(const code::Apply& it) const {
    using enum ast::expr::Lambda::Kind;
    const Value function = of(it.function, Thunks{&it.arguments, frame});
    const auto* closure = std::get_if<value::Closure>(&function);
    if (closure == nullptr || closure->lambda->arity != it.arguments.size() ||
        closure->lambda->kind != Plain)
      return machine.apply(function, delayed(it.arguments));
    Frame inner =
        machine.new_frame(closure->frame, it.arguments.size() + closure->lambda->locals.size());
    for (std::size_t i = 0; i < it.arguments.size(); ++i)
      inner[i + 1].cell = machine.delay(it.arguments[i], frame);
    machine.finish_frame(*closure, inner);
    return go_on(closure->lambda->body, inner);
  }
  Value operator()(const code::Project& it) const {
    return machine.force(machine.project(it, frame[it.slot].cell));
  }
  Value operator()(const code::Match& it) const {
    if (it.results == ast::Results::All)
      return machine.arena.own<Results>(sizeof(Results), machine, it, frame)->as_list();
    Results results(machine, it, frame);
    const Keep keep(machine.roots, [&](Tracer& tracer) { results.trace(tracer); });
    Frame bindings = results.next();
    if (bindings == nullptr) throw RuntimeError("no clause matches");
    return go_on(results.body(), bindings);
  }
};

Value Machine::evaluate(const Code* code, Frame frame) {
  const Descent descent(*this);
  const Span outer = blame;
  for (Jump jump{code, frame};;) {
    budget.spend();
    collect_if_due({jump.code, jump.frame});
    code = std::exchange(jump.code, nullptr);
    if (!is_in_library(code->span)) blame = code->span;
    const Value result = std::visit(Execution{*this, code, jump.frame, jump}, code->form);
    if (jump.code != nullptr) continue;
    if (jump.steps_after > 0) spend_singly(jump.steps_after);
    blame = outer;
    return result;
  }
}

Value Machine::symbol(const ast::Name& name) {
  if (const auto known = symbols_.find(name); known != symbols_.end()) return known->second;
  if (is_qualified(name)) throw RuntimeError("`" + name + "` is not defined");
  return symbols_.emplace(name, call_library("symbol'", {value::String{&name}})).first->second;
}

Value Machine::indexed(const code::Indexed& indexed, Frame frame) {
  const OldLabels old = indexed.appends ? OldLabels::Kept : OldLabels::Replaced;
  std::span<const code::Indexed::Subscript> subscripts = indexed.subscripts;
  std::vector<Index> indices;
  const Keep keep(roots, indices);
  if (!indexed.has_a_run) {
    Value base = evaluate(indexed.meanings[0].code, frame);
    const Keep keep_base(roots, base);
    for (; !subscripts.empty() && std::holds_alternative<value::Hash>(base);
         subscripts = subscripts.subspan(1))
      base = entry(std::get<value::Hash>(base), evaluate(subscripts[0].value, frame));
    for (const auto& it : subscripts) indices.push_back({it.kind, delay(it.value, frame)});
    return tensors.index(base, indices, old);
  }
  std::string kinds;
  for (const auto& [kind, code, bounds] : subscripts) {
    Cell* given = delay(code, frame);
    const Keep keep_given(roots, given);
    const long first = bounds.empty() ? 0 : index_of(evaluate(bounds[0], frame));
    const long last = bounds.empty() ? 0 : index_of(evaluate(bounds[1], frame));
    for (long n = first; n <= last; ++n) {
      if (n - first == max_rank) throw LimitReached("a run has over 64 indices");
      const Index key{ast::IndexKind::Lower, arena.cell(value::Integer{n})};
      const Keep keep_key(roots, key.value);
      indices.push_back({kind, bounds.empty() ? given
                                              : arena.cell(tensors.index(force(given), {&key, 1},
                                                                         OldLabels::Replaced))});
      kinds = ast::with_kind(std::move(kinds), kind);
    }
  }
  const auto meaning = std::ranges::find_if(
      indexed.meanings, [&](const auto& it) { return kinds.starts_with(it.kinds); });
  return tensors.index(evaluate(meaning->code, frame), indices, old);
}

Value Machine::call_library(std::string_view name, std::initializer_list<Value> arguments) {
  Cell** cells = arena.array<Cell*>(arguments.size());
  std::ranges::transform(arguments, cells, [&](const Value& it) { return arena.cell(it); });
  const Cells given(cells, arguments.size());
  const Keep keep(roots, given);
  return apply(force(global(compiler_.of_library(name))), given);
}

Cell* Machine::delay(const Code* code, Frame frame) {
  if (const auto* variable = std::get_if<code::PatternVariable>(&code->form)) {
    if (Cell* cell = cell_at(variable->place, frame)) return cell;
  }
  if (const auto* local = std::get_if<code::Local>(&code->form)) return cell_at(*local, frame);
  if (const auto* constant = std::get_if<code::Constant>(&code->form)) return constant->cell;
  if (const auto* defined = std::get_if<code::Global>(&code->form)) return global(defined->id);
  return arena.cell(value::Thunk{code, frame});
}

void Machine::compute(Cell& cell) {
  const Descent descent(*this);
  const Keep keep(roots, &cell);
  if (const auto* thunk = std::get_if<value::Thunk>(&cell.value)) {
    const auto [code, frame] = *thunk;
    cell.value = value::Running{};
    cell.value = evaluate(code, frame);
  } else if (const auto* foreseen = std::get_if<value::Foreseen>(&cell.value)) {
    spend_singly(Debts::pay(*foreseen->debt));
  } else {
    cell.value = value_of(std::exchange(cell.value, value::Running{}));
  }
}

Value Machine::value_of(const Value& pending) {
  if (const auto* more = std::get_if<value::MoreResults>(&pending)) return more->results->as_list();
  if (const auto* prefix = std::get_if<value::Prefix>(&pending)) return copy_of(*prefix);
  if (const auto* inner = std::get_if<value::InnerComponent>(&pending))
    return tensors.compute(*inner);
  const auto* component = std::get_if<value::Component>(&pending);
  if (component == nullptr) throw RuntimeError("a value depends on itself");
  const Keep keep(roots, pending);
  return tensors.compute(*component);
}

Value Machine::copy_of(value::Prefix prefix) {
  budget.spend(prefix.count);
  if (prefix.count == 0) return value::Nil{};
  Cell* copies = arena.array<Cell>(prefix.count);
  Cell* rest = prefix.list;
  for (std::uint32_t i = 0; i < prefix.count; ++i) {
    const auto& cons = std::get<value::Cons>(rest->value);
    std::construct_at(copies + i, Cell{value::Cons{cons.head, copies + i + 1}});
    rest = cons.tail;
  }
  std::get<value::Cons>(copies[prefix.count - 1].value).tail =
      prefix.skips_one ? std::get<value::Cons>(rest->value).tail : arena.cell(value::Nil{});
  return copies->value;
}

Cell* Machine::global(GlobalId id) {
  const auto index = static_cast<std::size_t>(id);
  if (index >= globals_.size()) globals_.resize(index + 1);
  if (globals_[index] == nullptr)
    globals_[index] = arena.cell(value::Thunk{compiler_.definition(id), nullptr});
  return globals_[index];
}

// Always with thunks, since the values may refer to one another.
void Machine::fill(Frame frame, std::size_t first, const Codes& values) {
  for (const Code* code : values) frame[first++].cell = arena.cell(value::Thunk{code, frame});
}

Frame Machine::open_group(const Codes& values, Frame outer) {
  Frame frame = new_frame(outer, values.size());
  fill(frame, 1, values);
  return frame;
}

void Machine::finish_frame(const value::Closure& closure, Frame frame) {
  fill(frame, closure.lambda->arity + 1, closure.lambda->locals);
}

Value Machine::call(const value::Closure& closure, Cells arguments) {
  using enum ast::expr::Lambda::Kind;
  const code::Lambda& lambda = *closure.lambda;
  const std::size_t slots = lambda.arity + lambda.locals.size() + 1;
  Frame frame = new_frame(closure.frame, slots);
  for (std::size_t i = 0; i < lambda.arity; ++i) frame[i + 1].cell = arguments[i];
  finish_frame(closure, frame);
  if (lambda.kind == Anonymous) frame[slots].cell = arena.cell(closure);
  if (lambda.kind != Memoized) return evaluate(lambda.body, frame);
  const Keep keep(roots, Value{closure}, arguments, value::Thunk{lambda.body, frame});
  std::string key;
  show_all(arguments, key);
  Cell*& known = memo_[{&lambda, closure.frame, key}];
  if (known == nullptr) {
    arena.charge(key.size() + sizeof(decltype(memo_)::value_type));
    known = arena.cell(value::Thunk{lambda.body, frame});
  }
  return force(known);
}

Value Machine::call(Primitive primitive, Cells arguments) {
  Cell* left = arguments.front();
  Cell* right = arguments.back();
  if (primitive == Primitive::Cons) return value::Cons{left, right};
  if (!left->is_ready() || !right->is_ready()) {
    const Keep keep(roots, left, right);
    force(left);
    force(right);
  }
  return operate(primitive, left->value, right->value);
}

Value Machine::apply(Value function, Cells arguments) {
  const Descent descent(*this);
  while (!arguments.empty()) {
    if (const auto* data = std::get_if<value::Data>(&function))
      return value::Data{data->name,
                         arena.make(Applied{arena.joined(data->fields->items, arguments)})};
    if (std::holds_alternative<value::Symbolic>(function))
      return call_library("apply'", {function, arena.list(arguments)});
    if (const auto* partial = std::get_if<value::Partial>(&function)) {
      arguments = arena.joined(partial->given->items, arguments);
      function = partial->function->value;
    }
    const auto* closure = std::get_if<value::Closure>(&function);
    if (closure != nullptr && closure->lambda->kind == ast::expr::Lambda::Kind::Variadic) {
      Cell* all = arena.cell(arena.list(arguments));
      return call(*closure, {&all, 1});
    }
    const std::size_t arity = closure != nullptr
                                  ? closure->lambda->arity
                                  : expect<value::Builtin>(function, "a function").info.arity;
    if (arguments.size() < arity)
      return value::Partial{arena.cell(function), arena.make(Applied{arena.joined({}, arguments)})};
    const Cells taken = arguments.first(arity);
    arguments = arguments.subspan(arity);
    const Keep keep(roots, arguments);
    function = closure != nullptr ? call(*closure, taken)
                                  : call(std::get<value::Builtin>(function).info.primitive, taken);
  }
  return function;
}

}  // namespace matchsmith::egison::optimized
