#include "engine/call_chain.hpp"

#include "engine/traps.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep {

void CallChain::add(std::string_view function, Position position) {
  if (error_.position.line == 0) error_.position = position;  // The innermost place that is known.
  if (std::exchange(has_callee_, true)) add_call(error_, callee_, position);
  callee_ = function;
}

void CallChain::add_host() {
  if (has_callee_) add_call(error_, callee_, {});
}

void name_files(Error& error, std::string_view own_file, std::span<const bc::SourceFile> other_files) {
  const auto find_file = [&](Position& position) -> std::string_view {
    const bc::SourceFile* file = file_of_line(other_files, position.line);
    if (file == nullptr) return own_file;
    position.line -= file->first_line - 1;
    return file->name;
  };
  error.file = find_file(error.position);
  for (StackFrame& frame : error.stack) {
    if (const std::string_view file = find_file(frame.called_at); file != error.file) frame.file = file;
  }
}

Error aborted(std::string_view kind, std::string message) {
  using enum ErrorKind;
  for (const ErrorKind each : {Exception, Unsupported, Overflow, Depth, Memory}) {
    if (kind == to_string(each)) return {each, std::move(message)};
  }
  return trap::expected("a kind of error", quote(kind));
}

}  // namespace lockstep
