#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lockstep::repl {

class LineReader {
 public:
  LineReader() = default;
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  virtual ~LineReader() = default;

  /// A line with its newline, or nothing at the end. Ctrl-C fails with `interrupted`.
  virtual std::optional<std::string> read_line(const std::string& prompt) = 0;
  /// The same for a running program, which has itself written `shown` on the line.
  virtual std::optional<std::string> read_input(const std::string& /*shown*/) { return read_line(""); }
  virtual void remember(const std::string& /*entry*/) {}

  /// The names that Tab may complete the line with.
  std::function<std::vector<std::string>(std::string_view typed)> names;
};

/// Reads standard input as it comes. It shows prompts only to a terminal.
std::unique_ptr<LineReader> make_plain_reader();

/// With editing, and history kept in ~/.lockstep_history. In a build without libedit, the plain reader.
std::unique_ptr<LineReader> make_editing_reader();

}  // namespace lockstep::repl
