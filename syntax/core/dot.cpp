#include "syntax/core/dot.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "syntax/core/printer.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core {
namespace {

constexpr std::string_view start_style = R"(shape=plain, style="", fontname="Helvetica-Bold")";
constexpr std::string_view test_style = R"(shape=ellipse, fillcolor="#dbe9fa")";
constexpr std::string_view step_style = R"(style="filled,rounded", fillcolor="#fdf1d0")";
constexpr std::string_view leaf_style = R"(fillcolor="#dff3df")";
constexpr std::string_view failure_style = R"(fillcolor="#f9dcdc")";

// Graphviz expands both backslash escapes and entities in a label.
std::string quoted(std::string_view text) {
  std::string label = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') label += '\\';
    label += c == '&' ? "&amp;" : c == '\n' ? "\\n" : std::string(1, c);
  }
  return label + '"';
}

bool is_tree(const Expr& expr) {
  return is<Test>(expr) || is<Let>(expr) || is<Compare>(expr) || is<Exists>(expr) || is<Join>(expr);
}

enum class NodeId : std::size_t {};

// An edge that has no end yet.
struct From {
  NodeId node;
  std::string label;
  std::string_view style = "solid";
};

class Picture {
 public:
  std::string draw(const Program& program) {
    out_ =
        "digraph program {\n  graph [fontname=Helvetica, color=gray70, ordering=out];\n"
        "  node [fontname=Helvetica, shape=box, style=filled];\n"
        "  edge [fontname=Helvetica, fontsize=11];\n";
    for (const Val* val : vals_of(program)) {
      out_ += fmt::format("  subgraph cluster_{} {{\n", nodes_);
      std::string heading = val->name.text();
      ExprPtr body = val->value;
      for (; is<Lambda>(*body); body = ExprPtr(as<Lambda>(*body)->body)) {
        heading += " " + as<Lambda>(*body)->parameter.text();
      }
      tree(body, {node(excerpt(heading), start_style), ""});
      out_ += "  }\n";
    }
    return out_ + "}\n";
  }

 private:
  struct OpenJoin {
    const Join* join;
    std::vector<From> jumps;
  };

  NodeId node(std::string_view label, std::string_view style) {
    out_ += fmt::format("    n{} [label={}, {}];\n", nodes_, quoted(label), style);
    if (out_.size() > max_printed_bytes) throw LimitReached("the picture would be too large");
    return NodeId{nodes_++};
  }

  NodeId connect(const std::vector<From>& edges, NodeId to) {
    for (const From& from : edges) {
      out_ += fmt::format("    n{} -> n{} [label={}, style={}];\n",
                          static_cast<std::size_t>(from.node), static_cast<std::size_t>(to),
                          quoted(from.label.empty() ? "" : " " + from.label + " "), from.style);
    }
    return to;
  }

  // A node that shows `expr`. The trees inside it are drawn apart, and it shows their numbers.
  NodeId holding(const std::string& prefix, const ExprPtr& expr, std::string_view style) {
    std::vector<ExprPtr> inner;
    const ExprMap hollow = [&](const ExprPtr& part) {
      if (!is_tree(*part)) return map_children(part, hollow);
      inner.push_back(part);
      return make_variable(Name(fmt::format("‹{}›", inner.size())));
    };
    const NodeId id = node(excerpt(prefix + print(*hollow(expr))), style);
    for (std::size_t i = 0; i < inner.size(); ++i) {
      tree(inner[i], {id, fmt::format("‹{}›", i + 1), "dotted"});
    }
    return id;
  }

  void tree(const ExprPtr& expr, From from) { tree(expr, std::vector<From>{std::move(from)}); }

  void tree(const ExprPtr& expr, const std::vector<From>& edges) {
    ensure_stack();
    const auto unless = [&](const std::optional<ExprPtr>& handler, NodeId id) {
      if (handler) tree(*handler, {id, "fails", "dashed"});
    };
    visit_cases(
        expr->form,
        [&](const Test& test) {
          const NodeId id = connect(edges, node(excerpt(test.subject.name.text()), test_style));
          for (const Arm& arm : test.arms) tree(arm.body, {id, excerpt(print(arm.head))});
          if (test.otherwise) tree(*test.otherwise, {id, "else", "dashed"});
        },
        [&](const Let& let) {
          const NodeId id = connect(edges, holding(let.name.text() + " ← ", let.bound, step_style));
          tree(let.body, {id, ""});
          unless(let.on_failure, id);
        },
        [&](const Compare& it) {
          const NodeId id =
              connect(edges, holding(it.left.name.text() + " = ", it.right, test_style));
          tree(it.equal, {id, "yes"});
          tree(it.different, {id, "no"});
          unless(it.on_failure, id);
        },
        [&](const Exists& exists) { tree(exists.body, edges); },
        [&](const Join& join) {
          joins_.push_back({&join, {}});
          tree(join.body, edges);
          const std::vector<From> jumps = std::move(joins_.back().jumps);
          joins_.pop_back();
          tree(join.shared, jumps);
        },
        [&](const Jump& jump) { add_jump(jump, edges); },
        [&](const OneOf<Variable, Constant, Construct, Lambda, Apply, IfFi, Case, Match> auto&) {
          const bool fails = is<Variable>(*expr) && as<Variable>(*expr)->name.text() == "fail";
          connect(edges, holding("", expr, fails ? failure_style : leaf_style));
        });
  }

  void add_jump(const Jump& jump, const std::vector<From>& edges) {
    OpenJoin& target = *std::find_if(joins_.rbegin(), joins_.rend(), [&](const OpenJoin& it) {
      return it.join->label == jump.label;
    });
    std::string passed;
    for (std::size_t i = 0; i < jump.arguments.size(); ++i) {
      const Name& parameter = target.join->parameters[i];
      if (parameter == jump.arguments[i].name) continue;
      passed +=
          (passed.empty() ? "" : ", ") + parameter.text() + " ← " + jump.arguments[i].name.text();
    }
    for (From from : edges) {
      if (!passed.empty()) from.label += (from.label.empty() ? "" : "\n") + excerpt(passed);
      target.jumps.push_back(std::move(from));
    }
  }

  std::string out_;
  std::size_t nodes_ = 0;
  std::vector<OpenJoin> joins_;
};

}  // namespace

std::string to_dot(const Program& program) { return Picture().draw(program); }

}  // namespace matchsmith::core
