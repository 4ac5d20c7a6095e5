#pragma once

#include <string>

namespace lockstep::measure {

/// What a reader needs in order to repeat a measurement.
struct Provenance {
  /// Of this Lockstep on this machine.
  explicit Provenance(std::string flags_given);

  std::string version;
  std::string build;  ///< The C++ compiler, and the kind of build.
  std::string processor;
  std::string flags;
};

}  // namespace lockstep::measure
