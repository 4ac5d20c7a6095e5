#pragma once

#include <span>
#include <string>
#include <string_view>

#include "bytecode/code.hpp"

namespace lockstep::bc {

/// One instruction of a verified module, such as "call_direct 1 (fib)".
std::string describe_instruction(const Module& module, const Instruction& instruction, std::size_t at);

/// Builds a listing in which each run of instructions follows the source line that it came from.
class Listing {
 public:
  /// The source's lines, if there is one. They must outlive this.
  explicit Listing(std::span<const std::string_view> lines) : lines_(lines) {}

  void add_function(const Module& module, std::size_t index);

  // For a listing of some other form of the code.
  void begin_function(std::size_t index, const Function& function);
  void add(std::size_t at, Position position, std::string_view instruction);
  void add_note(std::string_view line) { text_.append(line) += '\n'; }
  const std::string& text() const { return text_; }

 private:
  std::span<const std::string_view> lines_;
  std::uint32_t last_line_ = 0;
  std::string text_;
};

std::string disassemble(const Module& module, std::string_view source);

}  // namespace lockstep::bc
