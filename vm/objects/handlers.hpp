// The handlers of the loop that runs programs with objects. Some of them call a shortcut, and what they all decline
// goes to a helper. Those that replace a handler of the other loop give the same results, but try Python's cases first.
#pragma once

#include "dispatch/fallback_handlers.hpp"
#include "objects/helpers.hpp"

namespace lockstep::vm {

// NOLINTBEGIN(bugprone-derived-method-shadowing-base-method): the loop is a template, so that is how to replace one.
struct DynamicHandlers : FallbackHandlers {
  LOCKSTEP_INLINE static bool is_usually(Word value, ObjectKind kind) {
    return LOCKSTEP_USUALLY(has_tag(value, other_tag)) &&
           LOCKSTEP_USUALLY(header_kind(*untag(value, other_tag)) == kind);
  }

  /// No register for doubles outlives a call, so nothing is gained by keeping the latest result through one.
  template <typename Result>
  LOCKSTEP_INLINE Result after_call(Result result) {
    latest = {};
    return result;
  }

  LOCKSTEP_HANDLER give_unless_declined(Word result) {
    LOCKSTEP_BAIL_IF(after_call(result) == declined);
    return give(result);
  }

  LOCKSTEP_HANDLER give_if_known(Word result) {
    LOCKSTEP_BAIL_IF(result == unbound_word);
    return give(result);
  }

  /// Goes on from the result of the `.bc` instruction.
  LOCKSTEP_HANDLER deliver(Op op, Word result) {
    if (info(op).output == Output::Slot) return give(result);
    return branch(info(op).output == Output::Branch && (result != false_word) == core->program.site(pc).jumps_when, 0);
  }

  LOCKSTEP_HANDLER retry(Op op) {
    LOCKSTEP_BAIL_IF(op == Op::CallValue && is_host_function(c()));
    core->stack.top = frame;
    core->meter.until_safepoint = fuel;
    const Word result = after_call(helpers[static_cast<std::size_t>(op)](*core, pc, slots));
    fuel = core->meter.until_safepoint;
    if (result == needs_slow_path) return core->is_in_instruction ? Flow::Stop : FallbackHandlers::retry(op);
    if (result != makes_call) return deliver(op, result);
    *frame++ = {pc, slots};
    slots += core->call.first_slot;
    // A plain return would put the result in slot a, which this instruction only reads.
    if (info(op).output != Output::Slot) *frame++ = {fallback_return.data(), slots};
    return go_to(core->functions[core->call.function].entry, 1);
  }

  LOCKSTEP_HANDLER return_fallback() {
    const Word result = slots[0];
    --frame;
    pc = frame->call;
    slots = frame->slots;
    return deliver(core->program.site(pc).op, result) == Flow::Stop ? Flow::Stop : Flow::Jumped;
  }

  // Numbers. Integers are the more usual here.

  template <typename Operator>
  LOCKSTEP_HANDLER on_likely_integers() {
    return LOCKSTEP_USUALLY(are_integers()) ? on_integers(Operator()) : on_doubles<Doubles::InWords, Operator>();
  }

  LOCKSTEP_HANDLER mixed_add() { return on_likely_integers<std::plus<double>>(); }
  LOCKSTEP_HANDLER mixed_sub() { return on_likely_integers<std::minus<double>>(); }

  LOCKSTEP_HANDLER mixed_mul() {
    return are_integers() ? mul() : on_doubles<Doubles::InWords, std::multiplies<double>>();
  }

  LOCKSTEP_HANDLER mixed_add_k() {
    if (LOCKSTEP_USUALLY(is_integer(b())) && LOCKSTEP_USUALLY(pc->bits == whole_constant))
      return sum(b(), 2 * wide_c(), 0);
    return with_real_constant<Doubles::InWords, std::plus<double>>();
  }

  LOCKSTEP_HANDLER on_bits(Word result) {
    LOCKSTEP_BAIL_IF(!are_integers());
    return give(result);
  }

  LOCKSTEP_HANDLER bit_and() { return on_bits(b() & c()); }
  LOCKSTEP_HANDLER bit_or() { return on_bits(b() | c()); }
  LOCKSTEP_HANDLER bit_xor() { return on_bits(b() ^ c()); }

  LOCKSTEP_HANDLER shift_left() {
    LOCKSTEP_BAIL_IF(c() > from_integer(62));
    return product(b(), std::int64_t{1} << to_size(c()), b() | c());
  }

  LOCKSTEP_HANDLER shift_right() {
    LOCKSTEP_BAIL_IF(c() > from_integer(62));
    return on_bits(from_integer(to_integer(b()) >> to_size(c())));
  }

