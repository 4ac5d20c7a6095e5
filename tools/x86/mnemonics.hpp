#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "x86/program.hpp"

namespace lockstep::x86 {

/// An instruction with no operands yet, and with whatever widths its name gives. The name is in lower case.
std::optional<Instruction> instruction_named(std::string_view name);

/// For any other name: whether GNU as may know it, even with no special register among its operands.
bool may_be_real(std::string_view name);

/// As `did_you_mean`.
std::string suggest_mnemonic(std::string_view name);

/// Whether `word` is one of the words in `list`, which have a space between them.
bool is_listed(std::string_view word, std::string_view list);

}  // namespace lockstep::x86
