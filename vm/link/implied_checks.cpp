#include "link/implied_checks.hpp"

#include <string>

namespace lockstep::vm {
namespace {

/// What `user` demands of the value in that slot, as letters from the table of operations.
std::string demands_on(std::uint32_t slot, const Instruction& user, const OpInfo& row) {
  if (row.bits == Bits::Check && (user.bits & needs_integers) == 0) return "";
  std::string letters;
  for (std::size_t i = 0; i < row.demands.size(); ++i) {
    if (row.demands[i] != '-' && user.slot(row.inputs[i]) == slot) letters += row.demands[i];
  }
  return letters;
}

}  // namespace

bool implies(const Instruction& user, const Site& user_site, const Instruction& check, const Site& check_site) {
  if (info(check_site.op).family != Family::Check || is_on_objects(check_site.source.opcode)) return false;
  const std::string demands = demands_on(check.b, user, info(user_site.op));
  const auto is_demanded = [&](char letter) {
    return user_site.is_strict() && demands.find(letter) != std::string::npos;
  };
  switch (check_site.op) {
    case Op::CheckTag: return check.k == 0 && is_demanded('i');
    case Op::CheckHeader:
      if (check.bits == vector_tag) return check.c == kind_mask && is_demanded('v');
      return check.k == user.k && is_demanded('s');
    case Op::CheckArity: return check.k == user.k && is_demanded('f');
    case Op::CheckBound: return !demands.empty();
    default: return false;
  }
}

}  // namespace lockstep::vm
