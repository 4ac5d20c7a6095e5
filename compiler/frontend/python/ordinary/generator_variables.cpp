#include "frontend/python/ordinary/generator_variables.hpp"

#include "ast/children.hpp"
#include "support/stack.hpp"

namespace lockstep::python {

void GeneratorVariables::follow(const Node& node) {
  if (is_stack_low()) return on_more_stack([&] { return follow(node); });
  if (const auto* reference = as<ast::Reference>(node)) {
    const auto found = assigned_in_.find(reference->variable);
    if (found == assigned_in_.end() || found->second != stretch_) carried_.insert(reference->variable);
  } else if (const auto* assignment = as<ast::Assign>(node)) {
    follow(*assignment->value);
    note_assigned(assignment->variable);
  } else if (const auto* let = as<ast::Let>(node)) {
    for (const ast::Binding& binding : let->bindings) {
      follow(*binding.value);
      note_assigned(binding.variable);
    }
    follow(*let->body);
  } else if (const auto* choice = as<ast::If>(node)) {
    follow(*choice->test);
    follow_conditional(*choice->then_branch);
    if (machine_.is_yield(node)) ++stretch_;
    follow_conditional(*choice->else_branch);
  } else if (const auto* loop = as<ast::While>(node)) {
    if (machine_.has_yield(node)) ++stretch_;  // A later pass may come after it.
    const std::size_t known = assignments_.size();
    follow(*loop->test);
    follow_conditional(*loop->body);
    if (loop->step != nullptr) follow(*loop->step);
    forget_since(known);
  } else if (const auto* guard = as<ast::Catch>(node)) {
    follow_conditional(*guard->body);
    follow_conditional(*guard->handler);
  } else if (node.kind == ast::NodeKind::Lambda) {
    note_shared(node);
  } else {
    ast::for_each_child(node, [&](const Node* child) { follow(*child); });
  }
}

void GeneratorVariables::follow_conditional(const Node& node) {
  const std::size_t known = assignments_.size();
  follow(node);
  forget_since(known);
}

void GeneratorVariables::forget_since(std::size_t known) {
  for (; assignments_.size() > known; assignments_.pop_back()) assigned_in_[assignments_.back()] = 0;
}

void GeneratorVariables::note_assigned(const Variable* variable) {
  if (std::exchange(assigned_in_[variable], stretch_) != stretch_) assignments_.push_back(variable);
}

void GeneratorVariables::note_shared(const Node& node) {
  if (is_stack_low()) return on_more_stack([&] { return note_shared(node); });
  if (const auto* reference = as<ast::Reference>(node)) shared_.insert(reference->variable);
  if (const auto* assignment = as<ast::Assign>(node)) shared_.insert(assignment->variable);
  if (const auto* lambda = as<ast::Lambda>(node)) note_shared(*lambda->function->body);
  ast::for_each_child(node, [&](const Node* child) { note_shared(*child); });
}

void GeneratorVariables::move_to_frame(Node*& node, Variable* frame) {
  if (is_stack_low()) return on_more_stack([&] { return move_to_frame(node, frame); });
  ast::for_each_child(*node, [&](Node*& child) { move_to_frame(child, frame); });
  const auto* reference = as<ast::Reference>(*node);
  const auto* assignment = as<ast::Assign>(*node);
  if (reference == nullptr && assignment == nullptr) return;
  const auto place = places_.find(reference != nullptr ? reference->variable : assignment->variable);
  if (place == places_.end()) return;
  const auto here = make_.positioned(node->position);
  node = reference != nullptr ? make_.element(frame, place->second)
                              : make_.set_element(frame, place->second, assignment->value);
}

}  // namespace lockstep::python
