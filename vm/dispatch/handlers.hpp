// The common case of each linked operation. The effects are listed in link/operations.hpp.
#pragma once

#include "runtime/core.hpp"

// Under a sanitizer, or unoptimised, hundreds of inlined copies would take many minutes to compile.
#if defined(__OPTIMIZE__) && !defined(LOCKSTEP_SANITIZED)
#define LOCKSTEP_INLINE [[gnu::always_inline]] inline
#else
#define LOCKSTEP_INLINE [[gnu::noinline]] inline
#endif
#define LOCKSTEP_HANDLER LOCKSTEP_INLINE Flow
/// Leaves the loop, before anything has changed, so that the slow path can run the instruction afresh.
#define LOCKSTEP_BAIL_IF(condition) \
  if (__builtin_expect(static_cast<bool>(condition), 0)) return Flow::Stop

namespace lockstep::vm {

enum class Flow : std::uint8_t {
  Next,    ///< `pc` is at the following instruction.
  Jumped,  ///< `pc` is elsewhere.
  Stop,    ///< The loop must return.
};

/// The loop's state. Every handler is inlined, so these members live in machine registers.
struct Registers {
  const Instruction* pc;
  Word* slots;
  Frame* frame;
  std::int64_t fuel;
  Core* core;

  LOCKSTEP_INLINE Word a() const { return slots[pc->a]; }
  LOCKSTEP_INLINE Word b() const { return slots[pc->b]; }
  LOCKSTEP_INLINE Word c() const { return slots[pc->c]; }
  LOCKSTEP_INLINE Word mask() const { return static_cast<Word>(static_cast<std::int32_t>(pc->c)); }

  LOCKSTEP_HANDLER next() {
    ++pc;
    return Flow::Next;
  }

  LOCKSTEP_HANDLER give(Word result) {
    slots[pc->a] = result;
    return next();
  }

  LOCKSTEP_HANDLER go_to(const Instruction* target, std::int64_t cost) {
    pc = target;
    fuel -= cost;
    LOCKSTEP_BAIL_IF(fuel < 0);
    return Flow::Jumped;
  }

  LOCKSTEP_HANDLER slow() { return Flow::Stop; }  // NOLINT(readability-convert-member-functions-to-static)
  LOCKSTEP_HANDLER move() { return give(b()); }
  LOCKSTEP_HANDLER load() { return give(pc->k); }

  // Arithmetic. `tags` is the operands that might not be integers, or-ed together.

  LOCKSTEP_HANDLER sum(Word left, Word right, Word tags) {
    std::int64_t result = 0;
    LOCKSTEP_BAIL_IF(!is_integer(tags));
    LOCKSTEP_BAIL_IF(__builtin_add_overflow(to_signed(left), to_signed(right), &result));
    return give(static_cast<Word>(result));
  }

  LOCKSTEP_HANDLER difference(Word left, Word right, Word tags) {
    std::int64_t result = 0;
    LOCKSTEP_BAIL_IF(!is_integer(tags));
    LOCKSTEP_BAIL_IF(__builtin_sub_overflow(to_signed(left), to_signed(right), &result));
    return give(static_cast<Word>(result));
  }

  LOCKSTEP_HANDLER product(Word left, std::int64_t right, Word tags) {
    std::int64_t result = 0;
    LOCKSTEP_BAIL_IF(!is_integer(tags));
    LOCKSTEP_BAIL_IF(__builtin_mul_overflow(to_signed(left), right, &result));
    return give(static_cast<Word>(result));
  }

  LOCKSTEP_HANDLER add() { return sum(b(), c(), b() | c()); }
  LOCKSTEP_HANDLER add_k() { return sum(b(), pc->k, b()); }
  LOCKSTEP_HANDLER sub() { return difference(b(), c(), b() | c()); }
  LOCKSTEP_HANDLER k_sub() { return difference(pc->k, b(), b()); }
  LOCKSTEP_HANDLER mul() { return product(b(), to_integer(c()), b() | c()); }
  LOCKSTEP_HANDLER mul_k() { return product(b(), to_signed(pc->k), b()); }

