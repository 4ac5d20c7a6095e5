#include "repl/transcript.hpp"

#include "support/text.hpp"

namespace lockstep::repl {

std::uint32_t Transcript::add(std::string entry) {
  const auto first_line = static_cast<std::uint32_t>(lines_.size() + 1);
  origins_[first_line] = origin_;
  for (const std::string_view line : split_lines(entries_.emplace_back(std::move(entry)))) lines_.push_back(line);
  return first_line;
}

Quotation Transcript::relocate(Error& error) const {
  if (error.position.line == 0) return {};
  const auto origin_of = [&](Position& position) {
    const auto& [first_line, origin] = *std::prev(origins_.upper_bound(position.line));
    position.line += origin.line - first_line;
    return origin.file;
  };
  const std::string_view quoted = error.position.line <= lines_.size() ? lines_[error.position.line - 1] : "";
  error.file = origin_of(error.position);
  for (StackFrame& frame : error.stack) {
    if (frame.called_at.line == 0) continue;
    // A frame has no file of its own, so one from elsewhere carries its place in its name.
    if (const std::string file = origin_of(frame.called_at); file != error.file) {
      frame.function += concat(", called at ", file, ':', frame.called_at.line, ':', frame.called_at.column);
      frame.called_at = {};
    }
  }
  return {concat(quoted, '\n'), error.position.line};
}

}  // namespace lockstep::repl
