// Before the loop gives up on an instruction, it tries the cases that are less common but need no call either.
// It has just one copy of this, after its `switch`, so these cost the common cases nothing.
#pragma once

#include "dispatch/cast_handlers.hpp"

namespace lockstep::vm {

class SecondTry : public CastHandlers {
 public:
  LOCKSTEP_HANDLER retry(Op op) {
    switch (op) {
      case Op::Test:
        return give(from_boolean(pc->k == vector_tag ? has_tag(unwrapped(b()), vector_tag)
                                                     : is_kind(unwrapped(b()), ObjectKind::Closure)));
      case Op::MixedAdd: return mixed_add<Doubles::All>();
      case Op::MixedAddK: return mixed_add_k<Doubles::All>();
      case Op::MixedSub: return mixed_sub<Doubles::All>();
      case Op::MixedMul: return mixed_mul<Doubles::All>();
      case Op::MixedMulK: return mixed_mul_k<Doubles::All>();
      case Op::MixedDiv: return mixed_div<Doubles::All>();
      case Op::MixedAbs: return mixed_abs<Doubles::All>();
      case Op::MixedJump:
      case Op::JumpEq:
      case Op::JumpNe: return compare_any(a(), b(), op);
      case Op::MixedJumpK:
      case Op::JumpEqK:
      case Op::JumpNeK: return compare_any(a(), site().constant, op);
      case Op::Compare: return compare_any(b(), c(), op);
      case Op::VectorLength: return string_length();
      case Op::VectorRef: return read(b(), c());
      case Op::VectorRefK: return read(b(), pc->k);
      case Op::VectorSet: return write(a(), b(), c());
      case Op::VectorSetK: return write(a(), pc->k, c());
      case Op::CallValue: return call_through(c(), false);
      case Op::TailCallValue: return call_through(c(), true);
      default: return Flow::Stop;
    }
  }

 private:
  LOCKSTEP_INLINE static bool has_orders(Op op) {
    return op == Op::Compare || op == Op::MixedJump || op == Op::MixedJumpK;
  }
  LOCKSTEP_INLINE const Site& site() const { return core->program.site(pc); }

  LOCKSTEP_HANDLER string_length() {
    LOCKSTEP_BAIL_IF(!is_kind(b(), ObjectKind::String) || has_wide_mark(b()) ||
                     site().source.opcode != bc::Opcode::MixedLength);
    return give(2 * length_of(b()));
  }

  LOCKSTEP_HANDLER conclude(bool holds, Op op) {
    return op == Op::Compare ? give(from_boolean(holds)) : branch(holds, 0);
  }

  LOCKSTEP_HANDLER conclude_equality(bool are_equal, Op op) {
    return conclude(has_orders(op) ? accepts(are_equal) : are_equal == (op == Op::JumpEq || op == Op::JumpEqK), op);
  }

  /// What the operands may be depends on the `.bc` instruction.
  LOCKSTEP_HANDLER compare_any(Word left, Word right, Op op) {
    const bc::Opcode opcode = site().source.opcode;
    LOCKSTEP_BAIL_IF(left == unbound_word || right == unbound_word);
    if (is_double(left) || is_double(right)) {
      double first = 0;
      double second = 0;
      LOCKSTEP_BAIL_IF(!is_mixed(opcode) || !has_orders(op));
      LOCKSTEP_BAIL_IF(!read_comparable<Doubles::All>(left, right, first, second));
      return conclude(are_in_order(first, second), op);
    }
    left = unwrapped(left);
    right = unwrapped(right);
    if (opcode == bc::Opcode::MixedEqual) {
      if (is_kind(right, ObjectKind::String)) {
        LOCKSTEP_BAIL_IF(length_of(right) >= bytes_per_unit);
        return conclude_equality(has_text_of(left, right), op);
      }
      // A Boolean counts as 0 or 1.
      if (is_boolean(left)) left = from_integer(left == true_word ? 1 : 0);
      if (is_boolean(right)) right = from_integer(right == true_word ? 1 : 0);
    } else {
      LOCKSTEP_BAIL_IF(opcode != bc::Opcode::Same && opcode != bc::Opcode::Alike);
    }
    LOCKSTEP_BAIL_IF(opcode != bc::Opcode::Same && left != right && has_tag(left, vector_tag) &&
                     has_tag(right, vector_tag));
    return conclude_equality(left == right, op);
  }

  /// False unless it is an index of the vector. One that counts from the end is changed to count from the start.
  LOCKSTEP_INLINE bool resolve(Word vector, Word& index) const {
    if (!has_tag(vector, vector_tag) || !is_integer(index)) return false;
    if (pc->bits == from_either_end && to_signed(index) < 0) index += *untag(vector, vector_tag) >> 32U;
    return in_bounds(vector, index);
  }

  LOCKSTEP_HANDLER read(Word holder, Word index) {
    const Word vector = unwrapped(holder);
    LOCKSTEP_BAIL_IF(!resolve(vector, index));
    const Word value = *element(vector, index);
    return holder == vector ? give(value) : give_cast(value, composite_of(holder).for_reading(index / 2));
  }

  LOCKSTEP_HANDLER write(Word holder, Word index, Word value) {
    const Word vector = unwrapped(holder);
    LOCKSTEP_BAIL_IF(!resolve(vector, index));
    LOCKSTEP_BAIL_IF(holder != vector && !try_cast(value, composite_of(holder).for_writing(index / 2)));
    return require(core->heap.try_store(element(vector, index), value));
  }
};

}  // namespace lockstep::vm
