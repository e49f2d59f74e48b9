#include "optimized/lazy/compiler.hpp"

#include <algorithm>

#include "optimized/lazy/assembler.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy::optimized {
namespace {

std::size_t parameters_of(const Term& value) {
  const auto* it = std::get_if<Abstraction>(&value.form);
  return it == nullptr ? 0 : arity_of(*it->matching);
}

bool takes_work(const Term& value) {
  return !std::holds_alternative<Var>(value.form) &&
         !std::holds_alternative<Construct>(value.form) && parameters_of(value) == 0;
}

}  // namespace

Slot Assembler::temporaries(std::size_t count) {
  in_use_ += count;
  code_.slots = std::max(code_.slots, in_use_);
  return Slot::local(in_use_ - count);
}

Slot Assembler::constant(const Tag& tag) {
  Bytecode& bytecode = unit_.bytecode;
  const auto [found, is_new] = bytecode.constants.try_emplace(tag, Slot::global(bytecode.globals));
  if (is_new) ++bytecode.globals;
  return found->second;
}

// A name that is not known here is bound further out.
Slot Assembler::slot_of(Var name) {
  if (const auto global = unit_.globals.find(name); global != unit_.globals.end())
    return global->second;
  const auto [found, is_new] = slots_.try_emplace(name, Slot::captured(captured_.size()));
  if (is_new) {
    unit_.captures.spend();
    captured_.push_back(name);
  }
  return found->second;
}

std::vector<Slot> Assembler::slots_of(const std::vector<Var>& names) {
  std::vector<Slot> slots;
  slots.reserve(names.size());
  for (const Var name : names) slots.push_back(slot_of(name));
  return slots;
}

Closure Assembler::finish() {
  return {unit_.bytecode.codes.add(std::move(code_)), std::move(captured_)};
}

Closure Assembler::closure_for(const Term& value, Role role) {
  code_.span = value.span;
  code_.arity = role == Role::Thunk ? parameters_of(value) : 0;
  temporaries(code_.arity);
  if (role == Role::Thunk) note(value);
  code_.arity > 0 ? decide(value, std::nullopt) : evaluate(value, std::nullopt);
  return finish();
}

Closure Assembler::start_of(const Bindings& globals) {
  for (const Binding& it : globals) unit_.globals[it.name] = Slot::global(unit_.bytecode.globals++);
  for (const Con it : {Con::False, Con::True, Con::Nil, Con::Less, Con::Equal, Con::Greater})
    constant(it);
  allocate(globals);
  emit(op::Leave{constant(Con::Nil)});
  return finish();
}

const Closure& Assembler::closure(const Term& value, Role role) {
  if (const auto known = unit_.closures.find(&value); known != unit_.closures.end())
    return known->second;
  Closure made = Assembler(unit_).closure_for(value, parameters_of(value) > 0 ? Role::Thunk : role);
  return unit_.closures[&value] = std::move(made);
}

void Assembler::note(const Term& value) {
  if (unit_.options.notes_thunks && takes_work(value)) emit(op::Note{value.span});
}

void Assembler::suspend(const Term& value, Slot target, Role role) {
  ensure_stack();
  const auto* data = std::get_if<Construct>(&value.form);
  if (data == nullptr) {
    const Closure& made = closure(value, role);
    const Kind kind = unit_.bytecode.codes[made.code].arity > 0 ? Kind::Function : Kind::Thunk;
    return emit(op::Make{target, kind, number_of(made.code), slots_of(made.captured)});
  }
  if (data->fields.empty()) return emit(op::Move{target, constant(data->tag)});
  const std::size_t mark = in_use_;
  op::Make make{target, Kind::Constructor, number_of(std::get<Con>(data->tag))};
  for (const TermPtr& field : data->fields) make.fields.push_back(delayed(*field));
  emit(std::move(make));
  in_use_ = mark;
}

Slot Assembler::delayed(const Term& value) {
  if (const auto* name = std::get_if<Var>(&value.form)) return slot_of(*name);
  if (const auto* data = std::get_if<Construct>(&value.form);
      data != nullptr && data->fields.empty())
    return constant(data->tag);
  const Slot slot = temporaries();
  suspend(value, slot, Role::Thunk);
  return slot;
}

