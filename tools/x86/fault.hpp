#pragma once

#include <string>
#include <vector>

#include "support/failure.hpp"
#include "support/report.hpp"

namespace lockstep::x86 {

/// A Failure with notes that point at its cause.
class Fault : public Failure {
 public:
  Fault(Error what, std::vector<Note> causes) : Failure(std::move(what)), notes(std::move(causes)) {}

  std::vector<Note> notes;
};

/// For a running program. The machine adds the instruction's position, and the calls that led to it.
[[noreturn]] inline void stop(ErrorKind kind, std::string message, std::vector<Note> notes = {}) {
  throw Fault({kind, std::move(message)}, std::move(notes));
}

/// For what the assembler or the linker would not take.
[[noreturn]] inline void refuse(std::string message, Position position, std::string rule) {
  throw Fault({ErrorKind::Assembly, std::move(message), position}, {{std::move(rule)}});
}

/// For real x86 that we do not know.
[[noreturn]] inline void decline(const std::string& what, Position position) {
  throw Fault({ErrorKind::Unsupported, "Lockstep's machine does not support " + what, position},
              {{"this is no fault in the program; run it with an assembler and a processor instead"}});
}

}  // namespace lockstep::x86
