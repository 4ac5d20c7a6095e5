// Python's operators. The linker chooses those on numbers only for a program that can make a double.
#pragma once

#include <cmath>
#include <functional>

#include "dispatch/integer_handlers.hpp"

namespace lockstep::vm {

/// Which doubles a handler deals with. Its first try is copied into many superinstructions, so that one stays small.
enum class Doubles : bool { InWords, All };

struct MixedHandlers : IntegerHandlers {
  /// The latest result, which is often the next operand. Reusing it saves two moves between the processor's integer
  /// and floating-point registers, and those take longer than the arithmetic.
  struct Latest {
    Word word = 0;
    double real = 0;
  } latest;

  LOCKSTEP_INLINE double unpack(Word word) const { return word == latest.word ? latest.real : unpack_double(word); }

  /// False if it is no number, or out of reach.
  template <Doubles reach>
  LOCKSTEP_INLINE bool read_real(Word word, double& real) const {
    if (has_tag(word, double_tag)) [[likely]] {
      real = unpack(word);
    } else if (is_integer(word)) {
      real = static_cast<double>(to_integer(word));
    } else if (reach == Doubles::All && is_kind(word, ObjectKind::Double)) {
      real = double_of(word);
    } else {
      return false;
    }
    return true;
  }

  template <Doubles reach>
  LOCKSTEP_HANDLER give_real(double real) {
    const Word word = pack_double(real);
    if (has_tag(word, double_tag)) [[likely]] {
      latest = {word, real};
      return give(word);
    }
    LOCKSTEP_BAIL_IF(reach == Doubles::InWords || !core->heap.has_room(2));
    Word* object = core->heap.take(2);
    object[0] = make_header(ObjectKind::Double, 1);
    object[1] = std::bit_cast<Word>(real);
    return give(tagged(object, other_tag));
  }

  LOCKSTEP_HANDLER on_integers(std::plus<double> /*operator*/) { return add(); }
  LOCKSTEP_HANDLER on_integers(std::minus<double> /*operator*/) { return sub(); }
  LOCKSTEP_HANDLER on_integers(std::multiplies<double> /*operator*/) { return mul(); }

  /// The tag is all ones, so one test does for both.
  LOCKSTEP_INLINE static bool are_packed(Word left, Word right) { return (~(left & right) & tag_mask) == 0; }

  template <Doubles reach, typename Operator>
  LOCKSTEP_HANDLER on_numbers() {
    if (are_packed(b(), c())) [[likely]] {
      return give_real<reach>(Operator()(unpack(b()), unpack(c())));
    }
    return are_integers() ? on_integers(Operator()) : on_doubles<reach, Operator>();
  }

  /// One of the two may be an integer.
  template <Doubles reach, typename Operator>
  LOCKSTEP_HANDLER on_doubles() {
    double left = 0;
    double right = 0;
    LOCKSTEP_BAIL_IF(!read_real<reach>(b(), left) || !read_real<reach>(c(), right));
    return give_real<reach>(Operator()(left, right));
  }

  template <Doubles reach, typename Operator>
  LOCKSTEP_HANDLER with_real_constant() {
    double left = 0;
    LOCKSTEP_BAIL_IF(!read_real<reach>(b(), left));
    return give_real<reach>(Operator()(left, std::bit_cast<double>(pc->k)));
  }

  LOCKSTEP_INLINE bool are_integers() const { return is_integer(b() | c()); }
  LOCKSTEP_INLINE bool meets_whole_constant() const { return is_integer(b()) && pc->bits == whole_constant; }

  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_add() {
    return on_numbers<reach, std::plus<double>>();
  }

  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_sub() {
    return on_numbers<reach, std::minus<double>>();
  }

  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_mul() {
    return on_numbers<reach, std::multiplies<double>>();
  }

  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_add_k() {
    return meets_whole_constant() ? sum(b(), 2 * wide_c(), 0) : with_real_constant<reach, std::plus<double>>();
  }

  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_mul_k() {
    return meets_whole_constant() ? product(b(), to_signed(wide_c()), 0)
                                  : with_real_constant<reach, std::multiplies<double>>();
  }

  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_div() {
    double left = 0;
    double right = 0;
    LOCKSTEP_BAIL_IF(!read_real<reach>(b(), left) || !read_real<reach>(c(), right) || right == 0);
    // A quotient of integers is rounded only once.
    LOCKSTEP_BAIL_IF(are_integers() && std::fabs(left) + std::fabs(right) >= exact_limit);
    return give_real<reach>(left / right);
  }

  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_abs() {
    if (is_integer(b())) return product(b(), to_signed(b()) < 0 ? -1 : 1, 0);
    double real = 0;
    LOCKSTEP_BAIL_IF(!read_real<reach>(b(), real));
    return give_real<reach>(std::fabs(real));
  }

  /// False unless comparing the two as doubles is exact, and finds them in some order.
  template <Doubles reach>
  LOCKSTEP_INLINE bool read_comparable(Word first, Word second, double& left, double& right) const {
    if (!read_real<reach>(first, left) || !read_real<reach>(second, right) || std::isunordered(left, right))
      return false;
    return !is_integer(first & second) || std::fabs(left) < exact_limit;
  }

  /// 0 if either is NaN.
  template <typename Number>
  LOCKSTEP_INLINE static std::uint8_t order_of(Number left, Number right) {
    return left < right ? order_less : left > right ? order_greater : left == right ? order_equal : 0;
  }

  template <typename Number>
  LOCKSTEP_HANDLER branch_on_order(Number left, Number right) {
    const std::uint8_t order = order_of(left, right);
    LOCKSTEP_BAIL_IF(order == 0);
    return branch((pc->bits & order) != 0, 0);
  }

  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_jump() {
    if (is_integer(a() | b())) return branch_on_order(to_signed(a()), to_signed(b()));
    double left = 0;
    double right = 0;
    LOCKSTEP_BAIL_IF(!read_comparable<reach>(a(), b(), left, right));
    return branch_on_order(left, right);
  }

  /// The constant is below `exact_limit`, so rounding an integer cannot change the order.
  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_jump_k() {
    double left = 0;
    const auto right = std::bit_cast<double>(pc->k);
    LOCKSTEP_BAIL_IF(!read_real<reach>(a(), left));
    return branch_on_order(left, right);
  }

  LOCKSTEP_HANDLER jump_text() {
    return branch((pc->bits & (has_text_of(a(), pc->k) ? order_equal : order_less)) != 0, 0);
  }

  LOCKSTEP_HANDLER truthy() {
    if (is_boolean(b())) return give(b());
    if (is_integer(b()) || b() == void_word) return give(from_boolean(b() != 0 && b() != void_word));
    if (has_tag(b(), double_tag)) return give(from_boolean(unpack_double(b()) != 0));
    LOCKSTEP_BAIL_IF(!has_tag(b(), vector_tag) && !is_kind(b(), ObjectKind::String));
    return give(from_boolean(length_of(b()) != 0));
  }
};

}  // namespace lockstep::vm
