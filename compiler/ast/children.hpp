#pragma once

#include <initializer_list>

#include "ast/ast.hpp"

namespace lockstep::ast {

/// Calls `action` on each node directly within this one. A lambda's body belongs to its function instead.
template <typename Action>
void for_each_child(const Node& node, const Action& action) {
  struct Children {
    const Action& action;

    void each(std::span<Node* const> nodes) const {
      for (const Node* child : nodes) action(child);
    }
    void each(std::initializer_list<Node*> nodes) const { each(std::span(nodes)); }

    void operator()(const Constant& /*leaf*/) const {}
    void operator()(const Reference& /*leaf*/) const {}
    void operator()(const Lambda& /*leaf*/) const {}
    void operator()(const Restore& /*leaf*/) const {}
    void operator()(const Assign& parent) const { action(parent.value); }
    void operator()(const Return& parent) const { action(parent.value); }
    void operator()(const Ascribe& parent) const { action(parent.value); }
    void operator()(const If& parent) const { each({parent.test, parent.then_branch, parent.else_branch}); }
    void operator()(const While& parent) const { each({parent.test, parent.body}); }
    void operator()(const Catch& parent) const { each({parent.body, parent.handler}); }
    void operator()(const Sequence& parent) const { each(parent.steps); }
    void operator()(const Operation& parent) const { each(parent.operands); }
    void operator()(const Call& parent) const {
      action(parent.callee);
      each(parent.arguments);
    }
    void operator()(const Let& parent) const {
      for (const Binding& binding : parent.bindings) action(binding.value);
      action(parent.body);
    }
  };
  visit(node, Children{action});
}

}  // namespace lockstep::ast
