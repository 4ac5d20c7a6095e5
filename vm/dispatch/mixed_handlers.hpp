// Python's operators. The linker chooses those on numbers only for a program that can make a double.
#pragma once

#include <cmath>
#include <functional>

#include "dispatch/integer_handlers.hpp"

namespace lockstep::vm {

/// Which doubles a handler deals with. Its first try is copied into many superinstructions, so that one stays small.
enum class Doubles : bool { InWords, All };

struct MixedHandlers : IntegerHandlers {
  /// False if it is no number, or out of reach.
  template <Doubles reach>
  LOCKSTEP_INLINE static bool read_real(Word word, double& real) {
    if (has_tag(word, double_tag)) [[likely]] {
      real = unpack_double(word);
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
      return give(word);
    }
    LOCKSTEP_BAIL_IF(reach == Doubles::InWords || !core->heap.has_room(2));
    Word* object = core->heap.take(2);
    object[0] = make_header(ObjectKind::Double, 1);
    object[1] = std::bit_cast<Word>(real);
    return give(tagged(object, other_tag));
  }

  template <Doubles reach, typename Operator>
  LOCKSTEP_HANDLER on_reals() {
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
    return are_integers() ? add() : on_reals<reach, std::plus<double>>();
  }

  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_sub() {
    return are_integers() ? sub() : on_reals<reach, std::minus<double>>();
  }

  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_mul() {
    return are_integers() ? mul() : on_reals<reach, std::multiplies<double>>();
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
  LOCKSTEP_INLINE static bool read_comparable(Word first, Word second, double& left, double& right) {
    if (!read_real<reach>(first, left) || !read_real<reach>(second, right) || std::isunordered(left, right))
      return false;
    return !is_integer(first & second) || std::fabs(left) < exact_limit;
  }

  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_jump() {
    if (is_integer(a() | b())) return branch(are_in_order(to_signed(a()), to_signed(b())), 0);
    double left = 0;
    double right = 0;
    LOCKSTEP_BAIL_IF(!read_comparable<reach>(a(), b(), left, right));
    return branch(are_in_order(left, right), 0);
  }

  /// The constant is below `exact_limit`, so rounding an integer cannot change the order.
  template <Doubles reach = Doubles::InWords>
  LOCKSTEP_HANDLER mixed_jump_k() {
    double left = 0;
    const auto right = std::bit_cast<double>(pc->k);
    LOCKSTEP_BAIL_IF(!read_real<reach>(a(), left) || std::isunordered(left, right));
    return branch(are_in_order(left, right), 0);
  }

  LOCKSTEP_INLINE bool accepts(bool are_equal) const {
    return (pc->bits & (are_equal ? order_equal : order_less)) != 0;
  }

  LOCKSTEP_HANDLER jump_text() { return branch(accepts(has_text_of(a(), pc->k)), 0); }

  LOCKSTEP_HANDLER truthy() {
    if (is_boolean(b())) return give(b());
    if (is_integer(b()) || b() == void_word) return give(from_boolean(b() != 0 && b() != void_word));
    if (has_tag(b(), double_tag)) return give(from_boolean(unpack_double(b()) != 0));
    LOCKSTEP_BAIL_IF(!has_tag(b(), vector_tag) && !is_kind(b(), ObjectKind::String));
    return give(from_boolean(length_of(b()) != 0));
  }
};

}  // namespace lockstep::vm
