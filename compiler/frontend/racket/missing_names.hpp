#pragma once

#include <optional>
#include <string_view>

namespace lockstep {

/// If this is one of Racket's better-known names that we lack, what to use in its place, which may be nothing.
std::optional<std::string_view> advice_for_racket_name(std::string_view name);

}  // namespace lockstep
