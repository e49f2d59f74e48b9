#include "oracles/smt/solver.hpp"

#include <fmt/format.h>
#include <z3++.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <limits>
#include <unordered_map>

#include "oracles/smt/reducer.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::smt {
namespace {

// A deeper term is given a name. Z3 flattens chains of `and` and `or`, which would be quadratic in
// the length of a chain whose every link is used.
constexpr std::size_t max_depth = 24;

// A name from a program as a plain SMT-LIB symbol, kept distinct by `number`.
std::string symbol_text(std::string_view name, std::size_t number) {
  std::string text(name.substr(0, 40));
  std::ranges::replace_if(
      text, [](unsigned char c) { return c > 127 || std::isalnum(c) == 0; }, '_');
  return fmt::format("{}!{}", text, number);
}

}  // namespace

// Values as one algebraic datatype, with a constructor for each tag.
class ValueSort {
 public:
  struct Form {
    z3::func_decl make;
    z3::func_decl is;
    std::vector<z3::func_decl> fields;
  };

  ValueSort(z3::context& context, const TermTable& terms) : sort_(context) {
    std::vector<Z3_constructor> constructors;
    constructors.reserve(terms.tags());
    for (std::size_t tag = 0; tag < terms.tags(); ++tag) {
      constructors.push_back(describe(context, terms, tag));
    }
    sort_ = z3::sort(
        context, Z3_mk_datatype(context, context.str_symbol("Value"),
                                static_cast<unsigned>(constructors.size()), constructors.data()));
    for (Z3_constructor constructor : constructors) Z3_del_constructor(context, constructor);
    for (unsigned tag = 0; tag < constructors.size(); ++tag) {
      Form form{{context, Z3_get_datatype_sort_constructor(context, sort_, tag)},
                {context, Z3_get_datatype_sort_recognizer(context, sort_, tag)},
                {}};
      for (unsigned i = 0; i < form.make.arity(); ++i) {
        form.fields.emplace_back(context,
                                 Z3_get_datatype_sort_constructor_accessor(context, sort_, tag, i));
      }
      tags_.emplace(form.make.id(), static_cast<Tag>(tag));
      forms_.push_back(std::move(form));
    }
  }

  [[nodiscard]] const z3::sort& sort() const { return sort_; }
  [[nodiscard]] std::size_t size() const { return forms_.size(); }
  const Form& operator[](Tag tag) const { return forms_[static_cast<std::size_t>(tag)]; }
  [[nodiscard]] Tag tag_of(const z3::func_decl& constructor) const {
    const auto found = tags_.find(constructor.id());
    if (found == tags_.end()) throw LimitReached("Z3 gave a model that holds no value");
    return found->second;
  }

 private:
  static Z3_constructor describe(z3::context& context, const TermTable& terms, std::size_t index) {
    static constexpr std::array<std::string_view, scalar_tags> scalars{
        "other", "integer", "character", "string", "function"};
    const auto tag = static_cast<Tag>(index);
    const std::string name =
        symbol_text(is_scalar(tag) ? scalars.at(index) : terms.name(tag), index);
    const z3::sort integers = context.int_sort();
    const std::size_t arity = terms.arity(tag);
    std::vector<Z3_symbol> fields;
    fields.reserve(arity);
    for (std::size_t i = 0; i < arity; ++i) {
      fields.push_back(context.str_symbol(fmt::format("{}.{}", name, i).c_str()));
    }
    // A null sort with the reference 0 is the datatype itself.
    std::vector<Z3_sort> sorts(arity, is_scalar(tag) ? Z3_sort{integers} : nullptr);
    std::vector<unsigned> references(arity, 0);
    return Z3_mk_constructor(
        context, context.str_symbol(name.c_str()), context.str_symbol(("is-" + name).c_str()),
        static_cast<unsigned>(arity), fields.data(), sorts.data(), references.data());
  }

  z3::sort sort_;
  std::vector<Form> forms_;
  std::unordered_map<unsigned, Tag> tags_;
};

// One Z3 context, good for as long as no new tag appears.
class Solver::Session {
 public:
  Session(TermTable& terms, std::uint32_t budget)
      : terms_(terms), values_(context_, terms), solver_(context_, z3::solver::simple()) {
    z3::params parameters(context_);
    parameters.set("rlimit", budget);
    parameters.set("ctrl_c", false);
    parameters.set("auto_config", false);
    parameters.set("arith.solver", 2U);
    solver_.set(parameters);
  }

  [[nodiscard]] bool knows_every_tag() const { return values_.size() == terms_.tags(); }

