#include "verify/verifier.hpp"

#include <algorithm>
#include <span>

#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::vm {
namespace {

using bc::Opcode;
using bc::OperandKind;

void require(bool holds, std::string_view rule) {
  if (!holds) fail(ErrorKind::Bytecode, std::string(rule));
}

void verify_cast(const bc::Module& module, std::size_t index) {
  using Kind = bc::Cast::Kind;
  const bc::Cast& cast = module.casts[index];
  for (const std::uint32_t part : cast.parts) require(part < index, "a cast's part is not an earlier cast");
  require(cast.kind == Kind::Struct ? cast.struct_type < module.structs.size() : cast.struct_type == 0,
          "a cast's structure type is out of range");
  const std::size_t parts = cast.parts.size();
  require(cast.has_fixed_length()       ? parts % 2 == 0
          : cast.has_any_length()       ? parts == 2
          : cast.kind == Kind::Function ? parts >= 1
                                        : parts == 0,
          "a cast has the wrong number of parts");
}

/// Each opcode takes its own sort of operator.
bool takes_operator(Opcode opcode, bc::Operator op) {
  return opcode == Opcode::Binary ? is_binary(op) : opcode == Opcode::Unary ? is_unary(op) : is_relation(op);
}

void verify_fallback(const bc::Module& module, const bc::Fallback& fallback) {
  require(has_fallback(fallback.opcode), "a fallback is for an instruction that has none");
  require(info(fallback.opcode).operand == OperandKind::Operator
              ? fallback.operand < bc::operator_symbols.size() &&
                    takes_operator(fallback.opcode, static_cast<bc::Operator>(fallback.operand))
              : fallback.operand == 0,
          "a fallback's operator is out of range");
  require(fallback.function < module.functions.size(), "a fallback's function is out of range");
  const bc::Function& function = module.functions[fallback.function];
  require(function.capture_count == 0 && !function.has_rest &&
              function.parameter_count == bc::Fallback::parameter_count(fallback.opcode),
          "a fallback has captures, or the wrong number of parameters");
}

void verify_signature(const bc::Function& function) {
  const bc::Signature& signature = *function.signature;
  require(!function.has_rest && signature.parameter_count() == function.parameter_count &&
              signature.positional_only <= signature.positional && signature.positional <= signature.named.size(),
          "a function's signature does not fit its parameters");
}

/// Jumps go forward, or back to code already seen, and all code is reachable. So by the time an instruction
/// comes up its state is known, and one pass in order is enough.
class FunctionVerifier {
 public:
  FunctionVerifier(const bc::Module& module, std::size_t index, VerifiedCode& code)
      : module_(module), index_(index), code_(code.instructions), facts_(code.facts) {}

  void run() {
    InstructionFacts state{module_.functions[index_].parameter_count};
    bool falls_in = true;
    for (at_ = 0; at_ < code_.size(); ++at_) {
      if (falls_in) arrive(at_, state);
      state = facts_[at_];
      check(state.depth != InstructionFacts::none, "it cannot be reached");
      step(code_[at_], state);
      falls_in = falls_through(code_[at_].opcode);
    }
    --at_;
    check(!falls_in, "the code runs off its end");
  }

 private:
  void check(bool holds, std::string_view rule) const {
    if (!holds) refuse(rule);
  }

  [[noreturn]] void refuse(std::string_view rule) const {
    fail(ErrorKind::Bytecode,
         concat("function ", index_, ", instruction ", at_, " (", info(code_[at_].opcode).mnemonic, "): ", rule));
  }

  void arrive(std::size_t target, InstructionFacts state) {
    InstructionFacts& known = facts_[target];
    if (known.depth == InstructionFacts::none) {
      known = {state.depth, state.enclosing_try, 0};
    } else {
      check(known.depth == state.depth, "two paths meet with different stack depths");
      check(known.enclosing_try == state.enclosing_try, "two paths meet inside different tries");
    }
  }

  void jump(std::size_t target, InstructionFacts state) {
    arrive(target, state);
    facts_[target].is_target = 1;
  }

  /// One more than the largest valid operand.
  std::size_t operand_bound(const bc::Instruction& instruction, std::uint32_t depth) const {
    switch (const OperandKind kind = info(instruction.opcode).operand) {
      case OperandKind::None: return 1;
      case OperandKind::Integer: return is_fixnum(instruction.operand) ? SIZE_MAX : 0;
      case OperandKind::Count: return std::size_t{bc::max_entries} + 1;
      case OperandKind::Local: return instruction.opcode == Opcode::SetLocal && depth > 0 ? depth - 1 : depth;
      case OperandKind::Forward: return code_.size() - at_ - 1;
      case OperandKind::Backward: return at_ + 1;
      default: return table_size(module_, module_.functions[index_], kind);
    }
  }

