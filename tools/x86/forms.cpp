#include "x86/forms.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "support/text.hpp"
#include "x86/fault.hpp"

namespace lockstep::x86 {
namespace {

bool fits_32_bits(std::uint64_t value) { return value + 0x8000'0000 <= 0xFFFF'FFFF; }

bool is_accumulator(const Operand& operand) {
  return operand.is_register() && operand.base == Register::Rax && !operand.is_high_byte;
}

bool is_absolute(const Operand& operand) {
  return operand.is_memory() && operand.base == Register::None && operand.index == Register::None &&
         !operand.is_from_rip;
}

class Form {
 public:
  Form(Instruction& instruction, std::string_view mnemonic, Cautions& cautions)
      : it_(instruction), mnemonic_(mnemonic), cautions_(cautions) {}

  void check() {
    using enum Operation;
    switch (it_.operation) {
      case Move:
      case MoveAbsolute: move(); break;
      case ZeroExtend:
      case SignExtend: widening(); break;
      case LoadAddress: load_address(); break;
      case Exchange: exchange(); break;
      case MoveIf: conditional_move(); break;
      case Push:
      case Pop: stack(); break;
      case SetIf:
      case Negate:
      case Not:
      case Increment:
      case Decrement: unary(); break;
      case ShiftLeft:
      case ShiftRight:
      case ShiftRightSigned:
      case RotateLeft:
      case RotateRight: shift(); break;
      case Multiply: multiply(); break;
      case WideMultiply:
      case Divide:
      case DivideSigned: with_accumulator(); break;
      case Jump:
      case JumpIf:
      case Call: transfer(); break;
      case Return: plain_return(); break;
      case Nothing: nothing(); break;
      case WidenAccumulator:
      case SpreadSign:
      case Leave: take(0); break;
      default: binary();
    }
    check_encoding();
  }

 private:
  std::span<Operand> operands() { return {it_.operands.data(), it_.count}; }

  void require(Rule rule, bool holds, std::string_view complaint, std::string_view explanation) const {
    if (!holds)
      refuse({rule, std::string(mnemonic_)}, concat(quote(mnemonic_), ' ', complaint), it_.position,
             std::string(explanation));
  }

  void take(std::size_t count) const {
    if (it_.count == count) return;
    refuse({Rule::OperandCount, std::string(mnemonic_)},
           concat(quote(mnemonic_), " takes ", counted(count, "operand"), ", but has ", it_.count), it_.position,
           "operands are separated by commas, with the source first");
  }

  /// Without a suffix the registers give the width. Without either, GNU as warns and takes the default.
  void settle_width(std::span<const Operand> sized, Width usual = Width::Long) {
    for (const Operand& operand : sized) {
      if (!operand.is_register()) continue;
      if (it_.width == Width::Unknown) it_.width = operand.width;
      require_width(operand, it_.width);
    }
    if (it_.width == Width::Unknown) it_.width = usual;
  }

  void require_width(const Operand& operand, Width width) const {
    if (!operand.is_register() || operand.width == width) return;
    require(Rule::OperandSize, false,
            concat("needs a register of ", bits_in(width), " bits here, not of ", bits_in(operand.width)),
            concat("that register's name at this size is ", name_of(operand.base, width)));
  }

  void require_writable_target() const {
    const bool compares = it_.operation == Operation::Compare || it_.operation == Operation::Test;
    require(Rule::ImmediateTarget, !it_.target().is_immediate(),
            compares ? "has an immediate as its second operand" : "writes to an immediate",
            "the last operand must be a register or memory; move the immediate to %rax first");
  }

  void require_register_target() const {
    require(Rule::MemoryTarget, it_.target().is_register(), "must have a register as its destination",
            "write to a register such as %rax, and move that");
  }

  void require_no_immediate() const {
    require(Rule::ImmediateSource, !it_.source().is_immediate(), "cannot take an immediate",
            "move the immediate to a register first");
  }

