// How good a compiler's trees are, on average over the first `small_match`es.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace matchsmith::core {

struct Quality {
  // Tests and bodies in the written D. A failure, a `let` or a `jump` is no node.
  double nodes = 0;
  // How much longer the mean path is than the optimal tree's, as a share. Only of our own trees.
  std::optional<double> excess;
};

// `compiler` is "default", a heuristic, "thesis" or "algebra".
Quality quality_of(const std::string& compiler, std::size_t matches);

}  // namespace matchsmith::core
