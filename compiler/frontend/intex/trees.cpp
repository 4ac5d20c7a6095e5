// How `ast` and the shrinker read, write and rewrite intex and infix.
#include "frontend/intex/trees.hpp"

#include "frontend/intex/intex.hpp"

namespace lockstep::trees {
namespace {

class InfixWriter final : public Writer {
 public:
  using Writer::Writer;

  /// `needed` is the weakest precedence that may stand here without parentheses.
  void infix(const Tree& tree, int needed = 0) {
    if (is_stack_low()) return on_more_stack([&] { return infix(tree, needed); });
    const std::string_view head = tree.head();
    const auto item = [&](const Tree& each) { infix(each); };
    if (head == "program") {
      list(tree.items[1].items, "f(", ", ", ") = ", item);
      return infix(tree.items[2]);
    }
    if (head == "call") return list(std::span(tree.items).subspan(2), tree.items[1].text + '(', ", ", ")", item);
    if (tree.items.size() != 3) return sexp(tree);
    const int precedence = head == "+" || head == "-" ? 1 : 2;
    if (precedence < needed) out += '(';
    marked(tree, [&] {
      infix(tree.items[1], precedence);
      out += concat(' ', head, ' ');
      infix(tree.items[2], precedence + 1);
    });
    if (precedence < needed) out += ')';
  }
};

class IntexTrees : public TreeRules {
 public:
  /// The labelled and positional forms become the plain ones.
  void normalise(Tree& tree) const override {
    const std::string_view head = tree.head();
    if (head == "binapp") {
      tree.items.erase(tree.items.begin());
    } else if (head == "varref" || head == "literal") {
      tree = Tree(std::move(tree.items[1]));
    } else if (head == "$") {
      tree = Tree::name(concat('$', tree.items[1].integer), tree.position);
    }
  }

  bool is_in_label(const Tree& form, std::size_t item) const override {
    return item == 1 && (is_header(form) || form.head() == "bind");
  }
  bool is_header(const Tree& form) const override { return is_intex_header(form.head()); }
  bool are_expressions_programs() const override { return false; }

  void desugar(Tree& form, Desugaring& /*state*/) const override {
    if (form.head() == "-") desugar_arithmetic(form, "+", "*");
  }

  void name_parameters(Tree& first_form, const ast::Function& main) const override {
    if (first_form.head() != "intex") return;
    first_form.items[0].text = "program";
    Tree& names = first_form.items[1] = {Tree::Kind::List, first_form.items[1].position};
    for (const ast::Variable* parameter : main.parameters)
      names.items.emplace_back(Tree::name(parameter->name->text, {})).variable = parameter;
  }
};

class InfixTrees final : public IntexTrees {
 public:
  std::string to_source(const Tree& tree, const Tree* highlight) const override {
    InfixWriter writer(literals(), highlight);
    writer.infix(tree);
    return std::move(writer.out);
  }

  /// It reads back as INTEX. A bare formula means the same in the default language, unless it uses `%`.
  std::string program_as_sexp(std::span<const Tree> forms) const override {
    const std::string text = to_sexp(forms[0]);
    return is_header(forms[0]) || text.find('%') == std::string::npos ? text + '\n'
                                                                      : concat("(program () ", text, ")\n");
  }

  bool are_expressions_programs() const override { return true; }
};

}  // namespace

const TreeRules& intex_trees() {
  static constexpr IntexTrees rules;
  return rules;
}

const TreeRules& infix_trees() {
  static constexpr InfixTrees rules;
  return rules;
}

}  // namespace lockstep::trees
