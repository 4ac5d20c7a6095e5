// AT&T assembly to a Program, refusing what GNU as or the linker would refuse.
#pragma once

#include <string_view>

#include "x86/program.hpp"

namespace lockstep::x86 {

constexpr std::size_t most_text_bytes = std::size_t{32} << 20;
constexpr std::size_t most_items = 1'000'000;  ///< Instructions, labels, and labels in data, together.
constexpr std::size_t most_data_bytes = std::size_t{16} << 20;

/// Throws a Fault or a Failure: `assembly`, `unsupported` or `too-large`. `own_runtime` is the text of the
/// runtime.c that the program is meant for, if known: a name added there is then unsupported, rather than missing.
Program assemble(std::string_view bytes, std::string_view own_runtime = {});

}  // namespace lockstep::x86
