// Every program of a small grammar up to a size, by index, each with the same small inputs.
//
//   val x = A
//   val y = 0
//   val g = \n. test n S m => m | A => false
//   val f = \v. decision
//
// The size of a program is the sum of the weights, in ⟨⟩, of the productions that it uses. Forms
// whose interplay matters most weigh least. The programs include invalid ones.
//
//   decision ::= case v of clauses ⟨0⟩ | match v of clauses ⟨1⟩
//              | match v of clauses "|" default -> body ⟨1⟩ | if branches fi ⟨0⟩ | tree ⟨1⟩
//   body     ::= Rn x y ⟨0⟩ | Rn ⟨2⟩ | fail ⟨2⟩ | jump j v ⟨3⟩ | decision ⟨3⟩
//   call     ::= g x ⟨1⟩ | g v ⟨2⟩ | g y ⟨3⟩
//   term     ::= x ⟨1⟩ | A ⟨1⟩ | y ⟨2⟩ | 0 ⟨2⟩ | v ⟨3⟩ | S term ⟨1⟩ | P term term ⟨1⟩ | call ⟨2⟩
//
//   clauses  ::= one or more of: pattern -> body ⟨0⟩ | pattern, check -> body ⟨0⟩
//   pattern  ::= x ⟨1⟩ | _ ⟨1⟩ | A ⟨1⟩ | y ⟨2⟩ | 0 ⟨2⟩ | 0..1 ⟨3⟩ | absurd ⟨3⟩ | S pattern ⟨1⟩
//              | not pattern ⟨1⟩ | P pattern pattern ⟨1⟩ | pattern "|" pattern ⟨1⟩
//              | pattern & pattern ⟨1⟩ | check ⟨2⟩
//   check    ::= when call ⟨0⟩ | pattern <- call ⟨0⟩
//
//   branches ::= one or more of: E x. guards -> body ⟨0⟩ | E x y. guards -> body ⟨2⟩
//                              | guards -> body ⟨2⟩ | -> body ⟨1⟩
//   guards   ::= one or more of: subject = term ⟨0⟩ | call ⟨0⟩ | subject in 0..1 ⟨2⟩
//                              | (guards "|" guards) ⟨1⟩ | (guards "|") ⟨3⟩ | ("|" guards) ⟨3⟩
//   subject  ::= v ⟨0⟩ | x ⟨2⟩ | y ⟨3⟩ | call ⟨1⟩ | S term ⟨3⟩
//
//   tree     ::= test v arms ⟨0⟩ | test v arms else body ⟨1⟩
//              | let x = term in body [unless fail => body] ⟨1⟩
//              | if v = term then body else body [unless fail => body] ⟨1⟩
//              | E x. body ⟨1⟩ | join j x = body in body ⟨1⟩
//   arms     ::= one or more of head => body ⟨0⟩
//   head     ::= A ⟨1⟩ | S x ⟨1⟩ | P x y ⟨2⟩ | 0 ⟨2⟩ | 0..1 ⟨2⟩
//
// The bodies R1, R2, … are numbered from the left, so a result shows the body taken and what `x`
// and `y` mean there. The inputs apply `f` to all 13 values of up to three nodes that are made of
// `A`, `S` with one field, `P` with two, and natural numbers, where n counts as n + 1 nodes.
//
// Size 6 has 388,166 programs, among them these two, which tell commit from retry:
//
//   case v of (S x | x), when g x -> R1 x y | _ -> R2 x y
//   if E x. (v = S x | v = x); g x -> R1 x y [] -> R2 x y fi
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/core/test_case.hpp"

namespace matchsmith::core::generators {

class Enumeration {
 public:
  // Throws LimitReached if the count passes 64 bits.
  explicit Enumeration(std::size_t max_size);

  [[nodiscard]] std::uint64_t count() const { return count_; }
  // Smaller programs come first, so an index means the same program whatever the maximum size.
  // The case states no expectation and no error. Throws std::out_of_range from count() on.
  [[nodiscard]] TestCase at(std::uint64_t index) const;

 private:
  // The number of ways to fill the holes of `text` with phrases whose sizes add up to `size`.
  [[nodiscard]] std::uint64_t fillings(std::string_view text, std::size_t size) const;
  // These append the filling or the phrase of that rank to `out`.
  void fill(std::string_view text, std::size_t size, std::uint64_t rank, std::string& out) const;
  void expand(char sort, std::size_t size, std::uint64_t rank, std::string& out) const;

  std::vector<std::vector<std::uint64_t>> phrases_;  // their number, by size and then by sort
  std::uint64_t count_ = 0;
};

}  // namespace matchsmith::core::generators
