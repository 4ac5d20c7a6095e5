#include <bit>
#include <limits>

#include "bytecode/codec.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::bc {
namespace {

class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : bytes_(bytes) {}

  Module file() {
    header();
    Module module;
    module.notation = choice(Notation::Python, "notation");
    module.arithmetic.mode = choice(Arithmetic::Mode::Wrapping, "arithmetic");
    module.arithmetic.parameter = static_cast<std::int64_t>(number());
    list(module.constants, 2);
    list(module.structs, 2);
    list(module.casts, 3);
    list(module.imports, 3);
    list(module.globals, 2);
    list(module.functions, 6);
    if (choice(true, "position flag")) positions(module);
    if (at_ != bytes_.size()) refuse("there are bytes after the end of the module");
    return module;
  }

 private:
  [[noreturn]] void refuse(std::string_view why) const {
    fail(ErrorKind::Bytecode, concat("at byte ", at_, ": ", why));
  }

  void header() {
    if (!bytes_.starts_with(magic)) fail(ErrorKind::Bytecode, "this is not a Lockstep bytecode file");
    at_ = magic.size();
    // The version comes first, because a later format may place its checksum elsewhere.
    if (const std::uint64_t version = fixed(2); version != format_version) {
      fail(ErrorKind::Bytecode, concat("this file has format version ", version, ", but this Lockstep reads version ",
                                       format_version, "; upgrade Lockstep, or compile the source again"));
    }
    const std::uint64_t expected = fixed(4);
    if (expected != checksum(bytes_.substr(header_size))) {
      fail(ErrorKind::Bytecode, "the checksum is wrong: the file is damaged or cut short; compile the source again");
    }
  }

  std::uint8_t byte() {
    if (at_ == bytes_.size()) refuse("the file is cut short");
    return static_cast<std::uint8_t>(bytes_[at_++]);
  }

  template <typename T>
  T choice(T last, std::string_view what) {
    const std::uint8_t value = byte();
    if (value > static_cast<std::uint8_t>(last)) refuse(concat("unknown ", what, ' ', value));
    return static_cast<T>(value);
  }

  std::uint64_t fixed(int bytes) {
    std::uint64_t value = 0;
    for (int i = 0; i < bytes; ++i) value |= std::uint64_t{byte()} << (8 * i);
    return value;
  }

  std::uint64_t number() {
    const std::uint8_t first = byte();
    return first < 0x80 ? first : long_number(first);
  }

  std::uint64_t long_number(std::uint8_t first) {
    std::uint64_t value = first & 0x7FU;
    for (unsigned shift = 7;; shift += 7) {
      const std::uint64_t next = byte();
      if (shift == 63 && next > 1) refuse("a number has more than 64 bits");
      value |= (next & 0x7FU) << shift;
      if (next < 0x80) return value;
    }
  }

  std::int64_t signed_number() {
    const std::uint64_t folded = number();
    return static_cast<std::int64_t>(folded >> 1U ^ -(folded & 1U));
  }

  std::uint32_t small_number() {
    const std::uint64_t value = number();
    if (value > std::numeric_limits<std::uint32_t>::max()) refuse("a number has more than 32 bits");
    return static_cast<std::uint32_t>(value);
  }

  /// Checked against what is left, so that a small file cannot ask for a large allocation.
  std::size_t length(std::size_t least_bytes_each) {
    const std::size_t count = small_number();
    if (count * least_bytes_each > bytes_.size() - at_) refuse("a length runs past the end of the file");
    return count;
  }

  std::string text() {
    const std::size_t size = length(1);
    const std::string_view value = bytes_.substr(at_, size);
    at_ += size;
    return std::string(value);
  }

  template <typename T>
  void list(std::vector<T>& items, std::size_t least_bytes_each) {
    items.resize(length(least_bytes_each));
    for (T& item : items) read(item);
  }

  void read(std::uint32_t& index) { index = small_number(); }
  void read(HostType& type) { type = choice(HostType::Void, "host type"); }

  void read(Constant& constant) {
    if (choice(true, "kind of constant")) {
      constant = text();
    } else {
      constant = std::bit_cast<double>(fixed(8));
    }
  }

  void read(StructType& type) {
    type.name = text();
    type.field_count = small_number();
  }

  void read(Cast& cast) {
    cast.kind = choice(Cast::Kind::Function, "kind of cast");
    cast.struct_type = small_number();
    list(cast.parts, 1);
  }

  void read(HostSignature& signature) {
    signature.name = text();
    list(signature.parameters, 1);
    read(signature.result);
  }

  void read(Global& global) {
    global.name = text();
    if (const std::uint32_t function = small_number(); function != 0) global.function = function - 1;
  }

  void read(Function& function) {
    function.name = text();
    const auto flags = choice<std::uint8_t>(function_has_rest | function_exported, "function flags");
    function.has_rest = (flags & function_has_rest) != 0;
    function.exported = (flags & function_exported) != 0;
    function.parameter_count = small_number();
    function.capture_count = small_number();
    list(function.code, 1);
  }

  void read(Instruction& instruction) {
    instruction.opcode = static_cast<Opcode>(byte());
    const OpcodeInfo& row = info(instruction.opcode);
    if (row.mnemonic.empty()) refuse(concat("unknown opcode ", static_cast<int>(instruction.opcode)));
    if (row.operand == OperandKind::Integer) {
      instruction.operand = signed_number();
    } else if (row.operand != OperandKind::None) {
      instruction.operand = small_number();
      if (row.operand == OperandKind::Field) instruction.field = small_number();
    }
  }

  void positions(Module& module) {
    module.source_name = text();
    Position position;
    for (Function& function : module.functions) {
      function.positions.resize(function.code.size());
      for (Position& entry : function.positions) {
        position.line += static_cast<std::uint32_t>(signed_number());
        position.column += static_cast<std::uint32_t>(signed_number());
        entry = position;
      }
    }
  }

  std::string_view bytes_;
  std::size_t at_ = 0;
};

}  // namespace

Module decode(std::string_view bytes) {
  if (bytes.size() > max_file_size) {
    fail(ErrorKind::TooLarge, concat("the bytecode is larger than ", max_file_size >> 20U, " MiB"));
  }
  return Decoder(bytes).file();
}

}  // namespace lockstep::bc
