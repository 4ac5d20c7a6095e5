#pragma once

#include <span>
#include <string>
#include <string_view>

#include "lockstep/error.hpp"

namespace lockstep {

enum class Colour : bool { Off, On };

/// Headline, source line with a caret under the fault, and call stack. Ends with a newline.
/// `source` may be just a part, from `first_line` on.
std::string render_error(const Error& error, std::string_view source, Colour colour, std::uint32_t first_line = 1);

/// What follows an error, to point at its cause.
struct Note {
  std::string message;
  Position position = {};
};

/// `source` must have been decoded.
std::string render_notes(std::span<const Note> notes, const std::string& file, std::string_view source, Colour colour);

}  // namespace lockstep
