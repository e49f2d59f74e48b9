#include "oracles/smt/atoms.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace matchsmith::smt {
namespace {

// Each atom has this many levels for itself, or for the axis that it is the first to test. So
// diagrams test things in the order in which the formula came to them.
constexpr Level levels_per_atom = 32;

Level first_level(Term atom) { return static_cast<Level>(atom) * levels_per_atom; }

// That an integer is above one mark and at most another, or that a value has the form `at_most`.
struct AxisTest {
  Term subject;
  std::optional<std::int64_t> above;
  std::optional<std::int64_t> at_most;
};

std::optional<AxisTest> axis_test_of(const TermTable& terms, Term atom) {
  const Node& node = terms[atom];
  if (node.op == Op::Is) return AxisTest{node.operands[0], {}, static_cast<std::int64_t>(node.tag)};
  if (node.op != Op::Equal && node.op != Op::AtMost) return std::nullopt;
  const bool is_on_left = terms[node.operands[0]].op == Op::Number;
  const Node& constant = terms[node.operands[is_on_left ? 0 : 1]];
  // No mark lies below the least number.
  if (constant.op != Op::Number || constant.number == std::numeric_limits<std::int64_t>::min()) {
    return std::nullopt;
  }
  AxisTest test{node.operands[is_on_left ? 1 : 0], {}, {}};
  if (node.op == Op::Equal || is_on_left) test.above = constant.number - 1;
  if (node.op == Op::Equal || !is_on_left) test.at_most = constant.number;
  return test;
}

std::optional<std::size_t> index_of(const std::vector<std::int64_t>& marks, std::int64_t mark) {
  const auto found = std::ranges::lower_bound(marks, mark);
  if (found == marks.end() || *found != mark) return std::nullopt;
  return static_cast<std::size_t>(found - marks.begin());
}

unsigned bits_for(const std::vector<std::int64_t>& marks) {
  return static_cast<unsigned>(std::bit_width(marks.size()));
}

}  // namespace

Atoms::Atoms(TermTable& terms, Diagrams& diagrams, const std::vector<Term>& parts)
    : terms_(terms), diagrams_(diagrams), decoded_{{Diagrams::never, no}, {Diagrams::always, yes}} {
  for (const Term part : parts) {
    const std::optional<AxisTest> test = axis_test_of(terms, part);
    if (!test) continue;
    Axis& axis = axes_.try_emplace(test->subject, Axis{test->subject, part, {}}).first->second;
    axis.first_atom = std::min(axis.first_atom, part);
    if (test->above) axis.marks.push_back(*test->above);
    if (test->at_most) axis.marks.push_back(*test->at_most);
  }
  for (auto& [subject, axis] : axes_) {
    std::ranges::sort(axis.marks);
    axis.marks.erase(std::unique(axis.marks.begin(), axis.marks.end()), axis.marks.end());
    by_first_atom_.emplace(axis.first_atom, &axis);
  }
}

// The most significant bit is tested first, so these two build from the least.
Diagram Atoms::classes_below(const Axis& axis, std::size_t end, Diagram below, Diagram others) {
  Diagram rest = others;
  for (unsigned bit = bits_for(axis.marks); bit-- > 0; end /= 2) {
    const Level level = first_level(axis.first_atom) + bit;
    rest =
        end % 2 == 1 ? diagrams_.branch(level, below, rest) : diagrams_.branch(level, rest, others);
  }
  return rest;
}

Diagram Atoms::only_class(const Axis& axis, std::size_t number) {
  Diagram rest = Diagrams::always;
  for (unsigned bit = bits_for(axis.marks); bit-- > 0; number /= 2) {
    const Level level = first_level(axis.first_atom) + bit;
    rest = number % 2 == 1 ? diagrams_.branch(level, Diagrams::never, rest)
                           : diagrams_.branch(level, rest, Diagrams::never);
  }
  return rest;
}

// Nothing unless the atom holds of whole classes.
std::optional<Diagram> Atoms::encode_on_axis(Term atom) {
  const std::optional<AxisTest> test = axis_test_of(terms_, atom);
  const auto found = test ? axes_.find(test->subject) : axes_.end();
  if (!test || found == axes_.end()) return std::nullopt;
  const Axis& axis = found->second;
  const auto above = test->above ? index_of(axis.marks, *test->above) : std::nullopt;
  const auto at_most = test->at_most ? index_of(axis.marks, *test->at_most) : std::nullopt;
  if ((test->above && !above) || (test->at_most && !at_most)) return std::nullopt;
  if (at_most && terms_[atom].op != Op::AtMost) return only_class(axis, *at_most);
  if (at_most) return classes_below(axis, *at_most + 1, Diagrams::always, Diagrams::never);
  if (above) return classes_below(axis, *above + 1, Diagrams::never, Diagrams::always);
  return std::nullopt;
}

Diagram Atoms::encode(Term atom) {
  if (const std::optional<Diagram> on_axis = encode_on_axis(atom)) return *on_axis;
  return diagrams_.branch(first_level(atom), Diagrams::never, Diagrams::always);
}

// For the classes from `first` on that differ only in their last `bits` bits.
void Atoms::add_runs(const Axis& axis, Diagram diagram, std::size_t first, unsigned bits,
                     Budget& budget, std::vector<Run>& runs) {
  const Level end = first_level(axis.first_atom) + bits_for(axis.marks);
  const std::size_t count = std::size_t{1} << bits;
  if (first > axis.marks.size()) return;
  if (diagrams_.level(diagram) < end) {
    add_runs(axis, diagrams_.given(diagram, end - bits, false), first, bits - 1, budget, runs);
    add_runs(axis, diagrams_.given(diagram, end - bits, true), first + count / 2, bits - 1, budget,
             runs);
  } else if (!runs.empty() && runs.back().rest == diagram) {
    runs.back().end = first + count;
  } else {
    budget.spend();
    runs.push_back({first + count, diagram});
  }
}

Term Atoms::decode_axis(const Axis& axis, Diagram condition, Budget& budget) {
  std::vector<Run> runs;
  add_runs(axis, condition, 0, bits_for(axis.marks), budget, runs);
  Term formula = decode(runs.back().rest, budget);
  for (std::size_t i = runs.size() - 1; i-- > 0;) {
    Term is_here = no;
    if (terms_[axis.subject].sort == Sort::Integer) {
      is_here = terms_.at_most(axis.subject, terms_.number(axis.marks[runs[i].end - 1]));
    } else if (runs[i].rest != runs.back().rest) {
      for (std::size_t form = i == 0 ? 0 : runs[i - 1].end; form < runs[i].end; ++form) {
        budget.spend();
        is_here =
            terms_.either(is_here, terms_.is(static_cast<Tag>(axis.marks[form]), axis.subject));
      }
    }
    formula = terms_.choose(is_here, decode(runs[i].rest, budget), formula);
  }
  return formula;
}

Term Atoms::decode(Diagram condition, Budget& budget) {
  ensure_stack();
  if (const auto found = decoded_.find(condition); found != decoded_.end()) return found->second;
  const Level level = diagrams_.level(condition);
  const Term atom{level / levels_per_atom};
  if (const auto axis = by_first_atom_.find(atom); axis != by_first_atom_.end()) {
    return decoded_[condition] = decode_axis(*axis->second, condition, budget);
  }
  budget.spend();
  const Term then = decode(diagrams_.given(condition, level, true), budget);
  const Term otherwise = decode(diagrams_.given(condition, level, false), budget);
  return decoded_[condition] = terms_.choose(atom, then, otherwise);
}

}  // namespace matchsmith::smt
