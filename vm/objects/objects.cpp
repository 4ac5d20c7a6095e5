#include "objects/objects.hpp"

#include "engine/traps.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

void Objects::abandon_instruction() {
  failure = nullptr;
  core_.is_in_instruction = false;
  call_.clear();
  made_items_ = 0;
  release_roots();
}

void Objects::trace() {
  for (const std::span<Word> roots : {operands_, std::span<Word>(held_), std::span(call_), std::span<Word>(classes_),
                                      std::span<Word>(made_), std::span(&made_items_, 1)}) {
    heap_.forward(roots);
  }
}

void Objects::refuse(std::string_view wanted, Word found) const { fail(trap::expected(wanted, inspect_.brief(found))); }

std::size_t Objects::expect_below(Word value, std::uint64_t end) const {
  if (expect(value, bc::ValueKind::Integer) >> 1U >= end) fail(trap::out_of_bounds(to_integer(value), end));
  return to_size(value);
}

}  // namespace lockstep::vm
