// Modules to and from the bytes of a `.bc` file, as docs/bytecode.md specifies them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "bytecode/module.hpp"

namespace lockstep::bc {

constexpr std::string_view magic = "\x89LBC";
constexpr std::size_t checksum_offset = 6;
constexpr std::size_t header_size = 10;
constexpr std::size_t max_file_size = std::size_t{64} << 20;

constexpr std::uint8_t function_has_rest = 1;
constexpr std::uint8_t function_exported = 2;
constexpr std::uint8_t function_is_library = 4;
constexpr std::uint8_t function_has_signature = 8;
constexpr std::uint8_t function_has_types = 16;

/// Fails with `too-large` rather than give bytes that `decode` would refuse.
std::string encode(const Module& module);

/// Checks the framing only, and fails with `bytecode`. The verifier checks what the contents mean.
Module decode(std::string_view bytes);

/// Writes into the header the checksum of all that follows it.
void seal(std::string& bytes);

std::uint32_t checksum(std::string_view body);

}  // namespace lockstep::bc
