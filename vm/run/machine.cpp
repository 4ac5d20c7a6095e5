#include "run/machine.hpp"

#include <algorithm>
#include <map>

#include "support/failure.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace lockstep::vm {
namespace {

// For a small formula, starting and ending a run is most of a host's call. That is why the steps of it are
// inlined, and why this builds the usual result in its final place: moving a Value copies its string.
struct IntegerResult {
  std::int64_t integer;

  operator Value() const { return {Value::Kind::Integer, integer, 0, {}}; }
};

}  // namespace

const std::array<Instruction, 2> Machine::return_to_host{};
const std::array<Instruction, 2> Machine::return_to_cast{};

Machine::Machine(std::shared_ptr<const LinkedProgram> program) : program_(std::move(program)) {}

template <typename Start>
Result<Value> Machine::guarded(const Start& start) {
  core_.pc = nullptr;
  try {
    start();
    return execute();
  } catch (Failure& failure) {
    return located(std::move(failure.error));
  } catch (const std::bad_alloc&) {
    return located(out_of_memory());
  }
}

Error Machine::located(Error error) const {
  if (error.kind == ErrorKind::Usage && core_.pc == nullptr) return error;
  try {
    locate(error);
  } catch (const std::bad_alloc&) {  // With no memory left to say where it happened, the error still stands.
    error.stack.clear();
  }
  return error;
}

Result<Value> Machine::run(std::span<const std::int64_t> arguments) {
  return guarded([&] {
    check_arguments(arguments, program_->functions[0].arity);
    reset_globals();
    start_main(arguments);
  });
}

Result<Value> Machine::run_extension(std::shared_ptr<const LinkedProgram> program) {
  return guarded([&] {
    const std::vector<bc::Global>& before = program_->module.globals;
    const std::vector<bc::Global>& after = program->module.globals;
    globals_.resize(after.size(), unbound_word);
    for (std::size_t i = 0; i < after.size(); ++i) {
      if (i >= before.size() || before[i].function || after[i].function) globals_[i] = unbound_word;
    }
    if (!program_->constants.empty()) earlier_programs_.push_back(program_);
    program_ = std::move(program);
    globals_are_ready_ = false;
    start_main({});
  });
}

const Machine::Callable* Machine::find_callable(std::string_view name) {
  const bc::Module& module = program_->module;
  if (callable_.empty()) {
    std::map<std::string_view, std::size_t> all;
    for (std::size_t i = 0; i < module.globals.size(); ++i) all.emplace(module.globals[i].name, i);
    for (std::size_t i = 0; i < module.functions.size(); ++i) {
      if (module.functions[i].exported) all.emplace(module.functions[i].name, module.globals.size() + i);
    }
    globals_.resize(module.globals.size(), unbound_word);
    callable_.assign(all.begin(), all.end());
  }
  const auto found = std::ranges::lower_bound(callable_, name, {}, &Callable::first);
  if (found == callable_.end() || found->first != name) {
    std::vector<std::string_view> names;
    for (const Callable& each : callable_) names.push_back(each.first);
    fail(ErrorKind::UnboundVariable, concat("the program defines no ", quote(name), did_you_mean(name, names)));
  }
  return &*found;
}

Result<Value> Machine::call(std::string_view name, std::span<const std::int64_t> arguments) {
  return guarded([&] {
    // A host tends to call one function over and over, and a name is too short to be worth a call of memcmp.
    const auto same_letter = [](char a, char b) { return a == b; };
    if (last_called_ == nullptr || !std::ranges::equal(last_called_->first, name, same_letter))
      last_called_ = find_callable(name);
    const std::size_t index = last_called_->second;
    check_arguments(arguments, arguments.size());
    begin_run(arguments, arguments.size() + 1);
    entry_is_named_ = true;

    // A function that is no global has no closure, and needs none that outlives this call.
    const bool is_global = index < globals_.size();
    const Word header = make_header(ObjectKind::Closure, 0, is_global ? 0 : index - globals_.size());
    const Word callee = is_global ? globals_[index] : tagged(&header, closure_tag);
    const LinkedFunction* plain =
        has_tag(callee, closure_tag) ? &program_->functions[header_index(header_of(callee))] : nullptr;
    if (plain != nullptr && plain->arity == arguments.size()) {
      core_.stack.reserve(plain->frame_size);
      core_.stack.slots[plain->arity] = callee;
      core_.pc = plain->entry;
      return;
    }
    if (callee == unbound_word) fail(ErrorKind::UnboundVariable, quote(name) + " has no value until `run` defines it");
    scratch_ = callee;
    call_value(0, arguments.size(), true);
  });
}

[[gnu::always_inline]] inline void Machine::reset_globals() {
  core_.heap.clear();
  if (program_->module.globals.empty()) return;
  globals_.assign(program_->module.globals.size(), unbound_word);
  globals_are_ready_ = false;
}

void Machine::fill_globals() {
  for (std::size_t i = 0; i < globals_.size(); ++i) {
    const auto function = program_->module.globals[i].function;
    if (function && globals_[i] == unbound_word) globals_[i] = core_.heap.allocate(ObjectKind::Closure, 0, *function);
  }
  globals_are_ready_ = true;
}

