#pragma once

#include "ast/ast.hpp"
#include "bytecode/module.hpp"

namespace lockstep::ast {

/// What a function's variables were called, which a `.bc` file does not say.
struct VariableNames {
  struct Local {
    std::string name;
    std::uint32_t position;  ///< On the stack.
    // It is in scope at these instructions.
    std::size_t begin;
    std::size_t end = SIZE_MAX;
  };

  std::vector<Local> locals;  ///< In the order that they are bound. A temporary's name is empty.
  std::vector<std::string> captures;
};

/// Stack code for a checked program. A local variable is the stack position where its value was pushed.
/// `names`, if given, gets an entry for each function.
bc::Module emit(Program& program, std::vector<VariableNames>* names = nullptr);

/// Where the variables are. A program that grows keeps this, so that its globals stay where they were.
struct Layout {
  /// By variable id: its stack position, its place among a function's captures, or its global.
  std::vector<std::uint32_t> indices;
  std::vector<bc::Global> globals;
};

/// The code of just these functions.
std::vector<bc::Function> emit(Program& program, std::span<Function* const> functions, Layout& layout);

}  // namespace lockstep::ast
