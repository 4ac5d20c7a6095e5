// Compiled in, so that a host needs no xxHash library of its own.
#define XXH_INLINE_ALL
#include <xxhash.h>

#include "bytecode/codec.hpp"

namespace lockstep::bc {

std::uint32_t checksum(std::string_view body) { return XXH32(body.data(), body.size(), 0); }

void seal(std::string& bytes) {
  const std::uint32_t sum = checksum(std::string_view(bytes).substr(header_size));
  for (std::size_t i = 0; i < 4; ++i) bytes[checksum_offset + i] = static_cast<char>(sum >> (8 * i));
}

}  // namespace lockstep::bc
