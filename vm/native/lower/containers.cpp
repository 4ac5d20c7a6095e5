// The operations on lists, tuples, texts and tables.
#include "lower/layouts.hpp"
#include "run/host_calls.hpp"

namespace lockstep::vm::native {
namespace {

constexpr Kinds sequence = kind::list | kind::vector;
constexpr std::size_t most_items_written = 16;
/// The length in a text's header counts its hash too.
constexpr Word hash_bytes = from_integer(sizeof(Word));

/// With no profile, a container is most likely a list.
Kinds likely_container(const Lowering& lowering, char input) {
  return lowering.likely(input).is_empty() ? kind::list : lowering.likely(input);
}

struct Items {
  Reg vector;
  Operand count;
};

/// Exits unless it is a list or a tuple, of a sort that is likely. It takes its registers first.
Items open_sequence(const Lowering& lowering, char input) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const std::uint32_t slot = operands.slot(input);
  const Kinds likely = likely_container(lowering, input) & sequence;
  const Reg holder = values.word(slot);
  if (likely == kind::vector) {
    values.require(slot, kind::vector);
    return {holder, length_in_header(holder)};
  }
  const Reg vector = values.temporary();
  if (likely == kind::list) {
    values.require(slot, kind::list);
    code.move(vector, field_of(holder, ListItems));
    return {vector, field_of(holder, ListLength)};
  }
  const Reg count = values.temporary();
  const Label is_open = code.new_label();
  code.rarely({holder, Relation::HasTag, immediate(vector_tag)}, is_open, [&] {
    lowering.unit.note(Form::ListOrTuple);
    lowering.code.move(vector, holder);
    lowering.code.move(count, length_in_header(holder));
  });
  test_kind(code, holder, ObjectKind::List, values.exit(Reason::Missed));
  code.move(vector, field_of(holder, ListItems));
  code.move(count, field_of(holder, ListLength));
  code.place(is_open);
  return {vector, count};
}

/// Exits unless it is a narrow text. Its size is put in `count`.
Reg open_text(const Lowering& lowering, std::uint32_t slot, Reg count) {
  const Reg text = lowering.values.word(slot);
  if (!lowering.values.kinds(slot).is_within(kind::other_object))
    lowering.values.exit_if({text, Relation::LacksTag, immediate(other_tag)});
  lowering.values.exit_if({kind_and_index(text), Relation::Unequal, kind_constant(ObjectKind::Text)});
  lowering.values.learn(slot, kind::text);
  lowering.code.add(Action::Subtract, count, length_of_object(text), immediate(hash_bytes));
  return text;
}

/// Scratch = the plain number of that character. The four bytes that are read end with it, so they are all the text's.
void load_character(Assembly& code, Reg text, Reg index) {
  code.add(Action::ShiftRight, Reg::Scratch, index, immediate(1));
  code.add(Action::Add, Reg::Scratch, Reg::Scratch, text);
  code.move(Reg::Scratch, memory(Reg::Scratch, 2 * sizeof(Word) - other_tag - 3).half());
  code.add(Action::ShiftRight, Reg::Scratch, Reg::Scratch, immediate(24));
}

/// From the plain number in Scratch.
void character_object(Assembly& code, Reg result) {
  code.add(Action::Multiply, Reg::Scratch, Reg::Scratch, immediate(sizeof(character_objects[0])));
  code.add(Action::Add, result, Reg::Scratch, immediate(narrow_character(0)));
}

/// Exits unless the index in slot c is below the count, once a negative one has been counted from the end.
Reg checked_index(const Lowering& lowering, const Operand& count) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  Reg index = lowering.integer(operands.c);
  if (values.range(operands.c).low < 0 && (step.profile->has_negative_index || values.range(operands.c).high < 0)) {
    const Reg given = std::exchange(index, values.temporary());
    unit.note(Form::FromEnd);
    code.add(Action::ShiftRightSigned, index, given, immediate(63));
    code.add(Action::And, index, index, count);
    code.add(Action::Add, index, index, given);
  }
  values.exit_if({index, Relation::NotBelow, count});
  if (index == values.word(operands.c)) values.narrow(operands.c, lengths);
  return index;
}