  void require_more_than_byte() const {
    require(Rule::OperandSize, it_.width != Width::Byte, "cannot work on single bytes",
            "its operands have 16, 32 or 64 bits");
  }

  /// A narrower immediate that does not fit is cut short, with only a warning.
  void require_short_immediate(bool is_wide) const {
    require(Rule::WideImmediate, !is_wide || !it_.source().is_immediate() || fits_32_bits(it_.source().value),
            "has an immediate that does not fit in 32 bits",
            "only a move to a register takes an immediate outside -2147483648 to 2147483647; go through %rax");
  }

  void two_operands() {
    take(2);
    require_writable_target();
    require(Rule::TwoMemoryOperands, !it_.source().is_memory() || !it_.target().is_memory(), "has two memory operands",
            "at most one operand may be in memory; go through a register such as %rax");
    if (it_.width == Width::Unknown && it_.source().is_immediate() && it_.target().is_memory() &&
        !fits_32_bits(it_.source().value)) {
      decline("so large an immediate with no suffix to give its size", it_.position);
    }
    settle_width(operands());
  }

  void binary() {
    two_operands();
    require_short_immediate(it_.width == Width::Quad);
  }

  void move() {
    two_operands();
    require_short_immediate(it_.width == Width::Quad && !it_.target().is_register());
    may_have_far_address_ =
        std::ranges::any_of(operands(), is_accumulator) && std::ranges::any_of(operands(), is_absolute);
    const bool loads_constant = it_.source().is_immediate() && it_.target().is_register() && it_.width == Width::Quad;
    require(Rule::OperandKinds, it_.operation == Operation::Move || loads_constant || may_have_far_address_,
            "cannot take these operands", "it moves an immediate to a 64-bit register");
    it_.operation = Operation::Move;
  }

  void widening() {
    if (it_.operation == Operation::SignExtend && it_.width == Width::Unknown && !it_.operands[1].is_register()) {
      decline("string instructions", it_.position);
    }
    take(2);
    require_no_immediate();
    require_register_target();
    settle_width(operands().last(1));
    if (it_.source_width == Width::Unknown)
      it_.source_width = it_.source().is_register() ? it_.source().width : Width::Byte;
    require_width(it_.source(), it_.source_width);
    require(Rule::OperandSize,
            it_.source_width < it_.width && (it_.operation == Operation::SignExtend || it_.source_width < Width::Long),
            "cannot widen between these sizes", "it widens 8 or 16 bits; `movl` and `movslq` widen 32");
  }

  void load_address() {
    take(2);
    require(Rule::OperandKinds, it_.source().is_memory(), "needs an address as its source",
            "a label's address is written label(%rip)");
    require_register_target();
    settle_width(operands());
    require_more_than_byte();
    may_have_far_address_ = it_.width != Width::Quad;
  }

  void exchange() {
    two_operands();
    require_no_immediate();
  }

  void conditional_move() {
    two_operands();
    require_no_immediate();
    require_register_target();
    require_more_than_byte();
  }

  void stack() {
    take(1);
    if (it_.operation == Operation::Pop) require_writable_target();
    settle_width(operands(), Width::Quad);
    require(Rule::OperandSize, it_.width == Width::Quad || it_.width == Width::Short, "cannot work at this size",
            "use a 64-bit register");
    require_short_immediate(it_.width == Width::Quad);
  }

  void unary() {
    take(1);
    require_writable_target();
    settle_width(operands());
  }

  void shift() {
    if (it_.count == 1) {
      it_.operands[1] = std::exchange(it_.operands[0], {.value = 1});
      it_.count = 2;
    }
    take(2);
    require_writable_target();
    settle_width(operands().last(1));
    const Operand& count = it_.source();
    const bool fits = count.value + 128 < 128 + 256;
    if (count.is_immediate() && !fits && it_.width != Width::Quad) decline("a count of more than 8 bits", it_.position);
    const bool is_cl = count.base == Register::Rcx && !count.is_high_byte && count.width != Width::Short;
    require(Rule::ShiftCount, count.is_immediate() ? fits : count.is_register() && is_cl, "cannot shift by this",
            "the count is an immediate of 8 bits, or %cl");
    if (count.is_register() && count.width != Width::Byte) {
      cautions_.add(Caution::WideShiftCount, "only some versions of GNU as take this register as a count; write %cl",
                    it_.position);
    }
  }

