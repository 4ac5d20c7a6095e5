// The values that `defer_restore` has put by. They are kept in groups, one for each call that has any.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "heap/word.hpp"

namespace lockstep::vm {

class SavedGlobals {
 public:
  std::size_t group_count() const { return group_starts_.size(); }
  std::size_t bytes() const { return values_.size() * (sizeof(Word) + sizeof(Entry)); }
  std::span<Word> roots() { return values_; }

  void begin_group() { group_starts_.push_back(entries_.size()); }

  /// Only a group's first value for a global counts, so a loop of tail calls takes no more room.
  void save(std::uint32_t global, std::span<const Word> globals) {
    if (latest_.size() < globals.size()) latest_.resize(globals.size());
    if (latest_[global] > group_starts_.back()) return;
    values_.push_back(globals[global]);
    entries_.push_back({global, latest_[global]});
    latest_[global] = entries_.size();
  }

  void restore_group(std::span<Word> globals) noexcept {
    for (; entries_.size() > group_starts_.back(); entries_.pop_back()) {
      globals[entries_.back().global] = values_[entries_.size() - 1];
      latest_[entries_.back().global] = entries_.back().earlier;
    }
    values_.erase(values_.begin() + static_cast<std::ptrdiff_t>(entries_.size()), values_.end());
    group_starts_.pop_back();
  }

 private:
  struct Entry {
    std::uint32_t global;
    std::size_t earlier;  ///< What `latest_` held before.
  };

  std::vector<Entry> entries_;
  std::vector<Word> values_;  ///< Parallel to `entries_`.
  std::vector<std::size_t> group_starts_;
  std::vector<std::size_t> latest_;  ///< For each global, 1 plus the index of its latest entry; or 0.
};

}  // namespace lockstep::vm
