#include "oracle/objects.hpp"

#include <algorithm>
#include <memory>
#include <vector>

#include "engine/traps.hpp"

namespace lockstep::oracle {
namespace {

std::uint64_t footprint(Datum::Kind kind, std::uint64_t size) {
  return sizeof(Object) + size * (kind == Datum::Kind::String ? 1 : sizeof(Datum));
}

}  // namespace

Datum Store::make(Datum::Kind kind, std::uint64_t size, std::uint32_t index) {
  if (size > trap::max_length) trap::too_long();
  if (size > max_bytes_) trap::heap_full(max_bytes_);
  const std::uint64_t needed = footprint(kind, size);
  if (bytes_ + needed > next_collection_) {
    collect_cycles();
    const std::uint64_t live = bytes_ + needed;
    const std::uint64_t counted = live - std::min(live, allowance);
    if (counted > max_bytes_) trap::heap_full(max_bytes_);
    constexpr std::uint64_t least_step = 1 << 20;
    next_collection_ =
        live + std::min(std::max(3 * live, least_step), std::max({max_bytes_ - counted, max_bytes_ / 8, live / 8}));
  }
  auto* object = new (::operator new(needed))
      Object{.store = this, .previous = nullptr, .next = newest_, .size = size, .index = index, .kind = kind};
  std::uninitialized_value_construct(object->items().begin(), object->items().end());
  if (newest_ != nullptr) newest_->previous = object;
  newest_ = object;
  bytes_ += needed;
  return Datum(object);
}

Datum Store::make_string(std::string_view text) {
  Datum string = make(Datum::Kind::String, text.size());
  std::ranges::copy(text, string.object().bytes());
  return string;
}

void Store::release(Object* object) {
  (object->previous != nullptr ? object->previous->next : newest_) = object->next;
  if (object->next != nullptr) object->next->previous = object->previous;
  object->next = std::exchange(dying_, object);
  if (releasing_) return;
  releasing_ = true;
  while (dying_ != nullptr) {
    Object* dead = std::exchange(dying_, dying_->next);
    std::destroy(dead->items().begin(), dead->items().end());
    bytes_ -= footprint(dead->kind, dead->size);
    ::operator delete(dead);
  }
  releasing_ = false;
}

/// An object with more references than other objects explain is held from outside. What such objects
/// cannot reach is garbage, however it refers to itself. Nothing here allocates.
void Store::collect_cycles() {
  const auto for_each_child = [](Object* object, const auto& action) {
    for (const Datum& item : object->items()) {
      if (item.is_object()) action(item.object());
    }
  };
  for (Object* each = newest_; each != nullptr; each = each->next) each->outside_references = each->references;
  for (Object* each = newest_; each != nullptr; each = each->next) {
    for_each_child(each, [](Object& child) { --child.outside_references; });
  }

  // For now `previous` links the objects that are reached but not yet scanned.
  Object* waiting = nullptr;
  for (Object* each = newest_; each != nullptr; each = each->next) {
    if (each->outside_references > 0) each->previous = std::exchange(waiting, each);
  }
  while (waiting != nullptr) {
    for_each_child(std::exchange(waiting, waiting->previous), [&](Object& child) {
      if (child.outside_references++ == 0) child.previous = std::exchange(waiting, &child);
    });
  }
  Object* previous = nullptr;
  for (Object* each = newest_; each != nullptr; each = each->next) each->previous = std::exchange(previous, each);

  // Emptying a garbage object may free its neighbours, so the next one is held before this one is let go.
  for (Datum held = newest_ != nullptr ? Datum(newest_) : Datum(); held.is_object();) {
    if (held.object().outside_references == 0) std::ranges::fill(held.items(), Datum());
    held = held.object().next != nullptr ? Datum(held.object().next) : Datum();
  }
}

}  // namespace lockstep::oracle
