#include "cli/commands.hpp"
#include "cli/input.hpp"

namespace lockstep::cli {

int check_command(const Options& options, Console& console) {
  Input(options, console, Input::Arguments::None).module();
  return 0;
}

}  // namespace lockstep::cli