  z3::expr_vector prepare(const std::vector<Term>& facts, const std::vector<Term>& assumptions) {
    for (; facts_added_ < facts.size(); ++facts_added_) solver_.add(translate(facts[facts_added_]));
    z3::expr_vector literals(context_);
    for (const Term assumption : assumptions) {
      translate(assumption);
      Translated& translated = translated_.at(assumption);
      if (!translated.expr.is_const()) give_name(assumption, translated);
      if (assumption != yes) literals.push_back(translated.expr);
    }
    return literals;
  }

  std::string script(const z3::expr_vector& literals) {
    z3::solver copy(context_, z3::solver::simple());
    for (const z3::expr& assertion : solver_.assertions()) copy.add(assertion);
    for (const z3::expr& literal : literals) copy.add(literal);
    return copy.to_smt2();
  }

  z3::check_result check(const z3::expr_vector& literals) { return solver_.check(literals); }

  Model model() {
    const z3::model model = solver_.get_model();
    std::vector<std::pair<Term, Term>> known;
    known.reserve(unknowns_.size());
    Read read;
    for (const auto& [term, expr] : unknowns_) {
      known.emplace_back(term, ground(model.eval(expr, true), read));
    }
    return {terms_, std::move(known)};
  }

 private:
  struct Translated {
    z3::expr expr;
    std::size_t depth;
  };
  // Holds each expression, since Z3 reuses the id of one that is freed.
  using Read = std::unordered_map<unsigned, std::pair<z3::expr, Term>>;

  Term ground(const z3::expr& value, Read& read) {
    ensure_stack();
    if (value.is_bool()) return value.is_true() ? yes : no;
    if (value.is_int()) {
      std::int64_t number = 0;
      return terms_.number(value.is_numeral_i64(number) ? number : 0);
    }
    if (const auto found = read.find(value.id()); found != read.end()) return found->second.second;
    const Tag tag = values_.tag_of(value.decl());
    std::vector<Term> fields;
    fields.reserve(value.num_args());
    for (unsigned i = 0; i < value.num_args(); ++i) fields.push_back(ground(value.arg(i), read));
    const Term term = terms_.make(tag, std::move(fields));
    read.emplace(value.id(), std::pair(value, term));
    return term;
  }

  z3::sort sort_of(Sort sort) {
    if (sort == Sort::Value) return values_.sort();
    return sort == Sort::Boolean ? context_.bool_sort() : context_.int_sort();
  }

  void give_name(Term term, Translated& translated) {
    const std::string name = fmt::format("t{}", static_cast<std::uint32_t>(term));
    const z3::expr constant = context_.constant(name.c_str(), translated.expr.get_sort());
    solver_.add(constant == translated.expr);
    // Copied, because moving into a Z3 4.8 expression leaks what it held.
    translated.expr = constant;
    translated.depth = 0;
  }

  const z3::expr& translate(Term term) {
    ensure_stack();
    if (const auto found = translated_.find(term); found != translated_.end()) {
      return found->second.expr;
    }
    const Node& node = terms_[term];
    z3::expr_vector operands(context_);
    std::size_t depth = 0;
    for (const Term operand : node.operands) {
      operands.push_back(translate(operand));
      depth = std::max(depth, translated_.at(operand).depth + 1);
    }
    Translated& translated =
        translated_.emplace(term, Translated{build(node, operands), depth}).first->second;
    const bool is_unknown = node.op == Op::Apply || node.op == Op::Clash;
    // A model gives a value to every constant, but not to a call on a field of another form.
    if (depth > (is_unknown ? 0 : max_depth)) give_name(term, translated);
    if (is_unknown) unknowns_.emplace_back(term, translated.expr);
    if (node.op == Op::Field) bound(node.tag, translated.expr);
    return translated.expr;
  }

  void bound(Tag tag, const z3::expr& payload) {
    const auto from = [&](std::int64_t low, std::int64_t high) {
      return context_.int_val(low) <= payload && payload <= context_.int_val(high);
    };
    using Limits = std::numeric_limits<std::int64_t>;
    if (tag == Tag::Integer) solver_.add(from(Limits::min(), Limits::max()));
    if (tag == Tag::Character) solver_.add(from(0, max_code_point) && !from(0xD800, 0xDFFF));
  }

  z3::expr apply(const std::string& name, Sort sort, const z3::expr_vector& arguments) {
    z3::sort_vector domain(context_);
    for (const z3::expr& argument : arguments) domain.push_back(argument.get_sort());
    return context_.function(name.c_str(), domain, sort_of(sort))(arguments);
  }

