#pragma once

#include <memory>
#include <string>

#include "bytecode/extension.hpp"
#include "link/linker.hpp"

namespace lockstep::vm {

/// The prompt's program, to which each entry adds. Only what is added is verified and linked.
class GrowingProgram {
 public:
  /// Later entries are unknown, so it is told whether they can make doubles. A wrong answer costs only speed.
  GrowingProgram(std::string source_name, LinkMode mode, bool may_have_doubles);

  /// Never while a machine is running it. If this throws, the program can no longer be used.
  void extend(bc::Extension extension);

  std::shared_ptr<const LinkedProgram> linked() const { return program_; }

 private:
  std::shared_ptr<LinkedProgram> program_ = std::make_shared<LinkedProgram>();
  std::unique_ptr<Linker> linker_;
};

}  // namespace lockstep::vm
