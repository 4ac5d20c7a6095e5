// Turns a generator's body into code that can start again just after any of its yields.
//
// A variable `state` is 0 while the body runs as written. To resume, it starts as the number of a yield. Each node
// around that yield then goes straight to the part that holds it, and the yield sets `state` to 0. A loop whose
// passes end with their yields is simpler: it resumes before its top, and so has no test of the state within it.
#pragma once

#include <unordered_map>
#include <vector>

#include "frontend/python/ordinary/node_maker.hpp"

namespace lockstep::python {

class StateMachine {
 public:
  explicit StateMachine(NodeMaker& make) : state(make.new_local()), make_(make) {}

  /// A yield. `suspend` runs on the way out, and `resume` on the way in. `number` is a constant in `suspend`, which is
  /// given the yield's number later.
  Node* add_yield(Node* number, Node* suspend, Node* resume);

  bool is_yield(const Node& node) const { return yields_.contains(&node); }
  bool has_yield(const Node& node);

  Node* make_resumable(Node* body) { return rewrite(body); }

  Variable* state;
  /// Those that must last from one step to the next. The body no longer binds them.
  std::vector<Variable*> lasting;

 private:
  /// Yields are numbered in the order that they are met. So one is within a node if it is above the count before that
  /// node, and no more than the count after it.
  struct Part {
    Node* node;
    std::int64_t last_yield;  ///< Or 0 if it has none.
  };

  Node* rewrite(Node* node);
  Part rewrite_part(Node* node);
  Node* is_at_or_before(std::int64_t yield);
  void flatten(Node* node, NodeList& steps);
  Node* rewrite_steps(const NodeList& nested);
  Node* rewrite_if(ast::If& node);
  Node* rewrite_while(ast::While& node);
  bool yields_only_at_end(const Node& node);
  Node* resume_before(ast::While& loop);
  void take_resumptions(Node*& node, std::vector<NodeMaker::Choice>& resumptions);
  Node* copy_of_step(const Node& step);
  Node* rewrite_let(const ast::Let& node);
  Node* rewrite_catch(ast::Catch& node);
  Node* rewrite_operands(Node* node, ast::Nodes operands);

  NodeMaker& make_;
  std::unordered_map<const Node*, ast::Constant*> yields_;
  std::unordered_map<const Node*, bool> has_yield_;
  std::int64_t count_ = 0;
};

}  // namespace lockstep::python
