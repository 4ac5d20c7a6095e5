#include "bytecode/disassemble.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"

namespace lockstep::cli {

int disasm_command(const Options& options, Console& console) {
  const Input input(options, console, Input::Arguments::None);
  console.out(options.shows_linked ? disassemble(*input.link(vm::link_mode(options.optimises)), input.text())
                                   : disassemble(input.module(), input.text()));
  return 0;
}

}  // namespace lockstep::cli
