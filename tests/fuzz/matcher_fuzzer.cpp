// A libFuzzer target for the matcher of regular expressions, with programs that the library would never write.
// An input is a mode, a start, a stop and the text's length, and then the text and the program, a byte to a word.
#include <algorithm>
#include <array>
#include <cstdlib>

#include "engine/routines/routines.hpp"
#include "support/failure.hpp"

namespace {

using namespace lockstep;

/// The highest bytes stand for the large numbers at which a check might be wrong.
OwnedText widened(std::span<const std::uint8_t> bytes) {
  constexpr std::array<char32_t, 6> large{0x100, 0x3A3, 0x7FFF, 0xFFFF, 0x10000, code_point_count - 1};
  constexpr std::size_t first_large = 256 - large.size();
  OwnedText text;
  for (const std::uint8_t byte : bytes) text.append(byte < first_large ? char32_t{byte} : large[byte - first_large]);
  return text;
}

/// With no spare room after it, so that a sanitizer sees a read past the end.
class ExactCopy {
 public:
  explicit ExactCopy(const OwnedText& text)
      : bytes_(text.view().bytes().begin(), text.view().bytes().end()),
        view_(bytes_.data(), text.size(), text.view().is_wide()) {}

  TextView view() const { return view_; }

 private:
  std::vector<char> bytes_;
  TextView view_;
};

/// Each match has two marks for each group, which lie in order within the text or are both -1, and then one number.
bool are_sound(const std::vector<std::int64_t>& marks, std::size_t group_count, std::int64_t size) {
  const std::size_t per_match = 2 * group_count + 3;
  for (std::size_t first = 0; first < marks.size(); first += per_match) {
    if (first + per_match > marks.size()) return false;
    for (std::size_t at = first; at + 1 < first + per_match; at += 2) {
      if (marks[at] < 0 ? marks[at + 1] != -1 : marks[at] > marks[at + 1] || marks[at + 1] > size) return false;
    }
  }
  return true;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::size_t header_size = 4;
  if (size < header_size) return 0;
  const std::span rest(data + header_size, size - header_size);
  const std::size_t text_size = std::min<std::size_t>(data[3] % 32, rest.size());
  const ExactCopy text(widened(rest.first(text_size)));
  const ExactCopy program(widened(rest.subspan(text_size)));
  const auto number = [&](std::size_t at) { return RoutineArgument{.integer = static_cast<std::int8_t>(data[at])}; };
  const std::array arguments{RoutineArgument{.text = program.view()}, RoutineArgument{.text = text.view()}, number(1),
                             number(2), number(0)};
  const Limits limits{.fuel = 500, .max_heap = 1 << 14};
  Meter meter;
  meter.start(limits.fuel, nullptr);
  const Result<RoutineResult> result = attempt([&] { return routines::match_pattern({arguments, meter, limits}); });
  const auto* marks = result ? std::get_if<std::vector<std::int64_t>>(&*result) : nullptr;
  const std::size_t group_count = program.view().empty() ? 0 : program.view()[0];
  if (marks != nullptr && !are_sound(*marks, group_count, static_cast<std::int64_t>(text_size))) std::abort();
  return 0;
}
