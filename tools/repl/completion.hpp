// What Tab does at the prompt.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lockstep::repl {

struct Completion {
  std::string addition;              ///< What all the choices have in common, beyond what was typed.
  std::vector<std::string> choices;  ///< In order.
};

/// Completes the name at the end of `typed`.
Completion complete(std::string_view typed, std::span<const std::string_view> names);

}  // namespace lockstep::repl
