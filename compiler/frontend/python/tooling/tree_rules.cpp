// How `ast` draws and rewrites ordinary Python.
#include <algorithm>

#include "frontend/python/grammar/forms.hpp"
#include "frontend/python/ordinary/library_index.hpp"
#include "frontend/python/tooling/rules.hpp"
#include "frontend/python/tooling/shapes.hpp"
#include "frontend/python/tooling/source_writer.hpp"
#include "frontend/python/writer.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"

namespace lockstep::python {
namespace {

using trees::Tree;

class OrdinaryTrees final : public trees::TreeRules {
 public:
  /// The reader that the front end uses drops annotations, so the text is read again.
  std::vector<Tree> trees_of_program(std::string_view source, std::span<const Syntax> /*forms*/, ast::Program& program,
                                     NameLog& names) const override {
    const std::string text = decode_text(source);
    program.budget.allow_for(text.size());
    std::vector<Tree> all = shape(read_annotated(Cursor(text), program.syntax), program, names);
    for (Tree& each : all) for_each_node(each, [&](Tree& node) { normalise(node); });
    return all;
  }

  /// No format can hold a lone surrogate, so a string that has one becomes its literal.
  void normalise(Tree& tree) const override {
    if (tree.kind == Tree::Kind::String && !is_utf8(tree.text))
      tree = Tree::name(string_literal(tree.text), tree.position);
  }

  trees::Literals literals() const override { return trees::python_literals; }
  std::string to_source(const Tree& tree, const Tree* highlight) const override {
    return python::to_source(tree, highlight);
  }

  bool is_in_label(const Tree& form, std::size_t index) const override {
    const std::string_view head = form.head();
    const Tree& item = form.items[index];
    const bool is_last = index + 1 == form.items.size();
    if (item.head() == "parameters")
      return std::ranges::none_of(item.items, [](const Tree& each) { return each.head() == "default"; });
    if (item.is_list()) return has_word("type-parameters ->", item.head()) || head == "import" || head == "from";
    if (has_word("import from global nonlocal def class type", head)) return true;
    if (has_word("keyword default for for-clause :=", head)) return index == 1;
    if (has_word("attribute as except field", head)) return index == 2;
    if (head == "chain") return index % 2 == 0;
    return head == ":" ? index < 3 : is_statement(form) && head.ends_with('=') && !is_last;
  }

  std::string label_of(const Tree& item) const override { return python::to_source(item); }
  bool is_expression(const Tree& form) const override { return !is_statement(form); }

  /// Only rewrites that hold for any operands. A class may give `-` and `+=` meanings of their own.
  void desugar(Tree& form, trees::Desugaring& /*state*/) const override {
    const std::string head(form.head());
    const Position at = form.position;
    if (head == "elif") {
      form.items[0].text = "if";
      form = Tree::form("block", at, std::move(form));
    } else if (head == "is-not" || head == "not-in") {
      form.items[0].text = head == "is-not" ? "is" : "in";
      form = Tree::form("not", at, std::move(form));
    }
    for (std::vector<Tree>& items = form.items; head == "with" && items.size() > 3; items.pop_back()) {
      Tree& manager = items[items.size() - 2];
      manager = Tree::form("block", at, Tree::form("with", at, std::move(manager), std::move(items.back())));
    }
  }
};

}  // namespace

const trees::TreeRules& tree_rules() {
  static constexpr OrdinaryTrees rules;
  return rules;
}

}  // namespace lockstep::python
