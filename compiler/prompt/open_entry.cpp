#include "prompt/open_entry.hpp"

namespace lockstep {

bool OpenEntry::add_line(std::string_view line) {
  constexpr std::size_t short_entry = 512;
  using State = LineScanner::State;
  text_ += line;
  const State state = scanner_->scan(line);
  if (state == State::Whole) return false;
  // The reader still looks each time that the size doubles, in case of an error that no more text could mend.
  if (state == State::Open ||
      (state == State::SeemsOpen && text_.size() > short_entry && text_.size() < 2 * size_when_read_))
    return text_.size() <= max_source_bytes;
  size_when_read_ = text_.size();
  return is_unfinished();
}

bool OpenEntry::is_unfinished() const {
  SyntaxStore store;
  try {
    language_.read_entry(Cursor(text_), store);
  } catch (const UnfinishedText&) {
    return true;
  } catch (const Failure&) {  // Compiling it will say what is wrong.
    return false;
  }
  return false;
}

}  // namespace lockstep
