// The back end for ARM64. It keeps x16 and x17 for itself, and leaves x18 to the platform. A return address stays in
// x30, and is pushed only around a further call.
#include <asmjit/arm.h>
#include <asmjit/arm/a64assembler.h>
#if __has_include(<asmjit/arm/armutils.h>)
#include <asmjit/arm/armutils.h>
#else
#include <asmjit/arm/a64utils.h>
#endif

#include <array>

#include "machine/asmjit_driver.hpp"

namespace lockstep::vm::native {
namespace {

namespace a64 = asmjit::a64;
using a64::CondCode, a64::GpX, a64::sp, a64::x0, a64::x16, a64::x17, a64::x30;
using asmjit::Imm;
using asmjit::InstId;

constexpr std::array<std::uint8_t, 22> pool{1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11,
                                            12, 13, 14, 15, 19, 20, 21, 22, 23, 24, 25};
constexpr std::array<GpX, 5> fixed{x0, a64::x26, a64::x27, a64::x28, sp};
constexpr std::uint32_t first_kept_for_host = 19;
constexpr std::int32_t stack_unit = 16;

GpX gp(Reg reg) { return reg >= Reg::Scratch ? fixed[number(reg) - number(Reg::Scratch)] : a64::x(pool[number(reg)]); }
GpX gp(const Operand& operand) { return gp(operand.reg); }
/// From d16 on, none need be kept for the host.
a64::VecD real(const Operand& operand) { return a64::d(16 + number(operand.reg) - number(Reg::FirstReal)); }

bool is_short(const Operand& operand) {
  return operand.is_immediate() && operand.value > -4096 && operand.value < 4096;
}

class Arm64Encoder {
 public:
  a64::Assembler as;

  void encode(const MicroOp& op) {
    const auto& [action, d, a, b, label, relation] = op;
    switch (action) {
      case Action::Place:
      case Action::Remark: break;
      case Action::Align: as.align(asmjit::AlignMode::kCode, 16); break;
      case Action::Move: return move(d, a);
      case Action::Address: return add(gp(d), base_of(a), immediate(static_cast<Word>(a.value)), false);
      case Action::Add: return d.is_real() ? plain(a64::Inst::kIdFadd_v, op) : add(gp(d), first(a), b, false);
      case Action::Subtract: return d.is_real() ? plain(a64::Inst::kIdFsub_v, op) : add(gp(d), first(a), b, true);
      case Action::Multiply: return plain(d.is_real() ? a64::Inst::kIdFmul_v : a64::Inst::kIdMul, op);
      case Action::Divide: return plain(d.is_real() ? a64::Inst::kIdFdiv_v : a64::Inst::kIdSdiv, op);
      case Action::And: return logical(a64::Inst::kIdAnd, op);
      case Action::Or: return logical(a64::Inst::kIdOrr, op);
      case Action::Xor: return logical(a64::Inst::kIdEor, op);
      case Action::ShiftLeft: return shift(a64::Inst::kIdLsl, op);
      case Action::ShiftRight: return shift(a64::Inst::kIdLsr, op);
      case Action::ShiftRightSigned: return shift(a64::Inst::kIdAsr, op);
      case Action::AddChecked:
      case Action::SubtractChecked: return checked_sum(op);
      case Action::MultiplyChecked: return checked_product(op);
      case Action::MultiplyHigh: return plain(a64::Inst::kIdUmulh, op);
      case Action::DivideHalves: as.udiv(gp(d).w(), gp(a).w(), gp(b).w()); break;
      case Action::Remainder:
      case Action::RemainderHalves:
        as.sdiv(x16, gp(a), gp(b));
        as.msub(gp(d), x16, gp(b), gp(a));
        break;
      case Action::Pack:
        as.fmov(gp(d), real(a));
        add(gp(d), gp(d), immediate(double_bias), false);
        as.ror(gp(d), gp(d), 64 - double_rotation);
        break;
      case Action::Unpack:
        as.ror(x16, first(a), double_rotation);
        add(x16, x16, immediate(double_bias), true);
        as.fmov(real(d), x16);
        break;
      case Action::ToReal: as.scvtf(real(d), gp(a)); break;
      case Action::Magnitude: as.fabs(real(d), real(a)); break;
      case Action::Decide: {
        const CondCode holds = compare(op);
        as.mov(x16, true_word);
        as.mov(x17, false_word);
        as.csel(gp(d), x16, x17, holds);
        break;
      }
      case Action::Branch: as.b(compare(op), target_of(op)); break;
      case Action::Charge:
        as.subs(gp(Reg::Fuel), gp(Reg::Fuel), 1);
        as.b(relation == Relation::Less ? CondCode::kLT : CondCode::kGE, target_of(op));
        break;
      case Action::Jump: label == Label::None ? as.br(first(a)) : as.b(target_of(op)); break;
      case Action::Call:
        push(x30);
        if (d.is_register()) push(gp(d));
        label == Label::None ? as.blr(first(a)) : as.bl(target_of(op));
        as.bind(return_label_of(op));
        if (d.is_register()) pop(gp(d));
        return pop(x30);
      case Action::Return: as.ret(x30); break;
      case Action::CallHost:
        push(x30);
        as.mov(x0, gp(Reg::Context));
        as.blr(first(a));
        return pop(x30);
      case Action::EnterHost:
        for (std::uint32_t id = first_kept_for_host; id < x30.id(); id += 2) {
          as.stp(a64::x(id), a64::x(id + 1), a64::ptr_pre(sp, -stack_unit));
        }
        as.mov(gp(Reg::Context), x0);
        break;
      case Action::LeaveHost:
        for (std::uint32_t id = x30.id(); id > first_kept_for_host; id -= 2) {
          as.ldp(a64::x(id - 1), a64::x(id), a64::ptr_post(sp, stack_unit));
        }
        as.ret(x30);
        break;
      case Action::PushReturnAddress: return push(x30);
      case Action::Touch:
        as.mov(x17, 1);
        as.strb(x17.w(), a64::ptr(first(a)));
        break;
    }
  }

