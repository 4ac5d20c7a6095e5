#pragma once

#include <string>

#include "ast/types.hpp"

namespace lockstep::ast {

/// The `parameter_types` of a function of that type. The VM checks an integer or a vector wherever it uses one, but
/// takes any value for a Boolean. So this is empty unless a parameter has a Boolean in it.
std::string types_for_host(const Type& function);

}  // namespace lockstep::ast