// The thunk would be entered at once and by nobody else, so it is never made.
Slot Assembler::forced(const Term& value) {
  if (takes_work(value)) {
    const Slot slot = temporaries();
    note(value);
    evaluate(value, slot);
    return slot;
  }
  const Slot slot = delayed(value);
  if (std::holds_alternative<Var>(value.form)) emit(op::Force{slot});
  return slot;
}

void Assembler::give_slots(const Bindings& bindings) {
  for (const Binding& it : bindings) slots_[it.name] = temporaries();
}

void Assembler::allocate(const Bindings& bindings) {
  for (const Binding& it : bindings) {
    const Slot slot = slot_of(it.name);
    if (const auto* data = std::get_if<Construct>(&it.value->form)) {
      data->fields.empty()
          ? emit(op::Move{slot, constant(data->tag)})
          : emit(op::Reserve{slot, Kind::Constructor, number_of(std::get<Con>(data->tag)),
                             data->fields.size()});
      continue;
    }
    const Closure& made = closure(*it.value, Role::Thunk);
    const Kind kind = unit_.bytecode.codes[made.code].arity > 0 ? Kind::Function : Kind::Thunk;
    emit(op::Reserve{slot, kind, number_of(made.code), made.captured.size()});
  }
  for (const Binding& it : bindings) {
    const std::size_t mark = in_use_;
    op::Fill fill{slot_of(it.name)};
    if (const auto* data = std::get_if<Construct>(&it.value->form)) {
      for (const TermPtr& field : data->fields) fill.fields.push_back(delayed(*field));
    } else {
      fill.fields = slots_of(closure(*it.value, Role::Thunk).captured);
    }
    if (!fill.fields.empty()) emit(std::move(fill));
    in_use_ = mark;
  }
}

void Assembler::deliver(Slot value, Target target) {
  target ? emit(op::Move{*target, value}) : emit(op::Leave{value});
}

void Assembler::evaluate(const Term& value, Target target) {
  ensure_stack();
  const std::size_t mark = in_use_;
  visit_cases(
      value.form,
      [&](const OneOf<Var, Construct> auto&) {
        deliver(target ? forced(value) : delayed(value), target);
      },
      [&](const Apply&) { call(value, {}, target); },
      [&](const Abstraction&) {
        takes_work(value) ? decide(value, target) : deliver(delayed(value), target);
      },
      [&](const Let& it) {
        give_slots(it.bindings);
        allocate(it.bindings);
        evaluate(*it.body, target);
      },
      [&](const Primitive& it) { operate(it, value.span, target); });
  in_use_ = mark;
}

void Assembler::call(const Term& value, std::vector<Slot> last_arguments, Target target) {
  std::ranges::reverse(last_arguments);
  op::Call made{{}, std::move(last_arguments), !target, value.span};
  made.first_spent = static_cast<std::uint32_t>(in_use_);
  const Term* function = &value;
  for (; const auto* it = std::get_if<Apply>(&function->form); function = it->function.get())
    made.arguments.push_back(delayed(*it->argument));
  std::ranges::reverse(made.arguments);
  made.function = takes_work(*function) ? temporaries() : delayed(*function);
  if (takes_work(*function)) evaluate(*function, made.function);
  made.end_spent = static_cast<std::uint32_t>(in_use_);
  emit(std::move(made));
  if (target) deliver(result_slot, target);
}

void Assembler::operate(const Primitive& call, Span span, Target target) {
  const OperationInfo& info = info_of(call.operation);
  op::Operate made{call.operation, {}, {}, span};
  if (info.strict > 0) made.left = forced(*call.arguments[0]);
  if (info.strict > 1) made.right = forced(*call.arguments[1]);
  if (call.operation != Operation::Seq) emit(made);
  if (info.strict == info.arity) return deliver(result_slot, target);
  note(*call.arguments.back());
  evaluate(*call.arguments.back(), target);
}

Bytecode compile(const Program& program, const CompileOptions& options) {
  Unit unit{options, Planner(program)};
  unit.bytecode.start = Assembler(unit).start_of(program.globals).code;
  for (const TermPtr& input : program.inputs)
    unit.bytecode.inputs.push_back(
        Assembler(unit).closure_for(*input, Assembler::Role::Other).code);
  return std::move(unit.bytecode);
}

}  // namespace matchsmith::lazy::optimized
