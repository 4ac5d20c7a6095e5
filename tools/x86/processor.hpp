// The instructions that compute and move data. The Machine has those that move control.
#pragma once

#include "x86/heap.hpp"

namespace lockstep::x86 {

class Processor {
 public:
  Processor(State& state, Heap& heap) : state_(state), heap_(heap) {}

  void execute(const Instruction& instruction);

  Word read(const Operand& operand, Width width);
  void push(const Word& value, Width width = Width::Quad);
  Word pop(Width width = Width::Quad);

 private:
  Word address(const Operand& operand) const;
  void write(const Operand& operand, Width width, const Word& value);

  void calculate(const Instruction& instruction);
  void exchange(const Instruction& instruction);
  void move_if(const Instruction& instruction);
  void multiply_or_divide(const Instruction& instruction);

  State& state_;
  Heap& heap_;
};

}  // namespace lockstep::x86
