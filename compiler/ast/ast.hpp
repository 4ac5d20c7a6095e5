// The core AST. Every front end ends here, with names resolved; nothing later knows the source language.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "ast/primitives.hpp"
#include "ast/types.hpp"
#include "bytecode/module.hpp"
#include "reader/limits.hpp"
#include "reader/syntax.hpp"

namespace lockstep::ast {

struct Function;

struct Variable {
  const Symbol* name = nullptr;  ///< Null for a temporary that a front end introduced.
  Position position;
  std::uint32_t id = 0;  ///< Counts up from 0 across the program.
  /// Variables bound together form a group: a function's parameters, or the bindings of one Let.
  std::uint32_t group = 0;
  std::uint32_t index_in_group = 0;
  bool assigned = false;
  bool captured = false;        ///< It is a local, and some function other than its owner uses it.
  bool starts_unbound = false;  ///< It is a local that can be read before it is assigned.
  bool is_restored = false;     ///< It may lose its value again: a Restore may name it, or a `del`.
  bc::GlobalRole role = bc::GlobalRole::Variable;
  const Function* owner = nullptr;       ///< Null for a global.
  const Function* definition = nullptr;  ///< A global's first value, if it starts with one.
  const Type* type = nullptr;

  bool is_global() const { return owner == nullptr; }
};

// To add a node, add it here: every pass then fails to compile until it has a case for it.
// clang-format off
#define LOCKSTEP_NODES(X) \
  X(Constant) X(Reference) X(Assign) X(Let) X(If) X(While) X(Skip) X(Sequence) X(Operation) X(Lambda) X(Call) \
  X(Return) X(Catch) X(Ascribe) X(Restore) X(ObjectOperation)
// clang-format on

#define LOCKSTEP_ENUMERATOR(name) name,
enum class NodeKind : std::uint8_t { LOCKSTEP_NODES(LOCKSTEP_ENUMERATOR) };
#undef LOCKSTEP_ENUMERATOR

struct Node {
  NodeKind kind : 8;
  std::uint32_t height : 24;  ///< As built by the front end. Bounds how deeply passes recurse.
  Position position;
};

using Nodes = std::span<Node*>;

struct Constant : Node {
  static constexpr NodeKind tag = NodeKind::Constant;
  enum class Sort : std::uint8_t { Integer, Boolean, Void, Unbound, Pooled };
  Sort sort;
  std::int64_t value;  ///< For Pooled, an index into the program's doubles and strings.

  bool is_false() const { return sort == Sort::Boolean && value == 0; }
};

struct Reference : Node {
  static constexpr NodeKind tag = NodeKind::Reference;
  Variable* variable;
};

/// Gives void.
struct Assign : Node {
  static constexpr NodeKind tag = NodeKind::Assign;
  Variable* variable;
  Node* value;
};

struct Binding {
  Variable* variable;
  Node* value;
};

/// Binds in order. Names are resolved already, so this serves for `let` and `let*` alike.
struct Let : Node {
  static constexpr NodeKind tag = NodeKind::Let;
  std::span<Binding> bindings;
  Node* body;
};

/// Only false is false. A language with another rule wraps the test.
struct If : Node {
  static constexpr NodeKind tag = NodeKind::If;
  Node* test;
  Node* then_branch;
  Node* else_branch;
  bool allows_unlike_branches = false;  ///< If their types are not consistent, its own is Any.
};

/// Names a While, so that a Skip in an inner one can leave it.
enum class LoopLabel : std::uint32_t { Innermost };  // NOLINT(performance-enum-size): the others have no names

/// Gives void.
struct While : Node {
  static constexpr NodeKind tag = NodeKind::While;
  Node* test;
  Node* body;
  Node* step;  ///< Runs after each pass, even one that a Skip cuts short. It may be null.
  LoopLabel label;
};

/// Leaves the body of a While in the same function, as `break` or `continue` does.
struct Skip : Node {
  static constexpr NodeKind tag = NodeKind::Skip;
  bool ends_loop;
  LoopLabel label;

  bool leaves(LoopLabel loop) const { return label == LoopLabel::Innermost || label == loop; }
};

/// Never empty. Gives its last value.
struct Sequence : Node {
  static constexpr NodeKind tag = NodeKind::Sequence;
  Nodes steps;
};

struct Operation : Node {
  static constexpr NodeKind tag = NodeKind::Operation;
  Nodes operands;
  Primitive primitive;

