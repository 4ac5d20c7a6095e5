// The checked x86-64 machine. See docs/x86.md.
#pragma once

#include <optional>

#include "x86/fault.hpp"
#include "x86/program.hpp"
#include "x86/settings.hpp"

namespace lockstep::x86 {

struct Run {
  std::optional<Fault> fault;  ///< Or a limit that stopped it.
  bool called_exit = false;
  std::int64_t result = 0;  ///< Of `main`, or the status given to `exit`.
  bool has_printed = false;
  bool has_heap = false;
  std::uint64_t collections = 0;
};

Run run(const Program& program, const Settings& settings);

}  // namespace lockstep::x86