  // Comparisons.

  /// With no branch of its own, which the processor would have to predict.
  LOCKSTEP_INLINE bool holds_of_integers(Word left, Word right) const {
    const int sign = static_cast<int>(to_signed(left) > to_signed(right)) - (to_signed(left) < to_signed(right));
    return (unsigned{pc->bits} >> static_cast<unsigned>(sign + 2) & 1U) != 0;
  }
  static_assert(order_less == 1U << 1U && order_equal == 1U << 2U && order_greater == 1U << 3U);

  LOCKSTEP_HANDLER mixed_jump() {
    if (LOCKSTEP_USUALLY(is_integer(a() | b()))) return branch(holds_of_integers(a(), b()), 0);
    if (are_packed(a(), b())) return branch_on_order(unpack(a()), unpack(b()));
    LOCKSTEP_BAIL_IF((pc->bits & on_objects) == 0);
    const std::uint8_t order = after_call(shortcut::compare(pc->bits, a(), b()));
    LOCKSTEP_BAIL_IF(order == 0);
    return branch((pc->bits & order) != 0, 0);
  }

  LOCKSTEP_HANDLER mixed_jump_k() {
    if (LOCKSTEP_USUALLY(is_integer(a())) && LOCKSTEP_USUALLY((pc->bits & whole_constant) != 0))
      return branch(holds_of_integers(a(), from_integer(static_cast<std::int32_t>(pc->b))), 0);
    return FallbackHandlers::mixed_jump_k();
  }

  LOCKSTEP_HANDLER compare() {
    if (are_integers() || (pc->bits & on_objects) == 0) return FallbackHandlers::compare();
    const std::uint8_t order = after_call(shortcut::compare(pc->bits, b(), c()));
    LOCKSTEP_BAIL_IF(order == 0);
    return give(from_boolean((pc->bits & order) != 0));
  }

  LOCKSTEP_HANDLER jump_word_text() {
    const bool is_like = has_tag(a(), other_tag) && *untag(a(), other_tag) == *untag(pc->k, other_tag);
    LOCKSTEP_BAIL_IF(!is_like && is_instance(a()));
    return branch((is_like && field(a(), 1) == field(pc->k, 1)) == ((pc->bits & order_equal) != 0), 0);
  }

  LOCKSTEP_HANDLER identical() {
    LOCKSTEP_BAIL_IF(b() != c() && is_object(c()) && may_have_a_twin(b()));
    return give(from_boolean(b() == c()));
  }

  // Any value.

  /// The unbound mark if it takes more than a look.
  LOCKSTEP_INLINE static Word length_word(Word value) {
    if (is_usually(value, ObjectKind::List)) return field(value, ListLength);
    if (is_vector(value)) return from_size(element_count(value));
    if (is_flat_text(value)) return from_size(flat_size(value));
    if (is_table(value)) return field(value, TableCount);
    return is_kind(value, ObjectKind::TextPrefix) ? field(value, PrefixLength) : unbound_word;
  }

  LOCKSTEP_INLINE static Word truth_word(Word value) {
    if (is_boolean(value)) [[likely]] {
      return value;
    }
    if (is_integer(value) || value == void_word) return from_boolean(value != 0 && value != void_word);
    if (is_kind(value, ObjectKind::Closure)) return true_word;
    if (is_instance(value)) return has_trait(value, bc::always_true) ? true_word : unbound_word;
    const Word length = length_word(value);
    return length == unbound_word ? unbound_word : from_boolean(length != 0);
  }

  LOCKSTEP_HANDLER length() { return give_if_known(length_word(b())); }
  LOCKSTEP_HANDLER truth() { return give_if_known(truth_word(b())); }

  LOCKSTEP_HANDLER jump_truth() {
    const Word holds = truth_word(a());
    LOCKSTEP_BAIL_IF(holds == unbound_word);
    return branch((holds == true_word) == (pc->bits != 0), 0);
  }

  LOCKSTEP_HANDLER kind_of_value() { return give(from_size(static_cast<std::size_t>(value_kind(b())))); }
  LOCKSTEP_HANDLER hash_of() { return give_unless_declined(shortcut::hash(b())); }
  LOCKSTEP_HANDLER contains() { return give_unless_declined(shortcut::contains(b(), c())); }
  LOCKSTEP_HANDLER on_one() { return slow(); }
  LOCKSTEP_HANDLER on_two() { return slow(); }
  LOCKSTEP_HANDLER on_many() { return slow(); }

  // Sequences.