  std::uint32_t index;  ///< With `field`, the instruction's operand: see the opcode table.
  std::uint32_t field;
};

/// An instruction of bytecode/object_opcodes.hpp. The operands of `call_object` are the callee and the arguments. If
/// that callee is a `get_method`, which can stand nowhere else, its own operand is the first argument.
struct ObjectOperation : Node {
  static constexpr NodeKind tag = NodeKind::ObjectOperation;
  Nodes operands;
  bc::Opcode opcode;
  std::uint32_t index;  ///< The instruction's operand, unless that is a count.
};

struct Lambda : Node {
  static constexpr NodeKind tag = NodeKind::Lambda;
  Function* function;
};

struct Call : Node {
  static constexpr NodeKind tag = NodeKind::Call;
  Node* callee;
  Nodes arguments;
  bool callee_last;  ///< Evaluate the callee after the arguments.
};

struct Return : Node {
  static constexpr NodeKind tag = NodeKind::Return;
  Node* value;
  bool inside_catch;  ///< If so, a call in `value` is not a tail call. A language without those always sets it.
  bool is_implicit =
      false;  ///< Control fell off the end. Whether it can is not known, so `value` is checked only then.
};

/// If `body` traps, runs `handler` with `caught` bound to [tag, info].
struct Catch : Node {
  static constexpr NodeKind tag = NodeKind::Catch;
  Node* body;
  Variable* caught;
  Node* handler;
  bool takes_raised;  ///< It takes what `reraise` raises instead, and `caught` is [value, trace].
};

/// Asks the type checker to take `value` at type `from` and cast it to `to`. The checker puts any casts
/// inside `value`, so afterwards this node just stands for it.
struct Ascribe : Node {
  static constexpr NodeKind tag = NodeKind::Ascribe;
  Node* value;
  const Type* from;
  const Type* to;
  bool is_only_static = false;  ///< The same program without types checks nothing here.
};

/// Gives void. When the running call ends, with any tail calls that it makes, the global gets back the value that it
/// has now. That is all that dynamic scope needs. It is never inside a Catch, or in the program's own body.
struct Restore : Node {
  static constexpr NodeKind tag = NodeKind::Restore;
  Variable* variable;
};

/// Calls `visitor` with the node as its own type.
template <typename NodeRef, typename Visitor>
[[gnu::always_inline]] inline decltype(auto) visit(NodeRef& node, Visitor&& visitor) {
  switch (node.kind) {
#define LOCKSTEP_CASE(name) \
  case NodeKind::name:      \
    return visitor(static_cast<std::conditional_t<std::is_const_v<NodeRef>, const name, name>&>(node));
    LOCKSTEP_NODES(LOCKSTEP_CASE)
#undef LOCKSTEP_CASE
  }
  __builtin_unreachable();
}

template <typename T>
const T* as(const Node& node) {
  return node.kind == T::tag ? static_cast<const T*>(&node) : nullptr;
}

inline const Operation* as_operation(const Node& node, Primitive primitive) {
  const auto* operation = as<Operation>(node);
  return operation != nullptr && operation->primitive == primitive ? operation : nullptr;
}

inline const ObjectOperation* as_operation(const Node& node, bc::Opcode opcode) {
  const auto* operation = as<ObjectOperation>(node);
  return operation != nullptr && operation->opcode == opcode ? operation : nullptr;
}

/// The variable whose value this node is, perhaps after checking that it has one; or null.
inline Variable* variable_read_by(const Node& node) {
  const Operation* check = as_operation(node, Primitive::CheckBound);
  const auto* reference = as<Reference>(check != nullptr ? *check->operands[0] : node);
  return reference != nullptr ? reference->variable : nullptr;
}

struct Function {
  std::string_view name;
  Position position;
  std::uint32_t index = 0;
  std::uint32_t depth = 0;  ///< How many functions enclose it.
  std::span<Variable*> parameters;
  bool has_rest = false;
  bool is_definition = false;    ///< It exists before the program starts, and a host may call it.
  bool is_import = false;        ///< It only passes its arguments to the host.
  bool has_statements = false;   ///< Its body has no value of its own: every way out is a Return.
  bool is_checked_last = false;  ///< It reads a variable that gets its type further on in the text.
  bool is_optimised = false;
  bool is_library = false;  ///< The user did not write it, and its positions mean nothing to them.
  std::shared_ptr<const bc::Signature> signature;
  std::vector<Variable*> captures;
  Node* body = nullptr;
  const Type* type = nullptr;  ///< Null for a lambda that takes its type from its place.
};

struct StructDefinition {
  const Type* type;
  std::vector<const Type*> fields;
  std::vector<const Symbol*> field_names = {};
};

struct Program {
  SyntaxStore syntax;
  Arena arena;
  TypeTable types;
  WorkBudget budget;

  std::string source_name;
  bc::Declarations declarations;
  const TypeNotation* type_notation = &sexp_types;
  std::vector<StructDefinition> structs;  ///< Parallel to `declarations.structs`.
  std::vector<Variable*> globals;
  std::deque<Function> functions;  ///< The first is the program itself, and makes no tail calls.
  /// The code of the functions that have no body, by their index. Such a program can only be emitted, and only once.
  std::vector<bc::Function> precompiled;
  std::size_t leading_globals = 0;  ///< So many keep their numbers, as such code counts on those.
  std::uint32_t variable_count = 0;
  std::uint64_t node_count = 0;
  const Type* result_type = nullptr;  ///< Null in a language without static types.
  /// Whether its header makes `/` trap on a remainder. Nothing if it has no such division.
  std::optional<bool> has_exact_division;
  /// What it uses that Lockstep lacks, as far as the compiler can see. Each stops a run that reaches it.
  std::vector<Error> gaps;
  /// Likewise the uses of names that nothing defines, in a language where that is not refused.
  std::vector<Error> undefined_names;

  const Function& main() const { return functions.front(); }

  /// From that index on.
  std::vector<Function*> functions_from(std::size_t first) {
    std::vector<Function*> some;
    for (std::size_t index = first; index < functions.size(); ++index) some.push_back(&functions[index]);
    return some;
  }
};

}  // namespace lockstep::ast
