#pragma once

#include <exception>
#include <string_view>

#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep {

/// Runs the host's callback of that name, and turns whatever it throws into a Failure.
template <typename Work>
auto guard_host(std::string_view name, const Work& work) {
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

}  // namespace lockstep