  /// A negative index is a huge unsigned one.
  LOCKSTEP_INLINE static bool is_list_index(Word list, Word index) {
    return is_usually(list, ObjectKind::List) && LOCKSTEP_USUALLY(is_integer(index)) &&
           LOCKSTEP_USUALLY(index < field(list, ListLength));
  }

  LOCKSTEP_HANDLER subscript() {
    if (is_list_index(b(), c())) return give(*element(field(b(), ListItems), c()));
    if (is_vector(b()) && is_integer(c()) && in_bounds(b(), c())) return give(*element(b(), c()));
    return give_unless_declined(shortcut::subscript(b(), c()));
  }

  LOCKSTEP_HANDLER store_subscript() {
    if (is_list_index(b(), c())) return require(core->heap.try_store(element(field(b(), ListItems), c()), a()));
    return require(after_call(shortcut::store_subscript(core->heap, b(), c(), a())) != declined);
  }

  LOCKSTEP_HANDLER iterate() {
    LOCKSTEP_BAIL_IF(!is_sequence(b()) && !is_text(b()));
    return give(b());
  }

  LOCKSTEP_HANDLER next_item() {
    if (is_list_index(b(), c())) return give(*element(field(b(), ListItems), c()));
    if (is_list(b()) && is_integer(c())) return give(unbound_word);
    if (is_vector(b()) && is_integer(c())) return give(in_bounds(b(), c()) ? *element(b(), c()) : unbound_word);
    if (!is_kind(b(), ObjectKind::Closure)) return give_unless_declined(shortcut::next_item(core->heap, b(), c()));
    const Word step = b();
    const LinkedFunction& callee = function_of(step);
    LOCKSTEP_BAIL_IF(callee.arity != 0 || frame == core->stack.frame_limit);
    LOCKSTEP_BAIL_IF(!core->stack.fits(slots + pc->k, callee.frame_size));
    *frame++ = {pc, slots};
    slots += pc->k;
    slots[0] = step;
    return go_to(callee.entry, 1);
  }

  LOCKSTEP_HANDLER unpack_tuple() {
    LOCKSTEP_BAIL_IF(!is_vector(b()) || from_size(element_count(b())) != pc->k);
    return give(b());
  }

  LOCKSTEP_HANDLER append() {
    LOCKSTEP_BAIL_IF(!is_list(b()));
    Word& count = field(b(), ListLength);
    const Word items = field(b(), ListItems);
    LOCKSTEP_BAIL_IF(!in_bounds(items, count) || !core->heap.try_store(element(items, count), c()));
    count += from_integer(1);
    return next();
  }

  LOCKSTEP_HANDLER drop_last() {
    LOCKSTEP_BAIL_IF(!is_list_index(b(), c()) || c() + from_integer(1) != field(b(), ListLength));
    LOCKSTEP_BAIL_IF(should_shrink(element_count(field(b(), ListItems)), to_size(c())));
    *element(field(b(), ListItems), c()) = 0;
    field(b(), ListLength) = c();
    return next();
  }

  LOCKSTEP_HANDLER new_list() {
    const std::size_t count = pc->c;
    const std::size_t room = room_in_new_list(count);
    LOCKSTEP_BAIL_IF(!core->heap.has_room(2 + ListFieldCount + room));
    Word* list = core->heap.take(2 + ListFieldCount + room);
    Word* items = list + 1 + ListFieldCount;
    list[0] = make_header(ObjectKind::List, ListFieldCount);
    list[1 + ListLength] = from_size(count);
    list[1 + ListItems] = tagged(items, vector_tag);
    items[0] = make_header(ObjectKind::Vector, room);
    for (std::size_t i = 0; i < room; ++i) items[1 + i] = i < count ? slots[pc->b + i] : 0;
    return give(tagged(list, other_tag));
  }

  LOCKSTEP_HANDLER code_point() {
    LOCKSTEP_BAIL_IF(!is_flat_text(b()) || is_wide(b()) || !is_integer(c()) || c() >= from_size(flat_size(b())));
    return give(from_size(static_cast<unsigned char>(characters_of(b())[to_size(c())])));
  }

  LOCKSTEP_HANDLER character() {
    LOCKSTEP_BAIL_IF(!is_integer(b()) || b() >= from_size(character_objects.size()));
    return give(narrow_character(static_cast<unsigned char>(to_size(b()))));
  }

  // Tables.

  LOCKSTEP_HANDLER table_find() { return give_unless_declined(shortcut::find(b(), c())); }
  LOCKSTEP_HANDLER table_put() { return require(after_call(shortcut::put(core->heap, a(), b(), c())) != declined); }

