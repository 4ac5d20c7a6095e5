#include <bit>

#include "bytecode/bytes.hpp"
#include "bytecode/codec.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::bc {
namespace {

class Decoder : ByteReader {
 public:
  using ByteReader::ByteReader;

  Module contents(std::uint16_t version) {
    Module module;
    module.version = version_ = version;
    module.notation = choice(last_notation(version), "notation");
    module.arithmetic.mode = choice(Arithmetic::Mode::Wrapping, "arithmetic");
    module.arithmetic.parameter = static_cast<std::int64_t>(number());
    if (version >= 2) {
      module.division = choice(Division::Floor, "division");
      module.scoping = choice(Scoping::Dynamic, "scope");
    }
    if (version >= 3) module.may_have_objects = choice(true, "objects flag");
    list(module.constants, 2);
    list(module.structs, 2);
    list(module.casts, 3);
    list(module.imports, 3);
    list(module.globals, 2);
    list(module.functions, 5);
    if (version >= 3) {
      list(module.fallbacks, 3);
      for (Global& global : module.globals) global.role = choice(GlobalRole::Fixed, "role of a global");
      list(module.built_ins, 1);
    }
    if (choice(true, "position flag")) {
      module.source_name = text();
      if (version >= 3) list(module.other_files, 2);
      for (Function& function : module.functions) function.positions = text();
    }
    if (!at_end()) refuse("there are bytes after the end of the module");
    return module;
  }

 private:
  template <typename T>
  void list(std::vector<T>& items, std::size_t least_bytes_each) {
    items.resize(length(least_bytes_each));
    for (T& item : items) read(item);
  }

  void read(std::uint32_t& index) { index = small_number(); }
  void read(std::string& name) { name = text(); }
  void read(HostType& type) { type = choice(version_ >= 3 ? HostType::Any : HostType::Void, "host type"); }

  void read(Constant& constant) {
    switch (choice<std::uint8_t>(version_ >= 3 ? 2 : 1, "kind of constant")) {
      case 0: constant = std::bit_cast<double>(fixed(8)); break;
      case 1: constant = std::string(text()); break;
      default: constant = Text{std::string(text())};
    }
  }

  void read(Fallback& fallback) {
    fallback.opcode = static_cast<Opcode>(byte());
    fallback.operand = byte();
    fallback.function = small_number();
  }

  void read(SourceFile& file) {
    file.name = text();
    file.first_line = small_number();
  }

  void read(Signature::Parameter& parameter) {
    parameter.name = text();
    parameter.is_optional = choice(true, "parameter flag");
  }

  Signature signature() {
    Signature result;
    list(result.named, 2);
    result.positional_only = small_number();
    result.positional = small_number();
    result.takes_rest = choice(true, "rest flag");
    result.takes_keywords = choice(true, "keywords flag");
    if (choice(true, "documentation flag")) result.documentation = std::string(text());
    return result;
  }

  void read(StructType& type) {
    type.name = text();
    type.field_count = small_number();
  }

  void read(Cast& cast) {
    cast.kind = choice(version_ >= 2 ? Cast::Kind::List : Cast::Kind::Function, "kind of cast");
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
    const int later_flags = version_ >= 3 ? function_is_library | function_has_signature | function_has_types : 0;
    const auto flags =
        choice(static_cast<std::uint8_t>(function_has_rest | function_exported | later_flags), "function flags");
    function.is_library = (flags & function_is_library) != 0;
    function.has_rest = (flags & function_has_rest) != 0;
    function.exported = (flags & function_exported) != 0;
    function.parameter_count = small_number();
    function.capture_count = small_number();
    function.code = text();
    if ((flags & function_has_signature) != 0) function.signature = std::make_shared<Signature>(signature());
    if ((flags & function_has_types) != 0) function.parameter_types = text();
  }

  std::uint16_t version_ = 0;
};

/// Gives the version.
std::uint16_t check_header(std::string_view bytes) {
  if (!bytes.starts_with(magic)) fail(ErrorKind::Bytecode, "this is not a Lockstep bytecode file");
  ByteReader header(bytes.substr(magic.size()));
  // The version comes first, because a later format may place its checksum elsewhere.
  const auto version = static_cast<std::uint16_t>(header.fixed(2));
  if (version < 1 || version > format_version) {
    fail(ErrorKind::Bytecode,
         concat("this file has format version ", version, ", but this Lockstep reads versions 1 to ", format_version,
                "; upgrade Lockstep, or compile the source again"));
  }
  const std::uint64_t expected = header.fixed(4);
  if (expected != checksum(bytes.substr(header_size))) {
    fail(ErrorKind::Bytecode, "the checksum is wrong: the file is damaged or cut short; compile the source again");
  }
  return version;
}

}  // namespace

Module decode(std::string_view bytes) {
  if (bytes.size() > max_file_size) {
    fail(ErrorKind::TooLarge, concat("the bytecode is larger than ", max_file_size >> 20U, " MiB"));
  }
  const std::uint16_t version = check_header(bytes);
  return Decoder(bytes.substr(header_size)).contents(version);
}

}  // namespace lockstep::bc
