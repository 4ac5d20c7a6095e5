// The definition of the languages: a walk over the checked tree, with its own values and arithmetic.
#pragma once

#include <span>

#include "ast/ast.hpp"
#include "engine/environment.hpp"
#include "oracle/usage.hpp"

namespace lockstep::oracle {

/// The program must not have been optimised. Calls are traced if the environment has `on_trace`.
Result<Value> run(const ast::Program& program, const Environment& environment, std::span<const std::int64_t> arguments,
                  Usage* usage = nullptr);

}  // namespace lockstep::oracle
