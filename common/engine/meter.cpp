#include "engine/meter.hpp"

#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep {

void Meter::check_interrupt() const {
  if (is_interrupted()) fail(ErrorKind::Interrupted, "the program was interrupted");
}

void Meter::refill() {
  check_interrupt();
  const auto debt = static_cast<std::uint64_t>(-until_safepoint);
  if (debt > reserve_) fail(ErrorKind::Fuel, concat("the program used up its ", counted(limit_, "unit"), " of fuel"));
  const std::uint64_t next = std::min(reserve_ - debt, interval_);
  reserve_ -= debt + next;
  until_safepoint = static_cast<std::int64_t>(next);
}

}  // namespace lockstep
