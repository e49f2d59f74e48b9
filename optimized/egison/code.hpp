// Compiled expressions and patterns. Names have become slots, and it points into the syntax tree.
#pragma once

#include "optimized/egison/value.hpp"

namespace matchsmith::egison::optimized {

using Codes = std::vector<const Code*>;
enum class GlobalId : std::uint32_t {};

struct Step;
namespace step {
struct Any {};
struct Bind {
  std::uint32_t slot;
  Codes indices;
};
struct Equal {
  const Code* value;
};
struct Test {
  const Code* predicate;
};
struct Both {};
struct Either {};
struct Absent {};
struct Components {};
struct Construct {
  // What the native matchers need to know. A wildcard's target is never computed (§4.3.6.1), and a
  // cons after a join is one loop over the elements (§4.3.6.2).
  enum class Shape { Other, Nil, Cons, ConsAny, Join, AnyJoin, AnyJoinCons, AnyJoinConsAny };
  const ast::Name* name;
  Shape shape;
  const Code* named;  // what the name is bound to, if anything
};
struct Call {
  const Code* function;
};
struct Argument {
  std::optional<std::size_t> position;  // none if there is no such parameter
  Codes indices;
};
struct Return {};
struct Let {
  struct Export {
    std::uint32_t from;
    std::uint32_t to;
  };
  Codes values;
  std::vector<Export> exports;
};
struct Loop {  // its parts: the count, the repeated pattern and the last
  std::uint32_t slot;
  const Code* start;
  const Code* ends;  // may be null
};
struct Again {};
struct Sequence {};  // its parts: the first pattern and a Stage
struct Stage {};     // the same, or none at the end
struct SetAside {};
struct Forall {};
}  // namespace step

struct Step {
  std::variant<step::Any, step::Bind, step::Equal, step::Test, step::Both, step::Either,
               step::Absent, step::Components, step::Construct, step::Call, step::Argument,
               step::Return, step::Let, step::Loop, step::Again, step::Sequence, step::Stage,
               step::SetAside, step::Forall>
      form;
  std::vector<const Step*> parts;
  const ast::Pattern* source = nullptr;
};

// A pattern with a frame of its own, in which an unbound variable is null.
struct Procedure {
  const Step* entry;
  std::uint32_t slots;
  std::vector<std::uint32_t> hashes;  // the slots that start as empty hashes
};

// The library's matchers whose common clauses are done by the engine.
enum class Native { None, Eq, List, Multiset, Set };

namespace code {
struct Constant {
  Cell* cell;
};
struct Local {
  std::uint32_t depth;
  std::uint32_t slot;
};
struct PatternVariable {
  Local place;
  const Code* if_unbound;
};
struct Global {
  GlobalId id;
};
struct Tuple {
  Codes items;
};
struct List {
  Codes items;
};
struct Cons {
  const Code* head;
  const Code* tail;
};
struct Hash {
  Codes keys;
  Codes values;
};
struct Indexed {
  struct Subscript {
    ast::IndexKind kind;
    const Code* value;
    Codes bounds;
  };
  // What the base means if its indices start with these kinds. The last has none.
  struct Meaning {
    std::string kinds;
    const Code* code;
  };
  std::vector<Meaning> meanings;
  std::vector<Subscript> subscripts;
  bool appends;
  bool has_a_run;
};
struct Unbound {
  const ast::Name* name;
};
struct Apply {
  const Code* function;
  Codes arguments;
};
struct Operate {
  Primitive primitive;
  const Code* left;
  const Code* right;  // null if it takes one operand
};
struct Length {
  const Code* list;
};
struct If {
  const Code* condition;
  const Code* then;
  const Code* otherwise;
};
// Its frame holds the arguments, and then a thunk for each local.
struct Lambda {
  std::size_t arity;
  ast::expr::Lambda::Kind kind;
  Codes locals;
  const Code* body;
  const ast::Name* name;
};
struct Let {
  Codes values;
  const Code* body;
};
// The variable at this position of a primitive-data pattern, whose value is in a slot.
struct Project {
  const ast::DataPattern* pattern;
  std::uint32_t slot;
  std::size_t position;
  std::size_t variables;
};
struct PatternFunction {
  std::size_t arity;
  Procedure body;
};
struct Match {
  struct Clause {
    Procedure pattern;
    const Code* body;
  };
  ast::Results results;
  ast::Order order;
  const Code* target;
  const Code* matcher;
  std::vector<Clause> clauses;
};
struct Matcher {
  // Its frame holds the values of `#$v`, and then the variables of the pattern.
  struct DataClause {
    const ast::DataPattern* pattern;
    std::size_t slots;
    const Code* body;
  };
  struct Clause {
    const ast::PatternPattern* pattern;
    const Code* next_matchers;
    std::vector<DataClause> clauses;
  };
  Native native;
  std::vector<Clause> clauses;
};
}  // namespace code

struct Code {
  std::variant<code::Constant, code::Local, code::PatternVariable, code::Global, code::Tuple,
               code::List, code::Cons, code::Hash, code::Indexed, code::Unbound, code::Apply,
               code::Operate, code::Length, code::If, code::Lambda, code::Let, code::Project,
               code::PatternFunction, code::Match, code::Matcher>
      form;
  Span span;
};

inline Cell* cell_at(code::Local place, Frame frame) {
  for (; place.depth > 0; --place.depth) frame = frame[0].outer;
  return frame[place.slot].cell;
}

}  // namespace matchsmith::egison::optimized
