// The values that `defer_restore` has put by. They are kept in groups, one for each call that has any.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "heap/word.hpp"

namespace lockstep::vm {

class SavedGlobals {
 public:
  struct Entry {
    Word value;
    std::size_t earlier;  ///< What `latest_` held before.
    std::uint32_t global;
    std::uint32_t place_in_group;
  };

  std::span<Entry> entries() { return std::span(entries_).first(count_); }
  std::span<const Entry> entries() const { return std::span(entries_).first(count_); }

  /// Whether the global can be saved with no call of `grow`.
  bool has_room(std::size_t global) const { return count_ < entries_.size() && global < latest_.size(); }

  void grow(std::size_t global_count) {
    latest_.resize(global_count);
    if (count_ == entries_.size()) entries_.resize(count_ + count_ / 8 + 64);
  }

  /// Only a group's first value for a global counts, so a loop of tail calls takes no more room.
  [[gnu::always_inline]] void save(std::uint32_t global, Word value, bool begins_group) {
    const std::uint32_t place = begins_group ? 0 : entries_[count_ - 1].place_in_group + 1;
    if (latest_[global] > count_ - place) return;
    entries_[count_] = {value, latest_[global], global, place};
    latest_[global] = ++count_;
  }

  [[gnu::always_inline]] void restore_group(Word* globals) noexcept {
    while (true) {
      const Entry& entry = entries_[--count_];
      globals[entry.global] = entry.value;
      latest_[entry.global] = entry.earlier;
      if (entry.place_in_group == 0) return;
    }
  }

 private:
  std::vector<Entry> entries_;
  std::size_t count_ = 0;            ///< Of those in use.
  std::vector<std::size_t> latest_;  ///< For each global, 1 plus the index of its latest entry; or 0.
};

}  // namespace lockstep::vm
