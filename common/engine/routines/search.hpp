// Finding one text in another. Each search pays for the characters that it reads.
#pragma once

#include <cstddef>
#include <optional>

#include "engine/meter.hpp"
#include "engine/unicode_text.hpp"

namespace lockstep {

/// Where `wanted` first starts. An empty text is found at 0.
std::optional<std::size_t> find_text(TextView text, TextView wanted, Meter& meter);

/// Where `wanted` last starts. An empty text is found at the end.
std::optional<std::size_t> find_last_text(TextView text, TextView wanted, Meter& meter);

/// Visits where each match starts, up to a limit. An empty text matches before each character, and at the end.
void for_each_match(TextView text, TextView wanted, std::int64_t limit, Meter& meter, const auto& visit) {
  if (wanted.size() == 1 && limit < 0) {  // Such matches may be too close together for a search to be worth starting.
    meter.charge_bytes(text.size());
    for (std::size_t at = 0; at < text.size(); ++at) {
      meter.check_at(at);
      if (text[at] == wanted[0]) visit(at);
    }
    return;
  }
  std::size_t start = 0;
  for (std::int64_t count = 0; count != limit && start <= text.size(); ++count) {
    const auto found = find_text(text.part(start, text.size() - start), wanted, meter);
    if (!found) return;
    meter.charge();
    visit(start + *found);
    start += *found + (wanted.empty() ? 1 : wanted.size());
  }
}

}  // namespace lockstep
