#pragma once

#include "ast/ast.hpp"

namespace lockstep::python {

/// Gives each local variable its owner, and each function its captures. That must wait until the tree is whole, as a
/// generator's variables move. A function must come before any that captures from it.
/// It does the main function, and the others from that index on.
void find_captures(ast::Program& program, std::size_t first = 1);

}  // namespace lockstep::python
