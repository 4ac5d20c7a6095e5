#include "support/pages.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <new>

namespace lockstep {
namespace {

#ifdef __wasm__
constexpr std::size_t smallest_mapping = SIZE_MAX;  // There is one block of memory, and no system to ask for pages.
#else
constexpr std::size_t smallest_mapping = std::size_t{256} << 10;
#endif
constexpr std::size_t huge_page = std::size_t{2} << 20;

}  // namespace

void* allocate_pages(std::size_t bytes) {
  if (bytes < smallest_mapping) return ::operator new(bytes);
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr): the system's macro
#ifdef MADV_HUGEPAGE
  // Blocks are filled from one end, so huge pages waste little and save most of the page faults.
  if (bytes >= 2 * huge_page) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

void free_pages(void* block, std::size_t bytes) noexcept {
  if (bytes < smallest_mapping) {
    ::operator delete(block);
  } else {
    munmap(block, bytes);
  }
}

}  // namespace lockstep
