// Which directives exist, whether or not the machine supports them. Names are in lower case, with their dot.
#pragma once

#include <string>
#include <string_view>

namespace lockstep::x86 {

bool is_gnu_directive(std::string_view name);

/// One that Clang's assembler, which is macOS's, has beyond those of GNU as.
bool is_clang_directive(std::string_view name);

/// As `did_you_mean`.
std::string suggest_directive(std::string_view name);

}  // namespace lockstep::x86
