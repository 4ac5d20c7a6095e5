#include "bytecode/codec.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output_file.hpp"
#include "system/signals.hpp"

namespace lockstep::cli {

int compile_command(const Options& options, Console& console) {
  namespace fs = std::filesystem;
  const Input input(options, console, Input::Arguments::None);
  if (!options.output && !input.is_file()) fail(ErrorKind::Usage, "say where the bytecode goes, with -o OUT.bc");
  const fs::path output = options.output ? fs::path(*options.output) : fs::path(input.name()).replace_extension(".bc");
  refuse_to_replace_source(output, "-o", input.is_file() && !input.is_bytecode() ? input.name() : "");

  bc::Module module = input.module();
  if (options.strips) strip(module);
  const std::string bytes = encode(module);
  stop_if_interrupted();
  write_output(output, bytes, console);
  return 0;
}

}  // namespace lockstep::cli
