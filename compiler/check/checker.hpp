// Static typing for eoc. Where consistent types differ, the checker inserts a cast.
#pragma once

#include "ast/builder.hpp"
#include "check/cast_planner.hpp"
#include "check/type_relations.hpp"
#include "frontend/level.hpp"

namespace lockstep::ast {

enum class Strictness : bool {
  Strict,
  /// Refuses only what would trap without static types too. It shows whether to suggest dyn; its casts are no use.
  Lenient,
};

class Checker {
 public:
  Checker(Program& program, Builder& builder, Level level) : program_(program), build_(builder), level_(level) {}

  /// Checks a program's body, or an entry at the prompt, and gives its type.
  const Type* check_program(Node*& body, Strictness strictness);

  /// Wraps the node in whatever check takes it between two consistent types.
  void cast(Node*& node, const Type* from, const Type* to, Position blame);

 private:
  /// A generic function used at one type, which may need a cast: see `CastPlanner::skipped_a_check`.
  struct Instance {
    Node** function;
    const Type* generic;
    const Type* plain;
  };

  bool is_lenient() const { return strictness_ == Strictness::Lenient; }

  // A `Node*&` is the node's place in its parent, where a cast around it would go.
  const Type* check(Node*& node);
  void expect(Node*& node, const Type* expected) { coerce(node, check(node), expected); }
  void expect_test(Node*& test);
  void coerce(Node*& node, const Type* found, const Type* expected);
  Node** hold(Node*& node, const Type* type);
  const Type* instantiate(Node*& function, const Type* generic, Types actual);
  void require_gradual(std::string_view what, Position position) const;
  [[noreturn]] static void mismatch(const Node& node, std::string_view expected, const Type* found);

  static const Type* rule(const Constant& node);
  static const Type* rule(const Reference& node);
  static const Type* rule(const Restore& /*node*/) { return &void_type; }
  const Type* rule(Assign& node);
  const Type* rule(Let& node);
  const Type* rule(If& node);
  const Type* rule(While& node);
  const Type* rule(Sequence& node);
  const Type* rule(Lambda& node);
  const Type* rule(Call& node);
  const Type* rule(Return& node);
  const Type* rule(Catch& node);
  const Type* rule(Ascribe& node);

  // checker_primitives.cpp
  const Type* rule(Operation& node);
  const Type* apply(Operation& node, const Type* operand, const Type* result);
  const Type* vector_operand(Node*& vector);
  const Type* element_type(Operation& node);
  void check_store(Operation& node);

  Program& program_;
  Builder& build_;
  Level level_;
  Strictness strictness_ = Strictness::Strict;
  TypeRelations relations_{program_};
  CastPlanner casts_{program_};
  std::vector<Instance> instances_;
};

}  // namespace lockstep::ast
