// Compiles one program with someone's compiler, runs the assembly on the checked machine, and judges what it did.
#pragma once

#include <optional>

#include "course/compiler.hpp"
#include "difftest/outcome.hpp"
#include "x86/fault.hpp"

namespace lockstep::course {

struct Finding {
  enum class Kind : std::uint8_t {
    Wrong,
    WrongAnswer,  ///< And nothing else to see.
    Hang,         ///< Of the compiler.
    Unchecked,    ///< Lockstep cannot tell, and it is no fault of the compiler's.
  };

  Kind kind = Kind::Wrong;
  std::string headline;
  std::string cause;  ///< Findings that probably come from one bug have the same.
  std::string actual;
  std::string assembly = {};
  std::optional<x86::Fault> fault = {};
  bool needs_stress = false;  ///< It shows only when the program collects at every chance.
};

struct Trial {
  const Edition& edition;
  std::string_view source;
  std::filesystem::path name;
  std::string input;
  const difftest::Outcome& wanted;  ///< From the oracle.
  Seconds time_limit;               ///< For each step.
};

/// Nothing if the compiler is right.
std::optional<Finding> judge(Compiler& compiler, const Trial& trial);

/// Expected against actual, and any fault at its line, in a file of that name.
std::string describe(const Finding& finding, const difftest::Outcome& wanted, const std::string& assembly_name,
                     Colour colour);

/// Tries a trivial program, under that name. Throws BrokenSetUp if it gets no assembly that can be run. Otherwise
/// gives whether the answer was right.
bool check_set_up(Compiler& compiler, const std::filesystem::path& name, Seconds time_limit);

}  // namespace lockstep::course
