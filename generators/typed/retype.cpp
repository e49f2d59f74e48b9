#include "generators/typed/retype.hpp"

#include <algorithm>

#include "syntax/typed/trusted/walk.hpp"

namespace matchsmith::typed::generators {
namespace {

// Takes a pattern that tests a value of the old type, and gives nothing if it can no longer match.
using Conversion = std::function<std::optional<Pattern>(Pattern)>;
// Whether a test of this member, at a position of this type, is one to convert.
using Changed = std::function<bool(const Type& position, const Type& member)>;

enum class Reach { Subject, Everywhere };

class Converter {
 public:
  Converter(Case& test_case, Changed changed, Conversion convert, Reach reach = Reach::Everywhere)
      : case_(test_case),
        changed_(std::move(changed)),
        convert_(std::move(convert)),
        reach_(reach) {}

  // What cannot be converted in a guard or a constant is left, and so the case is ill typed.
  void convert_all() {
    std::vector<Clause> clauses;
    for (Clause clause : case_.clauses) {
      if (clause.guard && reach_ == Reach::Everywhere)
        convert(*clause.guard, scope_of(case_, clause));
      std::optional<Pattern> pattern = converted(clause.pattern, case_.subject);
      if (!pattern) continue;
      clause.pattern = std::move(*pattern);
      clauses.push_back(std::move(clause));
    }
    case_.clauses = std::move(clauses);
    std::vector<Input> inputs;
    for (Input input : case_.inputs) {
      if (convert(input.value, case_.subject)) inputs.push_back(std::move(input));
    }
    case_.inputs = std::move(inputs);
    for (Constant& it : case_.constants) {
      if (reach_ == Reach::Everywhere) convert(it.value, it.type);
    }
  }

 private:
  [[nodiscard]] std::optional<Pattern> converted(const Pattern& pattern, const Type& type) const {
    const bool is_test = !is_logical(pattern) && !is<TypeTest>(pattern);
    if (is_test && reach_ == Reach::Subject) return convert_(pattern);
    const std::vector<Type> types = part_types(case_.types, type, pattern).value();
    Pattern made{pattern.form};
    for (std::size_t i = 0; i < types.size(); ++i) {
      std::optional<Pattern> part = converted(pattern.parts[i], types[i]);
      if (part) made.parts.push_back(std::move(*part));
      if (!part && !is<Or>(pattern)) return is<Not>(pattern) ? std::optional(Pattern{}) : part;
    }
    if (is<Or>(pattern))
      return made.parts.empty() ? std::nullopt : std::optional(any_of(std::move(made.parts)));
    const bool is_changed =
        is_test && changed_(type, member_for(case_.types, type, pattern).value());
    return is_changed ? convert_(std::move(made)) : made;
  }

  // A value that is left with a wildcard gets `false` there.
  bool convert(Value& value, const Type& type) const {
    std::optional<Pattern> pattern = converted(pattern_of(value), type);
    if (!pattern) return false;
    each_node(*pattern, [](Pattern& it) {
      if (is<Wildcard>(it)) it = {Literal{false}};
    });
    value = value_of(*pattern).value();
    return true;
  }

  void convert(Expr& guard, const Scope& scope) const {
    if (auto* change = std::get_if<Change>(&guard.form))
      convert(change->value, *changed_type(case_, change->field));
    if (auto* matches = std::get_if<Matches>(&guard.form)) {
      const Type& type = scope.at(as<Use>(guard.parts[0])->name);
      matches->pattern = converted(matches->pattern, type).value_or(matches->pattern);
    }
    std::optional<Value> value = is<Compare>(guard) ? value_of(guard.parts[1]) : std::nullopt;
    if (value && convert(*value, compared_type(guard, scope))) guard.parts[1] = operand_of(*value);
    for (Expr& part : guard.parts) convert(part, scope);
  }

