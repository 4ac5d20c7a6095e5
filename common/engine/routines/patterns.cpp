// Matching a regular expression that the library has compiled.
#include <algorithm>

#include "engine/routines/costs.hpp"
#include "engine/routines/pattern_matcher.hpp"

namespace lockstep::routines {
namespace {

using patterns::Matcher;
using patterns::Number;

/// A negative mode asks for up to that many matches, one after another.
enum class Mode : std::uint8_t { AtStart, Whole, Search, SearchAfterEmptyMatch };

bool find_one(Matcher& matcher, Mode mode, Number start, Number stop) {
  switch (mode) {
    case Mode::AtStart: return matcher.match(start, start);
    case Mode::Whole: return matcher.match(start, stop);
    case Mode::Search: return matcher.search(start, start);
    case Mode::SearchAfterEmptyMatch: return matcher.search(start, start + 1);
  }
  return false;
}

}  // namespace

RoutineResult match_pattern(const RoutineCall& call) {
  const auto within_text = [&](std::int64_t index) {
    return static_cast<Number>(std::clamp<std::int64_t>(index, 0, static_cast<std::int64_t>(call.text(1).size())));
  };
  Number start = within_text(call.integer(2));
  const Number stop = within_text(call.integer(3));
  if (start > stop) return {};

  const patterns::Program program(call.text(0));
  Matcher matcher(program, call.text(1).part(0, stop), call);
  const std::int64_t request = call.integer(4);
  Mode mode = request < 0 ? Mode::Search : static_cast<Mode>(static_cast<std::uint8_t>(request));
  std::vector<std::int64_t> marks;
  for (std::int64_t left = request < 0 ? -request : 1; left > 0 && find_one(matcher, mode, start, stop); --left) {
    start = matcher.match_end();
    mode = matcher.match_start() == start ? Mode::SearchAfterEmptyMatch : Mode::Search;
    const std::size_t marks_per_match = 2 * program[patterns::Header::group_count] + 3;
    check_room(call, marks.size() + marks_per_match, sizeof(std::int64_t));
    if (marks.empty()) marks.reserve(marks_per_match);
    matcher.take_marks(marks);
  }
  matcher.settle();
  if (marks.empty()) return {};
  return marks;
}

}  // namespace lockstep::routines
