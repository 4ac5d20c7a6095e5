#include "link/call_resolver.hpp"

#include <utility>

namespace lockstep::vm {

bool CallResolver::is_direct_call(std::size_t at) const {
  return program_.sites[at].op == Op::Call || program_.sites[at].op == Op::TailCall;
}

void CallResolver::point(std::uint32_t at, std::uint32_t callee) {
  const LinkedFunction& function = program_.functions[callee];
  Instruction& call = program_.code[at];
  call.c = call.b + function.frame_size;
  call.k = reinterpret_cast<Word>(function.entry);
  if (program_.site(function.entry).event == Site::Event::FirstCall) early_calls_[callee].push_back(at);
}

/// If the code has moved to make room, so must the addresses in it. It doubles each time, so this is rare.
void CallResolver::follow_move(std::size_t instructions) {
  const Word old_address = std::exchange(address_, reinterpret_cast<Word>(program_.code.data()));
  if (old_address == address_) return;
  const auto moved = [&](Word address) { return &program_.code[(address - old_address) / sizeof(Instruction)]; };
  for (LinkedFunction& function : program_.functions) {
    if (function.entry != nullptr) function.entry = moved(reinterpret_cast<Word>(function.entry));
  }
  for (std::size_t at = 0; at < instructions; ++at) {
    if (is_direct_call(at)) program_.code[at].k = reinterpret_cast<Word>(moved(program_.code[at].k));
  }
}

void CallResolver::resolve(std::uint32_t first, std::span<const Entry> entries) {
  follow_move(first);
  for (const auto [function, index] : entries) {
    program_.functions[function].entry = &program_.code[index];
    if (const auto early = early_calls_.extract(function)) {
      for (const std::uint32_t at : early.mapped()) point(at, function);
    }
  }
  for (std::uint32_t at = first; at < program_.code.size(); ++at) {
    if (is_direct_call(at)) point(at, static_cast<std::uint32_t>(program_.code[at].k));
  }
}

}  // namespace lockstep::vm
