// The rules about a module's tables.
#include "support/text.hpp"
#include "verify/violation.hpp"

namespace lockstep::vm {
namespace {

using Table = TableEntry::Table;

class TableVerifier {
 public:
  explicit TableVerifier(const bc::Module& module) : module_(module) {}

  void run(const VerifiedCounts& done, std::span<const std::uint32_t> functions) {
    if (!module_.arithmetic.is_valid())
      refuse(Rule::Arithmetic, concat("its arithmetic has the parameter ", module_.arithmetic.parameter));
    check_size(module_.structs.size(), "structure");
    check_size(module_.casts.size(), "cast");
    check_size(module_.functions.size(), "function");
    if (module_.functions.empty()) refuse(Rule::Program, "it has no code at all");

    check_each(Table::Constants, module_.constants, done.constants);
    check_each(Table::Structs, module_.structs, done.structs);
    check_each(Table::Casts, module_.casts, done.casts);
    check_each(Table::Globals, module_.globals, done.globals);
    for (const std::uint32_t index : functions) {
      entry_ = {Table::Functions, index};
      check(module_.functions[index]);
    }
    check_each(Table::Fallbacks, module_.fallbacks, 0);
    check_each(Table::Files, module_.other_files, 1);
  }

 private:
  [[noreturn]] void refuse(Rule rule, const std::string& figures) const {
    throw Violation(rule, module_, entry_, figures);
  }

  template <typename Entry>
  void check_each(Table table, const std::vector<Entry>& entries, std::size_t first) {
    for (entry_ = {table, first}; entry_.index < entries.size(); ++entry_.index) check(entries[entry_.index]);
  }

  void check_size(std::size_t size, std::string_view noun) const {
    if (size > bc::max_entries) refuse(Rule::Sizes, "it has " + counted(size, noun));
  }

  const bc::Function& function_named(std::uint32_t index, Rule rule) const {
    if (index >= module_.functions.size()) refuse(rule, no_such_entry("function", index, module_.functions.size()));
    return module_.functions[index];
  }

  void check(const bc::Constant& constant) const {
    const auto* text = std::get_if<std::string>(&constant);
    if (text == nullptr || is_utf8(*text)) return;
    std::string_view rest = *text;
    while (first_character(rest).value != CodePoint::invalid) rest.remove_prefix(first_character(rest).bytes);
    refuse(Rule::Utf8, concat("its byte ", text->size() - rest.size(), " is 0x",
                              hexadecimal(static_cast<unsigned char>(rest[0]), 2), ", which starts no character"));
  }

  void check(const bc::StructType& type) const { check_size(type.field_count, "field"); }

  void check(const bc::Cast& cast) const {
    using Kind = bc::Cast::Kind;
    for (const std::uint32_t part : cast.parts) {
      if (part >= entry_.index) refuse(Rule::EarlierCasts, concat("it has cast ", part, " as a part"));
    }
    if (cast.kind == Kind::Struct && cast.struct_type >= module_.structs.size())
      refuse(Rule::CastStructure, no_such_entry("structure", cast.struct_type, module_.structs.size()));
    if (cast.kind != Kind::Struct && cast.struct_type != 0)
      refuse(Rule::CastStructure, concat("it is of another kind, but names structure ", cast.struct_type));

    const std::size_t parts = cast.parts.size();
    const auto require = [&](bool holds, std::string_view needed) {
      if (!holds) refuse(Rule::CastParts, concat("it has ", counted(parts, "part"), ", but needs ", needed));
    };
    if (cast.has_fixed_length()) return require(parts % 2 == 0, "two for each element");
    if (cast.has_any_length()) return require(parts == 2, "one for reading and one for writing");
    if (cast.kind == Kind::Function) return require(parts >= 1, "one for each parameter and one for the result");
    require(parts == 0, "none");
  }

  void check(const bc::Global& global) const {
    if (!global.function) return;
    const bc::Function& function = function_named(*global.function, Rule::FirstValue);
    if (function.capture_count == 0) return;
    refuse(Rule::FirstValue, concat("it starts as ", function_title(module_, *global.function), ", which has ",
                                    captures_or_rest(function)));
  }

  void check(const bc::Function& function) const {
    check_size(function.parameter_count, "parameter");
    check_size(function.capture_count, "capture");
    if (entry_.index == 0 && (function.capture_count > 0 || function.has_rest))
      refuse(Rule::Program, "it has " + captures_or_rest(function));
    if (function.has_rest && function.parameter_count == 0)
      refuse(Rule::RestParameter, "it has the rest flag, but no parameters");
    if (function.exported && function.capture_count > 0)
      refuse(Rule::Export, "it is exported, but has " + captures_or_rest(function));
    if (function.signature) check(function, *function.signature);
  }

  void check(const bc::Function& function, const bc::Signature& signature) const {
    if (function.has_rest) refuse(Rule::Signature, "it has both a signature and the rest flag");
    if (signature.parameter_count() != function.parameter_count) {
      refuse(Rule::Signature, concat("it has ", counted(function.parameter_count, "parameter"),
                                     ", but its signature describes ", signature.parameter_count()));
    }
    if (signature.positional_only > signature.positional || signature.positional > signature.named.size()) {
      refuse(Rule::Signature,
             concat("its signature names ", counted(signature.named.size(), "parameter"), ", but takes ",
                    signature.positional, " by position, and ", signature.positional_only, " only by position"));
    }
  }

  void check(const bc::Fallback& fallback) const {
    const bc::OpcodeInfo& row = info(fallback.opcode);
    if (row.mnemonic.empty() || !has_fallback(fallback.opcode)) {
      refuse(Rule::FallbackOpcode, row.mnemonic.empty()
                                       ? concat("it is for the unknown opcode ", static_cast<unsigned>(fallback.opcode))
                                       : concat("it is for ", row.mnemonic, ", which takes none"));
    }
    const auto op = static_cast<bc::Operator>(fallback.operand);
    if (row.operand != bc::OperandKind::Operator) {
      if (fallback.operand != 0)
        refuse(Rule::FallbackOpcode, concat("it has an operator, but ", row.mnemonic, " has none"));
    } else if (fallback.operand >= bc::operator_symbols.size()) {
      refuse(Rule::FallbackOpcode, no_such_entry("operator", fallback.operand, bc::operator_symbols.size()));
    } else if (!takes_operator(fallback.opcode, op)) {
      refuse(Rule::OperatorSort, wrong_operator(fallback.opcode, op));
    }

    const bc::Function& function = function_named(fallback.function, Rule::FallbackFunction);
    const std::size_t operands = bc::Fallback::parameter_count(fallback.opcode);
    const bool is_plain = function.capture_count == 0 && !function.has_rest;
    if (is_plain && function.parameter_count == operands) return;
    refuse(Rule::FallbackFunction, concat(function_title(module_, fallback.function), " has ",
                                          !is_plain ? captures_or_rest(function)
                                                    : concat(counted(function.parameter_count, "parameter"), ", but ",
                                                             row.mnemonic, " gives it ", operands)));
  }

  void check(const bc::SourceFile& file) const {
    const std::uint32_t before = module_.other_files[entry_.index - 1].first_line;
    if (file.first_line < before)
      refuse(Rule::FileOrder, concat("it starts at line ", file.first_line, ", and the one before at line ", before));
  }

  const bc::Module& module_;
  TableEntry entry_;  ///< The one being checked.
};

}  // namespace

void verify_tables(const bc::Module& module, const VerifiedCounts& done, std::span<const std::uint32_t> functions) {
  TableVerifier(module).run(done, functions);
}

}  // namespace lockstep::vm
