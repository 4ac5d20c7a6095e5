// Changing a file's bytes nearly always breaks a stack depth, so the verifier refuses it and the linker never sees
// it. These changes keep the depths right, but care nothing for types, or for the shapes that a compiler writes.
#pragma once

#include "bytecode/module.hpp"
#include "generate/random.hpp"

namespace lockstep::test {

/// Makes one change to a module that verifies. Usually it still does.
void mutate(bc::Module& module, generator::Random& random);

/// One such change, to its constants, casts, fallbacks or other tables, or to how a function is declared.
void mutate_tables(bc::Module& module, generator::Random& random);

}  // namespace lockstep::test
