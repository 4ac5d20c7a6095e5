// Memory for machine code. A page is writable only while code is copied in, and is not executable then.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace lockstep::vm::native {

/// For one thread, which must not be running any of the code when it adds more.
class CodeSpace {
 public:
  CodeSpace() = default;
  CodeSpace(const CodeSpace&) = delete;
  CodeSpace& operator=(const CodeSpace&) = delete;
  ~CodeSpace();

  /// Throws `std::bad_alloc` if the system refuses. After that, none of the earlier code may be run either.
  const std::uint8_t* add(std::span<const std::uint8_t> code);

 private:
  std::vector<std::span<std::uint8_t>> blocks_;
  std::size_t used_ = 0;  ///< Of the last block.
};

/// Asks the system once, and remembers the answer.
bool is_executable_memory_allowed();

}  // namespace lockstep::vm::native
