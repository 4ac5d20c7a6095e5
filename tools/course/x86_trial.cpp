// Runs a compiler's assembly on the checked machine, and judges what it did.
#include "course/answers.hpp"
#include "course/causes.hpp"
#include "course/judges.hpp"
#include "system/deadline.hpp"
#include "system/format.hpp"
#include "x86/assembler.hpp"
#include "x86/machine.hpp"

namespace lockstep::course {
namespace {

using difftest::Outcome;
using Kind = Finding::Kind;

Finding of_fault(x86::Fault fault, const Trial& trial, std::string_view assembly) {
  const ErrorKind kind = fault.error.kind;
  Finding finding{Kind::Wrong, printable(fault.error.message), cause_of(fault, assembly, trial.subject.source),
                  "a fault"};
  if (kind == ErrorKind::Assembly) finding.actual = "assembly that does not assemble";
  if (is_compilers_own_number(fault, assembly, trial.subject.source))
    finding.headline += " (the compiler's own number, such as a header)";
  if (kind == ErrorKind::Fuel) finding = plain("the compiled program does not end", "an endless loop");
  // An endless loop runs out of instructions first, unless the program has much honest work to do.
  if (kind == ErrorKind::Interrupted) {
    finding = {Kind::Unchecked, "the compiled program takes too long on Lockstep's machine", "slow",
               formatted("no answer in {:g} s, the --timeout", trial.time_limit.count())};
  }
  if (kind == ErrorKind::Input)
    finding = plain("the compiled program reads too much", "a read past the end of the input");
  if (kind == ErrorKind::Unsupported || kind == ErrorKind::TooLarge) {
    finding.kind = Kind::Unchecked;
    finding.actual = "assembly that Lockstep cannot run";
  }
  finding.fault = std::move(fault);
  return finding;
}

std::optional<Finding> compare(const x86::Run& run, const std::string& output, const Trial& trial) {
  const Outcome& wanted = trial.wanted;
  const bool only_prints = trial.edition.answers_by_printing;
  Outcome printed;
  printed.output = output;
  if (run.called_exit && run.result == trapped) {
    if (!wanted.value) return std::nullopt;
    return plain("the compiled program traps when it should not", "a trap: it called exit(255)");
  }
  const std::string actual = run.has_printed || (only_prints && !run.called_exit) ? printed.describe()
                             : run.called_exit ? concat("it called exit(", run.result, ')')
                                               : std::to_string(run.result);
  if (!wanted.value) return plain("the compiled program does not trap", actual);
  if (!run.has_printed && run.called_exit) return plain("the compiled program exits early", actual);
  const Value::Kind kind = wanted.value->kind;
  if (!only_prints && !run.has_printed && kind != Value::Kind::Integer && kind != Value::Kind::Boolean) {
    return Finding{Kind::Unchecked, "%rax cannot hold the result", "result", "nothing printed"};
  }
  if (only_prints       ? is_printed_as(wanted, output)
      : run.has_printed ? is_written_as(wanted, output)
                        : run.result == wanted.value->integer)
    return std::nullopt;
  return Finding{Kind::WrongAnswer, "the answer is wrong", "answer", actual};
}

class Execution {
 public:
  Execution(const x86::Program& program, const Trial& trial) : program_(program), trial_(trial) {}

  std::optional<Finding> judge() {
    std::optional<Finding> finding = judge_once(false);
    if (finding || !has_heap_) return finding;
    finding = judge_once(true);
    if (!finding || is_late_) return std::nullopt;  // Stress may be slow, and that is nobody's fault.
    finding->needs_stress = true;
    return finding;
  }

 private:
  std::optional<Finding> judge_once(bool stresses_collector) {
    IntegerInput input(trial_.input);
    std::string output;
    const Deadline deadline(trial_.time_limit);
    x86::Settings settings;
    settings.stresses_collector = stresses_collector;
    // Between two calls or loop passes of the oracle's, no instruction has reason to run more than a few times.
    if (trial_.authority == Authority::Oracle)
      settings.most_instructions = 2'000'000 + 4 * program_.code.size() * trial_.wanted.usage.fuel;
    settings.answer_bits = trial_.edition.answers_by_printing ? 0 : ~std::uint64_t{0};
    settings.on_read = [&] { return input.next_of_64_bits(); };
    settings.on_output = [&](std::string_view text) {
      output += text.substr(0, Outcome::most_output_kept - output.size());
    };
    settings.interrupt = &deadline.flag();

    x86::Run run = x86::run(program_, settings);
    stop_if_interrupted();
    has_heap_ = run.has_heap;
    if (!run.fault) return compare(run, output, trial_);
    is_late_ = run.fault->error.kind == ErrorKind::Interrupted;
    // Running out of input is how the oracle traps, and is no fault then.
    if (run.fault->error.kind == ErrorKind::Input && trial_.wanted.error.value_or(Error()).kind == ErrorKind::Input)
      return std::nullopt;
    return of_fault(*std::move(run.fault), trial_, program_.text);
  }

  const x86::Program& program_;
  const Trial& trial_;
  bool has_heap_ = false;
  bool is_late_ = false;
};

}  // namespace

std::optional<Finding> judge_assembly(std::string_view assembly, std::string_view runtime, const Trial& trial,
                                      std::vector<std::string>& cautions) {
  if (!trial.subject.arguments.empty())
    return Finding{Kind::Unchecked, "the book does not say how assembly takes ARGs", "ARGs", "it was not run"};
  x86::Program program;
  try {
    program = x86::assemble(assembly, runtime);
  } catch (x86::Fault& fault) {
    return of_fault(std::move(fault), trial, assembly);
  } catch (const Failure& failure) {
    return of_fault(x86::Fault(failure.error), trial, assembly);
  }
  for (const Note& caution : program.cautions) cautions.push_back(caution.message);
  return Execution(program, trial).judge();
}

}  // namespace lockstep::course
