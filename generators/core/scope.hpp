// The names in scope at the point where a program is being generated, and the choice of new ones.
#pragma once

#include <optional>
#include <vector>

#include "generators/core/types.hpp"

namespace matchsmith::core::generators {

// How a value relates to the first argument of the function being defined. Recursive calls take
// only a `Part`, and so they end.
enum class Descent {
  Unrelated,
  Tupled,  // a tuple whose first field is that argument
  Whole,
  Part,
};

// What is known of a value.
struct Subject {
  TypeId type{};
  Descent descent = Descent::Unrelated;

  [[nodiscard]] Subject field(const Variant& variant, std::size_t index) const;
};

enum class Role {
  Value,
  Recursive,   // a function of the group being defined
  Predefined,  // has no type here
  Hidden,      // hides outer names, but cannot be used
};

struct Local {
  Name name;
  Subject subject;
  Role role = Role::Value;
  // Whether an enclosing decision has taken it apart, so that a second one would learn little.
  bool examined = false;
};

class Scope {
 public:
  // Holds the predefined names.
  Scope(Choices& choices, Features features);

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  Local& operator[](std::size_t index) { return entries_[index].local; }
  [[nodiscard]] bool is_visible(std::size_t index) const { return !entries_[index].shadowed; }
  [[nodiscard]] const Local* find(const Name& name) const;
  [[nodiscard]] bool is_predefined(const Name& name) const;

  void push(Local local);
  void truncate(std::size_t size);
  // Truncates, and gives what was removed.
  std::vector<Local> take_from(std::size_t size);

  // A usable value at or after `first` that `fits`, more likely a recent one.
  template <class Fits>
  std::optional<std::size_t> recent(std::size_t first, const Fits& fits) {
    std::optional<std::size_t> found;
    for (std::size_t index = size(); index-- > first;) {
      const Local& local = entries_[index].local;
      if (!is_visible(index) || local.role != Role::Value || !fits(local)) continue;
      found = index;
      if (!choices_.percent(40)) break;
    }
    return found;
  }

  // None of these gives a name in `taken`, and a fresh name is not in scope either.
  Name fresh_name(const std::vector<Name>& taken);
  Name fresh_function_name();
  std::optional<Name> shadowing_name(const std::vector<Name>& taken);
  Name new_name(const std::vector<Name>& taken = {});

 private:
  struct Entry {
    Local local;
    std::optional<std::size_t> shadows;
    bool shadowed = false;
  };

  [[nodiscard]] std::optional<std::size_t> index_of(const Name& name) const;
  Name first_free(std::string_view letters, const std::vector<Name>& taken);

  Choices& choices_;
  Features features_;
  std::vector<Entry> entries_;
};

// Pops, at the end of a block, the names that were pushed in it.
class ScopeBlock {
 public:
  explicit ScopeBlock(Scope& scope) : scope_(scope), size_(scope.size()) {}
  ScopeBlock(const ScopeBlock&) = delete;
  ScopeBlock& operator=(const ScopeBlock&) = delete;
  ~ScopeBlock() { scope_.truncate(size_); }

 private:
  Scope& scope_;
  std::size_t size_;
};

}  // namespace matchsmith::core::generators
