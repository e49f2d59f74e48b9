#include "reference/lazy/trace.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace matchsmith::lazy::reference {
namespace {

std::string clipped(std::string text) {
  constexpr std::size_t longest = 200;
  if (text.size() <= longest) return text;
  std::size_t end = longest;
  while ((static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;
  return text.erase(end) + "…";
}

}  // namespace

std::string Trace::text(const Matches& it, std::string_view separator) const {
  std::vector<std::string> names;
  for (auto y = it.arguments.rbegin(); y != it.arguments.rend(); ++y)
    names.push_back(readback_.text(*y));
  return fmt::format("[{}]{}{}", fmt::join(names, ", "), separator, clipped(readback_.text(*it.m)));
}

std::string Trace::text(const Continuation& top) const {
  return visit_cases(
      top, [&](const push::Argument& it) { return readback_.text(it.y); },
      [&](const push::Update& it) { return "!" + readback_.text(it.y); },
      [&](const push::End&) { return std::string("$"); },
      [&](const push::Alternative& it) { return "?(" + text(it.next, ", ") + ")"; },
      [&](const push::Pattern& it) { return "@(" + text(it.next, ", ") + ")"; },
      [&](const push::Operand& it) {
        return fmt::format("#{}({})", it.index + 1, readback_.text(it.call));
      });
}

std::string Trace::text(const Machine& machine) const {
  const std::string control = visit_cases(
      machine.control, [&](const Evaluating& it) { return "E " + clipped(readback_.text(it.e)); },
      [&](const Matches& it) { return "M " + text(it, " "); });
  return machine.stack.empty() ? control : control + "   ‖ " + text(machine.stack.back());
}

void Trace::step(Machine& machine, const Heap& heap) {
  const std::string before = text(machine);
  const std::size_t old_size = heap.size();
  try {
    const Step rule = machine.step();
    on_row_(fmt::format("{:>4} {:<9}{}", ++steps_, rule_names()[place_of(rule)], before));
  } catch (const Stuck&) {
    on_row_(fmt::format("{:>4} {:<9}{}", "", "stuck", before));
    throw;
  }
  for (std::size_t i = old_size; i < heap.size(); ++i) {
    const auto y = static_cast<Var>(i);
    if (heap[y])
      on_row_(fmt::format("{:16}{} ↦ {}", "", readback_.text(y), clipped(readback_.text(heap[y]))));
  }
}

void Trace::finish(const Machine& machine) { on_row_(fmt::format("{:14}{}", "", text(machine))); }

}  // namespace matchsmith::lazy::reference
