// The back end for x86-64. It keeps rax for itself. Scratch is rdx, which division destroys in any case.
#include <asmjit/x86.h>

#include <array>
#include <map>

#include "machine/asmjit_driver.hpp"

namespace lockstep::vm::native {
namespace {

namespace Inst = asmjit::x86::Inst;
using namespace asmjit::x86::regs;
using asmjit::Imm;
using asmjit::InstId;
using asmjit::x86::byte_ptr, asmjit::x86::qword_ptr;
using asmjit::x86::CondCode, asmjit::x86::Gp, asmjit::x86::Gpq, asmjit::x86::Mem, asmjit::x86::Xmm;
using Raw = asmjit::Operand;

constexpr std::array<Gpq, 10> pool{rsi, rcx, rdi, r8, r9, r10, r11, rbp, r12, r13};
constexpr std::array<Gpq, 5> fixed{rdx, rbx, r14, r15, rsp};
constexpr std::array<Gpq, 6> kept_for_host{rbx, rbp, r12, r13, r14, r15};

Gpq gp(Reg reg) { return reg >= Reg::Scratch ? fixed[number(reg) - number(Reg::Scratch)] : pool[number(reg)]; }
Gpq gp(const Operand& operand) { return gp(operand.reg); }
Xmm real(const Operand& operand) { return xmm(number(operand.reg) - number(Reg::FirstReal)); }

bool fits_32_bits(std::int64_t value) { return value == static_cast<std::int32_t>(value); }
bool is_short(const Operand& operand) { return operand.is_immediate() && fits_32_bits(operand.value); }

Mem mem(const Operand& operand) {
  const auto offset = static_cast<std::int32_t>(operand.value);
  const std::uint32_t size = operand.form == Operand::Form::HalfMemory ? 4 : 8;
  return operand.index == Reg::None ? ptr(gp(operand), offset, size)
                                    : ptr(gp(operand), gp(operand.index), 2, offset, size);
}

class X86Encoder {
 public:
  asmjit::x86::Assembler as;

  void encode(const MicroOp& op) {
    const auto& [action, d, a, b, label, relation] = op;
    if (d.is_real() && action >= Action::Add && action <= Action::Divide) return real_arithmetic(op);
    switch (action) {
      case Action::Place:
      case Action::Remark: break;
      case Action::Align: as.align(asmjit::AlignMode::kCode, 32); break;
      case Action::Move: return move(d, a);
      case Action::Address: as.lea(gp(d), mem(a)); break;
      case Action::Add:
        if (d == a || !a.is_register() || !is_short(b)) return arithmetic(Inst::kIdAdd, op);
        as.lea(gp(d), ptr(gp(a), static_cast<std::int32_t>(b.value)));
        break;
      case Action::Subtract: return arithmetic(Inst::kIdSub, op);
      case Action::And: return arithmetic(Inst::kIdAnd, op);
      case Action::Or: return arithmetic(Inst::kIdOr, op);
      case Action::Xor: return arithmetic(Inst::kIdXor, op);
      case Action::ShiftLeft: return shift(Inst::kIdShl, op);
      case Action::ShiftRight: return shift(Inst::kIdShr, op);
      case Action::ShiftRightSigned: return shift(Inst::kIdSar, op);
      case Action::AddChecked: return checked(Inst::kIdAdd, Inst::kIdSub, op);
      case Action::SubtractChecked: return checked(Inst::kIdSub, Inst::kIdAdd, op);
      case Action::Multiply: return multiply(op);
      case Action::MultiplyChecked:
        multiply(op);
        as.jo(target_of(op));
        break;
      case Action::MultiplyHigh:
        load(rax, b);
        as.mul(rdx, rax, gp(a));
        return copy(gp(d), rdx);
      case Action::Divide:
      case Action::Remainder:
        load(rax, a);
        as.cqo(rdx, rax);
        as.idiv(rdx, rax, gp(b));
        return copy(gp(d), action == Action::Divide ? rax : rdx);
      case Action::DivideHalves:
      case Action::RemainderHalves:
        load(rax, a);
        as.xor_(edx, edx);
        as.div(edx, eax, gp(b).r32());
        return copy(gp(d), action == Action::DivideHalves ? rax : rdx);
      case Action::Pack:
        as.movq(gp(d), real(a));
        as.add(gp(d), constant(double_bias));
        as.rol(gp(d), double_rotation);
        break;
      case Action::Unpack:
        load(rax, a);
        as.ror(rax, double_rotation);
        as.sub(rax, constant(double_bias));
        as.movq(real(d), rax);
        break;
      case Action::ToReal:
        as.xorps(real(d), real(d));  // Otherwise this would wait for the register's old value.
        as.cvtsi2sd(real(d), gp(a));
        break;
      case Action::Magnitude:
        move(d, a);
        as.psllq(real(d), 1);
        as.psrlq(real(d), 1);
        break;
      case Action::Decide:
        as.set(compare(op), al);
        as.movzx(eax, al);
        as.lea(gp(d), asmjit::x86::ptr(false_word, rax, 3));
        break;
      case Action::Branch:
        as.j(compare(op), target_of(op));
        if (relation == Relation::Unordered) end_of_nan_test_ = as.offset();
        break;
      case Action::Charge:
        as.sub(gp(Reg::Fuel), 1);
        as.j(relation == Relation::Less ? CondCode::kL : CondCode::kGE, target_of(op));
        break;
      case Action::Jump: as.emit(Inst::kIdJmp, destination(op)); break;
      case Action::Call:
        if (d.is_register()) as.push(gp(d));
        as.emit(Inst::kIdCall, destination(op));
        as.bind(return_label_of(op));
        if (d.is_register()) as.pop(gp(d));
        break;
      case Action::Return: as.ret(); break;
      case Action::CallHost: return call_host(a);
      case Action::EnterHost:
        for (const Gpq& each : kept_for_host) as.push(each);
        return copy(gp(Reg::Context), rdi);
      case Action::LeaveHost:
        for (std::size_t i = kept_for_host.size(); i-- > 0;) as.pop(kept_for_host[i]);
        as.ret();
        break;
      case Action::PushReturnAddress: break;
      case Action::Touch:
        load(rax, a);
        as.mov(byte_ptr(rax), 1);
        break;
    }
  }

