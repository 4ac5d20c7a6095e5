// The substitution model: a program's value, reached by rewriting its text.
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "engine/environment.hpp"
#include "lockstep/compiler.hpp"
#include "support/report.hpp"

namespace lockstep::trees {

/// Prints each top-level expression, and then the same after each rewrite, until it is a value. With colour,
/// the part to be rewritten next is marked. Each rewrite costs a unit of fuel, and `max_depth` bounds how much
/// deeper the expression may grow. A form that it cannot rewrite fails with `level` before anything is printed.
/// Before each line, `on_place` is told where the part to be rewritten next, or else the finished expression, was
/// written.
void show_steps(std::string_view source, const CompileOptions& options, std::span<const std::int64_t> arguments,
                const Environment& environment, Colour colour, const std::function<void(Position)>& on_place = {});

}  // namespace lockstep::trees
