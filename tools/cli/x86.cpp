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

x86::Settings settings_for(const Options& options, Console& console) {
  x86::Settings settings;
  settings.is_lenient = options.is_lenient;
  settings.stresses_collector = options.stresses_collector;
  settings.fuel = options.fuel.value_or(settings.fuel);
  settings.max_heap = options.max_heap.value_or(settings.max_heap);
  settings.on_read = [&] { return console.input().next_of_64_bits(); };
  settings.on_output = [&](std::string_view text) { console.out(text); };
  if (options.traces_instructions) settings.on_trace = [&](std::string_view line) { console.err(concat(line, '\n')); };
  settings.interrupt = &interrupt_requested();
  return settings;
}

}  // namespace

int x86_command(const Options& options, Console& console) {
  if (options.words.size() != 1) fail(ErrorKind::Usage, "name one file of assembly, or - for standard input");
  const std::string& file = options.words[0];
  const std::string name = file == "-" ? "<stdin>" : file;
  const std::string bytes = file == "-" ? read_all(STDIN_FILENO, "standard input") : read_file(file);
  try {
    console.source = naming_file(name, [&] { return decode_text(bytes); });
    const x86::Program program = naming_file(name, [&] { return x86::assemble(bytes); });
    const x86::Run run = x86::run(program, settings_for(options, console));
    if (run.fault) throw x86::Fault(*run.fault);
    return static_cast<int>(run.result & 0xFF);
  } catch (x86::Fault& fault) {
    fault.error.file = name;
    console.report(fault.error, fault.notes);
    return exit_code(fault.error.kind, true);
  }
}

}  // namespace lockstep::cli
