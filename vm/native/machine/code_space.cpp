#include "machine/code_space.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>

namespace lockstep::vm::native {
namespace {

constexpr std::size_t smallest_block = std::size_t{64} << 10;
constexpr std::size_t cache_line = 64;

std::size_t rounded_up(std::size_t bytes, std::size_t unit) { return (bytes + unit - 1) / unit * unit; }

}  // namespace

CodeSpace::~CodeSpace() {
  for (const std::span<std::uint8_t> block : blocks_) munmap(block.data(), block.size());
}

const std::uint8_t* CodeSpace::add(std::span<const std::uint8_t> code) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  if (blocks_.empty() || used_ + code.size() > blocks_.back().size()) {
    const std::size_t bytes = rounded_up(std::max(code.size(), smallest_block), page);
    blocks_.reserve(blocks_.size() + 1);
    void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED) return nullptr;  // NOLINT(performance-no-int-to-ptr): the system's macro
    blocks_.emplace_back(static_cast<std::uint8_t*>(block), bytes);
    used_ = 0;
  }
  std::uint8_t* const start = blocks_.back().data() + used_;
  const std::size_t earlier = used_ % page;  // Bytes of other code on the first page.
  if (earlier != 0 && mprotect(start - earlier, page, PROT_READ | PROT_WRITE) != 0) return nullptr;
  std::ranges::copy(code, start);
  if (mprotect(start - earlier, rounded_up(earlier + code.size(), page), PROT_READ | PROT_EXEC) != 0) return nullptr;
  __builtin___clear_cache(reinterpret_cast<char*>(start), reinterpret_cast<char*>(start + code.size()));
  used_ = rounded_up(used_ + code.size(), cache_line);
  return start;
}

bool is_executable_memory_allowed() {
  static const bool is_allowed = CodeSpace().add(std::array<std::uint8_t, 1>{}) != nullptr;
  return is_allowed;
}

}  // namespace lockstep::vm::native
