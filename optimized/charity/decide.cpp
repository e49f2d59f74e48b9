#include "optimized/charity/decide.hpp"

#include <algorithm>

namespace matchsmith::charity::optimized {
namespace {

// The core names are a letter and a number: K for a constructor, R for a row, d for a destructor
// and g for a guard.
std::string numbered(char letter, std::size_t number) { return letter + std::to_string(number); }
std::uint32_t number_in(const std::string& name) {
  return static_cast<std::uint32_t>(std::stoul(name.substr(1)));
}

constexpr std::string_view pair_name = "Pair";
constexpr std::string_view input_name = "input";

bool tests_nothing(const Pattern& whole) {
  ensure_stack();
  const auto* pair = std::get_if<pattern::Pair>(&whole.form);
  if (pair != nullptr) return tests_nothing(*pair->left) && tests_nothing(*pair->right);
  return whole.form.index() <= decltype(whole.form)(Unit{}).index();
}

class Encoder {
 public:
  explicit Encoder(const Program& program) : program_(program) {}

  core::Program encode(const Decision& decision, const Code& code) {
    const core::Name input(input_name);
    core::Case whole{core::make_variable(input)};
    for (std::size_t i = 0; i < decision.rows.size(); ++i) {
      core::PatternPtr pattern = encode(*decision.source.rows[i].pattern);
      if (code.rows[decision.rows[i]].may_fail)
        pattern = followed_by(pattern, anything(), numbered('g', i), input);
      whole.clauses.push_back({pattern, core::make_construct(numbered('R', i))});
    }
    return {{core::Val{core::Name("decision"),
                       core::make_expr(core::Lambda{input, core::make_expr(std::move(whole))})}}};
  }

 private:
  static core::PatternPtr anything() { return core::make_pattern(core::Wildcard{}); }

  // first, (inner <- function argument)
  static core::PatternPtr followed_by(const core::PatternPtr& first, const core::PatternPtr& inner,
                                      const std::string& function, const core::Name& argument) {
    const core::ExprPtr call = core::make_expr(
        core::Apply{core::make_variable(core::Name(function)), core::make_variable(argument)});
    return core::make_pattern(
        core::And{first, core::make_pattern(core::PatternGuard{inner, call})});
  }

  core::PatternPtr encode(const Pattern& whole) {
    ensure_stack();
    return visit_cases(
        whole.form, [](OneOf<pattern::Wildcard, Var, Unit> auto) { return anything(); },
        [](const pattern::Range& it) {
          return it.low || it.high
                     ? core::make_pattern(core::Range{core::RangeKind::Integers, it.low, it.high})
                     : anything();
        },
        [&](const pattern::Construct& it) {
          return core::make_pattern(core::Destruct{
              core::ConName(numbered('K', number_of(it.constructor))), {encode(*it.argument)}});
        },
        [&](const pattern::Pair& it) {
          const core::Destruct both{core::ConName(pair_name),
                                    {encode(*it.left), encode(*it.right)}};
          const bool is_idle = std::ranges::all_of(both.fields, [](const core::PatternPtr& side) {
            return core::is<core::Wildcard>(*side);
          });
          return is_idle ? anything() : core::make_pattern(both);
        },
        [&](const pattern::Record& it) {
          const core::Name record(numbered('r', ++records_));
          core::PatternPtr made = core::make_pattern(core::Binder{record});
          for (const auto& [destructor, inner] : it.fields) {
            if (!program_[destructor].input &&
                !std::holds_alternative<pattern::Wildcard>(inner.form))
              made = followed_by(made, encode(inner), numbered('d', number_of(destructor)), record);
          }
          return made;
        });
  }

  const Program& program_;
  std::size_t records_ = 0;
};

// Reads the trees of D that the core's compiler wrote.
class Decoder {
 public:
  Decoder(const Decision& decision, const Program& program, Slots& slots, Code& code)
      : decision_(decision), program_(program), slots_(slots), code_(code) {}

  NodeId decode(const core::Lambda& whole) {
    const Bound input{&whole.parameter, decision_.discriminant, nullptr};
    return decode(*whole.body, {&input, nullptr});
  }

  NodeId leaf(std::size_t row) {
    return add(node::Leaf{decision_.rows[row]}, {number_of(decision_.rows[row])});
  }

 private:
  struct Bound {
    const core::Name* name;
    Slot slot;
    const Bound* outer;
    mutable bool is_used = false;
  };
  struct Joined;
  struct Scope {
    const Bound* names;
    const Joined* joins;
  };
  struct Joined {
    const core::Join* join;
    Scope scope;
    mutable std::map<std::vector<Slot>, NodeId> decoded;
  };

