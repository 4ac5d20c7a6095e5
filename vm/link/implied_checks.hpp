#pragma once

#include "link/linked_program.hpp"

namespace lockstep::vm {

/// Whether `user` is sure to leave the dispatch loop if the value that `check` looks at would fail it.
bool implies(const Instruction& user, const Site& user_site, const Instruction& check, const Site& check_site);

}  // namespace lockstep::vm
