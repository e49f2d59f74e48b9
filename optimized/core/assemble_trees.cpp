// The tree forms of D. Every path through a tree ends in a return or a `Goto`.
#include "optimized/core/assembler.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized {
namespace {

// A test with more arms than this goes through a table.
constexpr std::size_t longest_chain = 4;

std::span<const Name> fields_of(const Arm& arm) {
  const auto* constructor = std::get_if<ArmConstructor>(&arm.head);
  return constructor != nullptr ? constructor->fields : std::span<const Name>();
}

}  // namespace

void Assembler::deliver(const Expr& expr, Site site, Exit exit) {
  ensure_stack();
  const auto leave = [&](Register holder) {
    if (!exit) return emit({Operation::Return, holder});
    if (holder != exit->result) emit({Operation::Move, exit->result, holder});
    emit({Operation::Goto, 0, 0, 0, exit->next});
  };
  visit_cases(
      expr.form,
      [&](const OneOf<Test, Let, Compare, Exists, Join, Jump> auto& it) { tree(it, site, exit); },
      [&](const Apply&) {
        if (!call(expr, site, !exit)) leave(site.top);
      },
      [&](const auto&) { leave(value(expr, site)); });
}

// An `else` or `unless` that is missing fails.
Assembler::Place Assembler::place_for(const std::optional<ExprPtr>& expr, Site site) {
  return expr ? new_place() : site.failure;
}

void Assembler::deliver(const std::optional<ExprPtr>& expr, Place place, Site site, Exit exit) {
  if (!expr) return;
  mark(place);
  deliver(**expr, site, exit);
}

// The names stand for the registers from `site.top` on.
void Assembler::bind_and_deliver(std::span<const Name> names, const Expr& body, Site site,
                                 Exit exit) {
  const std::size_t outer = locals_.mark();
  for (const Name& each : names) locals_.bind(each, {open_.size() - 1, site.top++});
  reserve(site.top);
  deliver(body, site, exit);
  locals_.release(outer);
}

void Assembler::tree(const Test& test, Site site, Exit exit) {
  const Register subject = name(test.subject.name, site);
  const Place otherwise = place_for(test.otherwise, site);
  const auto fits_chain = [&](const Arm& arm) {
    return std::holds_alternative<ArmConstructor>(arm.head) || immediate(head_of(arm.head));
  };
  if (test.arms.size() <= longest_chain && std::ranges::all_of(test.arms, fits_chain)) {
    chain_of_arms(test, subject, otherwise, site, exit);
  } else {
    table_of_arms(test, subject, otherwise, site, exit);
  }
  deliver(test.otherwise, otherwise, site, exit);
}

void Assembler::chain_of_arms(const Test& test, Register subject, Place otherwise, Site site,
                              Exit exit) {
  if (test.arms.empty()) emit({Operation::Goto, 0, 0, 0, otherwise});
  for (const Arm& arm : test.arms) {
    const bool is_last = &arm == &test.arms.back();
    const Place next = is_last ? otherwise : new_place();
    const Head head = head_of(arm.head);
    if (const std::optional<Value> known = immediate(head)) {
      emit_wide(Operation::UnlessIdentical, subject, known->bits(), next);
    } else {
      emit({Operation::UnlessUnpack, subject, number_of(code_.heads.intern(head)), site.top, next});
    }
    bind_and_deliver(fields_of(arm), *arm.body, site, exit);
    if (!is_last) mark(next);
  }
}

void Assembler::table_of_arms(const Test& test, Register subject, Place otherwise, Site site,
                              Exit exit) {
  using Domain = SwitchTable::Domain;
  const std::size_t instruction = code_.instructions.size();
  emit({Operation::Switch, subject, 0, site.top, otherwise});
  std::vector<SwitchTable::Entry> entries;
  entries.reserve(test.arms.size());
  for (const Arm& arm : test.arms) {
    const auto here = static_cast<std::uint32_t>(code_.instructions.size());
    const Head head = head_of(arm.head);
    if (const auto* interval = std::get_if<Interval>(&head)) {
      const bool integers = interval->kind == RangeKind::Integers;
      entries.push_back(
          {integers ? Domain::Integers : Domain::Characters, interval->low, interval->high, here});
    } else {
      const std::uint32_t tag = number_of(code_.heads.intern(head));
      entries.push_back({Domain::Heads, tag, tag, here});
    }
    bind_and_deliver(fields_of(arm), *arm.body, site, exit);
  }
  code_.instructions[instruction].b = static_cast<std::uint32_t>(code_.tables.size());
  code_.tables.emplace_back(entries);
}

void Assembler::tree(const Let& let, Site site, Exit exit) {
  const Place failed = place_for(let.on_failure, site);
  const Register holder = value(*let.bound, {site.top, failed});
  const std::size_t outer = locals_.mark();
  locals_.bind(let.name, {open_.size() - 1, holder, val_named_by(*let.bound)});
  deliver(*let.body, after(holder, site), exit);
  locals_.release(outer);
  deliver(let.on_failure, failed, site, exit);
}

void Assembler::tree(const Compare& compare, Site site, Exit exit) {
  const Place failed = place_for(compare.on_failure, site);
  const Place different = new_place();
  const Register left = name(compare.left.name, site);
  const Register right = value(*compare.right, {after(left, site).top, failed});
  emit({Operation::UnlessEqual, left, right, 0, different});
  deliver(*compare.equal, site, exit);
  mark(different);
  deliver(*compare.different, site, exit);
  deliver(compare.on_failure, failed, site, exit);
}

void Assembler::tree(const Exists& exists, Site site, Exit exit) {
  deliver(*exists.body, site, exit);
}

// The parameters take the registers that the join's body was using.
void Assembler::tree(const Join& join, Site site, Exit exit) {
  const JoinPoint point{new_place(), site.top};
  const std::size_t outer = joins_.mark();
  joins_.bind(join.label, point);
  deliver(*join.body, site, exit);
  joins_.release(outer);
  mark(point.place);
  bind_and_deliver(join.parameters, *join.shared, site, exit);
}

void Assembler::tree(const Jump& jump, Site site, Exit /*exit*/) {
  const std::optional<JoinPoint> point = joins_.find(jump.label);
  if (!point) throw std::invalid_argument("there is no join `" + jump.label.text() + "`");
  const Register first = point->first_parameter;
  std::vector<Register> sources;
  sources.reserve(jump.arguments.size());
  for (const Operand& argument : jump.arguments) {
    // A value is moved to the top if an earlier parameter would overwrite it, and also to keep the
    // top above the parameters so far.
    const Register parameter = first + static_cast<Register>(sources.size());
    Register source = name(argument.name, site);
    if (source != site.top && ((source >= first && source < parameter) || site.top == parameter)) {
      emit({Operation::Move, site.top, source});
      source = site.top;
    }
    sources.push_back(source);
    site = after(source, site);
  }
  for (Register i = 0; i < sources.size(); ++i) {
    if (sources[i] != first + i) emit({Operation::Move, first + i, sources[i]});
  }
  emit({Operation::Goto, 0, 0, 0, point->place});
}

}  // namespace matchsmith::core::optimized
