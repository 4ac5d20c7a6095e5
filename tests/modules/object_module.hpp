#pragma once

#include "bytecode/module.hpp"
#include "generate/random.hpp"

namespace lockstep::test {

/// One that the instruction takes.
std::int64_t any_operator(bc::Opcode opcode, generator::Random& random);

/// Makes a value of every kind, and then applies instructions on objects to them at random, printing each result or
/// trap. No library stands between, so it tries what a hostile file could.
bc::Module object_module(generator::Random& random);

}  // namespace lockstep::test
