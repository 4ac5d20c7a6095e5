#include "link/linked_cast.hpp"

namespace lockstep::vm {
namespace {

using Kind = bc::Cast::Kind;

Sorts sorts_passed_by(Kind kind) {
  switch (kind) {
    case Kind::Keep: return all_sorts;
    case Kind::Integer: return integer_sort;
    case Kind::Boolean: return boolean_sort;
    default: return 0;
  }
}

}  // namespace

LinkedCast::LinkedCast(const bc::Declarations& declarations, const bc::Cast& cast) : wraps(declarations.wraps(cast)) {
  for (std::size_t i = 0; i < cast.parts.size(); ++i) {
    const bool leads_out = cast.kind == Kind::Function ? i + 1 == cast.parts.size() : i % 2 == 0;
    (leads_out ? outward : inward) &= sorts_passed_by(declarations.casts[cast.parts[i]].kind);
  }
}

}  // namespace lockstep::vm
