#pragma once

#include "ast/ast.hpp"
#include "bytecode/module.hpp"

namespace lockstep::ast {

/// Stack code for a checked program. A local variable is the stack position where its value was pushed.
bc::Module emit(Program& program);

}  // namespace lockstep::ast
