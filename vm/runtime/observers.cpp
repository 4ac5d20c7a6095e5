#include "runtime/observers.hpp"

#include "bytecode/disassemble.hpp"
#include "support/text.hpp"

namespace lockstep::vm {

namespace {

bool is_hidden(const Machine& machine, const Site& site) {
  return machine.program().module.functions[site.function].is_library && !machine.environment.shows_library;
}

}  // namespace

/// Of the running call, among those that are shown.
std::size_t CallTracer::depth(const Machine& machine) {
  const std::size_t running = forget_ended_calls(machine);
  frames_.push_back(running);
  return frames_.size() - 1;
}

std::size_t CallTracer::forget_ended_calls(const Machine& machine) {
  const std::size_t running = machine.running_frame();
  while (!frames_.empty() && frames_.back() >= running) frames_.pop_back();
  return running;
}

void CallTracer::enter(const Machine& machine, const Site& site, std::span<const Word> slots) {
  if (is_hidden(machine, site)) return static_cast<void>(forget_ended_calls(machine));
  if (depth(machine) == 0) return;
  const bc::Function& function = machine.program().module.functions[site.function];
  std::vector<std::string> arguments;
  for (const Word argument : slots.first(function.parameter_count)) {
    if (argument != unbound_word || !function.signature) arguments.push_back(machine.brief(argument));
  }
  machine.environment.trace_call(depth(machine) - 1, function.name, arguments);
}

void CallTracer::step(const Machine& machine, const Site& site, std::span<const Word> slots) {
  if (site.source.opcode != bc::Opcode::Return || is_hidden(machine, site) || depth(machine) == 0) return;
  machine.environment.trace_result(depth(machine) - 1, machine.brief(slots.back()));
  forget_ended_calls(machine);
}

void CallTracer::caught(const Machine& machine, const Site& site, Word trap) {
  if (is_hidden(machine, site)) return static_cast<void>(forget_ended_calls(machine));
  machine.environment.trace_catch(depth(machine), machine.brief(trap));
}

void InstructionTracer::step(const Machine& machine, const Site& site, std::span<const Word> slots) {
  if (is_hidden(machine, site)) return;
  const bc::Module& module = machine.program().module;
  const bc::Function& function = module.functions[site.function];
  if (!waiting_.empty()) {
    constexpr std::size_t most_shown = 16;
    constexpr std::size_t stack_column = 44;
    const std::size_t first = slots.size() - std::min(slots.size(), most_shown);
    std::string stack = first > 0 ? " ..." : "";
    for (std::size_t slot = first; slot < slots.size(); ++slot) {
      const bool is_closure = function.capture_count > 0 && slot == function.parameter_count;
      if (!is_closure) stack += ' ' + machine.brief(slots[slot]);
    }
    waiting_.resize(std::max(waiting_.size() + 1, stack_column), ' ');
    machine.environment.on_trace(concat(waiting_, '[', stack.substr(stack.empty() ? 0 : 1), ']'));
  }
  waiting_ = concat(printable(function.name), ':', site.at, "  ", describe_instruction(module, site.source, site.at));
}

void InstructionTracer::finish(const Machine& machine) {
  if (!waiting_.empty()) machine.environment.on_trace(std::exchange(waiting_, ""));
}

void Profiler::enter(const Machine& machine, const Site& site, std::span<const Word> /*slots*/) {
  if (!is_hidden(machine, site)) ++functions[site.function].calls;
}

void Profiler::step(const Machine& machine, const Site& site, std::span<const Word> /*slots*/) {
  charged_ = machine.users_place(site).value_or(charged_);
  ++functions[is_hidden(machine, site) ? charged_.function : site.function].instructions;
  Counts& line = lines[charged_.position.line];
  ++line.instructions;
  if (is_call(site.source.opcode) && charged_.function == site.function) ++line.calls;
}

void ExitCounter::left_loop(const Machine& machine, const Site& site) {
  charged_ = machine.users_place(site).value_or(charged_);
  ++profile_.functions[is_hidden(machine, site) ? charged_.function : site.function].exits;
  ++profile_.lines[charged_.position.line].exits;
}

}  // namespace lockstep::vm
