#pragma once

#include <string>
#include <vector>

#include "support/failure.hpp"
#include "support/report.hpp"
#include "x86/rules.hpp"

namespace lockstep::x86 {

/// A Failure with notes that point at its cause.
class Fault : public Failure {
 public:
  Fault(Breach broken, Error what, std::vector<Note> causes)
      : Failure(std::move(what)), breach(std::move(broken)), notes(std::move(causes)) {}
  /// For a limit, or an error from outside the machine.
  explicit Fault(const Error& what) : Fault({Rule::Limit, std::string(to_string(what.kind))}, what, {}) {}

  Breach breach;
  std::vector<Note> notes;
};

/// For a running program. The machine adds the instruction's position, and the calls that led to it.
[[noreturn]] inline void stop(Breach breach, ErrorKind kind, std::string message, std::vector<Note> notes = {}) {
  throw Fault(std::move(breach), {kind, std::move(message)}, std::move(notes));
}

/// For what the assembler or the linker would not take.
[[noreturn]] inline void refuse(Breach breach, std::string message, Position position, std::string explanation) {
  throw Fault(std::move(breach), {ErrorKind::Assembly, std::move(message), position}, {{std::move(explanation)}});
}

/// For real x86 that we do not know.
[[noreturn]] inline void decline(const std::string& what, Position position) {
  throw Fault({Rule::Unsupported, what},
              {ErrorKind::Unsupported, "Lockstep's machine does not support " + what, position},
              {{"this is no fault in the program; run it with an assembler and a processor instead"}});
}

}  // namespace lockstep::x86
