// Python's operators, over fixnums, Booleans, doubles, strings and arrays.
#pragma once

#include <span>

#include "heap/heap.hpp"
#include "runtime/inspector.hpp"

namespace lockstep::vm {

class MixedOperators {
 public:
  MixedOperators(const Inspector& inspect, Heap& heap, Meter& meter, const Limits& limits)
      : inspect_(inspect), heap_(heap), meter_(meter), limits_(limits) {}

  /// The operands must be roots.
  Result<Word> apply(bc::Opcode opcode, std::span<Word> operands);

 private:
  static bool is_truthy(Word value);
  Result<Word> binary(bc::Opcode opcode, std::span<Word> operands);
  Result<Word> unary(bc::Opcode opcode, Word operand);
  Result<Word> length(Word operand);
  bool equal(Word left, Word right);
  Result<Word> compare(bc::Opcode opcode, Word left, Word right);

  const bc::Module& module() const { return inspect_.program().module; }
  Word join(ObjectKind kind, const Word& first, std::uint64_t times, const Word* second);

  const Inspector& inspect_;
  Heap& heap_;
  Meter& meter_;
  const Limits& limits_;
};

}  // namespace lockstep::vm
