#include "frontend/python/ordinary/state_machine.hpp"

#include <algorithm>

#include "ast/children.hpp"
#include "support/stack.hpp"

namespace lockstep::python {

Node* StateMachine::add_yield(Node* number, Node* suspend, Node* resume) {
  Node* yield =
      make_.choose({make_.holds(state, 0), suspend, make_.steps({make_.set(state, make_.integer(0)), resume})});
  yields_[yield] = static_cast<ast::Constant*>(number);
  return yield;
}

bool StateMachine::has_yield(const Node& node) {
  if (node.height == 1) return false;
  if (yields_.contains(&node)) return true;
  if (const auto known = has_yield_.find(&node); known != has_yield_.end()) return known->second;
  if (is_stack_low()) return on_more_stack([&] { return has_yield(node); });
  bool found = false;
  ast::for_each_child(node, [&](const Node* child) { found = found || has_yield(*child); });
  return has_yield_[&node] = found;
}

StateMachine::Part StateMachine::rewrite_part(Node* node) {
  if (!has_yield(*node)) return {node, 0};
  Node* rewritten = rewrite(node);
  return {rewritten, count_};
}

Node* StateMachine::is_at_or_before(std::int64_t yield) {
  return make_.apply(Primitive::LessEqual, {make_.get(state), make_.integer(yield)});
}

Node* StateMachine::rewrite(Node* node) {
  if (!has_yield(*node)) return node;
  if (is_stack_low()) return on_more_stack([&] { return rewrite(node); });
  if (const auto yield = yields_.find(node); yield != yields_.end()) {
    yield->second->value = ++count_;
    return node;
  }
  return ast::visit(*node, [&]<typename Each>(Each& each) -> Node* {
    using enum ast::NodeKind;
    if constexpr (Each::tag == Sequence) {
      return rewrite_steps({each.steps.begin(), each.steps.end()});
    } else if constexpr (Each::tag == If) {
      return rewrite_if(each);
    } else if constexpr (Each::tag == While) {
      return rewrite_while(each);
    } else if constexpr (Each::tag == Let) {
      return rewrite_let(each);
    } else if constexpr (Each::tag == Catch) {
      return rewrite_catch(each);
    } else if constexpr (Each::tag == Operation || Each::tag == ObjectOperation) {
      return rewrite_operands(node, each.operands);
    } else if constexpr (Each::tag == Call) {
      return rewrite_operands(node, each.arguments);
    } else {  // It has one child, and does nothing before that.
      ast::for_each_child(*node, [&](Node*& child) { child = rewrite(child); });
      return node;
    }
  });
}

/// Steps that lie side by side share one test of the state, so those within a step are brought out.
void StateMachine::flatten(Node* node, NodeList& steps) {
  if (is_stack_low()) return on_more_stack([&] { return flatten(node, steps); });
  const auto* sequence = as<ast::Sequence>(*node);
  if (sequence == nullptr || !has_yield(*node)) return steps.push_back(node);
  for (Node* step : sequence->steps) flatten(step, steps);
}

Node* StateMachine::rewrite_steps(const NodeList& nested) {
  NodeList steps;
  for (Node* each : nested) flatten(each, steps);
  std::size_t end = steps.size();
  while (!has_yield(*steps[end - 1])) --end;
  NodeList done;
  NodeList plain;
  for (std::size_t i = 0; i < end; ++i) {
    const Part part = rewrite_part(steps[i]);
    if (part.last_yield == 0) {
      plain.push_back(part.node);
      continue;
    }
    if (!plain.empty()) done.push_back(make_.choose({is_at_or_before(0), make_.steps(std::exchange(plain, {}))}));
    done.push_back(i + 1 == end ? part.node : make_.choose({is_at_or_before(part.last_yield), part.node}));
  }
  done.insert(done.end(), steps.begin() + static_cast<std::ptrdiff_t>(end), steps.end());
  return make_.steps(done);
}

Node* StateMachine::rewrite_if(ast::If& node) {
  const Part test = rewrite_part(node.test);
  const Part first = rewrite_part(node.then_branch);
  const Part second = rewrite_part(node.else_branch);
  Node* is_in_first = first.last_yield == 0 || second.last_yield == 0 ? make_.boolean(first.last_yield != 0)
                                                                      : is_at_or_before(first.last_yield);
  node.test = make_.choose({is_at_or_before(test.last_yield), test.node, is_in_first});
  node.then_branch = first.node;
  node.else_branch = second.node;
  return &node;
}

/// Its step never has a yield.
Node* StateMachine::rewrite_while(ast::While& node) {
  if (!has_yield(*node.test) && yields_only_at_end(*node.body)) return resume_before(node);
  const Part test = rewrite_part(node.test);
  node.body = rewrite(node.body);
  const auto* constant = as<ast::Constant>(*test.node);
  if (constant == nullptr || constant->is_false())
    node.test = make_.choose({is_at_or_before(test.last_yield), test.node, make_.boolean(true)});
  return &node;
}

/// Whether it does nothing more after any of its yields.
bool StateMachine::yields_only_at_end(const Node& node) {
  if (!has_yield(node) || is_yield(node)) return true;
  if (is_stack_low()) return on_more_stack([&] { return yields_only_at_end(node); });
  if (const auto* choice = as<ast::If>(node)) {
    return !has_yield(*choice->test) && yields_only_at_end(*choice->then_branch) &&
           yields_only_at_end(*choice->else_branch);
  }
  if (const auto* let = as<ast::Let>(node)) {
    return std::ranges::none_of(let->bindings, [&](const ast::Binding& each) { return has_yield(*each.value); }) &&
           yields_only_at_end(*let->body);
  }
  const auto* sequence = as<ast::Sequence>(node);
  if (sequence == nullptr) return false;
  const auto first = std::ranges::find_if(sequence->steps, [&](const Node* each) { return has_yield(*each); });
  const auto is_idle = [](const Node* each) { return each->kind == ast::NodeKind::Constant; };
  return yields_only_at_end(**first) && std::all_of(first + 1, sequence->steps.end(), is_idle);
}

Node* StateMachine::resume_before(ast::While& loop) {
  std::vector<NodeMaker::Choice> resumptions;
  take_resumptions(loop.body, resumptions);
  Node* last = resumptions.back().then_branch;
  resumptions.pop_back();
  NodeList end_of_pass{make_.first_of(resumptions, last)};
  if (loop.step != nullptr) end_of_pass.push_back(copy_of_step(*loop.step));
  return make_.steps({make_.choose({is_at_or_before(0), make_.none(), make_.steps(end_of_pass)}), &loop});
}

/// Leaves only the way out of each yield.
void StateMachine::take_resumptions(Node*& node, std::vector<NodeMaker::Choice>& resumptions) {
  if (!has_yield(*node)) return;
  if (is_stack_low()) return on_more_stack([&] { return take_resumptions(node, resumptions); });
  if (!is_yield(*node)) return ast::for_each_child(*node, [&](Node*& child) { take_resumptions(child, resumptions); });
  const auto& ways = static_cast<const ast::If&>(*rewrite(node));
  resumptions.push_back({is_at_or_before(count_), ways.else_branch});
  node = ways.then_branch;
}

/// It only moves a counter, by a constant or a variable.
Node* StateMachine::copy_of_step(const Node& step) {
  const auto here = make_.positioned(step.position);
  const auto& assignment = static_cast<const ast::Assign&>(step);
  const auto& move = static_cast<const ast::Operation&>(*assignment.value);
  NodeList operands;
  for (const Node* each : move.operands) operands.push_back(make_.again(*each));
  return make_.set(assignment.variable, make_.apply(move.primitive, operands));
}

Node* StateMachine::rewrite_let(const ast::Let& node) {
  NodeList steps;
  for (const auto& [variable, value] : node.bindings) {
    lasting.push_back(variable);
    steps.push_back(make_.set(variable, value));
  }
  steps.push_back(node.body);
  return rewrite_steps(steps);
}

/// Only a raise can enter a handler, so one that yields is moved out to follow its Catch. That has no value.
Node* StateMachine::rewrite_catch(ast::Catch& node) {
  const Part body = rewrite_part(node.body);
  node.body = body.node;
  if (!has_yield(*node.handler)) return &node;
  Node* handler = rewrite(node.handler);
  Variable* saved = lasting.emplace_back(std::exchange(node.caught, make_.new_local()));
  node.handler = make_.set(saved, make_.get(node.caught));
  return make_.steps(
      {make_.choose({is_at_or_before(body.last_yield), make_.steps({make_.set(saved, make_.none()), &node})}),
       make_.choose({make_.is_none(make_.get(saved)), make_.none(), handler})});
}

/// The operands up to the last yield wait in variables.
Node* StateMachine::rewrite_operands(Node* node, ast::Nodes operands) {
  while (!has_yield(*operands.back())) operands = operands.first(operands.size() - 1);
  NodeList steps;
  for (Node*& operand : operands) {
    if (operand->kind == ast::NodeKind::Constant) continue;
    if (as_operation(*operand, bc::Opcode::GetMethod) != nullptr)
      static_cast<ast::ObjectOperation*>(operand)->opcode = bc::Opcode::GetAttribute;
    Variable* saved = lasting.emplace_back(make_.new_local());
    steps.push_back(make_.set(saved, std::exchange(operand, make_.get(saved))));
  }
  return make_.steps({rewrite_steps(steps), node});
}

}  // namespace lockstep::python
