#pragma once

#include "ast/ast.hpp"

namespace lockstep::ast {

/// Calls `action` on each node directly within this one; unless the node is const, on its place there. A lambda's
/// body belongs to its function instead.
template <typename NodeRef, typename Action>
void for_each_child(NodeRef& node, const Action& action) {
  visit(node, [&](auto& parent) {
    constexpr NodeKind kind = std::remove_reference_t<decltype(parent)>::tag;
    const auto each = [&](auto&... children) { (action(children), ...); };
    if constexpr (kind == NodeKind::Assign || kind == NodeKind::Return || kind == NodeKind::Ascribe) {
      each(parent.value);
    } else if constexpr (kind == NodeKind::If) {
      each(parent.test, parent.then_branch, parent.else_branch);
    } else if constexpr (kind == NodeKind::While) {
      each(parent.test, parent.body);
      if (parent.step != nullptr) each(parent.step);
    } else if constexpr (kind == NodeKind::Catch) {
      each(parent.body, parent.handler);
    } else if constexpr (kind == NodeKind::Sequence) {
      for (Node*& step : parent.steps) each(step);
    } else if constexpr (kind == NodeKind::Operation || kind == NodeKind::ObjectOperation) {
      for (Node*& operand : parent.operands) each(operand);
    } else if constexpr (kind == NodeKind::Call) {
      each(parent.callee);
      for (Node*& argument : parent.arguments) each(argument);
    } else if constexpr (kind == NodeKind::Let) {
      for (Binding& binding : parent.bindings) each(binding.value);
      each(parent.body);
    } else {
      static_assert(kind == NodeKind::Constant || kind == NodeKind::Reference || kind == NodeKind::Lambda ||
                    kind == NodeKind::Restore || kind == NodeKind::Skip);
    }
  });
}

}  // namespace lockstep::ast
