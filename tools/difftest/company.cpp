#include "difftest/company.hpp"

#include "oracle/oracle.hpp"
#include "runtime/machine.hpp"
#include "tier.hpp"

namespace lockstep::difftest {
namespace {

/// Gives each member its turn on one engine, and keeps what each did.
class Turns {
 public:
  Turns(const Subject& company, std::size_t size, const std::atomic<bool>* interrupt)
      : outcomes_(size), environment_(environment_for(company, input_)) {
    environment_.interrupt = interrupt;
    environment_.on_write = [this](Stream stream, std::string_view text) { current().write(stream, text); };
    environment_.on_read_line = [this]() -> Result<std::string> { return concat(next(), '\n'); };
  }

  std::vector<Outcome> on_oracle(const ast::Program& program) {
    return take_all([&] { return oracle::run(program, environment_, {}); });
  }

  std::vector<Outcome> on(vm::Machine& machine, bool is_native) {
    if (is_native) tier_ = vm::native::add_tier(machine);
    choose_policy();
    machine_ = &machine;
    machine.environment = environment_;
    return take_all([&] { return machine.run({}); });
  }

 private:
  Outcome& current() { return outcomes_[started_ - 1]; }

  /// Most of the time goes on making machine code, and to do that again at each wrong guess would double it.
  void choose_policy() {
    constexpr std::size_t one_recompiled_in = 10;
    using vm::native::Policy;
    if (tier_ != nullptr) tier_->policy = started_ % one_recompiled_in == 1 ? Policy::AtOnce : Policy::Patiently;
  }

  std::int64_t next() {
    if (is_running_) finish(Value{});
    if (started_ == outcomes_.size()) return -1;
    is_running_ = true;
    choose_policy();
    return static_cast<std::int64_t>(started_++);
  }

  void finish(const Result<Value>& result) {
    is_running_ = false;
    Outcome& outcome = current();
    if (result) {
      outcome.value = *result;
    } else {
      outcome.error = result.error();
    }
    if (machine_ == nullptr) return;
    outcome.fuel_used = machine_->fuel_used();
    outcome.heap_use = machine_->heap_use();
  }

  std::vector<Outcome> take_all(const std::function<Result<Value>()>& run) {
    while (started_ < outcomes_.size()) {
      const std::size_t first = started_;
      const Result<Value> result = run();
      const bool is_a_members = is_running_ && (result || result.error().kind != ErrorKind::Interrupted);
      // The fuel may also run out between two members.
      if (!result && !is_a_members && (started_ == first || !is_limit(result.error().kind)))
        throw Failure(result.error());
      if (!is_a_members) continue;
      finish(result);
      // Those before it have used some of the fuel and the heap, so it gets a run of its own.
      if (current().hit_limit() && started_ > first + 1) outcomes_[--started_] = {};
    }
    return std::move(outcomes_);
  }

  std::vector<Outcome> outcomes_;
  IntegerInput input_{""};
  Environment environment_;
  const vm::Machine* machine_ = nullptr;
  vm::native::Tier* tier_ = nullptr;
  std::size_t started_ = 0;
  bool is_running_ = false;
};

}  // namespace

std::vector<CrossCheck> check_company(const Subject& company, std::size_t size, const std::atomic<bool>* interrupt) {
  Analysis analysis = analyse(company.source, {company.options, company.level});
  std::vector<Outcome> expected = Turns(company, size, interrupt).on_oracle(*analysis.program);
  const std::shared_ptr<const vm::LinkedProgram> linked =
      vm::link(generate(analysis, true), vm::link_mode(true, false));
  const auto run_all = [&](Engine engine) {
    vm::Machine machine(linked);
    return Turns(company, size, interrupt).on(machine, engine == Engine::Native);
  };
  const std::vector<Outcome> on_switch = run_all(Engine::Vm);
  const std::vector<Outcome> compiled = run_all(Engine::Native);

  std::vector<CrossCheck> checks;
  for (std::size_t i = 0; i < size; ++i) {
    CrossCheck& check = checks.emplace_back(CrossCheck{std::move(expected[i]), Verdict::Agree, ""});
    check.verdict = compare(check.oracle, on_switch[i]);
    if (check.verdict == Verdict::Differ) {
      check.difference = describe_difference(Engine::Oracle, check.oracle, Engine::Vm, on_switch[i]);
    } else if (compare_exactly(on_switch[i], compiled[i]) == Verdict::Differ) {
      check.verdict = Verdict::Differ;
      check.difference = describe_difference(Engine::Vm, on_switch[i], Engine::Native, compiled[i]);
    }
  }
  return checks;
}

}  // namespace lockstep::difftest
