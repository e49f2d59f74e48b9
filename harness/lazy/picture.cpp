#include "harness/lazy/picture.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/diagnostic.hpp"
#include "syntax/lazy/readback.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy {
namespace {

using namespace optimized;

// Graphviz reads entities in a label too.
std::string label(std::string_view text) {
  std::string escaped = "label=\"";
  for (const char c : text)
    escaped += c == '"' || c == '\\' ? std::string{'\\', c}
               : c == '&'            ? "&amp;"
                                     : std::string(1, c);
  return escaped + "\"";
}

class Painter {
 public:
  Painter(const Decision& decision, std::size_t number, const Readback& names, std::string& dot)
      : plan_(decision.plan), dag_(decision.dag), number_(number), names_(names), dot_(dot) {
    for (const auto& [owner, first] : plan_.fields) first_fields_.insert(first);
  }

  void paint() {
    for (const NodeId id : nodes_in_order(dag_))
      std::visit([&](const auto& it) { paint(id, it); }, dag_.nodes[id].form);
  }

 private:
  [[nodiscard]] std::string text(const Term& value) const {
    return excerpt(names_.text(std::make_shared<const Term>(value)));
  }

  [[nodiscard]] std::string name(Place place) const {
    ensure_stack();
    return visit_cases(
        plan_.places[place], [](place::Parameter it) { return fmt::format("#{}", it.index + 1); },
        [&](place::Named it) { return names_.text(it.name); },
        [&](place::Computed it) { return "(" + text(*it.term) + ")"; },
        [&](place::Field it) {
          return fmt::format(
              "{}.{}", name(it.owner),
              number_of(place) - number_of(*std::prev(first_fields_.upper_bound(place))) + 1);
        });
  }

  void add_node(NodeId id, std::string_view text, std::string_view look) {
    dot_ += fmt::format("    n{}_{} [{}, {}];\n", number_, number_of(id), label(text), look);
  }
  void add_edge(NodeId from, NodeId to, std::string_view text) {
    dot_ += fmt::format("    n{0}_{1} -> n{0}_{2} [{3}];\n", number_, number_of(from),
                        number_of(to), label(text));
  }

  void paint(NodeId id, node::Failure) {
    add_node(id, "no match", "shape=box, fillcolor=\"#fbe3e1\"");
  }
  void paint(NodeId id, node::Leaf it) {
    add_node(id, text(*plan_.bodies[it.body].source->value), "shape=box, fillcolor=\"#e4f3e4\"");
  }
  void paint(NodeId id, const node::Switch& it) {
    add_node(id, name(it.subject), "fillcolor=\"#e3edfb\"");
    for (const auto& [tag, next] : it.arms) add_edge(id, next, " " + names_.text(tag));
    add_edge(id, it.otherwise, " else");
  }
  void paint(NodeId id, const node::Perform& it) {
    const std::string text = visit_cases(
        it.action, [&](Suspend action) { return "suspend " + name(action.place); },
        [&](Evaluate action) { return "evaluate " + name(action.place); },
        [&](Allocate action) {
          std::vector<std::string> bound;
          for (const Binding& binding : *action.bindings)
            bound.push_back(names_.text(binding.name));
          return fmt::format("let {}", fmt::join(bound, ", "));
        });
    add_node(id, text, "shape=box, fillcolor=\"#f4f4f4\"");
    add_edge(id, it.next, "");
  }

  const Plan& plan_;
  const Dag& dag_;
  std::size_t number_;
  const Readback& names_;
  std::string& dot_;
  std::set<Place> first_fields_;
};

}  // namespace

std::vector<Decision> decisions_of(const Program& program, CompileOptions options) {
  std::vector<Decision> all;
  options.on_decision = [&](const Term& abstraction, const Plan& plan, const Dag& dag) {
    const auto is_test = [&](NodeId id) {
      return std::holds_alternative<node::Switch>(dag.nodes[id].form);
    };
    if (is_in_source(abstraction.span) && std::ranges::any_of(nodes_in_order(dag), is_test))
      all.push_back({abstraction.span, plan, dag});
  };
  compile(program, options);
  std::ranges::stable_sort(all, {}, &Decision::span);
  return all;
}

std::string to_dot(const std::vector<Decision>& decisions, const Program& program,
                   const Source& source) {
  const Readback names(program);
  std::string dot =
      "digraph decisions {\n  graph [fontname=\"Helvetica\", fontsize=11, color=\"#cccccc\"];\n"
      "  node [fontname=\"Helvetica\", fontsize=11, style=filled, height=0.3];\n"
      "  edge [fontname=\"Helvetica\", fontsize=10];\n";
  for (std::size_t i = 0; i < decisions.size(); ++i) {
    const Span span = decisions[i].span;
    const std::string_view text = source.text(span);
    dot += fmt::format(
        "  subgraph cluster_{} {{\n    {};\n", i,
        label(fmt::format("{}, line {}", excerpt(text.substr(0, text.find_first_of(" \n"))),
                          source.position(span.begin).line)));
    Painter(decisions[i], i, names, dot).paint();
    dot += "  }\n";
  }
  return dot + "}\n";
}

}  // namespace matchsmith::lazy
