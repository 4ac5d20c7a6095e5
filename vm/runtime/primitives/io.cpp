#include "engine/traps.hpp"
#include "runtime/primitives.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

HostIntegers Primitives::check_host_arguments(const HostSignature& signature, std::span<const Word> operands) const {
  HostIntegers integers(operands.size());
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const HostType type = signature.parameters[i];
    if (type == HostType::Boolean && !is_boolean(operands[i]))
      fail(trap::expected_boolean(module().notation, inspect_.brief(operands[i])));
    if (type == HostType::Void && operands[i] != void_word)
      fail(trap::expected_void(module().notation, inspect_.brief(operands[i])));
    integers.all()[i] = type == HostType::Integer ? inspect_.integer(operands[i]) : operands[i] == true_word ? 1 : 0;
  }
  return integers;
}

Word Primitives::call_host(const HostSignature& signature, std::span<const Word> operands) {
  meter_.charge();
  const std::int64_t result = environment_.call(signature, check_host_arguments(signature, operands).all());
  if (signature.result == HostType::Integer) return from_integer(module().arithmetic.reduce(result));
  return signature.result == HostType::Boolean ? from_boolean(result != 0) : void_word;
}

Word Primitives::input_output(const bc::Instruction& instruction, std::span<const Word> operands) {
  switch (static_cast<bc::IoOpcode>(instruction.opcode)) {
    case bc::IoOpcode::Read: {
      const std::int64_t integer = environment_.read();
      meter_.check_interrupt();
      return from_integer(module().arithmetic.reduce(integer));
    }
    case bc::IoOpcode::PrintAtoms:
      for (const Word each : operands) {
        if (!is_integer(each) && !is_boolean(each) && each != void_word)
          fail(trap::expected_atom(inspect_.brief(each)));
      }
      [[fallthrough]];
    case bc::IoOpcode::Print:
    case bc::IoOpcode::PrintAll:
      environment_.print(inspect_.line(operands, meter_, environment_.limits), meter_);
      return instruction.opcode == bc::Opcode::Print ? operands[0] : void_word;
    case bc::IoOpcode::CallHost: return call_host(module().imports[instruction.index()], operands);
  }
  return void_word;
}

}  // namespace lockstep::vm
