#pragma once

#include <cstdint>
#include <vector>

#include "link/linked_program.hpp"

namespace lockstep::vm {

/// Appends linked instructions to a program, and resolves their jumps. Until `finish_function`, a jump's
/// `c` is a label.
class CodeWriter {
 public:
  using Label = std::uint32_t;

  CodeWriter(LinkedProgram& program, bool fuses) : program_(program), fuses_(fuses) {}

  std::uint32_t next_index() const { return static_cast<std::uint32_t>(program_.code.size()); }

  /// The first of `count` consecutive labels.
  Label new_labels(std::size_t count);
  void place(Label label);

  Site& add(Op op, Instruction instruction, const Site& site) {
    instruction.handler = static_cast<std::uint16_t>(op);
    program_.code.push_back(instruction);
    Site& kept = program_.sites.emplace_back(site);
    kept.op = op;
    return kept;
  }

  /// The same, but it takes the place of any checks just before it that it makes anyway.
  Site& add_user(Op op, Instruction instruction, Site site);

  /// A hint, for speed: if a recent VectorRef wrote this slot, the element is about to be used as a vector.
  void expect_vector_in(std::uint32_t slot);

  /// If the last instruction wrote `from`, and nothing can jump in after it, makes it write `to` instead.
  bool redirect_result(std::uint32_t from, std::uint32_t to);

  /// Jumps back to `start`. If the loop begins with a short test, that test is repeated here, so that each
  /// pass takes one jump rather than two. `next` is the label that the caller will place next, if any.
  void loop_back(Label start, Label next, const Site& site);

  /// Its target is a label.
  std::uint32_t add_handler(Handler handler);

  Word new_cast_site() { return program_.cast_sites++; }

  void finish_function();

 private:
  static constexpr std::uint32_t unplaced = UINT32_MAX;

  std::uint32_t first_recent() const;
  bool can_move_to_end(std::uint32_t check, const Site& user) const;
  void repeat_test(std::uint32_t start, std::uint32_t branch, Label next, const Site& site);

  LinkedProgram& program_;
  bool fuses_;
  std::vector<std::uint32_t> labels_;
  std::uint32_t function_start_ = 0;
  std::uint32_t last_label_ = 0;  ///< The code index of the latest label placed.
  std::size_t first_handler_ = 0;
};

}  // namespace lockstep::vm
