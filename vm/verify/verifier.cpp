// The rules about a function's code.
#include "verify/verifier.hpp"

#include <algorithm>
#include <span>

#include "verify/violation.hpp"

namespace lockstep::vm {
namespace {

using bc::Opcode;
using bc::OperandKind;

/// Jumps go forward, or back to code already seen, and all code is reachable. So by the time an instruction
/// comes up its state is known, and one pass in order is enough.
class FunctionVerifier {
 public:
  FunctionVerifier(const bc::Module& module, std::size_t index, VerifiedCode& code)
      : module_(module), index_(index), whole_(code), code_(code.instructions), facts_(code.facts) {}

  void run() {
    // The tables may not be verified, and the largest count must not pass for "not reached".
    facts_[0].depth = std::min(module_.functions[index_].parameter_count, InstructionFacts::none - 1);
    for (at_ = 0; at_ < code_.size(); ++at_) {
      InstructionFacts state = facts_[at_];
      check(state.depth != InstructionFacts::none, Rule::Reachable);
      step(code_[at_], state);
      if (!falls_through(code_[at_].opcode)) continue;
      check(at_ + 1 < code_.size(), Rule::Ending);
      arrive(at_ + 1, state);
    }
  }

 private:
  void check(bool holds, Rule rule) const {
    if (!holds) refuse_instruction(rule, module_, index_, whole_, at_);
  }

  void arrive(std::size_t target, InstructionFacts state) {
    InstructionFacts& known = facts_[target];
    if (known.depth == InstructionFacts::none) {
      known = {state.depth, state.enclosing_try, 0};
    } else if (known.depth != state.depth || known.enclosing_try != state.enclosing_try) {
      refuse_join(module_, index_, whole_, at_, target, state);
    }
  }

  void jump(std::size_t target, InstructionFacts state) {
    arrive(target, state);
    facts_[target].is_target = 1;
  }

  /// But for a count or a local, which are held to the stack's depth.
  void check_operand(const bc::Instruction& instruction) const {
    const std::size_t operand = instruction.index();
    switch (const OperandKind kind = info(instruction.opcode).operand) {
      case OperandKind::None:
      case OperandKind::Count:
      case OperandKind::Local: return;
      case OperandKind::Integer: return check(is_fixnum(instruction.operand), Rule::Operand);
      case OperandKind::Forward: return check(operand < code_.size() - at_ - 1, Rule::JumpTarget);
      case OperandKind::Backward: return check(operand <= at_, Rule::JumpTarget);
      default: return check(operand < table_size(module_, module_.functions[index_], kind), Rule::Operand);
    }
  }

  void step(const bc::Instruction& instruction, InstructionFacts& state) {
    const bc::OpcodeInfo& row = info(instruction.opcode);
    const std::size_t operand = instruction.index();
    check(version_of(instruction.opcode) <= module_.version, Rule::Version);
    check(version_of(instruction.opcode) < 3 || module_.has_objects(), Rule::HasObjects);
    check_operand(instruction);

    // A handler resumes with what was on the stack at its `try`, so that must stay there.
    const bool in_try = state.enclosing_try != InstructionFacts::none;
    check(!in_try || !is_tail_call(instruction.opcode), Rule::InsideTry);
    const std::uint64_t inputs = stack_inputs(module_, instruction);
    check(inputs <= state.depth, Rule::Underflow);
    state.depth -= static_cast<std::uint32_t>(inputs);
    check(!in_try || state.depth >= facts_[state.enclosing_try].depth, Rule::TryFloor);
    // The VM keeps a function's closure just above its parameters, and must be able to count on finding it.
    const bc::Function& function = module_.functions[index_];
    check(function.capture_count == 0 || state.depth >= function.parameter_count, Rule::ParameterFloor);
    check(row.operand != OperandKind::Local || operand < state.depth, Rule::Local);
    check(std::uint64_t{state.depth} + row.pushes < bc::max_entries, Rule::Depth);
    state.depth += row.pushes;

    switch (instruction.opcode) {
      case Opcode::Jump:
      case Opcode::JumpIfFalse:
      case Opcode::JumpIfTrue: jump(at_ + 1 + operand, state); break;
      case Opcode::Loop: jump(at_ - operand, state); break;
      case Opcode::Try:
      case Opcode::Guard:
        check(!in_try || code_[state.enclosing_try].opcode == instruction.opcode, Rule::Nesting);
        jump(at_ + 1 + operand, {state.depth + 1, state.enclosing_try});
        state.enclosing_try = at_ & InstructionFacts::none;
        break;
      case Opcode::EndTry:
        check(in_try, Rule::EndTry);
        state.enclosing_try = facts_[state.enclosing_try].enclosing_try;
        break;
      case Opcode::CallDirect:
      case Opcode::TailCallDirect:
        check(module_.functions[operand].capture_count == 0 && !module_.functions[operand].has_rest, Rule::DirectCall);
        break;
      case Opcode::DeferRestore:
      case Opcode::DeferCast: check(!in_try, Rule::InsideTry); break;
      case Opcode::GetField:
      case Opcode::SetField: check(instruction.field < module_.structs[operand].field_count, Rule::Field); break;
      case Opcode::CheckBound:
        check(std::holds_alternative<std::string>(module_.constants[operand]), Rule::StringConstant);
        break;
      default:
        if (is_on_objects(instruction.opcode)) check_object_operand(instruction);
    }
  }

  void check_object_operand(const bc::Instruction& instruction) const {
    const OperandKind kind = info(instruction.opcode).operand;
    check(module_.arithmetic.is_checked(), Rule::CheckedArithmetic);
    check(kind != OperandKind::Text || std::holds_alternative<bc::Text>(module_.constants[instruction.index()]),
          Rule::TextConstant);
    check(kind != OperandKind::Operator || takes_operator(instruction.opcode, instruction.as_operator()),
          Rule::OperatorSort);
  }

  const bc::Module& module_;
  std::size_t index_;
  const VerifiedCode& whole_;
  std::span<const bc::Instruction> code_;
  std::span<InstructionFacts> facts_;
  std::size_t at_ = 0;
};

}  // namespace

void verify_function(const bc::Module& module, std::size_t index, VerifiedCode& code) {
  const bc::Function& function = module.functions[index];
  const TableEntry entry{TableEntry::Table::Functions, index};
  code.facts.clear();
  try {
    code.unpack_instructions(function);
  } catch (const Failure& failure) {
    throw Violation(Rule::Encoding, module, index, code, code.instructions.size() - 1, failure.error.message);
  }
  try {
    code.unpack_positions(function);
  } catch (const Failure& failure) {
    throw Violation(Rule::Encoding, module, entry, "in its positions, " + failure.error.message);
  }
  if (code.instructions.empty()) throw Violation(Rule::Ending, module, entry, "it has no code");
  code.facts.resize(code.instructions.size());
  FunctionVerifier(module, index, code).run();
}

void verify(const bc::Module& module) {
  verify_tables(module, {}, all_functions(module));
  VerifiedCode code;
  for (std::size_t index = 0; index < module.functions.size(); ++index) verify_function(module, index, code);
}

}  // namespace lockstep::vm
