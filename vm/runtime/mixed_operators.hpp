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

  static bool is_truthy(Word value);
  /// The operands must be roots.
  Result<Word> binary(bc::Primitive primitive, std::span<Word> operands);
  Result<Word> unary(bc::Primitive primitive, Word operand);
  Result<Word> length(Word operand);
  bool equal(Word left, Word right);
  Result<Word> compare(bc::Primitive primitive, Word left, Word right);

 private:
  const Arithmetic& arithmetic() const { return inspect_.program().module.arithmetic; }
  Word join(ObjectKind kind, const Word& first, std::uint64_t times, const Word* second);

  const Inspector& inspect_;
  Heap& heap_;
  Meter& meter_;
  const Limits& limits_;
};

}  // namespace lockstep::vm
