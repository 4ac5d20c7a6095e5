#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>
#include <string_view>

#include "support/fixnum.hpp"

namespace lockstep::generator {

/// The standard fixes this engine's output but not its distributions', so they are not used: a seed gives
/// the same program on every host. For the same reason, draws are never siblings in an argument list, whose
/// order C++ leaves open; a braced list is in order.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::size_t below(std::size_t bound) { return engine_() % bound; }
  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(below(static_cast<std::size_t>(high - low) + 1));
  }
  bool percent(std::size_t chance) { return below(100) < chance; }

  template <typename T>
  T one_of(std::initializer_list<T> options) {
    return options.begin()[below(options.size())];
  }

  template <typename Container>
  auto element_of(const Container& options) {
    return options[below(options.size())];
  }

  /// Mostly small. With that chance it is instead at an edge: of the fixnums, of a power of two, or anywhere.
  std::int64_t integer(std::size_t boundary_percent) {
    if (!percent(boundary_percent)) return percent(85) ? between(-3, 9) : between(-1000, 1000);
    const std::int64_t nudge = between(-2, 2);
    std::int64_t size = std::int64_t{1} << one_of<std::int64_t>({62, 62, 62, 61, 31, 31, 32, 30, 53, between(1, 62)});
    if (percent(15)) size = between(0, fixnum_max);
    const std::int64_t value = (percent(50) ? size : -size) + nudge;
    return value > fixnum_max ? fixnum_max : value < fixnum_min ? fixnum_min : value;
  }

 private:
  std::mt19937_64 engine_;
};

/// Letters alone, as a compiler may add digits to make a name its own.
inline std::string name_in_letters(char first, std::size_t number) {
  std::string name(1, first);
  for (std::size_t rest = number; rest > 0; rest = (rest - 1) / 26) name += static_cast<char>('a' + (rest - 1) % 26);
  return name;
}

/// The non-empty items, between the brackets and separated.
inline std::string bracketed(char open, std::initializer_list<std::string> items, std::string_view separator,
                             char close) {
  std::string text(1, open);
  for (const std::string& item : items) {
    if (!item.empty()) text.append(text.size() > 1 ? separator : "").append(item);
  }
  return text + close;
}

inline std::string list(std::initializer_list<std::string> items) { return bracketed('(', items, " ", ')'); }

inline std::string json_list(std::initializer_list<std::string> items) { return bracketed('[', items, ", ", ']'); }
/// The word must need no escapes.
inline std::string json_text(std::string_view word) { return '"' + std::string(word) + '"'; }

}  // namespace lockstep::generator
