#include "difftest/engines.hpp"

#include "bytecode/codec.hpp"
#include "oracle/oracle.hpp"
#include "run/observers.hpp"

namespace lockstep::difftest {

std::string_view to_string(Engine engine) {
  constexpr std::array names{"oracle", "vm -O0", "vm", "saved .bc", "vm --gc-stress"};
  return names[static_cast<std::size_t>(engine)];
}

void add_sample_host(Subject& subject) {
  const HostSignature signature{"host-mix", {HostType::Integer, HostType::Boolean}, HostType::Integer};
  subject.options.host_functions = {signature};
  subject.host_functions = {{signature, [](std::span<const std::int64_t> arguments) -> Result<std::int64_t> {
                               if (arguments[0] == 7) return Error(ErrorKind::Host, "the host refuses 7");
                               return arguments[0] + arguments[1];
                             }}};
}

Environment environment_for(const Subject& subject, IntegerInput& input) {
  Environment environment;
  environment.limits = subject.limits;
  environment.host_functions = subject.host_functions;
  environment.on_read = input.replay();
  return environment;
}

bool Outcome::hit_limit() const { return error && (is_limit(error->kind) || error->kind == ErrorKind::Interrupted); }

std::string Outcome::describe() const {
  constexpr std::size_t most_lines = 12;
  const std::vector<std::string_view> lines = split_lines(output);
  std::string text =
      lines.size() > most_lines ? concat("(", counted(lines.size() - most_lines, "earlier line"), ")\n") : "";
  for (const std::string_view line : std::span(lines).last(std::min(lines.size(), most_lines))) {
    text += concat(printable(line.substr(0, 200)), line.size() > 200 ? "...\n" : "\n");
  }
  if (error) text += to_string(*error) + '\n';
  return text.empty() ? "(no output)\n" : text;
}

Runner::Runner(const Subject& subject, IntegerInput& input, const std::atomic<bool>* interrupt)
    : subject_(subject), input_(input), interrupt_(interrupt), analysis_(attempt([&] {
        return analyse(subject.source, {subject.options, subject.level});
      })) {}

Analysis& Runner::unoptimised() {
  if (std::exchange(is_optimised_, false)) analysis_ = analyse(subject_.source, {subject_.options, subject_.level});
  return *analysis_;
}

const bc::Module& Runner::module() {
  if (!analysis_) throw Failure(analysis_.error());
  if (!module_) {
    module_ = generate(unoptimised(), subject_.options.optimise);
    is_optimised_ = true;
  }
  return *module_;
}

Result<Value> Runner::execute(Engine engine, const Environment& environment) {
  if (engine == Engine::Oracle) return oracle::run(*unoptimised().program, environment, subject_.arguments);
  bc::Module code = engine == Engine::Unoptimised ? generate(unoptimised(), false)
                    : engine == Engine::Saved     ? bc::decode(bc::encode(module()))
                                                  : module();
  const bool fuses = engine != Engine::Unoptimised && subject_.options.optimise;
  vm::Machine machine(vm::link(std::move(code), traces_calls ? vm::LinkMode::Observed
                                                : fuses      ? vm::LinkMode::Fused
                                                             : vm::LinkMode::OneForOne));
  vm::CallTracer tracer;
  if (traces_calls) machine.observers.push_back(&tracer);
  machine.environment = environment;
  machine.stress_collector = engine == Engine::Stress;
  return machine.run(subject_.arguments);
}

Outcome Runner::run(Engine engine, std::uint64_t most_fuel) {
  Outcome outcome;
  if (!analysis_) {
    outcome.error = analysis_.error();
    outcome.was_refused = true;
    return outcome;
  }
  const auto write = [&](const std::string& text) {
    outcome.output += std::string_view(text).substr(0, Outcome::most_output_kept - outcome.output.size());
    outcome.output_hash = outcome.output_hash * 0x100000001B3U + std::hash<std::string>()(text);
  };
  Environment environment = environment_for(subject_, input_);
  environment.limits.fuel = std::min(environment.limits.fuel, most_fuel);
  environment.interrupt = interrupt_;
  environment.on_print = [&](std::string_view line) { write(concat(line, '\n')); };
  if (traces_calls) environment.on_trace = environment.on_print;

  Result<Value> result = attempt([&] { return value_or_throw(execute(engine, environment)); });
  if (result) {
    write(result_line(*result, analysis_->program->declarations.notation));
    outcome.value = *std::move(result);
  } else {
    outcome.error = result.error();
  }
  return outcome;
}

Verdict compare(const Outcome& first, const Outcome& second) {
  if (first.hit_limit() || second.hit_limit()) {
    const auto could_lead_to = [](const Outcome& stopped, const Outcome& other) {
      return stopped.hit_limit() && other.output.starts_with(stopped.output);
    };
    return could_lead_to(first, second) || could_lead_to(second, first) ? Verdict::Inconclusive : Verdict::Differ;
  }
  if (first.output != second.output || first.output_hash != second.output_hash) return Verdict::Differ;
  if (first.value && second.value) return first.value->kind == second.value->kind ? Verdict::Agree : Verdict::Differ;
  if (!first.error || !second.error) return Verdict::Differ;
  const Error& a = *first.error;
  const Error& b = *second.error;
  const bool same = a.kind == b.kind && a.message == b.message && a.position == b.position && a.stack == b.stack &&
                    a.omitted_calls == b.omitted_calls;
  return same ? Verdict::Agree : Verdict::Differ;
}

}  // namespace lockstep::difftest
