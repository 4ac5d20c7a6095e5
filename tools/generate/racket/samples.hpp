#pragma once

#include <span>
#include <string>
#include <vector>

#include "generate/generator.hpp"

namespace lockstep::generator {

extern const Generator eoc_generator, dyn_generator, tolk_generator;

// The text of each kind of program.
std::string generate_racket(Random& random, Language language, const GeneratorSettings& settings);
std::string generate_for_course(Random& random, const GeneratorSettings& settings);
std::string racket_drill(Random& random, const GeneratorSettings& settings, std::size_t number);
std::string generate_kernel(Random& random, Language language);
std::string generate_relay(Random& random);
std::string generate_pressure(Random& random);

// `program` is the list of a program's forms.
std::vector<Piece> racket_pieces_of(const trees::Tree& program);
trees::Tree racket_without(trees::Tree program, std::span<const Piece> pieces);

}  // namespace lockstep::generator
