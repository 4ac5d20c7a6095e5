// The values of settings, which are written the same way in a flag and in a test's directive. Each parser
// fails with `usage`; `what` is the setting's name, for the message.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "frontend/level.hpp"

namespace lockstep {

// In the order of the enumerators.
constexpr std::array<std::string_view, 2> division_names{"truncate", "floor"};
constexpr std::array<std::string_view, 2> scope_names{"lexical", "dynamic"};

/// A count such as 1000, or a size such as 64M.
std::uint64_t parse_amount(std::string_view text, std::string_view what);
double parse_seconds(std::string_view text, std::string_view what);
/// One of a program's ARGs.
std::int64_t parse_argument(std::string_view text);
/// The same for a program that deals in text.
std::string parse_text_argument(std::string_view text);
Level parse_level(std::string_view name);
/// All the levels' names, for a message.
std::string listed_levels();

/// Empty if it is not set.
std::string_view environment_variable(const char* name);

}  // namespace lockstep
