#include "trees/rewrite.hpp"

#include <algorithm>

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
    const std::string head(tree.head());
    for (Tree& item : tree.items) rewrite(item);
    if (head == "cond" && can_use({"if", "begin", "void"})) cond(tree);
    if (head == "let*" && can_use({"let"})) sequential_let(tree);
    const bool is_arithmetic = is_tll_ ? head == "sub" || head == "neg" : head == "+" || head == "-" || head == "*";
    if (is_arithmetic && tree.items.size() > 1 && can_use({"+", "*"})) arithmetic(tree, head);
  }

 private:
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

const std::string& name_of(const Tree& variable) { return variable.is_list() ? variable.items[1].text : variable.text; }

class Substituter {
 public:
  Substituter(const Source& source, const std::map<std::string, Tree>& replacements)
      : source_(source), replacements_(replacements) {
    for (const Tree& form : source.forms) collect_names(form, taken_);
    for (const auto& [name, replacement] : replacements) {
      collect_names(replacement, taken_);
      // In the Racket languages an operator can be captured too.
      std::set<std::string, std::less<>>& exposed = exposed_[name];
      for_each_node(replacement, [&](const Tree& node) {
        const bool is_operator = node.kind == Tree::Kind::Name && !node.is_variable() && is_racket(source.language());
        if ((node.is_free && !node.is_list()) || is_operator) exposed.insert(node.text);
      });
    }
  }

  void plan_renaming(const Tree& node) {
    if (!is_replaced(node)) return;
    const std::string& name = name_of(node);
    occurred.insert(name);
    for (const ast::Variable* local = node.innermost; local != nullptr && searched_.emplace(local, name).second;
         local = source_.names->enclosing.at(local)) {
      if (exposed_[name].contains(local->name->text) && !renamed_.contains(local)) {
        renamed_[local] = fresh_name(std::string(local->name->text), taken_);
      }
    }
  }

  void apply(Tree& node) {
    if (is_replaced(node)) {
      node = replacements_.at(name_of(node));
      for_each_node(node, [&](const Tree&) { source_.analysis.program->budget.spend(1); });
      return;
    }
    if (const auto renaming = renamed_.find(node.variable); renaming != renamed_.end() && !node.is_list()) {
      const bool is_rest = node.text != node.variable->name->text;  // Written with a star.
      node.text = (is_rest ? "*" : "") + renaming->second;
    }
    for (Tree& item : node.items) {
      const bool is_target = node.head() == "set!" && &item == &node.items[1] && is_replaced(item);
      if (is_target && replacements_.at(item.text).kind != Tree::Kind::Name) {
        fail(ErrorKind::Usage, concat(quote(item.text), " is assigned, so only a name can replace it"));
      }
      apply(item);
    }
  }

  std::set<std::string> occurred;

 private:
  bool is_replaced(const Tree& node) const { return node.is_free && replacements_.contains(name_of(node)); }

  const Source& source_;
  const std::map<std::string, Tree>& replacements_;
  std::map<std::string, std::set<std::string, std::less<>>> exposed_;  ///< What each replacement leaves free.
  std::set<std::string> taken_;
  std::set<std::pair<const ast::Variable*, std::string>> searched_;
  std::map<const ast::Variable*, std::string> renamed_;
};

}  // namespace

void collect_names(const Tree& tree, std::set<std::string>& names) {
  for_each_node(tree, [&](const Tree& node) { names.insert(node.text); });
}

std::string fresh_name(const std::string& base, std::set<std::string>& taken) {
  // The count of names is a number that is seldom taken, so even many renamings of one name are quick.
  for (std::size_t number = 1;; number = number < 9 ? number + 1 : number + taken.size()) {
    std::string candidate = concat(base, '_', number);
    if (taken.insert(candidate).second) return candidate;
  }
}

void desugar(Source& source) {
  Desugarer desugarer(source);
  for (Tree& form : source.forms) desugarer.rewrite(form);
}

std::set<std::string> substitute(Source& source, const std::map<std::string, Tree>& replacements) {
  Substituter substituter(source, replacements);
  for (const Tree& form : source.forms) for_each_node(form, [&](const Tree& node) { substituter.plan_renaming(node); });
  // A positional parameter has no binder to rename, so the program gets a header that names them all.
  Tree& first = source.forms[0];
  if (first.head() == "intex" && !is_racket(source.language()) && !substituter.occurred.empty()) {
    first.items[0].text = "program";
    first.items[1] = {Tree::Kind::List, first.items[1].position};
    for (const ast::Variable* parameter : source.analysis.program->main().parameters) {
      first.items[1].items.emplace_back(Tree::name(parameter->name->text, {})).variable = parameter;
    }
  }
  for (Tree& form : source.forms) substituter.apply(form);
  return std::move(substituter.occurred);
}

}  // namespace lockstep::trees
