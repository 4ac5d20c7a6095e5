// What someone's compiler writes.
#pragma once

#include <cstdint>
#include <string_view>

namespace lockstep::course {

enum class Target : std::uint8_t {
  X86,
  // Our bytecode.
  Text,
  Binary,
};

/// Judged by what most of it looks like, as it may have mistakes.
Target target_of(std::string_view output, Target in_doubt);

std::string_view extension_for(Target target);

}  // namespace lockstep::course
