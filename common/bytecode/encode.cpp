#include <bit>

#include "bytecode/bytes.hpp"
#include "bytecode/codec.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::bc {
namespace {

class Encoder : ByteWriter {
 public:
  using ByteWriter::ByteWriter;

  void contents(const Module& module) {
    fixed(module.version, 2);
    fixed(0, 4);  // The checksum, once known.
    byte(module.notation);
    byte(module.arithmetic.mode);
    number(static_cast<std::uint64_t>(module.arithmetic.parameter));
    if (module.version >= 2) {
      byte(module.division);
      byte(module.scoping);
    }
    if (module.version >= 3) byte(module.may_have_objects);
    list(module.constants);
    list(module.structs);
    list(module.casts);
    list(module.imports);
    list(module.globals);
    list(module.functions);
    if (module.version >= 3) {
      list(module.fallbacks);
      for (const Global& global : module.globals) byte(global.role);
      list(module.built_ins);
    }

    byte(has_positions(module));
    if (!has_positions(module)) return;
    text(module.source_name);
    if (module.version >= 3) list(module.other_files);
    for (const Function& function : module.functions) text(function.positions);
  }

 private:
  template <typename T>
  void list(const std::vector<T>& items) {
    number(items.size());
    for (const T& item : items) write(item);
  }

  void write(std::uint32_t index) { number(index); }
  void write(const std::string& name) { text(name); }
  void write(HostType type) { byte(type); }

  void write(const Constant& constant) {
    byte(constant.index());
    if (const auto* real = std::get_if<double>(&constant)) {
      fixed(std::bit_cast<std::uint64_t>(*real), 8);
    } else if (const auto* string = std::get_if<std::string>(&constant)) {
      text(*string);
    } else {
      text(std::get<Text>(constant).utf8);
    }
  }

  void write(const Fallback& fallback) {
    byte(fallback.opcode);
    byte(fallback.operand);
    number(fallback.function);
  }

  void write(const SourceFile& file) {
    text(file.name);
    number(file.first_line);
  }

  void write(const Signature::Parameter& parameter) {
    text(parameter.name);
    byte(parameter.is_optional);
  }

  void write(const Signature& signature) {
    list(signature.named);
    number(signature.positional_only);
    number(signature.positional);
    byte(signature.takes_rest);
    byte(signature.takes_keywords);
    byte(signature.documentation.has_value());
    if (signature.documentation) text(*signature.documentation);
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
    byte((function.has_rest ? function_has_rest : 0) | (function.exported ? function_exported : 0) |
         (function.is_library ? function_is_library : 0) | (function.signature ? function_has_signature : 0) |
         (function.parameter_types.empty() ? 0 : function_has_types));
    number(function.parameter_count);
    number(function.capture_count);
    text(function.code);
    if (function.signature) write(*function.signature);
    if (!function.parameter_types.empty()) text(function.parameter_types);
  }
};

}  // namespace

std::string encode(const Module& module) {
  std::size_t estimate = 64;
  for (const Function& each : module.functions) {
    estimate += each.name.size() + each.code.size() + each.positions.size() + 12;
  }
  std::string bytes(magic);
  bytes.reserve(estimate);
  Encoder(bytes).contents(module);
  if (bytes.size() > max_file_size) {
    fail(ErrorKind::TooLarge, concat("the bytecode would be larger than ", max_file_size >> 20U, " MiB"));
  }
  seal(bytes);
  return bytes;
}

}  // namespace lockstep::bc