  void step(const bc::Instruction& instruction, InstructionFacts& state) {
    const bc::OpcodeInfo& row = info(instruction.opcode);
    const std::size_t operand = row.operand == OperandKind::Integer ? 0 : instruction.index();
    check(version_of(instruction.opcode) <= module_.version, "its opcode belongs to a later version of the format");
    check(version_of(instruction.opcode) < 3 || module_.has_objects(), "the module says that it has no objects");
    check(operand < operand_bound(instruction, state.depth), "its operand is out of range");

    // A handler resumes with what was on the stack at its `try`, so that must stay there.
    const bool in_try = state.enclosing_try != InstructionFacts::none;
    const std::uint64_t inputs = stack_inputs(module_, instruction);
    check(inputs <= state.depth, "it pops more than is on the stack");
    state.depth -= static_cast<std::uint32_t>(inputs);
    check(!in_try || state.depth >= facts_[state.enclosing_try].depth, "it pops a value from before its try");
    // The VM keeps a function's closure just above its parameters, and must be able to count on finding it.
    const bc::Function& function = module_.functions[index_];
    check(function.capture_count == 0 || state.depth >= function.parameter_count,
          "it pops a parameter of a function with captures");
    state.depth += row.pushes;
    check(state.depth < bc::max_entries, "the stack grows too deep");

    switch (instruction.opcode) {
      case Opcode::Jump:
      case Opcode::JumpIfFalse:
      case Opcode::JumpIfTrue: jump(at_ + 1 + operand, state); break;
      case Opcode::Loop: jump(at_ - operand, state); break;
      case Opcode::Try:
      case Opcode::Guard:
        check(!in_try || code_[state.enclosing_try].opcode == instruction.opcode, "a try and a guard are nested");
        jump(at_ + 1 + operand, {state.depth + 1, state.enclosing_try});
        state.enclosing_try = at_ & InstructionFacts::none;
        break;
      case Opcode::EndTry:
        check(in_try, "no try is open");
        state.enclosing_try = facts_[state.enclosing_try].enclosing_try;
        break;
      case Opcode::CallDirect:
      case Opcode::TailCallDirect:
        check(module_.functions[operand].capture_count == 0 && !module_.functions[operand].has_rest,
              "the function has captures or a rest parameter");
        check(!in_try || instruction.opcode == Opcode::CallDirect, "it is inside a try");
        break;
      case Opcode::TailCall:
      case Opcode::TailCallLast:
      case Opcode::DeferRestore:
      case Opcode::DeferCast: check(!in_try, "it is inside a try"); break;
      case Opcode::GetField:
      case Opcode::SetField:
        check(instruction.field < module_.structs[operand].field_count, "its field is out of range");
        break;
      case Opcode::CheckBound:
        check(std::holds_alternative<std::string>(module_.constants[operand]), "its constant is not a string");
        break;
      default:
        if (is_on_objects(instruction.opcode)) check_object_operand(instruction);
    }
  }

  void check_object_operand(const bc::Instruction& instruction) const {
    const OperandKind kind = info(instruction.opcode).operand;
    check(module_.arithmetic.is_checked(), "it needs checked arithmetic");
    check(kind != OperandKind::Text || std::holds_alternative<bc::Text>(module_.constants[instruction.index()]),
          "its constant is not a text");
    check(kind != OperandKind::Operator || takes_operator(instruction.opcode, instruction.as_operator()),
          "its operator is of another sort");
  }

  const bc::Module& module_;
  std::size_t index_;
  std::span<const bc::Instruction> code_;
  std::span<InstructionFacts> facts_;
  std::size_t at_ = 0;
};

}  // namespace

void verify_tables(const bc::Module& module, const VerifiedCounts& done, std::span<const std::uint32_t> functions) {
  require(module.arithmetic.is_valid(), "the arithmetic's parameter is out of range");
  for (const std::size_t size : {module.structs.size(), module.casts.size(), module.functions.size()}) {
    require(size <= bc::max_entries, "a table has too many entries");
  }
  for (const bc::Constant& constant : std::span(module.constants).subspan(done.constants)) {
    const auto* text = std::get_if<std::string>(&constant);
    require(text == nullptr || is_utf8(*text), "a string is not UTF-8");
  }
  for (const bc::StructType& type : std::span(module.structs).subspan(done.structs)) {
    require(type.field_count <= bc::max_entries, "a structure has too many fields");
  }
  for (std::size_t i = done.casts; i < module.casts.size(); ++i) verify_cast(module, i);
  for (const bc::Global& global : std::span(module.globals).subspan(done.globals)) {
    require(!global.function ||
                (*global.function < module.functions.size() && module.functions[*global.function].capture_count == 0),
            "a global's first value is not a function without captures");
  }
  require(!module.functions.empty(), "the module has no functions");
  require(module.functions[0].capture_count == 0 && !module.functions[0].has_rest,
          "the first function has captures or a rest parameter");
  for (const std::uint32_t index : functions) {
    const bc::Function& function = module.functions[index];
    require(function.parameter_count <= bc::max_entries && function.capture_count <= bc::max_entries,
            "a function has too many parameters or captures");
    require(!function.has_rest || function.parameter_count > 0, "a function has a rest flag but no parameter");
    require(!function.exported || function.capture_count == 0, "an exported function has captures");
    require(!function.code.empty(), "a function has no code");
    if (function.signature) verify_signature(function);
  }
  for (const bc::Fallback& fallback : module.fallbacks) verify_fallback(module, fallback);
  require(std::ranges::is_sorted(module.other_files, {}, &bc::SourceFile::first_line), "the files are out of order");
}

void verify_function(const bc::Module& module, std::size_t index, VerifiedCode& code) {
  try {
    code.unpack(module.functions[index]);
  } catch (Failure& failure) {
    failure.error.message.insert(0, concat("function ", index, ": "));
    throw;
  }
  code.facts.assign(code.instructions.size(), {});
  FunctionVerifier(module, index, code).run();
}

void verify(const bc::Module& module) {
  verify_tables(module, {}, all_functions(module));
  VerifiedCode code;
  for (std::size_t index = 0; index < module.functions.size(); ++index) verify_function(module, index, code);
}

}  // namespace lockstep::vm
