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
      case Op::VectorLength: return r.give_length(unwrapped(r.b()));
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
