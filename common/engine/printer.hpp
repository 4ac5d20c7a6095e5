// Turns either engine's values into text, without recursion and within the limits.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "bytecode/module.hpp"
#include "engine/meter.hpp"
#include "engine/unicode_text.hpp"
#include "lockstep/host.hpp"

namespace lockstep {

/// What the printer needs to know of one value.
struct Shape {
  enum class Kind : std::uint8_t {
    Void,
    Integer,
    Boolean,
    Double,
    String,
    Vector,
    Function,
    Opaque,
    Text,
    Table,
    Class,
    Instance
  };

  Kind kind = Kind::Void;
  std::int64_t integer = 0;  ///< An integer, a Boolean, a vector's length, or a table's keys and values.
  double real = 0;
  std::string_view text = {};      ///< A string, or the name of an opaque value's type.
  const void* identity = nullptr;  ///< A vector's address, for noticing cycles.
  bool is_tuple = false;
  bool has_values = false;   ///< It is a table whose elements are keys and values in turn.
  TextView characters = {};  ///< A text, or the name of a class or of an instance's class.
};

/// `Handle` is an engine's value. The engine supplies `shape_of` and `element_of`.
class Printer {
 public:
  using Handle = std::uint64_t;

  Printer() = default;
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  virtual ~Printer() = default;

  /// The values as `print` shows them, with spaces between. Costs fuel, and fails if the text is huge.
  std::string line(std::span<const Handle> values, Meter& meter, const Limits& limits) const;

  /// For messages and traces: strings are quoted, and long values are cut short.
  std::string brief(Handle value) const;

  /// The value as a host receives it.
  Value to_value(Handle value, Meter& meter, const Limits& limits) const;

 private:
  virtual bc::Notation notation() const = 0;
  virtual Shape shape_of(Handle value) const = 0;
  /// Of a vector or a table. Only the first few of a table are asked for.
  virtual Handle element_of(const Shape& vector, std::size_t index) const = 0;

  /// Appends until done, or until `out` is longer than `longest`.
  void write(std::string& out, Handle value, std::size_t longest, Meter* meter) const;
};

/// A result as `print` would show it.
std::string value_text(const Value& value, bc::Notation notation);

/// What `run` prints for a program's result, newline included. Only TLL shows a void.
std::string result_line(const Value& value, bc::Notation notation);

}  // namespace lockstep
