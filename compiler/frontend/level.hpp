#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace lockstep {

/// The chapters of *Essentials of Compilation*, each a superset of the one before. The exception is `Dyn`,
/// which has no types, nor the forms that need them.
enum class Level : std::uint8_t { Int, Var, If, While, Tup, Array, Fun, Lambda, Any, Dyn, Everything };

constexpr std::array<std::string_view, 10> level_names{"lint",   "lvar", "lif",     "lwhile", "ltup",
                                                       "larray", "lfun", "llambda", "lany",   "ldyn"};

constexpr std::string_view to_string(Level level) { return level_names.at(static_cast<std::size_t>(level)); }

}  // namespace lockstep
