// Before the loop gives up on an instruction, it tries the cases that are less common but need no call either.
// It has just one copy of this, after its `switch`, so these cost the common cases nothing.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>

#include "dispatch/cast_handlers.hpp"

namespace lockstep::vm {

static_assert(std::endian::native == std::endian::little);

class FallbackHandlers : public CastHandlers {
 public:
  /// A jump that uses up the fuel stops the loop too, but it has run.
  LOCKSTEP_HANDLER retry(Op op) {
    switch (op) {
      case Op::Test:
        return give(from_boolean(pc->k == vector_tag ? has_tag(unwrapped(b()), vector_tag)
                                                     : is_kind(unwrapped(b()), ObjectKind::Closure)));
      case Op::MixedAdd: return is_boolean(b()) || is_boolean(c()) ? add_booleans() : mixed_add<Doubles::All>();
      case Op::MixedAddK: return mixed_add_k<Doubles::All>();
      case Op::MixedSub: return mixed_sub<Doubles::All>();
      case Op::MixedMul: return mixed_mul<Doubles::All>();
      case Op::MixedMulK: return mixed_mul_k<Doubles::All>();
      case Op::MixedDiv: return mixed_div<Doubles::All>();
      case Op::MixedAbs: return mixed_abs<Doubles::All>();
      case Op::Add: return add_booleans();
      case Op::Rem: return real_modulo(c());
      case Op::RemK: return real_modulo(from_integer(pc->c));
      case Op::JumpLt:
      case Op::JumpLe:
      case Op::JumpEq:
      case Op::JumpNe:
      case Op::JumpEqK:
      case Op::JumpNeK:
      case Op::MixedJump:
      case Op::MixedJumpK:
      case Op::Compare: return compare_any(op);
      case Op::VectorLength: return string_length();
      case Op::VectorRow:
      case Op::VectorRef: return read(b(), c());
      case Op::VectorRefK: return read(b(), pc->k);
      case Op::VectorSet: return write(a(), b(), c());
      case Op::VectorSetK: return write(a(), pc->k, c());
      case Op::CallValue: return call_through(false);
      case Op::TailCallValue: return call_through(true);
      default: return Flow::Stop;
    }
  }

 private:
  /// Which operands are allowed depends on the `.bc` instruction.
  LOCKSTEP_INLINE const Site& site() const { return core->program.site(pc); }

  /// To Python, a Boolean is 0 or 1.
  LOCKSTEP_INLINE static Word as_whole(Word word) {
    return is_boolean(word) ? from_integer(word == true_word ? 1 : 0) : word;
  }

  LOCKSTEP_HANDLER add_booleans() {
    LOCKSTEP_BAIL_IF(!site().is_mixed());
    return sum(as_whole(b()), as_whole(c()), as_whole(b()) | as_whole(c()));
  }

  /// `std::fmod` with no call, by long division of the significands. The divisor must be of ordinary size.
  LOCKSTEP_INLINE static double exact_remainder(double dividend, double divisor) {
    if (dividend < divisor) return dividend;
    constexpr unsigned point = 52;
    constexpr Word leading_one = Word{1} << point;
    const auto top = std::bit_cast<Word>(dividend);
    const auto bottom = std::bit_cast<Word>(divisor);
    Word rest = top % leading_one + leading_one;
    Word digits = (top >> point) - (bottom >> point);
    do {
      const Word step = std::min<Word>(digits, 63 - point);
      rest = (rest << step) % (bottom % leading_one + leading_one);
      digits -= step;
    } while (digits != 0);
    return static_cast<double>(to_signed(rest)) * std::bit_cast<double>(((bottom >> point) - point) << point);
  }

  LOCKSTEP_HANDLER real_modulo(Word divisor) {
    double left = 0;
    double right = 0;
    LOCKSTEP_BAIL_IF(!site().is_mixed() || is_integer(b() | divisor));
    LOCKSTEP_BAIL_IF(!read_real<Doubles::All>(b(), left) || !read_real<Doubles::All>(divisor, right));
    LOCKSTEP_BAIL_IF(!std::isfinite(left) || !(right > 0x1p-900 && right < 0x1p900));
    const double rest = exact_remainder(std::fabs(left), right);
    return give_real<Doubles::All>(left < 0 && rest != 0 ? right - rest : rest);
  }

  LOCKSTEP_HANDLER string_length() {
    LOCKSTEP_BAIL_IF(!is_kind(b(), ObjectKind::String) || has_wide_mark(b()) || !site().is_mixed());
    return give(2 * length_of(b()));
  }

