#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace lockstep {

/// Most systems have at least one of these.
inline constexpr std::array utf8_locales{"C.UTF-8", "en_US.UTF-8"};

/// The columns that printable text takes on a terminal: two for a wide character, and none for a combining one.
std::size_t display_width(std::string_view text);

}  // namespace lockstep
