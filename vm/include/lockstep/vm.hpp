// Loading and running bytecode. Link `lockstep::vm`; it needs nothing of the compiler.
#pragma once

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "lockstep/error.hpp"
#include "lockstep/function.hpp"
#include "lockstep/host.hpp"
#include "lockstep/object.hpp"

namespace lockstep {

/// Verified bytecode, ready to run. It never changes, so copies are cheap and threads may share it.
class Program {
 public:
  /// A name at the top level of the program.
  struct Definition {
    std::string name;
    /// It is sure to be a function, and the rest describe that. Any other variable may still come to hold one.
    bool is_function = false;
    std::vector<std::string> parameters = {};  ///< Only python records their names. Elsewhere each is empty.
    bool takes_more = false;                   ///< It gathers any further arguments.
    std::string documentation = {};
  };

  /// Safe on any bytes. They need not outlive the call.
  static Result<Program> load(std::span<const std::uint8_t> bytecode);

  /// How many integers `Vm::run` needs. A python program needs none, and finds any that it is given in `sys.argv`.
  std::size_t argument_count() const noexcept;
  /// In the order of their names.
  std::vector<Definition> definitions() const;
  /// The names that it uses and does not define, in order. `Vm::define` supplies them.
  std::vector<std::string> needs() const;

 private:
  friend class Vm;
  struct Impl;

  explicit Program(std::shared_ptr<const Impl> impl) : impl_(std::move(impl)) {}

  std::shared_ptr<const Impl> impl_;
};

/// One program's stack, heap and globals. Use it from one thread at a time, unless a member says otherwise. It stays
/// usable after any error.
///
/// A host function may use `invoke`, `call`, `get` and `set`. Otherwise, from inside a callback, those and the other
/// ways to run give a `usage` error. The settings throw `std::logic_error` there, and also while the run is paused.
class Vm {
 public:
  /// What the latest run or call has used, with any calls that its host functions made.
  struct Usage {
    std::uint64_t fuel = 0;
    std::uint64_t peak_heap = 0;  ///< Bytes, with the garbage that was not yet collected.
    std::uint64_t output = 0;     ///< Bytes printed.
    std::uint64_t held = 0;       ///< Bytes that the VM has now for its heap and its stacks.
  };

  /// An argument of `call`, which keeps its kind.
  struct Scalar {
    template <std::convertible_to<std::int64_t> T>
    Scalar(const T& given) {
      if constexpr (std::is_same_v<T, bool>) {
        value = given;
      } else if constexpr (std::is_floating_point_v<T>) {
        value = static_cast<double>(given);
      } else if constexpr (std::is_unsigned_v<T>) {
        value = static_cast<std::int64_t>(std::min<std::uint64_t>(given, INT64_MAX));  // The call refuses either.
      } else {
        value = static_cast<std::int64_t>(given);
      }
    }

    std::variant<std::int64_t, double, bool> value;
  };

  explicit Vm(const Program& program, const Limits& limits = {});
  Vm(Vm&& other) noexcept;
  Vm& operator=(Vm&& other) noexcept;
  Vm(const Vm&) = delete;
  Vm& operator=(const Vm&) = delete;
  ~Vm();

  // Running.

  /// Runs the program from the start, with fresh globals, and gives its last value. Earlier handles become stale.
  Result<Object> evaluate(SpanOf<std::int64_t> arguments = {});
  /// Calls a top-level function, with globals as they were last left.
  Result<Object> invoke(std::string_view function, SpanOf<Object> arguments = {},
                        SpanOf<KeywordArgument> keywords = {});
  /// Calls what a handle stands for.
  template <std::same_as<Object> Handle>
  Result<Object> invoke(const Handle& function, SpanOf<Object> arguments = {}, SpanOf<KeywordArgument> keywords = {}) {
    return invoke_handle(function, arguments, keywords);
  }

  /// As `evaluate`, but gives the value in brief.
  Result<Value> run(std::span<const std::int64_t> arguments = {});
  Result<Value> run(std::initializer_list<std::int64_t> arguments) { return run(std::span(arguments)); }
  /// As `invoke`, but gives the value in brief. A parameter whose type is Boolean also takes 0 and 1.
  Result<Value> call(std::string_view function, std::span<const std::int64_t> arguments = {});
  Result<Value> call(std::string_view function, std::initializer_list<Scalar> arguments);

  // Pausing. A run that has paused gives an error of kind `Paused`.

  /// Goes on with it, given the result of the host function that paused it, or nothing if its fuel did. Any thread may
  /// call this, even before the one that was running has returned.
  Result<Object> resume(const Result<Object>& result = Object());
  /// Ends it where it is. Does nothing if the VM is not paused.
  void cancel();
  bool is_paused() const;

  // Globals.

  /// Supplies a name that the program needs, for this run and all later ones. It replaces any earlier definition.
  template <std::convertible_to<std::string_view> Name, typename T>
  void define(const Name& name, T&& value_or_function, const std::vector<std::string>& parameter_names = {}) {
    const std::string text{std::string_view(name)};
    if constexpr (std::is_convertible_v<T, Object>) {
      define_object(text, std::forward<T>(value_or_function));
    } else {
      define_object(text, host_function(text, std::forward<T>(value_or_function), parameter_names));
    }
  }
  /// The same for one of `CompileOptions::host_functions` that takes and gives only integers.
  void define(HostSignature signature, HostFunction function);
  Result<Object> get(std::string_view variable);
  /// It lasts until the program is run from the start again.
  Result<std::monostate> set(std::string_view variable, const Object& value);

  // Settings.

  /// Without a handler, `(read)` traps with `input`. For python each integer is a line, and an `input` error ends them.
  void on_read(ReadHandler handler);
  /// Gives python the next line of its input, with the newline, or at the end an empty one. It comes before `on_read`.
  void on_read_line(std::function<Result<std::string>()> handler);
  /// Sets both of those to read this text, from its start in each `run` or `evaluate`.
  void set_input(std::string text);
  /// Without a handler, what the program prints is dropped.
  void on_print(PrintHandler handler);
  /// Receives the output as it is written, with its newlines, and python's `sys.stderr` too. Use this or `on_print`.
  void on_write(std::function<void(OutputStream stream, std::string_view text)> handler);
  /// Gives python the time. The calendar counts from 1970. Without a handler it has the system's clocks.
  void on_clock(std::function<std::chrono::nanoseconds(HostClock clock)> handler);
  /// Makes python's `random` give the same numbers in each `run` or `evaluate`.
  void set_seed(std::uint64_t seed);
  /// Is called after every few thousand units of fuel. It may call `interrupt`.
  void on_safepoint(std::function<void()> handler);
  void set_limits(const Limits& limits);
  /// Unless it is allowed, python's `time.sleep` stops the run with `unsupported`.
  void allow_sleep(bool is_allowed = true);

  // Watching over it.

  /// Stops the run or call in progress, or else the next one, with `interrupted`. Any thread may call this.
  void interrupt() noexcept;
  /// Takes back an interrupt that has not yet stopped anything. Any thread may call this.
  void clear_interrupt() noexcept;
  Usage usage() const;
  /// Gives back all the memory that it can, while it is idle or waits for a host function. No program can tell, but its
  /// next use is a little slower.
  void trim();

 private:
  friend struct VmInternals;
  struct Impl;

  Result<Object> invoke_handle(const Object& function, std::span<const Object> arguments,
                               std::span<const KeywordArgument> keywords);
  void define_object(const std::string& name, Object value);

  std::unique_ptr<Impl> impl_;
};

}  // namespace lockstep
