#include "bytecode/disassemble.hpp"

#include <algorithm>

#include "engine/python_text.hpp"
#include "support/text.hpp"

namespace lockstep::bc {
namespace {

/// What an index refers to, or nothing if the number says it all.
std::string referent(const Module& module, const Instruction& instruction) {
  const std::size_t index = instruction.index();
  const OperandKind kind = info(instruction.opcode).operand;
  if (index >= table_size(module, {}, kind)) return "";
  switch (kind) {
    case OperandKind::Text:
    case OperandKind::Constant: {
      const Constant& constant = module.constants[index];
      if (const auto* real = std::get_if<double>(&constant)) return python_double(*real);
      const auto* text = std::get_if<Text>(&constant);
      return python_string(text != nullptr ? text->utf8 : std::get<std::string>(constant));
    }
    case OperandKind::Operator: return std::string(symbol_of(instruction.as_operator()));
    case OperandKind::Routine: return std::string(routine_table[index].name);
    case OperandKind::Global: return module.globals[index].name;
    case OperandKind::Function: return module.functions[index].name;
    case OperandKind::Field:
    case OperandKind::Struct: return module.structs[index].name;
    case OperandKind::Import: return module.imports[index].name;
    case OperandKind::Cast: {
      constexpr std::array kinds{"keep",  "integer", "Boolean",  "void",         "structure",
                                 "tuple", "array",   "function", "marked tuple", "list"};
      return kinds[static_cast<std::size_t>(module.casts[index].kind)];
    }
    default: return "";
  }
}

std::string shortened(std::string_view text) {
  constexpr std::size_t longest = 100;
  return concat(printable(text.substr(0, longest)), text.size() > longest ? "..." : "");
}

}  // namespace

std::string describe_instruction(const Module& module, const Instruction& instruction, std::size_t at) {
  const OpcodeInfo& row = info(instruction.opcode);
  if (row.operand == OperandKind::None) return std::string(row.mnemonic);
  if (const auto target = jump_target(instruction, at))
    return concat(row.mnemonic, " -> ", static_cast<std::int64_t>(*target));
  std::string text = concat(row.mnemonic, ' ', instruction.operand);
  if (row.operand == OperandKind::Field) text += concat(' ', instruction.field);
  const std::string name = referent(module, instruction);
  return name.empty() ? text : concat(text, " (", shortened(name), ')');
}

std::string describe_function(std::size_t index, const Function& function) {
  return concat("function ", index, ' ', shortened(function.name), ": ", counted(function.parameter_count, "parameter"),
                function.has_rest ? ", the last a rest" : "",
                function.capture_count > 0 ? ", " + counted(function.capture_count, "capture") : "",
                function.is_library ? ", in the library" : "");
}

std::string describe_line(std::span<const SourceFile> other_files, std::uint32_t line) {
  const SourceFile* file = file_of_line(other_files, line);
  return file != nullptr ? concat(line - file->first_line + 1, " of ", printable(file->name)) : concat(line);
}

std::string source_comment(std::span<const std::string_view> lines, std::span<const SourceFile> other_files,
                           std::uint32_t line) {
  std::string comment = "  ; line " + describe_line(other_files, line);
  if (line > lines.size()) return comment;
  std::string_view text = lines[line - 1];
  text.remove_prefix(std::min(text.substr(0, 200).find_first_not_of(" \t"), text.size()));
  return concat(comment, ": ", shortened(text));
}

void Listing::begin_function(std::size_t index, const Function& function) {
  text_ += concat(text_.empty() ? "" : "\n", describe_function(index, function), '\n');
  last_line_ = 0;
  is_in_library_ = function.is_library;
}

void Listing::add(std::size_t at, Position position, std::string_view instruction) {
  if (position.line != 0 && position.line != last_line_ && !is_in_library_) {
    last_line_ = position.line;
    add_note(source_comment(lines_, other_files_, position.line));
  }
  const std::string number = std::to_string(at);
  text_ += concat(std::string(6 - std::min<std::size_t>(number.size(), 6), ' '), number, "  ", instruction, '\n');
}

void Lister::add_function(const Module& module, std::size_t index) {
  begin_function(index, module.functions[index]);
  Code code;
  code.unpack(module.functions[index]);
  for (std::size_t at = 0; at < code.instructions.size(); ++at) {
    add(at, code.position(at), describe_instruction(module, code.instructions[at], at));
  }
}

std::string disassemble(const Module& module, std::string_view source, Shown shown) {
  const std::vector<std::string_view> lines = split_lines(source);
  Listing listing(lines, module.other_files);
  for (std::size_t index = 0; index < module.functions.size(); ++index) {
    if (is_shown(module.functions[index], shown)) listing.add_function(module, index);
  }
  return listing.text();
}

}  // namespace lockstep::bc
