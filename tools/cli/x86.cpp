#include <unistd.h>

#include "cli/commands.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"
#include "system/files.hpp"
#include "system/signals.hpp"
#include "x86/assembler.hpp"
#include "x86/machine.hpp"

namespace lockstep::cli {
namespace {

class X86Command final : public Command {
 public:
  void add_flags(Flags& flags) override {
    flags.words("FILE", "Assembly in AT&T syntax, or - for standard input", words_);
    flags.toggle("--lenient", "Make only the checks that a processor would", is_lenient_);
    flags.toggle("--trace", "Show each instruction with what it changed", traces_instructions_);
    flags.toggle("--gc-stress", "Make the heap look full, so that it collects at every chance", stresses_collector_);
    flags.amount("--fuel", "N", "Stop after this many instructions and units of bulk work", fuel_);
    flags.amount("--max-heap", "SIZE", "The most live data, such as 64M (default 256M)", max_heap_);
  }

  int run(Console& console) const override {
    if (words_.size() != 1) fail(ErrorKind::Usage, "name one file of assembly, or - for standard input");
    const std::string& file = words_[0];
    const std::string name = file == "-" ? "<stdin>" : file;
    const std::string bytes = file == "-" ? read_all(STDIN_FILENO, "standard input") : read_file(file);
    try {
      console.source = naming_file(name, [&] { return decode_text(bytes); });
      const x86::Program program = naming_file(name, [&] { return x86::assemble(bytes); });
      const x86::Run run = x86::run(program, settings_for(console));
      if (run.fault) {
        x86::Fault fault = *run.fault;
        fault.notes.insert(fault.notes.end(), program.cautions.begin(), program.cautions.end());
        throw x86::Fault(std::move(fault));
      }
      console.err(render_notes(program.cautions, name, console.source, Colour::Off));
      return static_cast<int>(run.result & 0xFF);
    } catch (x86::Fault& fault) {
      fault.error.file = name;
      console.report(fault.error, fault.notes);
      // An instruction that the machine lacks is no fault of the program.
      return fault.error.kind == ErrorKind::Unsupported ? 2 : exit_code(fault.error, true);
    }
  }

 private:
  x86::Settings settings_for(Console& console) const {
    x86::Settings settings;
    settings.is_lenient = is_lenient_;
    settings.stresses_collector = stresses_collector_;
    settings.fuel = fuel_.value_or(settings.fuel);
    settings.max_heap = max_heap_.value_or(settings.max_heap);
    settings.on_read = [&] { return console.input().next_of_64_bits(); };
    settings.on_output = [&](std::string_view text) { console.out(text); };
    if (traces_instructions_) settings.on_trace = [&](std::string_view line) { console.err(concat(line, '\n')); };
    settings.interrupt = &interrupt_requested();
    return settings;
  }

  std::vector<std::string> words_;
  bool is_lenient_ = false;
  bool traces_instructions_ = false;
  bool stresses_collector_ = false;
  std::optional<std::uint64_t> fuel_;
  std::optional<std::uint64_t> max_heap_;
};

}  // namespace

const CommandInfo x86_command{"x86", make_command<X86Command>,
                              "Run a compiler's assembly on a machine that stops at the faulty instruction", R"(
  echo 10 | lockstep x86 add.s; echo $?
  lockstep x86 --trace --gc-stress tuples.s)"};

}  // namespace lockstep::cli
