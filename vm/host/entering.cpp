// From the host into the program, and back.
#include <algorithm>

#include "host/bridge.hpp"
#include "host/parameter_types.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::vm {
namespace {

/// This builds the usual result in its final place, as moving a Value copies its string.
struct IntegerResult {
  std::int64_t integer;

  operator Value() const { return {Value::Kind::Integer, integer, 0, {}}; }
};

Object to_object(std::int64_t integer) { return integer; }
Object to_object(const Vm::Scalar& scalar) {
  return std::visit([](auto value) { return Object(value); }, scalar.value);
}

const std::int64_t* if_integer(const std::int64_t& integer) { return &integer; }
const std::int64_t* if_integer(const Vm::Scalar& scalar) { return std::get_if<std::int64_t>(&scalar.value); }

}  // namespace

void Bridge::trace(Heap& heap) {
  heap.forward(staged_);
  references_.trace(heap);
}

Error Bridge::refuse(std::string_view what) const {
  return {ErrorKind::Usage, is_paused() ? concat("this VM is paused, so `resume` or `cancel` must come before ", what)
                                        : "this VM is already running"};
}

[[gnu::always_inline]] inline void Bridge::begin() {
  machine_.start_meter();
  core_.meter.heed(machine_.environment.limits, machine_.environment.on_safepoint);
  wake();
  machine_.begin_run();
  core_.heap.restart_count();
  if (has_new_definitions_) bind_definitions();
}

/// A collection between runs must find no calls in progress.
[[gnu::always_inline]] inline void Bridge::end() {
  core_.pc = nullptr;
  core_.stack.drop_frames();
  references_.end_dead_loans();
  state_ = State::Idle;
}

Bridge::Bridge(Machine& machine, const Interface& interface) : machine_(machine), interface_(interface) {
  machine.host_ = this;
  end();
}

[[gnu::always_inline]] inline bool Bridge::calls_host() const {
  if (!core_.program.holds(core_.pc)) return false;
  const Site& site = core_.program.site(core_.pc);
  switch (site.source.opcode) {
    case bc::Opcode::CallHost: return site.event == Site::Event::None;
    case bc::Opcode::CallObject: return site.op == Op::CallValue && is_host_function(core_.stack.slots[core_.pc->c]);
    case bc::Opcode::Apply: return is_general(site.op) && is_host_function(core_.stack.slots[core_.pc->b]);
    default: return false;
  }
}

/// False if the run has paused. Otherwise it has returned.
[[gnu::always_inline]] inline bool Bridge::proceed() {
  while (true) {
    try {
      for (machine_.run_fast_paths(); !machine_.has_returned(); machine_.run_fast_paths()) {
        const bool is_between_instructions = !core_.is_in_instruction;
        if (is_between_instructions && core_.meter.until_safepoint < 0) {
          core_.meter.refill();
          if (!core_.meter.is_due_to_pause()) continue;
        }
        if (is_between_instructions && core_.meter.is_due_to_pause()) {
          state_ = State::PausedForFuel;
          return false;
        }
        if (!is_between_instructions || !calls_host()) {
          machine_.step();
        } else if (!call_host(core_.program.site(core_.pc))) {
          return false;
        }
      }
      return true;
    } catch (const Failure& failure) {
      if (!is_catchable(failure.error.kind) || !machine_.unwind_to_handler(&failure.error)) throw;
    }
  }
}

template <typename Outcome>
[[gnu::always_inline]] inline Result<Outcome> Bridge::finish() {
  const Word result = core_.stack.slots[0];
  if (nesting_ == nullptr && machine_.objects_) machine_.objects_->finish_output();
  if constexpr (std::is_same_v<Outcome, Object>) {
    return to_host(result);
  } else {
    if (is_integer(result)) return IntegerResult{to_integer(result)};
    return machine_.inspect_.to_value(result, core_.meter, machine_.environment.limits);
  }
}

