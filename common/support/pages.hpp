#pragma once

#include <cstddef>
#include <utility>

namespace lockstep {

/// A block of uninitialised memory. A large one comes straight from the system, costs nothing until it
/// is touched, and goes back at once when freed.
class Pages {
 public:
  Pages() = default;
  /// Throws `std::bad_alloc` if the system refuses.
  explicit Pages(std::size_t bytes);
  Pages(Pages&& other) noexcept { *this = std::move(other); }
  Pages& operator=(Pages&& other) noexcept {
    std::swap(begin_, other.begin_);
    std::swap(size_, other.size_);
    return *this;
  }
  Pages(const Pages&) = delete;
  Pages& operator=(const Pages&) = delete;
  ~Pages();

  std::byte* begin() const { return begin_; }
  std::byte* end() const { return begin_ + size_; }
  std::size_t size() const { return size_; }

 private:
  std::byte* begin_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace lockstep
