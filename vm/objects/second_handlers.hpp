// The less common cases of the instructions on objects that still need no call. The loop has one copy of these.
#pragma once

#include "objects/handlers.hpp"

namespace lockstep::vm {

class SecondDynamicHandlers : public DynamicHandlers {
 public:
  LOCKSTEP_HANDLER retry_on_objects(Op op) {
    if (!core->program.holds(pc)) return Flow::Stop;
    const Site& site = core->program.site(pc);
    LOCKSTEP_BAIL_IF(!is_on_objects(site.source.opcode) || site.check_count != 0);
    switch (op) {
      case Op::Subscript: return subscript_any();
      case Op::StoreSubscript: return store_any();
      case Op::NextItem: return next_of_any();
      case Op::GetAttribute:
      case Op::GetMethod: return bind_member(op == Op::GetMethod);
      case Op::CallValue: return call_any();
      case Op::Compare: return compare_plain(site, b(), c());
      case Op::JumpLt:
      case Op::JumpLe:
      case Op::JumpEq:
      case Op::JumpNe:
      case Op::MixedJump: return compare_plain(site, a(), b());
      case Op::JumpLtK:
      case Op::JumpGeK:
      case Op::JumpEqK:
      case Op::JumpNeK:
      case Op::MixedJumpK: return compare_plain(site, a(), site.constant);
      default: return Flow::Stop;
    }
  }

 private:
  LOCKSTEP_INLINE static bool is_short_text(Word value) {
    return is_flat_text(value) && length_of(value) < bytes_per_unit;
  }

  /// A short text ends in zeros, so whole words can be compared.
  LOCKSTEP_INLINE static bool are_equal_texts(Word left, Word right) {
    if (header_of(left) != header_of(right)) return false;
    for (std::size_t i = 1; sizeof(Word) * i < length_of(left); ++i) {
      if (field(left, i) != field(right, i)) return false;
    }
    return true;
  }

  /// The entry for an integer or a short text, if it is among the first few buckets. Otherwise null.
  LOCKSTEP_INLINE static Word* quick_entry(Word table, Word key) {
    constexpr int furthest = 8;
    const bool is_textual = is_short_text(key);
    if (value_kind(table) != bc::ValueKind::Dictionary || field(table, TableIndex) == void_word ||
        (!is_textual && !is_integer(key))) {
      return nullptr;
    }
    const Word hash = is_textual ? field(key, TextHash) : from_integer(hashing::of_integer(to_integer(key)));
    Probe probe(table, hash);
    for (int i = 0; i < furthest && !probe.is_at_end(); ++i, probe.advance()) {
      if (!probe.has_entry()) continue;
      Word* entry = entry_of(table, probe.entry());
      if (entry[EntryHash] != hash) continue;
      if (entry[EntryKey] == key ||
          (is_textual && is_flat_text(entry[EntryKey]) && are_equal_texts(key, entry[EntryKey])))
        return entry;
    }
    return nullptr;
  }

  /// Of a tuple, a list or a narrow text.
  LOCKSTEP_HANDLER give_item(Word sequence, std::size_t index) {
    if (is_sequence(sequence)) return give(items_of(sequence)[index]);
    LOCKSTEP_BAIL_IF(is_wide(buffer_of(sequence)));
    return give(narrow_character(static_cast<unsigned char>(characters_of(buffer_of(sequence))[index])));
  }

  LOCKSTEP_HANDLER subscript_any() {
    if (is_table(b())) {
      const Word* entry = quick_entry(b(), c());
      LOCKSTEP_BAIL_IF(entry == nullptr);
      return give(entry[EntryValue]);
    }
    const Word count = length_word(b());
    const Word index = to_signed(c()) < 0 ? c() + count : c();
    LOCKSTEP_BAIL_IF(!is_integer(c() | count) || index >= count);
    return give_item(b(), to_size(index));
  }

  LOCKSTEP_HANDLER store_any() {
    Word* entry = quick_entry(b(), c());
    Word* place = entry != nullptr ? entry + EntryValue : nullptr;
    if (is_list(b()) && to_signed(c()) < 0) place = list_item(b(), c() + field(b(), ListLength));
    LOCKSTEP_BAIL_IF(place == nullptr);
    return require(core->heap.try_store(place, a()));
  }

  LOCKSTEP_HANDLER next_of_any() {
    if (is_text(b()) && is_integer(c()))
      return c() < from_size(text_size(b())) ? give_item(b(), to_size(c())) : give(unbound_word);
    LOCKSTEP_BAIL_IF(!is_kind(b(), ObjectKind::Closure));
    return enter(b(), static_cast<std::uint32_t>(pc->k), 0, unbound_word, false);
  }

