// Compresses words that repeat, or that lie near recent ones, as headers and references do.
#pragma once

#include <cstdint>
#include <span>

#include "heap/word.hpp"

namespace lockstep::vm {

constexpr std::size_t most_bytes_for_words(std::size_t count) { return 11 * count; }

/// Gives the end of what it wrote.
std::uint8_t* pack_words(std::span<const Word> words, std::uint8_t* out);
/// The bytes must be what `pack_words` made of as many words.
void unpack_words(const std::uint8_t* bytes, std::span<Word> words);

}  // namespace lockstep::vm
