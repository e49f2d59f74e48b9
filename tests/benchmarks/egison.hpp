// The benchmarks of Egison.
#pragma once

#include "tests/benchmarks/results.hpp"

namespace matchsmith::bench {

// `comb2` and `perm2` on both engines, beside the same loops in C++.
Table egison_pairs();
Table egison_algebra(const std::filesystem::path& folder);

// Times work that is shorter than the start of a process, inside this one. Gives the name.
std::string add_computation(const std::string& name, const std::string& expected,
                            const std::function<std::string()>& compute);

}  // namespace matchsmith::bench
