#include "run/code_cache.hpp"

#include "lower/unit.hpp"
#include "machine/back_end.hpp"

namespace lockstep::vm::native {
namespace {

/// Of the host's stack, for return addresses. When that is full, an exit gives those calls their Frames.
constexpr std::size_t most_stack_bytes = std::size_t{16} << 10;
/// Its own, those of the calls that it is inlined in, and one for a result that has no slot.
constexpr std::size_t frames_per_call = most_inlined_frames + 2;
/// For the calls that are inlined in the latest, and for casts on its result and on the first call's.
constexpr std::size_t frames_kept_free = most_inlined_frames + 2;
/// Added to the fuel between safepoints, so that exits for them take no time to speak of.
constexpr std::uint64_t intervals_lent = 8;

/// The sanitizer would look for a signature beside the code.
#ifdef __clang__
[[clang::no_sanitize("function")]]
#endif
void call_code(const void* code, Context& context) {
  reinterpret_cast<void (*)(Context*)>(const_cast<void*>(code))(&context);
}

}  // namespace

CodeCache::CodeCache(const LinkedProgram& program) : profile(program), program_(program) {
  callees_.reserve(program.functions.size());
  for (std::uint32_t index = 0; const LinkedFunction& function : program.functions) {
    const std::uint32_t arity = function.frame_size <= slot_margin ? function.arity : LinkedFunction::takes_rest;
    callees_.push_back({stubs_.uncompiled, arity, index, program.sample_results[index]});
    ++index;
  }
  context_.exit_stub = stubs_.exit;
  context_.call_stub = stubs_.call;
  context_.linked_code = program.code.data();
  context_.linked_bytes = program.code.size() * sizeof(Instruction);
  context_.profiles = &profile[program.code.data()];
  context_.callees = callees_.data();
  context_.exits = &table_;
  open_groups_.resize(most_stack_bytes / processor.bytes_per_call + 2);
}

bool CodeCache::compile(std::uint32_t function, Refusal refusal, Reached* reached) {
  const std::optional<Region> region = plan_region(program_, profile, function, table_.links);
  if (!region) return false;
  Unit unit{program_, profile, *region, callees_.data(), table_, reached};
  lower(unit);
  if (refusal != Refusal::Never && unit.gain < (refusal == Refusal::ForExitsToo ? unit.cost_of_exits : 0)) return false;
  const std::optional<MachineCode> code = assemble(unit.code);
  if (!code) return false;
  const std::uint8_t* start = space_.add(code->bytes);
  for (const auto& [return_address, link] : unit.calls) {
    table_.links_by_return_address[reinterpret_cast<Word>(start + code->offset_of(return_address))] = link;
  }
  for (const auto& [pc, label] : unit.entries) profile[pc].entry = start + code->offset_of(label);
  callees_[function].code = start + code->offset_of(unit.call_entry);
  return true;
}

void CodeCache::discard(std::uint32_t function) {
  for (const Instruction& each : program_.code_of(function)) profile[&each].entry = nullptr;
  callees_[function].code = stubs_.uncompiled;
}

bool CodeCache::make_room(CallStack& stack) const {
  // The frame of function 0 may start at the globals, and then the margin is counted from their end.
  const std::size_t slots = slot_margin + (stack.slots == stack.globals() ? program_.globals_in_main : 0);
  const auto has_room = [&] { return stack.fits(stack.slots, slots) && stack.spare_frames() >= frames_kept_free; };
  if (has_room()) return true;
  stack.try_reserve(slots, frames_kept_free);
  return has_room();
}

void CodeCache::make_more_room(CallStack& stack, std::uint32_t function) const {
  stack.try_reserve(program_.functions[function].frame_size + 2 * slot_margin,
                    frames_per_call * (most_stack_bytes / processor.bytes_per_call + 1));
}

Exit& CodeCache::run(Core& core, const void* entry) {
  CallStack& stack = core.stack;
  const std::int64_t loan = core.meter.lend(intervals_lent);
  const std::size_t calls = (stack.spare_frames() - frames_kept_free) / frames_per_call;
  context_.heap = core.heap.cursor();
  context_.stack_allowance = std::min<Word>(calls * processor.bytes_per_call + bytes_for_entry(), most_stack_bytes);
  context_.slots_limit = stack.slots_limit();
  context_.globals = stack.globals();
  context_.fuel = core.meter.until_safepoint;
  // Machine code can merge other casts into one only if it is on the host's stack.
  const Composite* pending = pending_cast(stack.top[-1]);
  context_.first_cast = pending != nullptr ? pending : &no_cast;
  context_.top = pending != nullptr ? stack.top - 1 : stack.top;
  context_.casts_by_site = core.composites.by_site();
  context_.slots = stack.slots;
  context_.open_groups = &open_groups_[1];
  context_.entry = entry;
  context_.core = &core;
  context_.classes = core.classes.data();
  is_running_ = true;
  call_code(stubs_.enter, context_);
  is_running_ = false;
  core.heap.advance_to(context_.heap);
  core.meter.until_safepoint = context_.fuel;
  core.meter.recall(loan);
  stack.top = context_.top;
  stack.slots = context_.slots;
  core.pc = context_.pc;
  return table_.exits[context_.exit];
}

}  // namespace lockstep::vm::native
