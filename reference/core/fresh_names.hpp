// A supply of names that a program does not use, as variables or as labels.
#pragma once

#include <string>
#include <unordered_set>

#include "syntax/core/walk.hpp"

namespace matchsmith::core::reference {

class FreshNames {
 public:
  explicit FreshNames(const Program& program) : taken_(all_names(program)) {
    for_each_expr(program, [&](const ExprPtr& expr) {
      if (const auto* join = as<Join>(*expr)) taken_.emplace(join->label.text());
    });
  }

  Name next() {
    while (true) {
      Name name("v" + std::to_string(++count_));
      if (!taken_.contains(name)) return name;
    }
  }

 private:
  std::unordered_set<Name> taken_;
  std::size_t count_ = 0;
};

}  // namespace matchsmith::core::reference
