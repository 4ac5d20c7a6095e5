// The routines that find, count and replace one text in another.
#include <algorithm>

#include "engine/routines/costs.hpp"
#include "engine/routines/search.hpp"

namespace lockstep::routines {
namespace {

/// The part of the text from the call's start to its stop. Nothing if the wanted text could not fit there.
std::optional<TextPiece> window_of(const RoutineCall& call) {
  const auto size = static_cast<std::int64_t>(call.text(0).size());
  const auto place = [&](std::int64_t index) { return index < 0 ? std::max<std::int64_t>(index + size, 0) : index; };
  const std::int64_t start = place(call.integer(2));
  const std::int64_t stop = std::min(place(call.integer(3)), size);
  if (stop - start < static_cast<std::int64_t>(call.text(1).size())) return std::nullopt;
  return TextPiece{static_cast<std::size_t>(start), static_cast<std::size_t>(stop - start)};
}

std::int64_t place_found(const RoutineCall& call, decltype(find_text) find) {
  const auto window = window_of(call);
  if (!window) return -1;
  const auto found = find(call.text(0).part(window->start, window->size), call.text(1), call.meter);
  return found ? static_cast<std::int64_t>(window->start + *found) : -1;
}

bool has_at_an_end(const RoutineCall& call, bool is_at_start) {
  const auto window = window_of(call);
  if (!window) return false;
  const std::size_t size = call.text(1).size();
  call.meter.charge_bytes(size);
  return call.text(0).part(window->start + (is_at_start ? 0 : window->size - size), size) == call.text(1);
}

}  // namespace

RoutineResult text_find(const RoutineCall& call) { return place_found(call, find_text); }
RoutineResult text_find_last(const RoutineCall& call) { return place_found(call, find_last_text); }
RoutineResult text_starts(const RoutineCall& call) { return has_at_an_end(call, true); }
RoutineResult text_ends(const RoutineCall& call) { return has_at_an_end(call, false); }

RoutineResult text_count(const RoutineCall& call) {
  std::int64_t count = 0;
  if (const auto window = window_of(call)) {
    const TextView text = call.text(0).part(window->start, window->size);
    for_each_match(text, call.text(1), -1, call.meter, [&](std::size_t /*at*/) { ++count; });
  }
  return count;
}

RoutineResult text_replace(const RoutineCall& call) {
  const TextView text = call.text(0);
  OwnedText out;
  out.reserve(text.size());
  const auto append = [&](TextView part) {
    call.meter.charge_bytes(part.size());
    out.append(part);
    check_room(call, out);
  };
  std::size_t done = 0;
  for_each_match(text, call.text(1), call.integer(3), call.meter, [&](std::size_t at) {
    append(text.part(done, at - done));
    append(call.text(2));
    done = at + call.text(1).size();
  });
  append(text.part(done, text.size() - done));
  return out;
}

}  // namespace lockstep::routines
