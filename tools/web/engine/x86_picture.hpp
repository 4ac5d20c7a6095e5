#pragma once

#include "web/engine/picture.hpp"
#include "x86/frames.hpp"
#include "x86/heap.hpp"

namespace lockstep::web {

/// For `Settings::on_step`. `previous` is the instruction that has just run.
Picture picture_of(const x86::State& state, const x86::Frames& frames, const x86::Heap& heap, x86::Place previous);

}  // namespace lockstep::web