  LOCKSTEP_HANDLER bind_member(bool is_for_call) {
    const Word found = member(b());
    const Word callee = is_for_call ? stored_value(b(), found) : has_tag(found, other_tag) ? found : unbound_word;
    LOCKSTEP_BAIL_IF(callee == unbound_word || !core->heap.has_room(1 + MethodFieldCount));
    return give(make_pair(ObjectKind::Method, callee, is_for_call ? unbound_word : b()));
  }

  LOCKSTEP_HANDLER call_any() {
    Word callee = c();
    Word receiver = unbound_word;
    const bool drops_first = is_kind(callee, ObjectKind::Method) && field(callee, MethodReceiver) == unbound_word;
    LOCKSTEP_BAIL_IF(drops_first && pc->k == 0);
    const auto count = static_cast<std::size_t>(pc->k) - (drops_first ? 1 : 0);
    if (drops_first) callee = field(callee, MethodCallee);
    if (is_kind(callee, ObjectKind::Method)) {
      receiver = field(callee, MethodReceiver);
      LOCKSTEP_BAIL_IF(receiver == unbound_word);
      callee = field(callee, MethodCallee);
    } else if (is_class(callee)) {
      receiver = callee;
      callee = remembered(field(callee, ClassConstructors), count);
    }
    LOCKSTEP_BAIL_IF(!is_kind(callee, ObjectKind::Closure));
    return enter(callee, pc->b, count, receiver, drops_first);
  }

  /// Calls a closure on the receiver, if it is bound, and `count` arguments. Those start at slot `first`, or just
  /// after.
  LOCKSTEP_HANDLER enter(Word closure, std::uint32_t first, std::size_t count, Word receiver, bool drops_first) {
    const std::uint32_t index = header_index(header_of(closure));
    const CallShape shape = core->program.call_shapes[index];
    const bool has_receiver = receiver != unbound_word;
    const std::size_t given = count + (has_receiver ? 1 : 0);
    LOCKSTEP_BAIL_IF(given < shape.least || given > shape.most);
    // An assist of the native tier has no frames.
    LOCKSTEP_BAIL_IF(frame == nullptr || frame == core->stack.frame_limit);
    LOCKSTEP_BAIL_IF(!core->stack.fits(slots + first, core->functions[index].frame_size));
    *frame++ = {pc, slots};
    slots += first;
    for (std::size_t i = count; has_receiver && !drops_first && i > 0; --i) slots[i] = slots[i - 1];
    for (std::size_t i = 0; drops_first && !has_receiver && i < count; ++i) slots[i] = slots[i + 1];
    if (has_receiver) slots[0] = receiver;
    for (std::size_t i = given; i < shape.parameters; ++i) slots[i] = unbound_word;
    slots[shape.parameters] = closure;
    return go_to(core->functions[index].entry, 1);
  }

  /// The operands are in the order that the operation has them.
  LOCKSTEP_HANDLER compare_plain(const Site& site, Word first, Word second) {
    using bc::Operator;
    const Word left = site.swapped ? second : first;
    const Word right = site.swapped ? first : second;
    const Operator op = site.source.as_operator();
    const bool asks_equality = op == Operator::Equal || op == Operator::NotEqual;
    std::uint8_t order = 0;
    double left_real = 0;
    double right_real = 0;
    if (is_short_text(left) && is_short_text(right)) {
      const bool are_characters = flat_size(left) == 1 && header_of(left) == header_of(right);
      LOCKSTEP_BAIL_IF(!asks_equality && !are_characters);
      order = are_characters                 ? order_of(field(left, 1), field(right, 1))
              : are_equal_texts(left, right) ? order_equal
                                             : order_less;
    } else if (is_double(left) || is_double(right)) {
      LOCKSTEP_BAIL_IF(!read_comparable<Doubles::All>(left, right, left_real, right_real));
      order = order_of(left_real, right_real);
    } else {
      const bool has_void = left == void_word || right == void_word;
      LOCKSTEP_BAIL_IF(!asks_equality || is_instance(left) || is_instance(right));
      LOCKSTEP_BAIL_IF(!has_void && !(is_boolean(left) && is_boolean(right)));
      order = left == right ? order_equal : order_less;
    }
    const bool holds = (orders_of_relation(op) & order) != 0;
    return site.op == Op::Compare ? give(from_boolean(holds)) : branch(holds == site.jumps_when, 0);
  }
};

}  // namespace lockstep::vm
