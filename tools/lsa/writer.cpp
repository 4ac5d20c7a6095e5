#include "lsa/writer.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "bytecode/disassemble.hpp"
#include "lsa/spelling.hpp"
#include "system/settings.hpp"

namespace lockstep::lsa {
namespace {

using bc::OperandKind;

/// A longer name or constant is written only once, so that the text stays in proportion to the module.
constexpr std::size_t longest_repeated = 200;

/// Names that several entries have get their numbers as tags.
std::vector<std::string> tagged(std::vector<std::string> names) {
  std::map<std::string, std::size_t> counts;
  for (const std::string& name : names) ++counts[name];
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (counts[names[index]] > 1) names[index] += concat('#', index);
  }
  return names;
}

template <typename Entry>
std::vector<std::string> names_of(const std::vector<Entry>& entries) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const Entry& entry : entries) names.push_back(write_name(entry.name));
  return tagged(std::move(names));
}

std::string reference(std::span<const std::string> names, std::size_t index) {
  return index < names.size() && names[index].size() <= longest_repeated ? names[index] : concat('#', index);
}

bool names_constant(const bc::Instruction& instruction) {
  const OperandKind kind = info(instruction.opcode).operand;
  return kind == OperandKind::Constant || kind == OperandKind::Text;
}

class Writer {
 public:
  Writer(const bc::Module& module, std::string_view source)
      : module_(module),
        lines_(split_lines(source)),
        functions_(names_of(module.functions)),
        globals_(names_of(module.globals)),
        structs_(names_of(module.structs)),
        imports_(names_of(module.imports)) {
    // Whatever they are called, the first function must be taken for the program, and no other.
    if (functions_[0] != program_name) functions_[0] = write_name(module.functions[0].name) + std::string(program_tag);
    for (std::size_t index = 1; index < functions_.size(); ++index) {
      if (functions_[index] == program_name) functions_[index] += concat('#', index);
    }
    for (const bc::Cast& cast : module.casts) casts_.emplace_back(word_for(cast_kinds, cast.kind));
    casts_ = tagged(std::move(casts_));
  }

  std::string run() {
    write_header();
    write_constants();
    write_tables();
    for (std::size_t index = 0; index < module_.functions.size(); ++index) write_function(index);
    return std::move(text_);
  }

 private:
  void line(const auto&... pieces) { text_ += concat(pieces..., '\n'); }

  void write_header() {
    line(".version ", module_.version);
    if (module_.notation != bc::Notation{}) line(".notation ", word_for(notation_names, module_.notation));
    if (!module_.arithmetic.is_checked()) line(".arith ", module_.arithmetic.text());
    if (module_.division != Division::Truncate) line(".division ", word_for(division_names, module_.division));
    if (module_.scoping != Scoping::Lexical) line(".scope ", word_for(scope_names, module_.scoping));
    if (module_.version >= 3) line(".objects ", word_for(no_or_yes, module_.may_have_objects));
    if (!has_positions(module_)) return line(".stripped");
    line(".source ", write_string(module_.source_name));
    for (const bc::SourceFile& file : module_.other_files)
      line(".file ", write_string(file.name), ' ', file.first_line);
  }

  /// The assembler adds a constant to the table where it is first used. Only if that would give another table is
  /// the table written out.
  void write_constants() {
    std::set<std::string> seen;
    for (const bc::Constant& constant : module_.constants)
      is_in_place_.push_back(seen.insert(write_constant(constant)).second);

    std::size_t next = 0;
    bool is_in_order = true;
    for (const bc::Function& function : module_.functions) {
      code_.unpack(function);
      for (const bc::Instruction& instruction : code_.instructions) {
        if (!names_constant(instruction) || instruction.index() < next) continue;
        is_in_order = is_in_order && instruction.index() == next++ && can_be_in_place(instruction);
      }
    }
    if (is_in_order && next == module_.constants.size()) return;
    for (const bc::Constant& constant : module_.constants) line(".constant ", write_constant(constant));
  }

  bool can_be_in_place(const bc::Instruction& instruction) const {
    const std::size_t index = instruction.index();
    return index < is_in_place_.size() && is_in_place_[index] &&
           (info(instruction.opcode).operand != OperandKind::Text ||
            std::holds_alternative<bc::Text>(module_.constants[index]));
  }

