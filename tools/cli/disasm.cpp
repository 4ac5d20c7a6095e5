#include "bytecode/disassemble.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "tier.hpp"

namespace lockstep::cli {
namespace {

class DisasmCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    program_.add_flags(flags, ProgramOptions::Takes::File);
    flags.toggle("--linked", "Show the fused form that runs", shows_linked_);
    flags.toggle("--native", "Show the machine code for that form", shows_native_);
    flags.toggle("--library", "Also show the code from python's library", shows_library_);
    program_.add_optimisation_flag(flags);
  }

  int run(Console& console) const override {
    const Input input(program_, console);
    const bc::Shown shown = shows_library_ ? bc::Shown::AllCode : bc::Shown::UsersCode;
    if (shows_native_ || shows_linked_) {
      const auto linked = input.link(vm::link_mode(program_.optimises));
      const std::string text = input.all_text(linked->module);
      console.out(shows_native_ ? vm::native::disassemble(*linked, text, shown) : disassemble(*linked, text, shown));
    } else {
      const bc::Module module = input.module();
      console.out(disassemble(module, input.all_text(module), shown));
    }
    return 0;
  }

 private:
  ProgramOptions program_;
  bool shows_linked_ = false;
  bool shows_native_ = false;
  bool shows_library_ = false;
};

}  // namespace

const CommandInfo disasm_command{"disasm", make_command<DisasmCommand>, "List bytecode beside its source lines", R"(
  lockstep disasm fib.rkt
  lockstep disasm --linked fib.bc)"};

}  // namespace lockstep::cli
