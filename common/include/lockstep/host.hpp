// What passes between a host and the programs that it runs.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lockstep/error.hpp"

namespace lockstep {

/// A program's result in brief. An `Object` has the whole of a list or a dictionary.
struct Value {
  /// Later releases may add kinds at the end.
  enum class Kind : std::uint8_t { Void, Integer, Boolean, Double, String, Other, Exit };

  Kind kind = Kind::Void;
  std::int64_t integer = 0;  ///< An Integer; a Boolean as 0 or 1; or the status that Python's `sys.exit` was given.
  double real = 0;           ///< A Double.
  std::string text;          ///< A String; or an Other (vector, structure, function) as `print` shows it.
};

/// The defaults suit untrusted formulas and rules.
struct Limits {
  static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

  std::uint64_t fuel = 100'000'000;      ///< Calls, loop passes and bulk work, for each run.
  std::uint64_t max_heap = 64ULL << 20;  ///< Bytes of live data.
  std::uint64_t max_depth = 2'000'000;   ///< Calls active at once.
  /// How long each run may take. Time in host functions counts, even while one has paused the run.
  std::chrono::nanoseconds deadline = std::chrono::nanoseconds::max();
  std::uint64_t max_output = unlimited;  ///< Bytes that each run may print.
  /// A run pauses each time that it has spent this much fuel. The clock of its deadline stops meanwhile.
  std::uint64_t pause_after = unlimited;
  std::uint64_t max_value_size = 64ULL << 20;  ///< Bytes that one value may take when it is copied out to the host.
  /// Calls from host functions back into the script that are active at once. Each takes some of the thread's own stack.
  std::uint64_t max_call_backs = 16;
};

/// Later releases may add types at the end. A `HostFunction` cannot take or give `Any`.
enum class HostType : std::uint8_t { Integer, Boolean, Void, Any };

/// The compiler checks calls against this, and the VM checks it again before each call.
struct HostSignature {
  std::string name;
  std::vector<HostType> parameters;
  HostType result = HostType::Integer;

  friend bool operator==(const HostSignature&, const HostSignature&) = default;
};

/// Booleans travel as 0 and 1. A returned error or a thrown exception traps the program.
using HostFunction = std::function<Result<std::int64_t>(std::span<const std::int64_t> arguments)>;

/// Supplies the integer for `(read)`.
using ReadHandler = std::function<Result<std::int64_t>()>;

/// Receives one printed line, without its newline.
using PrintHandler = std::function<void(std::string_view line)>;

enum class OutputStream : std::uint8_t { Output = 1, Errors = 2 };

/// Those of Python's `time.time`, `time.monotonic` and `time.process_time`.
enum class HostClock : std::uint8_t { Calendar, Steady, Processor };

}  // namespace lockstep
