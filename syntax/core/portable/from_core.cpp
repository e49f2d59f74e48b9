#include "syntax/core/portable/from_core.hpp"

#include <algorithm>

#include "syntax/core/portable/expressible.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::portable {
namespace {

template <class Form, class Node>
const Form& need(const Node& node, const char* otherwise) {
  if (!is<Form>(node)) throw Inexpressible(otherwise);
  return *as<Form>(node);
}

template <class Form>
void flatten(const PatternPtr& pattern, std::vector<PatternPtr>& parts) {
  ensure_stack();
  const auto* both = as<Form>(*pattern);
  if (both == nullptr) return parts.push_back(pattern);
  flatten<Form>(both->left, parts);
  flatten<Form>(both->right, parts);
}

std::optional<std::int64_t> own_label(const Clause& clause) {
  const auto* constant = as<Constant>(*clause.body);
  const auto* number = constant != nullptr ? std::get_if<std::int64_t>(&constant->value) : nullptr;
  if (number == nullptr || *number < 0 || *number > greatest_label) return std::nullopt;
  return *number;
}

// While it reads, terms have the inference's ids, and a tag is an index of `shapes_`.
class CoreReader {
 public:
  CoreReader(const Program& program, const Host& host)
      : program_(program), types_(program), match_{host} {}

  Match read() {
    constexpr const char* other_shape = "another shape than `val f = \\x. case x of …`";
    const std::vector<const Val*> vals = vals_of(program_);
    if (vals.size() != 1) throw Inexpressible(other_shape);
    const auto& function = need<Lambda>(*vals[0]->value, other_shape);
    const auto& decision = need<Case>(*function.body, other_shape);
    if (decision.scrutinee != make_variable(function.parameter)) throw Inexpressible(other_shape);
    outer_ = {vals[0]->name, function.parameter};

    const TypeId subject = types_.unknown();
    const std::vector<Clause>& clauses = decision.clauses;
    const bool has_labels =
        std::ranges::all_of(clauses, [](const Clause& it) { return own_label(it).has_value(); });
    for (const Clause& clause : clauses) {
      match_.rows.push_back(row_of(clause, subject));
      const auto first = std::ranges::find(clauses, clause.body, &Clause::body);
      match_.rows.back().label = has_labels ? *own_label(clause) : first - clauses.begin() + 1;
    }
    slots_.clear();
    for (const ExprPtr& input : program_.inputs) {
      constexpr const char* other_input = "an input that is not `f VALUE`";
      const auto& call = need<Apply>(*input, other_input);
      if (call.function != make_variable(vals[0]->name)) throw Inexpressible(other_input);
      match_.inputs.push_back(value_of(*call.argument, subject));
    }

    match_.subject = types_.settle(subject, match_);
    for (Row& row : match_.rows) {
      settle(row.pattern);
      for (Term& name : row.shown) settle(name);
      for (Check& check : row.guard) {
        for (Term& operand : check.operands) settle(operand);
      }
    }
    for (Term& input : match_.inputs) settle(input);
    return std::move(match_);
  }

 private:
  void settle(Term& term) {
    ensure_stack();
    if (auto* tag = std::get_if<Tag>(&term.form))
      tag->index = types_.index_of(term.type, shapes_[tag->index]);
    term.type = types_.settle(term.type, match_);
    for (Term& part : term.parts) settle(part);
  }

  Row row_of(const Clause& clause, TypeId subject) {
    slots_.clear();
    std::vector<PatternPtr> parts;
    flatten<And>(clause.pattern, parts);
    const auto guard = std::ranges::find_if(parts, [](const auto& it) { return is<When>(*it); });
    Row row{conjunction({parts.begin(), guard}, subject)};
    for (auto part = guard; part != parts.end(); ++part)
      row.guard.push_back(check_of(*need<When>(**part, "a pattern after a guard").condition));
    for_each_expr(clause.body, [&](const ExprPtr& part) {
      if (is<Constant>(*part) || is<Construct>(*part)) return;
      const Term name = use_of(need<Variable>(*part, "a body that computes").name);
      if (std::ranges::count(row.shown, name) == 0) row.shown.push_back(name);
    });
    return row;
  }

