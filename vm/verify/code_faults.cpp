// The figures in a message about a function's code.
#include "support/text.hpp"
#include "verify/violation.hpp"

namespace lockstep::vm {
namespace {

using bc::Opcode;
using bc::OperandKind;

std::string_view noun_for(OperandKind kind) {
  switch (kind) {
    case OperandKind::Capture: return "capture";
    case OperandKind::Global: return "global";
    case OperandKind::Function: return "function";
    case OperandKind::Field:
    case OperandKind::Struct: return "structure";
    case OperandKind::Cast: return "cast";
    case OperandKind::Import: return "import";
    case OperandKind::Operator: return "operator";
    case OperandKind::Routine: return "routine";
    default: return "constant";
  }
}

class CodeFault {
 public:
  CodeFault(const bc::Module& module, std::size_t function, const VerifiedCode& code, std::size_t at)
      : module_(module),
        function_(module.functions[function]),
        code_(code),
        at_(at),
        instruction_(code.instructions[at]),
        state_(code.facts[at]) {}

  std::string figures(Rule rule) const {
    const std::size_t operand = instruction_.index();
    switch (rule) {
      case Rule::Version:
        return concat("it came with version ", version_of(instruction_.opcode), ", but the file has version ",
                      module_.version);
      case Rule::HasObjects: return "the module says that it has no objects";
      case Rule::Operand: return operand_out_of_range();
      case Rule::JumpTarget:
        return instruction_.opcode == Opcode::Loop
                   ? concat("it goes back ", counted(operand, "instruction"), ", which is before the first")
                   : concat("it goes to instruction ", at_ + 1 + operand, ", but the last is instruction ",
                            code_.instructions.size() - 1);
      case Rule::Local: return local_out_of_range();
      case Rule::Field: return no_such_entry("field", instruction_.field, module_.structs[operand].field_count);
      case Rule::StringConstant:
      case Rule::TextConstant: {
        constexpr std::array kinds{"a double", "a string", "a text"};
        return concat("constant ", operand, " is ", kinds.at(module_.constants[operand].index()));
      }
      case Rule::Reachable: return why_unreached();
      case Rule::Ending:
        return concat("the code runs off its end, with ", counted(left() + info(instruction_.opcode).pushes, "value"),
                      " on the stack");
      case Rule::Underflow: return concat(pops(), ", but the stack holds ", state_.depth);
      case Rule::TryFloor: {
        const std::uint32_t floor = code_.facts[state_.enclosing_try].depth;
        return concat(pops(), ", which leaves a depth of ", left(), ", but ", place(state_.enclosing_try),
                      " began at a depth of ", floor);
      }
      case Rule::ParameterFloor:
        return concat(pops(), ", which leaves a depth of ", left(), ", but the function has ",
                      counted(function_.parameter_count, "parameter"), " and ", captures_or_rest(function_));
      case Rule::Depth: return concat("it makes the depth ", left() + info(instruction_.opcode).pushes);
      case Rule::EndTry: return "no try is open";
      case Rule::InsideTry:
      case Rule::Nesting: return concat(place(state_.enclosing_try), " is still open");
      case Rule::DirectCall:
        return concat(function_title(module_, operand), " has ", captures_or_rest(module_.functions[operand]),
                      "; use make_closure and call");
      case Rule::CheckedArithmetic: return "the module's arithmetic is " + module_.arithmetic.text();
      default: return wrong_operator(instruction_.opcode, instruction_.as_operator());
    }
  }

  /// For a fault at the instruction where the paths meet.
  std::string paths(Rule rule, std::size_t second, InstructionFacts its_state) const {
    const auto state_in_words = [&](InstructionFacts state) {
      if (rule == Rule::JoinDepth) return "a depth of " + std::to_string(state.depth);
      return state.enclosing_try == InstructionFacts::none ? "no try open" : place(state.enclosing_try) + " open";
    };
    return concat("it is reached from ", at_ == 0 ? "the function's start" : place(first_source()), " with ",
                  state_in_words(state_), ", but from ", place(second), " with ", state_in_words(its_state));
  }

 private:
  /// Such as "instruction 3 (jump, line 7)".
  std::string place(std::size_t at) const {
    const std::uint32_t line = code_.position(at).line;
    const bool is_own_line = line != 0 && !function_.is_library && file_of_line(module_.other_files, line) == nullptr;
    return concat("instruction ", at, " (", info(code_.instructions[at].opcode).mnemonic,
                  is_own_line ? concat(", line ", line) : "", ')');
  }

  bool jumps_here(std::size_t from) const { return jump_target(code_.instructions[from], from) == at_; }

  /// The instruction whose path the verifier followed here first.
  std::size_t first_source() const {
    std::size_t from = 0;
    while (from + 1 < at_ && !jumps_here(from)) ++from;
    return from;
  }

  std::uint64_t left() const { return state_.depth - stack_inputs(module_, instruction_); }
  std::string pops() const {
    const bool calls = instruction_.opcode == Opcode::CallDirect || instruction_.opcode == Opcode::TailCallDirect;
    return concat("it pops ", counted(stack_inputs(module_, instruction_), "value"),
                  calls ? " for the parameters of " + function_title(module_, instruction_.index()) : "");
  }

  std::string operand_out_of_range() const {
    const OperandKind kind = info(instruction_.opcode).operand;
    if (kind == OperandKind::Integer) return out_of_range(std::to_string(instruction_.operand));
    return no_such_entry(noun_for(kind), instruction_.index(), table_size(module_, function_, kind));
  }

  std::string local_out_of_range() const {
    const std::uint64_t held = left();
    return concat("it names position ", instruction_.operand, ", but ",
                  instruction_.opcode == Opcode::SetLocal ? "once it has popped its value, " : "",
                  held == 0 ? "the stack is empty" : concat("the top of the stack is position ", held - 1));
  }

  std::string why_unreached() const {
    std::string jumps = "nothing jumps here";
    for (std::size_t from = at_; from < code_.instructions.size(); ++from) {
      if (jumps_here(from)) jumps = concat("only ", place(from), " jumps here, which is backwards");
    }
    return concat("it cannot be reached: ", place(at_ - 1), " does not fall through, and ", jumps);
  }

  const bc::Module& module_;
  const bc::Function& function_;
  const VerifiedCode& code_;
  std::size_t at_;
  const bc::Instruction& instruction_;
  InstructionFacts state_;  ///< Before the instruction.
};

}  // namespace

void refuse_instruction(Rule rule, const bc::Module& module, std::size_t function, const VerifiedCode& code,
                        std::size_t at) {
  throw Violation(rule, module, function, code, at, CodeFault(module, function, code, at).figures(rule));
}

void refuse_join(const bc::Module& module, std::size_t function, const VerifiedCode& code, std::size_t from,
                 std::size_t target, InstructionFacts state) {
  // A try that is left open is the likelier cause, if the depths differ too.
  const Rule rule = code.facts[target].enclosing_try != state.enclosing_try ? Rule::JoinTry : Rule::JoinDepth;
  throw Violation(rule, module, function, code, target,
                  CodeFault(module, function, code, target).paths(rule, from, state));
}

}  // namespace lockstep::vm
