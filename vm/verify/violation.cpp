#include "verify/violation.hpp"

#include "support/text.hpp"

namespace lockstep::vm {
namespace {

std::string with_rule(std::string_view figures, Rule rule) {
  return concat(figures, " (rule ", info(rule).number, ": ", info(rule).statement, ')');
}

std::string name_of(const bc::Module& module, TableEntry entry) {
  const std::size_t index = entry.index;
  switch (entry.table) {
    case TableEntry::Table::Header: break;
    case TableEntry::Table::Constants: return concat("constant ", index);
    case TableEntry::Table::Structs: return concat("structure ", index, ' ', quote(module.structs[index].name));
    case TableEntry::Table::Casts: return concat("cast ", index);
    case TableEntry::Table::Globals: return concat("global ", index, ' ', quote(module.globals[index].name));
    case TableEntry::Table::Functions: return function_title(module, index);
    case TableEntry::Table::Fallbacks: return concat("fallback ", index);
    case TableEntry::Table::Files: return concat("file ", index, ' ', quote(module.other_files[index].name));
  }
  return "the module";
}

}  // namespace

Violation::Violation(Rule broken, const bc::Module& module, TableEntry where, std::string_view figures)
    : Failure({ErrorKind::Bytecode, ""}), rule(broken), entry(where), explanation(with_rule(figures, broken)) {
  error.message = concat(name_of(module, entry), ": ", explanation);
}

Violation::Violation(Rule broken, const bc::Module& module, std::size_t function, const bc::Code& code, std::size_t at,
                     std::string_view figures)
    : Violation(broken, module, {TableEntry::Table::Functions, function}, figures) {
  instruction = at;
  const std::string_view mnemonic = info(code.instructions[at].opcode).mnemonic;
  error.message = concat(name_of(module, entry), ", instruction ", at,
                         mnemonic.empty() ? "" : concat(" (", mnemonic, ')'), ": ", explanation);
}

std::string function_title(const bc::Module& module, std::size_t index) {
  const std::string_view name = module.functions[index].name;
  return concat("function ", index, name.empty() ? "" : ' ' + quote(name.substr(0, name.find('\n'))));
}

std::string no_such_entry(std::string_view noun, std::uint64_t index, std::size_t size) {
  return concat("it names ", noun, ' ', index, ", but ",
                size == 0 ? "there are none" : concat("the last is ", noun, ' ', size - 1));
}

std::string captures_or_rest(const bc::Function& function) {
  return function.capture_count > 0 ? counted(function.capture_count, "capture") : "a rest parameter";
}

std::string wrong_operator(bc::Opcode opcode, bc::Operator op) {
  const auto sort = [](bool is_binary, bool is_unary) {
    return is_binary ? "a binary operator" : is_unary ? "a unary operator" : "a comparison";
  };
  return concat(info(opcode).mnemonic, " takes ", sort(opcode == bc::Opcode::Binary, opcode == bc::Opcode::Unary),
                ", but `", symbol_of(op), "` is ", sort(is_binary(op), is_unary(op)));
}

}  // namespace lockstep::vm
