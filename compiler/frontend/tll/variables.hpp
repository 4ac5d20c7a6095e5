// TLL decides while running which variable a name means, but the text fixes the few candidates: the
// current call's, those of the calls around a `func`, and the global. Each candidate gets a slot that
// starts unbound, and `get` and `set` become tests of those slots, innermost first.
#pragma once

#include "frontend/front_end.hpp"

namespace lockstep {

class TllVariables {
 public:
  explicit TllVariables(const FrontEndContext& context) : context_(context) {}

  /// Makes a global of every name that the top level sets.
  void declare_globals(const Syntax& program);

  /// Makes a local of every other name that the current function's body sets.
  std::vector<ast::Binding> declare_locals(const Syntax& body);

  ast::Node* get(const Syntax& name, Position position);
  /// Gives void.
  ast::Node* set(const Syntax& name, ast::Node* value, Position position);

  /// Locals of functions shallower than this are out of sight: it is the depth of the nearest `def`.
  std::uint32_t visible_depth = 0;

 private:
  std::vector<ast::Variable*> candidates(const Syntax& name);
  ast::Node* is_unbound(ast::Variable* variable, Position position) const;

  FrontEndContext context_;
  int suggestions_left_ = 20;  ///< Each searches every name.
};

/// Whether this is a JSON string, or a name in the parenthesised notation.
inline bool is_text(const Syntax& syntax) { return syntax.is_name() || syntax.kind() == Syntax::Kind::String; }

}  // namespace lockstep
