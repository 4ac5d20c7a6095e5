#include "difftest/engines.hpp"

#include "bytecode/codec.hpp"
#include "oracle/oracle.hpp"
#include "runtime/machine.hpp"
#include "runtime/observers.hpp"
#include "tier.hpp"
#include "verify/verifier.hpp"

namespace lockstep::difftest {

std::string_view to_string(Engine engine) {
  constexpr std::array names{"oracle", "vm -O0", "vm", "saved .bc", "vm --gc-stress", "native", "native stress"};
  return names[static_cast<std::size_t>(engine)];
}

void add_sample_host(Subject& subject) {
  const HostFunction mix = [](std::span<const std::int64_t> arguments) -> Result<std::int64_t> {
    if (arguments[0] == 7) return Error(ErrorKind::Host, "the host refuses 7");
    return arguments[0] + arguments[1];
  };
  subject.options.host_functions.clear();
  subject.host_functions.clear();
  for (const char* name : {"host-mix", "host_mix"}) {
    const HostSignature signature{name, {HostType::Integer, HostType::Boolean}, HostType::Integer};
    subject.options.host_functions.push_back(signature);
    subject.host_functions.push_back({signature, mix});
  }
}

bool uses_sample_host(std::string_view source) {
  return source.find("(host-mix ") != std::string_view::npos || source.find("host_mix") != std::string_view::npos;
}

bc::Module module_of(const Subject& subject) {
  if (subject.form == lsa::Form::Source) {
    Analysis analysis = analyse(
        subject.source, {.compile = subject.options, .level = subject.level, .needs_tree = !subject.options.optimise});
    return generate(analysis, subject.options.optimise);
  }
  const std::string& name = subject.options.file_name;
  bc::Module module = read_bytecode(subject.form, subject.source, name);
  if (subject.form == lsa::Form::Binary) naming_file(name, [&] { vm::verify(module); });
  if (module.source_name.empty()) module.source_name = name;
  if (const Arithmetic wanted = Arithmetic::parse(subject.options.arithmetic);
      !wanted.is_checked() && wanted.text() != module.arithmetic.text()) {
    fail(ErrorKind::Usage,
         concat(printable(name), " is bytecode, and has its own arithmetic: ", module.arithmetic.text()));
  }
  return module;
}

Analysis analyse_unoptimised(const Subject& subject) {
  AnalysisOptions options{subject.options, subject.level};
  options.compile.optimise = false;
  return analyse(subject.source, options);
}

std::vector<std::string> program_words(const std::string& name, std::span<const std::string> arguments) {
  std::vector<std::string> words{is_utf8(name) ? name : printable(name)};
  words.insert(words.end(), arguments.begin(), arguments.end());
  return words;
}

Environment environment_for(const Subject& subject, IntegerInput& input) {
  Environment environment;
  environment.limits = subject.limits;
  environment.host_functions = subject.host_functions;
  environment.on_read = input.replay();
  environment.on_read_line = input.replay_lines();
  environment.words = program_words(subject.options.file_name, subject.text_arguments);
  return environment;
}

void force_native(vm::Machine& machine, std::optional<Environment> rehearsal, std::span<const std::int64_t> arguments,
                  vm::native::Reached* reached) {
  // Enough to see most of a small program, and too little to see all that a larger one does.
  constexpr std::uint64_t rehearsal_fuel = 40;
  vm::native::Tier* tier = vm::native::add_tier(machine);
  if (tier == nullptr) return;
  if (rehearsal) {
    tier->policy = vm::native::Policy::OnlyWatch;
    rehearsal->limits.fuel = std::min(rehearsal->limits.fuel, rehearsal_fuel);
    std::swap(machine.environment, *rehearsal);
    static_cast<void>(machine.run(arguments));
    std::swap(machine.environment, *rehearsal);
    machine.release_heap();
  }
  tier->policy = vm::native::Policy::AtOnce;
  tier->reached = reached;
}

Runner::Runner(const Subject& subject, IntegerInput& input, const std::atomic<bool>* interrupt)
    : subject_(subject), input_(input), interrupt_(interrupt) {
  const Result<bool> accepted = attempt([&] {
    if (subject.form == lsa::Form::Source) {
      analysis_ = analyse(subject.source, {subject.options, subject.level});
    } else {
      module_ = module_of(subject);
    }
    return true;
  });
  if (!accepted) refusal_ = accepted.error();
}

Analysis& Runner::fresh_analysis() {
  if (!analysis_) fail(ErrorKind::Usage, "the oracle needs source text, but this is bytecode");
  if (std::exchange(is_optimised_, false)) analysis_ = analyse(subject_.source, {subject_.options, subject_.level});
  return *analysis_;
}

const bc::Module& Runner::module() {
  if (refusal_) throw Failure(*refusal_);
  if (!module_) {
    module_ = generate(fresh_analysis(), subject_.options.optimise);
    is_optimised_ = true;
  }
  return *module_;
}

std::shared_ptr<const vm::LinkedProgram> Runner::linked_for(Engine engine) {
  const vm::LinkMode mode = vm::link_mode(engine != Engine::Unoptimised && subject_.options.optimise, traces_calls);
  if (engine == Engine::Unoptimised && !analysis_) return vm::link(module(), mode);
  if (engine == Engine::Unoptimised) {
    Analysis analysis = analyse_unoptimised(subject_);
    return vm::link(generate(analysis, false), mode);
  }
  if (engine == Engine::Saved) return vm::link(bc::decode(bc::encode(module())), vm::lazily(mode));
  if (traces_calls) return vm::link(module(), mode);
  if (!linked_) linked_ = vm::link(module(), mode);
  return linked_;
}

Result<Value> Runner::execute(Engine engine, const Environment& environment, Outcome& outcome) {
  if (engine == Engine::Oracle)
    return oracle::run(*fresh_analysis().program, environment, subject_.arguments, &outcome.usage);
  vm::Machine machine(linked_for(engine));
  if (engine == Engine::Native) force_native(machine, environment_for(subject_, input_), subject_.arguments, reached);
  if (engine == Engine::NativeStress) force_native(machine, std::nullopt, {}, reached);
  vm::CallTracer tracer;
  if (traces_calls) machine.observers.push_back(&tracer);
  machine.environment = environment;
  machine.stress_collector = engine == Engine::Stress || engine == Engine::NativeStress;
  Result<Value> result = machine.run(subject_.arguments);
  outcome.fuel_used = machine.fuel_used();
  outcome.heap_use = machine.heap_use();
  return result;
}

Outcome Runner::run(Engine engine, std::uint64_t most_fuel) {
  Outcome outcome;
  if (refusal_) {
    outcome.error = refusal_;
    outcome.was_refused = true;
    return outcome;
  }
  Environment environment = environment_for(subject_, input_);
  environment.limits.fuel = std::min(environment.limits.fuel, most_fuel);
  environment.interrupt = interrupt_;
  environment.on_print = [&](std::string_view line) { outcome.write(Stream::Output, concat(line, '\n')); };
  environment.on_write = [&](Stream stream, std::string_view text) { outcome.write(stream, text); };
  environment.on_read = [&, next = environment.on_read] {
    ++outcome.reads;
    return next();
  };
  if (traces_calls) environment.on_trace = environment.on_print;

  Result<Value> result = attempt([&] { return value_or_throw(execute(engine, environment, outcome)); });
  if (result) {
    const bc::Notation notation = analysis_ ? analysis_->program->declarations.notation : module_->notation;
    outcome.write(Stream::Output, result_line(*result, notation));
    outcome.value = *std::move(result);
  } else {
    outcome.error = result.error();
  }
  return outcome;
}

}  // namespace lockstep::difftest
