#include "syntax/core/dot.hpp"

#include <fmt/format.h>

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
constexpr std::string_view taken_style = R"(, class=taken, color="#c2410c", penwidth=3)";
constexpr std::string_view passed_by_style = R"(, color=gray60, fontcolor=gray35)";

// Graphviz expands both backslash escapes and entities in a label.
std::string quoted(std::string_view text) {
  std::string label = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') label += '\\';
    label += c == '&' ? "&amp;" : c == '\n' ? "\\n" : std::string(1, c);
  }
  // Graphviz would copy these two into its SVG, and XML cannot hold them.
  for (const std::string_view banned : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (std::size_t at = 0; (at = label.find(banned, at)) != std::string::npos;) {
      label.replace(at, banned.size(), "\uFFFD");
    }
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
  bool taken = false;
};

class Picture {
 public:
  explicit Picture(const Path& path) : path_(path) {}

  std::string draw(const Program& program) {
    out_ =
        "digraph program {\n  graph [fontname=Helvetica, color=gray70, ordering=out];\n"
        "  node [fontname=Helvetica, shape=box, style=filled];\n"
        "  edge [fontname=Helvetica, fontsize=11];\n";
    for (const Val* val : vals_of(program)) box(val->name.text(), val->value);
    for (const ExprPtr& input : program.inputs) {
      bool has_tree = false;
      for_each_expr(input, [&](const ExprPtr& part) { has_tree = has_tree || is_tree(*part); });
      if (has_tree) box("the input", input);
    }
    return out_ + "}\n";
  }

 private:
  struct OpenJoin {
    const Join* join;
    std::vector<From> jumps;
  };

  void box(std::string heading, ExprPtr body) {
    out_ += fmt::format("  subgraph cluster_{} {{\n", nodes_);
    for (; is<Lambda>(*body); body = ExprPtr(as<Lambda>(*body)->body)) {
      heading += " " + as<Lambda>(*body)->parameter.text();
    }
    tree(body, {node(excerpt(heading), start_style, entered(body)), ""});
    out_ += "  }\n";
  }

  [[nodiscard]] bool entered(const ExprPtr& expr) const {
    return path_.entered.contains(expr.get());
  }

  [[nodiscard]] std::string_view emphasis(bool taken) const {
    return taken ? taken_style : path_.entered.empty() ? "" : passed_by_style;
  }

  NodeId node(std::string_view label, std::string_view style, bool taken) {
    out_ +=
        fmt::format("    n{} [label={}, {}{}];\n", nodes_, quoted(label), style, emphasis(taken));
    if (out_.size() > max_printed_bytes) throw LimitReached("the picture would be too large");
    return NodeId{nodes_++};
  }

  NodeId connect(const std::vector<From>& edges, NodeId to) {
    for (const From& from : edges) {
      out_ += fmt::format("    n{} -> n{} [label={}, style={}{}];\n",
                          static_cast<std::size_t>(from.node), static_cast<std::size_t>(to),
                          quoted(from.label.empty() ? "" : " " + from.label + " "), from.style,
                          emphasis(from.taken));
    }
    return to;
  }

  // A node that shows `expr`. The trees inside it are drawn apart, and it shows their numbers.
  NodeId holding(const std::string& prefix, const ExprPtr& expr, std::string_view style,
                 bool taken) {
    std::vector<ExprPtr> inner;
    const ExprMap hollow = [&](const ExprPtr& part) {
      if (!is_tree(*part)) return map_children(part, hollow);
      inner.push_back(part);
      return make_variable(Name(fmt::format("‹{}›", inner.size())));
    };
    const NodeId id = node(excerpt(prefix + print(*hollow(expr))), style, taken);
    for (std::size_t i = 0; i < inner.size(); ++i) {
      tree(inner[i], {id, fmt::format("‹{}›", i + 1), "dotted"});
    }
    return id;
  }

  void tree(const ExprPtr& expr, From from) {
    from.taken = entered(expr);
    tree(expr, std::vector<From>{std::move(from)});
  }

  // Where `expr` goes when nothing fits. A failure that it leaves unsaid is drawn if a run met it.
  void last_resort(const ExprPtr& expr, const std::optional<ExprPtr>& handler, NodeId id,
                   const std::string& label) {
    if (handler) tree(*handler, {id, label, "dashed"});
    if (!path_.dead_ends.contains(expr.get())) return;
    connect({{id, handler ? "" : label, "dashed", true}}, node("fail", failure_style, true));
  }

  void tree(const ExprPtr& expr, const std::vector<From>& edges) {
    ensure_stack();
    const bool taken = entered(expr);
    visit_cases(
        expr->form,
        [&](const Test& test) {
          const NodeId id =
              connect(edges, node(excerpt(test.subject.name.text()), test_style, taken));
          for (const Arm& arm : test.arms) tree(arm.body, {id, excerpt(print(arm.head))});
          last_resort(expr, test.otherwise, id, "else");
        },
        [&](const Let& let) {
          const NodeId id =
              connect(edges, holding(let.name.text() + " ← ", let.bound, step_style, taken));
          tree(let.body, {id, ""});
          last_resort(expr, let.on_failure, id, "fails");
        },
        [&](const Compare& it) {
          const NodeId id =
              connect(edges, holding(it.left.name.text() + " = ", it.right, test_style, taken));
          tree(it.equal, {id, "yes"});
          tree(it.different, {id, "no"});
          last_resort(expr, it.on_failure, id, "fails");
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
          connect(edges, holding("", expr, fails ? failure_style : leaf_style, taken));
        });
  }

  void add_jump(const Jump& jump, const std::vector<From>& edges) {
    const auto target = std::find_if(joins_.rbegin(), joins_.rend(), [&](const OpenJoin& it) {
      return it.join->label == jump.label;
    });
    // A faulty compiler's output is drawn too.
    if (target == joins_.rend() || target->join->parameters.size() != jump.arguments.size()) {
      connect(edges, node(excerpt("bad jump to " + jump.label.text()), failure_style, false));
      return;
    }
    std::string passed;
    for (std::size_t i = 0; i < jump.arguments.size(); ++i) {
      const Name& parameter = target->join->parameters[i];
      if (parameter == jump.arguments[i].name) continue;
      passed +=
          (passed.empty() ? "" : ", ") + parameter.text() + " ← " + jump.arguments[i].name.text();
    }
    for (From from : edges) {
      if (!passed.empty()) from.label += (from.label.empty() ? "" : "\n") + excerpt(passed);
      target->jumps.push_back(std::move(from));
    }
  }

  const Path& path_;
  std::string out_;
  std::size_t nodes_ = 0;
  std::vector<OpenJoin> joins_;
};

}  // namespace

std::string to_dot(const Program& program, const Path& path) { return Picture(path).draw(program); }

}  // namespace matchsmith::core
