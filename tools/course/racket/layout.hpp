#pragma once

#include <string>

#include "trees/source.hpp"

namespace lockstep::trees {

/// A program of the Racket family, broken into lines and indented. Comments are lost.
std::string lay_out(const Source& source);

}  // namespace lockstep::trees
