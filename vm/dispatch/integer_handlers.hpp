// Arithmetic and comparisons on fixnums.
#pragma once

#include "dispatch/registers.hpp"

namespace lockstep::vm {

struct IntegerHandlers : Registers {
  // `tags` is the operands that might not be integers, or-ed together.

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

  LOCKSTEP_HANDLER wrapped(Word result, Word tags) {
    LOCKSTEP_BAIL_IF(!is_integer(tags));
    return give(core->program.wrapping.apply(result));
  }

  LOCKSTEP_HANDLER wrap_add() { return wrapped(b() + c(), b() | c()); }
  LOCKSTEP_HANDLER wrap_add_k() { return wrapped(b() + pc->k, b()); }
  LOCKSTEP_HANDLER wrap_sub() { return wrapped(b() - c(), b() | c()); }
  LOCKSTEP_HANDLER wrap_mul() { return wrapped(b() * (c() >> 1U), b() | c()); }
  LOCKSTEP_HANDLER wrap_mul_k() { return wrapped(b() * pc->k, b()); }

  LOCKSTEP_HANDLER reduce() {
    if (!is_integer(b())) return give(b());
    if (pc->k == 0) return wrapped(b(), 0);
    if (b() < pc->k) return give(b());
    const std::int64_t rest = to_signed(b()) % to_signed(pc->k);
    return give(static_cast<Word>(rest) + (rest < 0 ? pc->k : 0));
  }

  LOCKSTEP_HANDLER compare() {
    LOCKSTEP_BAIL_IF((b() | c()) & pc->bits & needs_integers);
    const unsigned rank = (to_signed(b()) >= to_signed(c()) ? 1U : 0U) + (to_signed(b()) > to_signed(c()) ? 1U : 0U);
    return give(from_boolean((pc->bits & (unsigned{order_less} << rank)) != 0));
  }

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
};

}  // namespace lockstep::vm
