#pragma once

#include <string>
#include <string_view>

namespace lockstep {

/// As Python's `repr`: the shortest digits that read back as the same double.
std::string python_double(double value);

/// As Python's `repr`: quoted, with escapes.
std::string python_string(std::string_view text);

}  // namespace lockstep
