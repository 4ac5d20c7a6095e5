// Where the editions of a textbook differ. A `.bc` file records what it was compiled with.
#pragma once

#include <cstdint>

namespace lockstep {

/// How intex, infix and Python round a quotient. The remainder follows suit.
enum class Division : std::uint8_t { Truncate, Floor };

/// Where tll looks for a name: in the text around its use, or in the calls that are running.
enum class Scoping : std::uint8_t { Lexical, Dynamic };

}  // namespace lockstep
