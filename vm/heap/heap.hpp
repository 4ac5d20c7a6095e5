// A precise, generational, copying collector. Objects are born in the nursery by bumping a pointer. A minor
// collection moves its survivors to the old space; a major one moves all that is live to a new old space.
// Both are Cheney scans, so neither recurses.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "engine/heap_use.hpp"
#include "heap/identities.hpp"
#include "heap/word.hpp"
#include "support/pages.hpp"

namespace lockstep::vm {

class Heap {
 public:
  /// Something outside the heap that has references into it.
  class Holder {
   public:
    /// Must pass every live value outside the heap, and no dead one, to `Heap::forward`.
    virtual void trace(Heap& heap) = 0;
    /// Comes afterwards. Must pass to `Heap::survives` each reference that does not keep its object alive.
    virtual void follow_weak(Heap& heap) = 0;

   protected:
    ~Holder() = default;
  };

  /// The holder of all the references, which is told how the collector is getting on.
  class Roots : public Holder {
   public:
    /// Is called often in a long collection. It may throw, which can leave the heap asleep with the rest still to do.
    virtual void check_deadline() = 0;
    virtual bool has_deadline() const = 0;

   protected:
    ~Roots() = default;
  };

  /// All that `has_room`, `take` and `try_store` use, for machine code that does their work.
  struct Cursor {
    /// The two parts that change between collections.
    void follow(const Cursor& later) {
      top = later.top;
      remembered_top = later.remembered_top;
    }

    Word top;
    Word limit;
    Word nursery_begin;
    Word nursery_bytes;
    Word** remembered_top;
    Word** remembered_end;
  };

  explicit Heap(Roots& roots) : roots_(roots) {}

  /// With `stress`, every allocation collects first.
  void configure(std::uint64_t max_bytes, bool stress) {
    max_bytes_ = max_bytes;
    stress_ = stress;
  }

  /// Forgets every object.
  void clear() {
    if (nursery_words_ != 0 || old_top_ != 0) discard_objects();
  }

  /// The same, and keeps no memory either.
  void release();

  /// Frees all the garbage and the nursery. A small heap is also packed, and so falls asleep.
  void trim();
  /// If it is, no object may be touched before `wake`. Only `clear` and `trim` need not wait for that.
  bool is_asleep() const { return is_asleep_; }
  void wake() { is_packed() ? unpack() : finish_major(0); }

  std::uint64_t max_bytes() const { return max_bytes_; }
  /// All its memory, in use or not.
  std::size_t held_bytes() const { return nursery_.size() + remembered_.size() + old_bytes() + packed_.size(); }
  void restart_count() { use_ = {}; }
  /// Since it was cleared, or since that.
  HeapUse use() const { return {std::max<std::uint64_t>(use_.peak_bytes, bytes_in_use()), use_.collections}; }

  /// Gives an object whose fields the caller must fill before anything else allocates; they need no write
  /// barrier. It may collect, which moves objects. Fails with `memory`.
  Word allocate(ObjectKind kind, std::uint64_t length, std::uint64_t index = 0) {
    const Word header = make_header(kind, length, index);
    const std::uint64_t words = object_words(header);
    Word* object = length <= max_length && has_room(words) ? take(words) : make_room(length, words);
    object[words - 1] = 0;  // A string may not fill it.
    *object = header;
    return tagged(object, tag_for(kind));
  }

  /// The same, filled. `fields` must be roots.
  Word new_object(ObjectKind kind, std::span<const Word> fields, std::size_t index = 0);
  Word new_string(std::string_view text);
  Word new_double(double value);

  /// Room for several objects, on the same terms as `allocate`. Not all of it need be used.
  Word* allocate_block(std::uint64_t words) { return has_room(words) ? take(words) : make_room(0, words); }

  /// The dispatch loop's allocator: whether `take` can give that many words without collecting.
  bool has_room(std::uint64_t words) const { return top_ + 8 * words <= limit_; }
  Word* take(std::size_t words) { return untag(std::exchange(top_, top_ + 8 * words), 0); }

  /// Stores into a field, with the write barrier. False, with nothing done, if that needs a collection.
  bool try_store(Word* field, Word value) {
    if (!is_integer(value) && is_young(value) && !is_young(tagged(field, 0))) [[unlikely]] {
      if (remembered_top_ == remembered_end_) return false;
      *remembered_top_++ = field;
    }
    *field = value;
    return true;
  }

