// Loading and running bytecode. Link `lockstep::vm`; it needs nothing of the compiler.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string_view>

#include "lockstep/error.hpp"
#include "lockstep/host.hpp"

namespace lockstep {

/// Verified bytecode, ready to run. It never changes, so copies are cheap and threads may share it.
class Program {
 public:
  /// Safe on any bytes. They need not outlive the call.
  static Result<Program> load(std::span<const std::uint8_t> bytecode);

  /// How many integers `Vm::run` needs. A python program needs none, and finds any that it is given in `sys.argv`.
  std::size_t argument_count() const noexcept;

 private:
  friend class Vm;
  struct Impl;

  explicit Program(std::shared_ptr<const Impl> impl) : impl_(std::move(impl)) {}

  std::shared_ptr<const Impl> impl_;
};

/// One program's stack, heap and globals. Use it from one thread at a time; only `interrupt` is safe from
/// others. It stays usable after any error. From inside one of its own callbacks, `run` and `call` give a
/// `usage` error, and the setters throw `std::logic_error`.
class Vm {
 public:
  explicit Vm(const Program& program, const Limits& limits = {});
  Vm(Vm&& other) noexcept;
  Vm& operator=(Vm&& other) noexcept;
  Vm(const Vm&) = delete;
  Vm& operator=(const Vm&) = delete;
  ~Vm();

  /// Runs the program from the start, with fresh globals, and gives its last value.
  Result<Value> run(std::span<const std::int64_t> arguments = {});
  Result<Value> run(std::initializer_list<std::int64_t> arguments) { return run(std::span(arguments)); }

  /// Calls a top-level function, with globals as the last `run` or `call` left them.
  Result<Value> call(std::string_view function, std::span<const std::int64_t> arguments = {});
  Result<Value> call(std::string_view function, std::initializer_list<std::int64_t> arguments) {
    return call(function, std::span(arguments));
  }

  /// Supplies, or replaces, one of `CompileOptions::host_functions`.
  void define(HostSignature signature, HostFunction function);
  /// Without a handler, `(read)` traps with `input`. For python each integer is a line, and an `input` error ends them.
  void on_read(ReadHandler handler);
  /// Without a handler, what the program prints is dropped.
  void on_print(PrintHandler handler);
  void set_limits(const Limits& limits);
  /// Unless it is allowed, python's `time.sleep` stops the run with `unsupported`.
  void allow_sleep(bool is_allowed = true);

  /// Stops the run or call in progress, or else the next one, with `interrupted`.
  void interrupt() noexcept;

 private:
  friend struct VmInternals;
  struct Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace lockstep
