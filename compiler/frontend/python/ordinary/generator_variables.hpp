// Where a generator keeps its variables. One whose value is needed after a yield lies in the generator's frame. Any
// other is a local of the step, unless a closure shares it.
#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "frontend/python/ordinary/state_machine.hpp"

namespace lockstep::python {

class GeneratorVariables {
 public:
  /// `body` must not have been made resumable yet.
  GeneratorVariables(NodeMaker& make, StateMachine& machine, const Node& body) : make_(make), machine_(machine) {
    follow(body);
  }

  bool is_shared(const Variable* variable) const { return shared_.contains(variable); }
  /// Whether every step that reads it has assigned it first.
  bool is_transient(const Variable* variable) const {
    return assigned_in_.contains(variable) && !carried_.contains(variable);
  }

  void give_place(const Variable* variable, std::size_t place) { places_[variable] = place; }
  /// Makes each use of a variable that has a place into a use of that element of the frame.
  void move_to_frame(Node*& node, Variable* frame);

 private:
  /// Goes through the code in the order that it runs.
  void follow(const Node& node);
  void follow_conditional(const Node& node);
  void forget_since(std::size_t known);
  void note_assigned(const Variable* variable);
  void note_shared(const Node& node);

  NodeMaker& make_;
  StateMachine& machine_;
  /// Each yield begins a new stretch of code. A variable is sure to have been assigned in the stretch noted for it.
  std::size_t stretch_ = 1;
  std::unordered_map<const Variable*, std::size_t> assigned_in_;
  std::vector<const Variable*> assignments_;
  std::unordered_set<const Variable*> carried_;
  std::unordered_set<const Variable*> shared_;
  std::unordered_map<const Variable*, std::size_t> places_;
};

}  // namespace lockstep::python
