#include "reference/charity/direct.hpp"

#include <algorithm>
#include <array>

#include "reference/charity/value.hpp"

namespace matchsmith::charity::reference {
namespace {

enum class Rule {
  MatchVariable,
  MatchFunction,
  MatchUnit,
  MatchConstructor,
  MatchPair,
  MatchRecord,
  MatchInt,
  MatchChar,
  Complete,
  PossiblyIncomplete,
  FallThrough,
  Variable,
  Unit,
  Literal,
  Pair,
  Record,
  Constructor,
  Destructor,
  HigherOrder,
  Builtin,
  FunctionVariable,
  Defined,
  Macros,
  Case,
  Fold,
  Map,
  Unfold,
  Finished,
};

// A substitution σ. The latest binding is first.
struct Binding;
using Environment = std::shared_ptr<const Binding>;
struct Binding {
  Var name;
  Value value;
  Environment rest;
};

Environment with(Var name, Value value, Environment rest) {
  return std::make_shared<const Binding>(Binding{name, std::move(value), std::move(rest)});
}

const Value& lookup(Var name, const Environment& environment) {
  const Binding* it = environment.get();
  while (it->name != name) it = it->rest.get();
  return it->value;
}

// Numbers have 32 bits, and wrap.
Value number(std::int64_t value) {
  return make(term::Literal{TypeId::Int, static_cast<std::int32_t>(value)});
}
Value truth(bool holds) {
  return make(value::Constructed{holds ? Structor::True : Structor::False, make(Unit{})});
}

Value built_in(Builtin operation, const Value& argument, Span span) {
  using enum Builtin;
  const auto code_of = [](const Value& it) -> std::int64_t {
    return std::get<term::Literal>(it->form).value;
  };
  if (operation == Code) return number(code_of(argument));
  if (operation == Decode)
    return make(term::Literal{
        TypeId::Char, ((static_cast<std::int32_t>(code_of(argument)) & 0xFF) ^ 0x80) - 0x80});
  const auto& both = std::get<value::Pair>(argument->form);
  if (operation == P0 || operation == P1) return operation == P0 ? both.left : both.right;
  const std::int64_t left = code_of(both.left);
  const std::int64_t right = code_of(both.right);
  if ((operation == Divide || operation == Modulo) && right == 0) throw DivisionByZero{span};
  switch (operation) {
    case Add: return number(left + right);
    case Subtract: return number(left - right);
    case Multiply: return number(left * right);
    case Divide: return number(left / right);
    case Modulo: return number(left % right);
    case LtInt:
    case LtChar: return truth(left < right);
    case LeInt:
    case LeChar: return truth(left <= right);
    case GtInt:
    case GtChar: return truth(left > right);
    case GeInt:
    case GeChar: return truth(left >= right);
    default: return truth(left == right);
  }
}

class Direct {
 public:
  Direct(const Program& program, std::uint64_t fuel, Journal& journal)
      : program_(program), budget_(fuel, "evaluation"), journal_(journal) {}

  // Null if it is a case term that has no phrase for its discriminant.
  Value evaluate(const Term& t, const Environment& sigma) {
    return visit_cases(
        t.form, [&](Unit) { return Step(*this, Rule::Unit, t.span), make(Unit{}); },
        [&](term::Literal it) { return Step(*this, Rule::Literal, t.span), make(it); },
        [&](Var it) { return Step(*this, Rule::Variable, t.span), lookup(it, sigma); },
        [](term::Null) { return Value(); },
        [&](const term::Pair& it) {
          const Step step(*this, Rule::Pair, t.span);
          return make(value::Pair{evaluate(*it.left, sigma), evaluate(*it.right, sigma)});
        },
        [&](const term::Record& it) {
          const Step step(*this, Rule::Record, t.span);
          return make(value::Record{
              program_[it.fields.front().destructor].owner,
              [this, &it, sigma](Structor destructor, const Value& argument) {
                return evaluate(
                    *std::ranges::find(it.fields, destructor, &Field::destructor)->value,
                    with(it.argument, argument, sigma));
              }});
        },
        [&](const term::Apply& it) {
          const Value r = evaluate(*it.argument, sigma);
          return std::visit([&](const auto& f) { return apply(f, r, sigma, t.span); }, it.function);
        });
  }

