#pragma once

#include <string_view>
#include <vector>

#include "lockstep/error.hpp"

namespace lockstep::python {

/// Puts a harmless statement in place of the one at fault, and reads the text again. It stops rather than blame a line
/// that may be right.
std::vector<Error> find_more_errors(std::string_view text, const Error& first, std::size_t most);

}  // namespace lockstep::python
