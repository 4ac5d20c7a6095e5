// Where the collector starts. A frame's Site says which of its slots hold values; the others may hold anything.
#include "runtime/machine.hpp"

namespace lockstep::vm {

void Machine::trace(Heap& heap) {
  const auto trace_frame = [&](const Instruction* pc, Word* slots) {
    if (!program_->holds(pc)) return;
    const Site& site = program_->site(pc);
    std::size_t end = site.live;
    for (std::uint32_t holes = site.holes; holes != 0; holes >>= 1U) {
      --end;
      if ((holes & 1U) == 0) heap.forward({slots + end, 1});
    }
    heap.forward({slots, end});
  };
  trace_frame(core_.pc, core_.stack.slots);
  for (const Frame& frame : executor ? executor->waiting_calls(core_) : core_.stack.frames())
    trace_frame(frame.call, frame.slots);
  // A root reached twice is harmless: the second time it already points at the copy.
  for (const std::span<Word> roots :
       {operands_, std::span<Word>(held_), std::span(&scratch_, 1), core_.stack.all_globals()}) {
    heap.forward(roots);
  }
  for (SavedGlobals::Entry& saved : core_.saved_globals.entries()) heap.forward({&saved.value, 1});
  if (objects_) objects_->trace();
  if (host_ != nullptr) host_->trace(heap);
}

void Machine::follow_weak(Heap& heap) {
  if (host_ != nullptr) host_->follow_weak(heap);
}

/// Only a Bridge knows to wake the heap afterwards.
void Machine::check_deadline() {
  if (host_ != nullptr) core_.meter.check_interrupt();
}

/// This may collect, so the operands must be roots.
void Machine::sweep_composites() {
  if (!core_.composites.is_crowded()) return;
  std::size_t searched = core_.stack.frames().size_bytes();
  core_.heap.for_each_live_object([&](const Word* object) {
    searched += 8 * object_words(*object);
    if (header_kind(*object) == ObjectKind::Wrapper) Composites::mark(composite_of(tagged(object, other_tag)));
  });
  for (const Frame& frame : core_.stack.frames()) {
    if (const Composite* waiting = pending_cast(frame)) Composites::mark(*waiting);
  }
  if (core_.pc != nullptr && !program_->holds(core_.pc)) Composites::mark(composite_at(core_.pc->k));
  core_.composites.sweep(searched);
}

}  // namespace lockstep::vm
