// A `.bc` file in memory: what the compiler produces and the VM consumes. Nothing here is trusted until
// the verifier has passed it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "bytecode/notation.hpp"
#include "bytecode/opcodes.hpp"
#include "bytecode/operators.hpp"
#include "bytecode/signature.hpp"
#include "lockstep/dialect.hpp"
#include "lockstep/host.hpp"
#include "support/fixnum.hpp"

namespace lockstep::bc {

/// The most entries in a table, and the most values on one call's stack.
constexpr std::uint32_t max_entries = (1U << 24) - 1;

struct Function {
  std::string name;
  std::uint32_t parameter_count = 0;  ///< A rest parameter counts as one.
  std::uint32_t capture_count = 0;
  bool has_rest = false;
  bool exported = false;  ///< A host may call it by name.
  // Packed: see code.hpp.
  std::string code;
  std::string positions;  ///< Empty if stripped.
  // From version 3.
  bool is_library = false;  ///< The user did not write it, so errors, traces and listings leave it out.
  std::shared_ptr<const Signature> signature = nullptr;
  /// What a host must give it, in the notation of docs/bytecode.md. Empty if the code checks all that matters.
  std::string parameter_types = {};
};

/// A constant that becomes a sequence of code points, where a string becomes one of bytes. It may hold surrogates.
struct Text {
  std::string utf8;
};

using Constant = std::variant<double, std::string, Text>;

/// What an instruction on objects calls for the values that it does not take.
struct Fallback {
  /// Numbers the instructions that may each have one of their own.
  static constexpr std::size_t key(Opcode opcode, std::int64_t operand) {
    if (info(opcode).operand != OperandKind::Operator) return static_cast<std::size_t>(opcode);
    // Those numbers are free, as no opcode on objects is so low.
    return static_cast<std::size_t>(operand) + (opcode == Opcode::Test ? operator_symbols.size() : 0);
  }
  static constexpr std::size_t key_count = 256;
  static constexpr std::size_t parameter_count(Opcode opcode) {
    return info(opcode).pops + (info(opcode).operand == OperandKind::Text ? 1U : 0U);
  }

  Opcode opcode{};
  std::uint8_t operand = 0;  ///< Its Operator, if it has one.
  std::uint32_t function = 0;
};

/// A file that the program imports. Positions number the lines of all its files in one series, with its own first.
struct SourceFile {
  std::string name;
  std::uint32_t first_line = 0;
};

/// What a host may do with a global. Before version 3, only those that start as functions are Fixed.
enum class GlobalRole : std::uint8_t {
  Variable,
  Needed,  ///< Only a host can give it a value.
  Fixed,   ///< The code counts on the value that the program gives it.
};

struct Global {
  std::string name;
  std::optional<std::uint32_t> function;  ///< Its first value; without one it starts unbound.
  GlobalRole role = GlobalRole::Variable;
};

struct StructType {
  std::string name;
  std::uint32_t field_count = 0;
};

/// A run-time check of gradual typing. The first-order part runs at once; `parts` run later, from a wrapper.
struct Cast {
  enum class Kind : std::uint8_t {
    Keep,
    Integer,
    Boolean,
    Void,
    Struct,
    Tuple,  ///< Any vector of one length.
    Array,  ///< Any vector.
    Function,
    // From version 2.
    MarkedTuple,  ///< As Tuple, but only what the `tuple` instruction makes.
    List,         ///< As Array, but only the other vectors.
  };

  bool has_fixed_length() const { return kind == Kind::Tuple || kind == Kind::MarkedTuple; }
  bool has_any_length() const { return kind == Kind::Array || kind == Kind::List; }

  Kind kind = Kind::Keep;
  std::uint32_t struct_type = 0;
  /// Earlier casts. With a fixed length: one for reading and one for writing each element. With any length: one such
  /// pair. Function: one for each parameter, then one for the result.
  std::vector<std::uint32_t> parts;
};

/// What both engines need to know about a program, apart from its code.
struct Declarations {
  Notation notation{};
  Arithmetic arithmetic;
  // Only a record: the code already behaves so.
  Division division = Division::Truncate;
  Scoping scoping = Scoping::Lexical;

  std::vector<Constant> constants;
  std::vector<StructType> structs;
  std::vector<Cast> casts;
  std::vector<HostSignature> imports;
  std::vector<Fallback> fallbacks;
  std::vector<SourceFile> other_files;  ///< In the order of their lines.
  std::vector<std::string> built_ins =
      {};  ///< The names that the program takes for built-ins, which no host can supply.

  /// Whether the cast has work left for a wrapper to do.
  bool wraps(const Cast& cast) const;
};

struct Module : Declarations {
  /// Whether its ARGs, input and output are any text, and not integers and lines.
  bool deals_in_text() const { return !functions.empty() && functions.front().signature != nullptr; }
  bool has_objects() const { return version >= 3 && may_have_objects; }

  /// The compiler gives the earliest that will do, so that older releases can run what they are able to.
  std::uint16_t version = format_version;
  bool may_have_objects = true;  ///< Before version 3 it means nothing.
  std::string source_name;
  std::vector<Global> globals;
  std::vector<Function> functions;  ///< The first is the program itself; its parameters are the ARGs.
};

/// The one that holds a line of that series. Null for the program's own.
const SourceFile* file_of_line(std::span<const SourceFile> other_files, std::uint32_t line);

/// The first version of the format that can hold all of it but its instructions.
std::uint16_t earliest_version_for_tables(const Module& module);

bool has_any_type(const HostSignature& signature);

/// 0, 1 and so on, for a pass that can also take just some.
std::vector<std::uint32_t> all_functions(const Module& module);

bool has_positions(const Module& module);

/// Removes the names of files, and positions.
void strip(Module& module);

}  // namespace lockstep::bc