  Check check_of(const Expr& condition) {
    constexpr const char* other_guard = "a guard that is neither a name nor a comparison of one";
    const Spine call = spine_of(condition);
    const Name& head = need<Variable>(*call.head, other_guard).name;
    if (call.arguments.empty()) {
      const Term name = use_of(head);
      types_.require(name.type, Shape{ConName("true"), 0});
      return {"", {name}};
    }
    constexpr std::array<std::string_view, 4> relations{"<", "<=", ">", ">="};
    const auto is_name = [](const ExprPtr& it) { return is<Variable>(*it); };
    if (std::ranges::count(relations, head.text()) == 0 || slots_.contains(head) ||
        std::ranges::count(outer_, head) > 0 || call.arguments.size() != 2 ||
        std::ranges::none_of(call.arguments, is_name)) {
      throw Inexpressible(other_guard);
    }
    const TypeId type = types_.unknown();
    return {head.text(), {value_of(*call.arguments[0], type), value_of(*call.arguments[1], type)}};
  }

  [[nodiscard]] Term use_of(const Name& name) const {
    if (!slots_.contains(name)) throw Inexpressible("a name that its clause does not bind");
    return slots_.at(name);
  }

  Term value_of(const Expr& expr, TypeId type) {
    ensure_stack();
    if (const auto* constant = as<Constant>(expr)) return literal(*constant, type);
    if (const auto* variable = as<Variable>(expr)) {
      Term name = use_of(variable->name);
      types_.unify(name.type, type);
      return name;
    }
    const auto& built = need<Construct>(expr, "a value that must be computed");
    return tagged({built.constructor, built.fields.size()}, type,
                  [&](std::size_t i, TypeId field) { return value_of(*built.fields[i], field); });
  }

  Term literal(const Constant& constant, TypeId type) {
    constexpr std::array sorts{Sort::Integer, Sort::Character, Sort::String};
    types_.require(type, sorts.at(constant.value.index()));
    return {type, constant};
  }

  Term tagged(const Shape& shape, TypeId type,
              const std::function<Term(std::size_t, TypeId)>& part) {
    Term term{type, Tag{shapes_.size()}};
    shapes_.push_back(shape);
    for (const TypeId field : types_.require(type, shape))
      term.parts.push_back(part(term.parts.size(), field));
    return term;
  }

  Term conjunction(const std::vector<PatternPtr>& parts, TypeId type) {
    Term term{type, Anything{}};
    std::optional<Slot> name;
    for (const PatternPtr& part : parts) {
      if (is<Wildcard>(*part)) continue;
      const auto* binder = as<Binder>(*part);
      if (binder != nullptr ? name.has_value() : !is<Anything>(term))
        throw Inexpressible("an and-pattern that is no as-pattern");
      if (binder == nullptr) {
        term = pattern_of(part, type);
        continue;
      }
      slots_.try_emplace(binder->name, Term{type, Anything{}, {}, Slot{slots_.size()}});
      name = value_of(Expr{Variable{binder->name}}, type).name;
    }
    term.name = name;
    return term;
  }

  Term pattern_of(const PatternPtr& pattern, TypeId type) {
    ensure_stack();
    if (const auto* constant = as<Constant>(*pattern)) return literal(*constant, type);
    if (const auto* range = as<Range>(*pattern)) {
      types_.require(type, range->kind == RangeKind::Integers ? Sort::Integer : Sort::Character);
      return {type, *range};
    }
    if (const auto* it = as<Destruct>(*pattern)) {
      return tagged({it->constructor, it->fields.size()}, type,
                    [&](std::size_t i, TypeId field) { return pattern_of(it->fields[i], field); });
    }
    std::vector<PatternPtr> parts;
    if (is<Or>(*pattern)) {
      flatten<Or>(pattern, parts);
      Term term{type, Either{}};
      for (const PatternPtr& part : parts) term.parts.push_back(pattern_of(part, type));
      return term;
    }
    if (!is<And>(*pattern) && !is<Binder>(*pattern) && !is<Wildcard>(*pattern))
      throw Inexpressible("`not`, `absurd`, `<-` or an inner guard");
    flatten<And>(pattern, parts);
    return conjunction(parts, type);
  }

  const Program& program_;
  Inference types_;
  Match match_;
  std::vector<Shape> shapes_;
  std::vector<Name> outer_;
  std::map<Name, Term> slots_;  // of the clause in hand
};

}  // namespace

Match from_core(const Program& program, const Profile& profile) {
  Match match = CoreReader(program, profile.host.value()).read();
  require_expressible(match, profile.features);
  match.give_names();
  return match;
}

}  // namespace matchsmith::core::portable
