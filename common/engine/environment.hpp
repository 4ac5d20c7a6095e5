// A running program's view of the world, the same for both engines.
#pragma once

#include <atomic>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/meter.hpp"
#include "lockstep/host.hpp"

namespace lockstep {

using Stream = OutputStream;
using Clock = HostClock;

enum class Sleeping : std::uint8_t { Pretended, Real, Refused };

/// Supplies the next line of input with its newline, or at the end nothing.
using LineHandler = std::function<Result<std::string>()>;

struct Environment {
  struct Definition {
    HostSignature signature;
    HostFunction function;
  };

  Limits limits;
  ReadHandler on_read;
  PrintHandler on_print;
  PrintHandler on_trace;  ///< Receives the lines of `--trace` and `--trace-vm`.
  std::vector<Definition> host_functions;
  // A program that deals in text prefers `on_write`, and any other `on_print`, but each makes do with the other.
  // Without `on_read_line`, each integer from `on_read` is a line, and an `input` error is the end.
  std::function<void(Stream stream, std::string_view text)> on_write;  ///< Empty text asks for a flush.
  LineHandler on_read_line;
  std::vector<std::string> words;  ///< The program's name, and then its ARGs.
  bool shows_library = false;      ///< In traces and profiles.
  const std::atomic<bool>* interrupt = nullptr;
  // Without these, time and chance are pretended, and are the same in every run.
  std::function<std::int64_t(Clock clock)> on_clock;  ///< Gives nanoseconds.
  std::function<std::uint32_t()> on_seed;
  Sleeping sleeping = Sleeping::Pretended;
  std::function<void()> on_safepoint;

  void use_system_clock_and_seeds();

  // These call the host. They turn whatever it does wrong into a Failure, and give only fixnums.
  std::int64_t read() const;
  std::string read_line() const;
  void print(std::string_view line) const;
  /// The same for a program, which counts the line against the limit on output.
  void print(std::string_view line, Meter& meter) const;
  std::int64_t call(const HostSignature& signature, std::span<const std::int64_t> arguments) const;
  /// The same, but an error that the function returns is returned.
  Result<std::int64_t> try_call(const HostSignature& signature, std::span<const std::int64_t> arguments) const;

  /// `depth` counts the calls that enclose this one.
  void trace_call(std::size_t depth, std::string_view function, std::span<const std::string> arguments) const;
  void trace_result(std::size_t depth, std::string_view result) const;
  /// The calls deeper than `depth` have ended with no result.
  void trace_catch(std::size_t depth, std::string_view caught) const;
};

/// In nanoseconds.
std::int64_t system_time(Clock clock);

/// Fails with `usage` unless they are all fixnums.
void check_fixnums(std::span<const std::int64_t> arguments);
/// The same, and unless there are `expected` of them.
void check_arguments(std::span<const std::int64_t> arguments, std::size_t expected);

}  // namespace lockstep
