// Each hang costs a whole time limit. So after a few, programs as large as those are passed over.
#pragma once

#include <algorithm>
#include <mutex>
#include <set>
#include <string_view>

namespace lockstep::course {

/// Not counting the indentation.
inline std::size_t size_of_program(std::string_view source) {
  return static_cast<std::size_t>(std::ranges::count_if(source, [](char c) { return c != ' ' && c != '\n'; }));
}

/// Several threads may use one at once.
class Patience {
 public:
  explicit Patience(std::size_t most_hangs) : most_hangs_(most_hangs) {}

  /// Notes a hang on a program of that size, and gives whether it is the one that is too many.
  bool ends_with(std::size_t size) {
    const std::scoped_lock lock(mutex_);
    sizes_.insert(size);
    return sizes_.size() == most_hangs_;
  }

  bool is_over_for(std::size_t size) const {
    const std::scoped_lock lock(mutex_);
    return static_cast<std::size_t>(std::distance(sizes_.begin(), sizes_.upper_bound(size))) >= most_hangs_;
  }

 private:
  std::size_t most_hangs_;
  mutable std::mutex mutex_;
  std::multiset<std::size_t> sizes_;
};

}  // namespace lockstep::course
