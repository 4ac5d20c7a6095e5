// Matching a regular expression that the library has compiled.
#include "engine/routines/routines.hpp"
#include "support/failure.hpp"

namespace lockstep::routines {

RoutineResult match_pattern(const RoutineCall& /*call*/) { fail(ErrorKind::Unsupported, "Lockstep lacks `re`"); }

}  // namespace lockstep::routines