  void finish() {}

 private:
  void push(const GpX& reg) { as.str(reg, a64::ptr_pre(sp, -stack_unit)); }
  void pop(const GpX& reg) { as.ldr(reg, a64::ptr_post(sp, stack_unit)); }

  GpX base_of(const Operand& operand) {
    if (operand.index == Reg::None) return gp(operand);
    as.add(x16, gp(operand), gp(operand.index), a64::lsl(2));
    return x16;
  }

  /// A far offset goes in `spare`, which is not the base. An operand with an index has a near one.
  a64::Mem mem(const Operand& operand, const GpX& spare) {
    const GpX base = base_of(operand);
    const std::int64_t offset = operand.value;
    const bool is_near = (offset >= -256 && offset < 256) || (offset > 0 && offset < 16384 && offset % 8 == 0);
    if (is_near) return a64::ptr(base, static_cast<std::int32_t>(offset));
    as.mov(spare, offset);
    return a64::ptr(base, spare);
  }

  void load(const GpX& to, const Operand& from) {
    if (from.is_real()) {
      as.fmov(to, real(from));
    } else if (from.is_register()) {
      if (to != gp(from)) as.mov(to, gp(from));
    } else if (from.is_immediate()) {
      as.mov(to, from.value);
    } else {
      as.ldr(from.form == Operand::Form::HalfMemory ? a64::Gp(to.w()) : a64::Gp(to),
             mem(from, to == gp(from) ? x16 : to));
    }
  }

  GpX in_register(const Operand& operand, const GpX& spare) {
    if (operand.is_register() && !operand.is_real() && operand.reg != Reg::Stack) return gp(operand);
    load(spare, operand);
    return spare;
  }
  GpX first(const Operand& operand) { return in_register(operand, x16); }
  GpX second(const Operand& operand) { return in_register(operand, x17); }

