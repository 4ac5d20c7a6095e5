#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace lockstep {

/// Uninitialised memory. A large block comes straight from the system, costs nothing until it is touched, and
/// goes back at once when freed. Throws `std::bad_alloc` if the system refuses.
void* allocate_pages(std::size_t bytes);
void free_pages(void* block, std::size_t bytes) noexcept;

/// Owns one such block.
class Pages {
 public:
  Pages() = default;
  explicit Pages(std::size_t bytes) : begin_(static_cast<std::byte*>(allocate_pages(bytes))), size_(bytes) {}
  Pages(Pages&& other) noexcept { *this = std::move(other); }
  Pages& operator=(Pages&& other) noexcept {
    std::swap(begin_, other.begin_);
    std::swap(size_, other.size_);
    return *this;
  }
  Pages(const Pages&) = delete;
  Pages& operator=(const Pages&) = delete;
  ~Pages() { free_pages(begin_, size_); }

  std::byte* begin() const { return begin_; }
  std::byte* end() const { return begin_ + size_; }
  std::size_t size() const { return size_; }

 private:
  std::byte* begin_ = nullptr;
  std::size_t size_ = 0;
};

template <typename T>
struct PageAllocator {
  using value_type = T;

  /// Below this, the C library may have a block whose pages are present already, which is cheaper still.
  static constexpr std::size_t smallest_fresh_block = std::size_t{32} << 20;

  PageAllocator() = default;
  template <typename Other>
  explicit PageAllocator(const PageAllocator<Other>& /*other*/) {}

  static T* allocate(std::size_t count) {
    const std::size_t bytes = count * sizeof(T);
    return static_cast<T*>(bytes < smallest_fresh_block ? ::operator new(bytes) : allocate_pages(bytes));
  }

  static void deallocate(T* block, std::size_t count) noexcept {
    const std::size_t bytes = count * sizeof(T);
    bytes < smallest_fresh_block ? ::operator delete(block) : free_pages(block, bytes);
  }

  friend bool operator==(PageAllocator /*a*/, PageAllocator /*b*/) { return true; }
};

/// For a vector that can run to megabytes, where page faults would cost more than filling it does.
template <typename T>
using LargeVector = std::vector<T, PageAllocator<T>>;

}  // namespace lockstep
