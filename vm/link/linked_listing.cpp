#include "bytecode/disassemble.hpp"
#include "engine/python_text.hpp"
#include "link/superinstructions.hpp"
#include "support/text.hpp"

namespace lockstep::vm {
namespace {

std::string constant_text(Word word) {
  if (is_integer(word)) return std::to_string(to_integer(word));
  if (is_boolean(word)) return word == true_word ? "true" : "false";
  if (is_double(word)) return python_double(double_of(word));
  return word == void_word ? "void" : word == unbound_word ? "unbound" : "constant";
}

std::string operands_text(const Instruction& instruction, const Site& site) {
  std::string text;
  for (const char input : info(site.op).inputs) {
    if (input == 'k') {
      // These use an adjusted constant, and that is the one to show.
      const bool adjusted =
          site.op == Op::AddK || site.op == Op::WrapAddK || site.op == Op::JumpLtK || site.op == Op::JumpGeK;
      text += ' ' + (site.op == Op::MixedAddK ? python_double(std::bit_cast<double>(instruction.k))
                                              : constant_text(adjusted ? instruction.k : site.constant));
    } else if (input != 'n') {
      text += concat(" s", instruction.slot(input));
    } else if (instruction.c > 0) {
      text += concat(" s", instruction.b, "..s", instruction.b + instruction.c - 1);
    }
  }
  return text;
}

}  // namespace

std::string describe(const LinkedProgram& program, const Instruction* pc, const Instruction* entry) {
  const Site& site = program.site(pc);
  const OpInfo& row = info(site.op);
  std::string text =
      concat(row.output == Output::Slot ? concat('s', pc->a, " = ") : "", row.name, operands_text(*pc, site));
  for (const AbsorbedCheck& check : program.checks_absorbed_by(site)) text += concat(" (checks s", check.slot, ')');
  // These do not name their test, so the listing does.
  if (row.bits == Bits::Orders) {
    text += concat(" if ", (pc->bits & order_less) != 0 ? "<" : "", (pc->bits & order_greater) != 0 ? ">" : "",
                   (pc->bits & order_equal) != 0 ? "=" : "");
  }
  if (row.bits == Bits::Truth) text += pc->bits != 0 ? " if true" : " if false";
  if (row.output == Output::Branch || site.op == Op::Jump) return concat(text, " -> ", jump_target(pc) - entry);
  if (site.op == Op::Call || site.op == Op::CallValue || site.op == Op::TailCallValue) text += concat(" from s", pc->b);
  const bc::Opcode opcode = site.source.opcode;
  const bool has_more_to_say = site.op == Op::Slow || (site.op >= Op::OnOne && site.op <= Op::OnMany) ||
                               site.op == Op::TableEntry || info(opcode).operand >= bc::OperandKind::Field;
  if (has_more_to_say && site.op != Op::Move && site.op != Op::Load) {
    text += concat("  [", describe_instruction(program.module, site.source, site.at), ']');
  }
  return text;
}

void list(const LinkedProgram& program, bc::Lister& lister, bc::Shown shown) {
  for (std::size_t index = 0; index < program.functions.size(); ++index) {
    if (!is_shown(program.module.functions[index], shown)) continue;
    lister.begin_function(index, program.module.functions[index]);
    const Instruction* entry = program.functions[index].entry;
    const Instruction* end = entry + program.code_of(index).size();
    std::vector<bool> is_target(static_cast<std::size_t>(end - entry));
    for (const Instruction* pc = entry; pc != end; ++pc) {
      const Op op = program.site(pc).op;
      if (op == Op::Jump || info(op).output == Output::Branch) {
        is_target[static_cast<std::size_t>(jump_target(pc) - entry)] = true;
      }
    }
    // A `+` marks an instruction that shares the dispatch of the one above it.
    std::size_t shared = 0;
    for (std::size_t at = 0; at < is_target.size(); ++at) {
      const Instruction* pc = entry + at;
      if (is_target[at]) shared = 0;
      lister.add(at, program.shown_position(program.site(pc)),
                 (shared > 0 ? "+ " : "  ") + describe(program, pc, entry));
      shared = (shared > 0 ? shared : sequences_of(program.loop)[pc->handler].length) - 1;
    }
  }
}

std::string disassemble(const LinkedProgram& program, std::string_view source, bc::Shown shown) {
  const std::vector<std::string_view> lines = split_lines(source);
  bc::Listing listing(lines, program.module.other_files);
  list(program, listing, shown);
  return listing.text();
}

}  // namespace lockstep::vm
