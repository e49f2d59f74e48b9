// Large matches for the benchmarks and the tests of growth. Each is one function, written alike in
// the core language, OCaml and Rust.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace matchsmith::families {

struct Spelt {
  std::string core;
  std::string ocaml;
  std::string rust;
};

// n booleans. Row i is true in column i.
Spelt diag(std::size_t n);
// 2n booleans. Row i is true in columns i and i + n.
Spelt pairs(std::size_t n);
// n integers, and one guarded row with `0 | 1` in each column.
Spelt orguard(std::size_t n);
// n booleans. An all-true row, then `true | false` in each column.
Spelt orall(std::size_t n);
// The n literals 0, 3, 6, ….
Spelt flat(std::size_t n);
// The pigeonhole formula for n holes, which is exhaustive without a last row for the rest.
Spelt pigeons(std::size_t n);

// n instructions, told apart by up to five fields of a word. At most 4,096.
Spelt decoder(std::size_t n);
// n rewriting rules over expression trees, up to three deep. One in eight has a guard.
Spelt peephole(std::size_t n);
// n strings.
Spelt keywords(std::size_t n);

// n copies of `row`, in which {0} is its number, {1} a key that comes in no order, {2} and {3} a
// cell of a grid, and {4} a million more than its number.
std::string numbered_rows(const char* row, std::size_t n);

// A `case` of 2 to 7 rows over 2 to 4 columns of booleans, colours, options and lists.
std::string small_match(std::uint64_t seed);

}  // namespace matchsmith::families