Operand item(const Lowering& lowering) {
  const Items items = open_sequence(lowering, 'b');
  const std::optional<Word> constant = lowering.values.constant(lowering.operands.c);
  if (!constant || !is_integer(*constant) || *constant >= from_size(most_items_written))
    return memory(items.vector, first_element, checked_index(lowering, items.count));
  lowering.values.exit_if({items.count, Relation::NotAbove, immediate(*constant)});
  return memory(items.vector, first_element + 4 * *constant);
}

/// An index of another kind is for a dictionary, or for the library.
bool has_places(const Lowering& lowering, Kinds kinds) {
  const Kinds index = lowering.likely('c');
  return likely_container(lowering, 'b').meets(kinds) && !likely_container(lowering, 'b').meets(kind::table) &&
         (index.is_empty() || index.meets(kind::integer));
}

bool subscript(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (has_places(lowering, sequence) && !lowering.likely('b').meets(kind::text)) {
    give_loaded(lowering, item(lowering));
  } else if (has_places(lowering, kind::text) && !lowering.likely('b').meets(sequence)) {
    const Reg count = values.temporary();
    const Reg text = open_text(lowering, operands.b, count);
    const Reg index = checked_index(lowering, count);
    const Reg result = values.result();
    unit.note(Form::TextItem);
    load_character(code, text, index);
    character_object(code, result);
    values.define(operands.a, result, kind::text, text_header(1, false));
  } else if (lowering.likely('b').meets(sequence | kind::text | kind::table | kind::record)) {
    call_shortcut(lowering, shortcuts.subscript, {operands.b, operands.c});
  } else {
    return false;
  }
  return true;
}

bool store_subscript(const Lowering& lowering) {
  const Instruction& operands = lowering.operands;
  if (has_places(lowering, kind::list) && !lowering.likely('b').meets(kind::vector)) {
    lowering.values.operand(operands.a);
    store_field(lowering, item(lowering), 'a');
  } else if (lowering.likely('b').meets(kind::table)) {
    call_shortcut(lowering, shortcuts.store_subscript, {operands.b, operands.c, operands.a});
  } else {
    return false;
  }
  return true;
}

bool next_item(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Kinds likely = likely_container(lowering, 'b');
  if (!likely.meets(sequence | kind::text)) {
    if (likely != kind::record) return false;
    call_shortcut(lowering, shortcuts.next_item, {operands.b, operands.c});
    return true;
  }
  const Reg index = lowering.integer(operands.c);
  const Reg result = values.temporary(Bank::Words, operands.a);
  const Label done = code.new_label();
  const auto unless_ended = [&](const Operand& count) {
    lowering.code.rarely({index, Relation::NotBelow, count}, done,
                         [&] { lowering.code.move(result, immediate(unbound_word)); });
  };
  if (likely.meets(sequence)) {
    const Items items = open_sequence(lowering, 'b');
    unless_ended(items.count);
    code.move(result, memory(items.vector, first_element, index));
  } else {
    const Reg text = open_text(lowering, operands.b, result);
    unless_ended(result);
    load_character(code, text, index);
    character_object(code, result);
  }
  code.place(done);
  values.define(operands.a, result, kind::any);
  return true;
}

bool iterate(const Lowering& lowering) {
  const Kinds likely = likely_container(lowering, 'b');
  if (likely.meets(sequence)) {
    open_sequence(lowering, 'b');
  } else if (likely.meets(kind::text)) {
    require_kind(lowering, lowering.operands.b, ObjectKind::Text);
  } else {
    return false;
  }
  lowering.values.copy(lowering.operands.a, lowering.operands.b);
  return true;
}

bool unpack(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (operands.k > 2 * max_length || (!lowering.likely('b').is_empty() && !lowering.likely('b').meets(kind::vector)))
    return false;
  values.require(operands.b, kind::vector);
  const Reg tuple = values.word(operands.b);
  values.exit_if({length_in_header(tuple), Relation::Unequal, immediate(operands.k)});
  values.copy(operands.a, operands.b);
  return true;
}