/// `start` readies the Machine. With one `return` on the usual path, the result is never moved.
template <typename Outcome, typename Start>
[[gnu::always_inline]] inline Result<Outcome> Bridge::drive(const Start& start) {
  struct Ending {
    ~Ending() {
      if (bridge.nesting_ == nullptr && bridge.state_ == State::Running) bridge.end();
    }
    Bridge& bridge;
  } const ending{*this};
  state_ = State::Running;
  try {
    start();
    if (!proceed()) return pause();
    return finish<Outcome>();
  } catch (Failure& failure) {
    return abandon(std::move(failure.error));
  } catch (const ExitRequest& request) {
    return exit_with<Outcome>(request.status);
  } catch (const std::bad_alloc&) {
    return abandon(out_of_memory());
  }
}

/// A call, from outside any run or from within one.
template <typename Outcome, typename Start>
[[gnu::always_inline]] inline Result<Outcome> Bridge::enter(const Start& start) {
  if (state_ == State::Running || state_ == State::PausedForFuel) [[unlikely]]
    return refuse("a call");
  std::optional<Nesting> nesting;
  if (state_ != State::Idle) nesting.emplace(*this);
  return drive<Outcome>([&]() __attribute__((always_inline)) {
    if (!nesting) {
      begin();
    } else if (nesting->cover_outer_run(); nesting->depth() > machine_.environment.limits.max_call_backs) {
      fail(ErrorKind::Depth, concat("calls back from the host nest more than ", nesting->depth() - 1, " deep"));
    }
    wake();
    machine_.entry_is_named_ = true;
    start();
  });
}

template <typename Outcome>
Result<Outcome> Bridge::run(std::span<const std::int64_t> arguments) {
  if (state_ != State::Idle) return refuse("another run");
  return drive<Outcome>([&]() __attribute__((always_inline)) {
    if (module().deals_in_text()) {
      std::vector<std::string>& words = machine_.environment.words;
      words.assign(1, module().source_name);
      for (const std::int64_t argument : std::exchange(arguments, {})) words.push_back(std::to_string(argument));
    }
    check_arguments(arguments, module().functions[0].parameter_count);
    machine_.reset_globals();
    references_.clear();
    for (auto& [name, definition] : definitions_) definition.is_bound = false;
    has_new_definitions_ = has_new_definitions_ || !definitions_.empty();
    was_stopped_ = false;
    begin();
    machine_.start_main(arguments);
  });
}

template Result<Value> Bridge::run(std::span<const std::int64_t> arguments);
template Result<Object> Bridge::run(std::span<const std::int64_t> arguments);

[[gnu::always_inline]] inline const Interface::Name& Bridge::find_defined(std::string_view name) {
  // A host tends to call one function over and over, and a name is too short to be worth a call of memcmp.
  const auto same_letter = [](char a, char b) { return a == b; };
  if (latest_name_ == nullptr || !std::ranges::equal(latest_name_->text, name, same_letter))
    latest_name_ = &interface_.find_defined(name);
  return *latest_name_;
}

[[gnu::always_inline]] inline Word Bridge::callee_named(const Interface::Name& name) {
  if (!name.global()) return tagged(&core_.program.bare_closures[*name.exported], other_tag);
  const Word value = global(*name.global());
  if (value == unbound_word)
    fail(ErrorKind::UnboundVariable, quote(name.text) + " has no value until `run` defines it");
  return value;
}

/// Null unless it is a closure that takes so many arguments just as they are.
[[gnu::always_inline]] inline const LinkedFunction* Bridge::plain_function(Word callee, std::size_t count) const {
  const std::uint32_t index = is_kind(callee, ObjectKind::Closure) ? header_index(header_of(callee)) : 0;
  const LinkedFunction& function = core_.functions[index];
  const bool is_plain =
      index != 0 && function.arity == count && !was_stopped_ && module().functions[index].parameter_types.empty();
  return is_plain ? &function : nullptr;
}

/// The usual `call`, which needs no Objects. False if this is not one.
template <typename Scalar>
[[gnu::always_inline]] inline bool Bridge::start_with_integers(Word callee, std::span<const Scalar> arguments) {
  const LinkedFunction* function = plain_function(callee, arguments.size());
  if (function == nullptr) return false;
  core_.stack.reserve(function->frame_size);
  Word* slot = core_.stack.slots;
  for (const Scalar& argument : arguments) {
    const std::int64_t* integer = if_integer(argument);
    if (integer == nullptr || !is_fixnum(*integer)) return false;
    *slot++ = from_integer(module().arithmetic.reduce(*integer));
  }
  *slot = callee;
  core_.pc = function->entry;
  return true;
}