  Cursor cursor() const { return {top_, limit_, nursery_begin_, 8 * nursery_words_, remembered_top_, remembered_end_}; }
  void advance_to(const Cursor& cursor) {
    top_ = cursor.top;
    remembered_top_ = cursor.remembered_top;
  }

  /// `object` and `value` must be roots, as this may collect.
  void store(const Word& object, std::size_t field, const Word& value) {
    while (!try_store(fields_of(object) + field, value)) collect(0);
  }

  /// Whether that many calls of `try_store` are sure to succeed.
  bool can_remember(std::ptrdiff_t stores) const { return remembered_end_ - remembered_top_ >= stores; }
  /// Afterwards no object is young.
  void collect_now() { collect(0); }
  bool is_young(Word word) const { return word - nursery_begin_ < 8 * nursery_words_; }

  /// Counts up from 1, in the order that objects are first asked about.
  std::int64_t identity(Word object) {
    if (!identities_) identities_ = std::make_unique<Identities>();
    return identities_->of(object, is_young(object));
  }

  /// The next of those numbers, for an object that keeps its own.
  std::int64_t fresh_identity() {
    if (!identities_) identities_ = std::make_unique<Identities>();
    return identities_->fresh();
  }

  /// Collects, and then gives `visit` the address of each live object's header.
  template <typename Visit>
  void for_each_live_object(const Visit& visit) {
    collect_major(0);
    for (auto* object = reinterpret_cast<Word*>(old_.begin()); tagged(object, 0) != old_top_;
         object += object_words(*object)) {
      visit(object);
    }
  }

  /// For `Holder::trace`.
  void forward(std::span<Word> roots) {
    root_words_ += roots.size() + 1;
    for (Word& root : roots) shift_ == 0 ? forward(root) : shift(root);
  }

  /// For `Holder::follow_weak`. If the object is alive, this also updates the reference.
  bool survives(Word& reference);

 private:
  bool is_condemned(Word word) const { return is_young(word) || word - condemned_begin_ < condemned_bytes_; }
  std::size_t old_bytes() const {
    return is_packed() ? 0 : old_top_ - tagged(reinterpret_cast<Word*>(old_.begin()), 0);
  }

  std::size_t bytes_in_use() const { return old_bytes() + (top_ - nursery_begin_); }

  Word* make_room(std::uint64_t length, std::uint64_t words);
  void forward(Word& reference);
  void scan_from(Word address);
  void collect(std::size_t large_bytes);
  void collect_minor();
  void collect_major(std::size_t large_bytes);
  void touch_in_time(Word begin, std::size_t bytes);
  void finish_major(std::size_t large_bytes);
  bool is_packed() const { return !packed_.empty(); }
  void unpack();
  std::size_t headroom(std::size_t live_bytes) const;
  void renew_nursery();
  void discard_objects();
  void release_nursery();
  void shift(Word& reference) const {
    if (is_object(reference) && is_condemned(reference)) reference += shift_;
  }
  void shift_all(Word from, Word to, std::span<Word> objects);

  // Addresses are kept as integers, so that a bounds test never forms a wild pointer.
  Word top_ = 0;
  Word limit_ = 0;
  Word nursery_begin_ = 0;
  std::size_t nursery_words_ = 0;
  Word** remembered_top_ = nullptr;
  Word** remembered_end_ = nullptr;

  Roots& roots_;
  Pages nursery_;
  Pages remembered_;  ///< Fields of old objects that may point into the nursery.
  Pages old_;
  Word old_top_ = 0;
  std::size_t major_threshold_ = 0;  ///< Bytes of old space. Never more than its size.
  std::size_t live_bytes_ = 0;       ///< After the last major collection, as far as the nursery's size depends on it.
  Word condemned_begin_ = 0;         ///< During a major collection, the old space being emptied.
  std::size_t condemned_bytes_ = 0;
  Pages condemned_;
  Word scanned_ = 0;  ///< How far in the new space a major collection has got.
  Word shift_ = 0;    ///< While all the objects move together, by how much.
  std::vector<std::uint8_t>
      packed_;  ///< If there are any, the objects are here. `old_top_` counts from `packed_begin`.
  std::size_t root_words_ = 0;
  std::size_t max_bytes_ = 0;
  std::uint64_t collections_ = 0;
  HeapUse use_;
  std::unique_ptr<Identities> identities_;
  bool stress_ = false;
  bool is_asleep_ = false;
};

}  // namespace lockstep::vm
