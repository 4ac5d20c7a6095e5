// Starting and ending a run.
#include "runtime/machine.hpp"

#include "support/failure.hpp"

namespace lockstep::vm {

Machine::Machine(std::shared_ptr<const LinkedProgram> program) : program_(std::move(program)) {}

template <typename Start>
Result<Value> Machine::guarded(const Start& start) {
  core_.pc = nullptr;
  start_meter();
  try {
    start();
    return execute();
  } catch (Failure& failure) {
    return abandon_run(std::move(failure.error));
  } catch (const ExitRequest& request) {
    release_roots();
    return Value{Value::Kind::Exit, request.status, 0, {}};
  } catch (const std::bad_alloc&) {
    return abandon_run(out_of_memory());
  }
}

Result<Value> Machine::run(std::span<const std::int64_t> arguments) {
  return guarded([&] {
    check_arguments(arguments, program_->functions[0].arity);
    reset_globals();
    begin_run();
    start_main(arguments);
  });
}

Result<Value> Machine::run_extension() {
  return guarded([&] {
    begin_run();
    start_main({});
  });
}

void Machine::fill_globals() {
  const std::span<Word> globals = core_.stack.all_globals();
  for (; globals_filled_ < globals.size(); ++globals_filled_) {
    const auto function = program_->module.globals[globals_filled_].function;
    if (function) globals[globals_filled_] = core_.heap.allocate(ObjectKind::Closure, 0, *function);
  }
}

Result<Value> Machine::execute() {
  while (!has_returned()) {
    try {
      for (run_fast_paths(); !has_returned(); run_fast_paths()) step();
    } catch (const Failure& failure) {
      if (!is_catchable(failure.error.kind) || !unwind_to_handler(&failure.error)) throw;
    }
  }
  if (objects_) objects_->finish_output();
  if (program_->module.deals_in_text()) return Value();  // It has printed all that it has to say.
  return inspect_.to_value(core_.stack.slots[0], core_.meter, environment.limits);
}

}  // namespace lockstep::vm
