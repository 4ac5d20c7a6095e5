// Assembling and running a piece of x86.
#pragma once

#include "support/catch.hpp"
#include "support/running.hpp"
#include "support/text.hpp"
#include "x86/assembler.hpp"
#include "x86/machine.hpp"

namespace lockstep::test {

/// The output and the result; or "KIND at LINE", the message, and each note after its line.
inline std::string outcome_of_file(const std::string& text, x86::Settings settings = {}) {
  std::string output;
  settings.on_output = [&](std::string_view more) { output += more; };
  settings.on_read = [] { return 5; };
  try {
    const x86::Run run = x86::run(x86::assemble(text), settings);
    if (run.fault) throw x86::Fault(*run.fault);
    return concat(output, run.called_exit ? " exit " : " = ", run.result);
  } catch (const x86::Fault& fault) {
    output = concat(to_string(fault.error.kind), " at ", fault.error.position.line, ": ", fault.error.message);
    for (const Note& note : fault.notes) output += concat(" | ", note.position.line, ": ", note.message);
    return output;
  } catch (const Failure& failure) {
    return concat(to_string(failure.error.kind), ": ", failure.error.message);
  }
}

/// The body starts on line 1.
inline std::string in_main(const std::string& body, const std::string& functions = "") {
  return concat(".globl main; main: pushq %rbp; movq %rsp, %rbp; ", body, "\npopq %rbp; retq\n", functions);
}

inline void check_fault(const std::string& text, std::string_view start_of_outcome, std::string_view part) {
  const std::string outcome = outcome_of_file(text);
  CAPTURE(text, outcome);
  // Line 1 must not match line 12.
  CHECK((outcome.starts_with(concat(start_of_outcome, ':')) || outcome.starts_with(concat(start_of_outcome, ' ')) ||
         outcome == start_of_outcome));
  CHECK(contains(outcome, part));
}

}  // namespace lockstep::test
