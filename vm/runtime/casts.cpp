#include "runtime/casts.hpp"

#include "engine/traps.hpp"

namespace lockstep::vm {

using Kind = bc::Cast::Kind;

bool Casts::has_shape(Word value, const bc::Cast& cast) const {
  const Word root = unwrapped(value);
  switch (cast.kind) {
    case Kind::Keep: return true;
    case Kind::Integer: return is_integer(root);
    case Kind::Boolean: return is_boolean(root);
    case Kind::Void: return root == void_word;
    case Kind::Struct: return is_kind(root, ObjectKind::Struct) && header_index(header_of(root)) == cast.struct_type;
    case Kind::Tuple: return has_tag(root, vector_tag) && length_of(root) == cast.parts.size() / 2;
    case Kind::Array: return has_tag(root, vector_tag);
    case Kind::MarkedTuple:
      return has_tag(root, vector_tag) && is_tuple(root) && length_of(root) == cast.parts.size() / 2;
    case Kind::List: return has_tag(root, vector_tag) && !is_tuple(root);
    case Kind::Function:
      return is_kind(root, ObjectKind::Closure) &&
             program().functions[header_index(header_of(root))].arity == cast.parts.size() - 1;
  }
  return false;
}

void Casts::coerce(Word& value, Coercion coercion) {
  const bc::Cast& cast = program().module.casts[coercion.cast];
  if (!has_shape(value, cast)) {
    const bool is_function = is_kind(unwrapped(value), ObjectKind::Closure);
    trap::failed_cast(program().module, cast, inspect_.brief(value),
                      is_function ? std::optional(inspect_.function(value).parameter_count) : std::nullopt,
                      coercion.blame);
  }
  const LinkedCast& linked = program().casts[coercion.cast];
  if (!linked.wraps) return;
  std::vector<Coercion> layers = layers_of(value, longest_repeat);
  if (!layers.empty()) {
    std::ranges::reverse(layers);
    layers.push_back(coercion);
  }
  if (const std::size_t repeated = repeated_tail(layers); repeated > 0) {
    for (std::size_t i = 1; i < repeated; ++i) value = fields_of(value)[ProxyInner];
    return;
  }
  const Word proxy = heap_.allocate(ObjectKind::Proxy, ProxyFieldCount, coercion.cast);
  Word* fields = fields_of(proxy);
  fields[ProxyInner] = value;
  fields[ProxyRoot] = unwrapped(value);
  fields[ProxyInward] = from_integer(linked.inward);
  fields[ProxyOutward] = from_integer(linked.outward);
  if (is_kind(value, ObjectKind::Proxy)) {
    for (const ProxyField each : {ProxyInward, ProxyOutward}) fields[each] &= fields_of(value)[each];
  }
  fields[ProxyLine] = from_integer(coercion.blame.line);
  fields[ProxyColumn] = from_integer(coercion.blame.column);
  fields[ProxyWidth] = from_integer(coercion.blame.width);
  value = proxy;
}

std::vector<Coercion> Casts::layers_of(Word value, std::size_t most) {
  std::vector<Coercion> layers;
  for (; layers.size() < most && is_kind(value, ObjectKind::Proxy); value = fields_of(value)[ProxyInner]) {
    meter_.charge();
    const auto number = [&](ProxyField field) {
      return static_cast<std::uint32_t>(to_integer(fields_of(value)[field]));
    };
    layers.push_back({header_index(header_of(value)), {number(ProxyLine), number(ProxyColumn), number(ProxyWidth)}});
  }
  return layers;
}

Coercion Casts::part_of(Coercion layer, std::size_t part) const {
  const bc::Cast& cast = program().module.casts[layer.cast];
  return {cast.parts[cast.has_any_length() ? part % 2 : part], layer.blame};
}

std::size_t Casts::checked_index(Word vector, Word index, Indexing indexing) const {
  const std::size_t length = length_of(inspect_.vector(vector));
  const std::int64_t wanted = inspect_.integer(index);
  const bool is_from_end = indexing == Indexing::FromEitherEnd && wanted < 0;
  const std::size_t place = static_cast<std::size_t>(wanted) + (is_from_end ? length : 0);
  if (place >= length) trap::out_of_bounds(wanted, length);
  return place;
}

Word Casts::vector_ref(std::span<Word> operands, Indexing indexing) {
  const std::size_t index = checked_index(operands[0], operands[1], indexing);
  const std::vector<Coercion> layers = layers_of(operands[0]);
  Word& element = operands[1];
  element = fields_of(unwrapped(operands[0]))[index];
  for (std::size_t i = layers.size(); i-- > 0;) coerce(element, part_of(layers[i], 2 * index));
  return element;
}

void Casts::vector_set(Word& vector, Word index, Word& value, Indexing indexing) {
  const std::size_t place = checked_index(vector, index, indexing);
  for (const Coercion& layer : layers_of(vector)) coerce(value, part_of(layer, 2 * place + 1));
  vector = unwrapped(vector);
  heap_.store(vector, place, value);
}

}  // namespace lockstep::vm
