// Random scalars. Every piece of text is an atom or in parentheses.
#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "generators/choices.hpp"

namespace matchsmith::egison::generators {

class ScalarWriter {
 public:
  explicit ScalarWriter(Choices& choices) : choices_(choices) {}

  std::string any(std::size_t depth);
  std::string derivative(std::size_t depth);
  std::string substitution(std::size_t depth);
  // A small polynomial in the first `symbols` of x, y and z, at times with a sine or the like.
  std::string coefficient(std::size_t symbols);
  // What the scalars so far need.
  [[nodiscard]] std::string definitions() const;

 private:
  std::string symbol(std::size_t symbols = 3);
  std::string leaf();
  // Its form shows that it is positive.
  std::string positive(std::size_t depth);
  std::string argument();
  std::string application(std::size_t depth);
  std::string arithmetic(std::size_t depth);

  Choices& choices_;
  // Pieces come again, so that terms merge and fractions cancel.
  std::vector<std::string> pieces_;
  std::vector<std::string> arguments_;
  bool may_use_a_function_ = true;
  bool uses_a_function_ = false;
};

}  // namespace matchsmith::egison::generators
