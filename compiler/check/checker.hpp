// Static typing for eoc and py. Where consistent types differ, the checker inserts a cast.
#pragma once

#include <deque>

#include "ast/builder.hpp"
#include "check/cast_planner.hpp"
#include "check/type_relations.hpp"
#include "frontend/level.hpp"

namespace lockstep::ast {

enum class Strictness : std::uint8_t {
  Strict,
  /// Refuses only what would trap without static types too. It shows whether to suggest the dynamic twin. Its
  /// casts are no use.
  Lenient,

};

class Checker {
 public:
  Checker(Program& program, Builder& builder, Level level) : program_(program), build_(builder), level_(level) {}

  /// Checks a program's body, and gives its type.
  const Type* check_program(Node*& body, Strictness strictness) {
    begin(strictness);
    const Type* type = check(body);
    finish();
    return type;
  }

  // The parts of that, for a caller that takes a body one step at a time.
  void begin(Strictness strictness);
  // A `Node*&` is the node's place in its parent, where a cast around it would go.
  // A hint is the type that the place wants. Only what has no type of its own takes it up, as `[]` does.
  const Type* check(Node*& node, const Type* hint = nullptr);
  void expect(Node*& node, const Type* expected) { coerce(node, check(node, expected), expected); }
  void finish();

  /// Wraps the node in whatever check takes it between two consistent types.
  void cast(Node*& node, const Type* from, const Type* to, Position blame);

 private:
  /// A generic function used at one type, which may need a cast: see `CastPlanner::skipped_a_check`.
  struct Instance {
    Node** function;
    const Type* generic;
    const Type* plain;
  };

  bool is_lenient() const { return strictness_ != Strictness::Strict; }

  std::string shown(const Type* type) const { return program_.type_notation->to_string(*type); }

  void check_body(Function& function);
  const Type* type_for_lambda(const Lambda& node, const Type* hint);
  const Type* call_generic(Call& node, const Type* generic);
  void expect_test(Node*& test);
  void coerce(Node*& node, const Type* found, const Type* expected);
  Node** hold(Node*& node, const Type* type);
  const Type* instantiate(Node*& function, const Type* generic, Types actual);
  void require_gradual(std::string_view what, Position position) const;
  [[noreturn]] void mismatch(const Node& node, std::string_view expected, const Type* found) const;

  static const Type* rule(const Constant& node);
  static const Type* rule(const Reference& node);
  static const Type* rule(const Restore& /*node*/) { return &void_type; }
  static const Type* rule(const Skip& /*node*/) { return &void_type; }
  static const Type* rule(const ObjectOperation& /*node*/) { return &any_type; }  // No typed language has one.
  const Type* rule(Assign& node);
  const Type* rule(Let& node);
  const Type* rule(If& node, const Type* hint);
  const Type* rule(While& node);
  const Type* rule(Sequence& node);
  const Type* rule(Lambda& node, const Type* hint);
  const Type* rule(Call& node);
  const Type* rule(Return& node);
  const Type* rule(Catch& node);
  const Type* rule(Ascribe& node);

  // checker_primitives.cpp
  const Type* rule(Operation& node, const Type* hint);
  void check_operands(Operation& node);
  const Type* varying_result(Operation& node, const Type* hint);
  [[noreturn]] static void refuse_without_rule(const Operation& node);
  void check_function(Node*& function);
  const Type* apply(Operation& node, const Type* operand, const Type* result);
  const Type* vector_operand(Node*& vector);
  const Type* element_type(Operation& node);
  void check_store(Operation& node);
  void check_printable(Node*& value);
  void check_comparable(Operation& node);

  // checker_sequences.cpp: Python's tuples and lists.
  const Type* tuple_display(Operation& node, const Type* hint);
  const Type* list_display(Operation& node, const Type* hint);
  const Type* repetition(Operation& node, const Type* hint);
  const Type* sequence_operand(Node*& sequence);
  const Type* item(Operation& node);
  void check_item_store(Operation& node);
  const Type* unpacking(Operation& node);

  Program& program_;
  Builder& build_;
  Level level_;
  Strictness strictness_ = Strictness::Strict;
  TypeRelations relations_{program_};
  CastPlanner casts_{program_};
  std::vector<Instance> instances_;
  std::deque<Function*> put_off_;
  const Type* result_ = nullptr;  ///< Of the function being checked.
};

}  // namespace lockstep::ast
