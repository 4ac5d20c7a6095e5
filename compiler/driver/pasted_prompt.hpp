// Code that is copied from a transcript often comes with the prompt still before it.
#pragma once

#include <cstdint>
#include <string_view>

#include "lockstep/error.hpp"

namespace lockstep {

/// If the error is on a line of `text` that starts with a prompt, makes it say so. True if the prompt was surely the
/// cause, so that no other hint is wanted.
bool blame_pasted_prompt(Error& error, std::string_view text, std::uint32_t first_line = 1);

}  // namespace lockstep