[[gnu::always_inline]] inline void Bridge::start_call(Word callee, std::span<const Object> arguments,
                                                      Keywords keywords) {
  const LinkedFunction* plain = keywords.empty() ? plain_function(callee, arguments.size()) : nullptr;
  if (plain == nullptr) return start_any_call(callee, arguments, keywords);
  const LinkedFunction& function = *plain;
  core_.stack.reserve(function.frame_size);
  Word* slots = core_.stack.slots;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::optional<Word> word = as_immediate(arguments[i], module().arithmetic);
    if (word) {
      slots[i] = *word;
      continue;
    }
    staged_.assign(1, callee);
    copy_in(arguments, slots, core_, references_);
    callee = staged_[0];
    staged_.clear();
    break;
  }
  slots[arguments.size()] = callee;
  core_.pc = function.entry;
}

void Bridge::start_any_call(Word callee, std::span<const Object> arguments, Keywords keywords) {
  const bc::Function* function = machine_.inspect_.function(callee);
  if (function != nullptr) check_parameter_types(*function, arguments);
  if (!keywords.empty() && !interface_.call_for_host) fail(ErrorKind::Arity, "this language has no keyword arguments");
  std::vector<Object> all(arguments.begin(), arguments.end());
  for (const auto& [name, value] : keywords) {
    if (std::ranges::count(keywords, name, &KeywordArgument::name) > 1)
      fail(ErrorKind::Usage, concat("the keyword ", quote(name), " is repeated"));
    all.insert(all.end(), {name, value});
  }
  staged_.assign(1 + all.size(), 0);
  staged_[0] = callee;
  copy_in(all, staged_.data() + 1, core_, references_);

  if (!interface_.call_for_host) {
    core_.stack.reserve(staged_.size());
    std::copy(staged_.begin() + 1, staged_.end(), core_.stack.slots);
    machine_.scratch_ = staged_[0];
    staged_.clear();
    was_stopped_ = false;
    return machine_.call_value(0, all.size(), true);
  }
  // The library knows all the ways to call a value, and raises the errors.
  const std::size_t end = staged_.size();
  staged_.resize(end + 2);
  staged_[end] = core_.objects->new_tuple(std::span(staged_).subspan(1, arguments.size()));
  staged_[end + 1] = core_.objects->new_tuple(std::span(staged_).subspan(1 + arguments.size(), 2 * keywords.size()));
  const LinkedFunction& helper = core_.functions[*interface_.call_for_host];
  core_.stack.reserve(helper.frame_size);
  const bool tidies = nesting_ == nullptr && std::exchange(was_stopped_, false);
  std::ranges::copy(std::array{staged_[0], staged_[end], staged_[end + 1], from_boolean(tidies)}, core_.stack.slots);
  staged_.clear();
  core_.pc = helper.entry;
}

Result<Object> Bridge::invoke(std::string_view name, std::span<const Object> arguments, Keywords keywords) {
  return enter<Object>([&]() __attribute__((always_inline)) {
    start_call(callee_named(find_defined(name)), arguments, keywords);
  });
}

Result<Object> Bridge::invoke_value(const Object& callee, std::span<const Object> arguments, Keywords keywords) {
  return enter<Object>([&] { start_call(from_host(callee), arguments, keywords); });
}

template <typename Scalar>
Result<Value> Bridge::call(std::string_view name, std::span<const Scalar> arguments) {
  return enter<Value>([&]() __attribute__((always_inline)) {
    const Word callee = callee_named(find_defined(name));
    if (start_with_integers(callee, arguments)) return;
    std::vector<Object> objects;
    for (const Scalar& each : arguments) {
      if (const std::int64_t* integer = if_integer(each)) check_fixnums({integer, 1});
      objects.push_back(to_object(each));
    }
    if (const bc::Function* function = machine_.inspect_.function(callee)) turn_bits_into_booleans(*function, objects);
    start_call(callee, objects, {});
  });
}

template Result<Value> Bridge::call(std::string_view name, std::span<const std::int64_t> arguments);
template Result<Value> Bridge::call(std::string_view name, std::span<const Vm::Scalar> arguments);

Error Bridge::pause() {
  if (state_ == State::PausedForFuel) core_.meter.stop_clock();
  Error error =
      state_ == State::PausedByHost ? Error::pause() : Error(ErrorKind::Paused, "the run has spent its share of fuel");
  error.file = module().source_name;
  return error;
}