  void finish() {
    for (const Undo& undo : undos_) {
      as.bind(undo.label);
      as.emit(undo.instruction, undo.sum, undo.term);
      as.jmp(undo.then);
    }
    if (!constants_.empty()) as.align(asmjit::AlignMode::kData, sizeof(Word));
    for (const auto& [bits, label] : constants_) {
      as.bind(label);
      as.embedUInt64(bits);
    }
  }

 private:
  /// Takes back an addition that overflowed in place.
  struct Undo {
    asmjit::Label label;
    InstId instruction;
    Gpq sum;
    Raw term;
    asmjit::Label then;
  };

  /// It lies after the code.
  Mem constant(Word bits) {
    asmjit::Label& label = constants_[bits];
    if (!label.isValid()) label = as.newLabel();
    return qword_ptr(label);
  }

  void copy(const Gpq& to, const Gpq& from) {
    if (to != from) as.mov(to, from);
  }

  void load(const Gpq& to, const Operand& from) {
    if (from.is_real()) {
      as.movq(to, real(from));
    } else if (from.is_register()) {
      copy(to, gp(from));
    } else if (from.is_immediate()) {
      as.mov(static_cast<Word>(from.value) >> 32U == 0 ? Gp(to.r32()) : Gp(to), from.value);
    } else {
      as.mov(from.form == Operand::Form::HalfMemory ? Gp(to.r32()) : Gp(to), mem(from));
    }
  }

  /// As the second operand of an instruction on 64 bits.
  Raw source(const Operand& operand) {
    if (operand.is_register()) return gp(operand);
    if (is_short(operand)) return Imm(operand.value);
    if (operand.form == Operand::Form::Memory) return mem(operand);
    load(rax, operand);
    return rax;
  }

  Raw destination(const MicroOp& op) { return op.label == Label::None ? source(op.a) : Raw(target_of(op)); }

  void move(const Operand& to, const Operand& from) {
    if (to.is_real() && from.is_real()) {
      if (to != from) as.movaps(real(to), real(from));
    } else if (to.is_real()) {
      as.emit(Inst::kIdMovq, real(to), from.is_immediate() ? constant(static_cast<Word>(from.value)) : source(from));
    } else if (to.is_register()) {
      load(gp(to), from);
    } else if (from.is_real()) {
      as.movq(mem(to), real(from));
    } else {
      as.emit(Inst::kIdMov, mem(to), from.is_memory() ? (load(rax, from), Raw(rax)) : source(from));
    }
  }

