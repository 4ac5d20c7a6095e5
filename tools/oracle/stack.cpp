#include "oracle/stack.hpp"

#include <algorithm>

#include "driver/deep_stack.hpp"

namespace lockstep::oracle {

void with_stack_for(const ast::Program& program, const Limits& limits,
                    const std::function<void(std::uintptr_t)>& work) {
  constexpr std::uint64_t most = std::uint64_t{1} << 30;
  constexpr std::uint64_t least = std::uint64_t{16} << 20;
  constexpr std::uint64_t reserve = std::uint64_t{2} << 20;  // For primitives and the host's callbacks.
  constexpr std::uint64_t bytes_per_level = 4096;
  std::uint64_t levels = program.functions.size() > 1 ? std::min(limits.max_depth, most) : 0;
  std::uint64_t tallest = 0;
  for (const ast::Function& function : program.functions) {
    tallest = std::max<std::uint64_t>(tallest, function.body->height);
  }
  levels += tallest;
  bool has_started = false;
  for (std::uint64_t bytes = std::min(most, least + bytes_per_level * levels); !has_started; bytes /= 2) {
    try {
      run_with_stack(bytes, [&] {
        has_started = true;
        work(reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - bytes + reserve);
      });
    } catch (const std::bad_alloc&) {  // If the system refused that much address space, less may do.
      if (has_started || bytes < least) throw;
    }
  }
}

}  // namespace lockstep::oracle
