#include <unistd.h>

#include "reader/limits.hpp"
#include "repl/line_reader.hpp"
#include "support/encoding.hpp"
#include "system/files.hpp"

namespace lockstep::repl {
namespace {

class PlainReader final : public LineReader {
 public:
  std::optional<std::string> read_line(const std::string& prompt) override {
    if (is_terminal_) write_all(STDOUT_FILENO, "standard output", prompt);
    std::size_t end = buffer_.find('\n', at_);
    while (end == std::string::npos && !has_ended_) {
      buffer_.erase(0, std::exchange(at_, 0));
      if (buffer_.size() > max_source_bytes) fail(ErrorKind::Io, "a line of input is too long");
      const std::size_t searched = buffer_.size();
      fetch();
      end = buffer_.find('\n', searched);
    }
    if (at_ >= buffer_.size()) return std::nullopt;
    end = std::min(end, buffer_.size());
    const std::size_t start = std::exchange(at_, std::min(end + 1, buffer_.size()));
    std::string line = decode_text(buffer_.substr(start, end - start) + '\n');
    // Lines that end in a bare CR show only now. The rest of them go back to be read again.
    const std::size_t first_end = line.find('\n');
    if (first_end == std::string::npos) return line + '\n';
    if (first_end + 1 < line.size()) buffer_.replace(0, std::exchange(at_, 0), line, first_end + 1);
    line.resize(first_end + 1);
    return line;
  }

 private:
  void fetch() {
    has_ended_ = !read_some(STDIN_FILENO, "standard input", buffer_);
    // UTF-16 cannot be split into lines until it is decoded. It comes from a file, so it can be read to its end.
    if (std::exchange(has_started_, true) || (!buffer_.starts_with("\xFF\xFE") && !buffer_.starts_with("\xFE\xFF")))
      return;
    has_ended_ = true;
    const std::string bytes = std::exchange(buffer_, "") + read_all(STDIN_FILENO, "standard input");
    buffer_ = decode_text(bytes);
  }

  std::string buffer_;
  std::size_t at_ = 0;
  bool has_started_ = false;
  bool has_ended_ = false;
  bool is_terminal_ = isatty(STDIN_FILENO) != 0;
};

}  // namespace

std::unique_ptr<LineReader> make_plain_reader() { return std::make_unique<PlainReader>(); }

#ifndef LOCKSTEP_LINE_EDITING
std::unique_ptr<LineReader> make_editing_reader() { return make_plain_reader(); }
#endif

}  // namespace lockstep::repl
