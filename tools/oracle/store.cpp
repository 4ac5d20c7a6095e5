#include "oracle/store.hpp"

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

Store::~Store() {
  collect_cycles();
  for (Spares& spares : spares_) {
    while (spares.first != nullptr) ::operator delete(std::exchange(spares.first, spares.first->next));
  }
}

[[gnu::noinline]] void Store::make_room(std::uint64_t size, std::uint64_t needed) {
  if (size > trap::max_length) trap::too_long();
  if (size > max_bytes_) trap::heap_full(max_bytes_);
  if (newest_ != nullptr) ++use_.collections;
  collect_cycles();
  const std::uint64_t live = bytes_ + needed;
  const std::uint64_t counted = live - std::min(live, allowance);
  if (counted > max_bytes_) trap::heap_full(max_bytes_);
  constexpr std::uint64_t least_step = 1 << 20;
  next_collection_ =
      live + std::min(std::max(3 * live, least_step), std::max({max_bytes_ - counted, max_bytes_ / 8, live / 8}));
}

Datum Store::make(Datum::Kind kind, std::uint64_t size, std::uint32_t index) {
  const std::uint64_t needed = footprint(kind, size);
  if (size > trap::max_length || bytes_ + needed > next_collection_) make_room(size, needed);
  void* memory = nullptr;
  if (kind != Datum::Kind::String && size < spares_.size() && spares_[size].count > 0) {
    --spares_[size].count;
    memory = std::exchange(spares_[size].first, spares_[size].first->next);
  } else {
    memory = ::operator new(needed);
  }
  auto* object = new (memory) Object{.store = this,
                                     .previous = nullptr,
                                     .next = newest_,
                                     .function = nullptr,
                                     .size = static_cast<std::uint32_t>(size),
                                     .index = index,
                                     .kind = kind};
  std::uninitialized_value_construct(object->items().begin(), object->items().end());
  if (newest_ != nullptr) newest_->previous = object;
  newest_ = object;
  bytes_ += needed;
  use_.peak_bytes = std::max(use_.peak_bytes, bytes_);
  return Datum(object);
}

Datum Store::make_string(std::string_view text) {
  Datum string = make(Datum::Kind::String, text.size());
  std::ranges::copy(text, string.object().bytes());
  return string;
}

inline void Store::recycle(Object* dead) {
  constexpr std::size_t most_spares = 1024;
  bytes_ -= footprint(dead->kind, dead->size);
  if (dead->kind == Datum::Kind::String || dead->size >= spares_.size() || spares_[dead->size].count == most_spares) {
    return ::operator delete(dead);
  }
  dead->next = std::exchange(spares_[dead->size].first, dead);
  ++spares_[dead->size].count;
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
    recycle(dead);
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
