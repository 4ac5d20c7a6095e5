#include "oracle/primitives.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include "engine/traps.hpp"
#include "oracle/everyday.hpp"

namespace lockstep::oracle {

using Kind = Datum::Kind;

void Primitives::not_integer(const Datum& value) const { fail(trap::expected_integer(notation(), describe(value))); }
void Primitives::not_vector(const Datum& value) const { fail(trap::expected_vector(notation(), describe(value))); }
void Primitives::not_bound(std::uint32_t message) const {
  fail(trap::unbound(std::get<std::string>(declarations_.constants[message])));
}
void Primitives::not_divisible(std::int64_t dividend) { fail(trap::division_by_zero(std::to_string(dividend))); }
void Primitives::not_within(std::int64_t index, std::size_t length) { fail(trap::out_of_bounds(index, length)); }

std::span<Datum> Primitives::fields(const Datum& value, std::uint32_t type) const {
  if (!value.is(Kind::Struct) || value.object().index != type) {
    fail(trap::expected_struct(declarations_.structs[type], describe(value)));
  }
  return value.items();
}

const ast::Function& Primitives::function(const Datum& value) const {
  if (!value.unwrapped().is(Kind::Closure)) fail(trap::expected("a function", describe(value)));
  return *value.unwrapped().object().function;
}

/// What `--arith` makes of an exact result.
std::int64_t Primitives::bring_into_range(Primitive primitive, Int128 exact, std::int64_t left,
                                          std::int64_t right) const {
  const Arithmetic& arithmetic = declarations_.arithmetic;
  if (arithmetic.is_checked()) fail(trap::overflow(primitive, left, right));
  if (arithmetic.mode == Arithmetic::Mode::Modular)
    return static_cast<std::int64_t>(floored_modulo<Int128>(exact, arithmetic.parameter));
  const Int128 half = Int128{1} << (arithmetic.parameter - 1);
  return static_cast<std::int64_t>(floored_modulo(exact + half, 2 * half) - half);
}

Usage Primitives::usage() const {
  return {meter_.used(), 65 - static_cast<unsigned>(std::countl_zero(magnitudes_)), is_unportable_, store_.use()};
}

Datum Primitives::input(std::int64_t value) const { return fit(Primitive::Add, value, 0, value); }

Datum Primitives::make_vector(std::span<const Datum> items) {
  Datum vector = store_.make(Kind::Vector, items.size());
  std::ranges::copy(items, vector.items().begin());
  return vector;
}

Datum Primitives::make_tuple(std::span<const Datum> items) {
  Datum tuple = make_vector(items);
  tuple.object().index = 1;
  return tuple;
}

Datum Primitives::fill_vector(std::int64_t length, const Datum& value) {
  if (length < 0) fail(trap::negative_length(length));
  Datum vector = store_.make(Kind::Vector, static_cast<std::uint64_t>(length));
  meter_.charge_bytes(8 * vector.items().size());
  std::ranges::fill(vector.items(), value);
  return vector;
}

/// Two values are alike unless some path into both leads to a difference. A pair met again can show no new one.
bool Primitives::are_alike(const Datum& left, const Datum& right) {
  std::set<std::pair<const Object*, const Object*>> met;
  for (std::vector waiting{std::pair(&left, &right)}; !waiting.empty();) {
    const Datum& a = waiting.back().first->unwrapped();
    const Datum& b = waiting.back().second->unwrapped();
    waiting.pop_back();
    if (a.is_identical_to(b)) continue;
    if (!a.is(Kind::Vector) || !b.is(Kind::Vector) || a.items().size() != b.items().size()) return false;
    if (!met.emplace(&a.object(), &b.object()).second) continue;
    meter_.charge(a.items().size());
    for (std::size_t i = 0; i < a.items().size(); ++i) waiting.emplace_back(&a.items()[i], &b.items()[i]);
  }
  return true;
}

bool Primitives::has_shape(const Datum& value, const bc::Cast& cast) const {
  const Datum& centre = value.unwrapped();
  switch (cast.kind) {
    case bc::Cast::Kind::Keep: return true;
    case bc::Cast::Kind::Integer: return centre.is(Kind::Integer);
    case bc::Cast::Kind::Boolean: return centre.is(Kind::Boolean);
    case bc::Cast::Kind::Void: return centre.is(Kind::Void);
    case bc::Cast::Kind::Struct: return centre.is(Kind::Struct) && centre.object().index == cast.struct_type;
    case bc::Cast::Kind::Tuple: return centre.is(Kind::Vector) && 2 * centre.items().size() == cast.parts.size();
    case bc::Cast::Kind::Array: return centre.is(Kind::Vector);
    case bc::Cast::Kind::MarkedTuple: return centre.is_tuple() && 2 * centre.items().size() == cast.parts.size();
    case bc::Cast::Kind::List: return centre.is(Kind::Vector) && !centre.is_tuple();
    case bc::Cast::Kind::Function:
      return centre.is(Kind::Closure) && function(centre).parameters.size() + 1 == cast.parts.size();
  }
  return false;
}

Datum Primitives::coerce(const Datum& value, Coercion coercion) {
  const bc::Cast& cast = declarations_.casts[coercion.cast];
  if (!has_shape(value, cast)) {
    const bool is_function = value.unwrapped().is(Kind::Closure);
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
  Datum wrapper = store_.make(Kind::Wrapper, 2, coercion.cast);
  wrapper.object().blame = coercion.blame;
  wrapper.items()[0] = value;
  wrapper.items()[1] = value.unwrapped();
  return wrapper;
}

std::vector<Coercion> Primitives::layers_of(const Datum& value) {
  std::vector<Coercion> layers;
  for (const Datum* layer = &value; layer->is(Kind::Wrapper); layer = layer->items().data()) {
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

void Primitives::print(std::span<const Datum> values) {
  std::vector<Handle> handles;
  for (const Datum& value : values) handles.push_back(handle(value));
  environment_.print(line(handles, meter_, environment_.limits));
}

void Primitives::print_atoms(std::span<const Datum> values) {
  for (const Datum& value : values) {
    if (!value.is(Kind::Integer) && !value.is(Kind::Boolean) && !value.is(Kind::Void))
      fail(trap::expected_atom(describe(value)));
  }
  print(values);
}

Datum Primitives::call_host(const HostSignature& signature, std::span<const Datum> operands) {
  meter_.charge();
  std::vector<std::int64_t> arguments;
  for (const Datum& operand : operands) {
    const HostType type = signature.parameters[arguments.size()];
    if (type == HostType::Boolean && !operand.is(Kind::Boolean))
      fail(trap::expected_boolean(notation(), describe(operand)));
    if (type == HostType::Void && !operand.is(Kind::Void)) fail(trap::expected_void(notation(), describe(operand)));
    arguments.push_back(type == HostType::Integer ? integer(operand) : operand.integer());
  }
  const std::int64_t result = environment_.call(signature, arguments);
  if (signature.result == HostType::Void) return {};
  return signature.result == HostType::Integer ? input(result) : Datum::of_boolean(result != 0);
}

Datum Primitives::apply_other(const ast::Operation& operation, std::span<const Datum> operands) {
  const Primitive primitive = operation.primitive;
  const auto is = [&](Kind kind) { return Datum::of_boolean(operands[0].unwrapped().is(kind)); };
  const auto count = [](std::size_t size) { return Datum::of_integer(static_cast<std::int64_t>(size)); };
  switch (primitive) {
    case Primitive::Negate: return calculate(Primitive::Subtract, primitive, 0, integer(operands[0]));
    case Primitive::Same:
      is_unportable_ = is_unportable_ || (operands[0].is(Kind::Closure) && operands[1].is(Kind::Closure));
      return Datum::of_boolean(operands[0].unwrapped().is_identical_to(operands[1].unwrapped()));
    case Primitive::Alike: return Datum::of_boolean(are_alike(operands[0], operands[1]));
    case Primitive::Not: return Datum::of_boolean(operands[0].is_false());
    case Primitive::IsInteger: return is(Kind::Integer);
    case Primitive::IsBoolean: return is(Kind::Boolean);
    case Primitive::IsVector: return is(Kind::Vector);
    case Primitive::IsProcedure: return is(Kind::Closure);
    case Primitive::IsVoid: return is(Kind::Void);
    case Primitive::IsUnbound: return is(Kind::Unbound);
    case Primitive::Cast: return coerce(operands[0], {operation.index, operation.position});
    case Primitive::ProcedureArity: return count(function(operands[0]).parameters.size());
    case Primitive::Vector: return make_vector(operands);
    case Primitive::MakeVector: return fill_vector(integer(operands[0]), operands[1]);
    case Primitive::Tuple: return make_tuple(operands);
    case Primitive::VectorLength: return count(elements(operands[0]).size());
    case Primitive::MakeStruct: {
      Datum made = store_.make(Kind::Struct, operands.size(), operation.index);
      std::ranges::copy(operands, made.items().begin());
      return made;
    }
    case Primitive::GetField: return fields(operands[0], operation.index)[operation.field];
    case Primitive::SetField: fields(operands[0], operation.index)[operation.field] = operands[1]; return {};
    case Primitive::Read: return input(environment_.read());
    case Primitive::Print: print(operands); return operands[0];
    case Primitive::PrintAll: print(operands); return {};
    case Primitive::PrintAtoms: print_atoms(operands); return {};
    case Primitive::CallHost: return call_host(declarations_.imports[operation.index], operands);
    case Primitive::Throw:
      thrown = {operands[0], operands[1]};
      fail(trap::thrown(describe(operands[0]), describe(operands[1])));
    case Primitive::Truthy: return Datum::of_boolean(is_truthy(operands[0]));
    case Primitive::MixedAdd:
    case Primitive::MixedSubtract:
    case Primitive::MixedMultiply:
    case Primitive::MixedDivide:
    case Primitive::MixedModulo: return mixed_arithmetic(primitive, operands[0], operands[1]);
    case Primitive::MixedNegate:
    case Primitive::MixedAbs: return mixed_sign(primitive, operands[0]);
    case Primitive::MixedLength: return mixed_length(operands[0]);
    case Primitive::MixedEqual:
      is_unportable_ = is_unportable_ || operands[0].is_object() || operands[0].kind() != operands[1].kind();
      return Datum::of_boolean(mixed_equal(operands[0], operands[1]));
    case Primitive::MixedLess:
    case Primitive::MixedLessEqual:
    case Primitive::MixedGreater:
    case Primitive::MixedGreaterEqual:
      return Datum::of_boolean(mixed_ordered(primitive, operands.data(), &operands[1]));
    // These are in everyday.hpp.
    case Primitive::Add:
    case Primitive::Subtract:
    case Primitive::Multiply:
    case Primitive::Quotient:
    case Primitive::FloorQuotient:
    case Primitive::Remainder:
    case Primitive::Modulo:
    case Primitive::Successor:
    case Primitive::Advance:
    case Primitive::Equal:
    case Primitive::Less:
    case Primitive::LessEqual:
    case Primitive::Greater:
    case Primitive::GreaterEqual:
    case Primitive::VectorRef:
    case Primitive::GetItem:
    case Primitive::VectorSet:
    case Primitive::SetItem:
    case Primitive::CheckBound: break;
  }
  return {};
}

Shape Primitives::shape_of(Handle value) const {
  const Datum& datum = std::bit_cast<const Datum*>(static_cast<std::uintptr_t>(value))->unwrapped();
  switch (datum.kind()) {
    case Kind::Void: return {Shape::Kind::Void};
    case Kind::Integer: return {Shape::Kind::Integer, datum.integer()};
    case Kind::Boolean: return {Shape::Kind::Boolean, datum.integer()};
    case Kind::Double: return {.kind = Shape::Kind::Double, .real = datum.real()};
    case Kind::String: return {.kind = Shape::Kind::String, .text = datum.text()};
    case Kind::Vector:
      return {.kind = Shape::Kind::Vector,
              .integer = static_cast<std::int64_t>(datum.items().size()),
              .identity = datum.items().data(),
              .is_tuple = datum.is_tuple()};
    case Kind::Closure: return {Shape::Kind::Function};
    case Kind::Struct: return {.kind = Shape::Kind::Opaque, .text = declarations_.structs[datum.object().index].name};
    case Kind::Unbound:
    case Kind::Wrapper:
    case Kind::Bindings: break;
  }
  return {.kind = Shape::Kind::Opaque, .text = "unbound"};
}

Printer::Handle Primitives::element_of(const Shape& vector, std::size_t index) const {
  return handle(static_cast<const Datum*>(vector.identity)[index]);
}

}  // namespace lockstep::oracle
