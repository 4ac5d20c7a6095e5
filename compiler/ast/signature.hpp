#pragma once

#include "ast/ast.hpp"

namespace lockstep::ast {

/// Fails with `type`, showing how the function is to be called. `callee` is null if it has no name.
[[noreturn]] void refuse_argument_count(const Variable* callee, const Type& type, std::size_t given, Position position,
                                        const TypeNotation& notation);

}  // namespace lockstep::ast
