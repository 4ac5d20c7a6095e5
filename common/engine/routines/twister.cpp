// The Mersenne Twister MT19937 of Matsumoto and Nishimura. std::mt19937 lacks their seeding by an array, which Python
// uses, and shows its state only as decimal text.
//
// Words travel as a text, with two characters for each: the high 16 bits, and then the low.
#include <algorithm>
#include <array>

#include "engine/routines/costs.hpp"

namespace lockstep::routines {
namespace {

constexpr std::size_t state_words = 624;
using State = std::array<std::uint32_t, state_words>;

/// Zero beyond the end.
std::uint32_t word_at(TextView words, std::size_t index) {
  const auto half = [&](std::size_t at) { return at < words.size() ? words[at] & 0xFFFFU : 0U; };
  return half(2 * index) << 16U | half(2 * index + 1);
}

State state_of(const RoutineCall& call) {
  charge_characters(call, 2 * state_words);
  State state;
  for (std::size_t at = 0; at < state_words; ++at) state[at] = word_at(call.text(0), at);
  return state;
}

OwnedText text_of(const State& state) {
  OwnedText words;
  for (const std::uint32_t word : state) {
    words.append(word >> 16U);
    words.append(word & 0xFFFFU);
  }
  return words;
}

std::uint32_t spread(std::uint32_t word) { return word ^ (word >> 30U); }

}  // namespace

RoutineResult twister_seeded(const RoutineCall& call) {
  const TextView key = call.text(0);
  const std::size_t key_words = std::max<std::size_t>(key.size() / 2, 1);
  const std::size_t key_rounds = std::max(key_words, state_words);
  charge_characters(call, key_rounds + 2 * state_words);
  State state{19650218};
  for (std::uint32_t at = 1; at < state_words; ++at) state[at] = spread(state[at - 1]) * 1812433253U + at;
  std::uint32_t word = state[0];
  for (std::size_t round = 0; round < key_rounds + state_words - 1; ++round) {
    const auto at = static_cast<std::uint32_t>(1 + round % (state_words - 1));
    const auto place = static_cast<std::uint32_t>(round % key_words);
    word = round < key_rounds ? (state[at] ^ (spread(word) * 1664525U)) + word_at(key, place) + place
                              : (state[at] ^ (spread(word) * 1566083941U)) - at;
    state[at] = word;
  }
  state[0] = 0x80000000U;
  return text_of(state);
}

RoutineResult twister_twisted(const RoutineCall& call) {
  constexpr std::size_t offset = 397;
  State state = state_of(call);
  for (std::size_t at = 0; at < state_words; ++at) {
    const std::uint32_t joined = (state[at] & 0x80000000U) | (state[(at + 1) % state_words] & 0x7FFFFFFFU);
    state[at] = state[(at + offset) % state_words] ^ (joined >> 1U) ^ ((joined & 1U) * 0x9908B0DFU);
  }
  return text_of(state);
}

RoutineResult twister_outputs(const RoutineCall& call) {
  std::vector<std::int64_t> outputs;
  outputs.reserve(state_words);
  for (std::uint32_t word : state_of(call)) {
    word ^= word >> 11U;
    word ^= (word << 7U) & 0x9D2C5680U;
    word ^= (word << 15U) & 0xEFC60000U;
    outputs.push_back(word ^ (word >> 18U));
  }
  return outputs;
}

}  // namespace lockstep::routines
