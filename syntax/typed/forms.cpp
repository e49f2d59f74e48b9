#include "syntax/typed/forms.hpp"

#include <algorithm>

#include "syntax/visit.hpp"

namespace matchsmith::typed {
namespace {

void add_alternatives(const Pattern& pattern, std::vector<const Pattern*>& all) {
  if (is<Not>(pattern)) return;
  for (const Pattern& part : pattern.parts) {
    if (is<Or>(pattern)) all.push_back(&part);
    add_alternatives(part, all);
  }
}

template <class Node>
void literals_in(Node& node, const std::function<void(Literal&)>& visit) {
  visit_cases(
      node.form, [&](Literal& it) { visit(it); }, [&](Relational& it) { visit(it.bound); },
      [&](Range& it) {
        if (it.low) visit(*it.low);
        if (it.high) visit(*it.high);
      },
      [&](Map& it) { std::ranges::for_each(it.keys, visit); },
      [&](Matches& it) { literals_in(it.pattern, visit); },
      [&](Quoted& it) { literals_in(it.value, visit); },
      [&](Change& it) { literals_in(it.value, visit); }, [](auto&) {});
  for (Node& part : node.parts) literals_in(part, visit);
}

bool is_spread(const Pattern& pattern) {
  return is<Tuple>(pattern) || is<Wildcard>(pattern) ||
         (is<Or>(pattern) && std::ranges::all_of(pattern.parts, is_spread));
}

}  // namespace

const Declaration* declaration_of(const Declarations& types, const Type& type) {
  const auto* named = as<NamedType>(type);
  if (named == nullptr) return nullptr;
  const auto found = std::ranges::find(types, named->name, &Declaration::name);
  return found == types.end() ? nullptr : &*found;
}

const Declaration* record_built_by(const Declarations& types, const ConName& constructor) {
  const auto found = std::ranges::find_if(types, [&](const Declaration& it) {
    return it.is_record() && it.constructors.front().name == constructor;
  });
  return found == types.end() ? nullptr : &*found;
}

const ConName& original_of(const Declarations& types, const ConName& name) {
  for (const Declaration& type : types) {
    for (const Alias& alias : type.aliases) {
      if (alias.name == name) return alias.original;
    }
  }
  return name;
}

Pattern pattern_of(const Value& value) {
  Pattern pattern{std::visit([](const auto& it) { return Pattern::Form(it); }, value.form)};
  pattern.parts.reserve(value.parts.size());
  for (const Value& part : value.parts) pattern.parts.push_back(pattern_of(part));
  return pattern;
}

std::optional<Value> value_of(const Pattern& pattern) {
  using Found = std::optional<Value>;
  Found value = visit_cases(
      pattern.form, [](const List& it) { return it.has_rest ? Found() : Value{it}; },
      [](const Map& it) { return it.is_open ? Found() : Value{it}; },
      [](const OneOf<Literal, Tuple, Construct> auto& it) { return Found(Value{it}); },
      [](const auto&) { return Found(); });
  if (value) value->parts.reserve(pattern.parts.size());
  for (const Pattern& part : pattern.parts) {
    Found own = value ? value_of(part) : std::nullopt;
    if (!own) return std::nullopt;
    value->parts.push_back(std::move(*own));
  }
  return value;
}

std::optional<Value> value_of(const Expr& operand) {
  if (const auto* literal = as<Literal>(operand)) return Value{*literal};
  const auto* quoted = as<Quoted>(operand);
  return quoted != nullptr ? std::optional(quoted->value) : std::nullopt;
}

Expr operand_of(const Value& value) {
  const auto* literal = as<Literal>(value);
  return literal != nullptr ? Expr{*literal} : Expr{Quoted{value}};
}

Pattern any_of(std::vector<Pattern> alternatives) {
  if (alternatives.size() == 1) return std::move(alternatives.front());
  Pattern flat{Or{}};
  for (Pattern& it : alternatives) {
    if (is<Or>(it)) {
      std::ranges::move(it.parts, std::back_inserter(flat.parts));
    } else {
      flat.parts.push_back(std::move(it));
    }
  }
  return flat;
}

Relation mirrored(Relation relation) {
  switch (relation) {
    case Relation::Less: return Relation::Greater;
    case Relation::LessOrEqual: return Relation::GreaterOrEqual;
    case Relation::Greater: return Relation::Less;
    case Relation::GreaterOrEqual: return Relation::LessOrEqual;
    case Relation::Equal:
    case Relation::NotEqual: break;
  }
  return relation;
}

bool is_logical(const Pattern& pattern) {
  return is<Wildcard>(pattern) || is<Bind>(pattern) || is<Same>(pattern) || is<Or>(pattern) ||
         is<And>(pattern) || is<Not>(pattern);
}

std::optional<std::size_t> rest_of(const Pattern& pattern) {
  const auto* list = as<List>(pattern);
  if (list != nullptr && list->has_rest) return pattern.parts.size() - 1 - list->after;
  const auto* bits = as<Segments>(pattern);
  if (is<Prefix>(pattern) || (bits != nullptr && bits->has_rest)) return pattern.parts.size() - 1;
  return std::nullopt;
}

bool is_plain(const Pattern& pattern) {
  return is<Wildcard>(pattern) || (is<Bind>(pattern) && pattern.parts.empty());
}

std::vector<const Pattern*> alternatives_of(const Pattern& pattern) {
  std::vector<const Pattern*> all;
  add_alternatives(pattern, all);
  return all;
}

void each_literal(Case& test_case, const std::function<void(Literal&)>& visit) {
  for (Clause& clause : test_case.clauses) {
    literals_in(clause.pattern, visit);
    if (clause.guard) literals_in(*clause.guard, visit);
  }
  for (Constant& constant : test_case.constants) literals_in(constant.value, visit);
  for (Input& input : test_case.inputs) literals_in(input.value, visit);
}

bool shows_names(const Case& test_case) {
  return std::ranges::any_of(test_case.clauses, [](const Clause& it) { return !it.shown.empty(); });
}

bool fits_context(const Case& test_case) {
  const std::vector<Clause>& clauses = test_case.clauses;
  switch (test_case.context) {
    case Context::Expression:
    case Context::Statement:
    case Context::Clauses: return true;
    case Context::Subjects:
      return is<TupleType>(test_case.subject) &&
             std::ranges::all_of(clauses, is_spread, &Clause::pattern);
    case Context::Let:
      return clauses.size() == 2 && !clauses[0].guard && !clauses[1].guard &&
             is<Wildcard>(clauses[1].pattern);
    case Context::Constant: return test_case.inputs.size() == 1;
    case Context::Within:
    case Context::After: break;
  }
  return clauses.size() >= 2;
}

std::size_t split_of(const Case& test_case) { return test_case.clauses.size() / 2; }

}  // namespace matchsmith::typed
