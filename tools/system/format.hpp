// {fmt}, with its engine compiled once. As a header alone it costs each file that uses it three seconds, and
// Debian's compiled copy is a shared library, which would slow every start.
#pragma once

// Its one assertion handler would be the only other thing to link.
#define FMT_ASSERT(condition, message) static_cast<void>(0)
#include <fmt/core.h>

#include <string>

namespace lockstep {

std::string format_arguments(fmt::string_view pattern, fmt::format_args arguments);

template <typename... Arguments>
std::string formatted(fmt::format_string<Arguments...> pattern, Arguments&&... arguments) {
#if FMT_VERSION >= 110000
  return format_arguments(pattern.get(), fmt::make_format_args(arguments...));
#else
  return format_arguments(pattern, fmt::make_format_args(arguments...));
#endif
}

}  // namespace lockstep