  /// Becomes `imul factor, factor, product`.
  void multiply() {
    if (it_.count == 1) {
      it_.operation = Operation::WideMultiplySigned;
      return with_accumulator();
    }
    if (it_.count != 3) take(2);
    require_register_target();
    require(Rule::OperandKinds, it_.count == 2 || (it_.source().is_immediate() && !it_.operands[1].is_immediate()),
            "cannot take these three operands", "they are an immediate, a register or memory, and a register");
    settle_width(operands());
    require_more_than_byte();
    require_short_immediate(it_.width == Width::Quad);
    it_.operands[2] = it_.target();
    it_.count = 3;
  }

  void with_accumulator() {
    const bool names_it = it_.count == 2 && is_accumulator(it_.target());
    if (!names_it || (it_.operation != Operation::Divide && it_.operation != Operation::DivideSigned)) take(1);
    require_no_immediate();
    settle_width(operands());
    it_.count = 1;
  }

  /// A label as the operand becomes an immediate. GNU as only warns of a missing `*`.
  void transfer() {
    take(1);
    Operand& where = it_.operands[0];
    require(Rule::ImmediateSource, !where.is_immediate(), "cannot take an immediate", "write the label without `$`");
    const bool is_direct = is_absolute(where) && !where.is_starred;
    require(Rule::JumpTarget, is_direct || it_.operation != Operation::JumpIf, "can only go to a label",
            "only `jmp` and `callq` are indirect");
    require(Rule::JumpTarget, !is_direct || mnemonic_ != "jmpq", "cannot go to a label", "write `jmp`");
    if (where.is_register() && where.width == Width::Short) decline("a jump of 16 bits", it_.position);
    it_.width = Width::Quad;
    settle_width(operands());
    where.is_starred = false;
    if (is_direct) where.kind = Operand::Kind::Immediate;
  }

  void plain_return() const {
    if (it_.count != 1 || !it_.source().is_immediate()) return take(0);
    decline("a return that pops its arguments", it_.position);
  }

  void nothing() {
    if (it_.count > 0 || it_.width != Width::Unknown) unary();
  }

  void check_encoding() {
    bool has_high_byte = false;
    bool needs_prefix = it_.width == Width::Quad;
    for (const Operand& operand : operands()) {
      require(Rule::OperandKinds, !operand.is_starred, "cannot take a `*`",
              "`*` marks the operand of an indirect `jmp` or `callq`");
      require(
          Rule::WideOffset,
          !operand.is_memory() || operand.width != Width::Quad || may_have_far_address_ || fits_32_bits(operand.value),
          "has an offset that does not fit in 32 bits", "an offset runs from -2147483648 to 2147483647");
      const auto is_new = [](Register which) { return which >= Register::R8 && which != Register::None; };
      const bool is_new_byte = operand.is_register() && operand.width == Width::Byte && operand.base >= Register::Rsp;
      has_high_byte = has_high_byte || operand.is_high_byte;
      needs_prefix = needs_prefix || is_new(operand.base) || is_new(operand.index) || is_new_byte;
    }
    require(Rule::HighByte, !has_high_byte || !needs_prefix, "cannot use %ah, %bh, %ch or %dh here",
            "they do not go with 64-bit operands, nor with the registers that x86-64 added");
  }

  Instruction& it_;
  std::string_view mnemonic_;
  Cautions& cautions_;
  bool may_have_far_address_ = false;
};

}  // namespace

void check_form(Instruction& instruction, std::string_view mnemonic, Cautions& cautions) {
  Form(instruction, mnemonic, cautions).check();
}

}  // namespace lockstep::x86
