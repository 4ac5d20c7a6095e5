// Classes, instances and methods.
#include "objects/objects.hpp"

namespace lockstep::vm {
namespace {

/// A class whose instances have many different attributes keeps the rest in their extras.
constexpr std::size_t most_own_slots = 64;

}  // namespace

Word Objects::get_member(const Word& value, std::size_t name, bool is_for_call) {
  const Word member = member_of(value, name, classes_);
  const bool is_method = is_kind(member, ObjectKind::Closure);
  const Word found = is_method ? member : stored_value(value, member);
  if (found == unbound_word) return declined;
  if (is_method == is_for_call) return found;
  made_ = {found, is_method ? value : unbound_word};
  return heap_.new_object(ObjectKind::Method, std::span(made_).first(MethodFieldCount));
}

Word Objects::new_instance(const Word& type) {
  const Word header = instance_header(expect(type, bc::ValueKind::Class));
  const Word instance = heap_.allocate(ObjectKind::Instance, header_length(header), header_index(header));
  field(instance, InstanceClass) = type;
  field(instance, InstanceExtras) = 0;
  std::fill(fields_of(instance) + InstanceSlots, fields_of(instance) + header_length(header), unbound_word);
  return instance;
}

Word Objects::make_class(Operands operands) {
  constexpr std::uint32_t highest_number = (1U << 24U) - 1;
  expect(operands[0], bc::ValueKind::Text);
  expect(operands[2], bc::ValueKind::Tuple);
  const std::size_t slots = std::min(expect_below(operands[3], bc::most_slots), most_own_slots);
  const std::uint32_t number = core_.class_count < highest_number ? ++core_.class_count : unnumbered_class;
  const Word type = heap_.allocate(ObjectKind::Class, ClassFieldCount, number);
  field(type, ClassMembers) = field(type, ClassOwnMembers) = field(type, ClassStores) = empty_tuple();
  field(type, ClassConstructors) = operands[2];
  field(type, ClassSlotCount) = from_size(slots);
  field(type, ClassTraits) = field(type, ClassIdentity) = 0;
  field(type, ClassName) = operands[0];
  field(type, ClassData) = operands[1];
  return type;
}

void Objects::lengthen(const Word& object, std::size_t index, std::size_t length) {
  const auto elements_before = [&] {
    Word& old = field(object, index);
    return is_integer(old) ? std::span(&old, 1) : std::span(elements_of(old), element_count(old));
  };
  const std::size_t before = elements_before().size();
  if (length <= before) return;
  length = std::max(length, before + before / 2);
  meter_.charge_bytes(sizeof(Word) * length);
  made_items_ = heap_.allocate(ObjectKind::Vector, length);
  Word* elements = elements_of(made_items_);
  std::fill(std::copy_n(elements_before().data(), before, elements), elements + length, unbound_word);
  set_field(object, index, made_items_);
  made_items_ = 0;
}

void Objects::set_slot(const Word& instance, std::size_t slot, const Word& value) {
  if (slot_of(instance, slot) == nullptr) {
    lengthen(instance, InstanceExtras, slot + 2 - (length_of(instance) - InstanceSlots));
    Word& usual = field(field(instance, InstanceClass), ClassSlotCount);
    usual = std::max(usual, from_size(std::min(slot + 1, most_own_slots)));
  }
  store([&] { return slot_of(instance, slot); }, value);
}

std::size_t Objects::count_slots(Word instance, Word slots) {
  expect(instance, bc::ValueKind::Instance);
  const std::size_t count = element_count(expect(slots, bc::ValueKind::Tuple));
  meter_.charge_bytes(sizeof(Word) * count);
  return count;
}

Word Objects::get_slots(const Word& instance, const Word& slots) {
  const std::size_t count = count_slots(instance, slots);
  for (const Word slot : std::span(elements_of(slots), count)) {
    if (stored_value(instance, from_size(expect_below(slot, bc::most_slots))) == unbound_word) return void_word;
  }
  const Word values = new_sequence(false, count);
  for (std::size_t i = 0; i < count; ++i) elements_of(values)[i] = stored_value(instance, elements_of(slots)[i]);
  return values;
}

void Objects::set_slots(const Word& instance, const Word& slots, const Word& values) {
  const std::size_t count = count_slots(instance, slots);
  if (element_count(expect(values, bc::ValueKind::Tuple)) != count) refuse("a value for each slot", values);
  Word& value = made_[0];
  for (std::size_t i = 0; i < count; ++i) {
    value = elements_of(values)[i];
    set_slot(instance, expect_below(elements_of(slots)[i], bc::most_slots), value);
  }
}

void Objects::remember_in(const Word& type, ClassField which, std::size_t name, const Word& entry) {
  const Word before = remembered(field(type, which), name);
  if (entry == before) return;
  if (is_integer(before)) ++core_.slot_changes;
  lengthen(type, which, name + 1);
  store([&] { return elements_of(field(type, which)) + name; }, entry);
}

void Objects::remember(Operands operands) {
  const Word& type = operands[0];
  const Word& entry = operands[3];
  expect(type, bc::ValueKind::Class);
  const bool is_own = expect(operands[1], bc::ValueKind::Boolean) == true_word;
  const std::string text = expect_utf8(operands[2]);
  meter_.charge_bytes(text.size());
  const bool is_read_only = is_integer(entry) && to_signed(entry) < 0;
  const Word slot = is_read_only ? from_integer(~to_integer(entry)) : is_integer(entry) ? entry : unbound_word;
  if (is_integer(entry)) {
    expect_below(slot, bc::most_slots);
  } else if (entry != unbound_word && !is_kind(entry, ObjectKind::Closure) &&
             (!is_vector(entry) || element_count(entry) == 0)) {
    refuse("a slot, a function or a cell", entry);
  }
  // No instruction can ask for a name that the program lacks.
  const auto name = program_.name_numbers.find(text);
  if (name == program_.name_numbers.end()) return;
  if (!is_own) remember_in(type, ClassStores, name->second, is_read_only ? unbound_word : slot);
  remember_in(type, is_own ? ClassOwnMembers : ClassMembers, name->second, is_read_only ? slot : entry);
}

Word Objects::on_classes(const bc::Instruction& instruction, Operands operands) {
  using bc::ValueKind;
  const Word& first = operands[0];
  const auto name = [&] { return program_.name_of_constant[instruction.index()]; };
  switch (static_cast<bc::ClassOpcode>(instruction.opcode)) {
    using Opcode = bc::ClassOpcode;
    case Opcode::GetAttribute: return get_member(first, name(), false);
    case Opcode::GetMethod: return get_member(first, name(), true);
    case Opcode::SetAttribute: {
      const Word member = is_instance(operands[1])
                              ? remembered(field(field(operands[1], InstanceClass), ClassStores), name())
                              : unbound_word;
      if (!is_integer(member)) return declined;
      set_slot(operands[1], to_size(member), first);
      break;
    }
    case Opcode::MakeClass: return make_class(operands);
    case Opcode::SetTraits:
      expect(first, ValueKind::Class);
      field(first, ClassTraits) = from_size(expect_below(operands[1], bc::all_traits + 1));
      break;
    case Opcode::ClassData: return field(expect(first, ValueKind::Class), ClassData);
    case Opcode::ClassOf: {
      if (is_instance(first)) return field(first, InstanceClass);
      const Word type = classes_[static_cast<std::size_t>(value_kind(first))];
      return type != void_word ? type : declined;
    }
    case Opcode::SetClassOf: {
      const std::size_t kind = expect_below(first, classes_.size());
      classes_[kind] = expect(operands[1], ValueKind::Class);
      break;
    }
    case Opcode::NewInstance: return new_instance(first);
    case Opcode::GetSlot:
      expect(first, ValueKind::Instance);
      return stored_value(first, from_size(expect_below(operands[1], bc::most_slots)));
    case Opcode::SetSlot:
      expect(first, ValueKind::Instance);
      set_slot(first, expect_below(operands[1], bc::most_slots), operands[2]);
      break;
    case Opcode::GetSlots: return get_slots(first, operands[1]);
    case Opcode::SetSlots: set_slots(first, operands[1], operands[2]); break;
    case Opcode::Remember: remember(operands); break;
    case Opcode::MakeMethod: return heap_.new_object(ObjectKind::Method, operands);
    case Opcode::MethodParts:
      made_ = {field(expect(first, ValueKind::Method), MethodCallee), field(first, MethodReceiver)};
      return new_tuple(std::span(made_).first(MethodFieldCount));
    case Opcode::DescribeFunction: return describe_function(first);
    case Opcode::WhyNotCallable: {
      const bc::Function& function = function_of(first);
      const std::size_t count = expect_below(operands[1], max_length);
      return copy_text(OwnedText::from_utf8(plan_arguments(function, count, operands[2])).view());
    }
  }
  return void_word;
}

}  // namespace lockstep::vm
