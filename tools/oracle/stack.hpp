// The oracle recurses as the program does, so it needs a C++ stack to match.
#pragma once

#include <cstdint>
#include <functional>

#include "ast/ast.hpp"

namespace lockstep::oracle {

/// Calls `work` on a stack as deep as the program could need, with the address below which it must not go.
void with_stack_for(const ast::Program& program, const Limits& limits, const std::function<void(std::uintptr_t)>& work);

}  // namespace lockstep::oracle
