#include "trees/substitute.hpp"

#include "support/stack.hpp"

namespace lockstep::trees {
namespace {

const std::string& name_of(const Tree& variable) { return variable.is_list() ? variable.items[1].text : variable.text; }

class Substituter {
 public:
  Substituter(const Source& source, const std::map<std::string, Tree>& replacements)
      : source_(source), replacements_(replacements) {
    for (const Tree& form : source.forms) collect_names(form, taken_);
    for (const auto& [name, replacement] : replacements) {
      collect_names(replacement, taken_);

      std::set<std::string, std::less<>>& exposed = exposed_[name];
      for_each_node(replacement, [&](const Tree& node) {
        if ((node.is_free && !node.is_list()) || (!node.is_variable() && source.rules().can_be_captured(node)))
          exposed.insert(node.text);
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
        if (source_.names->fixed.contains(local)) {
          fail(ErrorKind::Usage, concat("--subst ", quote(name), ": the program's ", quote(local->name->text),
                                        " would capture the replacement's, and renaming it would change the program"));
        }
        renamed_[local] = fresh_name(std::string(local->name->text), taken_);
      }
    }
  }

  void apply(Tree& node) {
    if (is_stack_low()) return on_more_stack([&] { return apply(node); });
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

std::set<std::string> substitute(Source& source, const std::map<std::string, Tree>& replacements) {
  Substituter substituter(source, replacements);
  for (const Tree& form : source.forms) for_each_node(form, [&](const Tree& node) { substituter.plan_renaming(node); });
  if (!substituter.occurred.empty()) source.rules().name_parameters(source.forms[0], source.analysis.program->main());
  for (Tree& form : source.forms) substituter.apply(form);
  return std::move(substituter.occurred);
}

}  // namespace lockstep::trees
