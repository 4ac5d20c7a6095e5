#pragma once

#include <string>

#include "generate/random.hpp"

namespace lockstep::generator {

/// A short script of calls into Python's library, with fitting arguments and awkward ones. It prints each result, or
/// the class of what was raised. It reads no input, and leaves nothing behind that another script could notice.
std::string awkward_calls(Random& random);

}  // namespace lockstep::generator
