// Getting values from where they are to where other code expects them.
#pragma once

#include "lower/values.hpp"

namespace lockstep::vm::native {

constexpr Word boxed_header = make_header(ObjectKind::Double, 1);

struct Transfer {
  Reg to;
  Operand from;  ///< Between a real register and anything else, a double is packed or unpacked.
};

/// As if all at once.
void transfer(Unit& unit, std::vector<Transfer> transfers);

/// real = the number in `word`. If it is not known to be of the wanted kinds, `otherwise` is for all else.
void write_as_real(Unit& unit, Reg real, Reg word, Kinds wanted, Label otherwise = Label::None);

/// Brings the state to `wanted`, and tests whatever that claims which is not known. That is how checks are hoisted,
/// and why a wrong claim is safe.
void conform(Unit& unit, Values& values, const FrameState& wanted, Reason on_failure);

}  // namespace lockstep::vm::native