  Case& case_;
  Changed changed_;
  Conversion convert_;
  Reach reach_;
};

// Visits the parts of a type before the type.
void each_type(Case& test_case, const std::function<void(Type&)>& visit) {
  const std::function<void(Type&)> within = [&](Type& type) {
    std::ranges::for_each(type.parts, within);
    visit(type);
  };
  within(test_case.subject);
  for (Constant& it : test_case.constants) within(it.type);
  for (Declaration& type : test_case.types) {
    for (Constructor& it : type.constructors) {
      std::ranges::for_each(it.fields, within);
      if (it.index) within(*it.index);
    }
  }
  for (Clause& clause : test_case.clauses) {
    each_node(clause.pattern, [&](Pattern& it) {
      if (auto* test = std::get_if<TypeTest>(&it.form)) within(test->type);
    });
  }
}

void replace_type(Case& test_case, const Type& from, const Type& to) {
  each_type(test_case, [&](Type& it) { it = it == from ? to : it; });
}

void retype(Case& test_case, const Type& from, const Type& to, const Conversion& convert) {
  const auto is_from = [&](const Type& position, const Type& member) {
    return position == from || member == from;
  };
  Converter(test_case, is_from, convert).convert_all();
  replace_type(test_case, from, to);
}

// Keeps just one field of one head, or one of the first elements or entries.
Conversion projection(const Head& head, std::size_t field) {
  return [form = pattern_of({head.form}).form, field](Pattern it) -> std::optional<Pattern> {
    const bool has_field =
        it.parts.size() > field && (is<List>(it) || is<Map>(it) || it.form == form);
    return has_field ? std::optional(std::move(it.parts[field])) : std::nullopt;
  };
}

void add_projections(Case& test_case, const Type& type, Edits& edits) {
  const std::vector<Head> heads =
      is<ListType>(type) || is<MapType>(type)
          ? std::vector<Head>{{List{}, std::vector(3, type.parts.back())}}
          : heads_of(test_case.types, type);
  const Declaration* declared = declaration_of(test_case.types, type);
  const bool recurs = declared != nullptr && is_recursive(test_case.types, *declared);
  for (const Head& head : heads) {
    for (std::size_t i = 0; i < head.fields.size(); ++i) {
      if (recurs && type != test_case.subject) return;
      edits.emplace_back([&test_case, type, head, i, recurs] {
        if (!recurs) return retype(test_case, type, head.fields[i], projection(head, i));
        Converter(test_case, {}, projection(head, i), Reach::Subject).convert_all();
        test_case.subject = head.fields[i];
      });
    }
    // A tuple is the plainest way to hold fields. A single one gets a boolean beside it.
    if (declared == nullptr || recurs || head.fields.empty()) continue;
    edits.emplace_back([&test_case, type, head] {
      Type tuple{TupleType{}, head.fields};
      tuple.parts.resize(std::max<std::size_t>(head.fields.size(), 2), {BoolType{}});
      retype(test_case, type, tuple, [&](Pattern it) {
        const bool is_kept = it.form == pattern_of({head.form}).form;
        it.parts.resize(tuple.parts.size());
        return is_kept ? std::optional(Pattern{Tuple{}, std::move(it.parts)}) : std::nullopt;
      });
    });
  }
}

// One of the first tests of a type becomes `true`, and all else `false`.
void add_truth_edits(Case& test_case, const Type& type, Edits& edits) {
  constexpr std::size_t most = 2;
  std::vector<Pattern> tests;
  for (const Clause& clause : test_case.clauses) {
    walk(test_case.types, test_case.subject, clause.pattern,
         [&](const Pattern& it, const Type& position) {
           if (position == type && !is_logical(it) && tests.size() < most &&
               std::ranges::count(tests, it.form, &Pattern::form) == 0)
             tests.push_back(it);
         });
  }
  for (const Pattern& test : tests) {
    edits.emplace_back([&test_case, type, test] {
      retype(test_case, type, {BoolType{}},
             [&](const Pattern& it) { return Pattern{Literal{it.form == test.form}}; });
    });
  }
}

void add_tuple_edits(Case& test_case, const Type& type, Edits& edits) {
  for (std::size_t i = 0; type.parts.size() > 2 && i < type.parts.size(); ++i) {
    edits.emplace_back([&test_case, type, i] {
      Type narrower = type;
      erase_at(narrower.parts, i);
      retype(test_case, type, narrower, [i](Pattern it) {
        erase_at(it.parts, i);
        return it;
      });
    });
  }
}

void add_union_edits(Case& test_case, const Type& type, Edits& edits) {
  for (std::size_t i = 0; i < type.parts.size(); ++i) {
    edits.emplace_back([&test_case, type, i] {
      const auto is_dropped = [&](const Type& position, const Type& member) {
        return position == type && member == type.parts[i];
      };
      Converter(test_case, is_dropped, [](const Pattern&) { return std::nullopt; }).convert_all();
      Type fewer = type;
      erase_at(fewer.parts, i);
      const auto* only = as<LiteralType>(fewer.parts[0]);
      replace_type(test_case, type,
                   fewer.parts.size() > 1 ? fewer
                   : only != nullptr      ? base_type(only->literal)
                                          : fewer.parts[0]);
    });
  }
}

void convert_declared(Case& test_case, const Declaration& declared, const Conversion& convert) {
  const auto is_own = [&](const Type&, const Type& member) {
    return declaration_of(test_case.types, member) == &declared;
  };
  Converter(test_case, is_own, convert).convert_all();
}

void drop_constructor(Case& test_case, Declaration& declared, std::size_t index) {
  const ConName name = declared.constructors[index].name;
  convert_declared(test_case, declared, [&](Pattern it) {
    return it.form == Pattern::Form(Construct{name}) ? std::nullopt : std::optional(std::move(it));
  });
  erase_at(declared.constructors, index);
  for (Subtype& it : declared.subtypes) std::erase(it.members, name);
  std::erase_if(declared.subtypes, [](const Subtype& it) { return it.members.empty(); });
}

void drop_field(Case& test_case, Declaration& declared, Constructor& constructor,
                std::size_t index) {
  convert_declared(test_case, declared, [&](Pattern it) {
    if (is<Construct>(it) &&
        original_of(test_case.types, as<Construct>(it)->name) == constructor.name)
      erase_at(it.parts, index);
    return it;
  });
  erase_at(constructor.fields, index);
  if (!declared.is_record()) return;
  declared.optional_fields.erase(declared.field_names[index]);
  declared.mutable_fields.erase(declared.field_names[index]);
  erase_at(declared.field_names, index);
}

// It takes the first argument that it is given for all.
void make_plain(Case& test_case, Declaration& declared) {
  std::optional<Type> argument;
  each_type(test_case, [&](Type& it) {
    if (declaration_of(test_case.types, it) != &declared || it.parts.empty()) return;
    if (!argument && !holds<TypeVariable>(it)) argument = it.parts[0];
    it.parts.clear();
  });
  declared.is_generic = false;
  for (Constructor& it : declared.constructors) {
    it.index.reset();
    for (Type& field : it.fields)
      field = substituted(field, TypeVariable::Parameter, argument.value_or(Type{}));
  }
}

void add_declaration_edits(Case& test_case, Declaration& declared, Edits& edits) {
  for (std::size_t index = 0; index < declared.constructors.size(); ++index) {
    Constructor& it = declared.constructors[index];
    if (declared.constructors.size() > 1)
      edits.emplace_back(
          [&test_case, &declared, index] { drop_constructor(test_case, declared, index); });
    for (std::size_t i = 0; declared.field_names.size() != 1 && i < it.fields.size(); ++i)
      edits.emplace_back(
          [&test_case, &declared, &it, i] { drop_field(test_case, declared, it, i); });
    if (it.index) edits.emplace_back([&it] { it.index.reset(); });
  }
  if (declared.is_generic)
    edits.emplace_back([&test_case, &declared] { make_plain(test_case, declared); });
  add_removals(declared.subtypes, 0, edits);
  for (Subtype& it : declared.subtypes) add_removals(it.members, 1, edits);
  add_removals(declared.aliases, 0, edits);
  if (declared.is_open) edits.emplace_back([&declared] { declared.is_open = false; });
  if (declared.has_null) edits.emplace_back([&declared] { declared.has_null = false; });
  for (std::set<FieldName>* fields : {&declared.optional_fields, &declared.mutable_fields}) {
    for (const FieldName& name : *fields)
      edits.emplace_back([fields, name] { fields->erase(name); });
  }
}

}  // namespace

void add_type_edits(Case& test_case, Edits& edits) {
  add_edits_of_used_types(test_case, edits);
  add_edits_of_declarations(test_case, edits);
}

void add_edits_of_used_types(Case& test_case, Edits& edits) {
  Type roots{TupleType{}, {test_case.subject}};
  for (const Constant& it : test_case.constants) roots.parts.push_back(it.type);
  for (const Type& type : types_within(test_case.types, roots)) {
    if (type == roots || is<LiteralType>(type) || is<TypeVariable>(type)) continue;
    add_projections(test_case, type, edits);
    if (is<TupleType>(type)) add_tuple_edits(test_case, type, edits);
    if (is<UnionType>(type)) add_union_edits(test_case, type, edits);
    if (is<BoolType>(type)) continue;
    edits.emplace_back([&test_case, type] {
      retype(test_case, type, {BoolType{}}, [](const Pattern&) { return Pattern{}; });
    });
    add_truth_edits(test_case, type, edits);
    if (is<IntType>(type) && type != Type{IntType{}})
      edits.emplace_back([&test_case, type] { replace_type(test_case, type, {IntType{}}); });
    if (is<CharType>(type)) {
      edits.emplace_back([&test_case, type] {
        retype(test_case, type, {IntType{}}, [](const Pattern& it) {
          return is<Literal>(it) ? Pattern{Literal{ordinal(*as<Literal>(it))}} : it;
        });
      });
    }
    if (type.form == Type{ListType{true}}.form)
      edits.emplace_back([&test_case, type] {
        replace_type(test_case, type, {ListType{}, type.parts});
      });
  }
}

void add_edits_of_declarations(Case& test_case, Edits& edits) {
  for (Declaration& declared : test_case.types) add_declaration_edits(test_case, declared, edits);
}

}  // namespace matchsmith::typed::generators
