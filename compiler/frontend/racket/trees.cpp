// How `ast` and the shrinker read, write and rewrite the Racket languages.
#include "frontend/racket/trees.hpp"

#include <algorithm>
#include <utility>

namespace lockstep::trees {
namespace {

void mark_annotations(Tree& list) {
  const std::string_view head = list.head();
  std::vector<Tree>& items = list.items;
  const bool has_colon = items.size() >= 3 && items[1].text == ":" && !items[1].is_variable();
  const bool is_function = head == "define" || head == "lambda" || head == "lambda:" || head == "λ";
  if (head == "struct" || head == ":") make_operands_inert(list);
  if (has_colon || (items.size() == 3 && (head == "inject" || head == "project"))) make_inert(items[2]);
  if ((is_function || head == "let") && body_start(list) == 4) make_inert(items[3]);
}

void choose_brackets(Tree& list) {
  const std::string_view head = list.head();
  list.is_square = list.items.size() == 3 && list.items[1].text == ":" && head != "define";
  if (head == "cond") {
    for (Tree& clause : list.items) clause.is_square = true;
  } else if (const Tree* bindings = list.bindings()) {
    for (Tree& binding : list.items[static_cast<std::size_t>(bindings - list.items.data())].items)
      binding.is_square = true;
  }
}

bool is_definition(const Tree& form) { return form.head() == "define" || form.head() == ":"; }

bool has_definition(const Tree& clause) { return std::ranges::any_of(clause.items, is_definition); }

void desugar_cond(Tree& tree) {
  Tree result = Tree::form("void", tree.position);
  for (; tree.items.size() > 1; tree.items.pop_back()) {
    Tree& clause = tree.items.back();
    const bool is_else = clause.head() == "else";
    Tree test = std::exchange(clause.items[0], Tree::name("begin", clause.position));
    clause.is_square = false;
    if (has_definition(clause)) {  // A `begin` cannot hold one.
      clause.items[0].text = "let";
      clause.items.insert(clause.items.begin() + 1, Tree{Tree::Kind::List, clause.position});
    }
    Tree body = std::move(clause.items.size() == 2 ? clause.items[1] : clause);
    result = is_else ? std::move(body)
                     : Tree::form("if", tree.position, std::move(test), std::move(body), std::move(result));
  }
  tree = std::move(result);
}

void desugar_sequential_let(Tree& tree, Desugaring& state) {
  // A flat `let*` was never held to the limit on nesting.
  state.added_levels += tree.items[1].items.size();
  if (state.added_levels > max_nesting) fail_too_deep(tree.position);
  tree.items[0].text = "let";
  std::vector<Tree> bindings = std::exchange(tree.items[1].items, {});
  for (bool is_innermost = true; !bindings.empty(); is_innermost = false) {
    if (!is_innermost) {
      const Position position = tree.position;
      tree = Tree::form("let", position, Tree{Tree::Kind::List, position}, std::move(tree));
    }
    tree.items[1].items.push_back(std::move(bindings.back()));
    bindings.pop_back();
  }
}

class RacketTrees final : public TreeRules {
 public:
  void normalise(Tree& tree) const override {
    if (!tree.items.empty()) {
      mark_annotations(tree);
      choose_brackets(tree);
    } else if (!tree.is_variable() && (tree.text == "true" || tree.text == "false")) {
      tree.kind = Tree::Kind::Boolean;
      tree.integer = tree.text == "true" ? 1 : 0;
    }
  }

  bool needs_lang_line(bool source_had_one) const override { return source_had_one; }
  std::optional<std::string_view> header_for(const ast::Program& program) const override {
    if (!program.has_exact_division.has_value()) return std::nullopt;
    return *program.has_exact_division ? "#lang racket\n" : "";
  }

  bool is_in_label(const Tree& form, std::size_t item) const override {
    const std::string_view head = form.head();
    if (head == "define" || head == "lambda" || head == "lambda:" || head == "λ") return item < body_start(form);
    if (const Tree* bindings = form.bindings()) return &form.items[item] < bindings;
    return head == "struct" || head == ":" || (head == "set!" && item == 1) ||
           ((head == "inject" || head == "project") && item == 2);
  }

  bool is_expression(const Tree& form) const override { return !is_definition(form) && form.head() != "struct"; }

  void desugar(Tree& form, Desugaring& state) const override {
    // A rewrite is left undone if the program gives another meaning to a word that it needs.
    const auto can_use = [&](std::initializer_list<std::string_view> words) {
      return std::ranges::none_of(words, [&](std::string_view word) { return state.bound.contains(word); });
    };
    const std::string head(form.head());
    if (head == "cond" && can_use({"if", "begin", "void"}) &&
        (can_use({"let"}) || std::ranges::none_of(form.items, has_definition)))
      desugar_cond(form);
    if (head == "let*" && can_use({"let"})) desugar_sequential_let(form, state);
    if ((head == "+" || head == "-" || head == "*") && can_use({"+", "*"})) desugar_arithmetic(form, "+", "*");
  }

  /// A program can bind any operator.
  bool can_be_captured(const Tree& word) const override { return !word.text.empty(); }
};

}  // namespace

const TreeRules& racket_trees() {
  static constexpr RacketTrees rules;
  return rules;
}

}  // namespace lockstep::trees
