#include "machine/code_space.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <new>

namespace lockstep::vm::native {
namespace {

constexpr std::size_t smallest_block = std::size_t{64} << 10;
constexpr std::size_t cache_line = 64;

std::size_t rounded_up(std::size_t bytes, std::size_t unit) { return (bytes + unit - 1) / unit * unit; }

void protect(std::uint8_t* start, std::size_t bytes, int access) {
  if (mprotect(start, bytes, access) != 0) throw std::bad_alloc();
}

std::span<std::uint8_t> map(std::size_t bytes) {
  void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr): the system's macro
  return {static_cast<std::uint8_t*>(block), bytes};
}

/// A fresh page takes longer than compiling a small function does, so one block is handed on to the next CodeSpace.
std::atomic<std::uint8_t*> spare_block = nullptr;

}  // namespace

CodeSpace::~CodeSpace() {
  for (const std::span<std::uint8_t> block : blocks_) {
    std::uint8_t* none = nullptr;
    if (block.size() != smallest_block || !spare_block.compare_exchange_strong(none, block.data()))
      munmap(block.data(), block.size());
  }
}

const std::uint8_t* CodeSpace::add(std::span<const std::uint8_t> code) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  if (blocks_.empty() || used_ + code.size() > blocks_.back().size()) {
    blocks_.reserve(blocks_.size() + 1);
    std::uint8_t* spare = code.size() <= smallest_block ? spare_block.exchange(nullptr) : nullptr;
    blocks_.push_back(spare != nullptr ? std::span(spare, smallest_block)
                                       : map(rounded_up(std::max(code.size(), smallest_block), page)));
    used_ = 0;
  }
  std::uint8_t* const start = blocks_.back().data() + used_;
  std::uint8_t* const first_page = start - used_ % page;
  const std::size_t bytes = rounded_up(used_ % page + code.size(), page);
  protect(first_page, bytes, PROT_READ | PROT_WRITE);
  std::ranges::copy(code, start);
  protect(first_page, bytes, PROT_READ | PROT_EXEC);
  __builtin___clear_cache(reinterpret_cast<char*>(start), reinterpret_cast<char*>(start + code.size()));
  used_ = rounded_up(used_ + code.size(), cache_line);
  return start;
}

bool is_executable_memory_allowed() {
  static const bool is_allowed = [] {
    try {
      CodeSpace().add(std::array<std::uint8_t, 1>{});
      return true;
    } catch (const std::bad_alloc&) {
      return false;
    }
  }();
  return is_allowed;
}

}  // namespace lockstep::vm::native
