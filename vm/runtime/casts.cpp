#include "runtime/casts.hpp"

#include "engine/traps.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

void Casts::check(Word value, const Check& check) const {
  const Word root = unwrapped(value);
  if (has_shape(root, program().casts[check.cast].shape, program().functions.data())) return;
  const bc::Function* function = inspect_.function(root);
  fail(trap::failed_cast(program().module, program().module.casts[check.cast], inspect_.brief(value),
                         function != nullptr ? std::optional(function->parameter_count) : std::nullopt, check.blame));
}

void Casts::coerce(Word& value, const Composite& cast) {
  for (const Check& each : cast.checks) check(value, each);
  if (!needs_wrapper(unwrapped(value), cast)) return;
  const Composite& whole = is_kind(value, ObjectKind::Wrapper) ? composites_.compose(composite_of(value), cast) : cast;
  Word* wrapper = address_of(heap_.allocate(ObjectKind::Wrapper, WrapperFieldCount));
  value = make_wrapper(wrapper, unwrapped(value), whole);
}

void Casts::coerce_arguments(std::span<Word> arguments, const Composite& function_cast) {
  for (const Check& each : function_cast.argument_checks) check(arguments[each.argument], each);
  for (std::size_t i = 0; i < arguments.size(); ++i) coerce(arguments[i], *function_cast.parts[i]);
}

Result<std::size_t> Casts::checked_index(Word vector, Word index, Indexing indexing) const {
  if (!has_tag(unwrapped(vector), vector_tag))
    return trap::expected_vector(program().module.notation, inspect_.brief(vector));
  if (!is_integer(index)) return inspect_.not_integer(index);
  const std::size_t length = length_of(unwrapped(vector));
  const std::int64_t wanted = to_integer(index);
  const bool is_from_end = indexing == Indexing::FromEitherEnd && wanted < 0;
  const std::uint64_t place = static_cast<std::uint64_t>(wanted) + (is_from_end ? length : 0);
  if (place >= length) return trap::out_of_bounds(wanted, length);
  return static_cast<std::size_t>(place);
}

Result<Word> Casts::vector_ref(std::span<Word> operands, Indexing indexing) {
  const Result<std::size_t> place = checked_index(operands[0], operands[1], indexing);
  if (!place) return place.error();
  Word& element = operands[1];
  element = fields_of(unwrapped(operands[0]))[*place];
  if (is_kind(operands[0], ObjectKind::Wrapper)) coerce(element, composite_of(operands[0]).for_reading(*place));
  return element;
}

Result<Word> Casts::vector_set(Word& vector, Word index, Word& value, Indexing indexing) {
  const Result<std::size_t> place = checked_index(vector, index, indexing);
  if (!place) return place.error();
  if (is_kind(vector, ObjectKind::Wrapper)) coerce(value, composite_of(vector).for_writing(*place));
  vector = unwrapped(vector);
  heap_.store(vector, *place, value);
  return void_word;
}

}  // namespace lockstep::vm
