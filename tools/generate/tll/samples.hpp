#pragma once

#include <string>

#include "generate/generator.hpp"

namespace lockstep::generator {

extern const Generator tll_generator;

// The text of each kind of program.
std::string generate_tll(Random& random, bool is_pure);
std::string generate_numeric(Random& random);
std::string generate_for_book(Random& random);

}  // namespace lockstep::generator
