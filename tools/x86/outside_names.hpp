// What a real linker would find beyond the file and the machine's runtime. The lists are fixed, so that no verdict
// depends on the libraries of the computer that gives it.
#pragma once

#include <cstdint>
#include <string_view>

namespace lockstep::x86 {

/// What a program does with a name.
enum class Usage : std::uint8_t { Call, Address, Contents };

/// Whether a correct compiler might use this name of the C library, or of the collector's own parts, in this way.
bool is_in_c_library(std::string_view name, Usage usage);

/// Whether the C source offers this name to other files, for this use.
bool is_offered_by(std::string_view c_source, std::string_view name, Usage usage);

}  // namespace lockstep::x86
