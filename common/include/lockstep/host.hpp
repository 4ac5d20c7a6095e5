// What passes between a host and the programs that it runs.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lockstep/error.hpp"

namespace lockstep {

/// A program's result, copied out of the VM.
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
};

enum class HostType : std::uint8_t { Integer, Boolean, Void };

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

}  // namespace lockstep