  void move(const Operand& to, const Operand& from) {
    if (to.is_real()) {
      from.is_real() ? as.fmov(real(to), real(from)) : as.fmov(real(to), first(from));
    } else if (to == Reg::Stack) {
      as.mov(sp, first(from));
    } else if (to.is_register()) {
      load(gp(to), from);
    } else {
      const GpX value = second(from);
      as.str(value, mem(to, x16));
    }
  }

  void plain(InstId instruction, const MicroOp& op) {
    if (op.d.is_real()) {
      as.emit(instruction, real(op.d), real(op.a), real(op.b));
    } else {
      const GpX left = first(op.a);
      as.emit(instruction, gp(op.d), left, second(op.b));
    }
  }

  void shift(InstId instruction, const MicroOp& op) {
    if (!op.b.is_immediate()) return plain(instruction, op);
    as.emit(instruction, gp(op.d), first(op.a), Imm(op.b.value));
  }

  void logical(InstId instruction, const MicroOp& op) {
    if (!op.b.is_immediate() || !a64::Utils::isLogicalImm(static_cast<Word>(op.b.value), 64)) {
      return plain(instruction, op);
    }
    as.emit(instruction, gp(op.d), first(op.a), Imm(op.b.value));
  }

  void add(const GpX& to, const GpX& left, const Operand& right, bool subtracts, bool sets_flags = false) {
    if (is_short(right) && right.value < 0) subtracts = !subtracts;
    const InstId instruction = subtracts ? (sets_flags ? a64::Inst::kIdSubs : a64::Inst::kIdSub)
                                         : (sets_flags ? a64::Inst::kIdAdds : a64::Inst::kIdAdd);
    is_short(right) ? as.emit(instruction, to, left, Imm(std::abs(right.value)))
                    : as.emit(instruction, to, left, second(right));
  }

  void checked_sum(const MicroOp& op) {
    const GpX work = op.d == op.a || op.d == op.b ? x16 : gp(op.d);
    add(work, first(op.a), op.b, op.action == Action::SubtractChecked, true);
    as.b_vs(target_of(op));
    if (work == x16) as.mov(gp(op.d), work);
  }

  void checked_product(const MicroOp& op) {
    const GpX right = second(op.b);
    as.smulh(x16, gp(op.a), right);
    as.mul(gp(op.d), gp(op.a), right);
    as.cmp(x16, gp(op.d), a64::asr(63));
    as.b_ne(target_of(op));
  }

  CondCode compare(const MicroOp& op) {
    using enum CondCode;
    constexpr std::array codes{kEQ, kNE, kLT, kGE, kGT, kLE, kLO, kHS, kHI, kLS, kEQ, kNE, kEQ, kNE, kVS, kVC};
    if (op.relation >= Relation::Packable) {
      as.fmov(x16, real(op.a));
      add(x16, x16, immediate(packable_bias), false);
      as.tst(x16, packable_mask);
      return op.relation == Relation::Packable ? kEQ : kNE;
    }
    if (op.a.is_real()) {
      as.fcmp(real(op.a), real(op.b));
    } else if (op.relation >= Relation::HasTag) {
      add(x16, gp(op.a), op.b, true);
      as.tst(x16, tag_mask);
    } else if (op.relation >= Relation::SharesNoBit) {
      const bool is_encodable = a64::Utils::isLogicalImm(static_cast<Word>(op.b.value), 64);
      is_encodable ? as.tst(gp(op.a), op.b.value) : as.tst(gp(op.a), second(op.b));
    } else {
      add(a64::xzr, first(op.a), op.b, true, true);
    }
    return codes[static_cast<std::size_t>(op.relation)];
  }
};

}  // namespace

const Processor processor{pool.size(), stack_unit, stack_unit};

std::optional<MachineCode> assemble(Assembly& assembly, bool lists) {
  return assemble_with<Arm64Encoder>(asmjit::Arch::kAArch64, assembly, lists);
}

}  // namespace lockstep::vm::native
