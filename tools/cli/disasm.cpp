#include "bytecode/disassemble.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "tier.hpp"

namespace lockstep::cli {

int disasm_command(const Options& options, Console& console) {
  const Input input(options, console, Input::Arguments::None);
  if (options.shows_native || options.shows_linked) {
    const auto linked = input.link(vm::link_mode(options.optimises));
    console.out(options.shows_native ? vm::native::disassemble(*linked, input.text())
                                     : disassemble(*linked, input.text()));
  } else {
    console.out(disassemble(input.module(), input.text()));
  }
  return 0;
}

}  // namespace lockstep::cli
