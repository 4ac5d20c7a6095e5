// Starting and ending a run.
#include "runtime/machine.hpp"

#include <algorithm>

#include "dispatch/dispatch.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::vm {
namespace {

// For a small formula, starting and ending a run is most of a host's call. That is why the steps of it are
// inlined, and why this builds the usual result in its final place: moving a Value copies its string.
struct IntegerResult {
  std::int64_t integer;

  operator Value() const { return {Value::Kind::Integer, integer, 0, {}}; }
};

/// Whether a parameter of that closure must be a tuple, which a host cannot give.
bool gathers_arguments(const bc::Module& module, Word closure) {
  if (module.version < 3) return false;
  const bc::Signature* signature = module.functions[header_index(header_of(closure))].signature.get();
  return signature != nullptr && (signature->takes_rest || signature->takes_keywords);
}

}  // namespace

Machine::Machine(std::shared_ptr<const LinkedProgram> program) : program_(std::move(program)) {}

template <typename Start>
Result<Value> Machine::guarded(const Start& start) {
  core_.pc = nullptr;
  try {
    start();
    return execute();
  } catch (Failure& failure) {
    return abandon_run(std::move(failure.error));
  } catch (const ExitRequest& request) {
    return Value{Value::Kind::Exit, request.status, 0, {}};
  } catch (const std::bad_alloc&) {
    return abandon_run(out_of_memory());
  }
}

Result<Value> Machine::run(std::span<const std::int64_t> arguments) {
  return guarded([&] {
    check_arguments(arguments, program_->functions[0].arity);
    reset_globals();
    start_main(arguments);
  });
}

Result<Value> Machine::run_extension() {
  return guarded([&] {
    entry_points_ = {};
    start_main({});
  });
}

Result<Value> Machine::call(std::string_view name, std::span<const std::int64_t> arguments) {
  return guarded([&] {
    const auto [is_global, index] = entry_points_.find(program_->module, name);
    check_fixnums(arguments);
    begin_run(arguments, arguments.size() + 1);
    entry_is_named_ = true;

    // A function that is no global has no closure. A header on our own stack stands in until it has started.
    const Word header = make_header(ObjectKind::Closure, 0, is_global ? 0 : index);
    const Word callee = is_global ? core_.stack.globals()[index] : tagged(&header, other_tag);
    const LinkedFunction* plain =
        is_kind(callee, ObjectKind::Closure) ? &program_->functions[header_index(header_of(callee))] : nullptr;
    if (plain != nullptr && plain->arity == arguments.size() && !gathers_arguments(program_->module, callee)) {
      core_.stack.reserve(plain->frame_size);
      core_.stack.slots[plain->arity] = callee;
      core_.pc = plain->entry;
      return;
    }
    if (callee == unbound_word) fail(ErrorKind::UnboundVariable, quote(name) + " has no value until `run` defines it");
    if (program_->module.version >= 3) {
      fail(ErrorKind::Arity,
           concat(quote(name), " is not a function with exactly ", counted(arguments.size(), "parameter")));
    }
    scratch_ = callee;
    call_value(0, arguments.size(), true);
  });
}

[[gnu::always_inline]] inline void Machine::reset_globals() {
  core_.heap.clear();
  core_.composites.clear();
  if (objects_) {
    objects_.reset();
    core_.classes.fill(void_word);
  }
  if (program_->module.globals.empty()) return;
  std::ranges::fill(core_.stack.all_globals(), unbound_word);
  globals_filled_ = 0;
}

void Machine::fill_globals() {
  const std::span<Word> globals = core_.stack.all_globals();
  for (; globals_filled_ < globals.size(); ++globals_filled_) {
    const auto function = program_->module.globals[globals_filled_].function;
    if (function) globals[globals_filled_] = core_.heap.allocate(ObjectKind::Closure, 0, *function);
  }
}

[[gnu::always_inline]] inline void Machine::begin_run(std::span<const std::int64_t> arguments, std::size_t frame_size) {
  operands_ = {};
  held_ = {};
  scratch_ = 0;
  entry_is_named_ = false;
  core_.functions = program_->functions.data();
  if (program_->loop == Loop::OnObjects) start_objects();
  core_.meter.start(environment.limits.fuel, environment.interrupt, program_->code.size());
  core_.heap.configure(environment.limits.max_heap, stress_collector);
  core_.composites.configure(environment.limits.max_heap);
  CallStack& stack = core_.stack;
  const std::size_t global_count = program_->module.globals.size();
  stack.start(environment.limits, global_count);
  if (globals_filled_ != global_count) fill_globals();
  stack.reserve(frame_size);
  *stack.top++ = {return_to_host.data(), stack.slots};
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    stack.slots[i] = from_integer(program_->module.arithmetic.reduce(arguments[i]));
  }
}

[[gnu::always_inline]] inline void Machine::start_main(std::span<const std::int64_t> arguments) {
  const LinkedFunction& main = program_->functions[0];
  begin_run(arguments, main.frame_size - program_->globals_in_main);
  core_.stack.slots -= program_->globals_in_main;
  core_.pc = main.entry;
}

[[gnu::always_inline]] inline void Machine::run_fast_paths() { executor ? executor->run(core_) : dispatch(core_); }

[[gnu::always_inline]] inline Result<Value> Machine::execute() {
  while (true) {
    try {
      for (run_fast_paths(); core_.pc != &return_to_host[1]; run_fast_paths()) step();
      break;
    } catch (const Failure& failure) {
      if (!is_catchable(failure.error.kind) || !unwind_to_handler(&failure.error)) throw;
    }
  }
  if (objects_) objects_->finish_output();
  const Word result = core_.stack.slots[0];
  if (is_integer(result)) return IntegerResult{to_integer(result)};
  return inspect_.to_value(result, core_.meter, environment.limits);
}

}  // namespace lockstep::vm
