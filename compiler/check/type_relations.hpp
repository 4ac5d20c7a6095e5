// How types relate: consistency, the less precise of two, and generic instantiation.
#pragma once

#include <map>

#include "ast/ast.hpp"

namespace lockstep::ast {

/// Types share structure, so a small program can name an exponentially large one. Every walk here
/// remembers what it has seen, and pays from the program's budget.
class TypeRelations {
 public:
  /// From type variables to the types that replace them.
  using Substitution = std::map<const Type*, const Type*>;

  explicit TypeRelations(Program& program) : program_(program) {}

  /// The less precise of two consistent types, or null if they are not consistent.
  const Type* join(const Type* a, const Type* b) { return a == b ? a : join_different(a, b); }
  bool consistent(const Type* a, const Type* b) { return join(a, b) != nullptr; }

  /// Chooses a generic function type's variables so that its parts match `actual`: the arguments' types,
  /// and then perhaps the result's. A variable that nothing decides becomes Any.
  const Type* instantiate(const Type* generic, Types actual);

  const Type* substitute(const Type* type, const Substitution& substitution);

 private:
  using Pair = std::pair<const Type*, const Type*>;

  const Type* join_different(const Type* a, const Type* b);
  const Type* join_generic(const Type* a, const Type* b);
  const Type* substitute(const Type* type, const Substitution& substitution, Substitution& done);
  void match(const Type* pattern, const Type* actual, Substitution& chosen, std::map<Pair, bool>& seen);

  Program& program_;
  std::map<Pair, const Type*> joins_;
};

}  // namespace lockstep::ast
