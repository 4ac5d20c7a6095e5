// A heap that is not in use. Most of a small one is the library's classes, which pack to a fraction of their size.
#include "heap/heap.hpp"
#include "heap/word_packing.hpp"

namespace lockstep::vm {
namespace {

/// Packing a larger one would make the next call slow.
constexpr std::size_t most_packed_bytes = std::size_t{1} << 20;

/// Where the references to packed objects count from. No memory has these addresses, as no processor has so many bits.
constexpr Word packed_begin = Word{1} << 62U;

}  // namespace

/// Changes each reference to those objects as if they had moved. The two places must not overlap.
void Heap::shift_all(Word from, Word to, std::span<Word> objects) {
  condemned_begin_ = from;
  condemned_bytes_ = objects.size_bytes();
  shift_ = to - from;
  for (std::size_t at = 0; at < objects.size(); at += object_words(objects[at])) {
    for (std::size_t i = 1; holds_values(objects[at]) && i < object_words(objects[at]); ++i) shift(objects[at + i]);
  }
  roots_.trace(*this);
  roots_.follow_weak(*this);
  if (identities_) identities_->shift(shift_);
  old_top_ = to + objects.size_bytes();
  shift_ = condemned_bytes_ = 0;
}

void Heap::trim() {
  if (is_packed()) return;
  if (is_asleep_) finish_major(0);
  if (bytes_in_use() != 0) collect_major(0);
  release_nursery();
  if (old_bytes() > most_packed_bytes) return;
  const std::span objects(reinterpret_cast<Word*>(old_.begin()), old_bytes() / sizeof(Word));
  if (objects.empty()) return discard_objects();
  const Pages buffer(most_bytes_for_words(objects.size()));
  if (identities_) identities_->prepare(true);
  shift_all(tagged(objects.data(), 0), packed_begin, objects);
  auto* const bytes = reinterpret_cast<std::uint8_t*>(buffer.begin());
  try {
    packed_.assign(bytes, pack_words(objects, bytes));
  } catch (const std::bad_alloc&) {
    return shift_all(packed_begin, tagged(objects.data(), 0), objects);
  }
  old_ = Pages();
  major_threshold_ = 0;
  is_asleep_ = true;
}

void Heap::unpack() {
  if (identities_) identities_->prepare(true);
  old_ = Pages(old_top_ - packed_begin);
  const std::span objects(reinterpret_cast<Word*>(old_.begin()), old_.size() / sizeof(Word));
  unpack_words(std::exchange(packed_, {}).data(), objects);
  is_asleep_ = false;
  shift_all(packed_begin, tagged(objects.data(), 0), objects);
}

}  // namespace lockstep::vm
