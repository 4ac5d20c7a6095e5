#pragma once

#include "link/linked_program.hpp"

namespace lockstep::vm {

/// Before linking, notes the facts about the whole program that choose between operations. Its tables must be verified.
void survey(LinkedProgram& program);

}  // namespace lockstep::vm
