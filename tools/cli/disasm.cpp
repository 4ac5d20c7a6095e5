#include "bytecode/disassemble.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "link/linked_program.hpp"

namespace lockstep::cli {

int disasm_command(const Options& options, Console& console) {
  const Input input(options, console, Input::Arguments::None);
  const bc::Module module = input.module();
  const vm::LinkMode mode = options.optimises ? vm::LinkMode::Fused : vm::LinkMode::OneForOne;
  console.out(options.shows_linked ? disassemble(*vm::link(module, mode), input.text())
                                   : disassemble(module, input.text()));
  return 0;
}

}  // namespace lockstep::cli
