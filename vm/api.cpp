// The public interface, over the Bridge.
#include <atomic>
#include <stdexcept>
#include <thread>

#include "host/bridge.hpp"
#include "host/loaded_program.hpp"
#include "host/replays.hpp"
#include "internals.hpp"
#include "lockstep/vm.hpp"
#include "support/host_guard.hpp"

namespace lockstep {
namespace {

/// Its address tells threads apart, with no call.
thread_local const char this_thread_mark = 0;

}  // namespace

struct Program::Impl : vm::LoadedProgram {
  using LoadedProgram::LoadedProgram;
};

Result<Program> Program::load(std::span<const std::uint8_t> bytecode) {
  const std::string_view bytes(reinterpret_cast<const char*>(bytecode.data()), bytecode.size());
  return attempt([&] { return Program(std::make_shared<const Impl>(bytes)); });
}

std::size_t Program::argument_count() const noexcept { return impl_->module().functions[0].parameter_count; }
std::vector<Program::Definition> Program::definitions() const { return impl_->interface().definitions(); }
std::vector<std::string> Program::needs() const { return impl_->interface().needs(); }

struct Vm::Impl {
  using State = vm::Bridge::State;

  explicit Impl(const std::shared_ptr<const vm::LoadedProgram>& program)
      : machine(vm::LoadedProgram::code_for_machine(program)), bridge(machine, program->interface()) {
    machine.environment.interrupt = &interrupted;
  }

  /// An interrupt belongs to the outermost run, and ends with it.
  template <typename Work>
  [[gnu::always_inline]] auto interruptibly(const Work& work) -> decltype(work()) {
    if (runner.load(std::memory_order_relaxed) != nullptr) return work();
    if (interrupted.load(std::memory_order_relaxed) && bridge.state() == State::Idle) {
      interrupted = false;
      return Error(ErrorKind::Interrupted, "the program was interrupted");
    }
    return marked_as_running(work);
  }

  /// With one `return`, the result is never moved.
  template <typename Work>
  [[gnu::always_inline]] auto marked_as_running(const Work& work) -> decltype(work()) {
    struct Mark {
      ~Mark() { runner.store(nullptr, std::memory_order_release); }
      std::atomic<const char*>& runner;
    } const mark{runner};
    runner.store(&this_thread_mark, std::memory_order_relaxed);
    auto result = work();
    if (interrupted.load(std::memory_order_relaxed) && bridge.state() == State::Idle) [[unlikely]] {
      interrupted = false;
      if (result) result = Error(ErrorKind::Interrupted, "the program was interrupted");
    }
    return result;
  }

  template <typename Outcome>
  Result<Outcome> run(std::span<const std::int64_t> arguments) {
    return interruptibly([&] {
      if (replays && bridge.state() == State::Idle) replays->rewind();
      return bridge.run<Outcome>(arguments);
    });
  }

  Environment& settings() {
    if (bridge.state() != State::Idle) throw std::logic_error("a VM's settings cannot change while it runs");
    return machine.environment;
  }

  vm::Replays& own_replays() { return *(replays ? replays : replays = std::make_unique<vm::Replays>()); }

