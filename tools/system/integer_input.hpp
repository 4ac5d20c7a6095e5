#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "engine/environment.hpp"

namespace lockstep {

/// The whitespace-separated integers that `(read)` takes, or the lines of a program that deals in text. Text is
/// fetched only as it is needed, so a program can prompt for it.
class IntegerInput {
 public:
  /// `fetch` appends more bytes, or gives false at the end.
  explicit IntegerInput(std::function<bool(std::string&)> fetch) : fetch_(std::move(fetch)) {}
  explicit IntegerInput(std::string text) : buffer_(std::move(text)) {}

  Result<std::int64_t> next();
  /// As C would read it, beyond the fixnums.
  Result<std::int64_t> next_of_64_bits();
  /// With its newline, if it has one. Empty at the end.
  Result<std::string> next_line();

  bool was_asked() const { return has_started_; }

  /// A handler that starts again from the first integer, so that several runs get the same input.
  ReadHandler replay();
  /// The same, but its input ends with what has been replayed so far, so it never waits.
  ReadHandler replay_only() const;
  // The same two for lines.
  LineHandler replay_lines();
  LineHandler replay_only_lines() const;

 private:
  bool has(std::size_t bytes);
  void decode_start();
  std::string next_word();

  std::function<bool(std::string&)> fetch_;
  std::string buffer_;
  std::size_t at_ = 0;
  bool has_started_ = false;
  std::vector<Result<std::int64_t>> history_;
  std::vector<Result<std::string>> line_history_;
};

}  // namespace lockstep
