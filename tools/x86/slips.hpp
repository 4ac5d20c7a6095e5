#pragma once

#include <string_view>

#include "x86/fault.hpp"

namespace lockstep::x86 {

/// An assembler stumbles on a symptom. This throws a fault that names the cause instead, if the text shows one: a
/// character that only looks plain, Intel syntax, or a hyphen in a label.
void refuse_slip_behind(const Fault& fault, std::string_view text);

}  // namespace lockstep::x86
