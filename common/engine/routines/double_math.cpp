// The routines on doubles, most of which are the C library's.
#include <algorithm>
#include <array>
#include <cmath>

#include "engine/routines/routines.hpp"
#include "support/fixnum.hpp"

namespace lockstep::routines {
namespace {

// These are in the order that the routines' rows give.
#define LOCKSTEP_OF_ONE(name) (+[](double x) { return std::name(x); })
#define LOCKSTEP_OF_TWO(name) (+[](double x, double y) { return std::name(x, y); })
constexpr std::array roundings{LOCKSTEP_OF_ONE(trunc), LOCKSTEP_OF_ONE(floor), LOCKSTEP_OF_ONE(ceil),
                               LOCKSTEP_OF_ONE(nearbyint)};
constexpr std::array functions_of_one{
    LOCKSTEP_OF_ONE(acos),  LOCKSTEP_OF_ONE(acosh), LOCKSTEP_OF_ONE(asin), LOCKSTEP_OF_ONE(asinh),
    LOCKSTEP_OF_ONE(atan),  LOCKSTEP_OF_ONE(atanh), LOCKSTEP_OF_ONE(cbrt), LOCKSTEP_OF_ONE(cos),
    LOCKSTEP_OF_ONE(cosh),  LOCKSTEP_OF_ONE(erf),   LOCKSTEP_OF_ONE(erfc), LOCKSTEP_OF_ONE(exp),
    LOCKSTEP_OF_ONE(exp2),  LOCKSTEP_OF_ONE(expm1), LOCKSTEP_OF_ONE(log),  LOCKSTEP_OF_ONE(log10),
    LOCKSTEP_OF_ONE(log1p), LOCKSTEP_OF_ONE(log2),  LOCKSTEP_OF_ONE(sin),  LOCKSTEP_OF_ONE(sinh),
    LOCKSTEP_OF_ONE(tan),   LOCKSTEP_OF_ONE(tanh),  LOCKSTEP_OF_ONE(trunc)};
constexpr std::array functions_of_two{LOCKSTEP_OF_TWO(atan2), LOCKSTEP_OF_TWO(copysign),
                                      LOCKSTEP_OF_TWO(fmod),  LOCKSTEP_OF_TWO(nextafter),
                                      LOCKSTEP_OF_TWO(pow),   LOCKSTEP_OF_TWO(remainder)};
#undef LOCKSTEP_OF_ONE
#undef LOCKSTEP_OF_TWO

/// Any number chooses something.
auto chosen(const auto& functions, std::int64_t number) {
  return functions[static_cast<std::size_t>(static_cast<std::uint64_t>(number) % functions.size())];
}

int exponent_of(double value) {
  int exponent = 0;
  if (std::isfinite(value)) std::frexp(value, &exponent);
  return exponent;
}

/// Finding a remainder takes a step for each bit of the quotient.
void charge_division(const RoutineCall& call, double dividend, double divisor) {
  constexpr int bits_per_unit = 16;
  const int bits = std::max(exponent_of(dividend) - exponent_of(divisor), 0);
  call.meter.charge(static_cast<std::uint64_t>(bits / bits_per_unit));
}

/// What is left when the quotient is rounded towards zero.
double truncated_remainder(const RoutineCall& call) {
  charge_division(call, call.real(0), call.real(1));
  return std::fmod(call.real(0), call.real(1));
}

bool is_against(double remainder, double divisor) { return remainder != 0 && (remainder < 0) != (divisor < 0); }

}  // namespace

RoutineResult whole_of_double(const RoutineCall& call) {
  constexpr auto lowest = static_cast<double>(fixnum_min);
  const double whole = chosen(roundings, call.integer(1))(call.real(0));
  if (!(whole >= lowest && whole < -lowest)) return {};
  return static_cast<std::int64_t>(whole);
}

RoutineResult double_modulo(const RoutineCall& call) {
  const double divisor = call.real(1);
  const double remainder = truncated_remainder(call);
  return is_against(remainder, divisor) ? remainder + divisor : std::copysign(remainder, divisor);
}

RoutineResult double_quotient(const RoutineCall& call) {
  const double divisor = call.real(1);
  const double remainder = truncated_remainder(call);
  // This would be whole if the steps were exact. A tie goes down.
  const double nearly = (call.real(0) - remainder) / divisor - (is_against(remainder, divisor) ? 1 : 0);
  if (nearly == 0) return std::copysign(0.0, call.real(0) / divisor);
  return nearly - std::floor(nearly) > 0.5 ? std::ceil(nearly) : std::floor(nearly);
}

RoutineResult double_exponent(const RoutineCall& call) { return std::int64_t{exponent_of(call.real(0))}; }

RoutineResult scale_double(const RoutineCall& call) {
  constexpr std::int64_t beyond_any_double = 4096;
  return std::ldexp(call.real(0), static_cast<int>(std::clamp(call.integer(1), -beyond_any_double, beyond_any_double)));
}

RoutineResult square_root(const RoutineCall& call) { return std::sqrt(call.real(0)); }

RoutineResult math_of_one(const RoutineCall& call) { return chosen(functions_of_one, call.integer(0))(call.real(1)); }

RoutineResult math_of_two(const RoutineCall& call) {
  constexpr std::int64_t fmod_number = 2;
  constexpr std::int64_t remainder_number = 5;
  const auto function = chosen(functions_of_two, call.integer(0));
  if (function == functions_of_two[fmod_number] || function == functions_of_two[remainder_number])
    charge_division(call, call.real(1), call.real(2));
  return function(call.real(1), call.real(2));
}

}  // namespace lockstep::routines
