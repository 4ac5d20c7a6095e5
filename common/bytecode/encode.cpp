#include <bit>

#include "bytecode/codec.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::bc {
namespace {

class Encoder {
 public:
  std::string file(const Module& module) {
    out_ = magic;
    fixed(format_version, 2);
    fixed(0, 4);  // The checksum, once known.
    byte(module.notation);
    byte(module.arithmetic.mode);
    number(static_cast<std::uint64_t>(module.arithmetic.parameter));
    list(module.constants);
    list(module.structs);
    list(module.casts);
    list(module.imports);
    list(module.globals);
    list(module.functions);
    positions(module);
    seal(out_);
    return std::move(out_);
  }

 private:
  void byte(auto value) { out_ += static_cast<char>(value); }

  void fixed(std::uint64_t value, int bytes) {
    for (int i = 0; i < bytes; ++i) byte(value >> (8 * i));
  }

  void number(std::uint64_t value) {
    for (; value >= 0x80; value >>= 7U) byte(value | 0x80U);
    byte(value);
  }

  void signed_number(std::int64_t value) {
    number(static_cast<std::uint64_t>(value) << 1U ^ static_cast<std::uint64_t>(value >> 63));
  }

  void text(std::string_view value) {
    number(value.size());
    out_ += value;
  }

  template <typename T>
  void list(const std::vector<T>& items) {
    number(items.size());
    for (const T& item : items) write(item);
  }

  void write(std::uint32_t index) { number(index); }
  void write(HostType type) { byte(type); }

  void write(const Constant& constant) {
    byte(constant.index());
    if (const auto* real = std::get_if<double>(&constant)) {
      fixed(std::bit_cast<std::uint64_t>(*real), 8);
    } else {
      text(std::get<std::string>(constant));
    }
  }

  void write(const StructType& type) {
    text(type.name);
    number(type.field_count);
  }

  void write(const Cast& cast) {
    byte(cast.kind);
    number(cast.struct_type);
    list(cast.parts);
  }

  void write(const HostSignature& signature) {
    text(signature.name);
    list(signature.parameters);
    write(signature.result);
  }

  void write(const Global& global) {
    text(global.name);
    number(global.function ? std::uint64_t{*global.function} + 1 : 0);
  }

  void write(const Function& function) {
    text(function.name);
    byte((function.has_rest ? function_has_rest : 0) | (function.exported ? function_exported : 0));
    number(function.parameter_count);
    number(function.capture_count);
    list(function.code);
  }

  void write(const Instruction& instruction) {
    byte(instruction.opcode);
    const OperandKind kind = info(instruction.opcode).operand;
    if (kind == OperandKind::Integer) {
      signed_number(instruction.operand);
    } else if (kind != OperandKind::None) {
      number(instruction.index());
      if (kind == OperandKind::Field) number(instruction.field);
    }
  }

  void positions(const Module& module) {
    const bool present = !module.functions.empty() && !module.functions[0].positions.empty();
    byte(present);
    if (!present) return;
    text(module.source_name);
    Position previous;
    for (const Function& function : module.functions) {
      for (std::size_t at = 0; at < function.code.size(); ++at) {
        const Position position = function.position(at);
        signed_number(std::int64_t{position.line} - previous.line);
        signed_number(std::int64_t{position.column} - previous.column);
        previous = position;
      }
    }
  }

  std::string out_;
};

}  // namespace

std::string encode(const Module& module) {
  std::string bytes = Encoder().file(module);
  if (bytes.size() > max_file_size) {
    fail(ErrorKind::TooLarge, concat("the bytecode would be larger than ", max_file_size >> 20U, " MiB"));
  }
  return bytes;
}

}  // namespace lockstep::bc
