#include "run/exits.hpp"

namespace lockstep::vm::native {
namespace {

/// `slots` are those of the region that the link is in.
void push_frames(Frame*& top, const ExitTable& table, std::uint32_t link, Word* slots) {
  const Link& call = table.links[link];
  if (call.parent != Link::none) push_frames(top, table, call.parent, slots);
  *top++ = {call.call, call.parent == Link::none ? slots : slots + table.links[call.parent].base};
}

/// Each call is given a Frame at most once, as it returns through that Frame afterwards.
/// `slots` start as those of the outermost.
void push_frames_of_real_calls(const Context& context, const Word* stack, Frame*& top, Word* slots) {
  const ExitTable& table = *context.exits;
  const std::size_t stride = processor.bytes_per_call / sizeof(Word);
  // A deep recursion repeats one or two return addresses, so those are not looked up again.
  std::pair<Word, std::uint32_t> latest;
  std::pair<Word, std::uint32_t> previous;
  const Composite* pending = &no_cast;
  // The oldest call is the entry stub's own.
  const std::size_t calls = (context.stack_base - context.stack_top - bytes_for_entry()) / processor.bytes_per_call;
  const Composite& first_cast = composite_at(~stack[stride * (calls + 1)]);
  if (is_real_cast(first_cast)) *top++ = {first_cast.landing.data(), slots};
  for (const Word* address = stack + stride * calls; address != stack;) {
    address -= stride;
    if (to_signed(*address) < 0) {
      pending = &composite_at(~*address);
      continue;
    }
    if (*address != latest.first) std::swap(latest, previous);
    if (*address != latest.first) latest = *table.links_by_return_address.find(*address);
    if (latest.second != Link::none) {
      push_frames(top, table, latest.second, slots);
      slots += table.links[latest.second].base;
    }
    if (pending != &no_cast) *top++ = {std::exchange(pending, &no_cast)->landing.data(), slots};
  }
}

}  // namespace

const Composite no_cast;
const Composite in_frame;

void finish_exit(Context& context, const Word* stack, Word* slots) noexcept {
  const ExitTable& table = *context.exits;
  const Exit& exit = table.exits[context.exit];
  push_frames_of_real_calls(context, stack, context.top, context.slots);
  if (exit.link != Link::none) push_frames(context.top, table, exit.link, slots);
  for (const Unstored& each : std::span(table.unstored).subspan(exit.first_unstored, exit.unstored_count)) {
    const Word held = each.reg == Reg::None ? each.constant : context.registers[number(each.reg)];
    slots[each.slot] = is_real(each.reg) ? pack_double(std::bit_cast<double>(held)) : held;
  }
  context.slots = slots + exit.base;
  context.pc = exit.pc;
  if (exit.reason == Reason::Uncompiled) context.pc = context.core->functions[context.spare].entry;
  if (exit.reason == Reason::Cast) context.pc = &composite_at(context.spare).landing[1];
}

const Frame* write_frames_for_helper(const Context& context) {
  const Exit& exit = context.exits->exits[context.exit];
  Frame* top = context.top;
  push_frames_of_real_calls(context, untag(context.stack_top, processor.bytes_for_link), top, context.slots);
  if (exit.link != Link::none) push_frames(top, *context.exits, exit.link, context.core->stack.slots - exit.base);
  return top;
}

}  // namespace lockstep::vm::native
