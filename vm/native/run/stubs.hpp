// The machine code that every function shares: the ways in from C++, and back out.
#pragma once

#include "machine/assembly.hpp"
#include "plan/profile.hpp"

namespace lockstep::vm::native {

struct Stubs {
  Label enter;       ///< A C++ function of the Context. It runs `Context::entry` until some exit is taken.
  Label exit;        ///< With the Exit's number in Scratch.
  Label uncompiled;  ///< Stands in for a function that has no machine code.
};

Stubs write_stubs(Assembly& code, const LinkedProgram& program, const Profile& profile);

}  // namespace lockstep::vm::native
