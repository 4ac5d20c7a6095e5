#include <system_error>

#include "cli/command_line.hpp"
#include "support/failure.hpp"
#include "system/signals.hpp"

int main(int argc, char** argv) {
  using namespace lockstep;
  install_signal_handlers();
  cli::Console console;
  const Result<int> code = attempt([&] {
    try {
      const auto command = cli::parse_command_line({argv, static_cast<std::size_t>(argc)}, console);
      const int status = command != nullptr ? command->run(console) : 0;
      console.flush();
      return status;
    } catch (const std::system_error& error) {  // From the file system, or from starting a thread.
      fail(ErrorKind::Io, error.what());
    }
  });
  if (!code) console.report(code.error());
  end_if_terminating();
  return code ? *code : cli::exit_code(code.error(), false);
}
