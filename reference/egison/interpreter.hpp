// The judgements on expressions, values and primitive-data patterns. They throw RuntimeError.
#pragma once

#include <unordered_map>

#include "reference/egison/evaluate.hpp"
#include "reference/egison/views.hpp"
#include "syntax/egison/trusted/foreign.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::reference {

class Interpreter {
 public:
  Interpreter(const Definitions& program, const RunOptions& options, const RuleListener& listener)
      : budget(options.fuel, "the evaluation"),
        program_(program),
        library_(options.library != nullptr ? *options.library : library()),
        options_(options),
        listener_(listener),
        foreign_(options) {}

  // Γ, M ↓ v
  Value evaluate(const ast::Expr& expr, Environment environment);
  Cell* delay(const ast::Expr& expr, Environment environment);
  const Value& force(Cell* cell);
  Value apply(Value function, const Cells& arguments);
  Value call_library(std::string_view name, const std::vector<Value>& arguments);
  // Null if the name is bound nowhere. `place` says whether the program or the library asks. The
  // name ends with the kinds of any indices that it is used with.
  Cell* find(std::string_view name, Span place, Environment environment);
  // LETREC
  Environment bind_group(const std::vector<ast::Binding>& bindings, Environment environment);
  // dp ≈ v ↓ Γ, which it adds to `environment`.
  bool fits(const ast::DataPattern& pattern, Cell* target, Environment& environment);

  // Γ, M ⇓ V, with V as text.
  void show(const Value& value, std::string& text);
  bool equal(const Value& left, const Value& right);
  // Nothing for the empty list.
  std::optional<value::Cons> uncons(const Value& list);
  Cells elements(const Value& list);
  long small_integer(const Value& value);
  Key key_of(const Value& value);

  template <class Wanted>
  const Wanted& as(const Value& value) {
    if (const auto* wanted = std::get_if<Wanted>(&value)) return *wanted;
    mismatch(kind_of(Wanted{}), value);
  }
  [[noreturn]] static void mismatch(std::string_view wanted, const Value& found);

  void warn(std::string_view message) const {
    if (options_.on_warning) options_.on_warning(blame, message);
  }
  void note(Rule rule, const ast::Pattern* pattern = nullptr) const {
    if (listener_) listener_(rule, pattern);
  }

  Heap heap;
  Budget budget;
  Span blame;  // the innermost expression or pattern of the program that is under way

  // Marks a place as under way. An error skips leave(), so the mark stays.
  Span enter(Span place);
  void leave(Span outer);

 private:
  Value evaluate_form(const ast::Expr& expr, Environment environment);
  Value variable(const ast::expr::Variable& variable, Span place, Environment environment);
  Value expanded(ast::Expr expansion, Environment environment);
  Value hash(const ast::expr::Hash& hash, Environment environment);
  Value call(const value::Closure& closure);
  Environment bind(const ast::DataPattern& pattern, Cell* cell, Environment environment);
  bool all_fit(const std::vector<ast::DataPattern>& patterns, const Cells& targets,
               Environment& environment);
  bool all_equal(const Cells& left, const Cells& right);
  void show_all(const Cells& cells, std::string& text);
  Value primitive(Primitive primitive, const Cells& arguments);
  Value pack(const Value& list);
  Value unpack(std::string_view text);
  bool less(const Value& left, const Value& right);

  Value foreign(const Value& request);

  // In scalars.cpp.
  Value operate(Primitive primitive, const Value& left, const Value& right);
  Value on_scalars(Primitive primitive, const Value& first, const Value& second);
  Fraction fraction_of(const Value& value);
  Value scalar(Fraction fraction);
  Value make_atom(const Value& spelling, const Value& parts);
  Value terms_of(const Polynomial& polynomial);

  // In tensors.cpp.
  struct Index {
    ast::IndexKind kind;
    Cell* value;
  };
  using Indices = std::vector<Index>;
  enum class OldLabels { Replaced, Kept };
  Value indexed(const ast::expr::Indexed& indexed, Environment environment);
  Value index(Value base, Indices indices, OldLabels old);
  Value index_tensor(const TensorData& tensor, const Indices& indices, OldLabels old);
  Value lift(const Value& function, const Cells& arguments);
  Value on_tensors(Primitive primitive, const Value& first, const Value& second);
  Value permute(Position order, const TensorData& tensor);
  Value make_tensor(const Position& shape, const Value& components);
  Value tabulate(const View& view);
  void show_tensor(const TensorData& tensor, std::string& text);

  const Definitions& program_;
  const Definitions& library_;
  const RunOptions& options_;
  const RuleListener& listener_;
  Foreign foreign_;
  std::unordered_map<const ast::Expr*, Cell*> defined_;
  std::map<AtomName, Cell*> atoms_;  // with their parts
  std::map<long, Value> store_;
  long serial_ = 0;
  std::size_t depth_ = 0;
};

Value value_of(const ast::Literal& literal);
// Null unless the value is one atom.
const AtomName* lone_atom(const Value& value);
// Whether it stands as an argument without parentheses.
bool is_bare(const Value& scalar);
// The primitives on numbers, with those of arithmetic in their raw forms.
// `right` is unused by those that take one.
Value arithmetic(Primitive primitive, const Value& left, const Value& right, Budget& budget);

}  // namespace matchsmith::egison::reference
