// A list as a binary heap, whose least item comes first. Each of these stops where only the library could compare.
#include "objects/objects.hpp"

namespace lockstep::vm {

void Objects::swap_items(const Word& list, std::size_t first, std::size_t second) {
  while (!heap_.can_remember(2)) heap_.collect_now();
  Word* const items = items_of(list);
  const Word moved = items[first];
  heap_.try_store(items + first, items[second]);
  heap_.try_store(items + second, moved);
  meter_.charge();
}

std::size_t Objects::heap_rise(const Word& list, std::size_t top, std::size_t at) {
  while (at > top) {
    const std::size_t parent = (at - 1) / 2;
    const std::uint8_t found = order(items_of(list)[at], items_of(list)[parent]);
    if (found != order_less) return found == 0 ? at : top;
    swap_items(list, at, parent);
    at = parent;
  }
  return at;
}

std::size_t Objects::heap_sink(const Word& list, std::size_t at) {
  const std::size_t count = item_count(list);
  while (2 * at + 1 < count) {
    std::size_t child = 2 * at + 1;
    if (child + 1 < count) {
      const std::uint8_t found = order(items_of(list)[child], items_of(list)[child + 1]);
      if (found == 0) return at;
      child += found == order_less ? 0 : 1;
    }
    swap_items(list, at, child);
    at = child;
  }
  return at;
}

}  // namespace lockstep::vm
