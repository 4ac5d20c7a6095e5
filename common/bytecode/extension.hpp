#pragma once

#include <map>

#include "bytecode/module.hpp"

namespace lockstep::bc {

/// What one entry at the prompt does to the module that the earlier ones built. The tables only grow, so values
/// on the heap stay valid.
struct Extension {
  Declarations declarations;  ///< Its tables hold only what is added.
  std::vector<Global> globals;
  /// By index: those added, and those replaced. Function 0 is the entry itself. No function that is called
  /// directly is ever replaced.
  std::map<std::uint32_t, Function> functions;
};

}  // namespace lockstep::bc
