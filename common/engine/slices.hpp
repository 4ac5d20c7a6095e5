#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

namespace lockstep {

/// The items that `sequence[start:stop:step]` picks. The bounds are fixnums, and the step is not 0.
struct SliceRange {
  SliceRange(std::optional<std::int64_t> start, std::optional<std::int64_t> stop, std::int64_t by, std::size_t size)
      : step(by) {
    const auto length = static_cast<std::int64_t>(size);
    const std::int64_t lowest = step < 0 ? -1 : 0;
    const std::int64_t highest = length + lowest;
    const auto place = [&](std::int64_t index) {
      return std::clamp(index < 0 ? index + length : index, lowest, highest);
    };
    first = start ? place(*start) : step < 0 ? highest : lowest;
    const std::int64_t end = stop ? place(*stop) : step < 0 ? lowest : highest;
    const std::int64_t distance = step < 0 ? first - end : end - first;
    count = distance > 0 ? static_cast<std::size_t>((distance - 1) / (step < 0 ? -step : step) + 1) : 0;
  }

  std::size_t operator[](std::size_t index) const {
    return static_cast<std::size_t>(first + static_cast<std::int64_t>(index) * step);
  }

  std::int64_t first = 0;
  std::int64_t step;
  std::size_t count = 0;
};

}  // namespace lockstep
