#pragma once

#include <string>
#include <string_view>

namespace lockstep {

/// With its quotes. Malformed UTF-8 becomes U+FFFD.
std::string json_string(std::string_view text);

}  // namespace lockstep
