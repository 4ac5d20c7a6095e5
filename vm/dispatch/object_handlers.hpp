// Checks, variables and objects.
#pragma once

#include "dispatch/mixed_handlers.hpp"

namespace lockstep::vm {

struct ObjectHandlers : MixedHandlers {
  LOCKSTEP_HANDLER test() {
    LOCKSTEP_BAIL_IF(pc->bits != 0 && has_tag(b(), other_tag));  // Its header must say.
    return give(from_boolean((b() & wide_c()) == pc->k));
  }

  LOCKSTEP_INLINE const LinkedFunction& function_of(Word closure) const {
    return core->functions[header_index(*untag(closure, other_tag))];
  }

  LOCKSTEP_INLINE bool matches_header(Word value) const {
    if (!has_tag(value, pc->bits)) [[unlikely]] {
      value = unwrapped(value);
      if (!has_tag(value, pc->bits)) return false;
    }
    return (*untag(value, pc->bits) & wide_c()) == pc->k;
  }
  LOCKSTEP_INLINE bool matches_arity(Word value) const {
    return is_kind(value, ObjectKind::Closure) && function_of(value).arity == pc->k;
  }

  LOCKSTEP_HANDLER check_tag() { return require((b() & wide_c()) == pc->k); }
  LOCKSTEP_HANDLER check_header() { return require(matches_header(b())); }
  LOCKSTEP_HANDLER check_arity() { return require(matches_arity(unwrapped(b()))); }
  LOCKSTEP_HANDLER check_bound() { return require(b() != unbound_word); }

  LOCKSTEP_HANDLER get_global() { return give(core->stack.globals()[pc->k]); }

  LOCKSTEP_HANDLER set_global() {
    core->stack.globals()[pc->k] = b();
    return next();
  }

  LOCKSTEP_HANDLER get_capture() { return give(untag(b(), other_tag)[pc->c]); }

  LOCKSTEP_HANDLER get_field() {
    LOCKSTEP_BAIL_IF(!has_tag(b(), other_tag));
    LOCKSTEP_BAIL_IF(*untag(b(), other_tag) != pc->k);
    return give(untag(b(), other_tag)[pc->c]);
  }

  LOCKSTEP_HANDLER set_field() {
    LOCKSTEP_BAIL_IF(!has_tag(a(), other_tag));
    LOCKSTEP_BAIL_IF(*untag(a(), other_tag) != pc->k);
    return require(core->heap.try_store(untag(a(), other_tag) + pc->c, b()));
  }

  /// The header holds the length as a fixnum, and a negative index is a huge unsigned one.
  LOCKSTEP_INLINE static bool in_bounds(Word vector, Word index) { return index < *untag(vector, vector_tag) >> 32U; }
  LOCKSTEP_INLINE static Word* element(Word vector, Word index) { return untag(vector + 4 * index, vector_tag) + 1; }

  LOCKSTEP_INLINE static bool is_wrapped_vector(Word value) {
    return is_kind(value, ObjectKind::Wrapper) && has_tag(root_of(value), vector_tag);
  }

  LOCKSTEP_HANDLER read_through(Word wrapper, Word index) {
    LOCKSTEP_BAIL_IF(!is_wrapped_vector(wrapper) || !in_bounds(root_of(wrapper), index));
    const Word value = *element(root_of(wrapper), index);
    LOCKSTEP_BAIL_IF(!composite_of(wrapper).outward.passes(value));
    return give(value);
  }

  LOCKSTEP_HANDLER read_element(Word vector, Word index) {
    if (!has_tag(vector, vector_tag)) [[unlikely]] {
      return read_through(vector, index);
    }
    LOCKSTEP_BAIL_IF(!in_bounds(vector, index));
    return give(*element(vector, index));
  }

  LOCKSTEP_HANDLER write_element(Word vector, Word index) {
    if (!has_tag(vector, vector_tag)) [[unlikely]] {
      LOCKSTEP_BAIL_IF(!is_wrapped_vector(vector) || !composite_of(vector).inward.passes(c()));
      vector = root_of(vector);
    }
    LOCKSTEP_BAIL_IF(!in_bounds(vector, index));
    return require(core->heap.try_store(element(vector, index), c()));
  }

  LOCKSTEP_HANDLER vector_ref() {
    LOCKSTEP_BAIL_IF(!is_integer(c()));
    return read_element(b(), c());
  }

  LOCKSTEP_HANDLER vector_set() {
    LOCKSTEP_BAIL_IF(!is_integer(b()));
    return write_element(a(), b());
  }

  LOCKSTEP_HANDLER vector_ref_k() { return read_element(b(), pc->k); }
  LOCKSTEP_HANDLER vector_set_k() { return write_element(a(), pc->k); }

  LOCKSTEP_HANDLER vector_length() {
    const Word vector = unwrapped(b());
    LOCKSTEP_BAIL_IF(!has_tag(vector, vector_tag));
    return give(*untag(vector, vector_tag) >> 32U);
  }

  template <typename FieldAt>
  LOCKSTEP_HANDLER allocate(std::size_t count, const FieldAt& field) {
    LOCKSTEP_BAIL_IF(!core->heap.has_room(count + 1));
    Word* object = core->heap.take(count + 1);
    object[0] = pc->k;
    for (std::size_t i = 0; i < count; ++i) object[i + 1] = field[i];
    return give(tagged(object, pc->bits));
  }

  LOCKSTEP_HANDLER new_object() { return allocate(pc->c, slots + pc->b); }
  LOCKSTEP_HANDLER new_object_1() { return allocate(1, std::array{b()}); }
  LOCKSTEP_HANDLER new_object_2() { return allocate(2, std::array{b(), c()}); }

  LOCKSTEP_HANDLER new_filled() {
    LOCKSTEP_BAIL_IF(!is_integer(b()) || b() > 2 * max_length);
    const std::uint64_t count = b() / 2;
    const auto cost = static_cast<std::int64_t>(8 * count / bytes_per_unit);
    LOCKSTEP_BAIL_IF(cost > fuel || !core->heap.has_room(count + 1));
    fuel -= cost;
    const Word value = c();
    Word* object = core->heap.take(count + 1);
    object[0] = make_header(ObjectKind::Vector, count);
    for (std::size_t i = 1; i <= count; ++i) object[i] = value;
    return give(tagged(object, vector_tag));
  }
};

}  // namespace lockstep::vm
