#pragma once

#include <initializer_list>

#include "ast/ast.hpp"

namespace lockstep::ast {

/// Makes nodes in a program's arena, and refuses a tree that grows too tall.
class Builder {
 public:
  explicit Builder(Program& program) : program_(program) {}

  Node* constant(Position position, Constant::Sort sort, std::int64_t value = 0);
  /// An integer that the user wrote, which `--arith` reduces.
  Node* literal(Position position, std::int64_t value);
  Node* boolean(Position position, bool value) { return constant(position, Constant::Sort::Boolean, value ? 1 : 0); }
  Node* nothing(Position position) { return constant(position, Constant::Sort::Void); }

  Node* reference(Position position, Variable* variable);
  Node* assign(Position position, Variable* variable, Node* value);
  Node* restore(Position position, Variable* global);
  Node* let(Position position, std::span<const Binding> bindings, Node* body);
  Node* let(Position position, Binding binding, Node* body) { return let(position, {&binding, 1}, body); }
  Node* branch(Position position, Node* test, Node* then_branch, Node* else_branch);
  Node* loop(Position position, Node* test, Node* body, Node* step = nullptr, LoopLabel label = {});
  Node* skip(Position position, bool ends_loop, LoopLabel label = {});
  Node* lambda(Function* function);
  Node* call(Position position, Node* callee, Nodes arguments, bool callee_last = false);
  Node* leave(Position position, Node* value, bool inside_catch);
  Node* guard(Position position, Node* body, Variable* caught, Node* handler, bool takes_raised = false);
  Node* ascribe(Position position, Node* value, const Type* from, const Type* to);

  // `Nodes` arguments are kept, not copied: they come from `nodes`.
  Nodes nodes(std::size_t count) { return program_.arena.array<Node*>(count); }
  Nodes nodes(std::span<Node* const> items) { return program_.arena.copy(items); }
  Node* sequence(Position position, Nodes steps);
  Node* sequence(Position position, std::initializer_list<Node*> steps) { return sequence(position, nodes(steps)); }
  Node* operation(Position position, Primitive primitive, Nodes operands, std::uint32_t index = 0,
                  std::uint32_t field = 0);
  Node* operation(Position position, Primitive primitive, std::initializer_list<Node*> operands,
                  std::uint32_t index = 0) {
    return operation(position, primitive, nodes(operands), index);
  }
  Node* operation(Position position, bc::Opcode on_objects, Nodes operands, std::uint32_t index = 0);
  Node* operation(Position position, bc::Opcode on_objects, std::initializer_list<Node*> operands,
                  std::uint32_t index = 0) {
    return operation(position, on_objects, nodes(operands), index);
  }

  Node* is_unbound(Position position, Variable* variable);
  /// These take temporaries that hold integers.
  Node* absolute(Position position, Variable* integer);
  /// The least or the greatest, as `is_better` is Less or Greater. The first variable keeps the best so far.
  Node* extreme(Position position, Primitive is_better, std::span<Variable* const> integers);

  /// Traps unless `value` is of that kind, which must be Integer, Boolean or List.
  Node* expect(Node* value, bc::Cast::Kind kind);
  /// Traps unless `value` is a vector of that length.
  Node* expect_length(Node* value, std::size_t length);
  /// Traps if `value` is the unbound mark.
  Node* check_bound(Node* value, const Symbol& name, std::string_view hint = "");

  /// Indices into the program's constants.
  std::uint32_t pool(const Symbol& text);
  std::uint32_t pool(double value);
  std::uint32_t pool_text(const Symbol& text);

 private:
  template <typename T, typename... Fields>
  Node* make(Position position, std::uint32_t tallest_child, Fields... fields);

  template <typename Pooled>
  std::uint32_t pool_once(const Symbol& text, std::vector<std::uint32_t>& pooled);

  Node* value_of(Variable* temporary) { return reference(temporary->position, temporary); }

  /// The index of a cast whose parts check nothing.
  std::uint32_t shallow_cast(bc::Cast::Kind kind, std::size_t part_count);

  Program& program_;
  std::vector<std::uint32_t> pooled_strings_;  ///< By symbol id: 1 plus the constant's index, or 0.
  std::vector<std::uint32_t> pooled_texts_;    ///< Likewise.
  std::map<std::pair<bc::Cast::Kind, std::size_t>, std::uint32_t> shallow_casts_;
};

}  // namespace lockstep::ast
