#include "web/engine/recording.hpp"

#include <algorithm>

#include "bytecode/disassemble.hpp"
#include "web/engine/vm_picture.hpp"
#include "web/engine/x86_picture.hpp"

namespace lockstep::web {
namespace {

constexpr std::size_t most_steps = 5'000'000;
/// Steps do not bound the time, as one may fill or print a huge vector.
constexpr std::uint64_t most_fuel = 4 * most_steps;

class VmRecording final : public Recording, private vm::Observer {
 public:
  explicit VmRecording(Job given) : Recording(std::move(given)) {
    program_ = vm::link(job.is_bytecode() ? job.module() : emit_with_names(), vm::LinkMode::Observed);
  }

 private:
  bc::Module emit_with_names() {
    const Analysis analysis = analyse_unoptimised(job.subject());
    for (const ast::StructDefinition& each : analysis.program->structs) {
      std::vector<std::string>& fields = names_.fields.emplace_back();
      for (const Symbol* name : each.field_names) fields.emplace_back(name->text);
    }
    return ast::emit(*analysis.program, &names_.variables);
  }

  Ending replay(const Write& write) override {
    vm::Machine machine(program_);
    machine.observers.push_back(this);
    arrival_ = Arrival::Onwards;
    line_ = 0;
    has_gone_back_ = false;
    return run_on_vm(job, machine, write);
  }

  void enter(const vm::Machine& /*machine*/, const vm::Site& /*site*/, std::span<const vm::Word> /*slots*/) override {
    arrival_ = Arrival::ByCall;
  }

  void caught(const vm::Machine& /*machine*/, const vm::Site& /*site*/, vm::Word /*trap*/) override {
    arrival_ = Arrival::ByCall;
  }

  void step(const vm::Machine& machine, const vm::Site& site, std::span<const vm::Word> /*slots*/) override {
    if (machine.fuel_used() > most_fuel) fail(ErrorKind::Interrupted, "it would take too long to replay");
    const bc::Opcode opcode = site.source.opcode;
    const bool lingers = arrival_ == Arrival::Onwards && site.position.line < line_ && only_tidies(opcode);
    if (!lingers && site.position.line != line_) {
      has_gone_back_ = arrival_ == Arrival::Onwards && site.position.line < line_;
      line_ = site.position.line;
    }
    pass(line_, arrival_, [&](Moment& moment) {
      const bool is_over = lingers && opcode == bc::Opcode::Return && site.function == 0;
      moment = {
          is_over ? Position{} : site.position, site.at, code_around(site), picture_of(machine, site, names_), {}};
    });
    const bool starts_pass = opcode == bc::Opcode::Loop && !std::exchange(has_gone_back_, false);
    arrival_ = opcode == bc::Opcode::Return ? Arrival::ByReturn : starts_pass ? Arrival::ByLoop : Arrival::Onwards;
  }

  /// Such an instruction has the position of a whole `if`, `let` or body, but does not begin that line again.
  static bool only_tidies(bc::Opcode opcode) {
    using enum bc::Opcode;
    return opcode == Jump || opcode == Pop || opcode == Slide || opcode == Return;
  }

  std::vector<CodeRow> code_around(const vm::Site& site) const {
    // Whole pages, so that the rows stay where they are from one step to the next.
    constexpr std::size_t page = 100;
    const bc::Function& function = program_->module.functions[site.function];
    bc::Code code;
    code.unpack(function);
    const std::size_t first = (std::max<std::size_t>(site.at / page, 1) - 1) * page;
    std::vector<CodeRow> rows{{std::nullopt, cut_short(function.name, 40), {}}};
    for (std::size_t at = first; at < std::min(first + 3 * page, code.instructions.size()); ++at) {
      rows.push_back({at, describe_instruction(program_->module, code.instructions[at], at), code.position(at)});
    }
    return rows;
  }

  SourceNames names_;
  std::shared_ptr<const vm::LinkedProgram> program_;
  Arrival arrival_ = Arrival::Onwards;
  std::uint32_t line_ = 0;
  bool has_gone_back_ = false;  ///< To this line from a later one. So a loop here has had its stop for this pass.
};

class X86Recording final : public Recording {
 public:
  explicit X86Recording(Job given) : Recording(std::move(given)), program_(job.assemble()) {}

 private:
  Ending replay(const Write& write) override {
    IntegerInput input(job.input());
    x86::Settings settings = job.x86_settings(input, write);
    x86::Place previous = x86::nowhere;
    std::size_t depth = 0;
    settings.on_step = [&](const x86::State& state, const x86::Frames& frames, const x86::Heap& heap) {
      if (state.meter.used() > most_fuel) fail(ErrorKind::Interrupted, "it would take too long to replay");
      const x86::Instruction& instruction = program_.code[state.current];
      // No line of assembly is ever half done, so a return is like a call.
      const bool changes_call = frames.depth() != depth || instruction.starts_function;
      const Arrival arrival = changes_call                ? Arrival::ByCall
                              : state.current <= previous ? Arrival::ByLoop
                                                          : Arrival::Onwards;
      pass(instruction.position.line, arrival, [&](Moment& moment) {
        moment = {instruction.position, state.current, {}, picture_of(state, frames, heap, previous), {}};
      });
      previous = state.current;
      depth = frames.depth();
    };
    return run_on_x86(job, program_, settings);
  }

  x86::Program program_;
};

}  // namespace

std::unique_ptr<Recording> Recording::make(Job job) {
  std::unique_ptr<Recording> recording;
  if (job.is_assembly()) {
    recording = std::make_unique<X86Recording>(std::move(job));
  } else {
    recording = std::make_unique<VmRecording>(std::move(job));
  }
  const Ending ending = recording->replay_until(most_steps, nullptr, recording->final_output_);
  if (!ending.problem || ending.problem->kind != to_string(ErrorKind::Interrupted)) recording->ending_ = ending;
  return recording;
}

Moment Recording::moment(std::size_t step) {
  Moment moment;
  std::string output;
  replay_until(step, &moment, output);
  moment.output = std::move(output);
  return moment;
}

Ending Recording::replay_until(std::size_t last_step, Moment* wanted, std::string& output) {
  next_step_ = 0;
  last_step_ = last_step;
  wanted_ = wanted;
  return replay([&](std::string_view text) {
    constexpr std::size_t most_kept = 4096;
    output += text;
    if (output.size() > 2 * most_kept) output.replace(0, output.size() - most_kept, "…");
  });
}

}  // namespace lockstep::web
