#include "support/failure.hpp"

namespace lockstep {

void fail(ErrorKind kind, std::string message, Position position) {
  throw Failure(Error(kind, std::move(message), position));
}

void fail(Error error) { throw Failure(std::move(error)); }

Error Error::raise(std::string class_name, std::string message, std::vector<std::string> bases) {
  Error error(ErrorKind::Exception, message.empty() ? class_name : class_name + ": " + message);
  error.exception = {std::move(class_name), std::move(message), std::move(bases)};
  return error;
}

Error Error::pause() { return {ErrorKind::Paused, "the run is waiting for a host function's result"}; }

Error out_of_memory() {
  // Short enough for the small-string buffer, as nothing more can be allocated.
  return {ErrorKind::Memory, "out of memory"};
}

void add_call(Error& error, std::string_view function, Position called_at) {
  constexpr std::size_t most_frames = 24;
  if (error.omitted_calls == 0 && !error.stack.empty() && error.stack.back().called_at == called_at &&
      error.stack.back().function == function) {
    ++error.stack.back().count;
  } else if (error.stack.size() < most_frames) {
    error.stack.push_back({std::string(function), called_at});
  } else {
    ++error.omitted_calls;
  }
}

}  // namespace lockstep
