// The promise that bytecode tests check: a module that verifies does the same however it is linked, and
// whenever the collector runs. Under a sanitizer they also show that it stays within its memory.
#pragma once

#include <string>

#include "bytecode/module.hpp"
#include "difftest/outcome.hpp"

namespace lockstep::test {

struct LinkingCheck {
  difftest::Verdict verdict = difftest::Verdict::Agree;
  std::string difference;  ///< If they differ, the module and what each linking did.
};

bool verifies(const bc::Module& module);

/// Runs a module that verifies: one for one, for a moment with every observer, and fused. That last runs on the
/// `switch` and as machine code, each with and without collector stress.
LinkingCheck check_linkings(const bc::Module& module);

}  // namespace lockstep::test
