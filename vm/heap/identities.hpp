// Numbers that stay with objects as they move. Few objects are ever asked for one, so they are kept beside the heap.
#pragma once

#include <cstdint>
#include <unordered_map>

#include "heap/word.hpp"

namespace lockstep::vm {

class Identities {
 public:
  std::int64_t of(Word object, bool is_young) {
    const auto [entry, is_new] = (is_young ? young_ : old_).try_emplace(object, count_ + 1);
    if (is_new) ++count_;
    return entry->second;
  }

  std::int64_t fresh() { return ++count_; }

  /// Before a collection, so that nothing is allocated in the middle of it.
  void prepare(bool is_major) {
    const std::size_t most = old_.size() + young_.size() + 1;
    if (is_major) spare_.reserve(most);
    if (!is_major && most >= old_.bucket_count()) old_.reserve(2 * most);
  }

  /// After it, while the old copies still say where they went.
  void follow(bool is_major) {
    if (is_major) {
      std::swap(old_, spare_);
      keep_survivors(spare_);
    }
    keep_survivors(young_);
  }

  /// For when all the objects are old, and have moved by as much.
  void shift(Word distance) {
    for (std::swap(old_, spare_); !spare_.empty();) {
      Map::node_type node = spare_.extract(spare_.begin());
      node.key() += distance;
      old_.insert(std::move(node));
    }
  }

 private:
  using Map = std::unordered_map<Word, std::int64_t>;

  void keep_survivors(Map& condemned) {
    while (!condemned.empty()) {
      Map::node_type node = condemned.extract(condemned.begin());
      node.key() = header_of(node.key());
      if (!is_integer(node.key())) old_.insert(std::move(node));
    }
  }

  Map young_;
  Map old_;
  Map spare_;
  std::int64_t count_ = 0;
};

}  // namespace lockstep::vm
