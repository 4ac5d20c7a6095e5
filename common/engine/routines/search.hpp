// Finding one text in another. Each search pays for the characters that it reads.
#pragma once

#include <cstddef>
#include <optional>

#include "engine/meter.hpp"
#include "engine/unicode_text.hpp"

namespace lockstep {

/// Where `wanted` first starts. An empty text is found at 0.
std::optional<std::size_t> find_text(TextView text, TextView wanted, Meter& meter);

/// Where `wanted` last starts. An empty text is found at the end.
std::optional<std::size_t> find_last_text(TextView text, TextView wanted, Meter& meter);

}  // namespace lockstep
