// How `ast` and the shrinker read, write and rewrite the book's Python.
#include "frontend/python/trees.hpp"

#include <algorithm>
#include <array>

#include "frontend/python/writer.hpp"

namespace lockstep::trees {
namespace {

class PythonTrees final : public TreeRules {
 public:
  /// A built-in function heads its call, and a type is one name.
  void normalise(Tree& list) const override {
    constexpr std::array built_ins{"print", "input_int", "len", "arity", "int",    "input",
                                   "abs",   "min",       "max", "range", "TypeVar"};
    std::vector<Tree>& items = list.items;
    if (list.head() == "call" && items[1].kind == Tree::Kind::Name && !items[1].is_variable() &&
        std::ranges::count(built_ins, items[1].text) > 0) {
      items.erase(items.begin());
    } else if (list.head() == ":" || list.head() == "->") {
      Tree& type = items[list.head() == ":" ? 2 : 1];
      type = Tree::name(to_python(type), type.position);
    }
  }

  Literals literals() const override { return python_literals; }
  std::string to_source(const Tree& tree, const Tree* highlight) const override { return to_python(tree, highlight); }

  bool is_in_label(const Tree& form, std::size_t item) const override {
    const std::string_view head = form.head();
    const std::size_t size = form.items.size();
    if (head == "def" || head == "lambda") return item + 1 < size;
    if (head == "chain") return item % 2 == 0;
    const bool has_targets = head == "for" || (is_python_statement(form) && head.ends_with('='));
    return head == "from" || (head == ":" && item < 3) ||
           (has_targets && item < (head == "for" ? 2 : size - 1) && !form.items[item].is_list());
  }

  std::string label_of(const Tree& item) const override { return to_python(item); }
  bool is_expression(const Tree& form) const override { return !is_python_statement(form); }

  void desugar(Tree& form, Desugaring& state) const override {
    const std::string head(form.head());
    const Position at = form.position;
    if (head == "-") {
      desugar_arithmetic(form, "+", "*");
    } else if (head == "elif") {
      form.items[0].text = "if";
      form = Tree::form("block", at, std::move(form));
    } else if (is_python_statement(form) && head.size() > 1 && head.ends_with('=') && form.items[1].is_variable()) {
      Tree target = form.items[1];  // `x += e` becomes `x = x + e`.
      form.items[0].text.pop_back();
      desugar(form, state);
      form = Tree::form("=", at, std::move(target), std::move(form));
    }
  }

  /// A program can bind the name of any built-in function.
  bool can_be_captured(const Tree& word) const override { return word.kind == Tree::Kind::Name; }
};

}  // namespace

const TreeRules& python_trees() {
  static constexpr PythonTrees rules;
  return rules;
}

}  // namespace lockstep::trees
