#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

#include "support/pages.hpp"

namespace lockstep {

/// Owns a compilation's trees. They are freed together, so no destructor recurses down them.
class Arena {
 public:
  template <typename T>
  T* make(const T& value) {
    return std::construct_at(allocate<T>(1), value);
  }

  template <typename T>
  std::span<T> copy(std::span<const T> items) {
    T* first = allocate<T>(items.size());
    std::uninitialized_copy(items.begin(), items.end(), first);
    return {first, items.size()};
  }

  template <typename T>
  std::span<T> array(std::size_t count) {
    T* first = allocate<T>(count);
    std::uninitialized_value_construct_n(first, count);
    return {first, count};
  }

 private:
  template <typename T>
  T* allocate(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= 8);
    const std::size_t bytes =
        (count * sizeof(T) + 7) / 8 * 8;  // NOLINT(bugprone-sizeof-expression): T may be a pointer
    if (bytes > left_) {
      const std::size_t usual = std::size_t{16} << (10 + std::min<std::size_t>(2 * blocks_.size(), 10));
      next_ = blocks_.emplace_back(std::max(bytes, usual)).begin();
      left_ = blocks_.back().size();
    }
    left_ -= bytes;
    return reinterpret_cast<T*>(std::exchange(next_, next_ + bytes));
  }

  std::vector<Pages> blocks_;
  std::byte* next_ = nullptr;
  std::size_t left_ = 0;
};

}  // namespace lockstep
