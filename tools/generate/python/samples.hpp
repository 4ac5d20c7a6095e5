#pragma once

#include <span>
#include <string>
#include <vector>

#include "generate/generator.hpp"

namespace lockstep::generator {

extern const Generator py_generator, pydyn_generator;

// The text of each kind of program.
std::string generate_python(Random& random, Language language, const GeneratorSettings& settings);
std::string python_drill(Random& random, const GeneratorSettings& settings, std::size_t number);

// `program` is the list of a program's forms.
std::vector<Piece> python_pieces_of(const trees::Tree& program);
trees::Tree python_without(trees::Tree program, std::span<const Piece> pieces);

}  // namespace lockstep::generator
