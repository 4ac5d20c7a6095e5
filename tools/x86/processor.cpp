#include "x86/processor.hpp"

namespace lockstep::x86 {
namespace {

constexpr Operand accumulator{.kind = Operand::Kind::Register, .base = Register::Rax};

/// Where the upper half of a product or a dividend is.
constexpr Operand upper_half(Width width) {
  return {.kind = Operand::Kind::Register,
          .base = width == Width::Byte ? Register::Rax : Register::Rdx,
          .is_high_byte = width == Width::Byte};
}

bool has_one_register_twice(const Instruction& instruction) {
  const Operand& a = instruction.source();
  const Operand& b = instruction.target();
  return a.is_register() && b.is_register() && a.base == b.base && a.is_high_byte == b.is_high_byte;
}

/// As in `xorq %rax, %rax`, whose result is the same whatever the register holds.
bool cancels_itself(const Instruction& instruction) {
  using enum Operation;
  const Operation operation = instruction.operation;
  return (operation == Xor || operation == Subtract || operation == SubtractWithBorrow || operation == Compare) &&
         has_one_register_twice(instruction);
}

}  // namespace

Word Processor::address(const Operand& operand) const {
  Word sum = offset_by(operand.base == Register::None ? Word{} : state_.get(operand.base), operand.value);
  if (operand.index != Register::None) {
    const Word index = state_.get(operand.index);
    sum = {sum.bits + index.bits * operand.scale, sum.garbage | index.garbage * operand.scale,
           joint_origin(sum, index)};
  }
  sum.garbage |= -sum.garbage;
  return sum.narrowed(operand.width);
}

Word Processor::read(const Operand& operand, Width width) {
  if (operand.is_memory()) return state_.load(address(operand), width);
  if (operand.is_immediate()) return {operand.value & mask_of(width)};
  const Word whole = state_.get(operand.base);
  return (operand.is_high_byte ? Word{whole.bits >> 8U, whole.garbage >> 8U, whole.origin} : whole).narrowed(width);
}

void Processor::write(const Operand& operand, Width width, const Word& value) {
  if (operand.is_memory()) {
    const Word where = address(operand);
    state_.store(where, value, width);
    if (where.bits == address_of(Global::FreePtr)) heap_.note_free_pointer();
  } else if (width >= Width::Long) {  // Writing 32 bits clears the rest; writing fewer keeps it.
    state_.set(operand.base, value.narrowed(width));
  } else {
    state_.set(operand.base, state_[operand.base].value.with_part(value, operand.is_high_byte ? 1 : 0, width));
  }
}

void Processor::push(const Word& value, Width width) {
  const Word top = offset_by(state_.get(Register::Rsp), -std::uint64_t{bytes_in(width)});
  state_.store(top, value, width);
  state_.set(Register::Rsp, top);
}

Word Processor::pop(Width width) {
  const Word top = state_.get(Register::Rsp);
  const Word value = state_.load(top, width);
  state_.set(Register::Rsp, offset_by(top, bytes_in(width)));
  return value;
}

void Processor::calculate(const Instruction& instruction) {
  const Width width = instruction.width;
  const Operation operation = instruction.operation;
  const bool is_shift = operation >= Operation::ShiftLeft && operation <= Operation::RotateRight;
  Word source;
  Word target;
  if (!cancels_itself(instruction)) {
    source = read(instruction.source(), is_shift ? Width::Byte : width);
    target = instruction.count == 1 ? source : read(instruction.operands[1], width);
  }
  Calculator calculator(state_.flags, width, state_.current);
  // Doubling moves garbage up by one bit, where adding two numbers would spread it.
  const bool doubles = operation == Operation::Add && has_one_register_twice(instruction);
  const Word result = doubles ? calculator.calculate(Operation::ShiftLeft, target, {1})
                              : calculator.calculate(operation, target, source);
  if (operation != Operation::Compare && operation != Operation::Test) write(instruction.target(), width, result);
}

void Processor::exchange(const Instruction& instruction) {
  // Memory is written first, as its address may use the register.
  const Operand& first = instruction.target().is_memory() ? instruction.target() : instruction.source();
  const Operand& second = instruction.target().is_memory() ? instruction.source() : instruction.target();
  const Word from_first = read(first, instruction.width);
  write(first, instruction.width, read(second, instruction.width));
  write(second, instruction.width, from_first);
}

void Processor::move_if(const Instruction& instruction) {
  const Word test = state_.flags.test(instruction.condition);
  const Word source = read(instruction.source(), instruction.width);
  Word chosen = test.bits != 0 ? source : read(instruction.target(), instruction.width);
  if (test.garbage != 0) chosen = {chosen.bits, ~std::uint64_t{0}, test.origin};
  write(instruction.target(), instruction.width, chosen);
}

void Processor::multiply_or_divide(const Instruction& instruction) {
  using enum Operation;
  const Width width = instruction.width;
  const bool is_signed = instruction.operation == WideMultiplySigned || instruction.operation == DivideSigned;
  const bool divides = instruction.operation == Divide || instruction.operation == DivideSigned;
  const Word operand = read(instruction.source(), width);
  if (divides) state_.decided(operand, "this divisor");
  Calculator calculator(state_.flags, width, state_.current);
  const Word low = read(accumulator, width);
  const auto [lower, upper] = divides ? calculator.divide(low, read(upper_half(width), width), operand, is_signed)
                                      : calculator.multiply(low, operand, is_signed);
  write(accumulator, width, lower);
  write(upper_half(width), width, upper);
}

void Processor::execute(const Instruction& instruction) {
  using enum Operation;
  const Width width = instruction.width;
  const Width from = instruction.source_width;
  const Operand& source = instruction.source();
  switch (instruction.operation) {
    case Move: return write(instruction.target(), width, read(source, width));
    case ZeroExtend: return write(instruction.target(), width, read(source, from));
    case SignExtend: return write(instruction.target(), width, read(source, from).sign_extended(from));
    case LoadAddress: return write(instruction.target(), width, address(source));
    case Exchange: return exchange(instruction);
    case MoveIf: return move_if(instruction);
    case SetIf: return write(source, width, state_.flags.test(instruction.condition));
    case Push: return push(read(source, width), width);
    case Pop: return write(source, width, pop(width));
    case Leave: state_.set(Register::Rsp, state_.get(Register::Rbp)); return state_.set(Register::Rbp, pop());
    case WidenAccumulator: return write(accumulator, width, read(accumulator, from).sign_extended(from));
    case SpreadSign: {
      const Word value = read(accumulator, width).sign_extended(width);
      return write(upper_half(width), width, {-(value.bits >> 63U), -(value.garbage >> 63U), value.origin});
    }
    case WideMultiply:
    case WideMultiplySigned:
    case Divide:
    case DivideSigned: return multiply_or_divide(instruction);
    case Nothing: return;
    default: return calculate(instruction);
  }
}

}  // namespace lockstep::x86
