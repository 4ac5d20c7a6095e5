// To Python's operators and TLL's, a Boolean is the integer 0 or 1.
#pragma once

#include <compare>
#include <cstdint>

#include "oracle/store.hpp"

namespace lockstep::oracle {

inline bool is_whole(const Datum& value) { return value.is(Datum::Kind::Integer) || value.is(Datum::Kind::Boolean); }
inline bool is_number(const Datum& value) { return is_whole(value) || value.is(Datum::Kind::Double); }
inline double nearest(const Datum& value) {
  return is_whole(value) ? static_cast<double>(value.integer()) : value.real();
}

/// A number for comparing. A double cannot hold every fixnum, so what rounding loses breaks the ties.
struct Exact {
  double rounded;
  std::int64_t lost;

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 in what the compiler writes for a pointer
  friend std::partial_ordering operator<=>(const Exact&, const Exact&) = default;
};

inline Exact exactly(const Datum& value) {
  return {nearest(value), is_whole(value) ? value.integer() - static_cast<std::int64_t>(nearest(value)) : 0};
}

}  // namespace lockstep::oracle
