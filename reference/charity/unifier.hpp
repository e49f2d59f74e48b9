// Types with unknowns, and their unification. Aliases are expanded.
#pragma once

#include <map>

#include "syntax/charity/ast.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::charity::reference {

enum class Node : std::uint32_t {};

class Unifier {
 public:
  explicit Unifier(const Program& program) : program_(program) {}

  Node unknown() { return add(Unknown{}); }
  std::vector<Node> unknowns(std::size_t count);
  // A parameter for a head is a signature's variable, which equals only itself.
  Node make(decltype(Type::head) head, std::vector<Node> arguments = {});
  Node read(const Type& type, const std::vector<Node>& parameters, Node state = {});

  // Throws Refusal.
  void unify(Node wanted, Node found, Span span);

  // Unknowns and variables become parameters, which `numbers` numbers as they are met.
  Type write(Node node, std::map<Node, std::size_t>& numbers);

 private:
  struct Unknown {};
  struct Known {
    decltype(Type::head) head;
    std::vector<Node> arguments;
  };
  using Cell = std::variant<Unknown, Known, Node>;

  Node add(Cell cell);
  // Moves the node to the end of its links.
  Cell& at(Node& node);
  bool occurs(Node unknown, Node in);
  bool join(Node left, Node right);

  const Program& program_;
  // Types can be exponentially large.
  Budget budget_{20'000'000, "inferring types"};
  std::vector<Cell> cells_;
  bool met_variable_ = false;
};

}  // namespace matchsmith::charity::reference
