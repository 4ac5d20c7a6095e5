#pragma once

#include <cstddef>
#include <string_view>

namespace lockstep {

/// The columns that printable text takes on a terminal: two for a wide character, and none for a combining one.
std::size_t display_width(std::string_view text);

}  // namespace lockstep
