#pragma once

#include <exception>
#include <string_view>

#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep {

/// Runs the host's callback of that name, and turns whatever it throws into a Failure.
template <typename Work>
[[gnu::always_inline]] inline auto guard_host(std::string_view name, const Work& work) {
  try {
    return work();
  } catch (const Failure&) {
    throw;
  } catch (const std::exception& exception) {
    fail(ErrorKind::Host, concat(quote(name), " failed: ", exception.what()));
  } catch (...) {
    fail(ErrorKind::Host, quote(name) + " failed");
  }
}

/// An error that a callback has returned happens where the program called it, wherever the host came by it.
inline Error without_place(const Error& error) {
  if (error.kind == ErrorKind::Paused) return {ErrorKind::Usage, "only a host function can pause a run"};
  Error plain(error.kind, error.message);
  plain.exception = error.exception;
  return plain;
}

}  // namespace lockstep
