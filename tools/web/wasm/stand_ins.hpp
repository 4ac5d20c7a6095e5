// What Lockstep uses of C++20 that Emscripten 3.1.6 lacks, as its libc++ is version 13. Only the WebAssembly build sees
// this, ahead of every file. Each stand-in does as much as our code asks of it, and no more.
#pragma once

#include <version>

#if _LIBCPP_VERSION < 14000

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <compare>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <iterator>
#include <span>
#include <string_view>

_LIBCPP_BEGIN_NAMESPACE_STD

template <typename To, typename From>
constexpr To bit_cast(const From& from) noexcept {
  return __builtin_bit_cast(To, from);
}

constexpr bool is_eq(partial_ordering order) noexcept { return order == 0; }

constexpr strong_ordering operator<=>(string_view a, string_view b) noexcept { return a.compare(b) <=> 0; }

template <typename T>
span(initializer_list<T>&) -> span<const T>;

/// The fewest digits that read back as the same finite value.
inline to_chars_result to_chars(char* first, char* last, double value, chars_format format) {
  const auto write = [&](const char* pattern, int digits, double number) {
    return snprintf(first, static_cast<size_t>(last - first), pattern, digits, number);
  };
  for (int digits = 0;; ++digits) {
    const int size = write(format == chars_format::fixed ? "%.*f" : "%.*e", digits, value);
    const double nearest = strtod(first, nullptr);
    if (nearest == value) return {first + size, errc()};
    // The gap above a power of two is twice the one below, so the next decimal up may do where the nearest does not.
    char& last_digit = *(find(first, first + size, 'e') - 1);
    if (fabs(nearest) > fabs(value) || last_digit == '9') continue;
    ++last_digit;
    if (strtod(first, nullptr) == value) return {first + size, errc()};
  }
}

namespace ranges {

#define LOCKSTEP_OVER_A_RANGE(name)                                                    \
  template <typename Range, typename... Rest>                                          \
  constexpr auto name(Range&& range, Rest&&... rest) {                                 \
    return std::name(std::begin(range), std::end(range), std::forward<Rest>(rest)...); \
  }
LOCKSTEP_OVER_A_RANGE(adjacent_find)
LOCKSTEP_OVER_A_RANGE(all_of)
LOCKSTEP_OVER_A_RANGE(any_of)
LOCKSTEP_OVER_A_RANGE(binary_search)
LOCKSTEP_OVER_A_RANGE(copy)
LOCKSTEP_OVER_A_RANGE(copy_backward)
LOCKSTEP_OVER_A_RANGE(copy_if)
LOCKSTEP_OVER_A_RANGE(count_if)
LOCKSTEP_OVER_A_RANGE(fill)
LOCKSTEP_OVER_A_RANGE(find_if)
LOCKSTEP_OVER_A_RANGE(find_if_not)
LOCKSTEP_OVER_A_RANGE(move)
LOCKSTEP_OVER_A_RANGE(none_of)
LOCKSTEP_OVER_A_RANGE(remove_copy_if)
LOCKSTEP_OVER_A_RANGE(replace)
LOCKSTEP_OVER_A_RANGE(reverse)
LOCKSTEP_OVER_A_RANGE(transform)
#undef LOCKSTEP_OVER_A_RANGE

#define LOCKSTEP_OVER_TWO_RANGES(name)                                                                     \
  template <typename First, typename Second, typename... Rest>                                             \
  constexpr auto name(const First& a, const Second& b, Rest&&... rest) {                                   \
    return std::name(std::begin(a), std::end(a), std::begin(b), std::end(b), std::forward<Rest>(rest)...); \
  }
LOCKSTEP_OVER_TWO_RANGES(equal)
LOCKSTEP_OVER_TWO_RANGES(lexicographical_compare)
LOCKSTEP_OVER_TWO_RANGES(mismatch)
#undef LOCKSTEP_OVER_TWO_RANGES

template <typename Range>
constexpr auto min(const Range& range) {
  return *std::min_element(std::begin(range), std::end(range));
}

template <typename Range>
constexpr auto max(const Range& range) {
  return *std::max_element(std::begin(range), std::end(range));
}

template <typename Range, typename Key, typename Projection = identity>
constexpr auto find(Range&& range, const Key& key, Projection project = {}) {
  return ranges::find_if(range, [&](const auto& item) { return std::invoke(project, item) == key; });
}

template <typename Range, typename Key, typename Projection = identity>
constexpr auto count(Range&& range, const Key& key, Projection project = {}) {
  return ranges::count_if(range, [&](const auto& item) { return std::invoke(project, item) == key; });
}

template <typename Range, typename Key, typename Before = std::less<>, typename Projection = identity>
constexpr auto lower_bound(Range&& range, const Key& key, Before before = {}, Projection project = {}) {
  return std::partition_point(std::begin(range), std::end(range),
                              [&](const auto& item) { return before(std::invoke(project, item), key); });
}

template <typename Range, typename Key, typename Before = std::less<>, typename Projection = identity>
constexpr auto upper_bound(Range&& range, const Key& key, Before before = {}, Projection project = {}) {
  return std::partition_point(std::begin(range), std::end(range),
                              [&](const auto& item) { return !before(key, std::invoke(project, item)); });
}

#define LOCKSTEP_IN_ORDER(name)                                                                     \
  template <typename Range, typename Before = std::less<>, typename Projection = identity>          \
  constexpr auto name(Range&& range, Before before = {}, Projection project = {}) {                 \
    return std::name(std::begin(range), std::end(range), [&](const auto& left, const auto& right) { \
      return before(std::invoke(project, left), std::invoke(project, right));                       \
    });                                                                                             \
  }
LOCKSTEP_IN_ORDER(is_sorted)
LOCKSTEP_IN_ORDER(sort)
LOCKSTEP_IN_ORDER(stable_sort)
#undef LOCKSTEP_IN_ORDER

}  // namespace ranges
_LIBCPP_END_NAMESPACE_STD

#endif
