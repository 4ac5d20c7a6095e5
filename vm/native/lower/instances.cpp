// The operations on classes and instances. Where one shape of instance has been seen, a test of its header is all that
// finds an attribute. Elsewhere the code looks in the class, as the `switch` does.
#include "lower/layouts.hpp"

namespace lockstep::vm::native {
namespace {

constexpr std::size_t most_slots_written = 32;

bool may_be(const Lowering& lowering, char input, Kinds kinds) {
  return lowering.likely(input).is_empty() || lowering.likely(input).meets(kinds);
}

/// The header that the object in slot b is known or expected to have, or 0.
Word likely_header(const Lowering& lowering) {
  const Word known = lowering.values.holding(lowering.operands.b).header;
  return known != 0 ? known : lowering.step.likely_header();
}

/// The attribute's place in the instance in slot b, if a test of its header settles that.
std::optional<Operand> known_slot(const Lowering& lowering) {
  const Word header = likely_header(lowering);
  const std::optional<std::size_t> slot = lowering.unit.profile.slot_of(header, lowering.step.op, lowering.operands.k);
  if (!slot) return std::nullopt;
  lowering.unit.note(Form::KnownSlot);
  return field_of(lowering.values.require_header(lowering.operands.b, header), InstanceSlots + *slot);
}

/// `member` holds a class, and then what that remembers under the step's name.
void look_up(const Lowering& lowering, Reg member, ClassField which) {
  const Word name = lowering.operands.k;
  lowering.code.move(member, field_of(member, which));
  lowering.values.exit_if({length_in_header(member), Relation::NotAbove, immediate(from_size(name))});
  lowering.code.move(member, memory(member, first_element + sizeof(Word) * name));
}

/// `slot` is a fixnum.
Operand own_slot(const Lowering& lowering, Reg instance, Reg slot) {
  lowering.code.add(Action::Subtract, Reg::Scratch, length_of_object(instance), immediate(from_size(InstanceSlots)));
  lowering.values.exit_if({slot, Relation::NotBelow, Reg::Scratch});
  return field_of(instance, InstanceSlots, slot);
}

void read_cell(const Lowering& lowering, Reg member) {
  lowering.unit.note(Form::Cell);
  lowering.values.exit_if({member, Relation::LacksTag, immediate(vector_tag)});
  lowering.code.move(member, memory(member, first_element));
}

bool get_attribute(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (step.is_mostly_helped() || !may_be(lowering, 'b', kind::instance | kind::type)) return false;
  values.word(operands.b);
  const Reg result = values.temporary(Bank::Words, operands.a);
  if (const std::optional<Operand> slot = known_slot(lowering)) {
    code.move(result, *slot);
  } else if (may_be(lowering, 'b', kind::instance)) {
    const Reg instance = require_kind(lowering, operands.b, ObjectKind::Instance);
    const Label is_read = code.new_label();
    code.move(result, field_of(instance, InstanceClass));
    look_up(lowering, result, ClassMembers);
    code.rarely({result, Relation::SharesBit, immediate(1)}, is_read, [&] { read_cell(lowering, result); });
    code.move(result, own_slot(lowering, instance, result));
    code.place(is_read);
  } else {
    code.move(result, require_kind(lowering, operands.b, ObjectKind::Class));
    look_up(lowering, result, ClassOwnMembers);
    read_cell(lowering, result);
  }
  // Testing for the one kind that has been seen costs no more than testing for an empty slot.
  const Kinds seen = step.profile->seen('a');
  const bool is_usual = is_testable(seen) && step.profile->deoptimisations == 0;
  values.exit_if(is_usual ? values.lacks(result, seen, values.exit(Reason::Missed))
                          : Condition{result, Relation::Equal, immediate(unbound_word)});
  values.define(operands.a, result, is_usual ? seen : kind::any.without(kind::unbound));
  return true;
}

bool set_attribute(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (step.is_mostly_helped() || !may_be(lowering, 'b', kind::instance)) return false;
  values.operand(operands.a);
  if (const std::optional<Operand> slot = known_slot(lowering)) return store_field(lowering, *slot, 'a'), true;
  const Reg slot = values.temporary();
  const Reg instance = require_kind(lowering, operands.b, ObjectKind::Instance);
  code.move(slot, field_of(instance, InstanceClass));
  look_up(lowering, slot, ClassStores);
  values.exit_if({slot, Relation::SharesBit, immediate(1)});
  store_field(lowering, own_slot(lowering, instance, slot), 'a');
  return true;
}

/// Loads the class of all values of the kind in that fixnum.
void class_of_kind(const Lowering& lowering, Reg result, const Operand& kind) {
  lowering.code.move(result, LOCKSTEP_CONTEXT(classes));
  lowering.code.move(
      result, kind.is_immediate() ? memory(result, 4 * static_cast<Word>(kind.value)) : memory(result, 0, kind.reg));
  lowering.values.exit_if({result, Relation::Equal, immediate(void_word)});
}

/// Loads the class of the value in slot b, which if `is_for_member` must not itself be a class.
void load_class(const Lowering& lowering, Reg result, bool is_for_member) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Reg value = values.word(operands.b);
  const Kinds likely = lowering.likely('b');
  if (likely.is_empty() || likely == kind::instance) {
    const Word header = likely_header(lowering);
    if (header_kind(header) == ObjectKind::Instance) values.require_header(operands.b, header);
    return code.move(result, field_of(require_kind(lowering, operands.b, ObjectKind::Instance), InstanceClass));
  }
  if (const std::optional<bc::ValueKind> kind = likely != kind::type ? require_one_kind(lowering) : std::nullopt)
    return class_of_kind(lowering, result, immediate(from_size(static_cast<std::size_t>(*kind))));
  const auto is = [&](bc::ValueKind kind) {
    return Condition{Reg::Scratch, Relation::Equal, immediate(from_size(static_cast<std::size_t>(kind)))};
  };
  const Label done = code.new_label();
  write_kind_of(code, value, result);
  code.rarely(is(bc::ValueKind::Instance), done, [&] { lowering.code.move(result, field_of(value, InstanceClass)); });
  if (is_for_member) values.exit_if(is(bc::ValueKind::Class));
  class_of_kind(lowering, result, Reg::Scratch);
  code.place(done);
}

bool get_method(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (step.is_mostly_helped()) return false;
  values.word(operands.b);
  const Reg result = values.temporary(Bank::Words, operands.a);
  load_class(lowering, result, true);
  look_up(lowering, result, ClassMembers);
  values.exit_if({result, Relation::LacksTag, immediate(other_tag)});
  values.define(operands.a, result, kind::closure);
  return true;
}

bool new_instance(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Word header = step.shape->made_header;
  const bool is_foreseen = step.likely_header() != 0 && header != 0 && header_length(header) <= most_slots_written;
  values.word(operands.b);
  const Reg made = values.temporary(Bank::Words, operands.a);
  if (!is_foreseen) return false;
  const Reg type = values.require_header(operands.b, step.likely_header());
  values.exit_if(
      {field_of(type, ClassSlotCount), Relation::Unequal, immediate(from_size(header_length(header) - InstanceSlots))});
  allocate(lowering, made, object_words(header));
  code.add(Action::Add, made, made, immediate(other_tag));
  code.move(memory(made, -other_tag), immediate(header));
  code.move(field_of(made, InstanceClass), type);
  code.move(field_of(made, InstanceExtras), immediate(0));
  for (std::size_t i = InstanceSlots; i < header_length(header); ++i)
    code.move(field_of(made, i), immediate(unbound_word));
  values.define(operands.a, made, kind::instance, header);
  return true;
}

}  // namespace

bool lower_instance(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  switch (step.op) {
    case Op::GetAttribute: return get_attribute(lowering);
    case Op::SetAttribute: return set_attribute(lowering);
    case Op::GetMethod: return get_method(lowering);
    case Op::NewInstance: return step.likely_header() != 0 && new_instance(lowering);
    case Op::ClassData:
      give_loaded(lowering, field_of(require_kind(lowering, operands.b, ObjectKind::Class), ClassData));
      break;
    case Op::ClassOf: {
      values.word(operands.b);
      const Reg result = values.temporary(Bank::Words, operands.a);
      load_class(lowering, result, false);
      values.define(operands.a, result, kind::type);
      break;
    }
    case Op::GetSlot: {
      const Reg slot = lowering.integer(operands.c);
      give_loaded(lowering, own_slot(lowering, require_kind(lowering, operands.b, ObjectKind::Instance), slot));
      break;
    }
    case Op::SetSlot: {
      values.operand(operands.c);
      const Reg slot = lowering.integer(operands.b);
      store_field(lowering, own_slot(lowering, require_kind(lowering, operands.a, ObjectKind::Instance), slot), 'c');
      break;
    }
    default: return false;
  }
  return true;
}

}  // namespace lockstep::vm::native
