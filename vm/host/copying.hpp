// Copies values between a host's Objects and the heap. Both ways cost fuel, and fail with a clear error.
#pragma once

#include <optional>
#include <span>

#include "host/references.hpp"
#include "runtime/core.hpp"
#include "runtime/inspector.hpp"
#include "support/fixnum.hpp"

namespace lockstep::vm {

/// The word for an object that needs no room on the heap and no check.
[[gnu::always_inline]] inline std::optional<Word> as_immediate(const Object& object, const Arithmetic& arithmetic) {
  switch (object.kind()) {
    case Object::Kind::Integer:
      if (!is_fixnum(object.integer())) return std::nullopt;
      return from_integer(arithmetic.reduce(object.integer()));
    case Object::Kind::None: return void_word;
    case Object::Kind::Boolean: return from_boolean(object.boolean());
    case Object::Kind::Double:
      if (!has_tag(pack_double(object.real()), double_tag)) return std::nullopt;
      return pack_double(object.real());
    default: return std::nullopt;
  }
}

/// It may collect, but only before it writes any of `copies`.
void copy_in(std::span<const Object> objects, Word* copies, Core& core, References& references);

/// It never collects. What is no plain data becomes a handle.
Object copy_out(Word value, Core& core, const Inspector& inspect, References& references, const Limits& limits);
/// The same for several, which share the limit on size.
std::vector<Object> copy_out(std::span<const Word> values, Core& core, const Inspector& inspect, References& references,
                             const Limits& limits);

}  // namespace lockstep::vm