  /// The processor's instructions overwrite their first operand, so when d is the second they work in rax.
  void arithmetic(InstId instruction, const MicroOp& op) {
    const bool is_swapped = op.d == op.b && op.d != op.a;
    if (is_swapped && instruction != Inst::kIdSub) return arithmetic(instruction, {op.action, op.d, op.b, op.a});
    const Gpq work = is_swapped ? rax : gp(op.d);
    load(work, op.a);
    as.emit(instruction, work, source(op.b));
    copy(gp(op.d), work);
  }

  /// A count that is no constant must be in cl.
  void shift(InstId instruction, const MicroOp& op) {
    if (op.b.is_immediate()) return arithmetic(instruction, op);
    load(rax, op.a);
    as.xchg(rcx, gp(op.b));
    as.emit(instruction, rax, cl);
    as.xchg(rcx, gp(op.b));
    copy(gp(op.d), rax);
  }

  void checked(InstId instruction, InstId inverse, const MicroOp& op) {
    if (op.d == op.b && op.d != op.a && instruction == Inst::kIdAdd) {
      return checked(instruction, inverse, {op.action, op.d, op.b, op.a, op.label});
    }
    const Gpq work = op.d == op.b ? rax : gp(op.d);
    load(work, op.a);
    const Raw term = source(op.b);
    as.emit(instruction, work, term);
    if (op.d == op.a && op.d != op.b) {
      as.jo(undos_.emplace_back(Undo{as.newLabel(), inverse, work, term, target_of(op)}).label);
    } else {
      as.jo(target_of(op));
      copy(gp(op.d), work);
    }
  }

  void multiply(const MicroOp& op) {
    if (is_short(op.b)) {
      as.imul(gp(op.d), gp(op.a), op.b.value);
    } else {
      arithmetic(Inst::kIdImul, op);
    }
  }

  /// The result's register is not the second operand's.
  void real_arithmetic(const MicroOp& op) {
    move(op.d, op.a);
    as.emit(op.action == Action::Add        ? Inst::kIdAddsd
            : op.action == Action::Subtract ? Inst::kIdSubsd
            : op.action == Action::Multiply ? Inst::kIdMulsd
                                            : Inst::kIdDivsd,
            real(op.d), real(op.b));
  }

  CondCode compare(const MicroOp& op) {
    using enum CondCode;
    constexpr std::array of_words{kE, kNE, kL, kGE, kG, kLE, kB, kAE, kA, kBE, kE, kNE, kE, kNE, kP, kNP};
    constexpr std::array of_reals{kE, kNE, kB, kAE, kA, kBE};
    const auto index = static_cast<std::size_t>(op.relation);
    if (op.relation >= Relation::Packable) {
      load(rax, op.a);
      as.add(rax, constant(packable_bias));
      as.test(constant(packable_mask), rax);
      return op.relation == Relation::Packable ? kE : kNE;
    }
    if (op.a.is_real()) {
      if (as.offset() != end_of_nan_test_) as.ucomisd(real(op.a), real(op.b));
      return index < of_reals.size() ? of_reals[index] : of_words[index];
    }
    if (op.relation >= Relation::HasTag) {
      as.lea(eax, ptr(gp(op.a), -static_cast<std::int32_t>(op.b.value)));
      as.test(al, tag_mask);
    } else if (op.relation >= Relation::SharesNoBit) {
      as.test(gp(op.a).r8(), op.b.value);
    } else {
      as.emit(Inst::kIdCmp, op.a.is_memory() ? Raw(mem(op.a)) : Raw(gp(op.a)), source(op.b));
    }
    return of_words[index];
  }

  void call_host(const Operand& function) {
    copy(rdi, gp(Reg::Context));
    copy(rdx, pool[1]);
    copy(rbp, rsp);
    as.and_(rsp, -16);
    load(rax, function);
    as.call(rax);
    copy(rsp, rbp);
    copy(rdx, rax);
  }

  std::vector<Undo> undos_;
  std::size_t end_of_nan_test_ = SIZE_MAX;  ///< A comparison that comes just there can use its flags.
  std::map<Word, asmjit::Label> constants_;
};

}  // namespace

const Processor processor{pool.size(), 8, 0};

std::optional<MachineCode> assemble(Assembly& assembly, bool lists) {
  return assemble_with<X86Encoder>(asmjit::Arch::kX64, assembly, lists);
}

}  // namespace lockstep::vm::native