  /// Eight bytes at a time. A string ends in zeros, so the lengths matter only if all of those are the same.
  LOCKSTEP_INLINE static std::uint8_t order_of_texts(Word left, Word right) {
    for (std::size_t i = 0; 8 * i < std::min(length_of(left), length_of(right)); ++i) {
      const Word first = fields_of(left)[i];
      const Word second = fields_of(right)[i];
      if (first != second) return order_of(__builtin_bswap64(first), __builtin_bswap64(second));
    }
    return order_of(length_of(left), length_of(right));
  }

  /// For two vectors of one sort and length. 0 unless their integers alone decide it.
  LOCKSTEP_INLINE std::uint8_t equality_of_integers(Word left, Word right) {
    const auto length = static_cast<std::int64_t>(length_of(left));
    if (header_of(left) != header_of(right) || length > fuel) return 0;
    for (std::int64_t i = 0; i < length; ++i) {
      const Word first = fields_of(left)[i];
      const Word second = fields_of(right)[i];
      if (!is_integer(first | second)) return 0;
      if (first == second) continue;
      fuel -= i + 1;
      return order_less;
    }
    fuel -= length;
    return order_equal;
  }

  /// Those in which a comparison holds.
  LOCKSTEP_INLINE std::uint8_t orders_of(Op op) const {
    if (op == Op::JumpLt) return order_less;
    if (op == Op::JumpLe) return order_less | order_equal;
    if (op == Op::JumpEq || op == Op::JumpEqK) return order_equal;
    return op == Op::JumpNe || op == Op::JumpNeK ? order_less | order_greater : pc->bits;
  }

  LOCKSTEP_HANDLER compare_any(Op op) {
    const bool has_constant = op == Op::JumpEqK || op == Op::JumpNeK || op == Op::MixedJumpK;
    Word left = op == Op::Compare ? b() : a();
    Word right = op == Op::Compare ? c() : has_constant ? site().constant : b();
    const bc::Opcode opcode = site().source.opcode;
    LOCKSTEP_BAIL_IF(left == unbound_word || right == unbound_word);
    std::uint8_t order = 0;
    if (is_double(left) || is_double(right)) {
      double first = 0;
      double second = 0;
      LOCKSTEP_BAIL_IF(!is_mixed(opcode) || !read_comparable<Doubles::All>(left, right, first, second));
      order = order_of(first, second);
    } else if (is_mixed(opcode) && is_kind(left, ObjectKind::String) && is_kind(right, ObjectKind::String)) {
      LOCKSTEP_BAIL_IF(length_of(left) >= bytes_per_unit);
      order = order_of_texts(left, right);
    } else {
      LOCKSTEP_BAIL_IF(opcode != bc::Opcode::MixedEqual && opcode != bc::Opcode::Same && opcode != bc::Opcode::Alike);
      left = is_mixed(opcode) ? as_whole(unwrapped(left)) : unwrapped(left);
      right = is_mixed(opcode) ? as_whole(unwrapped(right)) : unwrapped(right);
      const bool looks_inside =
          left != right && opcode != bc::Opcode::Same && has_tag(left, vector_tag) && has_tag(right, vector_tag);
      order = looks_inside ? equality_of_integers(left, right) : left == right ? order_equal : order_less;
      LOCKSTEP_BAIL_IF(order == 0);
    }
    const bool holds = (orders_of(op) & order) != 0;
    return op == Op::Compare ? give(from_boolean(holds)) : branch(holds, 0);
  }

  /// False unless it is an index of the vector. One that counts from the end is changed to count from the start.
  LOCKSTEP_INLINE bool resolve(Word vector, Word& index) const {
    if (!has_tag(vector, vector_tag) || !is_integer(index)) return false;
    if (pc->bits == from_either_end && to_signed(index) < 0) index += *untag(vector, vector_tag) >> 32U;
    return in_bounds(vector, index);
  }

  LOCKSTEP_HANDLER read(Word holder, Word index) {
    const Word vector = unwrapped(holder);
    LOCKSTEP_BAIL_IF(!resolve(vector, index));
    const Word value = *element(vector, index);
    return holder == vector ? give(value) : give_cast(value, composite_of(holder).for_reading(index / 2));
  }

  LOCKSTEP_HANDLER write(Word holder, Word index, Word value) {
    const Word vector = unwrapped(holder);
    LOCKSTEP_BAIL_IF(!resolve(vector, index));
    LOCKSTEP_BAIL_IF(holder != vector && !try_cast(value, composite_of(holder).for_writing(index / 2)));
    return require(core->heap.try_store(element(vector, index), value));
  }
};

}  // namespace lockstep::vm