  LOCKSTEP_INLINE static bool is_entry_in_use(Word table, Word entry) {
    return is_table(table) && is_integer(entry) && entry < field(table, TableEnd) &&
           entry_of(table, to_size(entry))[EntryKey] != unbound_word;
  }

  LOCKSTEP_HANDLER table_entry() {
    LOCKSTEP_BAIL_IF(!is_entry_in_use(b(), c()));
    return give(entry_of(b(), to_size(c()))[pc->k]);
  }

  LOCKSTEP_HANDLER table_next() {
    const Word following = c() + from_integer(1);
    LOCKSTEP_BAIL_IF(!is_entry_in_use(b(), following));
    return give(following);
  }

  // Classes and instances.

  LOCKSTEP_INLINE std::size_t name() const { return static_cast<std::size_t>(pc->k); }

  LOCKSTEP_HANDLER get_attribute() {
    if (is_usually(b(), ObjectKind::Instance)) {
      const Word member = remembered(field(field(b(), InstanceClass), ClassMembers), name());
      return give_if_known(is_own_slot(b(), member) ? field(b(), InstanceSlots + to_size(member))
                                                    : value_in_cell(member));
    }
    LOCKSTEP_BAIL_IF(!is_class(b()));
    return give_if_known(value_in_cell(remembered(field(b(), ClassOwnMembers), name())));
  }

  LOCKSTEP_HANDLER store_in_slot(Word instance, Word slot, Word value) {
    LOCKSTEP_BAIL_IF(!is_own_slot(instance, slot));
    return require(core->heap.try_store(&field(instance, InstanceSlots + to_size(slot)), value));
  }

  LOCKSTEP_HANDLER set_attribute() {
    LOCKSTEP_BAIL_IF(!is_instance(b()));
    return store_in_slot(b(), remembered(field(field(b(), InstanceClass), ClassStores), name()), a());
  }

  LOCKSTEP_HANDLER get_slot() {
    LOCKSTEP_BAIL_IF(!is_instance(b()) || !is_own_slot(b(), c()));
    return give(field(b(), InstanceSlots + to_size(c())));
  }

  LOCKSTEP_HANDLER set_slot() {
    LOCKSTEP_BAIL_IF(!is_instance(a()));
    return store_in_slot(a(), b(), c());
  }

  LOCKSTEP_HANDLER get_method() {
    const Word found = is_usually(b(), ObjectKind::Instance)
                           ? remembered(field(field(b(), InstanceClass), ClassMembers), name())
                           : member_of(b(), name(), core->classes);
    if (LOCKSTEP_USUALLY(has_tag(found, other_tag))) return give(found);  // Of the members, only a function has it.
    return give_unless_declined(shortcut::stored_callee(core->heap, b(), found));
  }

  LOCKSTEP_HANDLER class_of() {
    if (is_instance(b())) return give(field(b(), InstanceClass));
    const Word type = core->classes[static_cast<std::size_t>(value_kind(b()))];
    LOCKSTEP_BAIL_IF(type == void_word);
    return give(type);
  }

  LOCKSTEP_HANDLER class_data() {
    LOCKSTEP_BAIL_IF(!is_class(b()));
    return give(field(b(), ClassData));
  }

  LOCKSTEP_HANDLER new_instance() {
    LOCKSTEP_BAIL_IF(!is_class(b()));
    const Word header = instance_header(b());
    const std::size_t count = header_length(header);
    LOCKSTEP_BAIL_IF(!core->heap.has_room(1 + count));
    Word* object = core->heap.take(1 + count);
    object[0] = header;
    object[1 + InstanceClass] = b();
    object[1 + InstanceExtras] = 0;
    for (std::size_t i = InstanceSlots; i < count; ++i) object[1 + i] = unbound_word;
    return give(tagged(object, other_tag));
  }

  // Calls.

  LOCKSTEP_HANDLER call_value() {
    if (is_usually(c(), ObjectKind::Closure) && LOCKSTEP_USUALLY(function_of(c()).arity == pc->k))
      return call_closure(c());
    LOCKSTEP_BAIL_IF((pc->bits & on_objects) == 0 || frame == core->stack.frame_limit || is_host_function(c()));
    const LinkedFunction* callee =
        after_call(shortcut::arrange_call(*core, c(), slots + pc->b, static_cast<std::size_t>(pc->k)));
    LOCKSTEP_BAIL_IF(callee == nullptr);
    *frame++ = {pc, slots};
    slots += pc->b;
    return go_to(callee->entry, 1);
  }
};
// NOLINTEND(bugprone-derived-method-shadowing-base-method)

}  // namespace lockstep::vm
