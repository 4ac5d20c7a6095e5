#pragma once

#include "engine/meter.hpp"
#include "heap/word.hpp"

namespace lockstep::vm {

/// Racket's `equal?`. It ends on cycles, and takes time near to linear in the size of the data.
bool are_alike(Word left, Word right, Meter& meter);

}  // namespace lockstep::vm
