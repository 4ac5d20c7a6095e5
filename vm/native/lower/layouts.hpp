// Operands for the fields of objects, and the tests that come before reading them.
#pragma once

#include "lower/lowering.hpp"
#include "objects/layout.hpp"

namespace lockstep::vm::native {

constexpr Word first_element = sizeof(Word) - vector_tag;
constexpr Range lengths{0, 2 * max_length};

constexpr Operand field_of(Reg object, std::size_t index, Reg fixnum_added = Reg::None) {
  return memory(object, sizeof(Word) * (1 + index) - other_tag, fixnum_added);
}

/// The half of an object's header that has its kind and its index, and the half that has its length as a fixnum.
constexpr Operand kind_and_index(Reg object) { return memory(object, -other_tag).half(); }
constexpr Operand length_of_object(Reg object) { return memory(object, 4 - other_tag).half(); }

constexpr Operand kind_constant(ObjectKind kind) { return immediate(static_cast<Word>(kind)); }

/// Goes to `otherwise` unless the value is an object of that kind, which is no vector. Destroys Scratch.
inline void test_kind(Assembly& code, Reg value, ObjectKind kind, Label otherwise) {
  code.branch({value, Relation::LacksTag, immediate(other_tag)}, otherwise);
  if (kind == ObjectKind::List)
    return code.branch({kind_and_index(value), Relation::Unequal, kind_constant(kind)}, otherwise);
  code.add(Action::And, Reg::Scratch, kind_and_index(value), immediate(kind_mask));
  code.branch({Reg::Scratch, Relation::Unequal, kind_constant(kind)}, otherwise);
}

/// Exits unless the slot holds such an object, and gives its register.
inline Reg require_kind(const Lowering& lowering, std::uint32_t slot, ObjectKind kind) {
  const Kinds wanted = kind_with(make_header(kind, 0));
  const Reg value = lowering.values.word(slot);
  if (lowering.values.kinds(slot).is_within(wanted)) return value;
  test_kind(lowering.code, value, kind, lowering.values.exit(Reason::Missed));
  lowering.values.learn(slot, wanted);
  return value;
}

/// The step's result is that operand.
inline void give_loaded(const Lowering& lowering, const Operand& field, Kinds kinds = kind::any) {
  const Reg result = lowering.values.result();
  lowering.code.move(result, field);
  lowering.values.define(lowering.operands.a, result, kinds);
}

/// `Heap::try_store`. The value, which is that input, has its register already unless it is a constant.
void store_field(const Lowering& lowering, const Operand& field, char input);

}  // namespace lockstep::vm::native