  void write_tables() {
    for (std::size_t at = 0; at < structs_.size(); ++at)
      line(".struct ", structs_[at], ' ', module_.structs[at].field_count);
    for (std::size_t at = 0; at < casts_.size(); ++at) {
      const bc::Cast& cast = module_.casts[at];
      std::string parts = cast.kind == bc::Cast::Kind::Struct ? ' ' + reference(structs_, cast.struct_type) : "";
      for (const std::uint32_t part : cast.parts) parts += ' ' + reference(casts_, part);
      line(".cast ", casts_[at], parts);
    }
    for (std::size_t at = 0; at < imports_.size(); ++at) {
      std::string parameters;
      for (const HostType type : module_.imports[at].parameters) parameters += concat(' ', word_for(host_types, type));
      line(".import ", imports_[at], parameters, " -> ", word_for(host_types, module_.imports[at].result));
    }
    for (std::size_t at = 0; at < globals_.size(); ++at) {
      const bc::Global& global = module_.globals[at];
      const bool has_role = module_.version >= 3 && global.role != bc::GlobalRole::Variable;
      line(".global ", globals_[at], global.function ? " = " + reference(functions_, *global.function) : "",
           has_role ? concat(' ', word_for(global_roles, global.role)) : "");
    }
    if (module_.version < 3) return;
    for (const auto& [opcode, operand, function] : module_.fallbacks) {
      line(".fallback ", info(opcode).mnemonic, ' ',
           info(opcode).operand == OperandKind::Operator ? write_operator(operand, opcode) + ' ' : "",
           reference(functions_, function));
    }
    for (const std::string& name : module_.built_ins) line(".builtin ", write_name(name));
  }

  void write_function(std::size_t index) {
    const bc::Function& function = module_.functions[index];
    line("\n.function ", functions_[index], function.parameter_count > 0 ? concat(' ', function.parameter_count) : "");
    if (function.capture_count > 0) line(".captures ", function.capture_count);
    if (function.has_rest) line(".rest");
    if (function.exported) line(".export");
    if (function.is_library) line(".library");
    if (function.signature) line(".signature", write_signature(*function.signature));
    if (function.signature && function.signature->documentation)
      line(".doc ", write_string(*function.signature->documentation));
    if (!function.parameter_types.empty()) line(".types ", write_string(function.parameter_types));
    code_.unpack(function);
    write_code(!function.is_library);
  }

  std::optional<std::size_t> target_of(std::size_t at) const {
    const std::optional<std::size_t> target = jump_target(code_.instructions[at], at);
    return target && *target < code_.instructions.size() ? target : std::nullopt;
  }

  void write_code(bool quotes_source) {
    constexpr std::size_t position_column = 36;
    std::set<std::size_t> targets;
    for (std::size_t at = 0; at < code_.instructions.size(); ++at) {
      if (const std::optional<std::size_t> target = target_of(at)) targets.insert(*target);
    }
    std::string last_position;
    std::uint32_t last_line = 0;
    for (std::size_t at = 0; at < code_.instructions.size(); ++at) {
      if (targets.contains(at)) line('L', at, ':');
      const Position position = code_.position(at);
      if (quotes_source && position.line != 0 && position.line <= lines_.size() &&
          std::exchange(last_line, position.line) != position.line) {
        line(bc::source_comment(lines_, module_.other_files, position.line));
      }
      std::string text = concat("  ", info(code_.instructions[at].opcode).mnemonic, operand_of(at));
      if (!code_.positions.empty() && std::exchange(last_position, write_position(position)) != last_position) {
        text.resize(std::max(text.size() + 1, position_column), ' ');
        text += last_position;
      }
      line(text);
    }
  }

  /// With a space before it.
  std::string operand_of(std::size_t at) {
    const bc::Instruction& instruction = code_.instructions[at];
    const std::size_t index = instruction.index();
    switch (info(instruction.opcode).operand) {
      case OperandKind::None: return "";
      case OperandKind::Integer:
      case OperandKind::Count:
      case OperandKind::Local:
      case OperandKind::Capture: return concat(' ', instruction.operand);
      case OperandKind::Forward:
      case OperandKind::Backward: return target_of(at) ? concat(" L", *target_of(at)) : concat(" #", index);
      case OperandKind::Field: return concat(' ', reference(structs_, index), ' ', instruction.field);
      case OperandKind::Text:
      case OperandKind::Constant: return ' ' + constant_of(instruction);
      case OperandKind::Global: return ' ' + reference(globals_, index);
      case OperandKind::Function: return ' ' + reference(functions_, index);
      case OperandKind::Struct: return ' ' + reference(structs_, index);
      case OperandKind::Cast: return ' ' + reference(casts_, index);
      case OperandKind::Import: return ' ' + reference(imports_, index);
      case OperandKind::Operator: return ' ' + write_operator(index, instruction.opcode);
      case OperandKind::Routine:
        return index < bc::routine_table.size() ? concat(' ', bc::routine_table[index].name) : concat(" #", index);
    }
    return "";
  }

  std::string constant_of(const bc::Instruction& instruction) {
    const std::size_t index = instruction.index();
    if (!can_be_in_place(instruction)) return concat('#', index);
    std::string spelt = write_constant(module_.constants[index], info(instruction.opcode).operand == OperandKind::Text);
    if (spelt.size() > longest_repeated) is_in_place_[index] = false;
    return spelt;
  }

  const bc::Module& module_;
  std::vector<std::string_view> lines_;
  std::vector<std::string> functions_, globals_, structs_, imports_, casts_;
  std::vector<bool> is_in_place_;  ///< For each constant. One that is equal to an earlier one can go only by number.
  bc::Code code_;
  std::string text_;
};

}  // namespace

std::string write_text(const bc::Module& module, std::string_view source) { return Writer(module, source).run(); }

}  // namespace lockstep::lsa
