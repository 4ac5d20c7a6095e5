#pragma once

#include "ast/ast.hpp"

namespace lockstep::ast {

/// Folds constants and drops checks that must pass, in place. Nothing visible changes: an operation that
/// would trap is left to do so, effects keep their order, and no call moves into or out of tail position.
void optimise(Program& program);

}  // namespace lockstep::ast
