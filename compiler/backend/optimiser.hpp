#pragma once

#include "ast/ast.hpp"

namespace lockstep::ast {

/// Folds constants and drops checks that must pass, in place. Nothing visible changes: an operation that
/// would trap is left to do so, effects keep their order, and no call moves into or out of tail position.
void optimise(Program& program);

/// What is known of each variable, by its id. A program that grows keeps this, so as not to make it again.
struct VariableFacts {
  std::vector<const Constant*> constants;
  std::vector<bool> is_bound;
};

/// The same for some of the functions, outermost first.
void optimise(Program& program, std::span<Function* const> functions, VariableFacts& facts);

}  // namespace lockstep::ast