  // Figure 2.3: r ▷ p ∥ σ. It adds to the substitution.
  bool matches(const Value& r, const Pattern& p, Environment& sigma) {
    return visit_cases(
        p.form, [](pattern::Wildcard) { return true; },
        [&](Var it) {
          return Step(*this, Rule::MatchVariable, p.span), sigma = with(it, r, sigma), true;
        },
        [&](Unit) { return Step(*this, Rule::MatchUnit, p.span), true; },
        [&](const pattern::Construct& it) {
          const Step step(*this, Rule::MatchConstructor, p.span);
          const auto& value = std::get<value::Constructed>(r->form);
          return value.constructor == it.constructor &&
                 matches(value.argument, *it.argument, sigma);
        },
        [&](const pattern::Pair& it) {
          const Step step(*this, Rule::MatchPair, p.span);
          const auto& value = std::get<value::Pair>(r->form);
          return matches(value.left, *it.left, sigma) && matches(value.right, *it.right, sigma);
        },
        [&](const pattern::Record& it) {
          const Step step(*this, Rule::MatchRecord, p.span);
          return std::ranges::all_of(it.fields, [&](const auto& field) {
            return matches_field(r, field.destructor, field.pattern, sigma);
          });
        },
        [&](const pattern::Range& it) {
          const Step step(*this, it.type == TypeId::Int ? Rule::MatchInt : Rule::MatchChar, p.span);
          const std::int64_t value = std::get<term::Literal>(r->form).value;
          return it.low.value_or(value) <= value && value <= it.high.value_or(value);
        });
  }

  View<Value> view(const Value& it) {
    budget_.spend();
    return visit_cases(
        it->form, [](OneOf<Unit, term::Literal> auto plain) -> View<Value> { return plain; },
        [](const value::Pair& pair) -> View<Value> {
          return view::Pair<Value>{pair.left, pair.right};
        },
        [](const value::Constructed& made) -> View<Value> {
          return view::Constructed<Value>{made.constructor, made.argument};
        },
        [](const value::Record& record) -> View<Value> { return view::Record{record.type}; },
        [](const OneOf<value::Finished, Morphism> auto&) -> View<Value> {
          throw std::logic_error("no term has this value");
        });
  }
  static Value field(Structor destructor, const Value& record) {
    return destruct(destructor, record);
  }

 private:
  // One rule of the derivation, for as long as its premises take.
  class Step {
   public:
    Step(Direct& direct, Rule rule, Span span) : depth_(direct.depth_) {
      ensure_stack();
      direct.budget_.spend();
      ++direct.journal_.uses[static_cast<std::size_t>(rule)];
      if (direct.journal_.on_rule)
        direct.journal_.on_rule(depth_, rule_names()[static_cast<std::size_t>(rule)], span);
      ++depth_;
    }
    Step(const Step&) = delete;
    Step& operator=(const Step&) = delete;
    ~Step() { --depth_; }

   private:
    std::size_t& depth_;
  };

  // A wildcard is as good as a field that is left out, so it evaluates nothing.
  bool matches_field(const Value& r, Structor destructor, const Pattern& p, Environment& sigma) {
    if (std::holds_alternative<pattern::Wildcard>(p.form)) return true;
    if (!program_[destructor].input) return matches(destruct(destructor, r), p, sigma);
    const Step step(*this, Rule::MatchFunction, p.span);
    sigma =
        with(std::get<Var>(p.form),
             make(Morphism([=](const Value& it) { return destruct(destructor, r, it); })), sigma);
    return true;
  }

  // Figure 4.1: the first phrase whose pattern matches, and whose body does if it is a case term.
  Value first_match(const Abstraction& g, const Value& r, const Environment& outer) {
    for (const Abstraction::Row& phrase : g.rows) {
      Environment sigma = outer;
      if (!matches(r, *phrase.pattern, sigma)) continue;
      const Step step(*this,
                      cases_of(*phrase.body) != nullptr ? Rule::PossiblyIncomplete : Rule::Complete,
                      phrase.span);
      if (Value result = evaluate(*phrase.body, sigma)) {
        journal_.taken.insert(phrase.body);
        return result;
      }
      const Step failed(*this, Rule::FallThrough, phrase.span);
    }
    return nullptr;
  }

  Morphism morphism(const Cases& g, const Environment& sigma) {
    return [this, &g, sigma](const Value& r) { return first_match(abstraction_of(g), r, sigma); };
  }

  Value apply(Structor it, const Value& r, const Environment& /*sigma*/, Span span) {
    if (program_.is_constructor(it))
      return Step(*this, Rule::Constructor, span), make(value::Constructed{it, r});
    const Step step(*this, program_[it].input ? Rule::HigherOrder : Rule::Destructor, span);
    if (!program_[it].input) return destruct(it, r);
    return destruct(it, std::get<value::Pair>(r->form).right, std::get<value::Pair>(r->form).left);
  }

  Value apply(Builtin it, const Value& r, const Environment& /*sigma*/, Span span) {
    return Step(*this, Rule::Builtin, span), built_in(it, r, span);
  }

