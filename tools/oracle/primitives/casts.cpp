// Casts, and the wrappers that they leave on vectors and functions.
#include <algorithm>

#include "engine/traps.hpp"
#include "oracle/primitives.hpp"

namespace lockstep::oracle {

bool Primitives::has_shape(const Datum& value, const bc::Cast& cast) const {
  const Datum& centre = value.unwrapped();
  switch (cast.kind) {
    case bc::Cast::Kind::Keep: return true;
    case bc::Cast::Kind::Integer: return centre.is(Datum::Kind::Integer);
    case bc::Cast::Kind::Boolean: return centre.is(Datum::Kind::Boolean);
    case bc::Cast::Kind::Void: return centre.is(Datum::Kind::Void);
    case bc::Cast::Kind::Struct: return centre.is(Datum::Kind::Struct) && centre.object().index == cast.struct_type;
    case bc::Cast::Kind::Tuple: return centre.is(Datum::Kind::Vector) && 2 * centre.items().size() == cast.parts.size();
    case bc::Cast::Kind::Array: return centre.is(Datum::Kind::Vector);
    case bc::Cast::Kind::MarkedTuple: return centre.is_tuple() && 2 * centre.items().size() == cast.parts.size();
    case bc::Cast::Kind::List: return centre.is(Datum::Kind::Vector) && !centre.is_tuple();
    case bc::Cast::Kind::Function:
      return centre.is(Datum::Kind::Closure) && function(centre).parameters.size() + 1 == cast.parts.size();
  }
  return false;
}

Datum Primitives::coerce(const Datum& value, Coercion coercion) {
  const bc::Cast& cast = declarations_.casts[coercion.cast];
  if (!has_shape(value, cast)) {
    const bool is_function = value.unwrapped().is(Datum::Kind::Closure);
    fail(trap::failed_cast(declarations_, cast, describe(value),
                           is_function ? std::optional(function(value).parameters.size()) : std::nullopt,
                           coercion.blame));
  }
  if (!declarations_.wraps(cast)) return value;
  std::vector<Coercion> layers = layers_of(value);
  std::ranges::reverse(layers);
  if (!add_coercion(layers, 0, coercion)) return wrap(value, coercion);
  Datum wrapped = value.unwrapped();
  for (const Coercion& layer : layers) wrapped = wrap(wrapped, layer);
  return wrapped;
}

Datum Primitives::wrap(const Datum& value, Coercion coercion) {
  Datum wrapper = store_.make(Datum::Kind::Wrapper, 2, coercion.cast);
  wrapper.object().blame = coercion.blame;
  wrapper.items()[0] = value;
  wrapper.items()[1] = value.unwrapped();
  return wrapper;
}

std::vector<Coercion> Primitives::layers_of(const Datum& value) {
  std::vector<Coercion> layers;
  for (const Datum* layer = &value; layer->is(Datum::Kind::Wrapper); layer = layer->items().data()) {
    meter_.charge();
    layers.push_back({layer->object().index, layer->object().blame});
  }
  return layers;
}

Coercion Primitives::part_of(Coercion layer, std::size_t part) const {
  const std::vector<std::uint32_t>& parts = declarations_.casts[layer.cast].parts;
  return {parts[part % parts.size()], layer.blame};  // An array's one pair serves for every element.
}

Datum Primitives::cast_outwards(const Datum& wrapper, std::size_t place, Datum element) {
  for (std::vector<Coercion> layers = layers_of(wrapper); !layers.empty(); layers.pop_back()) {
    element = coerce(element, part_of(layers.back(), 2 * place));
  }
  return element;
}

Datum Primitives::cast_inwards(const Datum& wrapper, std::size_t place, Datum element) {
  for (const Coercion& layer : layers_of(wrapper)) element = coerce(element, part_of(layer, 2 * place + 1));
  return element;
}

}  // namespace lockstep::oracle
