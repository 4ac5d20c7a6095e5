#include <algorithm>

#include "lockstep/native.hpp"
#include "wrappers.hpp"

using namespace lockstep;
using namespace lockstep::c;

namespace {

template <typename Change>
bool setting(lockstep_vm* vm, const Change& change) noexcept {
  return guarded(nullptr, [&] { return change(required(vm, "the VM").vm), true; });
}

/// The adapter, or else an empty function.
template <typename Handler, typename Adapter>
auto unless_null(Handler* handler, const Adapter& adapter) {
  using Function = decltype(std::function(adapter));
  return handler != nullptr ? Function(adapter) : Function();
}

}  // namespace

bool lockstep_vm_set_limit(lockstep_vm* vm, lockstep_limit limit, uint64_t amount) {
  return setting(vm, [&](Vm& target) {
    Limits limits = vm->limits;
    switch (limit) {
      case LOCKSTEP_FUEL: limits.fuel = amount; break;
      case LOCKSTEP_MAX_HEAP: limits.max_heap = amount; break;
      case LOCKSTEP_MAX_DEPTH: limits.max_depth = amount; break;
      case LOCKSTEP_DEADLINE_NANOSECONDS:
        limits.deadline = std::chrono::nanoseconds(std::min<uint64_t>(amount, INT64_MAX));
        break;
      case LOCKSTEP_MAX_OUTPUT: limits.max_output = amount; break;
      case LOCKSTEP_PAUSE_AFTER: limits.pause_after = amount; break;
      case LOCKSTEP_MAX_VALUE_SIZE: limits.max_value_size = amount; break;
      case LOCKSTEP_MAX_CALL_BACKS: limits.max_call_backs = amount; break;
      default: fail(ErrorKind::Usage, "there is no such limit");
    }
    target.set_limits(limits);
    vm->limits = limits;
  });
}

bool lockstep_vm_on_write(lockstep_vm* vm, bool (*handler)(void* context, int stream, const char* text, size_t size),
                          void* context) {
  const auto write = [=](OutputStream stream, std::string_view text) {
    if (!handler(context, static_cast<int>(stream), text.data(), text.size()))
      fail(ErrorKind::Io, "the host refused the output");
  };
  return setting(vm, [&](Vm& target) { target.on_write(unless_null(handler, write)); });
}

bool lockstep_vm_set_input(lockstep_vm* vm, const char* text, size_t size) {
  return setting(vm, [&](Vm& target) { target.set_input(std::string(text_of(text, size, "the input"))); });
}

bool lockstep_vm_on_read_line(lockstep_vm* vm, lockstep_value* (*handler)(void* context), void* context) {
  const auto read = [=]() -> Result<std::string> {
    const OwnedValue line = take(handler(context));
    if (!line) return Error(ErrorKind::Io, "the host could not read the input");
    return object_of(line.get())->as<std::string>();
  };
  return setting(vm, [&](Vm& target) { target.on_read_line(unless_null(handler, read)); });
}

bool lockstep_vm_on_clock(lockstep_vm* vm, int64_t (*handler)(void* context, int clock), void* context) {
  const auto tell = [=](HostClock clock) {
    return std::chrono::nanoseconds(handler(context, static_cast<int>(clock)));
  };
  return setting(vm, [&](Vm& target) { target.on_clock(unless_null(handler, tell)); });
}

bool lockstep_vm_on_safepoint(lockstep_vm* vm, void (*handler)(void* context), void* context) {
  return setting(vm, [&](Vm& target) { target.on_safepoint(unless_null(handler, [=] { handler(context); })); });
}

bool lockstep_vm_set_seed(lockstep_vm* vm, uint64_t seed) {
  return setting(vm, [&](Vm& target) { target.set_seed(seed); });
}

bool lockstep_vm_allow_sleep(lockstep_vm* vm, bool is_allowed) {
  return setting(vm, [&](Vm& target) { target.allow_sleep(is_allowed); });
}

bool lockstep_vm_use_native(lockstep_vm* vm) {
  return guarded(nullptr, [&] { return use_native(required(vm, "the VM").vm); });
}
