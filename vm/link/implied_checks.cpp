#include "link/implied_checks.hpp"

#include <algorithm>

namespace lockstep::vm {
namespace {

using bc::Opcode;

/// The operands, named as in the table of operations, that must be of each sort for the loop to run an instruction.
struct Demands {
  std::string_view integers = {};
  std::string_view vectors = {};
  std::string_view structures = {};  ///< With the header in k.
  std::string_view functions = {};   ///< With k parameters.
  std::string_view bound = {};       ///< Any others that must have a value.
};

Demands demands_of(const Instruction& user, const Site& site) {
  const std::string_view inputs = info(site.op).inputs;
  const Opcode opcode = site.source.opcode;
  switch (site.op) {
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
    case Op::WrapAdd:
    case Op::WrapAddK:
    case Op::WrapSub:
    case Op::WrapMul:
    case Op::WrapMulK:
    case Op::MixedAdd:
    case Op::MixedAddK:
    case Op::MixedSub:
    case Op::MixedMul:
    case Op::MixedMulK:
    case Op::MixedDiv:
    case Op::MixedAbs:
    case Op::MixedJump:
    case Op::MixedJumpK:
    case Op::JumpLt:
    case Op::JumpLe:
    case Op::JumpLtK:
    case Op::JumpGeK: return is_mixed(opcode) ? Demands{.bound = inputs} : Demands{.integers = inputs};
    case Op::Compare:
    case Op::JumpEq:
    case Op::JumpNe:
    case Op::JumpEqK:
    case Op::JumpNeK:
      if ((user.bits & needs_integers) == 0) return {};
      return opcode >= Opcode::Equal && opcode <= Opcode::GreaterEqual ? Demands{.integers = inputs}
                                                                       : Demands{.bound = inputs};
    case Op::VectorRef: return {.integers = "c", .vectors = "b"};
    case Op::VectorRefK: return {.vectors = "b"};
    case Op::VectorSet: return {.integers = "b", .vectors = "a"};
    case Op::VectorSetK: return {.vectors = "a"};
    case Op::VectorLength: return opcode == Opcode::MixedLength ? Demands{.bound = "b"} : Demands{.vectors = "b"};
    case Op::GetField: return {.structures = "b"};
    case Op::SetField: return {.structures = "a"};
    case Op::CallValue:
    case Op::TailCallValue: return {.functions = "c"};
    default: return {};
  }
}

}  // namespace

bool implies(const Instruction& user, const Site& user_site, const Instruction& check, const Site& check_site) {
  const auto is_among = [&](std::string_view inputs) {
    return std::ranges::any_of(inputs, [&](char input) { return input != 'k' && user.slot(input) == check.b; });
  };
  const Demands demands = demands_of(user, user_site);
  switch (check_site.op) {
    case Op::CheckTag: return check.k == 0 && is_among(demands.integers);
    case Op::CheckHeader:
      if (check.bits == vector_tag) return check.c == kind_mask && is_among(demands.vectors);
      return check.k == user.k && is_among(demands.structures);
    case Op::CheckArity: return check.k == user.k && is_among(demands.functions);
    case Op::CheckBound:
      return is_among(demands.integers) || is_among(demands.vectors) || is_among(demands.structures) ||
             is_among(demands.functions) || is_among(demands.bound);
    default: return false;
  }
}

}  // namespace lockstep::vm
