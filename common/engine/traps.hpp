// The wording of run-time errors. A TLL program can catch a trap and read its message, so both engines
// must say exactly the same. Each engine decides for itself when to trap.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "bytecode/module.hpp"
#include "lockstep/error.hpp"

namespace lockstep::trap {

/// The most elements in a vector, and the most bytes in a string.
constexpr std::uint64_t max_length = (1U << 31) - 1;

/// Such as "a list".
std::string_view a_value_of(bc::ValueKind kind);

/// `found` and the like are values as `Printer::brief` shows them.
[[nodiscard]] Error expected(std::string_view what, std::string_view found);
[[nodiscard]] Error expected_integer(bc::Notation notation, std::string_view found);
[[nodiscard]] Error expected_boolean(bc::Notation notation, std::string_view found);
[[nodiscard]] Error expected_void(bc::Notation notation, std::string_view found);
[[nodiscard]] Error expected_atom(std::string_view found);
[[nodiscard]] Error expected_vector(bc::Notation notation, std::string_view found);
[[nodiscard]] Error expected_struct(const bc::StructType& type, std::string_view found);
/// `found_parameters` is given if what it found is a function.
[[nodiscard]] Error failed_cast(const bc::Declarations& declarations, const bc::Cast& cast, std::string_view found,
                                std::optional<std::uint64_t> found_parameters, Position blame);
[[nodiscard]] Error mismatched(bc::Opcode operation, std::string_view left, std::string_view right);
[[nodiscard]] Error overflow(bc::Notation notation, bc::Opcode operation, std::int64_t left, std::int64_t right);
[[nodiscard]] Error overflow(bc::Operator op, std::int64_t left, std::int64_t right);
[[nodiscard]] Error no_fallback(bc::Opcode opcode, std::string_view first_operand);
[[nodiscard]] Error division_by_zero(std::string_view dividend);
[[nodiscard]] Error out_of_bounds(std::int64_t index, std::uint64_t length);
[[nodiscard]] Error negative_length(std::int64_t length);
/// A name such as "f\n(f a b)" carries the function's signature on its second line.
[[nodiscard]] Error arity(std::string_view function, std::uint64_t parameters, bool has_rest, std::uint64_t given);
[[nodiscard]] Error unbound(std::string_view message);
[[nodiscard]] Error thrown(std::string_view tag, std::string_view info);

// No program can catch a limit, so these throw at once.
[[noreturn]] void too_deep(std::uint64_t max_depth);
[[noreturn]] void too_long();
[[noreturn]] void heap_full(std::uint64_t max_heap);

}  // namespace lockstep::trap
