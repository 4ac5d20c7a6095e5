// The parts of Racket's notation that none of our languages has, so that they can be refused by name.
#pragma once

#include <string_view>

#include "lockstep/error.hpp"

namespace lockstep {

/// Fails with `syntax`, for something such as "a rest parameter".
[[noreturn]] void refuse_racket_syntax(std::string_view what, std::string_view advice, Position position);

/// Fails with `syntax` if the text starts with such a part.
void refuse_if_racket_notation(std::string_view text, Position position);

}  // namespace lockstep
