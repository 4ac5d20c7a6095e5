#pragma once

#include <string>
#include <string_view>

#include "bytecode/disassemble.hpp"

namespace lockstep::vm {

/// As `disassemble`, with the stack's depth before each instruction. The module need not verify: the first fault in its
/// tables and in each function is marked, and a function with a fault is listed even if it is the library's.
std::string list_with_depths(const bc::Module& module, std::string_view source, bc::Shown shown = bc::Shown::UsersCode);

}  // namespace lockstep::vm