  Value apply(Var it, const Value& r, const Environment& sigma, Span span) {
    const Step step(*this, Rule::FunctionVariable, span);
    return std::get<Morphism>(lookup(it, sigma)->form)(r);
  }

  Value apply(const function::Defined& it, const Value& r, const Environment& sigma, Span span) {
    const Step step(*this, it.macros.empty() ? Rule::Defined : Rule::Macros, span);
    const Definition& definition = program_[it.definition];
    Environment macros;
    for (std::size_t i = 0; i < it.macros.size(); ++i)
      macros = with(definition.macros[i].name, make(morphism(it.macros[i], sigma)), macros);
    return first_match(abstraction_of(definition.cases), r, macros);
  }

  Value apply(const Cases& it, const Value& r, const Environment& sigma, Span span) {
    const Step step(*this, Rule::Case, span);
    return first_match(abstraction_of(it), r, sigma);
  }

  // fold (c x) = g_c (E_c{1, fold} x)
  Value apply(const function::Fold& it, const Value& r, const Environment& sigma, Span span) {
    const Step step(*this, Rule::Fold, span);
    const auto& value = std::get<value::Constructed>(r->form);
    const auto phrase =
        std::ranges::find(it.phrases, value.constructor, &function::FoldPhrase::constructor);
    const Value folded = functor_.map_state(
        value.constructor,
        [this, &it, sigma, span](const Value& part) { return apply(it, part, sigma, span); },
        value.argument);
    return first_match(abstraction_of(phrase->cases), folded,
                       with(phrase->original, value.argument, sigma));
  }

  Value apply(const function::Map& it, const Value& r, const Environment& sigma, Span span) {
    const Step step(*this, Rule::Map, span);
    std::vector<Arrows> arrows;
    arrows.reserve(it.arguments.size());
    for (const std::vector<Cases>& given : it.arguments)
      arrows.push_back(given.empty()
                           ? Arrows()
                           : Arrows{morphism(given.front(), sigma), morphism(given.back(), sigma)});
    return functor_.map(it.type, arrows, r);
  }

  // d (unfold s) = F_d{1, unfold} (g_d s)
  Value apply(const function::Unfold& it, const Value& r, const Environment& sigma, Span span) {
    const Step step(*this, Rule::Unfold, span);
    const Morphism next = [this, &it, sigma, span](const Value& state) {
      const auto* finished = std::get_if<value::Finished>(&state->form);
      return finished != nullptr ? finished->record : apply(it, state, sigma, span);
    };
    return make(value::Record{
        it.type, [this, &it, sigma, r, next](Structor destructor, const Value& argument) {
          return functor_.map_state(
              destructor, next,
              first_match(abstraction_of(it, destructor), r, with(it.argument, argument, sigma)));
        }});
  }

  Value apply(function::Finished /*it*/, const Value& r, const Environment& /*sigma*/, Span span) {
    return Step(*this, Rule::Finished, span), make(value::Finished{r});
  }

  const Program& program_;
  Budget budget_;
  Journal& journal_;
  const Functor functor_{program_, budget_};
  std::size_t depth_ = 0;
};

}  // namespace

std::span<const std::string_view> rule_names() {
  static constexpr std::array<std::string_view, 28> names{"▷variable",
                                                          "▷function-variable",
                                                          "▷unit",
                                                          "▷constr",
                                                          "▷pair",
                                                          "▷record",
                                                          "▷int",
                                                          "▷char",
                                                          "complete",
                                                          "possibly-incomplete",
                                                          "fall-through",
                                                          "variable",
                                                          "unit",
                                                          "literal",
                                                          "pair",
                                                          "record",
                                                          "constructor",
                                                          "destructor",
                                                          "higher-order-destructor",
                                                          "built-in",
                                                          "function-variable",
                                                          "defined",
                                                          "defined-with-macros",
                                                          "case",
                                                          "fold",
                                                          "map",
                                                          "unfold",
                                                          "@"};
  return names;
}

Result evaluate(const Program& program, const Term& term, const RunOptions& options,
                Journal& journal) {
  Direct direct(program, options.fuel, journal);
  return shown(direct, program, options.depth, [&] { return direct.evaluate(term, nullptr); });
}

std::vector<bool> matched_by(const Program& program, const Term& term,
                             const std::vector<const Pattern*>& patterns) {
  Journal journal;
  Direct direct(program, default_fuel, journal);
  const Value r = direct.evaluate(term, nullptr);
  std::vector<bool> all;
  for (const Pattern* it : patterns) {
    Environment sigma;
    all.push_back(direct.matches(r, *it, sigma));
  }
  return all;
}

}  // namespace matchsmith::charity::reference
