#pragma once

#include <optional>
#include <string>

#include "difftest/engines.hpp"

namespace lockstep::difftest {

/// Stress and tracing are slow, so they get only enough fuel for a small program. Running out proves nothing.
constexpr std::uint64_t fuel_when_slow = 20'000;

struct CrossCheck {
  Outcome oracle;  ///< For bytecode, that of the engine which judges in its place.
  Verdict verdict = Verdict::Agree;
  std::string difference;  ///< If they differ, what the oracle and the first engine to disagree each did.
};

/// Compares every engine with the oracle. With `also_traces`, their traces of calls too.
CrossCheck cross_check(Runner& runner, bool also_traces);
/// The same for only the native tier, the `switch` that it must match, and the oracle.
CrossCheck check_native(Runner& runner);
/// The same without collector stress.
CrossCheck check_plainly(Runner& runner);

/// What each did, and where their output first differs.
std::string describe_difference(Engine judge, const Outcome& right, Engine engine, const Outcome& other);

/// "  label: text", with later lines of the text under its first.
std::string labelled(std::string_view label, std::string_view text);

}  // namespace lockstep::difftest