void append(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  values.operand(operands.c);
  const Reg list = values.word(operands.b);
  const Reg items = values.temporary();
  const Reg count = values.temporary();
  values.require(operands.b, kind::list);
  code.move(items, field_of(list, ListItems));
  code.move(count, field_of(list, ListLength));
  values.exit_if({count, Relation::NotBelow, length_in_header(items)});
  store_field(lowering, memory(items, first_element, count), 'c');
  code.add(Action::Add, count, count, immediate(from_integer(1)));
  code.move(field_of(list, ListLength), count);
}

void drop_last(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Reg count = lowering.integer(operands.c);
  const Reg list = values.word(operands.b);
  const Reg items = values.temporary();
  values.require(operands.b, kind::list);
  values.exit_if({count, Relation::NotBelow, field_of(list, ListLength)});
  code.add(Action::Add, Reg::Scratch, count, immediate(from_integer(1)));
  values.exit_if({Reg::Scratch, Relation::Unequal, field_of(list, ListLength)});
  // A vector that might be due to shrink is left to the helper.
  code.move(items, field_of(list, ListItems));
  code.add(Action::Add, Reg::Scratch, count, immediate(from_size(least_list_room)));
  code.add(Action::ShiftLeft, Reg::Scratch, Reg::Scratch, immediate(2));
  values.exit_if({Reg::Scratch, Relation::Below, length_in_header(items)});
  code.move(memory(items, first_element, count), immediate(0));
  code.move(field_of(list, ListLength), count);
}

bool new_list(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (operands.c > most_items_written) return false;
  constexpr std::size_t list_words = 1 + ListFieldCount;
  const std::size_t room = room_in_new_list(operands.c);
  const Reg list = values.temporary(Bank::Words, operands.a);
  const auto word = [&](std::size_t index) { return memory(list, sizeof(Word) * index); };
  allocate(lowering, list, list_words + 1 + room);
  code.move(word(0), immediate(make_header(ObjectKind::List, ListFieldCount)));
  code.move(word(1 + ListLength), immediate(from_size(operands.c)));
  code.add(Action::Add, Reg::Scratch, list, immediate(sizeof(Word) * list_words + vector_tag));
  code.move(word(1 + ListItems), Reg::Scratch);
  code.move(word(list_words), immediate(make_header(ObjectKind::Vector, room)));
  for (std::uint32_t i = 0; i < room; ++i)
    i < operands.c ? values.write(word(list_words + 1 + i), operands.b + i)
                   : code.move(word(list_words + 1 + i), immediate(0));
  code.add(Action::Add, list, list, immediate(other_tag));
  values.define(operands.a, list, kind::list);
  return true;
}

void code_point(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Reg index = lowering.integer(operands.c);
  const Reg result = values.temporary(Bank::Words, operands.a);
  const Reg text = open_text(lowering, operands.b, result);
  values.exit_if({index, Relation::NotBelow, result});
  load_character(code, text, index);
  code.add(Action::Add, result, Reg::Scratch, Reg::Scratch);
  values.define(operands.a, result, kind::integer);
  values.narrow(operands.a, {0, from_integer(UINT8_MAX)});
}

void character(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Reg number = lowering.integer(operands.b);
  const Reg result = values.result();
  values.exit_if({number, Relation::NotBelow, immediate(from_size(character_objects.size()))});
  code.add(Action::ShiftRight, Reg::Scratch, number, immediate(1));
  character_object(code, result);
  values.define(operands.a, result, kind::text, text_header(1, false));
}

/// TableEntry gives a part of the entry in slot c, and TableNext the number after that one.
void table_entry(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Reg given = lowering.integer(operands.c);
  const Reg entries = values.temporary();
  const Reg result = values.temporary(Bank::Words, operands.a);
  const Reg table = require_kind(lowering, operands.b, ObjectKind::Table);
  const auto part = [&](Word which) { return memory(entries, first_element + sizeof(Word) * which, Reg::Scratch); };
  code.add(Action::Add, result, given, immediate(step.op == Op::TableNext ? from_integer(1) : 0));
  values.exit_if({result, Relation::NotBelow, field_of(table, TableEnd)});
  code.move(entries, field_of(table, TableEntries));
  code.add(Action::Multiply, Reg::Scratch, result, immediate(EntryFieldCount));
  values.exit_if({part(EntryKey), Relation::Equal, immediate(unbound_word)});
  if (step.op == Op::TableEntry) code.move(result, part(operands.k));
  values.define(operands.a, result, step.op == Op::TableNext ? kind::integer : kind::any);
}

}  // namespace