  // The key tells nodes of one form apart.
  NodeId add(Node node, std::vector<std::int64_t> key) {
    key.push_back(static_cast<std::int64_t>(node.index()));
    for (const NodeId next : successors(node)) key.push_back(number_of(next));
    const auto [found, is_new] = known_.try_emplace(std::move(key));
    if (is_new) found->second = code_.nodes.add(std::move(node));
    return found->second;
  }
  NodeId fetch(Load load, NodeId next) {
    return add(node::Fetch{load, next}, {number_of(load.to)});
  }

  static Slot slot_of(const core::Name& name, Scope scope) {
    const Bound* it = scope.names;
    while (*it->name != name) it = it->outer;
    it->is_used = true;
    return it->slot;
  }

  NodeId decode(const std::optional<core::ExprPtr>& tree, Scope scope) {
    return tree ? decode(**tree, scope) : NodeId::Failure;
  }

  NodeId decode(const core::Expr& tree, Scope scope) {
    ensure_stack();
    if (const auto* it = core::as<core::Construct>(tree))
      return leaf(number_in(it->constructor.text()));
    if (const auto* it = core::as<core::Test>(tree)) return decode(*it, scope);
    if (const auto* it = core::as<core::Let>(tree)) return decode(*it, scope);
    if (const auto* it = core::as<core::Jump>(tree)) return decode(*it, scope);
    if (const auto* it = core::as<core::Join>(tree)) {
      const Joined joined{it, scope};
      return decode(*it->body, {scope.names, &joined});
    }
    if (std::get<core::Variable>(tree.form).name.text() != "fail")
      throw std::logic_error("the core's compiler wrote an unknown leaf");
    return NodeId::Failure;
  }

  NodeId decode(const core::Jump& jump, Scope scope) {
    const Joined* target = scope.joins;
    while (target->join->label != jump.label) target = target->scope.joins;
    std::vector<Slot> arguments;
    arguments.reserve(jump.arguments.size());
    for (const core::Operand& it : jump.arguments) arguments.push_back(slot_of(it.name, scope));
    if (const auto found = target->decoded.find(arguments); found != target->decoded.end())
      return found->second;
    std::deque<Bound> parameters;
    Scope inner = target->scope;
    for (std::size_t i = 0; i < arguments.size(); ++i)
      inner.names =
          &parameters.emplace_back(Bound{&target->join->parameters[i], arguments[i], inner.names});
    return target->decoded[arguments] = decode(*target->join->shared, inner);
  }

  // The slot of a name, or of destructors applied to one. A destructor never fails.
  Slot value_of(const core::Expr& value, Scope scope, std::vector<Load>& loads) {
    ensure_stack();
    const auto* call = core::as<core::Apply>(value);
    if (call == nullptr) return slot_of(std::get<core::Variable>(value.form).name, scope);
    const Slot record = value_of(*call->argument, scope, loads);
    loads.push_back(slots_.load(
        record, Structor{number_in(std::get<core::Variable>(call->function->form).name.text())}));
    return loads.back().to;
  }

  NodeId decode(const core::Let& let, Scope scope) {
    const auto* call = core::as<core::Apply>(*let.bound);
    if (const std::string called =
            call != nullptr ? std::get<core::Variable>(call->function->form).name.text() : "";
        called.starts_with('g')) {
      const RowId row = decision_.rows[number_in(called)];
      return add(node::Try{row, decode(let.on_failure, scope)}, {number_of(row)});
    }
    std::vector<Load> loads;
    const Bound bound{&let.name, value_of(*let.bound, scope, loads), scope.names};
    NodeId next = decode(*let.body, {&bound, scope.joins});
    for (auto it = loads.rbegin(); it != loads.rend(); ++it) next = fetch(*it, next);
    return next;
  }

  NodeId decode_arm(const core::Arm& arm, Slot subject, Scope scope) {
    const std::vector<core::Name>& fields = std::get<core::ArmConstructor>(arm.head).fields;
    std::deque<Bound> bound;
    std::vector<Load> loads;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      loads.push_back(slots_.load(subject, fields.size() == 1 ? Part::Argument
                                           : i == 0           ? Part::Left
                                                              : Part::Right));
      scope.names = &bound.emplace_back(Bound{&fields[i], loads.back().to, scope.names});
    }
    NodeId next = decode(*arm.body, scope);
    for (std::size_t i = fields.size(); i-- > 0;)
      next = bound[i].is_used ? fetch(loads[i], next) : next;
    return next;
  }

