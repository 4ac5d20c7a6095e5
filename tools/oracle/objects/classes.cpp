// Classes, instances and methods. What an attribute means is the library's business: a class only remembers it.
#include <algorithm>

#include "engine/traps.hpp"
#include "oracle/objects.hpp"
#include "oracle/objects/lists.hpp"

namespace lockstep::oracle {
namespace {

/// One instance with very many attributes must not make all later ones large.
constexpr std::size_t most_usual_slots = 32;

Datum value_in_slot(const Datum& instance, std::size_t slot) {
  const std::span<const Datum> slots = field(instance, OfInstance::Slots).items();
  return slot < slots.size() ? slots[slot] : Datum(Datum::Kind::Unbound);
}

/// A negative entry stands for a slot that may only be read.
std::int64_t slot_in(const Datum& member) { return member.integer() < 0 ? -1 - member.integer() : member.integer(); }

void make_usual(const Datum& type, std::size_t slot_count) {
  std::uint32_t& usual = type.object().index;
  usual = std::max(usual, static_cast<std::uint32_t>(std::min(slot_count, most_usual_slots)));
}

}  // namespace

Datum Objects::make_class(Values operands) {
  Datum type = store_.make(Datum::Kind::Class, field_count<OfClass>);
  field(type, OfClass::Name) = expect(operands[0], bc::ValueKind::Text);
  field(type, OfClass::Data) = operands[1];
  field(type, OfClass::Constructors) = expect(operands[2], bc::ValueKind::Tuple);
  field(type, OfClass::Members) = Table::make(store_, bc::ValueKind::Dictionary);
  field(type, OfClass::OwnMembers) = Table::make(store_, bc::ValueKind::Dictionary);
  field(type, OfClass::Traits) = Datum::of_integer(0);
  make_usual(type, below(bc::most_slots, operands[3]));
  return type;
}

/// Void if none has been set for its kind.
const Datum& Objects::class_of(const Datum& value) const {
  if (value.is(Datum::Kind::Instance)) return field(value, OfInstance::Class);
  return classes_of_kinds_[static_cast<std::size_t>(kind_of(value))];
}

Datum Objects::unbound_slots(std::size_t count) {
  meter_.charge_bytes(bytes_per_element * count);
  Datum slots = store_.make(Datum::Kind::Vector, count);
  std::ranges::fill(slots.items(), unbound());
  return slots;
}

Datum Objects::new_instance(const Datum& type) {
  Datum instance = store_.make(Datum::Kind::Instance, field_count<OfInstance>);
  field(instance, OfInstance::Class) = type;
  field(instance, OfInstance::Slots) = unbound_slots(type.object().index);
  return instance;
}

void Objects::set_slot(const Datum& instance, std::size_t slot, const Datum& value) {
  Datum& slots = field(instance, OfInstance::Slots);
  if (slot >= slots.items().size()) {
    Datum longer = unbound_slots(std::max(slot + 1, 2 * slots.items().size()));
    std::ranges::move(slots.items(), longer.items().begin());
    slots = std::move(longer);
    make_usual(class_of(instance), slot + 1);
  }
  slots.items()[slot] = value;
}

Datum Objects::get_slots(const Datum& instance, const Datum& slots) {
  expect(instance, bc::ValueKind::Instance);
  meter_.charge_bytes(bytes_per_element * expect(slots, bc::ValueKind::Tuple).items().size());
  std::vector<Datum> values;
  for (const Datum& slot : slots.items()) {
    values.push_back(value_in_slot(instance, below(bc::most_slots, slot)));
    if (values.back().is(Datum::Kind::Unbound)) return {};
  }
  return tuple_of(store_, values);
}

void Objects::set_slots(const Datum& instance, const Datum& slots, const Datum& values) {
  expect(instance, bc::ValueKind::Instance);
  const std::size_t count = expect(slots, bc::ValueKind::Tuple).items().size();
  meter_.charge_bytes(bytes_per_element * count);
  if (expect(values, bc::ValueKind::Tuple).items().size() != count) not_a("a value for each slot", values);
  for (std::size_t i = 0; i < count; ++i)
    set_slot(instance, below(bc::most_slots, slots.items()[i]), values.items()[i]);
}

Datum Objects::make_method(const Datum& callee, const Datum& receiver) {
  Datum method = store_.make(Datum::Kind::Method, field_count<OfMethod>);
  field(method, OfMethod::Callee) = callee;
  field(method, OfMethod::Receiver) = receiver;
  return method;
}

void Objects::remember(Values operands) {
  const Datum& type = expect(operands[0], bc::ValueKind::Class);
  const bool is_own = !expect(operands[1], bc::ValueKind::Boolean).is_false();
  const Datum& name = expect(operands[2], bc::ValueKind::Text);
  const Datum& member = operands[3];
  const bool is_cell = member.is(Datum::Kind::Vector) && !member.items().empty();
  if (member.is(Datum::Kind::Integer)) {
    below(bc::most_slots, Datum::of_integer(slot_in(member)));
  } else if (!is_cell && !member.is(Datum::Kind::Closure) && !member.is(Datum::Kind::Unbound)) {
    not_a("a slot, a function or a cell", member);
  }
  put(Table(field(type, is_own ? OfClass::OwnMembers : OfClass::Members)), name, member);
}

/// What the name means on that value, or unbound.
Datum Objects::remembered(const Datum& value, const Datum& name) {
  const bool is_own = value.is(Datum::Kind::Class);
  const Datum& type = is_own ? value : class_of(value);
  if (type.is(Datum::Kind::Void)) return unbound();
  const Table members(field(type, is_own ? OfClass::OwnMembers : OfClass::Members));
  const Table::Entry entry = *find(members, name, hash_of(name));
  return entry != Table::none ? members.value(entry) : unbound();
}

Datum Objects::getter(const Datum& value, const Datum& name) {
  const Datum member = remembered(value, name);
  const bool has_one =
      member.is(Datum::Kind::Vector) && member.items().size() == 2 && member.items()[0].is(Datum::Kind::Unbound);
  return has_one ? member.items()[1] : unbound();
}

/// A call passes the value as its first argument. So it takes a function as it is, and anything else must drop that.
Datum Objects::get_member(const Datum& value, const Datum& name, bool is_for_call) {
  const Datum member = remembered(value, name);
  if (member.is(Datum::Kind::Closure)) return is_for_call ? member : make_method(member, value);
  const bool is_slot = member.is(Datum::Kind::Integer) && value.is(Datum::Kind::Instance);
  if (!is_slot && !member.is(Datum::Kind::Vector)) return declined();
  Datum stored = is_slot ? value_in_slot(value, static_cast<std::size_t>(slot_in(member))) : member.items()[0];
  if (stored.is(Datum::Kind::Unbound)) return declined();
  if (is_for_call) return make_method(stored, unbound());
  return stored;
}

Datum Objects::on_classes(const ast::ObjectOperation& node, Values operands) {
  const Datum& first = operands[0];
  using enum bc::ClassOpcode;
  switch (static_cast<bc::ClassOpcode>(node.opcode)) {
    case GetAttribute: return get_member(first, constants_[node.index], false);
    case GetMethod: return get_member(first, constants_[node.index], true);
    case SetAttribute: {
      const Datum member = remembered(operands[1], constants_[node.index]);
      if (!operands[1].is(Datum::Kind::Instance) || !member.is(Datum::Kind::Integer) || member.integer() < 0)
        return declined();
      set_slot(operands[1], static_cast<std::size_t>(member.integer()), first);
      break;
    }
    case MakeClass: return make_class(operands);
    case SetTraits: {
      Datum& traits = field(expect(first, bc::ValueKind::Class), OfClass::Traits);
      traits = of_size(below(bc::all_traits + 1, operands[1]));
      break;
    }
    case ClassData: return field(expect(first, bc::ValueKind::Class), OfClass::Data);
    case ClassOf: return class_of(first).is(Datum::Kind::Void) ? declined() : class_of(first);
    case SetClassOf: {
      Datum& type = classes_of_kinds_[below(bc::value_kind_count, first)];
      type = expect(operands[1], bc::ValueKind::Class);
      break;
    }
    case NewInstance: return new_instance(expect(first, bc::ValueKind::Class));
    case GetSlot:
      expect(first, bc::ValueKind::Instance);
      return value_in_slot(first, below(bc::most_slots, operands[1]));
    case SetSlot:
      expect(first, bc::ValueKind::Instance);
      set_slot(first, below(bc::most_slots, operands[1]), operands[2]);
      break;
    case GetSlots: return get_slots(first, operands[1]);
    case SetSlots: set_slots(first, operands[1], operands[2]); break;
    case Remember: remember(operands); break;
    case MakeMethod: return make_method(first, operands[1]);
    case MethodParts: return tuple_of(store_, expect(first, bc::ValueKind::Method).items());
    case DescribeFunction: return describe_function(function(first));
    case WhyNotCallable: {
      const ast::Function& callee = function(first);
      const std::size_t count = below(trap::max_length, operands[1]);
      return texts_.from_utf8(plan_call(callee, count, expect(operands[2], bc::ValueKind::Tuple).items()));
    }
  }
  return {};
}

}  // namespace lockstep::oracle
