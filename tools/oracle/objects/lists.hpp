// Lists, and what they have in common with tuples.
#pragma once

#include <span>

#include "oracle/store.hpp"

namespace lockstep::oracle {

/// Fuel for filling or copying elements is counted as if each were a word.
constexpr std::uint64_t bytes_per_element = 8;

inline bool has_elements(const Datum& value) { return value.is(Datum::Kind::Vector) || value.is(Datum::Kind::List); }

inline std::span<Datum> elements_of(const Datum& sequence) {
  if (sequence.is(Datum::Kind::Vector)) return sequence.items();
  const Datum& storage = sequence.items()[0];
  return storage.is_object() ? storage.items().first(sequence.object().index) : std::span<Datum>();
}

// New elements are void.
Datum make_list(Store& store, std::uint64_t length);
void resize_list(Store& store, const Datum& list, std::uint64_t length);
Datum make_blank_tuple(Store& store, std::uint64_t length);

Datum tuple_of(Store& store, std::span<const Datum> items);

}  // namespace lockstep::oracle
