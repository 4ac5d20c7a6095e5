// A second try for an instruction whose handler met a cast's wrapper. A program without annotations meets one on
// nearly every access, and usually the wrapper has nothing to do, so the handler can run on what is behind it.
// An index that counts from the end is also resolved here.
// The loop has just one copy of this, after its `switch`, so it costs other programs nothing.
#pragma once

#include "dispatch/call_handlers.hpp"
#include "link/linked_cast.hpp"

namespace lockstep::vm {

class WrapperHandlers {
 public:
  explicit WrapperHandlers(CallHandlers& registers) : registers_(registers), pc_(registers.pc) {}

  LOCKSTEP_HANDLER retry(Op op) {
    CallHandlers& r = registers_;
    switch (op) {
      case Op::CheckTag: return r.require(r.matches_tag(unwrapped(r.b())));
      case Op::CheckHeader: return r.require(r.matches_header(unwrapped(r.b())));
      case Op::CheckArity: return r.require(r.matches_arity(unwrapped(r.b())));
      case Op::VectorLength: return length(unwrapped(r.b()));
      case Op::Test:
        return r.give(from_boolean(pc_->k == vector_tag ? has_tag(unwrapped(r.b()), vector_tag)
                                                        : is_kind(unwrapped(r.b()), ObjectKind::Closure)));
      case Op::MixedAdd: return r.mixed_add<Doubles::All>();
      case Op::MixedAddK: return r.mixed_add_k<Doubles::All>();
      case Op::MixedSub: return r.mixed_sub<Doubles::All>();
      case Op::MixedMul: return r.mixed_mul<Doubles::All>();
      case Op::MixedMulK: return r.mixed_mul_k<Doubles::All>();
      case Op::MixedDiv: return r.mixed_div<Doubles::All>();
      case Op::MixedAbs: return r.mixed_abs<Doubles::All>();
      case Op::MixedJumpK: return r.mixed_jump_k<Doubles::All>();
      case Op::MixedJump:
      case Op::JumpEq:
      case Op::JumpNe: return compare(r.a(), r.b(), op);
      case Op::Compare: return compare(r.b(), r.c(), op);
      case Op::VectorRef: return read(r.b(), r.c());
      case Op::VectorRefK: return read(r.b(), pc_->k);
      case Op::VectorSet: return write(r.a(), r.b(), r.c());
      case Op::VectorSetK: return write(r.a(), pc_->k, r.c());
      case Op::CallValue: return lets_call_through(r.c()) ? r.call_closure(unwrapped(r.c())) : Flow::Stop;
      case Op::TailCallValue: return lets_call_through(r.c()) ? r.tail_call_closure(unwrapped(r.c())) : Flow::Stop;
      default: return Flow::Stop;
    }
  }

 private:
  LOCKSTEP_INLINE const Site& site() const { return registers_.core->program->site(pc_); }

  LOCKSTEP_HANDLER length(Word value) {
    const bool counts_bytes =
        is_kind(value, ObjectKind::String) && !has_wide_mark(value) && site().source.opcode == bc::Opcode::MixedLength;
    return counts_bytes ? registers_.give(2 * length_of(value)) : registers_.give_length(value);
  }

  LOCKSTEP_HANDLER conclude(bool holds, Op op) {
    return op == Op::Compare ? registers_.give(from_boolean(holds)) : registers_.branch(holds, 0);
  }

  LOCKSTEP_HANDLER conclude_equality(bool are_equal, Op op) {
    return conclude(
        op == Op::JumpEq || op == Op::JumpNe ? are_equal == (op == Op::JumpEq) : registers_.accepts(are_equal), op);
  }

  /// What the operands may be depends on the `.bc` instruction.
  LOCKSTEP_HANDLER compare(Word left, Word right, Op op) {
    const bc::Opcode opcode = site().source.opcode;
    LOCKSTEP_BAIL_IF(left == unbound_word || right == unbound_word);
    if (is_double(left) || is_double(right)) {
      double first = 0;
      double second = 0;
      LOCKSTEP_BAIL_IF(!is_mixed(opcode) || op == Op::JumpEq || op == Op::JumpNe);
      LOCKSTEP_BAIL_IF(!MixedHandlers::read_comparable<Doubles::All>(left, right, first, second));
      return conclude(registers_.are_in_order(first, second), op);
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

  LOCKSTEP_INLINE static Word field(Word proxy, ProxyField which) { return untag(proxy, other_tag)[1 + which]; }

  LOCKSTEP_INLINE static bool passes(Word proxy, ProxyField direction, Sorts sorts) {
    return (to_integer(field(proxy, direction)) & sorts) == sorts;
  }

  LOCKSTEP_INLINE Word from_start(Word vector, Word index) const {
    const bool is_from_end = pc_->bits == from_either_end && to_signed(index) < 0;
    return is_from_end ? index + (*untag(vector, vector_tag) >> 32U) : index;
  }

  LOCKSTEP_HANDLER read(Word holder, Word index) {
    const Word vector = unwrapped(holder);
    LOCKSTEP_BAIL_IF(!has_tag(vector, vector_tag) || !is_integer(index));
    index = from_start(vector, index);
    LOCKSTEP_BAIL_IF(!CallHandlers::in_bounds(vector, index));
    const Word value = *CallHandlers::element(vector, index);
    LOCKSTEP_BAIL_IF(holder != vector && !passes(holder, ProxyOutward, sort_of(value)));
    return registers_.give(value);
  }

  LOCKSTEP_HANDLER write(Word holder, Word index, Word value) {
    const Word vector = unwrapped(holder);
    LOCKSTEP_BAIL_IF(!has_tag(vector, vector_tag) || !is_integer(index));
    LOCKSTEP_BAIL_IF(holder != vector && !passes(holder, ProxyInward, sort_of(value)));
    return registers_.write_element(vector, from_start(vector, index));
  }

  /// The result is not known yet, so any must pass.
  LOCKSTEP_INLINE bool lets_call_through(Word proxy) const {
    if (!is_kind(proxy, ObjectKind::Proxy)) return false;
    Sorts arguments = 0;
    for (std::size_t i = 0; i < pc_->k; ++i) arguments |= sort_of(registers_.slots[pc_->b + i]);
    return passes(proxy, ProxyInward, arguments) && passes(proxy, ProxyOutward, all_sorts);
  }

  CallHandlers& registers_;
  const Instruction* pc_;
};

}  // namespace lockstep::vm
