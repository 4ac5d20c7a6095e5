#include "wrappers.hpp"

using namespace lockstep;
using namespace lockstep::c;

namespace {

Vm& vm_of(lockstep_vm* vm) { return required(vm, "the VM").vm; }

std::span<const Object> positional(const lockstep_value* arguments) {
  if (arguments == nullptr) return {};
  const lockstep_kind kind = lockstep_value_kind(arguments);
  if (kind != LOCKSTEP_LIST && kind != LOCKSTEP_TUPLE)
    fail(ErrorKind::Usage, "the arguments must be a list or a tuple");
  return object_of(arguments)->items();
}

std::vector<KeywordArgument> named(const lockstep_value* keywords) {
  if (keywords == nullptr) return {};
  if (lockstep_value_kind(keywords) != LOCKSTEP_DICTIONARY) fail(ErrorKind::Usage, "the keywords must be a dictionary");
  std::vector<KeywordArgument> all;
  for (std::span<const Object> rest = object_of(keywords)->items(); !rest.empty(); rest = rest.subspan(2))
    all.push_back({rest[0].text(), rest[1]});
  return all;
}

}  // namespace

lockstep_vm* lockstep_vm_new(const lockstep_program* program) {
  return guarded(nullptr, [&] { return new lockstep_vm{Vm(required(program, "the program").program)}; });
}

void lockstep_vm_free(lockstep_vm* vm) { delete vm; }

lockstep_value* lockstep_vm_run(lockstep_vm* vm, const lockstep_value* arguments, lockstep_error** error) {
  return guarded(error, [&] {
    std::vector<std::int64_t> integers;
    for (const Object& each : positional(arguments)) integers.push_back(each.integer());
    return outcome(vm_of(vm).evaluate(integers), error);
  });
}

lockstep_value* lockstep_vm_call(lockstep_vm* vm, const char* function, const lockstep_value* arguments,
                                 const lockstep_value* keywords, lockstep_error** error) {
  return guarded(error, [&] {
    return outcome(vm_of(vm).invoke(text_of(function, "the function"), positional(arguments), named(keywords)), error);
  });
}

lockstep_value* lockstep_vm_call_handle(lockstep_vm* vm, const lockstep_value* function,
                                        const lockstep_value* arguments, const lockstep_value* keywords,
                                        lockstep_error** error) {
  return guarded(error, [&] {
    return outcome(
        vm_of(vm).invoke(*object_of(&required(function, "the function")), positional(arguments), named(keywords)),
        error);
  });
}

lockstep_value* lockstep_vm_resume(lockstep_vm* vm, lockstep_value* result, lockstep_error* failure,
                                   lockstep_error** error) {
  const OwnedValue value = take(result);
  const OwnedError why_not = take(failure);
  return guarded(error, [&] {
    if (why_not && !value) return outcome(vm_of(vm).resume(why_not->error), error);
    return outcome(vm_of(vm).resume(value ? *object_of(value.get()) : Object()), error);
  });
}

void lockstep_vm_cancel(lockstep_vm* vm) {
  guarded(nullptr, [&] { return vm_of(vm).cancel(), true; });
}

bool lockstep_vm_is_paused(const lockstep_vm* vm) { return vm != nullptr && vm->vm.is_paused(); }

bool lockstep_vm_define(lockstep_vm* vm, const char* name, lockstep_value* value, lockstep_error** error) {
  const OwnedValue taken = take(value);
  return guarded(error, [&] {
    return vm_of(vm).define(text_of(name, "the name"), *object_of(&required(value, "the value"))), true;
  });
}

lockstep_value* lockstep_vm_get(lockstep_vm* vm, const char* variable, lockstep_error** error) {
  return guarded(error, [&] { return outcome(vm_of(vm).get(text_of(variable, "the variable")), error); });
}

bool lockstep_vm_set(lockstep_vm* vm, const char* variable, lockstep_value* value, lockstep_error** error) {
  const OwnedValue taken = take(value);
  return guarded(error, [&] {
    value_or_throw(vm_of(vm).set(text_of(variable, "the variable"), *object_of(&required(value, "the value"))));
    return true;
  });
}

void lockstep_vm_interrupt(lockstep_vm* vm) {
  if (vm != nullptr) vm->vm.interrupt();
}

void lockstep_vm_clear_interrupt(lockstep_vm* vm) {
  if (vm != nullptr) vm->vm.clear_interrupt();
}

void lockstep_vm_trim(lockstep_vm* vm) {
  guarded(nullptr, [&] { return vm_of(vm).trim(), true; });
}

uint64_t lockstep_vm_usage(const lockstep_vm* vm, lockstep_measure measure) {
  const Vm::Usage usage = vm != nullptr ? vm->vm.usage() : Vm::Usage();
  switch (measure) {
    case LOCKSTEP_FUEL_USED: return usage.fuel;
    case LOCKSTEP_PEAK_HEAP: return usage.peak_heap;
    case LOCKSTEP_OUTPUT_WRITTEN: return usage.output;
    case LOCKSTEP_MEMORY_HELD: return usage.held;
  }
  return 0;
}
