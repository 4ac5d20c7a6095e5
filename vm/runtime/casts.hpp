// Gradual typing's casts. One on a vector or a function leaves a proxy, which casts what passes through it.
#pragma once

#include <span>
#include <vector>

#include "engine/coercion.hpp"
#include "heap/heap.hpp"
#include "runtime/inspector.hpp"

namespace lockstep::vm {

enum class Indexing : bool { FromStart, FromEitherEnd };

/// Whatever may be wrapped is passed by reference to a root, because wrapping allocates.
class Casts {
 public:
  Casts(const Inspector& inspect, Heap& heap, Meter& meter) : inspect_(inspect), heap_(heap), meter_(meter) {}

  void coerce(Word& value, Coercion coercion);
  /// The casts around a value, outermost first.
  std::vector<Coercion> layers_of(Word value, std::size_t most = SIZE_MAX);
  Coercion part_of(Coercion layer, std::size_t part) const;

  // A read and a write, through any proxies.
  Word vector_ref(std::span<Word> operands, Indexing indexing);
  void vector_set(Word& vector, Word index, Word& value, Indexing indexing);

 private:
  const LinkedProgram& program() const { return inspect_.program(); }
  bool has_shape(Word value, const bc::Cast& cast) const;
  std::size_t checked_index(Word vector, Word index, Indexing indexing) const;

  const Inspector& inspect_;
  Heap& heap_;
  Meter& meter_;
};

}  // namespace lockstep::vm
