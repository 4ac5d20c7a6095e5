// `:steps` rewrites source text, so it needs the prompt's definitions as text too.
#pragma once

#include <span>
#include <string>

#include "driver/pipeline.hpp"

namespace lockstep::repl {

/// The definitions among `entries` that the analysed entry can reach, as they now stand, written as the start of a
/// program. Fails with `level` if it can reach one that has since been replaced. It recurses: see `run_tree_walk`.
std::string needed_definitions(const Analysis& analysis, std::span<const std::string> entries);

}  // namespace lockstep::repl
