#pragma once

#include <span>
#include <string>
#include <string_view>

#include "bytecode/code.hpp"

namespace lockstep::bc {

/// One instruction, such as "call_direct 1 (fib)". Its operand need not be in range.
std::string describe_instruction(const Module& module, const Instruction& instruction, std::size_t at);

/// Such as "function 1 fib: 1 parameter".
std::string describe_function(std::size_t index, const Function& function);

/// Such as "3", or "3 of shapes/square.py" for a line of another file.
std::string describe_line(std::span<const SourceFile> other_files, std::uint32_t line);

/// Such as "  ; line 3: (+ x 1)". It quotes the line if `lines` has it.
std::string source_comment(std::span<const std::string_view> lines, std::span<const SourceFile> other_files,
                           std::uint32_t line);

enum class Shown : bool { UsersCode, AllCode };

inline bool is_shown(const Function& function, Shown shown) { return shown == Shown::AllCode || !function.is_library; }

/// Receives code an instruction at a time, in this form or some other.
class Lister {
 public:
  virtual void begin_function(std::size_t index, const Function& function) = 0;
  virtual void add(std::size_t at, Position position, std::string_view instruction) = 0;

  void add_function(const Module& module, std::size_t index);

 protected:
  ~Lister() = default;
};

/// Builds a listing in which each run of instructions follows the source line that it came from.
class Listing final : public Lister {
 public:
  /// The source's lines, if there is one, through all its files. Both must outlive this.
  explicit Listing(std::span<const std::string_view> lines, std::span<const SourceFile> other_files = {})
      : lines_(lines), other_files_(other_files) {}

  void begin_function(std::size_t index, const Function& function) override;
  void add(std::size_t at, Position position, std::string_view instruction) override;
  void add_note(std::string_view line) { text_.append(line) += '\n'; }
  const std::string& text() const { return text_; }

 private:
  std::span<const std::string_view> lines_;
  std::span<const SourceFile> other_files_;
  std::uint32_t last_line_ = 0;
  bool is_in_library_ = false;  ///< Its positions are in no file that the user has.
  std::string text_;
};

std::string disassemble(const Module& module, std::string_view source, Shown shown = Shown::UsersCode);

}  // namespace lockstep::bc
