// What one run did, and whether two runs did the same.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "engine/environment.hpp"
#include "oracle/usage.hpp"

namespace lockstep::difftest {

struct Outcome {
  static constexpr std::size_t most_output_kept = std::size_t{32} << 20;

  /// What `run` would write: the printed lines, and then the result.
  std::string output;
  std::string error_output;       ///< What the program itself wrote to standard error.
  std::uint64_t output_hash = 0;  ///< Of all of both, in order, however long.
  bool is_output_cut = false;
  std::optional<Value> value;
  std::optional<Error> error;
  bool was_refused = false;  ///< The error came before anything ran.
  std::size_t reads = 0;
  oracle::Usage usage;  ///< If the engine was the oracle.
  // If it was not.
  std::uint64_t fuel_used = 0;
  HeapUse heap_use;

  void write(Stream stream, std::string_view text);

  /// What the program asked to exit with, or else 0.
  std::int64_t exit_status() const { return value && value->kind == Value::Kind::Exit ? value->integer : 0; }
  bool hit_limit() const;
  /// A few lines for a person.
  std::string describe() const;
};

enum class Verdict : std::uint8_t { Agree, Inconclusive, Differ };

/// Runs agree when output, value, exit status and error (kind, message, position and stack) are the same. Engines count
/// fuel and memory differently, so of a run that hit a limit only the output so far is compared.
Verdict compare(const Outcome& first, const Outcome& second);

/// For the `switch` and machine code, on one linked program. They must reach a limit at the same place, and use exactly
/// the same fuel and heap.
Verdict compare_exactly(const Outcome& first, const Outcome& second);

}  // namespace lockstep::difftest