void write_length(Assembly& code, Reg value, Kinds likely, Label done) {
  const auto for_kind = [&](Kinds kinds, ObjectKind kind, const auto& write) {
    if (!likely.meets(kinds)) return;
    const Label otherwise = code.new_label();
    if (kind == ObjectKind::Vector) {
      code.branch({value, Relation::LacksTag, immediate(vector_tag)}, otherwise);
    } else if (kind == ObjectKind::Text) {
      code.branch({value, Relation::LacksTag, immediate(other_tag)}, otherwise);
      code.branch({kind_and_index(value), Relation::Unequal, kind_constant(kind)}, otherwise);
    } else {
      test_kind(code, value, kind, otherwise);
    }
    write();
    code.jump(done);
    code.place(otherwise);
  };
  for_kind(kind::list, ObjectKind::List, [&] { code.move(Reg::Scratch, field_of(value, ListLength)); });
  for_kind(kind::text, ObjectKind::Text,
           [&] { code.add(Action::Subtract, Reg::Scratch, length_of_object(value), immediate(hash_bytes)); });
  for_kind(kind::vector, ObjectKind::Vector, [&] { code.move(Reg::Scratch, length_in_header(value)); });
  for_kind(kind::table, ObjectKind::Table, [&] { code.move(Reg::Scratch, field_of(value, TableCount)); });
  for_kind(kind::record, ObjectKind::TextPrefix, [&] { code.move(Reg::Scratch, field_of(value, PrefixLength)); });
}

namespace {

bool length(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Kinds likely = lowering.likely('b').is_empty() ? has_length : lowering.likely('b');
  if (!likely.meets(has_length)) return false;
  const Reg value = values.word(operands.b);
  const Reg result = values.result();
  if (likely == kind::list || likely == kind::vector) {
    values.require(operands.b, likely);
    code.move(result, likely == kind::list ? field_of(value, ListLength) : length_in_header(value));
  } else {
    const Label done = code.new_label();
    write_length(code, value, likely, done);
    code.jump(values.exit(Reason::Missed));
    code.place(done);
    code.move(result, Reg::Scratch);
  }
  values.define(operands.a, result, kind::integer);
  values.narrow(operands.a, lengths);
  return true;
}

}  // namespace

bool lower_container(const Lowering& lowering) {
  const Instruction& operands = lowering.operands;
  // What the shortcuts have mostly declined is better given straight to the helper.
  const auto by_shortcut = [&](Shortcut shortcut, std::initializer_list<std::uint32_t> slots, Kinds result) {
    if (lowering.step.is_mostly_helped()) return false;
    call_shortcut(lowering, shortcut, slots);
    if (lowering.step.has_result()) lowering.values.learn(operands.a, result);
    return true;
  };
  switch (lowering.step.op) {
    case Op::Length: return length(lowering);
    case Op::Subscript: return subscript(lowering);
    case Op::StoreSubscript: return store_subscript(lowering);
    case Op::Iterate: return iterate(lowering);
    case Op::NextItem: return next_item(lowering);
    case Op::Unpack: return unpack(lowering);
    case Op::NewList: return new_list(lowering);
    case Op::HashOf: return by_shortcut(shortcuts.hash, {operands.b}, kind::integer);
    case Op::Contains: return by_shortcut(shortcuts.contains, {operands.b, operands.c}, kind::boolean);
    case Op::TableFind: return by_shortcut(shortcuts.find, {operands.b, operands.c}, kind::integer);
    case Op::TablePut: return by_shortcut(shortcuts.put, {operands.a, operands.b, operands.c}, {});
    case Op::Append: append(lowering); break;
    case Op::DropLast: drop_last(lowering); break;
    case Op::CodePoint: code_point(lowering); break;
    case Op::Character: character(lowering); break;
    case Op::TableEntry:
    case Op::TableNext: table_entry(lowering); break;
    default: return false;
  }
  return true;
}

}  // namespace lockstep::vm::native
