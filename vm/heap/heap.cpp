#include "heap/heap.hpp"

#include <algorithm>

#include "engine/traps.hpp"

namespace lockstep::vm {
namespace {

constexpr std::size_t smallest_nursery = std::size_t{4} << 10;
/// A program starts with this much, so a short one touches few pages.
constexpr std::size_t first_nursery = std::size_t{64} << 10;
/// Between these two it is as large as the live data. Where little survives, a larger one would save no work.
constexpr std::size_t usual_nursery = std::size_t{512} << 10;
constexpr std::size_t roomy_nursery = std::size_t{4} << 20;
constexpr std::size_t nursery_bytes_per_remembered_field = 64;

Word start_of(const Pages& pages) { return reinterpret_cast<Word>(pages.begin()); }

}  // namespace

Word* Heap::make_room(std::uint64_t length, std::uint64_t words) {
  if (length > max_length) trap::too_long();
  if (8 * words > max_bytes_) trap::heap_full(max_bytes_);
  // A large object goes straight to the old space. The collection before it leaves nothing young, which is why its
  // fields can be filled without the barrier.
  const bool is_large = 8 * words > std::max(nursery_.size(), smallest_nursery) / 4;
  collect(is_large ? 8 * words : 0);
  if (is_large) touch_in_time(old_top_, 8 * words);
  return is_large ? untag(std::exchange(old_top_, old_top_ + 8 * words), 0) : take(words);
}

Word Heap::new_object(ObjectKind kind, std::span<const Word> fields, std::size_t index) {
  const Word object = allocate(kind, fields.size(), index);
  std::ranges::copy(fields, fields_of(object));
  return object;
}

Word Heap::new_string(std::string_view text) {
  const Word string = allocate(ObjectKind::String, text.size(), string_index(text));
  std::ranges::copy(text, reinterpret_cast<char*>(fields_of(string)));
  return string;
}

Word Heap::new_double(double value) {
  if (has_tag(pack_double(value), double_tag)) return pack_double(value);
  const Word object = allocate(ObjectKind::Double, 1);
  fields_of(object)[0] = std::bit_cast<Word>(value);
  return object;
}

void Heap::forward(Word& reference) {
  const Word word = reference;
  // Addresses in neither range are old, or constants that belong to the program.
  if (!is_object(word) || !is_condemned(word)) return;
  Word* from = address_of(word);
  const Word header = *from;
  if (!is_integer(header)) {
    reference = header;
    return;
  }
  const std::size_t words = object_words(header);
  Word* to = untag(std::exchange(old_top_, old_top_ + 8 * words), 0);
  for (std::size_t i = 0; i < words; ++i) to[i] = from[i];
  reference = *from = tagged(to, word & tag_mask);
}

bool Heap::survives(Word& reference) {
  ++root_words_;
  if (shift_ != 0) shift(reference);
  if (!is_condemned(reference)) return true;
  if (is_integer(header_of(reference))) return false;
  reference = header_of(reference);
  return true;
}

void Heap::scan_from(Word address) {
  while (address != old_top_) {
    Word* object = untag(address, 0);
    const std::size_t words = object_words(*object);
    if (holds_values(*object)) {
      for (std::size_t i = 1; i < words; ++i) forward(object[i]);
    }
    address += 8 * words;
  }
}

void Heap::collect(std::size_t large_bytes) {
  ++collections_;
  use_ = use();
  if (bytes_in_use() != 0) ++use_.collections;  // Otherwise this only makes the first nursery.
  root_words_ = 0;
  // Under stress, major collections come as often as they can without making the run quadratic.
  const bool stressed = stress_ && collections_ % (2 + old_bytes() / 256) == 0;
  if (stressed || bytes_in_use() + large_bytes > major_threshold_) {
    collect_major(large_bytes);
  } else {
    collect_minor();
    renew_nursery();
  }
}

void Heap::collect_minor() {
  const Word first_survivor = old_top_;
  if (identities_) identities_->prepare(false);
  roots_.trace(*this);
  for (auto** field = reinterpret_cast<Word**>(remembered_.begin()); field != remembered_top_; ++field) {
    forward(**field);
  }
  scan_from(first_survivor);
  roots_.follow_weak(*this);
  if (identities_) identities_->follow(false);
}

/// How far the old space may grow before the next major collection. Doubling makes their cost linear;
/// near the limit it is an eighth of the limit, so that a full heap does not collect without end.
std::size_t Heap::headroom(std::size_t live_bytes) const {
  const std::size_t doubling = std::max(live_bytes, nursery_.size());
  const std::size_t to_limit = std::max(max_bytes_ - std::min(max_bytes_, live_bytes), max_bytes_ / 8);
  return std::min(doubling, to_limit) + nursery_.size();
}

/// The system may take milliseconds to supply each fresh megabyte, and copying one large object cannot be stopped.
void Heap::touch_in_time(Word begin, std::size_t bytes) {
  constexpr std::size_t page = 4096;
  constexpr std::size_t bytes_between_checks = 64 * page;
  if (bytes <= 2 * usual_nursery || !roots_.has_deadline()) return;
  for (std::size_t at = 0; at < bytes; at += page) {
    *untag(begin + at, 0) = 0;
    if (at % bytes_between_checks == 0) roots_.check_deadline();
  }
}

void Heap::collect_major(std::size_t large_bytes) {
  // The new space is reserved first: if the system refuses, the heap is as it was.
  const std::size_t most_live = bytes_in_use() + large_bytes;
  Pages space(most_live + headroom(most_live));
  touch_in_time(start_of(space), bytes_in_use());
  if (identities_) identities_->prepare(true);
  condemned_begin_ = start_of(old_);
  condemned_bytes_ = old_bytes();
  condemned_ = std::exchange(old_, std::move(space));
  scanned_ = old_top_ = start_of(old_);
  roots_.trace(*this);
  finish_major(large_bytes);
}

/// If this is stopped, it goes on from the object that it was at. To forward a field again changes nothing.
void Heap::finish_major(std::size_t large_bytes) {
  constexpr std::size_t bytes_between_checks = std::size_t{128} << 10;
  is_asleep_ = true;
  Word next_check = scanned_ + bytes_between_checks;
  for (Word address = scanned_; address != old_top_;) {
    Word* object = untag(address, 0);
    const std::size_t words = object_words(*object);
    for (std::size_t i = holds_values(*object) ? 1 : words; i < words; ++i) {
      forward(object[i]);
      if (old_top_ < next_check) continue;
      next_check = old_top_ + bytes_between_checks;
      scanned_ = address;
      roots_.check_deadline();
    }
    address += 8 * words;
  }
  is_asleep_ = false;
  roots_.follow_weak(*this);
  if (identities_) identities_->follow(true);
  condemned_bytes_ = 0;
  condemned_ = Pages();

  const std::size_t live = old_bytes() + large_bytes;
  live_bytes_ = std::min(live, roomy_nursery);
  major_threshold_ = live > max_bytes_ ? 0 : std::min(live + headroom(live), old_.size());
  renew_nursery();
  if (live > max_bytes_) trap::heap_full(max_bytes_);
}

void Heap::renew_nursery() {
  if (stress_) std::fill(untag(nursery_begin_, 0), untag(top_, 0), ~Word{0} - 6);  // So that a stale pointer shows.
  top_ = nursery_begin_;
  remembered_top_ = reinterpret_cast<Word**>(remembered_.begin());

  // Every collection scans all the roots, so a deep stack gets a nursery to match.
  const std::size_t suitable = std::clamp(std::bit_ceil(live_bytes_), usual_nursery, roomy_nursery);
  const std::size_t growing = std::clamp(8 * nursery_.size(), first_nursery, suitable);
  const std::size_t wanted =
      std::max({smallest_nursery, std::min(growing, max_bytes_ / 64 * 8), 8 * std::bit_ceil(root_words_)});
  if (const std::size_t bytes = stress_ ? smallest_nursery : wanted; bytes > nursery_.size()) {
    Pages remembered(bytes / nursery_bytes_per_remembered_field * 8);
    nursery_ = Pages(bytes);
    remembered_ = std::move(remembered);
    top_ = nursery_begin_ = start_of(nursery_);
    nursery_words_ = bytes / 8;
    remembered_top_ = reinterpret_cast<Word**>(remembered_.begin());
    remembered_end_ = reinterpret_cast<Word**>(remembered_.end());
  }
  limit_ = stress_ ? 0 : nursery_begin_ + nursery_.size();
}

void Heap::release_nursery() {
  nursery_ = Pages();
  remembered_ = Pages();
  top_ = nursery_begin_ = limit_ = nursery_words_ = 0;
  remembered_top_ = remembered_end_ = nullptr;
}

void Heap::release() {
  release_nursery();
  discard_objects();
}

void Heap::discard_objects() {
  // A small nursery is kept for the next run. Anything larger goes back, so an idle VM stays small.
  if (nursery_.size() > std::min(first_nursery, max_bytes_)) return release();
  top_ = nursery_begin_;
  remembered_top_ = reinterpret_cast<Word**>(remembered_.begin());
  old_ = Pages();
  condemned_ = Pages();
  condemned_bytes_ = 0;
  packed_ = std::vector<std::uint8_t>();
  is_asleep_ = false;
  old_top_ = major_threshold_ = live_bytes_ = 0;
  use_ = {};
  identities_.reset();
}

}  // namespace lockstep::vm
