// Each word starts with a byte, whose top bits say what follows:
//
//   0ccccccc  the word is entry c of a cache of recent ones
//   10nnnnnn  the last word again, n + 1 times
//   11bbdddd  a distance from base b, whose lowest bits are d. The rest follow in LEB128
#include "heap/word_packing.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace lockstep::vm {
namespace {

constexpr unsigned run_mark = 0x80;
constexpr unsigned distance_mark = 0xC0;
constexpr std::size_t longest_run = 64;

/// What both directions remember of the words so far.
struct History {
  static std::size_t place_of(Word word) { return static_cast<std::size_t>(word * 0x9E3779B97F4A7C15 >> 57U); }

  /// With the sign in its lowest bit.
  Word distance(Word word, std::size_t base) const {
    const Word difference = word - bases[base];
    return difference << 1U ^ static_cast<Word>(to_signed(difference) >> 63);
  }

  /// A base follows the words near it. A word that is near none takes the place of each in turn.
  void note(Word word, std::size_t base) {
    constexpr Word far = Word{1} << 25U;
    bases[distance(word, base) < far ? base : next_replaced++ % bases.size()] = word;
    cache[place_of(word)] = word;
  }

  std::array<Word, 128> cache{};
  std::array<Word, 4> bases{};
  std::size_t next_replaced = 0;
};

}  // namespace

std::uint8_t* pack_words(std::span<const Word> words, std::uint8_t* out) {
  History history;
  const auto put = [&](std::uint64_t byte) { *out++ = static_cast<std::uint8_t>(byte); };
  for (std::size_t at = 0; at < words.size();) {
    std::size_t run = 0;
    while (at > 0 && run < longest_run && at + run < words.size() && words[at + run] == words[at - 1]) ++run;
    const Word word = words[at];
    at += std::max<std::size_t>(run, 1);
    if (run > 0) {
      put(run_mark | (run - 1));
    } else if (history.cache[History::place_of(word)] == word) {
      put(History::place_of(word));
    } else {
      std::size_t base = 0;
      for (std::size_t other = 1; other < history.bases.size(); ++other)
        base = history.distance(word, other) < history.distance(word, base) ? other : base;
      Word rest = history.distance(word, base);
      put(distance_mark | base << 4U | (rest & 0xFU));
      for (rest >>= 4U; rest >= 0x80; rest >>= 7U) put(rest | 0x80U);
      put(rest);
      history.note(word, base);
    }
  }
  return out;
}

void unpack_words(const std::uint8_t* bytes, std::span<Word> words) {
  History history;
  for (auto out = words.begin(); out != words.end();) {
    const unsigned first = *bytes++;
    if (first < run_mark) {
      *out++ = history.cache[first];
    } else if (first < distance_mark) {
      out = std::fill_n(out, first - run_mark + 1, Word{out[-1]});
    } else {
      Word distance = first & 0xFU;
      unsigned shift = 4;
      do distance |= Word{*bytes & 0x7FU} << std::exchange(shift, shift + 7);
      while (*bytes++ >= 0x80);
      const std::size_t base = first >> 4U & 3U;
      *out = history.bases[base] + (distance >> 1U ^ -(distance & 1U));
      history.note(*out++, base);
    }
  }
}

}  // namespace lockstep::vm