  NodeId decode(const core::Test& test, Scope scope) {
    const Slot subject = slot_of(test.subject.name, scope);
    const auto* head = std::get_if<core::ArmConstructor>(&test.arms.front().head);
    if (head == nullptr) return decode_ranges(test, subject, scope);
    if (head->constructor.text() == pair_name) return decode_arm(test.arms.front(), subject, scope);
    const std::vector<Structor>& all =
        program_.type_of(Structor{number_in(head->constructor.text())}).structors;
    node::Switch made{
        subject, all.front(),
        std::vector(all.size(), test.arms.size() < all.size() ? decode(test.otherwise, scope)
                                                              : NodeId::Failure)};
    for (const core::Arm& arm : test.arms)
      made.arms[program_[Structor{number_in(
                             std::get<core::ArmConstructor>(arm.head).constructor.text())}]
                    .rank] = decode_arm(arm, subject, scope);
    if (std::ranges::count(made.arms, made.arms.front()) == std::ssize(made.arms))
      return made.arms.front();
    return add(made, {number_of(subject), number_of(made.first)});
  }

  // Each piece runs from its start to that of the next.
  using Pieces = std::vector<std::pair<std::int64_t, NodeId>>;

  NodeId decode_ranges(const core::Test& test, Slot subject, Scope scope) {
    std::map<std::int64_t, NodeId> starts;
    std::vector<std::int64_t> ends{INT64_MIN};
    for (const core::Arm& arm : test.arms) {
      const auto* single = std::get_if<core::Constant>(&arm.head);
      const std::optional<std::int64_t> only =
          single != nullptr ? std::optional(std::get<std::int64_t>(single->value)) : std::nullopt;
      const core::Range range =
          only ? core::Range{{}, only, only} : std::get<core::Range>(arm.head);
      starts[range.low.value_or(INT64_MIN)] = decode(*arm.body, scope);
      if (range.high.value_or(INT64_MAX) < INT64_MAX) ends.push_back(*range.high + 1);
    }
    std::erase_if(ends, [&](std::int64_t it) { return starts.contains(it); });
    const NodeId gap = ends.empty() ? NodeId::Failure : decode(test.otherwise, scope);
    for (const std::int64_t it : ends) starts[it] = gap;
    Pieces pieces;
    for (const auto& [start, next] : starts) {
      if (pieces.empty() || pieces.back().second != next) pieces.emplace_back(start, next);
    }
    return balanced(subject, pieces);
  }

  NodeId balanced(Slot subject, std::span<const Pieces::value_type> pieces) {
    if (pieces.size() == 1) return pieces.front().second;
    const std::size_t half = pieces.size() / 2;
    return add(node::Less{subject, pieces[half].first, balanced(subject, pieces.first(half)),
                          balanced(subject, pieces.subspan(half))},
               {number_of(subject), pieces[half].first});
  }

  const Decision& decision_;
  const Program& program_;
  Slots& slots_;
  Code& code_;
  std::map<std::vector<std::int64_t>, NodeId> known_;
};

}  // namespace

void decide(Decision& decision, const Program& program,
            const core::optimized::CompileOptions& options, Slots& slots, Code& code) {
  Decoder decoder(decision, program, slots, code);
  const bool first_may_fail = code.rows[decision.rows.front()].may_fail;
  if (tests_nothing(*decision.source.rows.front().pattern) &&
      (!first_may_fail || decision.rows.size() == 1)) {
    decision.root = first_may_fail
                        ? code.nodes.add(node::Try{decision.rows.front(), NodeId::Failure})
                        : decoder.leaf(0);
  } else {
    core::optimized::CompileOptions own = options;
    own.free_names = core::FreeNames::TakeAsInputs;
    // A field may divide by zero.
    own.keep_calls = true;
    const core::optimized::Compiled compiled =
        core::optimized::compile(Encoder(program).encode(decision, code), own);
    decision.root = decoder.decode(std::get<core::Lambda>(
        std::get<core::Val>(compiled.program.definitions.front()).value->form));
    decision.backtracks = decision.backtracks ||
                          std::ranges::any_of(compiled.trees, &core::optimized::Tree::backtracks);
  }
  decision.may_fail = nodes_from(decision.root, code).back() == NodeId::Failure;
}

}  // namespace matchsmith::charity::optimized
