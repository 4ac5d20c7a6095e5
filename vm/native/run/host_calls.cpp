#include "run/host_calls.hpp"

#include "objects/handlers.hpp"

namespace lockstep::vm::native {
namespace {

/// Whether its handler can run with no Frame, and may do what its Helper would do in another way or more slowly.
constexpr bool tries_handler(Op op) {
  return info(op).family == Family::Object && info(op).output != Output::Branch && op != Op::NextItem;
}

template <Op op>
Word call_helper_as(Context& context, const Instruction* pc, Word* slots) noexcept {
  Core& core = *context.core;
  core.heap.advance_to(context.heap);
  if constexpr (tries_handler(op)) {
    DynamicHandlers registers;
    static_cast<Registers&>(registers) = {pc, slots, nullptr, 0, &core};
    if (execute<op>(registers) != Flow::Stop) {
      context.heap.follow(core.heap.cursor());
      return info(op).output == Output::Slot ? slots[pc->a] : void_word;
    }
  }
  core.meter.until_safepoint = context.fuel;
  Word result = op == Op::NextItem ? shortcut::next_item(core.heap, slots[pc->b], slots[pc->c]) : declined;
  if (result == declined) result = helpers[static_cast<std::size_t>(op)](core, pc, slots);
  context.fuel = core.meter.until_safepoint;
  context.heap = core.heap.cursor();
  if (result == makes_call) context.spare = reinterpret_cast<Word>(context.callees + core.call.function);
  return result;
}

template <Op op>
constexpr HelperCall helper_call() {
  if constexpr (may_be_on_objects(op)) return &call_helper_as<op>;
  return nullptr;
}

#define LOCKSTEP_HELPER_CALL(name, ...) helper_call<Op::name>(),
constexpr std::array helper_calls{LOCKSTEP_OPERATIONS(LOCKSTEP_HELPER_CALL)};
#undef LOCKSTEP_HELPER_CALL

template <typename Change>
Word on_heap(Context& context, const Change& change) {
  Heap& heap = context.core->heap;
  heap.advance_to(context.heap);
  const Word result = change(heap);
  context.heap.follow(heap.cursor());
  return result;
}

Word known_order(std::uint8_t order) { return order != 0 ? order : declined; }

}  // namespace

HelperCall helper_call_for(Op op) { return helper_calls[static_cast<std::size_t>(op)]; }

constinit const Shortcuts shortcuts{
    .hash = [](Context&, Word value, Word) noexcept { return shortcut::hash(value); },
    .find = [](Context&, Word table, Word key) noexcept { return shortcut::find(table, key); },
    .contains = [](Context&, Word value, Word container) noexcept { return shortcut::contains(value, container); },
    .subscript = [](Context&, Word container, Word index) noexcept { return shortcut::subscript(container, index); },
    .next_item =
        [](Context& context, Word source, Word index) noexcept {
          return on_heap(context, [&](Heap& heap) { return shortcut::next_item(heap, source, index); });
        },
    .put =
        [](Context& context, Word table, Word key) noexcept {
          return on_heap(context, [&](Heap& heap) { return shortcut::put(heap, table, key, context.spare); });
        },
    .store_subscript =
        [](Context& context, Word container, Word index) noexcept {
          return on_heap(context,
                         [&](Heap& heap) { return shortcut::store_subscript(heap, container, index, context.spare); });
        },
    .order = [](Context&, Word left, Word right) noexcept { return known_order(shortcut::order(left, right)); },
    .equality = [](Context&, Word left, Word right) noexcept { return known_order(shortcut::equality(left, right)); },
};

}  // namespace lockstep::vm::native
