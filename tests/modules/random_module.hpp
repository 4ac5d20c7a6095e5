#pragma once

#include "bytecode/module.hpp"
#include "generate/random.hpp"

namespace lockstep::test {

/// A few short functions, made from nothing. Their stack depths are right, so most such modules verify.
bc::Module random_module(generator::Random& random);

}  // namespace lockstep::test
