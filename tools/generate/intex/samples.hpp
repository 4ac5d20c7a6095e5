#pragma once

#include <string>

#include "generate/generator.hpp"

namespace lockstep::generator {

extern const Generator intex_generator, infix_generator;

// The text of each kind of program.
std::string generate_formula(Random& random, Language language, std::size_t argument_count);

}  // namespace lockstep::generator