  /// Whether both fit the 32-bit divider, which on many processors is several times faster.
  LOCKSTEP_INLINE bool are_small() const { return (b() | c()) >> 32U == 0; }

  LOCKSTEP_HANDLER rounded_quotient(std::int64_t left, std::int64_t right) {
    const bool is_too_high = (pc->bits & floored) != 0 && left % right != 0 && (left ^ right) < 0;
    return product(from_integer(1), left / right - (is_too_high ? 1 : 0), 0);
  }

  LOCKSTEP_HANDLER div() {
    LOCKSTEP_BAIL_IF(!is_integer(b() | c()) || c() == 0);
    if (are_small()) return give(from_integer(static_cast<std::uint32_t>(b()) / static_cast<std::uint32_t>(c())));
    return rounded_quotient(to_signed(b()), to_signed(c()));
  }

  LOCKSTEP_HANDLER rem() {
    LOCKSTEP_BAIL_IF(!is_integer(b() | c()) || c() == 0);
    if (are_small()) return give(static_cast<std::uint32_t>(b()) % static_cast<std::uint32_t>(c()));
    const auto rest = static_cast<Word>(to_signed(b()) % to_signed(c()));
    return give((pc->bits & floored) != 0 && rest != 0 && to_signed(rest ^ c()) < 0 ? rest + c() : rest);
  }

  /// The plain quotient of a tagged dividend that is not negative.
  LOCKSTEP_INLINE Word by_reciprocal(Word dividend) const {
    return static_cast<Word>(Uint128{dividend} * pc->k >> 64U) >> (pc->bits % 64U);
  }

  LOCKSTEP_HANDLER div_k() {
    LOCKSTEP_BAIL_IF(!is_integer(b()));
    if (to_signed(b()) < 0) [[unlikely]] {
      return rounded_quotient(to_integer(b()), pc->c);
    }
    return give(2 * by_reciprocal(b()));
  }

  LOCKSTEP_HANDLER rem_k() {
    LOCKSTEP_BAIL_IF(!is_integer(b()));
    const Word divisor = from_integer(pc->c);
    if (to_signed(b()) < 0) [[unlikely]] {
      const auto rest = static_cast<Word>(to_signed(b()) % to_signed(divisor));
      return give((pc->bits & floored) != 0 && rest != 0 ? rest + divisor : rest);
    }
    return give(b() - by_reciprocal(b()) * divisor);
  }

  LOCKSTEP_HANDLER reduce() {
    if (!is_integer(b())) return give(b());
    if (pc->k == 0) return give(static_cast<Word>(to_signed(b() << pc->bits) >> pc->bits));
    if (b() < pc->k) return give(b());
    const std::int64_t rest = to_signed(b()) % to_signed(pc->k);
    return give(static_cast<Word>(rest) + (rest < 0 ? pc->k : 0));
  }

  // Tests and checks.

  LOCKSTEP_HANDLER compare() {
    LOCKSTEP_BAIL_IF((b() | c()) & pc->bits & needs_integers);
    const unsigned rank = (to_signed(b()) >= to_signed(c()) ? 1U : 0U) + (to_signed(b()) > to_signed(c()) ? 1U : 0U);
    return give(from_boolean((pc->bits & (unsigned{order_less} << rank)) != 0));
  }

  LOCKSTEP_HANDLER test() {
    LOCKSTEP_BAIL_IF(pc->bits != 0 && has_tag(b(), other_tag));  // It may be behind a cast.
    return give(from_boolean((b() & mask()) == pc->k));
  }

  LOCKSTEP_HANDLER truthy() {
    if (is_boolean(b())) return give(b());
    LOCKSTEP_BAIL_IF(!is_integer(b()));
    return give(from_boolean(b() != 0));
  }

  LOCKSTEP_HANDLER require(bool holds) {
    LOCKSTEP_BAIL_IF(!holds);
    return next();
  }

