#pragma once

#include <span>
#include <string>
#include <string_view>

namespace lockstep {

/// "; did you mean `x`?" for the candidate nearest in spelling, or nothing if none is near.
std::string did_you_mean(std::string_view word, std::span<const std::string_view> candidates);

/// Adds a hint that starts with "; " to a message, which may already end in a question.
void add_hint(std::string& message, std::string_view hint);

}  // namespace lockstep
