#include "engine/routines/routines.hpp"

namespace lockstep {

RoutineResult Routines::call(bc::Routine routine, std::span<const RoutineArgument> arguments) {
  const RoutineCall call{arguments, meter_, environment_.limits};
  // clang-format off
  switch (routine) {
#define LOCKSTEP_CASE(enumerator, name, ...) case bc::Routine::enumerator: return name(call);
    LOCKSTEP_SYSTEM_ROUTINES(LOCKSTEP_CASE)
    LOCKSTEP_CLOCK_ROUTINES(LOCKSTEP_CASE)
#undef LOCKSTEP_CASE
#define LOCKSTEP_CASE(enumerator, name, ...) case bc::Routine::enumerator: return routines::name(call);
    LOCKSTEP_TEXT_ROUTINES(LOCKSTEP_CASE)
    LOCKSTEP_NUMBER_ROUTINES(LOCKSTEP_CASE)
    LOCKSTEP_PATTERN_ROUTINES(LOCKSTEP_CASE)
    LOCKSTEP_JSON_ROUTINES(LOCKSTEP_CASE)
    LOCKSTEP_TWISTER_ROUTINES(LOCKSTEP_CASE)
#undef LOCKSTEP_CASE
  }
  // clang-format on
  return {};
}

}  // namespace lockstep
