#include "run/restoring.hpp"

#include "run/exits.hpp"

namespace lockstep::vm::native {
namespace {

/// What the `switch` learns from its top Frame. The running call has a Frame only if the entry stub made it.
bool has_open_group(const Context& context, Word stack) {
  if (stack != context.stack_base - bytes_for_entry()) return context.open_groups[-1] == stack;
  const Composite& kept = composite_at(~*untag(stack + offset_of_kept_cast(), 0));
  return !is_real_cast(kept) && restores(context.top[-1]);
}

}  // namespace

Word save_global(Context& context, Word global, Word stack) noexcept {
  SavedGlobals& saved = context.core->saved_globals;
  if (!saved.has_room(global)) return static_cast<Word>(Saved::Nothing);
  const bool begins_group = !has_open_group(context, stack);
  saved.save(static_cast<std::uint32_t>(global), context.globals[global], begins_group);
  if (begins_group) *context.open_groups++ = stack - processor.bytes_per_call;
  return static_cast<Word>(begins_group ? Saved::InNewGroup : Saved::InOpenGroup);
}

Word restore_globals(Context& context, Word result) noexcept {
  --context.open_groups;
  context.core->saved_globals.restore_group(context.globals);
  return result;
}

}  // namespace lockstep::vm::native