  LOCKSTEP_INLINE const LinkedFunction& function_of(Word closure) const {
    return core->functions[header_index(*untag(closure, closure_tag))];
  }

  LOCKSTEP_INLINE bool matches_tag(Word value) const { return (value & mask()) == pc->k; }
  LOCKSTEP_INLINE bool matches_header(Word value) const {
    return has_tag(value, pc->bits) && (*untag(value, pc->bits) & mask()) == pc->k;
  }
  LOCKSTEP_INLINE bool matches_arity(Word value) const {
    return has_tag(value, closure_tag) && function_of(value).arity == pc->k;
  }

  LOCKSTEP_HANDLER check_tag() { return require(matches_tag(b())); }
  LOCKSTEP_HANDLER check_header() { return require(matches_header(b())); }
  LOCKSTEP_HANDLER check_arity() { return require(matches_arity(b())); }
  LOCKSTEP_HANDLER check_bound() { return require(b() != unbound_word); }

  // Variables and objects.

  LOCKSTEP_HANDLER get_global() { return give(core->globals[pc->k]); }

  LOCKSTEP_HANDLER set_global() {
    core->globals[pc->k] = b();
    return next();
  }

  LOCKSTEP_HANDLER get_capture() { return give(untag(b(), closure_tag)[pc->c]); }

  LOCKSTEP_HANDLER get_field() {
    LOCKSTEP_BAIL_IF(!has_tag(b(), other_tag));
    LOCKSTEP_BAIL_IF(*untag(b(), other_tag) != pc->k);
    return give(untag(b(), other_tag)[pc->c]);
  }

  LOCKSTEP_HANDLER set_field() {
    LOCKSTEP_BAIL_IF(!has_tag(a(), other_tag));
    LOCKSTEP_BAIL_IF(*untag(a(), other_tag) != pc->k);
    return require(core->heap.try_store(untag(a(), other_tag) + pc->c, b()));
  }

  /// The header holds the length as a fixnum, and a negative index is a huge unsigned one.
  LOCKSTEP_INLINE static bool in_bounds(Word vector, Word index) { return index < *untag(vector, vector_tag) >> 32U; }
  LOCKSTEP_INLINE static Word* element(Word vector, Word index) { return untag(vector + 4 * index, vector_tag) + 1; }

  LOCKSTEP_HANDLER read_element(Word vector, Word index) {
    LOCKSTEP_BAIL_IF(!has_tag(vector, vector_tag));
    LOCKSTEP_BAIL_IF(!in_bounds(vector, index));
    return give(*element(vector, index));
  }

  LOCKSTEP_HANDLER write_element(Word vector, Word index) {
    LOCKSTEP_BAIL_IF(!has_tag(vector, vector_tag));
    LOCKSTEP_BAIL_IF(!in_bounds(vector, index));
    return require(core->heap.try_store(element(vector, index), c()));
  }

  LOCKSTEP_HANDLER vector_ref() {
    LOCKSTEP_BAIL_IF(!is_integer(c()));
    return read_element(b(), c());
  }

  LOCKSTEP_HANDLER vector_set() {
    LOCKSTEP_BAIL_IF(!is_integer(b()));
    return write_element(a(), b());
  }

  LOCKSTEP_HANDLER vector_ref_k() { return read_element(b(), pc->k); }
  LOCKSTEP_HANDLER vector_set_k() { return write_element(a(), pc->k); }

  LOCKSTEP_HANDLER give_length(Word vector) {
    LOCKSTEP_BAIL_IF(!has_tag(vector, vector_tag));
    return give(*untag(vector, vector_tag) >> 32U);
  }

  LOCKSTEP_HANDLER vector_length() { return give_length(b()); }

  template <typename FieldAt>
  LOCKSTEP_HANDLER allocate(std::size_t count, const FieldAt& field) {
    LOCKSTEP_BAIL_IF(!core->heap.has_room(count + 1));
    Word* object = core->heap.take(count + 1);
    object[0] = pc->k;
    for (std::size_t i = 0; i < count; ++i) object[i + 1] = field[i];
    return give(tagged(object, pc->bits));
  }

