// The machine code that every function shares: the ways in from C++, and back out.
#pragma once

namespace lockstep::vm::native {

struct Stubs {
  const void* enter;       ///< A C++ function of the Context. It runs `Context::entry` until some exit is taken.
  const void* exit;        ///< With the Exit's number in Scratch.
  const void* uncompiled;  ///< Stands in for a function that has no machine code.
  const void* call;        ///< Goes to the Callee in `Context::spare`, whose parameters are in their slots.
};

/// They are made once, and serve every thread. Throws `std::bad_alloc`.
const Stubs& stubs();

}  // namespace lockstep::vm::native