  vm::Machine machine;
  vm::Bridge bridge;
  std::unique_ptr<vm::Replays> replays;
  std::atomic<bool> interrupted = false;
  std::atomic<const char*> runner = nullptr;  ///< The thread that is inside a run, if any.
};

vm::Machine& VmInternals::idle_machine(Vm& vm) {
  vm.impl_->settings();
  return vm.impl_->machine;
}

Vm::Vm(const Program& program, const Limits& limits) : impl_(std::make_unique<Impl>(program.impl_)) {
  set_limits(limits);
  allow_sleep(false);
  impl_->machine.environment.use_system_clock_and_seeds();
}
Vm::Vm(Vm&& other) noexcept = default;
Vm& Vm::operator=(Vm&& other) noexcept = default;
Vm::~Vm() = default;

Result<Object> Vm::evaluate(SpanOf<std::int64_t> arguments) { return impl_->run<Object>(arguments); }
Result<Value> Vm::run(std::span<const std::int64_t> arguments) { return impl_->run<Value>(arguments); }

Result<Object> Vm::invoke(std::string_view function, SpanOf<Object> arguments, SpanOf<KeywordArgument> keywords) {
  return impl_->interruptibly([&] { return impl_->bridge.invoke(function, arguments, keywords); });
}

Result<Object> Vm::invoke_handle(const Object& function, std::span<const Object> arguments,
                                 std::span<const KeywordArgument> keywords) {
  return impl_->interruptibly([&] { return impl_->bridge.invoke_value(function, arguments, keywords); });
}

Result<Value> Vm::call(std::string_view function, std::span<const std::int64_t> arguments) {
  return impl_->interruptibly([&] { return impl_->bridge.call(function, arguments); });
}

Result<Value> Vm::call(std::string_view function, std::initializer_list<Scalar> arguments) {
  return impl_->interruptibly([&] { return impl_->bridge.call(function, std::span(arguments)); });
}

Result<Object> Vm::resume(const Result<Object>& result) {
  // A host function may hand its work to a thread that finishes before the run has quite paused.
  for (const char* runner = nullptr; (runner = impl_->runner.load(std::memory_order_acquire)) != nullptr;) {
    if (runner == &this_thread_mark) return Error(ErrorKind::Usage, "this VM is already running");
    std::this_thread::sleep_for(std::chrono::microseconds(20));
  }
  if (!is_paused()) return Error(ErrorKind::Usage, "this VM is not paused");
  return impl_->marked_as_running([&] { return impl_->bridge.resume(result); });
}

void Vm::cancel() {
  if (!is_paused()) return;
  impl_->bridge.cancel();
  clear_interrupt();
}

bool Vm::is_paused() const { return impl_->bridge.is_paused(); }

void Vm::define_object(const std::string& name, Object value) {
  std::erase_if(impl_->settings().host_functions,
                [&](const Environment::Definition& each) { return each.signature.name == name; });
  impl_->bridge.define(name, std::move(value));
}

void Vm::define(HostSignature signature, HostFunction function) {
  std::vector<Environment::Definition>& defined = impl_->settings().host_functions;
  std::erase_if(defined, [&](const Environment::Definition& each) { return each.signature.name == signature.name; });
  impl_->bridge.undefine(signature.name);
  defined.push_back({std::move(signature), std::move(function)});
}

Result<Object> Vm::get(std::string_view variable) { return impl_->bridge.get(variable); }
Result<std::monostate> Vm::set(std::string_view variable, const Object& value) {
  return impl_->bridge.set(variable, value);
}

void Vm::on_read(ReadHandler handler) { impl_->settings().on_read = std::move(handler); }
void Vm::on_read_line(LineHandler handler) { impl_->settings().on_read_line = std::move(handler); }
void Vm::on_print(PrintHandler handler) { impl_->settings().on_print = std::move(handler); }
void Vm::on_safepoint(std::function<void()> handler) { impl_->settings().on_safepoint = std::move(handler); }

void Vm::set_input(std::string text) {
  Environment& environment = impl_->settings();
  vm::Replays* replays = &impl_->own_replays();
  replays->set_input(std::move(text));
  environment.on_read = [replays] { return replays->next_integer(); };
  environment.on_read_line = [replays] { return Result<std::string>(replays->next_line()); };
}

void Vm::set_seed(std::uint64_t seed) {
  Environment& environment = impl_->settings();
  vm::Replays* replays = &impl_->own_replays();
  replays->set_seed(seed);
  environment.on_seed = [replays] { return replays->next_seed(); };
}

void Vm::on_write(std::function<void(OutputStream, std::string_view)> handler) {
  impl_->settings().on_write = nullptr;
  if (!handler) return;
  impl_->settings().on_write = [handler = std::move(handler)](Stream stream, std::string_view text) {
    if (!text.empty()) guard_host("print", [&] { handler(stream, text); });
  };
}

void Vm::on_clock(std::function<std::chrono::nanoseconds(HostClock)> handler) {
  if (!handler) return static_cast<void>(impl_->settings().on_clock = system_time);
  impl_->settings().on_clock = [handler = std::move(handler)](Clock clock) {
    const std::int64_t time = guard_host("clock", [&] { return handler(clock); }).count();
    if (!is_fixnum(time)) fail(ErrorKind::Overflow, out_of_range(concat("the host's time of ", time, " nanoseconds")));
    return time;
  };
}

void Vm::set_limits(const Limits& limits) { impl_->settings().limits = limits; }
void Vm::allow_sleep(bool is_allowed) { impl_->settings().sleeping = is_allowed ? Sleeping::Real : Sleeping::Refused; }
void Vm::interrupt() noexcept { impl_->interrupted.store(true, std::memory_order_relaxed); }
void Vm::clear_interrupt() noexcept { impl_->interrupted.store(false, std::memory_order_relaxed); }
void Vm::trim() { impl_->bridge.trim(); }
Vm::Usage Vm::usage() const { return impl_->bridge.usage(); }

}  // namespace lockstep
