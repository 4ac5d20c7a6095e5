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
  virtual void remember(const std::string& /*entry*/) {}

  /// The names that Tab may complete.
  std::function<std::vector<std::string_view>()> names;
};

/// Reads standard input as it comes. It shows prompts only to a terminal.
std::unique_ptr<LineReader> make_plain_reader();

/// With editing, and history kept in ~/.lockstep_history. In a build without libedit, the plain reader.
std::unique_ptr<LineReader> make_editing_reader();

}  // namespace lockstep::repl
