// The routines that reach the host.
#include "engine/routines/routines.hpp"
#include "engine/traps.hpp"
#include "support/failure.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace lockstep {

RoutineResult Routines::write_text(const RoutineCall& call) {
  constexpr char32_t first_surrogate = 0xD800;
  constexpr char32_t surrogates = 0x800;
  constexpr std::size_t longest_part = std::size_t{1} << 18;  // So that a deadline is noticed between them.
  const TextView text = call.text(1);
  meter_.charge(1 + text.size() / bytes_per_unit);
  for (std::size_t at = 0; text.is_wide() && at < text.size(); meter_.check_at(at++)) {
    if (text[at] - first_surrogate < surrogates) return false;
  }
  const Stream stream = call.integer(0) == static_cast<std::int64_t>(Stream::Errors) ? Stream::Errors : Stream::Output;
  std::size_t done = 0;
  do write(stream, text.part(done, std::min(text.size() - done, longest_part)).utf8());
  while ((done += longest_part) < text.size());
  return true;
}

void Routines::write(Stream stream, std::string_view text) {
  meter_.count_output(text.size());
  if (environment_.on_write) {
    environment_.on_write(stream, text);
  } else if (stream == Stream::Output && environment_.on_print) {
    for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos; text.remove_prefix(end + 1)) {
      unfinished_line_ += text.substr(0, end);
      print_unfinished_line();
      meter_.check_interrupt();
    }
    if (unfinished_line_.size() + text.size() > environment_.limits.max_heap)
      trap::heap_full(environment_.limits.max_heap);
    unfinished_line_ += text;
  }
  meter_.check_interrupt();
}

void Routines::print_unfinished_line() { environment_.print(std::exchange(unfinished_line_, "")); }

RoutineResult Routines::read_line(const RoutineCall& /*call*/) {
  const std::string line = environment_.read_line();
  meter_.check_interrupt();
  meter_.charge(1 + line.size() / bytes_per_unit);
  if (!is_utf8(line)) fail(ErrorKind::Input, "the input is not UTF-8; save it as UTF-8");
  return OwnedText::from_utf8(line);
}

RoutineResult Routines::program_argument(const RoutineCall& call) {
  const auto index = static_cast<std::uint64_t>(call.integer(0));
  if (index >= environment_.words.size()) return {};
  return OwnedText::from_utf8(environment_.words[static_cast<std::size_t>(index)]);
}

RoutineResult Routines::exit_program(const RoutineCall& call) {
  finish();
  throw ExitRequest{call.integer(0)};
}

RoutineResult Routines::suggest_name(const RoutineCall& call) {
  constexpr std::size_t longest_name = 100;
  meter_.charge(call.text(1).size());
  if (call.text(0).size() > longest_name) return OwnedText();
  const std::string all = call.text(1).utf8();
  std::vector<std::string_view> candidates;
  for (std::string_view rest = all; !rest.empty();) {
    candidates.push_back(rest.substr(0, rest.find(' ')));
    rest.remove_prefix(std::min(rest.size(), candidates.back().size() + 1));
  }
  return OwnedText::from_utf8(did_you_mean(call.text(0).utf8(), candidates));
}

}  // namespace lockstep
