#include "trees/outline.hpp"

#include "support/stack.hpp"
#include "system/escapes.hpp"
#include "system/format.hpp"
#include "trees/source.hpp"

namespace lockstep::trees {
namespace {

class Outliner {
 public:
  explicit Outliner(const TreeRules& rules) : rules_(rules) {}

  Outline node(const Tree& tree) const {
    if (is_stack_low()) return on_more_stack([&] { return node(tree); });
    if (tree.is_variable()) {
      return {Outline::Kind::Reference, tree.is_list() ? tree.items[1].text : tree.text, tree.position};
    }
    if (!tree.is_list()) return {Outline::Kind::Literal, rules_.to_sexp(tree), tree.position};
    const std::string_view head = tree.head();
    Outline result{Outline::Kind::Operation, head.empty() ? "call" : std::string(head), tree.position};
    if (rules_.is_header(tree)) result.kind = Outline::Kind::Program;
    for (std::size_t i = head.empty() ? 0 : 1; i < tree.items.size(); ++i) add_item(result, tree, i);
    return result;
  }

 private:
  void add_item(Outline& parent, const Tree& form, std::size_t i) const {
    const Tree& item = form.items[i];
    const std::string_view head = form.head();
    if (rules_.is_in_label(form, i)) {
      parent.label += ' ' + rules_.label_of(item);
    } else if (&item == form.bindings()) {
      for (const Tree& binding : item.items) {
        parent.label += ' ' + binding.items[0].text;
        parent.items.push_back(node(binding.items.back()));
      }
    } else if (head == "cond") {
      const bool is_else = item.head() == "else";
      Outline clause{Outline::Kind::Operation, is_else ? "else" : "clause", item.position};
      for (const Tree& part : std::span(item.items).subspan(is_else ? 1 : 0)) clause.items.push_back(node(part));
      parent.items.push_back(std::move(clause));
    } else {
      parent.items.push_back(node(item));
    }
  }

  const TreeRules& rules_;
};

void write_json(std::string& out, const Outline& node) {
  if (is_stack_low()) return on_more_stack([&] { return write_json(out, node); });
  constexpr std::array kinds{"program", "operation", "literal", "reference"};
  out += formatted(R"({{"kind":"{}","label":{},"line":{},"column":{},"children":[)",
                   kinds[static_cast<std::size_t>(node.kind)], json_string(node.label), node.position.line,
                   node.position.column);
  for (const Outline& child : node.items) {
    if (&child != node.items.data()) out += ',';
    write_json(out, child);
  }
  out += "]}";
}

void write_branches(std::string& out, const Outline& node, std::string& margin, std::size_t depth) {
  if (is_stack_low()) return on_more_stack([&] { return write_branches(out, node, margin, depth); });
  // Past a screenful the depth is written as a number, or the drawing would be quadratic in size.
  constexpr std::size_t deepest = 40;
  for (const Outline& child : node.items) {
    const bool is_last = &child == &node.items.back();
    out += concat(margin, is_last ? "└── " : "├── ", depth > deepest ? concat('[', depth, "] ") : "",
                  printable(child.label), '\n');
    const std::size_t size = margin.size();
    if (depth < deepest) margin += is_last ? "    " : "│   ";
    write_branches(out, child, margin, depth + 1);
    margin.resize(size);
  }
}

void write_dot(std::string& out, const Outline& node, std::size_t& count) {
  if (is_stack_low()) return on_more_stack([&] { return write_dot(out, node, count); });
  constexpr std::array styles{R"(shape=box, fillcolor="#e5e7eb")", R"(shape=box, fillcolor="#dbeafe")",
                              R"(shape=ellipse, fillcolor="#fef3c7")", R"(shape=ellipse, fillcolor="#dcfce7")"};
  const std::size_t id = count++;
  out += formatted("  n{} [label={}, {}];\n", id, dot_string(node.label), styles[static_cast<std::size_t>(node.kind)]);
  for (const Outline& child : node.items) {
    out += formatted("  n{} -> n{};\n", id, count);
    write_dot(out, child, count);
  }
}

}  // namespace

Outline outline(std::span<const Tree> forms, const TreeRules& rules) {
  Outline root{Outline::Kind::Program, "program", forms[0].position};
  for (const Tree& form : forms) root.items.push_back(Outliner(rules).node(form));
  const bool stands_alone = !rules.are_expressions_programs() || root.items[0].kind == Outline::Kind::Program;
  return stands_alone ? std::move(root.items[0]) : std::move(root);
}

std::size_t count_nodes(const Outline& root) {
  if (is_stack_low()) return on_more_stack([&] { return count_nodes(root); });
  std::size_t count = 1;
  for (const Outline& child : root.items) count += count_nodes(child);
  return count;
}

std::string draw_as_json(const Outline& root) {
  std::string out;
  write_json(out, root);
  return out + '\n';
}

std::string draw_for_terminal(const Outline& root) {
  std::string out = printable(root.label) + '\n';
  std::string margin;
  write_branches(out, root, margin, 1);
  return out;
}

std::string draw_as_dot(const Outline& root) {
  std::string out =
      "digraph program {\n  ordering=out;\n  node [fontname=\"monospace\", style=\"filled,rounded\"];\n  edge "
      "[arrowhead=none];\n";
  std::size_t count = 0;
  write_dot(out, root, count);
  return out + "}\n";
}

}  // namespace lockstep::trees
