#pragma once

#include <optional>

#include "link/operand_stack.hpp"

namespace lockstep::vm {

/// Chooses the linked operation for a `.bc` instruction that only computes, from where its operands are.
class Selector {
 public:
  Selector(const LinkedProgram& program, CodeWriter& code, OperandStack& stack);

  static bool is_comparison(bc::Opcode opcode);

  /// A primitive, or an instruction on boxes and closures.
  void compute(const bc::Instruction& source);

  /// A comparison and the jump after it, as one branch. It is taken if the comparison gives `when`.
  void compare_and_branch(bc::Opcode comparison, bool when, CodeWriter::Label target);
  /// Branches on whether the top value is anything but false.
  void branch_on_value(bool when, CodeWriter::Label target);

  /// The same as `compare_and_branch`, for those instructions on objects.
  static bool can_branch_on(bc::Opcode opcode);
  void test_and_branch(const bc::Instruction& source, bool when, CodeWriter::Label target);

 private:
  /// Leaves it all to the slow path.
  void generic(const bc::Instruction& source);
  /// Emits an instruction whose operands have been popped.
  void emit(Op op, Instruction instruction, Word constant = 0, bool swapped = false);

  void slots(Op op, std::uint8_t bits = 0);
  /// Pops two operands, of which one is a constant, and gives the other's slot.
  std::uint32_t pop_beside_constant(bool is_on_left);
  bool with_constant(Op op, bool commutes);
  void test(Word mask, Word pattern, std::uint8_t bits = 0);
  void check(Op op, Instruction instruction);
  void cast(const bc::Instruction& source);
  void new_object(ObjectKind kind, std::uint32_t count, std::size_t index = 0);
  void get_field(Word header, std::uint32_t field);
  void set_field(Word header, std::uint32_t field, bool object_on_top);
  void expect_vector(Operand operand);
  void vector_ref(std::uint8_t bits);
  void vector_set(bool is_item);
  Word struct_header(std::size_t type) const;

  // selector_arithmetic.cpp
  /// A constant that an operation on doubles can hold, and compare with any integer exactly.
  static std::optional<double> real_constant(Operand operand);
  void add_or_multiply(bc::Opcode opcode, bool wraps);
  void mixed_add_or_multiply(bc::Opcode opcode);
  void arithmetic(bc::Opcode opcode);
  void divide(Op general, Op by_constant, std::uint8_t bits);

  // selector_comparisons.cpp
  void compare(bc::Opcode comparison);
  void word_branch(std::uint8_t orders, std::uint8_t check, bool when, CodeWriter::Label target);
  void mixed_branch(std::uint8_t orders, bool when, CodeWriter::Label target);
  void add_branch(Op op, Instruction branch, bool when, Word constant, bool swapped);
  std::uint8_t integer_check(bc::Opcode comparison) const;

  // selector_objects.cpp
  void compute_on_objects(const bc::Instruction& source);
  void operate(const bc::Instruction& source);
  void get_method(Word name);
  void store(Op op, Word k = 0);
  void leave_to_helper(const bc::Instruction& source);

  const LinkedProgram& program_;
  CodeWriter& code_;
  OperandStack& stack_;
};

}  // namespace lockstep::vm