  LOCKSTEP_HANDLER new_object() { return allocate(pc->c, slots + pc->b); }
  LOCKSTEP_HANDLER new_object_1() { return allocate(1, std::array{b()}); }
  LOCKSTEP_HANDLER new_object_2() { return allocate(2, std::array{b(), c()}); }

  // Jumps.

  LOCKSTEP_HANDLER jump() { return go_to(jump_target(pc), pc->fuel); }

  LOCKSTEP_HANDLER branch(bool taken, Word tags) {
    LOCKSTEP_BAIL_IF(!is_integer(tags));
    return taken ? jump() : next();
  }

  LOCKSTEP_HANDLER jump_lt() { return branch(to_signed(a()) < to_signed(b()), a() | b()); }
  LOCKSTEP_HANDLER jump_le() { return branch(to_signed(a()) <= to_signed(b()), a() | b()); }
  LOCKSTEP_HANDLER jump_eq() { return branch(a() == b(), (a() | b()) & pc->bits); }
  LOCKSTEP_HANDLER jump_ne() { return branch(a() != b(), (a() | b()) & pc->bits); }
  LOCKSTEP_HANDLER jump_lt_k() { return branch(to_signed(a()) < to_signed(pc->k), a()); }
  LOCKSTEP_HANDLER jump_ge_k() { return branch(to_signed(a()) >= to_signed(pc->k), a()); }
  LOCKSTEP_HANDLER jump_eq_k() { return branch(a() == pc->k, a() & pc->bits); }
  LOCKSTEP_HANDLER jump_ne_k() { return branch(a() != pc->k, a() & pc->bits); }

  // Calls.

  LOCKSTEP_HANDLER call() {
    LOCKSTEP_BAIL_IF(frame == core->stack.frame_limit);
    LOCKSTEP_BAIL_IF(!core->stack.fits(slots, pc->c));
    *frame++ = {pc, slots};
    slots += pc->b;
    return go_to(call_target(pc), 1);
  }

  LOCKSTEP_HANDLER call_value() { return call_closure(c()); }

  LOCKSTEP_HANDLER call_closure(Word closure) {
    LOCKSTEP_BAIL_IF(!has_tag(closure, closure_tag));
    const LinkedFunction& callee = function_of(closure);
    LOCKSTEP_BAIL_IF(callee.arity != pc->k);
    LOCKSTEP_BAIL_IF(frame == core->stack.frame_limit);
    LOCKSTEP_BAIL_IF(!core->stack.fits(slots + pc->b, callee.frame_size));
    *frame++ = {pc, slots};
    slots += pc->b;
    slots[pc->k] = closure;
    return go_to(callee.entry, 1);
  }

  LOCKSTEP_HANDLER tail_call() {
    LOCKSTEP_BAIL_IF(!core->stack.fits(slots, pc->c));
    return go_to(call_target(pc), 1);
  }

  LOCKSTEP_HANDLER tail_call_value() { return tail_call_closure(c()); }

  LOCKSTEP_HANDLER tail_call_closure(Word closure) {
    LOCKSTEP_BAIL_IF(!has_tag(closure, closure_tag));
    const LinkedFunction& callee = function_of(closure);
    LOCKSTEP_BAIL_IF(callee.arity != pc->k);
    LOCKSTEP_BAIL_IF(!core->stack.fits(slots, callee.frame_size));
    const std::size_t count = pc->k;
    const Word* arguments = slots + pc->b;
    for (std::size_t i = 0; i < count; ++i) slots[i] = arguments[i];
    slots[count] = closure;
    return go_to(callee.entry, 1);
  }

  LOCKSTEP_HANDLER return_value() {
    const Word result = b();
    --frame;
    pc = frame->call;
    slots = frame->slots;
    give(result);
    return Flow::Jumped;
  }
};

}  // namespace lockstep::vm
