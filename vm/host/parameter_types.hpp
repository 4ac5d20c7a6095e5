#pragma once

#include <span>

#include "bytecode/module.hpp"
#include "lockstep/object.hpp"

namespace lockstep::vm {

/// Fails with `type` unless the arguments fit the function's `parameter_types`, which may be any text.
void check_parameter_types(const bc::Function& function, std::span<const Object> arguments);

/// For the calls that pass only integers, in which a Boolean travels as 0 or 1.
void turn_bits_into_booleans(const bc::Function& function, std::span<Object> arguments);

}  // namespace lockstep::vm
