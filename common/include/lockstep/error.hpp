// Errors as values. No Lockstep function reports a bad program by throwing or aborting.
#pragma once

#include <cstdint>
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

struct Error {
  Error() = default;
  Error(ErrorKind what, std::string text, Position where = {})
      : kind(what), message(std::move(text)), position(where) {}

  ErrorKind kind = ErrorKind::Host;
  std::string message;
  std::string file;
  Position position;
  std::vector<StackFrame> stack;    ///< Innermost call first.
  std::uint64_t omitted_calls = 0;  ///< Outer calls left off a very long `stack`.
};

/// The error as the command line shows it. Given the source text, it quotes the line at fault.
std::string to_string(const Error& error, std::string_view source = {});

/// A `T` or an `Error`. Asking for the one it does not hold throws `std::bad_variant_access`.
template <typename T>
class [[nodiscard]] Result {
 public:
  template <typename From = T>
  requires std::is_convertible_v<From, T> Result(From value) : state_(std::in_place_index<0>, std::move(value)) {}
  Result(Error error) : state_(std::in_place_index<1>, std::move(error)) {}

  explicit operator bool() const noexcept { return state_.index() == 0; }
  const T& operator*() const& { return std::get<0>(state_); }
  T& operator*() & { return std::get<0>(state_); }
  T operator*() && { return std::get<0>(std::move(state_)); }
  const T* operator->() const { return &std::get<0>(state_); }
  T* operator->() { return &std::get<0>(state_); }
  const Error& error() const { return std::get<1>(state_); }

 private:
  std::variant<T, Error> state_;
};

}  // namespace lockstep
