#include "oracle/objects/lists.hpp"

#include <algorithm>

#include "engine/traps.hpp"

namespace lockstep::oracle {

Datum make_list(Store& store, std::uint64_t length) {
  Datum list = store.make(Datum::Kind::List, 1);
  if (length > 0) list.items()[0] = store.make(Datum::Kind::Vector, length);
  list.object().index = static_cast<std::uint32_t>(length);
  return list;
}

void resize_list(Store& store, const Datum& list, std::uint64_t length) {
  constexpr std::uint64_t least_spare = 3;
  Datum& storage = list.items()[0];
  const std::span<Datum> before = elements_of(list);
  const auto kept = static_cast<std::size_t>(std::min<std::uint64_t>(before.size(), length));
  const std::uint64_t capacity = storage.is_object() ? storage.items().size() : 0;
  if (length > capacity || length + least_spare < capacity / 4) {
    // With room to spare in proportion, a change of one takes constant time on average.
    const std::uint64_t roomy = std::min(kept + kept / 2 + least_spare, trap::max_length);
    Datum replacement = store.make(Datum::Kind::Vector, std::max(length, roomy));
    std::ranges::move(before.first(kept), replacement.items().begin());
    storage = std::move(replacement);
  } else {
    std::ranges::fill(before.subspan(kept), Datum());
  }
  list.object().index = static_cast<std::uint32_t>(length);
}

Datum make_blank_tuple(Store& store, std::uint64_t length) { return store.make(Datum::Kind::Vector, length, 1); }

Datum tuple_of(Store& store, std::span<const Datum> items) {
  Datum tuple = make_blank_tuple(store, items.size());
  std::ranges::copy(items, tuple.items().begin());
  return tuple;
}

}  // namespace lockstep::oracle
