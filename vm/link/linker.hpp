#pragma once

#include <memory>
#include <span>

#include "link/linked_program.hpp"

namespace lockstep::vm {

/// Adds code to a program whose tables are ready.
class Linker {
 public:
  Linker() = default;
  Linker(const Linker&) = delete;
  Linker& operator=(const Linker&) = delete;
  virtual ~Linker() = default;

  /// Verifies and links those of the module's functions. Any that was linked before is replaced.
  virtual void link(std::span<const std::uint32_t> functions) = 0;
  /// One that the lazy mode has put off.
  virtual void link_late(std::uint32_t function) = 0;
};

std::unique_ptr<Linker> make_linker(LinkedProgram& program, LinkMode mode);

}  // namespace lockstep::vm
