// Errors as values. No Lockstep function reports a bad program by throwing or aborting.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace lockstep {

/// Later releases may add kinds at the end, so give a `switch` over these a default.
enum class ErrorKind : std::uint8_t {
  Syntax,
  UnboundVariable,
  Type,
  Level,
  Bytecode,
  TooLarge,
  Usage,
  Io,
  Fuel,
  Memory,
  Depth,
  Overflow,
  DivisionByZero,
  Bounds,
  Arity,
  Input,
  Throw,
  Host,
  Interrupted,
  // Only `lockstep x86` gives these.
  Assembly,
  Convention,
  Undefined,
  Address,
  // Python gives these, and `lockstep x86` the first.
  Unsupported,
  Exception,  ///< One that nothing caught. The message starts with its class.
  // Only a host meets these.
  Deadline,
  Output,
  Paused,  ///< The run has not ended, and `Vm::resume` goes on with it.
};

/// The name in `error[...]`, such as "division-by-zero".
std::string_view to_string(ErrorKind kind) noexcept;

/// A place in source text. Lines and columns count characters from 1; line 0 means unknown.
struct Position {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::uint32_t width = 0;  ///< Characters covered, or 0 if unknown. May run past the end of the line.

  /// The same starting place.
  friend bool operator==(Position a, Position b) { return a.line == b.line && a.column == b.column; }
};

/// One active call, or a run of identical ones.
struct StackFrame {
  std::string function;
  Position called_at;
  std::uint64_t count = 1;
  std::string file = {};  ///< Of `called_at`, if that is not the error's own file.

  friend bool operator==(const StackFrame&, const StackFrame&) = default;
};

/// A Python exception, as it passes between a script and its host.
struct ScriptException {
  std::string class_name;               ///< As a traceback shows it: "KeyError" or "json.decoder.JSONDecodeError".
  std::string message;                  ///< What `str` gives for it.
  std::vector<std::string> bases = {};  ///< The classes that it derives from, nearest first.

  friend bool operator==(const ScriptException&, const ScriptException&) = default;
};

struct Error {
  Error() = default;
  Error(ErrorKind what, std::string text, Position where = {})
      : kind(what), message(std::move(text)), position(where) {}

  /// For a host function to return: a script can catch this one. The class may be a built-in, one of the script's own,
  /// or a new one, which derives from the first of `bases` that is known, or else from `Exception`.
  static Error raise(std::string class_name, std::string message, std::vector<std::string> bases = {});
  /// For a host function to return, when its result will come later through `Vm::resume`.
  static Error pause();

  ErrorKind kind = ErrorKind::Host;
  std::string message;
  std::string file;
  Position position;
  std::vector<StackFrame> stack;    ///< Innermost call first.
  std::uint64_t omitted_calls = 0;  ///< Outer calls left off a very long `stack`.
  std::optional<ScriptException> exception;
};

/// The error as the command line shows it. Given the source text, it quotes the line at fault.
std::string to_string(const Error& error, std::string_view source = {});

/// A `T` or an `Error`. Asking for the one it does not hold throws `std::bad_variant_access`.
template <typename T>
class [[nodiscard]] Result {
 public:
  template <typename From = T>
  requires(std::is_convertible_v<From, T> && !(std::is_same_v<T, bool> && std::is_pointer_v<From>)) Result(From value)
      : state_(holding(std::move(value))) {}
  Result(Error error) : state_(std::in_place_index<1>, std::move(error)) {}

  explicit operator bool() const noexcept { return state_.index() == 0; }
  const T& operator*() const& { return std::get<0>(state_); }
  T& operator*() & { return std::get<0>(state_); }
  T operator*() && { return std::get<0>(std::move(state_)); }
  const T* operator->() const { return &std::get<0>(state_); }
  T* operator->() { return &std::get<0>(state_); }
  const Error& error() const { return std::get<1>(state_); }

 private:
  using State = std::variant<T, Error>;

  template <typename From>
  static State holding(From&& value) {
    if constexpr (std::is_integral_v<T> && std::is_floating_point_v<From>) {
      // C++ would drop the fraction, and say nothing.
      const bool fits = value >= static_cast<From>(std::numeric_limits<T>::min()) &&
                        value < static_cast<From>(std::numeric_limits<T>::max()) + 1;
      if (fits && static_cast<From>(static_cast<T>(value)) == value) return static_cast<T>(value);
      return Error(ErrorKind::Type, "expected an integer from the host, found " + std::to_string(value));
    } else if constexpr (std::is_integral_v<T> && std::is_integral_v<From> && !std::is_same_v<T, From>) {
      const auto converted = static_cast<T>(value);
      if (static_cast<From>(converted) == value && (converted > T()) == (value > From())) return converted;
      return Error(ErrorKind::Overflow, "the host's " + std::to_string(value) + " does not fit the type of its result");
    } else {
      return State(std::in_place_index<0>, std::forward<From>(value));
    }
  }

  State state_;
};

}  // namespace lockstep
