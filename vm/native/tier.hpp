// The native tier, as the rest of Lockstep sees it. docs/native.md explains how it works.
#pragma once

#include <chrono>
#include <string>

#include "forms.hpp"
#include "lockstep/native.hpp"
#include "runtime/machine.hpp"

namespace lockstep::vm::native {

enum class Policy : std::uint8_t {
  WhenHot,
  // For testing.
  AtOnce,     ///< Every function as it is reached, and again at its first miss.
  Patiently,  ///< Every function as it is reached, and again only if its misses are frequent.
  OnlyWatch,  ///< Nothing is compiled, and everything adds to the profile.
};

/// For one Machine, and so one thread. The program is only read.
class Tier : public Executor {
 public:
  struct Totals {
    std::uint64_t compilations = 0;
    std::uint64_t exits = 0;
    std::uint64_t fuel = 0;                      ///< That machine code has used.
    std::chrono::nanoseconds time_compiling{0};  ///< Even what came to nothing.
  };

  Policy policy = Policy::WhenHot;
  Reached* reached = nullptr;
  Totals totals;
  bool was_refused_memory = false;  ///< From then on, the `switch` does everything.
};

/// Gives the machine a tier, which it owns; or null if `why_no_native` has a reason. Its program must not grow.
Tier* add_tier(Machine& machine);

/// The listing for `disasm --native`: each function as it would be compiled with no profile. Fails with `usage` in a
/// build that has no back end.
std::string disassemble(const LinkedProgram& program, std::string_view source, bc::Shown shown = bc::Shown::UsersCode);

}  // namespace lockstep::vm::native
