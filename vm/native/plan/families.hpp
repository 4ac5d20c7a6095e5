// The linked operations, in groups that the tier treats alike.
#pragma once

#include "link/operations.hpp"

namespace lockstep::vm::native {

enum class Family : std::uint8_t {
  Variable,
  Integers,
  Mixed,  ///< Arithmetic on integers or doubles.
  Comparison,
  Check,
  Cast,
  Field,
  Vector,
  Allocation,
  Jump,  ///< One that is always taken.
  Call,  ///< Or a return.
  Restore,
  Runtime,  ///< These have no machine code but an exit.
};

constexpr Family family_of(Op op) {
  switch (op) {
    case Op::Move:
    case Op::Load:
    case Op::GetGlobal:
    case Op::SetGlobal: return Family::Variable;
    case Op::Add:
    case Op::AddK:
    case Op::Sub:
    case Op::KSub:
    case Op::Mul:
    case Op::MulK:
    case Op::Div:
    case Op::DivK:
    case Op::Rem:
    case Op::RemK:
    case Op::Reduce:
    case Op::WrapAdd:
    case Op::WrapAddK:
    case Op::WrapSub:
    case Op::WrapMul:
    case Op::WrapMulK: return Family::Integers;
    case Op::MixedAdd:
    case Op::MixedAddK:
    case Op::MixedSub:
    case Op::MixedMul:
    case Op::MixedMulK:
    case Op::MixedDiv:
    case Op::MixedAbs: return Family::Mixed;
    case Op::Compare:
    case Op::JumpLt:
    case Op::JumpLe:
    case Op::JumpEq:
    case Op::JumpNe:
    case Op::JumpLtK:
    case Op::JumpGeK:
    case Op::JumpEqK:
    case Op::JumpNeK:
    case Op::MixedJump:
    case Op::MixedJumpK:
    case Op::JumpText: return Family::Comparison;
    case Op::Test:
    case Op::Truthy:
    case Op::CheckTag:
    case Op::CheckHeader:
    case Op::CheckArity:
    case Op::CheckBound: return Family::Check;
    case Op::Cast: return Family::Cast;
    case Op::GetCapture:
    case Op::GetField:
    case Op::SetField: return Family::Field;
    case Op::VectorRef:
    case Op::VectorRow:
    case Op::VectorRefK:
    case Op::VectorSet:
    case Op::VectorSetK:
    case Op::VectorLength: return Family::Vector;
    case Op::New:
    case Op::New1:
    case Op::New2:
    case Op::NewFilled: return Family::Allocation;
    case Op::Jump: return Family::Jump;
    case Op::Call:
    case Op::CallValue:
    case Op::TailCall:
    case Op::TailCallValue:
    case Op::Return: return Family::Call;
    case Op::DeferRestore: return Family::Restore;
    case Op::Slow:
    case Op::DeferCast:
    case Op::ReturnCast:
    case Op::ReturnRestore: return Family::Runtime;
  }
  return Family::Runtime;
}

}  // namespace lockstep::vm::native
