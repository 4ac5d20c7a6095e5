#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string_view>

#include "lockstep/host.hpp"

namespace lockstep::x86 {

class Frames;
class Heap;
class State;

struct Settings {
  bool is_lenient = false;                 ///< Only the checks that a processor would make.
  bool stresses_collector = false;         ///< The heap always looks full, so the program collects at every chance.
  std::uint64_t fuel = Limits::unlimited;  ///< Instructions, and the runtime's bulk work.
  std::uint64_t most_instructions = Limits::unlimited;  ///< The same without the runtime, to tell an endless loop.
  std::uint64_t max_heap = std::uint64_t{256} << 20;
  /// The bits of `main`'s result that count as the answer. An exit code shows only these.
  std::uint64_t answer_bits = 0xFF;

  ReadHandler on_read = {};
  std::function<void(std::string_view text)> on_output = {};
  std::function<void(std::string_view line)> on_trace = {};
  /// Called before each instruction, which is `state.current`.
  std::function<void(const State& state, const Frames& frames, const Heap& heap)> on_step = {};
  const std::atomic<bool>* interrupt = nullptr;
};

}  // namespace lockstep::x86
