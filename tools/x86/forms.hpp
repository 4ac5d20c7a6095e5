#pragma once

#include <string_view>

#include "x86/cautions.hpp"
#include "x86/program.hpp"

namespace lockstep::x86 {

/// Refuses operands that GNU as would refuse. Otherwise settles the instruction's widths, and spells out any
/// operand that was implied, so that the machine meets each operation in one shape.
void check_form(Instruction& instruction, std::string_view mnemonic, Cautions& cautions);

}  // namespace lockstep::x86
