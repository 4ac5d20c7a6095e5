// Runs many programs as one. Some languages put a large library into every program, and compiling that takes far longer
// than all the rest of a small test. The members of a company share that cost.
#pragma once

#include <vector>

#include "difftest/cross_check.hpp"

namespace lockstep::difftest {

/// A company's program reads a member's number from a line of input and runs that member, until the number is -1.
///
/// For each member, compares the `switch` with the oracle, and machine code with the `switch`. If a member stops the
/// program, that is its outcome, and the program starts again at the next one. Fails if the program is refused.
std::vector<CrossCheck> check_company(const Subject& company, std::size_t size,
                                      const std::atomic<bool>* interrupt = nullptr);

}  // namespace lockstep::difftest
