#pragma once

#include <array>
#include <optional>
#include <vector>

#include "engine/environment.hpp"
#include "engine/printer.hpp"
#include "oracle/coercion.hpp"
#include "oracle/store.hpp"
#include "oracle/usage.hpp"

namespace lockstep::oracle {

/// What the primitives mean. A trap is thrown as a Failure.
class Primitives final : public Printer {
 public:
  Primitives(const bc::Declarations& declarations, const Environment& environment, Store& store, Meter& meter)
      : declarations_(declarations), environment_(environment), store_(store), meter_(meter) {}

  static Handle handle(const Datum& datum) { return reinterpret_cast<Handle>(&datum); }
  std::string describe(const Datum& datum) const { return brief(handle(datum)); }

  inline Datum apply(const ast::Operation& operation, const Datum& first);
  inline Datum apply(const ast::Operation& operation, const Datum& first, const Datum& second);
  inline Datum apply(const ast::Operation& operation, const Datum& first, const Datum& second, const Datum& third);
  /// Any primitive at all. Those three are short cuts: see everyday.hpp.
  Datum apply_other(const ast::Operation& operation, std::span<const Datum> operands);
  /// An integer from outside the program, under `--arith`.
  Datum input(std::int64_t value) const;
  Datum make_vector(std::span<const Datum> items);

  Datum coerce(const Datum& value, Coercion coercion);
  /// The casts around a value, outermost first.
  std::vector<Coercion> layers_of(const Datum& value);
  Coercion part_of(Coercion layer, std::size_t part) const;
  const ast::Function& function(const Datum& value) const;

  Usage usage() const;

  /// The operands of the `throw` that is on its way to a handler. Otherwise the first is unbound.
  std::array<Datum, 2> thrown{Datum(Datum::Kind::Unbound), Datum()};

 private:
  using Primitive = ast::Primitive;

  // The folder primitives/ has a file for each domain. First, integers.
  inline Datum on_integers(Primitive primitive, const Datum& first, const Datum& second) const;
  inline std::int64_t integer(const Datum& value) const;
  inline Datum fit(Primitive primitive, Int128 exact, std::int64_t left, std::int64_t right) const;
  inline Datum calculate(Primitive operation, Primitive written, std::int64_t left, std::int64_t right) const;
  std::int64_t bring_into_range(Primitive primitive, Int128 exact, std::int64_t left, std::int64_t right) const;
  [[noreturn]] void not_integer(const Datum& value) const;
  [[noreturn]] static void not_divisible(std::int64_t dividend);

  // values.cpp
  Datum on_values(const ast::Operation& operation, std::span<const Datum> operands);
  Datum bound(const ast::Operation& check, const Datum& value) const {
    if (value.is(Datum::Kind::Unbound)) not_bound(check.index);
    return value;
  }
  bool are_alike(const Datum& left, const Datum& right);
  [[noreturn]] void not_bound(std::uint32_t message) const;

  // casts.cpp
  bool has_shape(const Datum& value, const bc::Cast& cast) const;
  Datum wrap(const Datum& value, Coercion coercion);
  Datum cast_outwards(const Datum& wrapper, std::size_t place, Datum element);
  Datum cast_inwards(const Datum& wrapper, std::size_t place, Datum element);

  // vectors.hpp and vectors.cpp
  Datum on_vectors(Primitive primitive, std::span<const Datum> operands);
  inline std::span<Datum> elements(const Datum& value) const;
  inline std::size_t element_index(Primitive access, const Datum& vector, const Datum& index) const;
  inline Datum read_element(Primitive access, const Datum& vector, const Datum& index);
  inline Datum write_element(Primitive access, const Datum& vector, const Datum& index, const Datum& element);
  Datum fill_vector(std::int64_t length, const Datum& value);
  Datum make_tuple(std::span<const Datum> items);
  [[noreturn]] void not_vector(const Datum& value) const;
  [[noreturn]] static void not_within(std::int64_t index, std::size_t length);

  // structs.cpp
  Datum on_structs(const ast::Operation& operation, std::span<const Datum> operands);
  std::span<Datum> fields(const Datum& value, std::uint32_t type) const;

  // io.cpp
  Datum input_output(const ast::Operation& operation, std::span<const Datum> operands);
  void print(std::span<const Datum> values);
  void print_atoms(std::span<const Datum> values);
  Datum call_host(const HostSignature& signature, std::span<const Datum> operands);

  // mixed.cpp
  Datum on_mixed(Primitive primitive, std::span<const Datum> operands);
  static bool is_truthy(const Datum& value);
  Datum mixed_arithmetic(Primitive primitive, const Datum& left, const Datum& right);
  Datum mixed_sign(Primitive primitive, const Datum& operand) const;
  Datum mixed_length(const Datum& operand);
  Datum concatenate(const Datum& first, std::int64_t times, const Datum* second);
  bool mixed_equal(const Datum& left, const Datum& right);
  bool mixed_ordered(Primitive primitive, const Datum* left, const Datum* right);

  bc::Notation notation() const override { return declarations_.notation; }
  Shape shape_of(Handle value) const override;
  Handle element_of(const Shape& vector, std::size_t index) const override;

  const bc::Declarations& declarations_;
  const Environment& environment_;
  Store& store_;
  Meter& meter_;
  mutable std::uint64_t magnitudes_ = 0;  ///< Of every integer made, joined by `|`.
  mutable bool is_unportable_ = false;
};

}  // namespace lockstep::oracle
