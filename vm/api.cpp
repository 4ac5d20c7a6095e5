// The public interface, over the Machine.
#include <atomic>
#include <stdexcept>

#include "bytecode/codec.hpp"
#include "internals.hpp"
#include "lockstep/vm.hpp"
#include "runtime/machine.hpp"
#include "support/failure.hpp"

namespace lockstep {

struct Program::Impl {
  std::shared_ptr<const vm::LinkedProgram> linked;
};

Result<Program> Program::load(std::span<const std::uint8_t> bytecode) {
  return attempt([&] {
    bc::Module module = bc::decode({reinterpret_cast<const char*>(bytecode.data()), bytecode.size()});
    return Program(std::make_shared<const Impl>(Impl{vm::link(std::move(module), vm::LinkMode::Fused)}));
  });
}

std::size_t Program::argument_count() const noexcept { return impl_->linked->functions[0].arity; }

struct Vm::Impl {
  explicit Impl(std::shared_ptr<const vm::LinkedProgram> program) : machine(std::move(program)) {
    machine.environment.interrupt = &interrupted;
  }

  Result<Value> run_with_words(std::span<const std::int64_t> arguments) {
    return attempt([&] {
      std::vector<std::string>& words = machine.environment.words;
      words.assign(1, machine.program().module.source_name);
      for (const std::int64_t argument : arguments) words.push_back(std::to_string(argument));
      return value_or_throw(machine.run({}));
    });
  }

  template <typename Work>
  Result<Value> exclusively(const Work& work) {
    if (running) return Error(ErrorKind::Usage, "this VM is already running");
    if (interrupted.load(std::memory_order_relaxed)) {
      interrupted = false;
      return Error(ErrorKind::Interrupted, "the program was interrupted");
    }
    return marked_as_running(work);
  }

  /// With one `return`, the result is never moved.
  template <typename Work>
  Result<Value> marked_as_running(const Work& work) {
    running = true;
    Result<Value> result = work();
    running = false;
    if (!result && result.error().kind == ErrorKind::Interrupted) interrupted = false;
    return result;
  }

  Environment& settings() {
    if (running) throw std::logic_error("a VM's settings cannot change while it runs");
    return machine.environment;
  }

  vm::Machine machine;
  bool deals_in_text = machine.program().module.deals_in_text();
  std::atomic<bool> interrupted = false;
  bool running = false;
};

vm::Machine& VmInternals::idle_machine(Vm& vm) {
  vm.impl_->settings();
  return vm.impl_->machine;
}

Vm::Vm(const Program& program, const Limits& limits) : impl_(std::make_unique<Impl>(program.impl_->linked)) {
  set_limits(limits);
  allow_sleep(false);
  impl_->machine.environment.use_system_clock_and_seeds();
}
Vm::Vm(Vm&& other) noexcept = default;
Vm& Vm::operator=(Vm&& other) noexcept = default;
Vm::~Vm() = default;

Result<Value> Vm::run(std::span<const std::int64_t> arguments) {
  return impl_->exclusively(
      [&] { return impl_->deals_in_text ? impl_->run_with_words(arguments) : impl_->machine.run(arguments); });
}

Result<Value> Vm::call(std::string_view function, std::span<const std::int64_t> arguments) {
  return impl_->exclusively([&] { return impl_->machine.call(function, arguments); });
}

void Vm::define(HostSignature signature, HostFunction function) {
  std::vector<Environment::Definition>& defined = impl_->settings().host_functions;
  std::erase_if(defined, [&](const Environment::Definition& each) { return each.signature.name == signature.name; });
  defined.push_back({std::move(signature), std::move(function)});
}

void Vm::on_read(ReadHandler handler) { impl_->settings().on_read = std::move(handler); }
void Vm::on_print(PrintHandler handler) { impl_->settings().on_print = std::move(handler); }
void Vm::set_limits(const Limits& limits) { impl_->settings().limits = limits; }
void Vm::allow_sleep(bool is_allowed) { impl_->settings().sleeping = is_allowed ? Sleeping::Real : Sleeping::Refused; }
void Vm::interrupt() noexcept { impl_->interrupted.store(true, std::memory_order_relaxed); }

}  // namespace lockstep