[[gnu::always_inline]] inline void Machine::begin_run(std::span<const std::int64_t> arguments, std::size_t frame_size) {
  operands_ = {};
  held_ = {};
  scratch_ = 0;
  deferred_casts_.clear();
  entry_is_named_ = false;
  core_.functions = program_->functions.data();
  core_.globals = globals_.data();
  core_.meter.start(environment.limits.fuel, environment.interrupt);
  core_.heap.configure(environment.limits.max_heap, stress_collector);
  CallStack& stack = core_.stack;
  stack.start(environment.limits);
  if (!globals_are_ready_) fill_globals();
  stack.reserve(frame_size);
  *stack.top++ = {return_to_host.data(), stack.slots};
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    stack.slots[i] = from_integer(program_->module.arithmetic.reduce(arguments[i]));
  }
}

[[gnu::always_inline]] inline void Machine::start_main(std::span<const std::int64_t> arguments) {
  const LinkedFunction& main = program_->functions[0];
  begin_run(arguments, main.frame_size);
  core_.pc = main.entry;
}

[[gnu::always_inline]] inline Result<Value> Machine::execute() {
  while (true) {
    try {
      for (dispatch(core_); core_.pc != &return_to_host[1]; dispatch(core_)) step();
      break;
    } catch (const Failure& failure) {
      if (!is_catchable(failure.error.kind) || !unwind_to_handler(&failure.error)) throw;
    }
  }
  const Word result = core_.stack.slots[0];
  if (is_integer(result)) return IntegerResult{to_integer(result)};
  return to_value(result, core_.meter, environment.limits);
}

bool Machine::is_program_code(const Instruction* pc) const {
  return reinterpret_cast<Word>(pc) - reinterpret_cast<Word>(program_->code.data()) <
         program_->code.size() * sizeof(Instruction);
}

/// Hands the nearest handler [tag, info]: those of `error`, or without one the operands of a `throw`.
bool Machine::unwind_to_handler(const Error* error) {
  const auto has_handler = [&](const Instruction* pc) {
    return is_program_code(pc) && program_->site(pc).handler != Site::none;
  };
  if (program_->handlers.empty()) return false;
  CallStack& stack = core_.stack;
  if (!has_handler(core_.pc)) {
    const std::span<Frame> frames = stack.frames();
    const auto found =
        std::find_if(frames.rbegin(), frames.rend(), [&](const Frame& frame) { return has_handler(frame.call); });
    if (found == frames.rend()) return false;
    for (; stack.top != &*found; --stack.top) {
      if (stack.top[-1].call == return_to_cast.data()) deferred_casts_.pop_back();
    }
    core_.pc = found->call;
    stack.slots = found->slots;
  }
  // A handler may lie behind the trap, in a loop whose test the linker has repeated, so this counts as a pass.
  core_.meter.charge(1 + (error != nullptr ? error->message.size() / 64 : 0));
  if (error == nullptr) {
    held_ = {operands_[0], operands_[1], 0};
    operands_ = {};
  } else {
    operands_ = {};
    held_[0] = new_string(to_string(error->kind));
    held_[1] = new_string(error->message);
  }
  const Handler& handler = program_->handlers[program_->site(core_.pc).handler];
  const Word caught = new_object(ObjectKind::Vector, std::span(held_).first(2));
  stack.slots[handler.slot] = caught;
  core_.pc = &program_->code[handler.target];
  held_ = {};
  scratch_ = 0;
  return true;
}

/// Adds the file, the position and the call stack.
void Machine::locate(Error& error) const {
  const bc::Module& module = program_->module;
  error.file = module.source_name;
  if (core_.pc == nullptr) return;
  const std::string* callee = nullptr;  // The function whose caller comes next.
  const auto visit = [&](const Instruction* pc) {
    if (!is_program_code(pc)) return;
    const Site& site = program_->site(pc);
    if (error.position.line == 0) error.position = site.position;
    if (callee != nullptr) add_call(error, *callee, site.position);
    callee = &module.functions[site.function].name;
    if (site.inlined == Site::none) return;
    const InlinedCall& call = program_->inlined_calls[site.inlined];
    add_call(error, *callee, call.position);
    callee = &module.functions[call.function].name;
  };
  visit(core_.pc);
  const std::span<Frame> frames = core_.stack.frames();
  std::for_each(frames.rbegin(), frames.rend(), [&](const Frame& frame) { visit(frame.call); });
  if (entry_is_named_ && callee != nullptr) add_call(error, *callee, {});
}

void Machine::trace(Heap& heap) {
  const auto trace_frame = [&](const Instruction* pc, Word* slots) {
    if (!is_program_code(pc)) return;
    const Site& site = program_->site(pc);
    std::size_t end = site.live;
    for (std::uint32_t holes = site.holes; holes != 0; holes >>= 1U) {
      --end;
      if ((holes & 1U) == 0) heap.forward({slots + end, 1});
    }
    heap.forward({slots, end});
  };
  trace_frame(core_.pc, core_.stack.slots);
  for (const Frame& frame : core_.stack.frames()) trace_frame(frame.call, frame.slots);
  // A root reached twice is harmless: the second time it already points at the copy.
  for (const std::span<Word> roots :
       {operands_, std::span<Word>(held_), std::span(&scratch_, 1), std::span(globals_)}) {
    heap.forward(roots);
  }
}

}  // namespace lockstep::vm
