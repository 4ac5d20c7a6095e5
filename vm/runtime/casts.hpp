// Gradual typing's casts. One on a vector or a function leaves a wrapper, which casts what passes through it.
#pragma once

#include <span>

#include "heap/heap.hpp"
#include "runtime/composites.hpp"
#include "runtime/inspector.hpp"

namespace lockstep::vm {

enum class Indexing : bool { FromStart, FromEitherEnd };

/// Whatever may be wrapped is passed by reference to a root, because wrapping allocates.
class Casts {
 public:
  Casts(const Inspector& inspect, Heap& heap, Composites& composites)
      : inspect_(inspect), heap_(heap), composites_(composites) {}

  void check(Word value, const Check& check) const;
  void coerce(Word& value, const Composite& cast);
  void coerce_arguments(std::span<Word> arguments, const Composite& function_cast);

  // A read and a write, through any wrapper.
  Result<Word> vector_ref(std::span<Word> operands, Indexing indexing);
  Result<Word> vector_set(Word& vector, Word index, Word& value, Indexing indexing);

 private:
  const LinkedProgram& program() const { return inspect_.program(); }
  Result<std::size_t> checked_index(Word vector, Word index, Indexing indexing) const;

  const Inspector& inspect_;
  Heap& heap_;
  Composites& composites_;
};

}  // namespace lockstep::vm
