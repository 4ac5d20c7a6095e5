#pragma once

#include "ast/ast.hpp"
#include "bytecode/module.hpp"

namespace lockstep::ast {

/// Stack code for a checked program. A local variable is the stack position where its value was pushed.
bc::Module emit(Program& program);

/// Where the variables are. A program that grows keeps this, so that its globals stay where they were.
struct Layout {
  /// By variable id: its stack position, its place among a function's captures, or its global.
  std::vector<std::uint32_t> indices;
  std::vector<bc::Global> globals;
};

/// The code of just these functions.
std::vector<bc::Function> emit(Program& program, std::span<Function* const> functions, Layout& layout);

}  // namespace lockstep::ast
