// How `ast` and the shrinker read, write and rewrite TLL.
#include "frontend/tll/trees.hpp"

namespace lockstep::trees {
namespace {

class JsonWriter final : public Writer {
 public:
  using Writer::Writer;

  void json(const Tree& tree) {
    marked(tree, [&] {
      if (tree.is_list()) return list(tree.items, "[", ", ", "]", [&](const Tree& item) { json(item); });
      if (tree.kind != Tree::Kind::Name) return atom(tree);
      out += json_string(tree.text);
    });
  }
};

class TllTrees final : public TreeRules {
 public:
  void normalise(Tree& list) const override {
    if (list.items.empty()) return;
    Tree& first = list.items[0];
    const bool is_plain_word =
        !first.text.empty() && first.text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_") == std::string::npos;
    const bool is_literal_word = first.text == "true" || first.text == "false" || first.text == "null";
    if (first.kind == Tree::Kind::String && !first.is_variable() && is_plain_word && !is_literal_word) {
      first.kind = Tree::Kind::Name;
    }
    if (list.head() == "comment") make_operands_inert(list);
    if (list.head() == "get" && list.items.size() == 2) {
      list.variable = list.items[1].variable;
      list.is_free = list.items[1].is_free;
      list.innermost = list.items[1].innermost;
    }
  }

  Literals literals() const override { return {"false", "true", "null"}; }

  std::string to_source(const Tree& tree, const Tree* highlight) const override {
    JsonWriter writer(literals(), highlight);
    writer.json(tree);
    return std::move(writer.out);
  }

  bool needs_lang_line(bool /*source_had_one*/) const override { return true; }

  bool is_in_label(const Tree& form, std::size_t item) const override {
    const std::string_view head = form.head();
    const std::size_t size = form.items.size();
    return head == "comment" ||
           ((head == "set" || head == "def" || head == "func" || head == "array") && item + 1 < size) ||
           ((head == "repeat" || head == "catch") && size == 4 && item == 2);
  }

  void desugar(Tree& form, Desugaring& /*state*/) const override {
    if (form.head() == "sub" || form.head() == "neg") desugar_arithmetic(form, "add", "mul");
  }
};

}  // namespace

const TreeRules& tll_trees() {
  static constexpr TllTrees rules;
  return rules;
}

}  // namespace lockstep::trees
