#include "trees/desugar.hpp"

#include <algorithm>
#include <set>

#include "support/stack.hpp"
#include "trees/python_notation.hpp"

namespace lockstep::trees {
namespace {

class Desugarer {
 public:
  explicit Desugarer(const Source& source) : is_tll_(source.language() == Language::Tll) {
    for (const NameLog::Occurrence& each : source.names->occurrences) {
      if (each.variable != nullptr && is_racket(source.language())) bound_.insert(each.variable->name->text);
    }
  }

  void rewrite(Tree& tree) {
    if (is_stack_low()) return on_more_stack([&] { return rewrite(tree); });
    for (Tree& item : tree.items) rewrite(item);
    rewrite_root(tree);
  }

 private:
  void rewrite_root(Tree& tree) {
    const std::string head(tree.head());
    const Position at = tree.position;
    if (head == "elif") {
      tree.items[0].text = "if";
      tree = Tree::form("block", at, std::move(tree));
    }
    if (is_python_statement(tree) && head.size() > 1 && head.ends_with('=') && tree.items[1].is_variable())
      update(tree);
    if (head == "cond" && can_use({"if", "begin", "void"})) cond(tree);
    if (head == "let*" && can_use({"let"})) sequential_let(tree);
    const bool is_arithmetic = is_tll_ ? head == "sub" || head == "neg" : head == "+" || head == "-" || head == "*";
    if (is_arithmetic && tree.items.size() > 1 && can_use({"+", "*"})) arithmetic(tree, head);
  }

  /// A rewrite is left undone if the program gives another meaning to a word that it needs.
  bool can_use(std::initializer_list<std::string_view> words) const {
    return std::ranges::none_of(words, [&](std::string_view word) { return bound_.contains(word); });
  }

  void arithmetic(Tree& tree, const std::string& head) const {
    const Position at = tree.position;
    const bool subtracts = head != "+" && head != "*";
    const auto negated = [&](Tree operand) {
      return Tree::form(is_tll_ ? "mul" : "*", at, Tree::of_integer(-1, at), std::move(operand));
    };
    if (tree.items.size() == 2 && !subtracts) return;
    Tree result = tree.items.size() == 2 ? negated(std::move(tree.items[1])) : std::move(tree.items[1]);
    for (Tree& operand : std::span(tree.items).subspan(2)) {
      result = subtracts ? Tree::form(is_tll_ ? "add" : "+", at, std::move(result), negated(std::move(operand)))
                         : Tree::form(head, at, std::move(result), std::move(operand));
    }
    tree = std::move(result);
  }

  /// Python's `x += e`.
  void update(Tree& tree) {
    Tree target = tree.items[1];
    tree.items[0].text.pop_back();
    rewrite_root(tree);
    const Position at = tree.position;
    tree = Tree::form("=", at, std::move(target), std::move(tree));
  }

  static void cond(Tree& tree) {
    Tree result = Tree::form("void", tree.position);
    for (; tree.items.size() > 1; tree.items.pop_back()) {
      Tree& clause = tree.items.back();
      const bool is_else = clause.head() == "else";
      Tree test = std::exchange(clause.items[0], Tree::name("begin", clause.position));
      clause.is_square = false;
      Tree body = std::move(clause.items.size() == 2 ? clause.items[1] : clause);
      result = is_else ? std::move(body)
                       : Tree::form("if", tree.position, std::move(test), std::move(body), std::move(result));
    }
    tree = std::move(result);
  }

  void sequential_let(Tree& tree) {
    added_levels_ += tree.items[1].items.size();
    if (added_levels_ > max_nesting) fail_too_deep(tree.position);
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

  bool is_tll_;
  std::size_t added_levels_ = 0;  ///< A flat `let*` was never held to the limit on nesting.
  std::set<std::string_view> bound_;
};

}  // namespace

void desugar(Source& source) {
  Desugarer desugarer(source);
  for (Tree& form : source.forms) desugarer.rewrite(form);
}

}  // namespace lockstep::trees