Result<Object> Bridge::resume(const Result<Object>& result) {
  if (!is_paused() || nesting_ != nullptr) return Error(ErrorKind::Usage, "this VM is not paused");
  const bool is_awaited = state_ == State::PausedByHost;
  if (!is_awaited && (!result || !result->is_none()))
    return Error(ErrorKind::Usage, "this run paused for fuel, so no host function is waiting for a result");
  if (!result && result.error().kind == ErrorKind::Paused) return pause();
  return drive<Object>([&] {
    if (!is_awaited) {
      core_.meter.restart_clock();
      core_.meter.pause_after(machine_.environment.limits.pause_after);
      return core_.meter.check_interrupt();
    }
    try {
      deliver_late(result);
    } catch (const Failure& failure) {
      if (!is_catchable(failure.error.kind) || !machine_.unwind_to_handler(&failure.error)) throw;
    }
  });
}

void Bridge::cancel() {
  if (!is_paused()) return;
  state_ = State::Running;
  static_cast<void>(abandon(Error(ErrorKind::Interrupted, "")));
  end();
}

/// A run that has paused for fuel may be at an instruction that does not say which of its slots are in use.
void Bridge::trim() {
  if (state_ != State::Idle && state_ != State::PausedByHost) return;
  const State before = std::exchange(state_, State::Running);
  const Meter meter = std::exchange(core_.meter, {});  // The last run's deadline has nothing to do with this.
  // If memory is too short for this, the VM only stays as large as it was.
  static_cast<void>(attempt([&] {
    staged_ = std::vector<Word>();
    if (before == State::Idle) {
      if (interface_.uncaught && !core_.stack.all_globals().empty()) global(*interface_.uncaught) = void_word;
      core_.stack.trim();
    }
    core_.heap.trim();
    return true;
  }));
  core_.meter = meter;
  references_.end_dead_loans();
  state_ = before;
}

Error Bridge::abandon(Error error) {
  staged_.clear();
  const bool is_raised = error.kind == ErrorKind::Exception && !error.exception && !core_.heap.is_asleep();
  if (is_raised) error.exception = uncaught_exception();
  was_stopped_ = was_stopped_ || (!is_raised && interface_.call_for_host);
  return machine_.abandon_run(std::move(error));
}

template <typename Outcome>
Result<Outcome> Bridge::exit_with(std::int64_t status) {
  machine_.release_roots();
  if constexpr (std::is_same_v<Outcome, Value>) {
    return Value{Value::Kind::Exit, status, 0, {}};
  } else {
    if (status == 0 && !machine_.entry_is_named_) return Object();
    const std::optional<ScriptException> raised = uncaught_exception();
    Error error = raised ? Error::raise(raised->class_name, raised->message, raised->bases)
                         : Error::raise("SystemExit", std::to_string(status));
    error.file = module().source_name;
    return error;
  }
}

/// The program says what it was, and like all else from the program that is not trusted.
std::optional<ScriptException> Bridge::uncaught_exception() {
  const Word noted = interface_.uncaught ? global(*interface_.uncaught) : void_word;
  if (!is_vector(noted) || element_count(noted) < 2) return std::nullopt;
  const Word message = elements_of(noted)[0];
  const Word names = elements_of(noted)[1];
  if (!is_text(message) || !is_sequence(names) || item_count(names) == 0) return std::nullopt;
  constexpr std::size_t most_names = 100;
  constexpr std::size_t longest_name = 1000;
  ScriptException exception{"", message_for_host(view_of(message))};
  for (const Word name : std::span(items_of(names), std::min(item_count(names), most_names))) {
    if (!is_text(name)) return std::nullopt;
    exception.bases.push_back(view_of(name).part(0, std::min(text_size(name), longest_name)).utf8());
  }
  exception.class_name = std::move(exception.bases.front());
  exception.bases.erase(exception.bases.begin());
  return exception;
}

Vm::Usage Bridge::usage() const {
  return {core_.meter.used(), core_.heap.use().peak_bytes, core_.meter.output(),
          core_.heap.held_bytes() + core_.stack.held_bytes()};
}

}  // namespace lockstep::vm
