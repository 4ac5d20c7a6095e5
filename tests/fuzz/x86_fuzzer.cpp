// A libFuzzer target for the assembler and the checked machine. A run with no fault must be the same when lenient.
#include <cstdlib>
#include <utility>

#include "x86/assembler.hpp"
#include "x86/machine.hpp"

namespace {

using namespace lockstep;

void show(const x86::Fault& fault, std::string_view text) {
  render_error(fault.error, text, Colour::On);
  render_notes(fault.notes, "a.s", text, Colour::On);
}

void exercise(std::string_view text) {
  const x86::Program program = x86::assemble(text);
  std::string output;
  x86::Settings settings{.stresses_collector = text.size() % 2 == 0, .fuel = 3000, .max_heap = 1 << 16};
  settings.on_read = [] { return 3; };
  settings.on_output = [&](std::string_view more) { output += more; };
  if (text.size() % 8 == 0) settings.on_trace = [](std::string_view) {};
  const x86::Run strict = x86::run(program, settings);
  if (strict.fault) show(*strict.fault, program.text);

  const std::string strict_output = std::exchange(output, "");
  settings.is_lenient = true;
  const x86::Run lenient = x86::run(program, settings);
  // The two put the heap at different addresses once it has moved twice.
  if (strict.fault || strict.collections > 1) return;
  if (lenient.fault || output != strict_output || (output.empty() && ((lenient.result ^ strict.result) & 0xFF) != 0))
    std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  try {
    exercise(text);
  } catch (const x86::Fault& fault) {
    show(fault, text);
  } catch (const Failure&) {  // Too large, or in no encoding.
  }
  return 0;
}
