#pragma once

#include "generate/generator.hpp"

namespace lockstep::generator {

extern const Generator python_generator;

/// Cuts statements and then expressions out of the text, for as long as what is left is still `wanted`.
void shrink_python(std::string_view source, const std::function<bool(const std::string&)>& is_wanted);

}  // namespace lockstep::generator