  z3::expr clash(const z3::expr& left, const z3::expr& right) {
    const z3::sort& value = values_.sort();
    return context_.function("clash", value, value, context_.bool_sort())(left, right);
  }

  z3::expr build(const Node& node, const z3::expr_vector& operands) {
    const auto index = static_cast<std::size_t>(node.number);
    switch (node.op) {
      case Op::Truth: return context_.bool_val(node.number != 0);
      case Op::Number: return context_.int_val(node.number);
      case Op::Not: return !operands[0];
      case Op::And: return z3::mk_and(operands);
      case Op::Or: return z3::mk_or(operands);
      case Op::Choose: return z3::ite(operands[0], operands[1], operands[2]);
      case Op::Equal: return operands[0] == operands[1];
      case Op::AtMost: return operands[0] <= operands[1];
      case Op::Add: return operands[0] + operands[1];
      case Op::Subtract: return operands[0] - operands[1];
      case Op::Multiply: return operands[0] * operands[1];
      case Op::Divide: return operands[0] / operands[1];
      case Op::Make: return values_[node.tag].make(operands);
      case Op::Is: return values_[node.tag].is(operands);
      case Op::Field: return values_[node.tag].fields[index](operands);
      case Op::Clash: return clash(operands[0], operands[1]) && clash(operands[1], operands[0]);
      case Op::Apply: break;
    }
    const std::string& name = terms_.name(static_cast<Symbol>(index));
    return apply("$" + symbol_text(name, index), node.sort, operands);
  }

  TermTable& terms_;
  z3::context context_;
  ValueSort values_;
  z3::solver solver_;
  std::size_t facts_added_ = 0;
  std::unordered_map<Term, Translated> translated_;
  std::vector<std::pair<Term, z3::expr>> unknowns_;
};

Solver::Solver(TermTable& terms, std::uint32_t budget, QuerySink sink, std::string topic)
    // To Z3, a budget of 0 is no limit.
    : terms_(terms),
      budget_(std::max(budget, 1U)),
      sink_(std::move(sink)),
      topic_(std::move(topic)) {}

Solver::~Solver() = default;

void Solver::reduce_large_formulas() { reducer_ = std::make_unique<Reducer>(terms_); }

bool Solver::assume(Term fact) {
  if (fact == yes || !known_facts_.insert(fact).second) return false;
  facts_.push_back(fact);
  return true;
}

Answer Solver::check(const std::vector<Term>& assumptions) {
  const bool is_logged = sink_ && is_logging_;
  try {
    if (is_logged) {
      // A session of its own, so that logging cannot change what the real one does.
      Session scratch(terms_, budget_);
      sink_(fmt::format("; {}\n{}", topic_, scratch.script(scratch.prepare(facts_, assumptions))));
    }
    if (std::ranges::count(assumptions, no) > 0) return Unsatisfiable{};
    const std::vector<Term> goals = reducer_ ? reducer_->conjuncts(assumptions) : assumptions;
    if (std::ranges::count(goals, no) > 0) return Unsatisfiable{};
    while (reduced_facts_.size() < facts_.size()) {
      const Term fact = facts_[reduced_facts_.size()];
      reduced_facts_.push_back(reducer_ ? reducer_->formula(fact) : fact);
    }
    if (!session_ || !session_->knows_every_tag()) {
      session_.reset();
      session_ = std::make_unique<Session>(terms_, budget_);
    }
    const z3::check_result result = session_->check(session_->prepare(reduced_facts_, goals));
    if (result == z3::sat) return Satisfiable{};
    if (result == z3::unsat) return Unsatisfiable{};
    session_.reset();
    return Undecided{Undecided::Cause::BudgetSpent,
                     fmt::format("Z3 found no answer within {} resource units", budget_)};
  } catch (const z3::exception& error) {
    session_.reset();
    return Undecided{Undecided::Cause::SolverError, fmt::format("Z3 gave up: {}", error.msg())};
  }
}

bool Solver::satisfiable(const std::vector<Term>& assumptions) {
  const Answer answer = check(assumptions);
  if (const auto* undecided = std::get_if<Undecided>(&answer))
    throw LimitReached(undecided->reason);
  return std::holds_alternative<Satisfiable>(answer);
}

std::optional<Model> Solver::find(const std::vector<Term>& assumptions) {
  if (!satisfiable(assumptions)) return std::nullopt;
  try {
    return session_->model();
  } catch (const z3::exception& error) {
    throw LimitReached(fmt::format("Z3 gave no model: {}", error.msg()));
  }
}

}  // namespace matchsmith::smt
