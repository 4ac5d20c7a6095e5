// The choice of a case for each node, and the cases that are too short to be worth a call.
#pragma once

#include "oracle/interpreter.hpp"
#include "support/stack.hpp"

namespace lockstep::oracle {

[[gnu::always_inline]] inline Datum Interpreter::meaning(const ast::Constant& node, const Datum& /*scope*/,
                                                         Tail /*tail*/) {
  switch (node.sort) {
    case ast::Constant::Sort::Integer: return Datum::of_integer(node.value);
    case ast::Constant::Sort::Boolean: return Datum::of_boolean(node.value != 0);
    case ast::Constant::Sort::Unbound: return Datum(Datum::Kind::Unbound);
    case ast::Constant::Sort::Pooled: return constants_[static_cast<std::size_t>(node.value)];
    case ast::Constant::Sort::Void: break;
  }
  return {};
}

[[gnu::always_inline]] inline Datum Interpreter::meaning(const ast::Reference& node, const Datum& scope,
                                                         Tail /*tail*/) {
  return variables_.find(*node.variable, scope);
}

[[gnu::always_inline]] inline Datum Interpreter::meaning(const ast::Operation& node, const Datum& scope, Tail tail) {
  if (node.operands.size() == 2) return apply_to_two(node, scope);
  if (const ast::Variable* read = variable_read_by(node)) {
    if (const Datum& value = variables_.find(*read, scope); !value.is(Datum::Kind::Unbound)) return value;
  }
  if (node.operands.size() == 1) return apply_to_one(node, scope, tail);
  return node.operands.size() == 3 ? apply_to_three(node, scope) : apply_to_many(node, scope);
}

/// Half of all nodes are leaves, so those are evaluated with no call.
[[gnu::always_inline]] inline Datum Interpreter::evaluate(const ast::Node& node, const Datum& scope, Tail tail) {
  if (const auto* reference = as<ast::Reference>(node)) return meaning(*reference, scope, tail);
  if (const auto* constant = as<ast::Constant>(node)) return meaning(*constant, scope, tail);
  if (is_stack_low()) return evaluate_on_more_stack(node, scope, tail);
  if (const auto* operation = as<ast::Operation>(node)) return meaning(*operation, scope, tail);
  return visit(
      node, [&](const auto& each) __attribute__((always_inline)) { return this->meaning(each, scope, tail); });
}

}  // namespace lockstep::oracle
